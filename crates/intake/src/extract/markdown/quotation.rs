//! Lines of a quotation, in which listings and formulas may stand too.

/// Without the `>` of a quotation.
pub(super) fn unquoted(mut text: &str) -> &str {
    while let Some(rest) = text.trim_start_matches(' ').strip_prefix('>') {
        match rest.chars().next() {
            Some(' ') => text = &rest[1..],
            Some('\n') | None => return rest,
            Some(_) => break,
        }
    }
    text
}
