//! Writing the folder of marks.

use std::io;
use std::path::Path;

use cnfgrade_report::marks::{self, Card, Filled};
use cnfgrade_store::{Claim, Folder};

use super::Marks;
use super::keep::Pile;
use crate::out_folder::{
    CSV, FEEDBACK, FEEDBACK_ZIP, GRADEBOOK, JSON, RECORD, REPORT, RUN_RECORD, WORKSHEET, WRITTEN,
    XLSX,
};
use crate::{Class, Error, Warning};

/// The folder, claimed before anyone is graded.
pub(super) struct Destination<'a> {
    folder: Folder,
    class: &'a Class<'a>,
}

impl<'a> Destination<'a> {
    pub(super) fn open(out: &Path, class: &'a Class<'a>) -> Result<Self, Error> {
        let claim = Claim::new(out, RECORD, &WRITTEN).sparing(class.options.inputs());
        let folder = match class.options.single {
            true => claim.outside_submission(&class.path).open()?,
            false => claim.outside_class(&class.path).open()?,
        };
        Ok(Self { folder, class })
    }

    /// Writes every file, and adds to the marks what there is to open, to upload and to know.
    pub(super) fn write(self, marks: &mut Marks) -> Result<(), Error> {
        let Pile { rows, .. } = &marks.pile;
        self.folder.write_with(JSON, |file| marks.pile.write_json(file))?;
        self.folder.write(CSV, marks::marks_csv(rows))?;
        self.folder.write(XLSX, marks::marks_xlsx(rows).map_err(io::Error::other)?)?;
        self.write_pages(&marks.pile)?;
        marks.report = Some(self.folder.path(REPORT));
        self.write_uploads(marks)?;
        if let Some(record) = &self.class.options.run_record {
            self.folder.write(RUN_RECORD, record)?;
        }
        let notices = self.folder.commit()?;
        marks.warnings.extend(notices.iter().map(|it| Warning::Kept(it.to_string())));
        Ok(())
    }

    fn write_pages(&self, Pile { rows, pieces, spool, .. }: &Pile) -> Result<(), Error> {
        let stems = marks::file_stems(rows);
        let links: Vec<_> = stems.iter().map(|stem| format!("{FEEDBACK}/{stem}.html")).collect();
        for (link, pieces) in links.iter().zip(pieces) {
            self.folder.write(link, spool.get(pieces.feedback)?)?;
        }
        let card = |index: usize| {
            let pieces = &pieces[index];
            Ok(Card { query: spool.get(pieces.query)?, view: spool.get(pieces.view)? })
        };
        let path = self.class.path.canonicalize().unwrap_or_default();
        let name = path.file_name().unwrap_or("Marks".as_ref()).to_string_lossy();
        let title = self.class.grader.assignment().and_then(|it| it.title.as_deref());
        let title = title.unwrap_or(&name);
        Ok(self.folder.write(REPORT, marks::class_page(title, rows, &links, card)?)?)
    }

    fn write_uploads(&self, marks: &mut Marks) -> Result<(), Error> {
        let Pile { rows, pieces, spool, .. } = &marks.pile;
        let Class { worksheet, gradebook, .. } = self.class;
        let mut uploads = Vec::new();
        let mut add = |name, Filled { csv, notices }| {
            marks.warnings.extend(notices.into_iter().map(|it| Warning::Upload(name, it)));
            uploads.push((name, csv.into_bytes()));
        };
        if let Some(gradebook) = gradebook {
            add(GRADEBOOK, gradebook.fill(rows));
        }
        if let Some(worksheet) = worksheet {
            let comments = pieces.iter().map(|it| spool.get(it.comment));
            add(WORKSHEET, worksheet.fill(rows, &comments.collect::<io::Result<Vec<_>>>()?));
        }
        let page = |index: usize| spool.get(pieces[index].feedback);
        let zip = marks::moodle_feedback_zip(rows, worksheet.as_ref(), page)?;
        for (name, bytes) in uploads.into_iter().chain(zip.map(|zip| (FEEDBACK_ZIP, zip))) {
            self.folder.write(name, bytes)?;
            marks.uploads.push(self.folder.path(name));
        }
        Ok(())
    }
}
