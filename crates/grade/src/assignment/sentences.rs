//! A grammar for a language is often so short that it stands in a sentence.

use std::sync::LazyLock;

use regex::Regex;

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

/// `S => aSb => ab`, which follows many an answer and would read as one more rule.
pub(super) fn is_derivation(line: &str) -> bool {
    line.matches("=>").count() + line.matches('⇒').count() > 1
        && !line.contains([',', ';', '|', '→'])
        && !line.contains("->")
}

pub(super) fn has_arrow(text: &str) -> bool {
    ["->", "→", "⟶", "::=", "=>"].iter().any(|arrow| text.contains(arrow))
}
