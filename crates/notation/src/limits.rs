//! How much the reader takes. Each limit is far above any real input, and is checked first.

/// The largest answer, in bytes of text.
pub const MAX_ANSWER_BYTES: usize = 4 << 20;
/// The largest grammar file, in bytes of text.
pub const MAX_GRAMMAR_BYTES: usize = 64 << 20;
/// The deepest nesting of brackets.
pub(crate) const MAX_NESTING: usize = 200;

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub(crate) bytes: usize,
    /// Rules in the whole text, as its arrows and separators count them.
    pub(crate) rules: usize,
    /// Bytes in all right sides together.
    pub(crate) right_sides: usize,
    /// Words, signs and line ends, less the middle of long stretches of plain words.
    pub(crate) tokens: usize,
}

pub(crate) const ANSWER: Limits =
    Limits { bytes: MAX_ANSWER_BYTES, rules: 50_000, right_sides: 256 << 10, tokens: 500_000 };
pub(crate) const GRAMMAR: Limits = Limits {
    bytes: MAX_GRAMMAR_BYTES,
    rules: 5_000_000,
    right_sides: MAX_GRAMMAR_BYTES,
    tokens: usize::MAX,
};
