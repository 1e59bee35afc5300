//! What the detailed views add to a result. It costs more to find, so it is found on request.

mod limits;
mod repair;

use cnfgrade_equiv::{DifferenceKind, Language};
use cnfgrade_grammar::{Grammar, Rule, Symbol, Word};
use cnfgrade_variant::Ask;

use crate::result::{Assessment, FindingKind};
use crate::verdict::ResultAlignment;
use crate::{Exercise, Policy, RuleDiff, Side, Verdict};

/// The evidence for one result.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evidence {
    /// How the differing word is derived, in the grammar that has it.
    pub derivation: Option<Derivation>,
    /// A change of one or two rules that makes the answer right.
    pub repair: Option<Repair>,
    /// The answer's rules beside the expected ones.
    pub comparison: Option<RuleComparison>,
}

impl Exercise {
    /// The derivation, the repair and the rule-by-rule comparison for a result of this exercise.
    pub fn evidence_for(&self, result: &Assessment, policy: &Policy) -> Evidence {
        Evidence::find(self, result, policy)
    }
}

impl Evidence {
    pub(crate) fn find(exercise: &Exercise, result: &Assessment, policy: &Policy) -> Self {
        let Some(answer) = &result.grammar else {
            return Self::default();
        };
        let fits = |grammar: &Grammar| limits::size(grammar) <= limits::MAX_ANSWER;
        let is_comparable = exercise.ask() == Ask::Cnf && fits(answer);
        let alignment = is_comparable.then(|| ResultAlignment::of(exercise, answer)).flatten();
        // With its helpers written out, an answer can be much larger.
        let alignment =
            alignment.map(|best| best.likeliest()).filter(|it| fits(&it.aligned.grammar));
        let repairable = alignment.as_ref().filter(|_| result.verdict == Verdict::Incorrect);
        Self {
            derivation: derivation(exercise, answer, result),
            repair: repairable.and_then(|it| repair::find(exercise, answer, it, policy)),
            comparison: alignment.map(|ResultAlignment { target, aligned }| RuleComparison {
                answer: aligned.grammar,
                expected: target.grammar.trimmed(),
                diff: aligned.diff,
            }),
        }
    }
}

fn derivation(exercise: &Exercise, answer: &Grammar, result: &Assessment) -> Option<Derivation> {
    let Some(Language::Differs { .. }) = result.language else {
        return None;
    };
    // The findings know better than `language` which word counts where a line could not be read.
    let (word, kind) = result.findings.iter().find_map(|finding| match &finding.kind {
        FindingKind::MissingWord(word) => Some((word, DifferenceKind::Missing)),
        FindingKind::ExtraWord(word) => Some((word, DifferenceKind::Extra)),
        _ => None,
    })?;
    let (side, grammar) = match kind {
        DifferenceKind::Missing => (Side::Variant, exercise.grammar()),
        DifferenceKind::Extra => (Side::Answer, answer),
    };
    let forms = limits::forms_within_limit(cnfgrade_equiv::derive(grammar, word).ok()??.forms())?;
    Some(Derivation { forms, word: word.clone(), side })
}

/// A leftmost derivation of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    /// The word.
    pub word: Word,
    /// The grammar that derives it.
    pub side: Side,
    /// The sentential forms, from the start to the word.
    pub forms: Vec<Vec<Symbol>>,
}

/// A change to the final grammar after which it was graded again and found correct.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Repair {
    /// The rules to take out.
    pub remove: Vec<Rule>,
    /// The rules to put in.
    pub add: Vec<Rule>,
}

/// The answer and the expected result, in a form that does not depend on helpers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleComparison {
    /// The answer under the variant's names, with its helpers written out.
    pub answer: Grammar,
    /// The expected result before its last step.
    pub expected: Grammar,
    /// The rules of `expected` that `answer` lacks, and those of `answer` that are wrong. Rules
    /// that differ in a harmless way are in neither list.
    pub diff: RuleDiff,
}
