//! What in a submission points to a variant.

mod input;
mod statement;

pub(super) use input::inputs_in;
use statement::Stress;
pub(super) use statement::{Statement, statements};

use super::variants::Variants;
use super::{Outline, Subject, weights};
use crate::vocabulary::Term;
use crate::{Line, Source};

/// Something that points to a variant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Clue {
    /// What it is.
    pub kind: ClueKind,
    /// The place of the variant; `None` if a statement names one that the course lacks.
    pub variant: Option<usize>,
    /// The variant as a statement writes it. Empty for an input.
    pub written: String,
    /// The file.
    pub file: String,
    /// The line.
    pub line: Line,
    /// Whether it stands in code.
    pub is_in_code: bool,
}

impl Clue {
    /// How much it says, for comparing with other clues.
    pub fn weight(&self) -> f32 {
        weights::clue(self.kind)
    }
}

/// The ways of pointing to a variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClueKind {
    /// This lab's report names it first.
    Stated,
    /// A file or a program holds its rules.
    Input,
    /// This lab's code names it.
    StatedInCode,
    /// A file or a program holds most of its rules.
    MiscopiedInput,
    /// A README or another lab's report names it.
    StatedElsewhere,
    /// This lab's report names it later, or as an extra.
    Mentioned,
}

/// Every clue, the strongest first.
pub(super) fn find(
    variants: &Variants<'_>,
    sources: &[Source],
    outlines: &[Outline],
    code: &[Source],
) -> Vec<Clue> {
    let mut clues = Vec::new();
    let is_only_work =
        outlines.iter().flat_map(|it| &it.parts).all(|it| it.subject == Subject::Unknown);
    for (source, outline) in
        sources.iter().zip(outlines).filter(|(_, it)| !it.is_handout || sources.len() == 1)
    {
        clues.extend(in_text(variants, source, outline, is_only_work));
    }
    for source in sources.iter().chain(code).filter(|it| !it.code.is_empty()) {
        clues.extend(inputs(variants, source, &source.code, true));
        let named = statements(&source.code);
        let outline = (1..weights::SHEET).contains(&named.len()).then(|| Outline::of(source));
        for (statement, outline) in named.iter().zip(outline.iter().cycle()) {
            let part = outline.part_at(statement.line);
            let kind = match part.subject {
                _ if part.title.has(Term::Regex) => continue,
                Subject::OtherLab => ClueKind::StatedElsewhere,
                _ => ClueKind::StatedInCode,
            };
            clues.extend(
                stated(variants, source, statement, kind).map(|it| Clue { is_in_code: true, ..it }),
            );
        }
    }
    clues.sort_by(|a, b| b.weight().total_cmp(&a.weight()));
    clues
}

fn in_text(
    variants: &Variants<'_>,
    source: &Source,
    outline: &Outline,
    is_only_work: bool,
) -> Vec<Clue> {
    if outline.is_notes {
        return Vec::new();
    }
    let mut clues = inputs(variants, source, &source.text, false);
    let in_path = statements(&source.path).into_iter().map(|it| Statement { line: Line(1), ..it });
    let mut all: Vec<_> = outline.statements.iter().cloned().chain(in_path).collect();
    all.sort_by_key(|it| std::cmp::Reverse(it.stress));
    let mut own = None;
    for statement in all {
        let part = outline.part_at(statement.line);
        let is_this_lab = part.subject == Subject::ThisLab || is_only_work;
        let kind = match () {
            // That lab has a short list of variants of its own.
            _ if !is_this_lab && part.title.has(Term::Regex) => continue,
            _ if statement.stress != Stress::Own && outline.is_aside(statement.line) => {
                ClueKind::Mentioned
            }
            _ if !is_this_lab && statement.stress != Stress::Aside => ClueKind::StatedElsewhere,
            _ if statement.stress == Stress::Aside || outline.is_test_data => ClueKind::Mentioned,
            _ if *own.get_or_insert_with(|| statement.id.clone()) == statement.id => {
                ClueKind::Stated
            }
            _ => ClueKind::Mentioned,
        };
        clues.extend(stated(variants, source, &statement, kind));
    }
    clues
}

/// A number counts although no variant has it, so that a finding can name it.
fn stated(
    variants: &Variants<'_>,
    source: &Source,
    statement: &Statement,
    kind: ClueKind,
) -> Option<Clue> {
    let (variant, written) = (variants.called(&statement.id), statement.id.clone());
    let (file, line) = (source.path.clone(), statement.line);
    let counts = variant.is_some() || written.parse::<u32>().is_ok();
    counts.then_some(Clue { kind, variant, written, file, line, is_in_code: false })
}

fn inputs(variants: &Variants<'_>, source: &Source, text: &str, is_in_code: bool) -> Vec<Clue> {
    let clue = |input: input::Found| Clue {
        kind: if input.share < 1.0 { ClueKind::MiscopiedInput } else { ClueKind::Input },
        variant: Some(input.variant),
        written: String::new(),
        file: source.path.clone(),
        line: input.line,
        is_in_code,
    };
    inputs_in(variants, text).into_iter().map(clue).collect()
}
