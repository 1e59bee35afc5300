//! The course's variants, with what is worked out about them at first need.

use std::sync::OnceLock;

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Terminal};
use rustc_hash::{FxHashMap, FxHashSet};

use super::likeness::{Likeness, Profile};
use super::weights::MOST_STAGES;
use crate::Stage;

pub(super) struct Variants<'a> {
    list: Vec<(&'a str, &'a Grammar, OnceLock<Box<Given>>)>,
    index: OnceLock<Index>,
}

/// What one variant gives.
pub(super) struct Given {
    pub(super) profile: Profile,
    pub(super) names: FxHashSet<NonTerminal>,
    pub(super) letters: FxHashSet<Terminal>,
}

/// What all the variants give.
#[derive(Default)]
pub(super) struct Index {
    /// The variants that have each rule.
    pub(super) by_rule: FxHashMap<u64, Vec<usize>>,
    pub(super) names: FxHashSet<String>,
    /// The characters of all names and terminals.
    pub(super) characters: FxHashSet<char>,
    /// The bytes of the longest right side, with nothing between its symbols.
    pub(super) longest: usize,
}

impl<'a> Variants<'a> {
    pub(super) fn new(all: impl IntoIterator<Item = (&'a str, &'a Grammar)>) -> Self {
        let list = all.into_iter().map(|(id, grammar)| (id, grammar, OnceLock::new())).collect();
        Self { list, index: OnceLock::new() }
    }

    pub(super) fn grammar(&self, variant: usize) -> &'a Grammar {
        self.list[variant].1
    }

    pub(super) fn given(&self, variant: usize) -> &Given {
        let (_, grammar, given) = &self.list[variant];
        given.get_or_init(|| {
            Box::new(Given {
                profile: Profile::of_variant(grammar),
                names: grammar.nonterminals().into_iter().cloned().collect(),
                letters: grammar.terminals().into_iter().cloned().collect(),
            })
        })
    }

    pub(super) fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let mut index = Index::default();
            for variant in 0..self.list.len() {
                let Given { profile, names, letters } = self.given(variant);
                profile
                    .rules
                    .iter()
                    .for_each(|&it| index.by_rule.entry(it).or_default().push(variant));
                let bytes = |rule: &Rule| rule.right.iter().map(|it| it.name().len()).sum();
                let sides = self.grammar(variant).rules().iter().map(bytes);
                index.longest = sides.fold(index.longest, usize::max);
                index.names.extend(names.iter().map(|name| name.name().to_owned()));
                index.characters.extend(letters.iter().flat_map(|letter| letter.name().chars()));
            }
            index.characters.extend(index.names.iter().flat_map(|name| name.chars()));
            index
        })
    }

    /// Whether a student who writes `id` means this variant. Leading zeros do not count.
    pub(super) fn is_called(&self, variant: usize, id: &str) -> bool {
        self.list[variant]
            .0
            .trim_start_matches('0')
            .eq_ignore_ascii_case(id.trim_start_matches('0'))
    }

    pub(super) fn called(&self, id: &str) -> Option<usize> {
        (0..self.list.len()).find(|&variant| self.is_called(variant, id))
    }

    /// Whether some variant has just these rules.
    pub(super) fn has_copy_of(&self, printed: &Profile) -> bool {
        let holders = printed.rules.iter().next().and_then(|rule| self.index().by_rule.get(rule));
        holders.into_iter().flatten().any(|&it| self.given(it).profile.rules == printed.rules)
    }

    /// For each variant, the likeness of the stage that is most like it.
    pub(super) fn likeness_to_each(&self, stages: &[Stage]) -> Vec<f32> {
        let is_given = |name: &NonTerminal| self.index().names.contains(name.name());
        let stages = stages.iter().rev().take(MOST_STAGES);
        let profiles: Vec<_> = stages.map(|stage| Profile::of(&stage.grammar, &is_given)).collect();
        let best = |variant| {
            let all =
                profiles.iter().map(|it| Likeness::of(it, &self.given(variant).profile).value());
            all.fold(0.0, f32::max)
        };
        (0..self.list.len()).map(best).collect()
    }
}
