//! Cutting a typed word into terminals.

use std::collections::BTreeSet;

use anyhow::{Result, bail};
use cnfgrade_grammar::{Terminal, Word};

const EMPTY_WORD: [&str; 6] = ["ε", "ϵ", "λ", "e", "eps", "epsilon"];

/// Reads terminals that are glued, spaced or in a JSON array. Text that is none of the alphabet's
/// becomes terminals too, so that the answer can be a plain no.
pub(super) fn read(text: &str, alphabet: &BTreeSet<&Terminal>) -> Result<Word> {
    let has_spaces = |letter: &&Terminal| letter.name().contains(char::is_whitespace);
    if alphabet.iter().any(has_spaces)
        && let Some(word) = cut(text, alphabet)?
    {
        return Ok(word);
    }
    let mut word = Word::new();
    for piece in text.split_whitespace() {
        if let Some(letters) = cut(piece, alphabet)? {
            word.extend(letters);
        } else if EMPTY_WORD.contains(&text.trim()) {
            break;
        } else if let Ok(word) = serde_json::from_str(text) {
            return Ok(word);
        } else {
            word.extend(cut_loosely(piece, alphabet));
        }
    }
    Ok(word)
}

/// The terminals that the text begins with.
fn prefixes<'a>(
    text: &str,
    alphabet: &BTreeSet<&'a Terminal>,
) -> impl Iterator<Item = &'a Terminal> {
    let fits =
        move |letter: &&Terminal| !letter.name().is_empty() && text.starts_with(letter.name());
    alphabet.iter().copied().filter(fits)
}

/// The text as one terminal, or else as the only row of terminals that spells it.
fn cut(text: &str, alphabet: &BTreeSet<&Terminal>) -> Result<Option<Word>> {
    if let Some(&whole) = alphabet.get(&Terminal::new(text)) {
        return Ok(Some(vec![whole.clone()]));
    }
    // For each place, in how many ways the rest can be cut, and the first terminal of one.
    let mut ways = vec![(0_u8, None); text.len() + 1];
    ways[text.len()].0 = 1;
    for (at, _) in text.char_indices().rev() {
        for letter in prefixes(&text[at..], alphabet) {
            let rest = ways[at + letter.name().len()].0;
            if rest > 0 {
                ways[at] = (ways[at].0.saturating_add(rest), Some(letter));
            }
        }
    }
    if ways[0].0 > 1 {
        let text = text.escape_debug();
        bail!("`{text}` can be cut into terminals in several ways; put spaces between them");
    }
    let (mut word, mut at) = (Word::new(), 0);
    while let Some(letter) = ways[at].1 {
        at += letter.name().len();
        word.push(letter.clone());
    }
    Ok((ways[0].0 == 1).then_some(word))
}

/// Takes the longest terminal at each place, and else one character.
fn cut_loosely(mut text: &str, alphabet: &BTreeSet<&Terminal>) -> Word {
    let mut word = Word::new();
    while let Some(first) = text.chars().next() {
        let longest = prefixes(text, alphabet).map(|letter| letter.name().len()).max();
        let (name, rest) = text.split_at(longest.unwrap_or(first.len_utf8()));
        word.push(Terminal::new(name));
        text = rest;
    }
    word
}
