//! Arrows, accents, and what word processors make of typed characters.

use unicode_normalization::UnicodeNormalization;

use super::once;

/// The arrows that are seldom anything but a rule's.
pub(super) const ARROWS: [&str; 6] = ["->", "→", "⟶", "=>", "⇒", "::="];

pub(super) fn has_arrow(text: &str) -> bool {
    // Each arrow has one of these bytes.
    text.bytes().any(|byte| matches!(byte, b'>' | b'=' | 0xE2))
        && ARROWS.iter().any(|arrow| text.contains(arrow))
}

pub(super) fn ends_with_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.trim_end().ends_with(arrow))
}

/// Whether a name and an arrow come first.
pub(super) fn starts_rule(text: &str) -> bool {
    has_arrow(text) && once!(r"^\s*(\S+|<[^<>]+>)\s*(-+>|→|⟶|=>|⇒|::=)").is_match(text)
}

/// The text that was typed or meant.
///
/// Word turns `-->` into a Wingdings arrow and curls quotes, the Symbol font has its own codes, and
/// formulas have italic letters of their own.
pub(super) fn typed(text: &str) -> String {
    let typed = |c| match c {
        '\u{F0E0}' | '\u{F0E8}' | '\u{F0F0}' | '\u{F0AE}' | '\u{1F86A}' | '\u{1F87A}' => Some('→'),
        '\u{F0DE}' => Some('⇒'),
        '\u{F065}' => Some('ε'),
        '\u{F06C}' => Some('λ'),
        '\u{F07C}' | '∣' => Some('|'),
        // The Symbol font has these where ASCII has them.
        '\u{F020}' | '\u{F028}'..='\u{F039}' | '\u{F03D}' | '\u{F07B}' | '\u{F07D}' => {
            char::from_u32(c as u32 & 0xFF)
        }
        '\u{F0B7}' | '\u{F0A7}' => Some('•'),
        '‘' | '’' | '′' => Some('\''),
        '“' | '”' => Some('"'),
        '−' => Some('-'),
        '\u{1D400}'..='\u{1D7FF}' | 'ℎ' => [c].into_iter().nfkc().next(),
        '\u{2061}'..='\u{2064}' | '\u{200B}' => None,
        _ => Some(c),
    };
    text.chars().filter_map(typed).collect()
}

/// The combining form of a sign that is set over a letter.
pub(super) fn accent(sign: char) -> Option<char> {
    Some(match sign {
        '¯' | 'ˉ' | '‾' | '―' | '\u{305}' => '\u{304}',
        'ˆ' | '^' => '\u{302}',
        '˜' | '~' => '\u{303}',
        '˙' => '\u{307}',
        '¨' => '\u{308}',
        '´' => '\u{301}',
        '˘' => '\u{306}',
        'ˇ' => '\u{30C}',
        '\u{300}'..='\u{36F}' | '\u{20D7}' => sign,
        _ => return None,
    })
}
