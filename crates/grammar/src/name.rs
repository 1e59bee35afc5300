//! The text of a symbol. Rules are hashed, compared and copied all the time, so a name is one
//! machine word: its text if that is short, and else its key in a table of long names.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{PoisonError, RwLock};

use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The most bytes of a short name.
const SHORT: usize = 7;
/// Set in each long name, where a short one has its length.
const LONG: u64 = 1 << 63;

/// The text of each long name, which is kept until the process ends.
static TEXTS: RwLock<FxHashMap<u64, &str>> = RwLock::new(FxHashMap::with_hasher(FxBuildHasher));

/// A short name is its bytes, padded with zeros, and last its length.
#[derive(Clone, Eq)]
#[repr(align(8))]
pub(crate) struct Name([u8; SHORT + 1]);

impl Name {
    #[inline]
    pub(crate) fn new(text: &str) -> Self {
        let word = match *text.as_bytes() {
            [only] => u64::from(only) | 1 << (8 * SHORT),
            _ if text.len() > SHORT => key_of(text),
            _ => {
                let bytes = text.bytes().rev().fold(0, |all, byte| all << 8 | u64::from(byte));
                bytes | (text.len() as u64) << (8 * SHORT)
            }
        };
        Self(word.to_le_bytes())
    }

    #[inline]
    fn word(&self) -> u64 {
        u64::from_le_bytes(self.0)
    }

    #[inline]
    #[allow(unsafe_code, reason = "checking the bytes at each use slows the reader")]
    pub(crate) fn as_str(&self) -> &str {
        match self.0.get(..self.0[SHORT].into()) {
            // SAFETY: `new` has copied a whole `str` of this length there.
            Some(bytes) => unsafe { str::from_utf8_unchecked(bytes) },
            None => text_of(self.word()).unwrap_or_default(),
        }
    }
}

/// The text's hash, so that it does not depend on which thread came first. If another text has
/// that, it is the next free number.
#[cold]
fn key_of(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(text.as_bytes());
    let mut key = hasher.finish() | LONG;
    let keep = |key| {
        let mut texts = TEXTS.write().unwrap_or_else(PoisonError::into_inner);
        *texts.entry(key).or_insert_with(|| text.to_owned().leak())
    };
    while text_of(key).unwrap_or_else(|| keep(key)) != text {
        key = key.wrapping_add(1) | LONG;
    }
    key
}

#[cold]
fn text_of(key: u64) -> Option<&'static str> {
    TEXTS.read().unwrap_or_else(PoisonError::into_inner).get(&key).copied()
}

impl PartialEq for Name {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.word() == other.word()
    }
}

impl Hash for Name {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.word());
    }
}

/// The order of the texts.
impl Ord for Name {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.word() | other.word()) & LONG != 0 {
            true => self.as_str().cmp(other.as_str()),
            false => self.word().swap_bytes().cmp(&other.word().swap_bytes()),
        }
    }
}

impl PartialOrd for Name {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl Serialize for Name {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(|text| Self::new(&text))
    }
}

#[cfg(test)]
mod tests {
    use super::Name;

    #[test]
    fn names_keep_the_text_and_the_order_of_strings() {
        let texts = "|\0|a|a\0|ab|b|X123456|X123456\0|X1234567|X1234568|X12345ε|X123456ε|εεεε|ε";
        for one in texts.split('|') {
            assert_eq!(Name::new(one).as_str(), one);
            for other in texts.split('|') {
                assert_eq!(Name::new(one).cmp(&Name::new(other)), one.cmp(other));
                assert_eq!(Name::new(one) == Name::new(other), one == other);
            }
        }
    }
}
