//! The part of a student's text that is worth showing.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use cnfgrade_notation::{Flaw, Line, SourceKind};
use serde::Serialize;

use super::Note;
use super::spot::spot;
use crate::marks::{Dossier, Record};
use crate::printable::clipped;

/// The lines shown before the first grammar and after the last.
const MARGIN: u32 = 3;
const MOST_LINES: u32 = 300;
const WIDEST_LINE: usize = 2000;

#[derive(Clone, Debug, Serialize)]
pub(super) struct Excerpt {
    title: &'static str,
    file: String,
    lines: Vec<SourceLine>,
    /// Whether the result was read from a picture.
    is_transcribed: bool,
}

#[derive(Clone, Debug, Serialize)]
struct SourceLine {
    number: u32,
    /// The text before the first rule at fault, the rule, and the rest.
    parts: [String; 3],
    /// If it was read from a picture and has doubtful characters, the same text cut at them.
    glyphs: Vec<Glyphs>,
    /// Whether lines before it are left out.
    follows_gap: bool,
    is_result: bool,
    is_marked: bool,
}

#[derive(Clone, Debug, Serialize)]
struct Glyphs {
    text: String,
    /// What else this one character may be, in words.
    doubt: Option<String>,
}

impl Excerpt {
    pub(super) fn new(dossier: &Dossier<'_>, notes: &[Note]) -> Option<Self> {
        let entry = dossier.answer;
        let (text, source) = (entry.text.as_ref()?, dossier.result.source.as_ref()?);
        let faults = notes.iter().filter(|note| !note.is_remark);
        let marked: Vec<_> = faults.filter_map(|note| note.line).collect();
        let around = |line: u32| line.saturating_sub(MARGIN)..=line.saturating_add(MARGIN);
        let mut shown: BTreeSet<_> =
            notes.iter().filter_map(|it| it.line).flat_map(around).collect();
        shown.extend(source.lines.as_ref().map_or(1..=MOST_LINES, working));
        let mut previous = 0;
        let line = |(number, text): (u32, &str)| SourceLine {
            number,
            parts: split(&clipped(text, WIDEST_LINE).replace('\u{2028}', "\n"), number, notes),
            glyphs: glyphs(entry, Line(number), text),
            follows_gap: std::mem::replace(&mut previous, number) + 1 < number,
            is_result: (source.result_lines.as_ref()).is_some_and(|it| it.contains(&Line(number))),
            is_marked: marked.contains(&number),
        };
        let numbered = (1..=shown.last().copied().unwrap_or(0)).zip(text.lines());
        let lines = numbered.filter(|(number, _)| shown.contains(number)).map(line).collect();
        let title = match source.kind {
            SourceKind::Program => "As printed by",
            SourceKind::Picture => "As read from the picture",
            _ => "As handed in",
        };
        let file = source.file.clone();
        let is_transcribed = source.kind == SourceKind::Picture;
        (!text.trim().is_empty()).then_some(Self { title, file, lines, is_transcribed })
    }

    pub(super) fn line(&self, number: u32) -> Option<String> {
        let line = self.lines.iter().find(|line| line.number == number)?;
        Some(line.parts.concat())
    }
}

fn split(text: &str, number: u32, notes: &[Note]) -> [String; 3] {
    let mut here = notes.iter().filter(|note| note.line == Some(number));
    let span = here.find_map(|note| spot(text, note.rule.as_ref()?)).unwrap_or(0..0);
    [&text[..span.start], &text[span.clone()], &text[span.end..]].map(String::from)
}

fn glyphs(entry: &Record, line: Line, text: &str) -> Vec<Glyphs> {
    let flaws =
        entry.transcripts.iter().filter(|it| it.lines.contains(&line)).flat_map(|it| &it.flaws);
    let (mut glyphs, mut characters, mut taken) = (Vec::new(), text.chars(), 0);
    for (_, flaw) in flaws.filter(|it| it.0 == line) {
        let &Flaw::Glyph { column, other } = flaw else { continue };
        let before = characters.by_ref().take(column.saturating_sub(taken)).collect();
        let doubt = other.map_or("Not legible".into(), |other| format!("May be “{other}”"));
        glyphs.push(Glyphs { text: before, doubt: None });
        glyphs.push(Glyphs { text: characters.by_ref().take(1).collect(), doubt: Some(doubt) });
        taken = column + 1;
    }
    if taken > 0 {
        glyphs.push(Glyphs { text: characters.collect(), doubt: None });
    }
    glyphs
}

/// The lines of the working. If they are too many, the last matter most.
fn working(lines: &RangeInclusive<Line>) -> RangeInclusive<u32> {
    let last = lines.end().0.saturating_add(MARGIN);
    let first = lines.start().0.saturating_sub(MARGIN);
    first.max(last.saturating_sub(MOST_LINES))..=last
}
