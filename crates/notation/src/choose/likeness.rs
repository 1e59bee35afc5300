//! The one measure of how far a grammar descends from another.
//!
//! A conversion keeps a grammar's longer right sides, if only shortened by nullable symbols or
//! spread over helpers. They are what tells it from another variant, from another lab's grammar
//! and from an example. Sides are compared as they are spelt, so it does not matter how they were
//! cut into symbols.

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, Rule, Symbol, SymbolSet};
use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::weights::{LONGEST_SIDE, MOST_RULES, MOST_SPELLINGS};
use crate::tables::{new_set, set_of};

/// How a later grammar stands to an earlier one. Both shares are from 0 to 1.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Likeness {
    /// The share of the earlier one's right sides that the later keeps. Long ones count most.
    kept: f32,
    /// The share of the later one's right sides that come from the earlier.
    pub(super) inherited: f32,
}

impl Likeness {
    pub(super) fn of(later: &Profile, earlier: &Profile) -> Self {
        let is_in =
            |other: &Profile, all: &[u64]| all.iter().any(|it| other.spellings.contains(it));
        let kept = earlier.sides.iter().map(|side| {
            let share = match () {
                _ if is_in(later, &side.whole) => 1.0,
                _ if is_in(later, &side.shortened) => 0.5,
                _ => 0.0,
            };
            (share, (side.length * side.length) as f32)
        });
        let inherited = later.sides.iter().map(|it| (f32::from(is_in(earlier, &it.whole)), 1.0));
        Self { kept: mean(kept), inherited: mean(inherited) }
    }

    pub(super) fn value(self) -> f32 {
        (self.kept * self.inherited).sqrt()
    }
}

/// The weighted mean, or 1 if there is nothing to weigh.
fn mean(values: impl Iterator<Item = (f32, f32)>) -> f32 {
    let add = |(sum, all): (f32, f32), (value, weight)| (sum + value * weight, all + weight);
    let (sum, all) = values.fold((0.0, 0.0), add);
    if all > 0.0 { sum / all } else { 1.0 }
}

/// A grammar, prepared for comparing.
pub(super) struct Profile {
    /// The distinct right sides of two symbols or more, but for the helpers' own.
    sides: Vec<Side>,
    spellings: FxHashSet<u64>,
    /// The rules as printed. Programs print ε in too many ways, so those rules are left out.
    pub(super) rules: FxHashSet<u64>,
}

struct Side {
    length: usize,
    whole: SmallVec<[u64; 4]>,
    /// Without some of its nullable symbols.
    shortened: Vec<u64>,
}

impl Profile {
    /// Every name that is not `is_given`, the start apart, is taken for a helper.
    pub(super) fn of(grammar: &Grammar, is_given: &dyn Fn(&NonTerminal) -> bool) -> Self {
        let rules = grammar.rules().iter().take(MOST_RULES);
        let mut short = Vec::with_capacity(rules.len());
        short.extend(rules.filter(|rule| rule.right.len() <= LONGEST_SIDE));
        let is_main = |name: &NonTerminal| is_given(name) || name == grammar.start();
        let mut speller = Speller::new(&short, &is_main);
        let nullable = short.iter().any(|rule| rule.is_epsilon()).then(|| grammar.nullable());
        let (mut sides, mut spellings, mut seen) = (Vec::with_capacity(16), new_set(), new_set());
        for rule in short.iter().filter(|rule| !matches!(rule.right[..], [Symbol::Terminal(_)])) {
            let all = speller.side(&rule.right, None);
            let Some(plain) = all.first().filter(|it| it.length > 1) else { continue };
            let mut shortened = Vec::new();
            if nullable.is_some() {
                let all = speller.side(&rule.right, nullable.as_ref());
                shortened.extend(all.iter().filter(|it| it.length > 1).map(|it| it.hash));
            }
            let hashes = || all.iter().map(|it| it.hash);
            hashes().chain(shortened.iter().copied()).for_each(|it| _ = spellings.insert(it));
            if is_main(&rule.left) && seen.insert(plain.hash) {
                let length = plain.length.min(LONGEST_SIDE);
                sides.push(Side { length, whole: hashes().collect(), shortened });
            }
        }
        let printed = short.iter().filter(|rule| !rule.is_epsilon());
        Self { sides, spellings, rules: set_of(printed.map(|rule| key_of(rule))) }
    }

    /// A variant's profile: its useless sides may be there in an answer, and need not be.
    pub(super) fn of_variant(grammar: &Grammar) -> Self {
        Self {
            sides: Self::of(&grammar.trimmed(), &|_| true).sides,
            ..Self::of(grammar, &|_| true)
        }
    }

