//! Keeps the search for closing marks linear in the size of the text.

/// How many bytes may still be searched for the ends of spans, which may never come.
pub(super) struct Lookahead(usize);

impl Lookahead {
    pub(super) fn new(source: &str) -> Self {
        Self(8 * source.len() + (1 << 20))
    }

    pub(super) fn find(&mut self, text: &str, end: &str) -> Option<usize> {
        let found = text[..text.floor_char_boundary(self.0)].find(end);
        self.0 = self.0.saturating_sub(found.unwrap_or(text.len()));
        found
    }
}
