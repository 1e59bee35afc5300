//! The function for this lab in an entry that has moved on to a later one.
//!
//! A main program often has a function for each lab, and calls only the newest.

use super::language::Language;
use super::pattern::identifiers;
use super::unit::Unit;

/// A function of the entry that takes nothing, that nothing calls, and that alone holds a variant.
///
/// `units` are the entry and all that it reaches.
pub(super) fn uncalled<'a>(
    language: &Language,
    units: &[&'a Unit],
    holds_variant: &dyn Fn(&str) -> bool,
) -> Option<&'a str> {
    let text = &units[0].code.text;
    let starts = language.routine?.places(text);
    let ends = starts.iter().skip(1).map(|(start, _)| *start).chain([text.len()]);
    let is_uncalled = |name: &str| {
        let words = units.iter().flat_map(|it| identifiers(&it.code.bare));
        name != "main" && words.filter(|word| *word == name).count() == 1
    };
    let bodies = starts.iter().zip(ends).take(50).map(|(&(start, name), end)| (name, start..end));
    let (name, body) = bodies
        .into_iter()
        .find(|(name, body)| holds_variant(&text[body.clone()]) && is_uncalled(name))?;
    (!holds_variant(&text[..body.start]) && !holds_variant(&text[body.end..])).then_some(name)
}
