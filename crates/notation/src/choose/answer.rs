//! The choice within one text, as an [`Answer`].

use cnfgrade_grammar::Grammar;

use super::evidence::Setting;
use super::variants::Variants;
use super::{Candidate, Fact, Outline, best};
use crate::read::Grammars;
use crate::{Answer, Doubt, DoubtKind, ReadError, Scan, Source};

/// Reads an answer to a variant, or with `None` to an unknown one.
///
/// A text with no grammar gives no stages. An error is a limit, or a broken JFLAP file.
/// U+2028 ends a line without counting as one, so text taken from markup keeps its line numbers.
pub fn read_answer(text: &str, variant: Option<&Grammar>) -> Result<Answer, ReadError> {
    Ok(Scan::new(text)?.read(variant))
}

impl Scan {
    /// Reads the text against a variant, or with `None` against none.
    pub fn read(&self, variant: Option<&Grammar>) -> Answer {
        answer(self.grammars(variant), variant)
    }
}

/// The best candidate, with the others as doubts. With no variant, every whole grammar.
fn answer(grammars: Grammars<'_>, variant: Option<&Grammar>) -> Answer {
    let Some(variant) = variant else {
        let last = grammars.stages.iter().rposition(|stage| !stage.is_fragment);
        let doubts = last.map(|place| grammars.doubts(0, place)).unwrap_or_default();
        let stages = grammars.stages.into_iter().filter(|stage| !stage.is_fragment).collect();
        return Answer { stages, doubts };
    };
    let (variants, outline) = (&Variants::new([("", variant)]), &Outline::of(&Source::default()));
    let setting = Setting { variants, variant: 0, source: 0, outline, text: &[], clues: &[] };
    let drafts = setting.candidates(&grammars.stages).into_iter().map(|draft| (draft, 0));
    let mut candidates = best(drafts.collect(), &[grammars], super::weights::MOST_CANDIDATES);
    candidates.retain(|it| !it.result().is_fragment && !it.has(Fact::Superseded));
    let is_example = |it: &Candidate| {
        let is_worked = it.stages.len() > 1
            && !it.stages[0].grammar.is_cnf()
            && !it.has_any(&[Fact::PrintsInput, Fact::PrintsMiscopiedInput]);
        it.has(Fact::Unrelated)
            && (it.has(Fact::HeadedAsExample)
                || is_worked && it.stages[0].grammar.rules().is_disjoint(variant.rules()))
    };
    let is_finished = |it: &Candidate| it.has_any(&[Fact::NormalShape, Fact::HeadedAsResult]);
    let Some(place) = candidates.iter().position(|it| !is_example(it)) else {
        return Answer::default();
    };
    let chosen = candidates.remove(place);
    let doubt = |kind, of: &Candidate, other_reading| Doubt {
        kind,
        line: *of.result().lines.start(),
        other_reading,
    };
    let others = candidates
        .iter()
        .filter(|it| is_finished(it) && it.result().grammar != chosen.result().grammar);
    let rivals = others.map(|other| {
        let is_other = is_example(other) || other.has(Fact::PrintsOtherInput);
        let kind = if is_other { DoubtKind::PassedOver } else { DoubtKind::OtherResult };
        doubt(kind, other, Some(other.result().grammar.clone()))
    });
    let stops_early =
        chosen.has(Fact::HeadedAsStep) && !chosen.has_any(&[Fact::NormalShape, Fact::HasHelpers]);
    let early = stops_early.then(|| doubt(DoubtKind::ResultNotShown, &chosen, None));
    let doubts = chosen.doubts.iter().cloned().chain(rivals).chain(early).collect();
    Answer { stages: chosen.stages, doubts }
}
