//! The variants of a course, and which of them a student has really worked on.

use std::sync::OnceLock;

use cnfgrade_grammar::{Grammar, Rule};
use cnfgrade_notation::choose::Chooser;
use cnfgrade_variant::{Ask, Mending, Variant, VariantId, VariantSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::languages::{self, Fingerprint};
use crate::result::FindingKind;
use crate::{Exercise, PrintedInput, RuleDiff};

pub(crate) struct Course<'a> {
    pub(crate) ask: Ask,
    pub(crate) variants: &'a VariantSet,
    pub(crate) chooser: Chooser<'a>,
    sheets: Vec<(&'a Variant, OnceLock<Box<Sheet>>)>,
    by_rules: OnceLock<FxHashMap<u64, Vec<VariantId>>>,
    by_language: OnceLock<FxHashMap<Fingerprint, Vec<VariantId>>>,
}

/// One variant, as it is printed and as its slips may be mended.
pub(crate) struct Sheet {
    pub(crate) id: VariantId,
    pub(crate) exercise: Exercise,
    mendings: Vec<(RuleDiff, Exercise)>,
}

/// An exercise other than the one assigned.
#[derive(Clone, Copy)]
pub(crate) enum Other<'a> {
    Variant(&'a Sheet),
    Mended(&'a RuleDiff, &'a Exercise),
}

impl<'a> Other<'a> {
    pub(crate) fn exercise(self) -> &'a Exercise {
        match self {
            Self::Variant(sheet) => &sheet.exercise,
            Self::Mended(_, exercise) => exercise,
        }
    }

    pub(crate) fn as_input(self) -> PrintedInput {
        match self {
            Self::Variant(sheet) => PrintedInput::Variant(sheet.id.clone()),
            Self::Mended(changes, _) => PrintedInput::MendedSlip(changes.clone()),
        }
    }

    pub(crate) fn as_reason(self) -> FindingKind {
        match self {
            Self::Variant(sheet) => FindingKind::RightForOtherVariant(sheet.id.clone()),
            Self::Mended(changes, _) => FindingKind::RightForMendedSlip(changes.clone()),
        }
    }
}

impl Sheet {
    fn new(ask: Ask, variant: &Variant) -> Self {
        let mended = |(_, mending): (_, &Mending)| {
            let changes =
                RuleDiff { missing: mending.removed.clone(), extra: mending.added.clone() };
            (changes, Exercise::asking(ask, &mending.grammar))
        };
        Self {
            id: variant.id.clone(),
            exercise: Exercise::asking(ask, &variant.grammar),
            mendings: variant.mendings().map(mended).collect(),
        }
    }

    fn mended(&self) -> impl Iterator<Item = Other<'_>> {
        let mendings = self.mendings.iter();
        mendings.map(|(changes, exercise)| Other::Mended(changes, exercise))
    }
}

impl<'a> Course<'a> {
    pub(crate) fn new(ask: Ask, variants: &'a VariantSet) -> Self {
        Self {
            ask,
            variants,
            chooser: Chooser::new(variants.iter().map(|it| (it.id.as_str(), &it.grammar))),
            sheets: variants.iter().map(|variant| (variant, OnceLock::new())).collect(),
            by_rules: OnceLock::new(),
            by_language: OnceLock::new(),
        }
    }

    pub(crate) fn sheet(&self, id: &VariantId) -> Option<&Sheet> {
        Some(self.sheet_at(self.variants.position(id)?))
    }

    pub(crate) fn sheet_at(&self, place: usize) -> &Sheet {
        let (variant, slot) = &self.sheets[place];
        slot.get_or_init(|| Box::new(Sheet::new(self.ask, variant)))
    }

    /// The mending or the other variant that has exactly these rules.
    pub(crate) fn with_rules<'s>(
        &'s self,
        assigned: &'s Sheet,
        printed: &Grammar,
    ) -> Option<Other<'s>> {
        let index = self.by_rules.get_or_init(|| self.index(hash_of_rules));
        let mut others = self.others(assigned, index.get(&hash_of_rules(printed)));
        others.find(|other| other.exercise().grammar().rules() == printed.rules())
    }

    /// The mendings and the other variants that have these short words.
    pub(crate) fn with_words<'s>(
        &'s self,
        assigned: &'s Sheet,
        words: Fingerprint,
    ) -> impl Iterator<Item = Other<'s>> + use<'s, 'a> {
        let index = self.by_language.get_or_init(|| self.index(languages::fingerprint));
        let others = self.others(assigned, index.get(&words));
        others.filter(move |other| {
            matches!(other, Other::Variant(_)) || other.exercise().fingerprint() == words
        })
    }

    fn others<'s>(
        &'s self,
        assigned: &'s Sheet,
        variants: Option<&'s Vec<VariantId>>,
    ) -> impl Iterator<Item = Other<'s>> + use<'s, 'a> {
        let variants = variants.into_iter().flatten().filter(|id| **id != assigned.id);
        let sheets = variants.filter_map(|id| self.sheet(id));
        assigned.mended().chain(sheets.map(Other::Variant))
    }

    fn index<K: std::hash::Hash + Eq>(
        &self,
        key: impl Fn(&Grammar) -> K,
    ) -> FxHashMap<K, Vec<VariantId>> {
        let mut index = FxHashMap::<_, Vec<_>>::default();
        for variant in self.variants.iter() {
            index.entry(key(&variant.grammar)).or_default().push(variant.id.clone());
        }
        index
    }
}

/// The same for the same rules in any order.
fn hash_of_rules(grammar: &Grammar) -> u64 {
    let hash = |rule: &Rule| std::hash::BuildHasher::hash_one(&FxBuildHasher, rule);
    grammar.rules().iter().map(hash).fold(0, u64::wrapping_add)
}