    /// The share of all their rules that both have.
    pub(super) fn rules_shared(&self, other: &Self) -> f32 {
        let shared = self.rules.iter().filter(|rule| other.rules.contains(rule)).count();
        shared as f32 / (self.rules.len() + other.rules.len() - shared).max(1) as f32
    }
}

/// The hash of some symbols' names, written with nothing between them.
#[derive(Clone, Copy)]
pub(super) struct Spelling {
    hash: u64,
    shift: u64,
    length: usize,
}

impl Spelling {
    const BASE: u64 = 0x9e37_79b9_7f4a_7c15;
    pub(super) const EMPTY: Self = Self { hash: 0, shift: 1, length: 0 };

    pub(super) fn of(name: &str) -> Self {
        let letter = |byte| Self { hash: u64::from(byte), shift: Self::BASE, length: 0 };
        Self { length: 1, ..name.bytes().map(letter).fold(Self::EMPTY, Self::then) }
    }

    pub(super) fn then(self, next: Self) -> Self {
        Self {
            hash: self.hash.wrapping_mul(next.shift).wrapping_add(next.hash),
            shift: self.shift.wrapping_mul(next.shift),
            length: self.length.saturating_add(next.length),
        }
    }

    /// Stands for the rule with this left side and that right side.
    pub(super) fn rule(self, right: Self) -> u64 {
        self.then(Self::of(" ")).then(right).hash
    }
}

fn key_of(rule: &Rule) -> u64 {
    let right = rule.right.iter().map(|symbol| Spelling::of(symbol.name()));
    Spelling::of(rule.left.name()).rule(right.fold(Spelling::EMPTY, Spelling::then))
}

type Spellings = SmallVec<[Spelling; 2]>;

/// Writes helpers out. The first of any list of spellings is the plainest.
struct Speller<'a> {
    names: OrderedMap<&'a NonTerminal, Meaning<'a>>,
    is_main: &'a dyn Fn(&NonTerminal) -> bool,
}

#[derive(Default)]
struct Meaning<'a> {
    rules: SmallVec<[&'a Rule; 4]>,
    /// Empty until they are needed.
    spellings: Spellings,
}

impl<'a> Speller<'a> {
    fn new(all: &[&'a Rule], is_main: &'a dyn Fn(&NonTerminal) -> bool) -> Self {
        let mut names = OrderedMap::<_, Meaning>::with_capacity_and_hasher(14, FxBuildHasher);
        for run in all.chunk_by(|one, next| one.left == next.left) {
            names.entry(&run[0].left).or_default().rules.extend_from_slice(run);
        }
        Self { names, is_main }
    }

    fn side(&mut self, right: &'a [Symbol], may_go: Option<&SymbolSet>) -> Spellings {
        let mut all: Spellings = smallvec![Spelling::EMPTY];
        for symbol in right {
            let place = symbol.nonterminal().and_then(|name| self.spell(name));
            let endings: &[_] = match place {
                Some(place) => &self.names[place].spellings,
                None => &[Spelling::of(symbol.name())],
            };
            let gone = may_go.zip(symbol.nonterminal()).filter(|(set, name)| set.contains(name));
            match (endings, gone.map(|_| Spelling::EMPTY)) {
                (&[only], None) => all.iter_mut().for_each(|start| *start = start.then(only)),
                (_, gone) => {
                    let endings = || endings.iter().copied().chain(gone);
                    let longer = all.iter().flat_map(|start| endings().map(|end| start.then(end)));
                    all = longer.take(MOST_SPELLINGS).collect();
                }
            }
        }
        all
    }

    /// Works out the spellings of a name that has rules, and gives its place.
    ///
    /// A given name with one rule may serve as a helper too, so it stands for both.
    #[inline]
    fn spell(&mut self, name: &'a NonTerminal) -> Option<usize> {
        let (place, _, meaning) = self.names.get_full(&name)?;
        if meaning.spellings.is_empty() {
            self.spell_afresh(name, place);
        }
        Some(place)
    }

    fn spell_afresh(&mut self, name: &'a NonTerminal, place: usize) {
        let own = Spelling::of(name.name());
        // While it is being written out, a name that recurs stands for itself.
        self.names[place].spellings.push(own);
        let rules = std::mem::take(&mut self.names[place].rules);
        let is_main = (self.is_main)(name);
        if is_main && rules.len() > 1 {
            return;
        }
        let mut all = Spellings::new();
        rules.iter().for_each(|rule| all.extend_from_slice(&self.side(&rule.right, None)));
        if is_main {
            // A name whose only rule is ε is plainest when it is left out.
            all.insert(usize::from(all.first().is_some_and(|it| it.length == 0)), own);
        }
        all.truncate(MOST_SPELLINGS);
        self.names[place].spellings = all;
    }
}
