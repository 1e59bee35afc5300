//! What a comparison looks at.

/// How deep to compare, and what counts as a difference.
///
/// The default goes as deep as the budget allows, tries a proof, and is exact about ε.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// The length up to which words are compared, or `None` for as far as a fixed budget allows.
    pub max_length: Option<usize>,
    /// Whether to try to prove the languages equal.
    pub proof: bool,
    /// When ε is a difference.
    pub empty_word: EmptyWord,
    /// How much work goes into a pair that resists both proof and disproof.
    pub budget: Budget,
}

/// A fixed amount of work. It does not limit a requested length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Budget {
    /// Some milliseconds, for one comparison among many.
    #[default]
    Small,
    /// Some tenths of a second, for a comparison that someone waits for.
    Large,
}

/// When the empty word is a difference.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EmptyWord {
    /// Whenever only one side has it.
    #[default]
    Exact,
    /// Only when it is extra.
    MayBeMissing,
    /// Never.
    Ignored,
}

impl Default for Options {
    fn default() -> Self {
        Self { max_length: None, proof: true, empty_word: EmptyWord::Exact, budget: Budget::Small }
    }
}

impl Options {
    /// Compares words up to this length, and tries no proof.
    pub fn up_to(max_length: usize) -> Self {
        Self { max_length: Some(max_length), proof: false, ..Self::default() }
    }

    /// The same options with another rule for ε.
    pub fn with_empty_word(self, empty_word: EmptyWord) -> Self {
        Self { empty_word, ..self }
    }
}
