//! One student's files, and reading them within the limits.

use sha2::{Digest, Sha256};

use crate::archive::Archive;
use crate::extract::{self, PdfReader};
use crate::file::{File, Place};
use crate::kind::{Kind, base_name, extension, is_foreign_folder};
use crate::{Document, Obstacle, PlatformId, Unread, folder, limits};

mod pictures;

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
    roots: Vec<File>,
}

/// A submission that has been opened.
#[derive(Debug, Default)]
pub struct Contents {
    /// The files that could hold an answer.
    pub documents: Vec<Document>,
    /// The files that could hold one, and were not read.
    pub unread: Vec<Unread>,
    files: Vec<File>,
}

impl Submission {
    pub(crate) fn new(name: &str, platform_id: Option<PlatformId>) -> Self {
        Self {
            name: name.to_owned(),
            label: name.to_owned(),
            platform_id,
            is_late: false,
            entries: Vec::new(),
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

    /// Lists its folders and zips, and turns its documents into text.
    pub fn read(&self, pdf: PdfReader<'_>) -> Contents {
        let mut listing = Listing::default();
        listing.add(self.roots.clone(), 0);
        let mut contents = Contents { files: listing.files, ..Contents::default() };
        contents.read_documents(pdf);
        contents
    }
}

/// Opens folders and zips down to their files.
#[derive(Default)]
struct Listing {
    files: Vec<File>,
    inflated: u64,
}

impl Listing {
    fn add(&mut self, files: Vec<File>, zip_depth: usize) {
        for file in files {
            if self.files.len() >= limits::SUBMISSION_FILES {
                let obstacle = Obstacle::TooManyFiles(limits::SUBMISSION_FILES);
                self.files.truncate(limits::SUBMISSION_FILES);
                return self.block(file, obstacle);
            }
            if file.path.split('/').rev().skip(1).any(is_foreign_folder) {
                continue;
            }
            match &file.place {
                Place::Folder(root) => self.add(folder::walk(root, &file.path), zip_depth),
                _ if Kind::of(&file.path) != Kind::Zip => self.files.push(file),
                _ if zip_depth == limits::ZIP_DEPTH => self.block(file, Obstacle::TooDeep),
                place => match self.open_zip(place) {
                    Ok(archive) => self.add(under(&file.path, archive.files()), zip_depth + 1),
                    Err(obstacle) => self.block(file, obstacle),
                },
            }
        }
    }

    fn open_zip(&mut self, place: &Place) -> Result<Archive, Obstacle> {
        if let Place::Disk(path) = place {
            return Archive::open(path, limits::SUBMISSION_FILES);
        }
        let room = limits::INNER_ZIP_BYTES - self.inflated;
        let bytes = place.read(room).inspect_err(|obstacle| {
            if matches!(obstacle, Obstacle::Swells(_) | Obstacle::Broken { .. }) {
                self.inflated += room / 2;
            }
        })?;
        self.inflated += bytes.len() as u64;
        Archive::in_memory(bytes)
    }

    fn block(&mut self, file: File, obstacle: Obstacle) {
        let place = Place::Blocked(obstacle);
        self.files.push(File { place, ..file });
    }
}

fn under(zip: &str, mut files: Vec<File>) -> Vec<File> {
    for file in &mut files {
        file.path = format!("{zip}/{}", file.path);
    }
    files
}

/// What a submission may still make us read.
struct Allowance {
    bytes: u64,
    text: u64,
    pdfs: usize,
    pdf_failures: usize,
}

impl Allowance {
    fn new() -> Self {
        Self {
            bytes: limits::SUBMISSION_BYTES,
            text: limits::SUBMISSION_TEXT_BYTES,
            pdfs: limits::PDF_FILES,
            pdf_failures: limits::PDF_FAILURES,
        }
    }

    fn read(&mut self, file: &File, limit: u64) -> Result<Vec<u8>, Obstacle> {
        if self.bytes == 0 || self.text == 0 {
            return Err(Obstacle::TooMuch);
        }
        let bytes = file.place.read(limit);
        let cost = match &bytes {
            Ok(bytes) => bytes.len() as u64,
            // A zip can lie about a size, and then the refusal has cost the inflating.
            Err(Obstacle::Swells(_) | Obstacle::Broken { .. }) => limit,
            Err(_) => 0,
        };
        self.bytes = self.bytes.saturating_sub(cost);
        bytes
    }

    fn document(
        &mut self,
        file: &File,
        kind: Kind,
        pdf: PdfReader<'_>,
    ) -> Result<Document, Obstacle> {
        let bytes = self.read(file, kind.limit())?;
        let kind = extract::true_kind(kind, &bytes);
        match kind {
            Kind::Pdf if self.pdfs == 0 || self.pdf_failures == 0 => return Err(Obstacle::TooMuch),
            Kind::Pdf => self.pdfs -= 1,
            // Their text is inflated from the bytes that were counted.
            Kind::Docx | Kind::Odt => self.bytes = self.bytes.saturating_sub(limits::TEXT_BYTES),
            _ => {}
        }
        let document = extract::document(&file.path, kind, bytes, pdf).inspect_err(|obstacle| {
            let has_failed = kind == Kind::Pdf && matches!(obstacle, Obstacle::Broken { .. });
            self.pdf_failures -= usize::from(has_failed);
        })?;
        let size = document.text.len() + document.code.len();
        self.text = self.text.saturating_sub(size as u64);
        Ok(document)
    }
}

impl Contents {
    fn read_documents(&mut self, pdf: PdfReader<'_>) {
        let mut files: Vec<_> = self.files.iter().map(|f| (Kind::of(&f.path), f)).collect();
        files.sort_by_key(|(kind, _)| *kind);
        // With nothing that looks like a report or a program, any file could be the answer.
        let is_odd = files.iter().all(|(kind, _)| *kind > Kind::Html && *kind != Kind::Source);
        let mut allowance = Allowance::new();
        for (kind, file) in files {
            let read = match (kind, &file.place) {
                (_, Place::Blocked(obstacle)) => Err(obstacle.clone()),
                (Kind::Closed, _) => {
                    let format = extension(&file.path).unwrap_or_default();
                    Err(Obstacle::Unsupported(format.to_lowercase()))
                }
                (Kind::Source | Kind::Picture, _) => continue,
                (Kind::Data | Kind::Unknown, _) if !is_odd && !is_named_as_result(file) => continue,
                _ => allowance.document(file, kind, pdf),
            };
            match read {
                Ok(document) => self.documents.push(document),
                // A compiled program, most likely.
                Err(Obstacle::Binary) if kind > Kind::Html && !is_odd => {}
                Err(Obstacle::TooMuch)
                    if self.unread.iter().any(|u| u.obstacle == Obstacle::TooMuch) => {}
                Err(obstacle) if self.unread.len() < limits::UNREAD_FILES => {
                    self.unread.push(obstacle.at(&file.path));
                }
                Err(_) => {}
            }
        }
    }

    /// The source files, as documents that are all code. They are read only when asked for.
    pub fn sources(&self) -> Vec<Document> {
        let mut allowance = Allowance::new();
        let source = |file: &File| {
            let bytes = allowance.read(file, limits::SOURCE_BYTES).ok()?;
            let code = cnfgrade_notation::decode(&bytes).ok()?;
            allowance.text = allowance.text.saturating_sub(code.len() as u64);
            let path = file.path.clone();
            Some(Document { path, code, ..Document::default() })
        };
        self.of_kind(Kind::Source).filter_map(source).collect()
    }

    /// The file with this path, whatever its kind, or `None` if there is no such file.
    pub fn document(&self, path: &str, pdf: PdfReader<'_>) -> Option<Result<Document, Obstacle>> {
        let path = path.replace('\\', "/");
        let file = self.files.iter().find(|file| file.path == path.trim_start_matches("./"))?;
        Some(Allowance::new().document(file, Kind::of(&file.path), pdf))
    }

    /// How many files there are, of any kind.
    pub fn file_count(&self) -> usize {
        self.files.len()
    }

    /// A digest of the files' names and bytes, which is the same in a folder and in a zip.
    pub fn fingerprint(&self) -> String {
        let mut files: Vec<_> = self.files.iter().collect();
        files.sort_by_key(|file| (Kind::of(&file.path), &file.path));
        let (mut digest, mut allowance) = (Sha256::new(), Allowance::new());
        for file in files {
            let bytes = allowance.read(file, limits::DOCUMENT_BYTES).unwrap_or_default();
            digest.update(Sha256::digest(&file.path));
            digest.update(Sha256::digest(bytes));
        }
        digest.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect()
    }

    fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &File> {
        self.files.iter().filter(move |file| Kind::of(&file.path) == kind)
    }
}

fn is_named_as_result(file: &File) -> bool {
    let name = base_name(&file.path).to_lowercase();
    let hints = ["answer", "result", "output", "cnf", "chomsky", "normal"];
    let is_built = [".class", ".pyc", ".o", ".exe", ".dll", ".pdb", ".iml", "proj", ".sln", ".map"];
    hints.iter().any(|hint| name.contains(hint)) && !is_built.iter().any(|end| name.ends_with(end))
}
