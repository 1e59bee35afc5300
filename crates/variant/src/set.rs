//! The variants of one course, and the built-in 32.

use std::sync::OnceLock;

use crate::{Variant, VariantId};

/// The files of `variants/`, each after a line `#### <id>`. `cargo xtask bundle` writes it.
const BUNDLE: &str = include_str!("builtin.txt");

/// Variants with distinct ids, in the order of their ids.
#[derive(Clone, Debug)]
pub struct VariantSet {
    entries: Vec<Entry>,
}

#[derive(Clone, Debug)]
struct Entry {
    id: VariantId,
    /// What `variant` is parsed from at first use, unless it was given.
    bundled: &'static str,
    variant: OnceLock<Box<Variant>>,
}

impl Entry {
    fn of(variant: Variant) -> Self {
        Self { id: variant.id.clone(), bundled: "", variant: Box::new(variant).into() }
    }

    fn variant(&self) -> &Variant {
        let parse = || Variant::from_toml(self.bundled).expect("a test reads every built-in file");
        self.variant.get_or_init(|| Box::new(parse()))
    }
}

/// Two variants of a set have the same id.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("two variants have the id `{0}`; give each its own")]
pub struct DuplicateId(pub VariantId);

/// A set has no variant with this id.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no variant `{}`; choose one of {choices}, or name a set with --variants", id.as_str().escape_debug())]
#[non_exhaustive]
pub struct UnknownVariant {
    /// The id.
    pub id: VariantId,
    choices: String,
}

impl VariantSet {
    /// The 32 variants of the Technical University of Moldova's lab. Each is parsed at first use.
    pub fn builtin() -> Self {
        let files = BUNDLE.split("\n#### ").skip(1);
        let entry =
            |(id, bundled)| Entry { id: VariantId::new(id), bundled, variant: OnceLock::new() };
        let entries = files.filter_map(|file| file.split_once('\n')).map(entry);
        let entries = entries.collect();
        Self { entries }
    }

    /// The set of these variants.
    pub fn new(variants: impl IntoIterator<Item = Variant>) -> Result<Self, DuplicateId> {
        let mut entries: Vec<_> = variants.into_iter().map(Entry::of).collect();
        entries.sort_by(|a, b| a.id.cmp(&b.id));
        match entries.windows(2).find(|pair| pair[0].id == pair[1].id) {
            Some(pair) => Err(DuplicateId(pair[0].id.clone())),
            None => Ok(Self { entries }),
        }
    }

    pub(crate) fn of_one(variant: Variant) -> Self {
        Self { entries: vec![Entry::of(variant)] }
    }

    /// The set that has no variant.
    pub const fn none() -> Self {
        Self { entries: Vec::new() }
    }

    /// The variant with this id.
    pub fn get(&self, id: &VariantId) -> Option<&Variant> {
        Some(self.entries[self.position(id)?].variant())
    }

    /// The variant with this id, or an error that says which ids there are.
    pub fn find(&self, id: &VariantId) -> Result<&Variant, UnknownVariant> {
        self.get(id).ok_or_else(|| {
            let mut ids: Vec<_> = self.ids().map(VariantId::as_str).collect();
            if ids.len() > 8 {
                ids.splice(3..ids.len() - 1, ["…"]);
            }
            UnknownVariant { id: id.clone(), choices: ids.join(", ") }
        })
    }

    /// The place of this id in [`VariantSet::ids`] and [`VariantSet::iter`]. Parses nothing.
    pub fn position(&self, id: &VariantId) -> Option<usize> {
        self.entries.binary_search_by(|entry| entry.id.cmp(id)).ok()
    }

    /// The ids. Parses nothing.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = &VariantId> {
        self.entries.iter().map(|entry| &entry.id)
    }

    /// The variants.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Variant> {
        self.entries.iter().map(Entry::variant)
    }

    /// The number of variants.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no variants.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }
}
