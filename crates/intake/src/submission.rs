//! One student's files, and opening them.

use cnfgrade_notation::{FigureId, Source};

use crate::extract::{self, Extracted, Origin};
use crate::file::File;
use crate::kind::Kind;
use crate::{Obstacle, PdfReader, PlatformId, Unread, limits};

mod allowance;
mod figures;
mod fingerprint;
mod listing;
mod reading;

use allowance::Allowance;

/// What one student handed in.
#[derive(Debug)]
pub struct Submission {
    /// The student's name, as the files give it.
    pub name: String,
    /// The name, with the platform's id if a classmate has the same one.
    pub label: String,
    /// What Moodle or Canvas calls the student.
    pub platform_id: Option<PlatformId>,
    /// Whether the platform marks it as late.
    pub is_late: bool,
    /// The names of its entries in the class's folder or zip.
    pub entries: Vec<String>,
    /// What else the platform says about it.
    pub delivery: crate::Delivery,
    roots: Vec<File>,
}

impl Submission {
    pub(crate) fn new(name: &str, platform_id: Option<PlatformId>) -> Self {
        Self {
            name: name.to_owned(),
            label: name.to_owned(),
            platform_id,
            is_late: false,
            entries: Vec::new(),
            delivery: crate::Delivery::default(),
            roots: Vec::new(),
        }
    }

    pub(crate) fn add(&mut self, entry: &str, files: Vec<File>, is_late: bool) {
        self.entries.push(entry.to_owned());
        self.is_late |= is_late;
        if self.roots.is_empty() {
            self.roots = files;
        } else {
            self.roots.extend(files);
        }
    }

    /// Lists its folders and zips, and reads its documents.
    pub fn open(&self, pdf: PdfReader<'_>) -> Opened {
        let files = listing::files(&self.roots, Some).into_iter().map(SubmittedFile::new).collect();
        let mut opened = Opened { files, roots: self.roots.clone(), ..Opened::default() };
        let (documents, unread) = reading::documents(&mut opened.files, pdf);
        opened.sources = opened.adopt(documents);
        opened.unread = unread;
        opened
    }
}

/// A submission with its documents read. The default has no files.
///
/// Its fields may be taken or changed: no method depends on them.
#[derive(Debug, Default)]
pub struct Opened {
    /// The files that could hold an answer, reports first.
    pub sources: Vec<Source>,
    /// The files that could hold one, and were not read.
    pub unread: Vec<Unread>,
    roots: Vec<File>,
    files: Vec<SubmittedFile>,
    /// Where the bytes of each figure are, by its id.
    pub(crate) figures: Vec<Origin>,
}

impl Opened {
    /// All files, of any kind, but for hidden ones and those in folders such as `node_modules`.
    pub fn files(&self) -> &[SubmittedFile] {
        &self.files
    }

    /// The file with this path, which may have been typed by hand.
    pub fn file(&self, path: &str) -> Option<&SubmittedFile> {
        let path = path.replace('\\', "/");
        self.files.iter().find(|file| file.path() == path.trim_start_matches("./"))
    }

    /// The picture files, whether a document shows them or not.
    pub fn pictures(&self) -> impl Iterator<Item = &SubmittedFile> {
        self.of_kind(Kind::Picture)
    }

    /// The bytes of a picture in one of the sources, if the submission has them.
    ///
    /// A picture in a PDF is taken out only now, as a PNG or a JPEG. Nothing is fetched from a URL.
    pub fn figure(&self, id: FigureId, pdf: PdfReader<'_>) -> Option<Vec<u8>> {
        extract::picture(self.figures.get(id.0)?, pdf)
    }

    /// The files of source code, as sources that are all code. They are read only when asked for.
    pub fn code(&self) -> Vec<Source> {
        let mut allowance = Allowance::new();
        self.of_kind(Kind::Source).filter_map(|it| allowance.code(&it.file)).collect()
    }

    /// Reads the file with this path, whatever its kind. `None` if there is no such file.
    pub fn source(&mut self, path: &str, pdf: PdfReader<'_>) -> Option<Result<Source, Obstacle>> {
        let document = self.document(path, pdf)?;
        Some(document.map(|document| self.adopt(vec![document]).remove(0)))
    }

    /// A digest of the files' names and bytes, which is the same in a folder and in a zip, and in
    /// every release.
    pub fn fingerprint(&self) -> String {
        fingerprint::of(&self.roots)
    }

    pub(crate) fn document(
        &self,
        path: &str,
        pdf: PdfReader<'_>,
    ) -> Option<Result<Extracted, Obstacle>> {
        let SubmittedFile { file, kind } = self.file(path)?;
        let bytes = file.place.read(kind.limit());
        let document = bytes.and_then(|bytes| Allowance::new().extract(file, *kind, bytes, pdf));
        Some(document.map(|mut document| {
            figures::Album::new(self.pictures()).resolve(&mut document);
            document
        }))
    }

    /// Finds the pictures that the documents link to, and gives every figure an id of its own.
    fn adopt(&mut self, mut documents: Vec<Extracted>) -> Vec<Source> {
        let album = figures::Album::new(self.pictures());
        documents.iter_mut().for_each(|document| album.resolve(document));
        let adopted = |Extracted { mut source, origins }| {
            source.figures.iter_mut().for_each(|figure| figure.id.0 += self.figures.len());
            self.figures.extend(origins);
            source
        };
        documents.into_iter().map(adopted).collect()
    }

    fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &SubmittedFile> {
        self.files.iter().filter(move |file| file.kind == kind)
    }
}

/// A file of a submission, on disk or in a zip.
#[derive(Clone, Debug)]
pub struct SubmittedFile {
    file: File,
    kind: Kind,
}

impl SubmittedFile {
    fn new(file: File) -> Self {
        Self { kind: Kind::of(&file.path), file }
    }

    /// Its path in the submission, with `/` between the parts. A zip counts as a folder.
    pub fn path(&self) -> &str {
        &self.file.path
    }

    /// Reads it, if it has at most 32 MB, or 8 MB for a picture. A link is refused.
    pub fn bytes(&self) -> Result<Vec<u8>, Obstacle> {
        let is_picture = self.kind == Kind::Picture;
        let limit = if is_picture { limits::PICTURE_BYTES } else { limits::DOCUMENT_BYTES };
        self.file.place.read(limit)
    }
}
