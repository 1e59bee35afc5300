//! Names that Windows wrote in its local DOS code page, which a zip does not record.

use std::borrow::Cow;

use encoding_rs::IBM866;

/// Whether the names that are not UTF-8 are Cyrillic. Otherwise they are in code page 437.
///
/// Every letter of a Russian word is past ASCII, while an accented letter stands among plain ones.
pub(super) fn is_cp866(names: impl Iterator<Item = Vec<u8>>) -> bool {
    let mut balance = 0_i64;
    for name in names.filter(|name| str::from_utf8(name).is_err()) {
        for pair in name.windows(2) {
            match pair.iter().filter(|byte| !byte.is_ascii()).count() {
                2 => balance += 1,
                1 if pair.iter().any(u8::is_ascii_alphabetic) => balance -= 1,
                _ => {}
            }
        }
    }
    balance > 0
}

pub(super) fn cp866(name: &[u8]) -> Cow<'_, str> {
    IBM866.decode_without_bom_handling(name).0
}

/// Gives a part of a name the letters that the whole `name` has in `cp437`.
pub(super) fn respelled(part: &str, name: &[u8], cp437: &str) -> String {
    if part.chars().all(|c| cp437.contains(c) || c.is_ascii()) {
        return part.to_owned();
    }
    let cp866 = cp866(name);
    let letter = |c| cp866.chars().zip(cp437.chars()).find(|pair| pair.0 == c).map_or(c, |p| p.1);
    part.chars().map(letter).collect()
}
