//! Turns each entry into the pieces of output that were asked for, while the class is graded.
//!
//! This runs in parallel, and lets the entry's text and grammars go at once.

use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::OnceLock;

use anyhow::{Context, Result};
use cnfgrade_grade::{Evidence, Grader, Verdict};
use cnfgrade_report::ci::{Case, Outcome};
use cnfgrade_report::marks::{self, Card, Detail, Reader, Record, Row};

use super::spool::{Slot, Spool};
use super::{Args, Format};

pub(super) struct Keeper<'a> {
    args: &'a Args,
    grader: &'a Grader<'a>,
    spool: Spool,
    /// The first entry to be graded, in case it is the only one.
    first: OnceLock<Record>,
}

/// What is kept of one student. What was not asked for is empty.
#[derive(Default)]
pub(super) struct Kept {
    is_correct: bool,
    row: Option<Box<Row>>,
    case: Option<Box<Case>>,
    pieces: Pieces,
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
pub(super) struct Graded {
    pub(super) is_all_correct: bool,
    pub(super) only: Option<Record>,
    pub(super) rows: Vec<Row>,
    pub(super) cases: Vec<Case>,
    pub(super) pieces: Vec<Pieces>,
    pub(super) spool: Spool,
}

impl<'a> Keeper<'a> {
    pub(super) fn new(args: &'a Args, grader: &'a Grader<'a>) -> Self {
        Self { args, grader, spool: Spool::new(), first: OnceLock::new() }
    }

    pub(super) fn keep(&self, entry: Record) -> io::Result<Kept> {
        let Args { format, details, .. } = *self.args;
        let has_out = self.args.out.is_some();
        let mut kept =
            Kept { is_correct: entry.result.verdict == Verdict::Correct, ..Kept::default() };
        let evidence = (has_out || details).then(|| self.grader.evidence_for(&entry.result));
        let evidence = evidence.unwrap_or_default();
        let detail = |reader| detail(&entry, &evidence, self.grader, reader);
        if has_out || format == Format::Json {
            let json = marks::record_json(&entry, details.then_some(&evidence))?;
            kept.pieces.json = self.spool.put(&json)?;
        }
        if has_out || format != Format::Json {
            kept.row = Some(Box::new(Row::of(&entry)));
        }
        if details && matches!(format, Format::Text | Format::Github) {
            kept.pieces.text = self.spool.put(&detail(Reader::Instructor).for_terminal())?;
        }
        if let (Format::Junit | Format::Github, Some(row)) = (format, &kept.row) {
            let mut case = row.case();
            case.file = case.file.map(|file| self.locate(&entry, &file).unwrap_or(file));
            if format == Format::Junit && case.outcome != Outcome::Passed {
                case.details = detail(Reader::Instructor).text();
            }
            kept.case = Some(Box::new(case));
        }
        if has_out {
            let Card { query, view } = Card::of(&entry, &detail(Reader::Instructor))?;
            let detail = detail(Reader::Student);
            kept.pieces.query = self.spool.put(&query)?;
            kept.pieces.view = self.spool.put(&view)?;
            kept.pieces.feedback = self.spool.put(&marks::student_page(&entry, &detail)?)?;
            if self.args.moodle_worksheet.is_some() {
                kept.pieces.comment = self.spool.put(&marks::moodle_comment(&detail))?;
            }
        }
        self.first.get_or_init(|| entry);
        Ok(kept)
    }

    pub(super) fn finish(self, students: Vec<io::Result<Kept>>) -> Result<Graded> {
        let mut class = Graded {
            is_all_correct: true,
            only: self.first.into_inner().filter(|_| students.len() == 1),
            rows: Vec::new(),
            cases: Vec::new(),
            pieces: Vec::with_capacity(students.len()),
            spool: self.spool,
        };
        for kept in students {
            let kept =
                kept.context("cannot keep the results; check that the temporary folder has room")?;
            class.is_all_correct &= kept.is_correct;
            class.rows.extend(kept.row.map(|row| *row));
            class.cases.extend(kept.case.map(|case| *case));
            class.pieces.push(kept.pieces);
        }
        Ok(class)
    }

    /// The path of a submission's file from the working folder, unless it is in an archive.
    fn locate(&self, entry: &Record, file: &str) -> Option<String> {
        let class = &self.args.class;
        let roots: Vec<_> = if class.single || !class.path.is_dir() {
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

impl Graded {
    pub(super) fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        marks::write_results(out, self.pieces.iter().map(|it| self.spool.get(it.json)))
    }
}

pub(super) fn detail(
    entry: &Record,
    evidence: &Evidence,
    grader: &Grader<'_>,
    reader: Reader,
) -> Detail {
    let id = entry.result.variant.as_ref();
    let variant = id.and_then(|id| grader.variants().get(id));
    Detail::of(entry, evidence, variant.map(|it| &it.grammar), reader)
}

/// GitHub finds a file only by its plain path in the repository.
fn with_slashes(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    let parts = path.strip_prefix(here).unwrap_or(path).components();
    let path: PathBuf = parts.filter(|part| *part != Component::CurDir).collect();
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
