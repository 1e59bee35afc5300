//! What a student handed in, or their program printed, as the page shows it.

use cnfgrade_class::Record;
use cnfgrade_grade::result::{AnswerSource, FindingKind, ProgramRun};
use cnfgrade_notation::{Flaw, Line, SourceKind};
use cnfgrade_report::marks::Picture;
use serde::Serialize;

/// The most of one text that is shown.
const MOST_TEXT_BYTES: usize = 400_000;

/// A text, and pictures that can run nothing.
#[derive(Default, Serialize)]
pub(crate) struct Exhibit {
    title: String,
    /// The file, if this is its text as the grader read it.
    file: Option<String>,
    text: Option<String>,
    is_cut: bool,
    pictures: Vec<Shown>,
    /// The command that printed the text, and its errors.
    run: Option<String>,
    /// The first and the last line of the result.
    lines: Option<[u32; 2]>,
    /// The line to open it at.
    focus: u32,
    /// How far down the first picture the result starts, from 0 to 1.
    depth: f64,
    /// The characters that may be misread: line, column, and what else each may be.
    doubts: Vec<(u32, usize, Option<char>)>,
}

#[derive(Serialize)]
struct Shown {
    name: String,
    url: Option<String>,
}

impl Exhibit {
    pub(crate) fn new(text: Option<&str>, pictures: &[Picture]) -> Self {
        let shown = |it: &Picture| Shown { name: it.name.clone(), url: it.data_url() };
        Self {
            text: text.map(|it| it[..it.floor_char_boundary(MOST_TEXT_BYTES)].to_owned()),
            is_cut: text.is_some_and(|it| it.len() > MOST_TEXT_BYTES),
            pictures: pictures.iter().map(shown).collect(),
            ..Self::default()
        }
    }

    /// What the grader read and what the program printed. The one that the question is about is first.
    pub(crate) fn all_of(record: &Record) -> Vec<Self> {
        let (source, reason) = (record.result.source.as_ref(), record.result.findings.first());
        let is_printed = source.is_some_and(|it| it.kind == SourceKind::Program);
        let has_any = record.text.is_some() || !record.pictures.is_empty();
        let mut all = Vec::from_iter(has_any.then(|| Self::as_read(record)));
        match (record.run.as_deref().map(Self::output), all.first_mut()) {
            (Some(output), Some(read)) if is_printed => {
                (read.title, read.run) = (output.title, output.run);
            }
            (Some(output), _)
                if reason.is_some_and(|it| matches!(it.kind, FindingKind::Program(_))) =>
            {
                all.insert(0, output);
            }
            (output, _) => all.extend(output),
        }
        all
    }

    fn as_read(record: &Record) -> Self {
        let source = record.result.source.as_ref();
        let (file, lines) = (source.map(|it| it.file.clone()), source.and_then(result_lines));
        let mut exhibit = Self::new(record.text.as_deref(), &record.pictures);
        // Results come last in a report, and are likeliest in its last picture.
        if lines.is_none() {
            exhibit.pictures.reverse();
        }
        let asked = record.result.findings.first().filter(|it| it.file == file);
        let asked = asked.and_then(|it| it.line).map(|it| it.0).filter(|&line| line > 1);
        let pictured = record.transcripts.last().map(|it| it.lines.start().0);
        let depth = |[first, _]: [u32; 2]| {
            let picture = record.transcripts.iter().find(|it| it.lines.contains(&Line(first)))?;
            let (top, bottom) = (picture.lines.start().0, picture.lines.end().0);
            Some(f64::from(first - top) / f64::from(bottom + 1 - top))
        };
        let doubt = |&(line, flaw): &(Line, Flaw)| match flaw {
            Flaw::Glyph { column, other } => Some((line.0, column, other)),
            _ => None,
        };
        Self {
            title: file
                .as_ref()
                .map_or("What the grader saw".into(), |it| format!("{it} (as read)")),
            file,
            lines,
            focus: lines.map(|it| it[0]).or(asked).or(pictured).unwrap_or(u32::MAX),
            depth: lines.and_then(depth).unwrap_or(0.0),
            doubts: record.transcripts.iter().flat_map(|it| &it.flaws).filter_map(doubt).collect(),
            ..exhibit
        }
    }

    fn output(run: &ProgramRun) -> Self {
        Self {
            title: format!("The output of {}", run.entry),
            run: Some(format!("$ {}\n{}", run.command, run.errors).trim_end().to_owned()),
            focus: u32::MAX,
            ..Self::new(Some(run.output.trim_end()), &[])
        }
    }
}

pub(crate) fn result_lines(source: &AnswerSource) -> Option<[u32; 2]> {
    source.result_lines.as_ref().map(|it| [it.start().0, it.end().0])
}
