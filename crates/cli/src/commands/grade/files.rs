//! What `--out` writes.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use cnfgrade_report::marks::{self, Card, Filled, Gradebook, PlatformError, Worksheet};
use cnfgrade_report::printable;
use cnfgrade_store::{Claim, Folder};

use super::Args;
use super::keep::Graded;
use crate::class::warn;
use crate::input::read_bytes;
use crate::output::tell;

const RECORD: &str = ".cnfgrade-files";
const FEEDBACK: &str = "feedback";
const REPORT: &str = "report.html";
const WORKSHEET: &str = "moodle-worksheet.csv";
const FEEDBACK_ZIP: &str = "moodle-feedback.zip";
const GRADEBOOK: &str = "canvas-gradebook.csv";
const CSV: &str = "marks.csv";
const XLSX: &str = "marks.xlsx";
const JSON: &str = "results.json";

/// The folder and the platforms' files, all checked before anyone is graded.
pub(super) struct Destination {
    folder: Folder,
    title: String,
    worksheet: Option<Worksheet>,
    gradebook: Option<Gradebook>,
}

pub(super) struct Written {
    report: PathBuf,
    uploads: Vec<PathBuf>,
    notices: Vec<String>,
}

impl Destination {
    pub(super) fn new(out: &Path, args: &Args) -> Result<Self> {
        let worksheet = read(args.moodle_worksheet.as_deref(), Worksheet::read)?;
        let gradebook = read(args.canvas_gradebook.as_deref(), |bytes| {
            Gradebook::read(bytes, args.canvas_assignment.as_deref())
        })?;
        let names = [REPORT, CSV, XLSX, JSON, WORKSHEET, FEEDBACK_ZIP, GRADEBOOK, FEEDBACK];
        let claim = Claim::new(out, RECORD, &names).sparing(args.inputs());
        let folder = match args.class.single {
            true => claim.outside_submission(&args.class.path).open()?,
            false => claim.outside_class(&args.class.path).open()?,
        };
        let class = args.class.path.canonicalize().unwrap_or_default();
        let title = class.file_name().unwrap_or("Marks".as_ref());
        Ok(Self { folder, title: title.to_string_lossy().into_owned(), worksheet, gradebook })
    }

    pub(super) fn write(self, class: &Graded) -> Result<Written> {
        let Graded { rows, pieces, spool, .. } = class;
        self.folder.write_with(JSON, |file| class.write_json(file))?;
        self.folder.write(CSV, marks::marks_csv(rows))?;
        self.folder.write(XLSX, marks::marks_xlsx(rows)?)?;
        let stems = marks::file_stems(rows);
        let links: Vec<_> = stems.iter().map(|stem| format!("{FEEDBACK}/{stem}.html")).collect();
        for (link, pieces) in links.iter().zip(pieces) {
            self.folder.write(link, spool.get(pieces.feedback)?)?;
        }
        let card = |index: usize| {
            Ok(Card {
                query: spool.get(pieces[index].query)?,
                view: spool.get(pieces[index].view)?,
            })
        };
        self.folder.write(REPORT, marks::class_page(&self.title, rows, &links, card)?)?;
        let mut written = self.write_uploads(class)?;
        written.notices.extend(self.folder.commit()?.iter().map(ToString::to_string));
        Ok(written)
    }

    fn write_uploads(&self, class: &Graded) -> Result<Written> {
        let Graded { rows, pieces, spool, .. } = class;
        let mut uploads = Vec::new();
        let mut notices = Vec::new();
        let mut add = |name, filled: Filled| {
            notices.extend(filled.notices.iter().map(|it| format!("{name}: {it}")));
            uploads.push((name, filled.csv.into_bytes()));
        };
        if let Some(gradebook) = &self.gradebook {
            add(GRADEBOOK, gradebook.fill(rows));
        }
        if let Some(worksheet) = &self.worksheet {
            let comments = pieces.iter().map(|it| spool.get(it.comment));
            add(WORKSHEET, worksheet.fill(rows, &comments.collect::<io::Result<Vec<_>>>()?));
        }
        let page = |index: usize| spool.get(pieces[index].feedback);
        let zip = marks::moodle_feedback_zip(rows, self.worksheet.as_ref(), page)?;
        uploads.extend(zip.map(|zip| (FEEDBACK_ZIP, zip)));
        for (name, bytes) in &uploads {
            self.folder.write(name, bytes)?;
        }
        Ok(Written {
            report: self.folder.path(REPORT),
            uploads: uploads.iter().map(|(name, _)| self.folder.path(name)).collect(),
            notices,
        })
    }
}

impl Written {
    pub(super) fn announce(&self) {
        self.notices.iter().for_each(warn);
        let shown = |path: &Path| printable(&path.to_string_lossy()).into_owned();
        tell(&format!("Open {}. The marks and the feedback are beside it.", shown(&self.report)));
        for upload in &self.uploads {
            tell(&format!("Upload {}.", shown(upload)));
        }
    }
}

fn read<T>(
    path: Option<&Path>,
    parse: impl Fn(&[u8]) -> Result<T, PlatformError>,
) -> Result<Option<T>> {
    let read = |path: &Path| parse(&read_bytes(path)?).with_context(|| path.display().to_string());
    path.map(read).transpose()
}
