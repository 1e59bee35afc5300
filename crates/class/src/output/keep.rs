//! Turns each entry into the pieces of output that were asked for, while the class is graded.
//!
//! This runs in parallel, and lets the entry's text and grammars go at once.

use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use cnfgrade_grade::Verdict;
use cnfgrade_report::ci::{Case, Outcome};
use cnfgrade_report::marks::{self, Card, Detail, Reader, Record, Row};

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
    case: Option<Box<Case>>,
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
    pub(super) rows: Vec<Row>,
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
        let (Class { grader, options, .. }, result) = (self.class, &entry.result);
        let has_out = options.out.is_some();
        let is_alone = self.class.students().len() == 1;
        let is_in_full = details || (is_alone && !matches!(format, Format::Json | Format::Junit));
        let mut kept = Kept { is_correct: result.verdict == Verdict::Correct, ..Kept::default() };
        let evidence = (has_out || is_in_full).then(|| grader.evidence_for(result));
        let evidence = evidence.unwrap_or_default();
        let given = result.variant.as_ref().and_then(|id| grader.variants().get(id));
        let detail = |reader| Detail::of(entry, &evidence, given.map(|it| &it.grammar), reader);
        if has_out || format == Format::Json {
            let json = marks::record_json(entry, details.then_some(&evidence))?;
            kept.pieces.json = self.spool.put(&json)?;
            kept.choices = Choices::of(entry, grader);
        }
        if has_out || format != Format::Json {
            kept.row = Some(Box::new(Row::of(entry)));
        }
        if is_in_full && matches!(format, Format::Text | Format::Github) {
            kept.pieces.text = self.spool.put(&detail(Reader::Instructor).for_terminal())?;
        } else if format == Format::Gradescope {
            let json = marks::gradescope_json(result, &detail(Reader::Student), gradescope_points);
            kept.pieces.text = self.spool.put(&json)?;
        }
        if let (Format::Junit | Format::Github, Some(row)) = (format, &kept.row) {
            let mut case = row.case();
            case.file = case.file.map(|file| self.locate(entry, &file).unwrap_or(file));
            if format == Format::Junit && case.outcome != Outcome::Passed {
                case.details = detail(Reader::Instructor).text();
            }
            kept.case = Some(Box::new(case));
        }
        if has_out {
            let Card { query, view } = Card::of(entry, &detail(Reader::Instructor))?;
            let detail = detail(Reader::Student);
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
            cases: Vec::new(),
            pieces: Vec::with_capacity(students.len()),
            spool: self.spool,
        };
        for kept in students {
            class.is_all_correct &= kept.is_correct;
            class.rows.extend(kept.row.map(|row| *row));
            class.cases.extend(kept.case.map(|case| *case));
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
