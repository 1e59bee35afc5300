//! The known mistakes that a variant invites, and how each shows in the result.

use cnfgrade_convert::{Mistake, Working, work_with_mistake};
use cnfgrade_equiv::{DifferenceKind, EmptyWord, Language, Options, Reference};
use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Word};

/// Grading compares languages at least this far.
const LENGTH: usize = 10;

/// A known mistake that changes some step of a variant's working.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trap {
    /// The mistake.
    pub mistake: Mistake,
    /// How it shows in the result, when made in its commonest way.
    pub sign: Sign,
}

/// How a mistake shows in a final grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sign {
    /// This rule is not in CNF.
    Shape(Rule),
    /// This word is missing or extra.
    Word(Word, DifferenceKind),
    /// This useless symbol stays. It is all that a mistake can show if it only fails to clean up.
    Leftover(NonTerminal),
    /// It does not show.
    None,
}

/// The traps of a right working, worked out one by one. `reference` is that of its input.
pub fn traps<'a>(working: &'a Working, reference: &'a Reference) -> impl Iterator<Item = Trap> {
    Mistake::ALL.into_iter().filter_map(move |mistake| {
        let mut steps = working.steps.iter();
        steps.find(|worked| mistake.affects(worked.step))?;
        // A faulty working that passes a limit has no result to grade.
        let faulty = work_with_mistake(&working.input, &working.method, mistake).ok()?;
        (faulty.steps != working.steps).then(|| Trap {
            mistake,
            sign: sign(mistake, faulty.result(), working.result(), reference),
        })
    })
}

fn sign(mistake: Mistake, result: &Grammar, right: &Grammar, reference: &Reference) -> Sign {
    if let Some(fault) = result.shape_faults().into_iter().next() {
        return Sign::Shape(fault.rule);
    }
    if result == right {
        return Sign::None;
    }
    if matches!(mistake, Mistake::MentionedSymbolKept | Mistake::DeadRulesKept) {
        let trimmed = result.trimmed();
        let (useful, usual) = (trimmed.nonterminals(), right.nonterminals());
        let names = result.nonterminals().into_iter();
        let leftovers = names.filter(|name| !useful.contains(name) && !usual.contains(name));
        // One of the variant's own symbols says more than a helper does.
        let given = reference.grammar().nonterminals();
        let leftover = leftovers.min_by_key(|name| !given.contains(name));
        return leftover.cloned().map_or(Sign::None, Sign::Leftover);
    }
    first_difference(reference, result).map_or(Sign::None, |(word, kind)| Sign::Word(word, kind))
}

/// The least word other than ε, up to length 10, that only one side has.
pub(super) fn first_difference(
    reference: &Reference,
    actual: &Grammar,
) -> Option<(Word, DifferenceKind)> {
    let options = Options::up_to(LENGTH).with_empty_word(EmptyWord::Ignored);
    match reference.compare(actual, &options).language {
        Language::Differs { word, kind } => Some((word, kind)),
        Language::Proved | Language::SameUpTo { .. } => None,
    }
}
