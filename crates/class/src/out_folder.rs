//! What the folder of marks holds.

use std::path::Path;

/// The file in a folder of marks that says how they were made.
pub const RUN_RECORD: &str = ".cnfgrade-run";
/// The list of the files that were written.
pub(crate) const RECORD: &str = ".cnfgrade-files";
pub(crate) const FEEDBACK: &str = "feedback";
pub(crate) const REPORT: &str = "report.html";
pub(crate) const WORKSHEET: &str = "moodle-worksheet.csv";
pub(crate) const FEEDBACK_ZIP: &str = "moodle-feedback.zip";
pub(crate) const GRADEBOOK: &str = "canvas-gradebook.csv";
pub(crate) const CSV: &str = "marks.csv";
pub(crate) const XLSX: &str = "marks.xlsx";
pub(crate) const JSON: &str = "results.json";
/// The instructor's decisions, which are never written over.
pub(crate) const OVERRIDES: &str = "overrides.toml";

/// All that grading writes, beside its [`RECORD`].
pub(crate) const WRITTEN: [&str; 9] =
    [REPORT, CSV, XLSX, JSON, WORKSHEET, FEEDBACK_ZIP, GRADEBOOK, FEEDBACK, RUN_RECORD];

/// Whether a folder is empty or has been written to, and so is no student's.
pub(crate) fn is_for_marks(folder: &Path) -> bool {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
    names.is_empty() || names.iter().any(|name| name.to_string_lossy().starts_with(RECORD))
}
