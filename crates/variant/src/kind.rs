//! Which of an instructor's files a text is.

/// What a text is meant to be, whatever its file is called. It may still have errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    /// TOML with `[[problems]]`.
    Assignment,
    /// TOML with `[grammar]`.
    Variant,
    /// TOML with neither.
    OtherToml,
    /// A grammar in some other notation, if anything.
    Plain,
}

impl FileKind {
    /// The kind of a text, by how its lines begin.
    pub fn of(text: &str) -> Self {
        let begins = |heads: &[&str]| {
            text.lines().any(|line| {
                let marks =
                    || line.bytes().filter(u8::is_ascii_graphic).map(|it| it.to_ascii_lowercase());
                heads.iter().any(|head| marks().take(head.len()).eq(head.bytes()))
            })
        };
        if begins(&["[[problem", "problems=["]) {
            Self::Assignment
        } else if begins(&["[grammar]", "grammar.rules=", "grammar={rules=", "grammar={start="]) {
            Self::Variant
        } else if begins(&["format=1", "[problem", "rules=["]) {
            Self::OtherToml
        } else {
            Self::Plain
        }
    }
}
