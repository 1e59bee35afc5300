//! What the words over a grammar say that it is.

use super::Outline;
use crate::vocabulary::{Term, Terms};
use crate::{Line, Stage};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Caption {
    None,
    Input,
    Step,
    /// The normal form, or the final grammar.
    Result,
    /// Something that came out, which may be a step.
    Output,
    Example,
    /// A bonus, an expected value or another normal form.
    Extra,
}

/// The words over one grammar.
#[derive(Clone, Copy)]
pub(super) struct Captions {
    /// What the nearest words say, or else the heading of a section that the grammar opens.
    pub(super) own: Caption,
    /// What the headings of its sections say.
    pub(super) section: Caption,
    /// Whether the nearest words say that something came out, and not only "normal form".
    pub(super) names_outcome: bool,
    /// Whether they name the normal form, which outweighs a stale title.
    pub(super) names_form: bool,
    /// Whether they say that only a part is shown.
    pub(super) names_excerpt: bool,
    /// Whether they, or its section's heading, say that it shows how rules look.
    pub(super) names_sample: bool,
    /// Whether a marked-up heading stands between it and the grammar before.
    pub(super) opens_section: bool,
}

const OUTCOME: [Term; 3] = [Term::Final, Term::Result, Term::Output];

impl Captions {
    /// `after` is where the grammar before it ends.
    pub(super) fn of(
        stage: &Stage,
        is_input: bool,
        after: Line,
        outline: &Outline,
        text: &[&str],
    ) -> Self {
        let nearest = stage.heading.as_ref().map(|it| Terms::of(last_sentence(&it.text)));
        let mut nearest = nearest.unwrap_or_default();
        let is_telling =
            |terms: &Terms| !matches!(caption(*terms, is_input), Caption::None | Caption::Output);
        if !is_telling(&nearest) {
            nearest = nearest
                | lines_above(stage, after, outline, text).find(is_telling).unwrap_or_default();
        }
        let sections = outline.sections_over(*stage.lines.start());
        let opened = sections.first().filter(|(line, _)| *line > after);
        let own = match (caption(nearest, is_input), opened) {
            (Caption::None, Some(&(_, terms))) => caption(terms, is_input),
            // "The result is" under the heading of a step.
            (Caption::Output, Some(&(_, terms))) if caption(terms, is_input) == Caption::Step => {
                Caption::Step
            }
            (own, _) => own,
        };
        let said = || sections.iter().map(|&(_, terms)| caption(terms, is_input));
        let telling = [Caption::Extra, Caption::Output, Caption::Example];
        let is_outcome = sections.iter().any(|(_, terms)| terms.has_any(&OUTCOME));
        let section = said()
            .find(|it| telling.contains(it))
            .filter(|it| *it == Caption::Extra || !is_outcome);
        Self {
            own,
            section: section.unwrap_or(if is_outcome { Caption::Output } else { Caption::None }),
            names_outcome: nearest.has_any(&OUTCOME),
            names_form: nearest.has(Term::NormalForm) && nearest.names_normal_form(),
            names_excerpt: nearest.has(Term::Excerpt),
            names_sample: (nearest | sections.first().map(|it| it.1).unwrap_or_default())
                .has_any(&[Term::Format, Term::Example]),
            opens_section: opened.is_some(),
        }
    }
}

fn caption(terms: Terms, is_input: bool) -> Caption {
    let names_input = terms.has_any(&[Term::Input, Term::Before]);
    let is_other_form = terms.has(Term::Greibach) && !terms.has(Term::Chomsky);
    // "Without ε, unit rules and useless symbols, we get the normal form".
    let sums_up = terms.early_steps() > 1 && terms.names_normal_form();
    let names_half = terms.has(Term::Terminals) && terms.names_change() && !terms.has(Term::Split);
    match () {
        _ if is_other_form || terms.has_any(&[Term::Expected, Term::Bonus]) => Caption::Extra,
        _ if names_input && is_input => Caption::Input,
        _ if terms.has_any(&[Term::Example, Term::Theory]) && !terms.has_any(&OUTCOME) => {
            Caption::Example
        }
        _ if terms.names_early_step() && !sums_up => Caption::Step,
        _ if terms.names_normal_form() && terms.has(Term::Before) && !names_both(terms) => {
            Caption::Step
        }
        _ if terms.names_normal_form() || terms.has(Term::Final) => Caption::Result,
        _ if names_half => Caption::Step,
        _ if terms.has_any(&OUTCOME) => Caption::Output,
        _ if names_input => Caption::Input,
        _ => Caption::None,
    }
}

/// "Before and after" stands over two grammars.
fn names_both(terms: Terms) -> bool {
    terms.has(Term::Before) && terms.has(Term::After)
}

/// Of a paragraph, only the end is about what follows.
fn last_sentence(words: &str) -> &str {
    let mut sentences = words.trim_end_matches(['.', ':', ' ']).rsplit(". ");
    sentences.next().filter(|last| last.contains(' ')).unwrap_or(words)
}

/// The short lines just above a grammar, since lists of symbols often stand under its caption.
fn lines_above<'a>(
    stage: &Stage,
    after: Line,
    outline: &Outline,
    text: &'a [&str],
) -> impl Iterator<Item = Terms> + 'a {
    const MOST_LINES: usize = 5;
    const LONGEST: usize = 80;
    let start = *stage.lines.start();
    let from = after.max(outline.heading_before(start));
    let between =
        text.get(from.0 as usize..(start.0 as usize).saturating_sub(1)).unwrap_or_default();
    let lines = between
        .iter()
        .rev()
        .map(|line| line.trim())
        .filter(|line| !line.is_empty())
        .take(MOST_LINES);
    lines.take_while(|line| !line.ends_with('.')).filter(|line| line.len() < LONGEST).map(Terms::of)
}
