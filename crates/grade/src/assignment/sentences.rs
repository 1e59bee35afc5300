//! A grammar for a language is often so short that it stands in a sentence.

use std::sync::LazyLock;

use regex::Regex;

const ARROWS: [&str; 5] = ["->", "→", "⟶", "::=", "=>"];

/// A rule, up to the end of its sentence or clause.
static RULE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(\b\p{Lu}[\d_']*[ \t]*(?:->|→|⟶|::=).*?)(?:[.;,](?:[ \t]+|$)|$)")
        .expect("it is tested")
});

/// The text with each such rule on a line of its own. U+2028 does not count as a line.
pub(super) fn set_apart(text: &str) -> String {
    let lines = text.lines().map(|line| RULE.replace_all(line, "\u{2028}$1\u{2028}") + "\n");
    lines.collect()
}

/// The words of a line before its rules and after them, as a terminal may be a digit.
pub(super) fn around_rules(line: &str) -> [&str; 2] {
    let arrow = ARROWS.iter().chain(&["⇒", "|"]).filter_map(|it| line.find(it)).min();
    let (before, rest) = line.split_at(arrow.unwrap_or(line.len()));
    let is_word = |it: &&str| {
        it.chars().nth(1).is_some() && it.contains(|c| c > 'e') && !it.starts_with("eps")
    };
    let first = rest.split(|c: char| !c.is_alphabetic()).find(is_word);
    [before, first.and_then(|word| rest.find(word)).map_or("", |at| &rest[at..])]
}

/// `S => aSb => ab`, which follows many an answer and would read as one more rule.
pub(super) fn is_derivation(line: &str) -> bool {
    line.matches("=>").count() + line.matches('⇒').count() > 1
        && !line.contains([',', ';', '|', '→'])
        && !line.contains("->")
}

pub(super) fn has_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.contains(arrow))
}
