//! Whether a document's last grammar is the student's result, or only looks like one.

use cnfgrade_grammar::{Grammar, Rule};
use cnfgrade_notation::Stage;

use super::kinship::{KIN, MISCOPY, Sides, Traits};
use super::paper::Paper;
use super::topic::Topic;
use super::words::{CHOMSKY, ILLUSTRATION, LAST, NORMAL_FORM, OUTCOME, count_steps};

/// How surely a document's last grammar is the student's result. The surest is last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    /// It may be an example or one step, and nothing says that it is the result.
    Stray,
    /// It is in a test's data or among examples.
    TestData,
    /// It comes from the variant, and may be only a part of the working.
    Partial,
    /// It has little of the variant, but is presented as the result.
    Presented,
    /// It comes from the variant, and is finished or said to be.
    Result,
}

impl Standing {
    /// `None` if the document has nothing to do with this lab.
    pub(super) fn of(paper: &Paper<'_>, traits: &Traits, stages: &[Stage]) -> Option<Self> {
        let (first, result) = (stages.first()?, stages.last()?);
        if paper.is_lone && !paper.document.is_report {
            return Some(Self::Result);
        }
        let captions = Captions::of(paper, stages)?;
        let [opening, ending] = [first, result].map(|stage| Sides::of(&stage.grammar));
        let has_input = traits.sameness(&opening) >= MISCOPY;
        let starts_as_kin = has_input || traits.kinship(&opening) >= KIN;
        let ends_as_kin = traits.kinship(&ending) >= KIN;
        let is_finished = result.grammar.is_cnf() || captions.name_last_stage();
        let is_presented = paper.is_bare() || captions.present_result();
        // A broken converter loses the long right sides, and keeps the symbols and the short ones.
        let is_wreck = || {
            let is_announced_output = !paper.document.is_report && captions.name_last_stage();
            let is_over_alphabet =
                result.grammar.terminals().is_subset(&traits.grammar.terminals());
            let has_remains = traits.breadth(&ending) >= REMAINS && !is_regular(&result.grammar);
            stages.len() == 1 && is_over_alphabet && (has_remains || is_announced_output)
        };
        Some(match paper.topic {
            _ if ends_as_kin && is_finished => Self::Result,
            Topic::OtherLab if !has_input => return None,
            // In a report, a few rules that illustrate a step can follow the input.
            _ if starts_as_kin && is_presented && is_finished => Self::Result,
            _ if (starts_as_kin || ends_as_kin) && is_presented => Self::Partial,
            _ if is_presented && is_wreck() => Self::Presented,
            Topic::Unknown if !starts_as_kin && !ends_as_kin && !paper.is_lone => return None,
            _ => Self::Stray,
        })
    }
}

/// The share of a variant's right sides, long or short, that a textbook's example does not reach.
const REMAINS: f32 = 0.4;

/// The words over a result, other than the document's title.
struct Captions<'a> {
    /// The nearest line of prose.
    nearest: Option<&'a str>,
    /// The heading of its section.
    section: Option<&'a str>,
    /// Whether no other stage is in that section.
    is_alone: bool,
}

impl<'a> Captions<'a> {
    fn of(paper: &'a Paper<'_>, stages: &'a [Stage]) -> Option<Self> {
        let (result, earlier) = stages.split_last()?;
        let top = paper.sections.iter().map(|section| section.level).min();
        let title = paper.sections.iter().find(|section| section.topic == Topic::ThisLab);
        let title =
            title.filter(|title| Some(title.level) == top && title.line < *stages[0].lines.start());
        let is_title = |line| title.is_some_and(|title| title.line == line);
        let nearest = result.heading.as_ref().filter(|heading| !is_title(heading.line));
        let section = paper.section_above(*result.lines.start()).filter(|s| !is_title(s.line));
        let before = earlier.last().zip(section);
        Some(Self {
            nearest: nearest.map(|heading| heading.text.as_str()),
            section: section.map(|section| section.words),
            is_alone: before.is_none_or(|(stage, section)| *stage.lines.end() < section.line),
        })
    }

    /// Whether the nearest words that name any stage name the last.
    fn name_last_stage(&self) -> bool {
        let names_last =
            |words: &str| [&NORMAL_FORM, &CHOMSKY, &LAST].iter().any(|last| last.occur_in(words));
        let mut own = self.nearest.into_iter().chain(self.section.filter(|_| self.is_alone));
        let telling = own.find(|words| names_last(words) || count_steps(words) > 0);
        telling.is_some_and(|words| count_steps(words) == 0)
    }

    /// Whether they are what stands over a result, and not over an example.
    fn present_result(&self) -> bool {
        let all = || self.nearest.into_iter().chain(self.section);
        let is_example =
            all().any(|words| ILLUSTRATION.occur_in(words) && !OUTCOME.occur_in(words));
        !is_example && (self.name_last_stage() || all().any(|words| OUTCOME.occur_in(words)))
    }
}

/// Whether it is right-linear, as the first labs' grammars are.
fn is_regular(grammar: &Grammar) -> bool {
    let is_linear =
        |rule: &Rule| rule.right.iter().rev().skip(1).all(|symbol| symbol.terminal().is_some());
    grammar.rules().iter().all(|rule| is_linear(rule) && rule.unit_target().is_none())
}
