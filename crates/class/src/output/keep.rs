//! Turns each entry into the pieces of output that were asked for, while the class is graded.
//!
//! This runs in parallel, and lets the entry's text and grammars go at once.

use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use cnfgrade_grade::{Hints, Verdict};
use cnfgrade_report::ci::Case;
use cnfgrade_report::marks::{self, Card, Dossier, Reader, Record, Row};

use super::spool::{Slot, Spool};
use super::{Format, View};
use crate::{Choices, Class, SimilarPair, similar_pairs};

pub(super) struct Keeper<'a> {
    class: &'a Class<'a>,
    view: View,
    spool: Spool,
}

/// What is kept of one student. What was not asked for is empty.
#[derive(Default)]
pub(super) struct Kept {
    is_correct: bool,
    row: Option<Box<Row>>,
    told_row: Option<Box<Row>>,
    cases: Vec<Case>,
    pieces: Pieces,
    choices: Choices,
}

#[derive(Default)]
pub(super) struct Pieces {
    json: Slot,
    pub(super) text: Slot,
    pub(super) feedback: Slot,
    pub(super) query: Slot,
    pub(super) view: Slot,
    pub(super) comment: Slot,
}

/// The graded class. A list that was not asked for is empty.
pub(super) struct Pile {
    pub(super) is_all_correct: bool,
    /// The rows for the instructor's files.
    pub(super) rows: Vec<Row>,
    /// The rows to print, where the hints or a key make them differ.
    pub(super) told_rows: Vec<Row>,
    pub(super) cases: Vec<Case>,
    pub(super) pieces: Vec<Pieces>,
    pub(super) spool: Spool,
    /// The names of two students, and what their answers share.
    similar: Vec<([String; 2], String)>,
}

impl<'a> Keeper<'a> {
    pub(super) fn new(class: &'a Class<'a>, view: View) -> Self {
        Self { class, view, spool: Spool::new() }
    }

    pub(super) fn keep(&self, entry: &Record) -> io::Result<Kept> {
        let View { format, details, gradescope_points } = self.view;
        let Class { grader, options, .. } = self.class;
        let (has_out, hints) = (options.out.is_some(), grader.policy().hints);
        let is_alone = self.class.students().len() == 1;
        let is_in_full = details || (is_alone && !matches!(format, Format::Json | Format::Junit));
        let is_correct = entry.result.verdict == Verdict::Correct;
        let mut kept = Kept { is_correct, ..Kept::default() };
        // A JUnit case has no evidence unless that is asked for, as hints do.
        let is_hinted = format == Format::Junit && hints >= Some(Hints::Word);
        let whole = if has_out || is_in_full || is_hinted {
            Dossier::new(entry, grader)
        } else {
            Dossier::bare(entry)
        };
        if has_out || format == Format::Json {
            let json = if details { whole.json()? } else { marks::record_json(entry, None)? };
            kept.pieces.json = self.spool.put(&json)?;
            kept.choices = Choices::of(entry, grader);
        }
        // Without hints the terminal is the instructor's, but students may read a CI's log.
        let is_log = matches!(format, Format::Junit | Format::Github);
        let told = (is_log || (format == Format::Text && hints.is_some()))
            .then(|| whole.told(Reader::Instructor, hints));
        let has_table = !is_alone && matches!(format, Format::Text | Format::Github);
        if has_out || (has_table && told.is_none()) {
            kept.row = Some(Box::new(whole.row()));
        }
        if let Some(told) = &told {
            kept.told_row = has_table.then(|| Box::new(told.row()));
            kept.cases = if is_log { told.cases(format == Format::Junit) } else { Vec::new() };
            for file in kept.cases.iter_mut().filter_map(|case| case.file.as_mut()) {
                *file = self.locate(entry, file).unwrap_or_else(|| file.clone());
            }
        }
        let for_student = || whole.told(Reader::Student, hints).detail();
        if is_in_full && matches!(format, Format::Text | Format::Github) {
            let detail = told.as_ref().unwrap_or(&whole).detail();
            kept.pieces.text = self.spool.put(&detail.for_terminal())?;
        } else if format == Format::Gradescope {
            let json = marks::gradescope_json(&for_student(), gradescope_points);
            kept.pieces.text = self.spool.put(&json)?;
        }
        if has_out {
            let (Card { query, view }, detail) = (Card::of(entry, &whole.detail())?, for_student());
            kept.pieces.query = self.spool.put(&query)?;
            kept.pieces.view = self.spool.put(&view)?;
            kept.pieces.feedback = self.spool.put(&marks::student_page(entry, &detail)?)?;
            if options.moodle_worksheet.is_some() {
                kept.pieces.comment = self.spool.put(&marks::moodle_comment(&detail))?;
            }
        }
        Ok(kept)
    }

    pub(super) fn finish(self, students: Vec<io::Result<Kept>>) -> io::Result<Pile> {
        let students = students.into_iter().collect::<io::Result<Vec<_>>>()?;
        let name = |place: usize| self.class.students()[place].name().to_owned();
        let named = |pair: SimilarPair| (pair.students.map(name), pair.why);
        let similar = similar_pairs(students.iter().map(|it| &it.choices));
        let mut class = Pile {
            similar: similar.into_iter().map(named).collect(),
            is_all_correct: true,
            rows: Vec::new(),
            told_rows: Vec::new(),
            cases: Vec::new(),
            pieces: Vec::with_capacity(students.len()),
            spool: self.spool,
        };
        for kept in students {
            class.is_all_correct &= kept.is_correct;
            class.rows.extend(kept.row.map(|row| *row));
            class.told_rows.extend(kept.told_row.map(|row| *row));
            class.cases.extend(kept.cases);
            class.pieces.push(kept.pieces);
        }
        Ok(class)
    }

    /// The path of a submission's file from the working folder, unless it is in an archive.
    fn locate(&self, entry: &Record, file: &str) -> Option<String> {
        let class = self.class;
        let roots: Vec<_> = if class.options.single || !class.path.is_dir() {
            vec![class.path.clone()]
        } else {
            entry.entries.iter().map(|it| class.path.join(it)).collect()
        };
        let in_root = |root: PathBuf| match root.join(file) {
            inside if inside.is_file() => Some(inside),
            _ => Some(root).filter(|it| it.is_file() && it.to_string_lossy().ends_with(file)),
        };
        roots.into_iter().find_map(in_root).map(|path| with_slashes(&path))
    }
}

impl Pile {
    pub(super) fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let students = self.pieces.iter().map(|it| self.spool.get(it.json));
        marks::write_results_with_similar(out, students, &self.similar)
    }
}

/// GitHub finds a file only by its plain path in the repository.
fn with_slashes(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    let parts = path.strip_prefix(here).unwrap_or(path).components();
    let path: PathBuf = parts.filter(|part| *part != Component::CurDir).collect();
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
