//! What a single word is at sight: a name, ε, or prose.

use std::borrow::Cow;

/// The words of a label or heading in lower case, with `camelCase` and `snake_case` split.
pub(crate) fn words(mut text: &str) -> impl Iterator<Item = Cow<'_, str>> + Clone {
    std::iter::from_fn(move || {
        text = &text[text.find(char::is_alphabetic)?..];
        let mut previous = ' ';
        let ends_word = |c: char| {
            let is_hump = std::mem::replace(&mut previous, c).is_lowercase() && c.is_uppercase();
            is_hump || !c.is_alphabetic()
        };
        let word;
        (word, text) = text.split_at(text.find(ends_word).unwrap_or(text.len()));
        Some(match word {
            _ if word.bytes().all(|byte| byte.is_ascii_lowercase()) => word.into(),
            _ if word.is_ascii() => word.to_ascii_lowercase().into(),
            _ => word.chars().flat_map(char::to_lowercase).collect(),
        })
    })
}

/// Whether the text has a word of a human language, as against letters such as `abab`.
#[inline]
pub(crate) fn has_prose(text: &str) -> bool {
    let has_late_letter = text.bytes().any(|byte| matches!(byte, b'f'..=b'z' | 0x80..));
    (has_late_letter || text.len() > 4 && text.contains("added"))
        && prose_words(text).next().is_some()
}

pub(crate) fn prose_words(text: &str) -> impl Iterator<Item = &str> {
    // `TermB`, `aux1` and `term_a` are names.
    let ends_name = |c: char| c.is_uppercase() || c.is_ascii_digit() || c == '_';
    let runs = text
        .split_inclusive(|c: char| !c.is_lowercase())
        .filter(move |run| !run.ends_with(ends_name));
    runs.map(|run| run.trim_end_matches(|c: char| !c.is_lowercase())).filter(|run| {
        let late_letters = run.chars().filter(|c| *c > 'e').count();
        let is_sayable = !run.is_ascii() || run.contains(['a', 'e', 'i', 'o', 'u']);
        let is_long = run.chars().nth(2).is_some();
        let is_word = is_long && is_sayable && late_letters >= 2 && !run.contains(is_raised);
        (is_word && !is_epsilon(run)) || matches!(*run, "and" | "to" | "is" | "of" | "added")
    })
}

/// Whether this looks like a symbol at sight: `S`, `X10`, `T_a`, `Ta`, `<expr>`, `7`.
pub(crate) fn is_name(text: &str) -> bool {
    let from_letter = text.chars().skip_while(|c| !c.is_alphabetic());
    let stem = from_letter.take_while(|c| c.is_alphabetic()).count();
    let is_marked = text.starts_with('<') && text.ends_with('>');
    let words = ["ok", "id", "no", "ex", "ps", "nb"];
    let is_word = words.iter().any(|word| word.eq_ignore_ascii_case(text));
    is_marked
        || ((text.len() == 1 || text.contains(char::is_alphanumeric))
            && stem <= 2
            && !text.contains(' ')
            && !is_word)
}

/// Whether a word is what a language prints before a collection, such as `Set(2)`.
pub(crate) fn is_collection_type(word: &str) -> bool {
    let name = &word[..word.bytes().take_while(|&byte| byte != b'(').count()];
    let types =
        ["set", "frozenset", "list", "tuple", "array", "vector", "hashset", "deque", "map", "seq"];
    name.len() > 2 && types.iter().any(|known| known.eq_ignore_ascii_case(name))
}

/// Whether the character is a superscript or a subscript.
pub(crate) fn is_raised(c: char) -> bool {
    matches!(c, '²' | '³' | '¹' | 'ʰ'..='ˤ' | 'ᴬ'..='ᶿ' | '⁰'..='ₜ')
}

/// Whether this, as a whole right side, can only mean ε.
#[inline]
pub(crate) fn is_epsilon(text: &str) -> bool {
    let is = |word: &&str| word.eq_ignore_ascii_case(text);
    text.parse().is_ok_and(is_epsilon_sign) || ["epsilon", "eps", "lambda"].iter().any(is)
}

#[inline]
pub(crate) fn is_epsilon_sign(c: char) -> bool {
    matches!(c, 'ε' | 'ϵ' | 'ɛ' | 'Ɛ' | 'є' | 'Є' | 'ԑ' | '∊' | '∈' | 'λ' | 'Λ')
}

/// Whether this means ε where the alphabet is known to lack it.
#[inline]
pub(crate) fn may_be_epsilon(text: &str) -> bool {
    if !text.starts_with(['<', '>', 'e', 'E', 'n', 'N']) {
        return false;
    }
    let bare = text.trim_matches(['<', '>']);
    let words = ["empty", "null", "nil", "none", "eps", "epsilon", "empty string"];
    words.iter().any(|word| word.eq_ignore_ascii_case(bare)) || matches!(text, "<e>" | "<ε>")
}

/// Whether a name such as `aB` or `AB` could be several symbols glued together.
pub(crate) fn could_be_several(name: &str) -> bool {
    let is_letters = name.bytes().all(|byte| byte.is_ascii_alphabetic());
    (2..=5).contains(&name.len())
        && is_letters
        && name.contains(char::is_uppercase)
        && !has_prose(name)
}
