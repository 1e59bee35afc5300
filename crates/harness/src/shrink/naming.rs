//! Names the mistake behind the smallest failure.
//!
//! A tiny grammar is poor evidence alone: several mistakes give the same result on it, and too
//! few rules may be left for the grader to name any. So the other cases have a say.

use cnfgrade_convert::{Method, Mistake, outcomes_with_mistake};
use cnfgrade_equiv::{EmptyWord, Options, compare};
use cnfgrade_grammar::Grammar;

use crate::Failure;

/// The length up to which a mistake must give the very words that the program's result has.
const LENGTH: usize = 8;

/// `named` has each mistake once for every case in which the grader named it.
pub(super) fn likeliest(failure: &Failure, named: &[Mistake]) -> Vec<Mistake> {
    let count = |mistake: &Mistake| named.iter().filter(|other| *other == mistake).count();
    let fits = |mistake: &Mistake| {
        failure.mistakes.contains(mistake) || count(mistake) > 0 && gives_result(*mistake, failure)
    };
    let mut mistakes: Vec<_> = Mistake::ALL.into_iter().filter(fits).collect();
    let most = mistakes.iter().map(count).max();
    mistakes.retain(|mistake| Some(count(mistake)) == most);
    mistakes
}

/// Whether the mistake gives the same wrong language as the program did.
fn gives_result(mistake: Mistake, failure: &Failure) -> bool {
    let Some(result) = &failure.result else {
        return false;
    };
    let options = Options::up_to(LENGTH).with_empty_word(EmptyWord::Ignored);
    let is_same = |other: &Grammar| !compare(other, result, &options).language.differs();
    let outcomes = outcomes_with_mistake(&failure.grammar, &Method::lab(), mistake);
    !is_same(&failure.grammar) && outcomes.into_iter().flatten().any(|it| is_same(&it))
}
