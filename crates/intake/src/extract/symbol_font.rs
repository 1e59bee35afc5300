//! What word processors make of typed characters.

/// The character that was typed or meant.
///
/// Word turns `-->` into a Wingdings arrow and curls quotes, and the Symbol font has its own codes.
pub(super) fn typed(c: char) -> char {
    match c {
        '\u{F0E0}' | '\u{F0E8}' | '\u{F0F0}' | '\u{F0AE}' | '\u{1F86A}' | '\u{1F87A}' => '→',
        '\u{F0DE}' => '⇒',
        '\u{F065}' => 'ε',
        '\u{F06C}' => 'λ',
        '\u{F07C}' => '|',
        '\u{F020}' => ' ',
        '\u{F0B7}' | '\u{F0A7}' => '•',
        '‘' | '’' | '′' => '\'',
        '“' | '”' => '"',
        '−' => '-',
        _ => c,
    }
}
