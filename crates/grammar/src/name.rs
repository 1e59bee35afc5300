//! The text of a symbol. Rules are hashed, compared and copied all the time, so a short name is
//! one machine word.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The most bytes of a short name.
const SHORT: usize = 7;

#[derive(Clone)]
pub(crate) struct Name {
    /// The first bytes, padded with zeros, and last the length or, for a long name, 255.
    head: [u8; SHORT + 1],
    /// The whole text, if it is not short. `Arc<str>` would be twice as wide.
    long: Option<Arc<String>>,
}

impl Name {
    #[inline]
    pub(crate) fn new(text: &str) -> Self {
        let bytes = text.bytes().take(SHORT).rev().fold(0, |all, byte| all << 8 | u64::from(byte));
        let long = (text.len() > SHORT).then(|| Arc::new(text.to_owned()));
        let length = if long.is_some() { 255 } else { text.len() as u64 };
        Self { head: (bytes | length << (8 * SHORT)).to_le_bytes(), long }
    }

    #[inline]
    #[allow(unsafe_code, reason = "checking the bytes at each use slows the reader")]
    pub(crate) fn as_str(&self) -> &str {
        match &self.long {
            Some(text) => text,
            // SAFETY: without `long`, `new` has copied a whole `str` of this length to `head`.
            None => unsafe { str::from_utf8_unchecked(&self.head[..self.head[SHORT].into()]) },
        }
    }
}

impl PartialEq for Name {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.head == other.head && (self.long.is_none() || self.long == other.long)
    }
}

impl Eq for Name {}

impl Hash for Name {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.long {
            Some(text) => text.hash(state),
            None => state.write_u64(u64::from_le_bytes(self.head)),
        }
    }
}

/// The order of the texts.
impl Ord for Name {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let head = |name: &Self| u64::from_be_bytes(name.head);
        head(self).cmp(&head(other)).then_with(|| self.long.cmp(&other.long))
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
