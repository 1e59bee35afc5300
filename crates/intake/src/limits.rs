//! How much one submission may make us read. `docs/submissions.md` lists these.

pub(crate) const MEGABYTE: u64 = 1 << 20;

/// A plain text, or the text of a document.
pub(crate) const TEXT_BYTES: u64 = 4 * MEGABYTE;
/// A document that can have pictures inside it.
pub(crate) const DOCUMENT_BYTES: u64 = 32 * MEGABYTE;
/// A source file. Longer ones are generated, and say nothing of the student's work.
pub(crate) const SOURCE_BYTES: u64 = MEGABYTE / 4;
/// A picture that a report is to show.
pub(crate) const PICTURE_BYTES: u64 = 8 * MEGABYTE;
/// An address or a path in a document.
pub(crate) const LINK_BYTES: usize = 4096;
/// The zips inside zips of one submission, which have to be held in memory.
pub(crate) const INNER_ZIP_BYTES: u64 = 128 * MEGABYTE;
/// All that is read or inflated for one submission.
pub(crate) const SUBMISSION_BYTES: u64 = 128 * MEGABYTE;
/// All the text of one submission.
pub(crate) const SUBMISSION_TEXT_BYTES: u64 = 16 * MEGABYTE;

/// The files and folders of one submission, or of one student's zip.
pub(crate) const SUBMISSION_FILES: usize = 100_000;
/// The entries of a class's zip.
pub(crate) const CLASS_FILES: usize = 5_000_000;
pub(crate) const FOLDER_DEPTH: usize = 40;
pub(crate) const ZIP_DEPTH: usize = 3;

pub(crate) const PDF_PAGES: usize = 200;
/// The PDFs of one submission. Each may cost seconds.
pub(crate) const PDF_FILES: usize = 24;
/// The PDFs of one submission that may fail before the rest are left unread.
pub(crate) const PDF_FAILURES: usize = 3;

/// The unread files of one submission that are named in its findings.
pub(crate) const UNREAD_FILES: usize = 12;
