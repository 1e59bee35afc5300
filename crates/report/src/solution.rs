//! A right answer to a problem, for keys and for feedback.

use cnfgrade_convert::{ConvertError, EmptyWord, Method, Step, Working, work, work_steps};
use cnfgrade_grammar::Grammar;
use cnfgrade_variant::Ask;

/// The steps to a right answer. `None` where the given grammar is itself the key.
pub(crate) fn working(
    ask: Ask,
    given: &Grammar,
    method: &Method,
) -> Result<Option<Working>, ConvertError> {
    let method = method.limited_by_default_to(Method::MAX_SHOWN_RULES);
    let only = |steps, empty_word| work_steps(given, steps, method.options(), empty_word);
    // Only the ε step loses the empty word, so only it must give that back.
    let working = match ask {
        Ask::Cnf => work(given, &method, EmptyWord::Keep),
        Ask::NoEpsilon => only(&[Step::Epsilon], EmptyWord::Keep),
        Ask::NoUnit => only(&[Step::Unit], EmptyWord::Drop),
        Ask::NoUseless => only(&[Step::Nonproductive, Step::Inaccessible], EmptyWord::Drop),
        _ => return Ok(None),
    };
    working.map(Some)
}

/// A right answer, unless it is too large to show.
pub(crate) fn result(ask: Ask, given: &Grammar, method: &Method) -> Option<Grammar> {
    Some(working(ask, given, method).ok()?.as_ref().map_or(given, Working::result).clone())
}
