//! Which files of a submission are read, and which count as unread.

use super::SubmittedFile;
use super::allowance::Allowance;
use crate::extract::Extracted;
use crate::file::{File, Place};
use crate::kind::{Kind, base_name, extension};
use crate::{Obstacle, PdfReader, Unread, limits};

const SHORT_TEXT: u64 = 16 << 10;

/// Reads every file that could hold an answer. A file's first bytes may correct its kind.
pub(super) fn documents(
    files: &mut [SubmittedFile],
    pdf: PdfReader<'_>,
) -> (Vec<Extracted>, Vec<Unread>) {
    let is_work = |file: &SubmittedFile| file.kind <= Kind::Html || file.kind == Kind::Source;
    let mut reader = Reader {
        allowance: Allowance::new(),
        pdf,
        is_odd: files.len() == 1 || !files.iter().any(is_work),
    };
    let mut files: Vec<_> = files.iter_mut().collect();
    files.sort_by_key(|file| file.kind);
    let (mut documents, mut unread) = (Vec::new(), Vec::<Unread>::new());
    for SubmittedFile { file, kind } in files {
        match reader.read(file, kind) {
            Ok(document) => documents.extend(document),
            Err(Obstacle::TooMuch) if unread.iter().any(|u| u.obstacle == Obstacle::TooMuch) => {}
            Err(obstacle) if unread.len() < limits::UNREAD_FILES => {
                unread.push(obstacle.at(&file.path));
            }
            Err(_) => {}
        }
    }
    (documents, unread)
}

struct Reader<'a> {
    allowance: Allowance,
    pdf: PdfReader<'a>,
    /// With nothing else that looks like a report or a program, any file could be the answer.
    is_odd: bool,
}

impl Reader<'_> {
    /// `None` if the file is not a document.
    fn read(&mut self, file: &File, kind: &mut Kind) -> Result<Option<Extracted>, Obstacle> {
        if let Place::Blocked(obstacle) = &file.place {
            return Err(obstacle.clone());
        }
        // Most texts are short, and then one opening serves for their kind and their content.
        let is_on_disk = matches!((*kind, &file.place), (Kind::Text, Place::Disk(_)));
        let whole = is_on_disk.then(|| file.place.read(SHORT_TEXT).ok()).flatten();
        if matches!(kind, Kind::Text | Kind::Unknown) {
            *kind = match &whole {
                Some(bytes) => kind.proved_by(bytes),
                None => kind.proved_by(&file.place.first_bytes()),
            };
        }
        let is_likely = *kind <= Kind::Html || self.is_odd || is_named_as_result(file);
        let limit = match kind {
            Kind::Closed => {
                let format = extension(&file.path).unwrap_or_default();
                return Err(Obstacle::Unsupported(format.to_lowercase()));
            }
            Kind::Source | Kind::Picture => return Ok(None),
            Kind::Settings | Kind::Built if !self.is_odd => return Ok(None),
            Kind::Unknown if !is_likely => limits::SOURCE_BYTES,
            _ => kind.limit(),
        };
        let bytes =
            self.allowance.admit(limit, || whole.map_or_else(|| file.place.read(limit), Ok));
        match bytes.and_then(|bytes| self.allowance.extract(file, *kind, bytes, self.pdf)) {
            Err(Obstacle::Binary) if *kind == Kind::Unknown && !self.is_odd => Ok(None),
            Err(Obstacle::TooLarge(_) | Obstacle::Swells(_)) if !is_likely => Ok(None),
            read => read.map(Some),
        }
    }
}

fn is_named_as_result(file: &File) -> bool {
    let name = base_name(&file.path).to_lowercase();
    let hints = ["answer", "result", "output", "cnf", "chomsky", "normal"];
    hints.iter().any(|hint| name.contains(hint))
}
