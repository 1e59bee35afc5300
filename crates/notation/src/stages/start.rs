//! Finds each block's start: the declared one, a fresh one, the usual one, or the first left side.

use std::cell::LazyCell;

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, OrderedSet, Symbol};
use rustc_hash::FxHashSet;

use super::declared::declared_starts;
use super::{Block, Text};
use crate::StartSource;
use crate::structure::{Kind, Purpose};
use crate::tables::{new_set, set_of};

pub(super) fn usual_start(variant: Option<&Grammar>) -> NonTerminal {
    variant.map_or_else(|| NonTerminal::new("S"), |variant| variant.start().clone())
}

/// Whether this is a name such as `S0`, `S'`, `S1` or `START`.
pub(super) fn resembles_start(name: &NonTerminal, usual: &NonTerminal) -> bool {
    let is_numbered = |rest: &str| rest.trim_start_matches('_').parse::<u8>().is_ok();
    is_named_start(name, usual) || name.name().strip_prefix(usual.name()).is_some_and(is_numbered)
}

/// Whether this is a name that only a new start is given.
fn is_named_start(name: &NonTerminal, usual: &NonTerminal) -> bool {
    let rest = name.name().strip_prefix(usual.name()).or(name.name().strip_prefix('S'));
    let rest = rest.map(|rest| rest.replace(['_', '{', '}'], "").to_lowercase());
    let marks = ["0", "₀", "'", "''", "*", "new", "prime", "0sigma"];
    name != usual
        && (rest.is_some_and(|rest| marks.contains(&rest.as_str()))
            || name.name().len() > 4 && name.name().to_lowercase().contains("start"))
}

pub(super) struct Starts<'a> {
    variant: Option<&'a Grammar>,
    given: OrderedSet<&'a NonTerminal>,
    usual: NonTerminal,
    /// A grammar file that quotes its terminals, as NLTK does, begins with its start.
    is_nltk: bool,
    /// For each block, the start declared with it.
    declared: Vec<Option<NonTerminal>>,
    /// For each block, the last start declared above it.
    inherited: Vec<Option<NonTerminal>>,
    /// The names that some block rewrites to the usual start alone.
    above_usual: FxHashSet<NonTerminal>,
}

impl<'a> Starts<'a> {
    pub(super) fn new(text: &Text<'a>, blocks: &[Block]) -> Self {
        let variant = text.reader.variant;
        let usual = usual_start(variant);
        let declared = declared_starts(text, blocks);
        let inherited = declared.iter().scan(None, |last, own| {
            *last = own.clone().or(last.take());
            Some(last.clone())
        });
        let rules = blocks.iter().flat_map(|block| &block.reading.rules).map(|read| &read.rule);
        let above = rules.filter(|rule| rule.unit_target() == Some(&usual));
        Self {
            variant,
            given: variant.map(Grammar::nonterminals).unwrap_or_default(),
            above_usual: above.map(|rule| rule.left.clone()).collect(),
            is_nltk: text.document.purpose == Purpose::Grammar && quotes_terminals(text),
            inherited: inherited.collect(),
            declared,
            usual,
        }
    }

    pub(super) fn usual(&self) -> &NonTerminal {
        &self.usual
    }

    /// The start, how it was found, and another symbol that could be meant.
    pub(super) fn of(
        &self,
        index: usize,
        block: &Block,
    ) -> (NonTerminal, StartSource, Option<NonTerminal>) {
        let sides = Sides::of(block);
        let has_rules = |name: &&NonTerminal| sides.rights.contains_key(*name);
        let (fresh, suspect) = self.fresh(&sides);
        let usual = Some(&self.usual).filter(has_rules);
        if let Some(declared) = &self.declared[index] {
            // A program may print the old start after it has added a new one.
            let rival = if has_rules(&declared) {
                fresh.filter(|_| *declared == self.usual)
            } else {
                fresh.or(usual)
            };
            return (declared.clone(), StartSource::Declared, rival.cloned());
        }
        let inherited =
            self.inherited[index].as_ref().filter(|name| has_rules(name) && **name != self.usual);
        let first = sides.rights.keys().next().copied();
        let letter_s = NonTerminal::new("S");
        let (start, source, rival) = match (fresh, inherited, usual, first) {
            (Some(fresh), ..) => (fresh, StartSource::Fresh, None),
            (_, Some(inherited), ..) => (inherited, StartSource::Declared, None),
            (.., Some(usual), Some(first)) if self.is_nltk && sides.reaches(first, usual) => {
                (first, StartSource::FirstLeftSide, None)
            }
            (.., Some(usual), _) => (usual, StartSource::Usual, suspect),
            _ if has_rules(&&letter_s) && !self.given.contains(&&letter_s) => {
                (&letter_s, StartSource::Usual, None)
            }
            (.., Some(first)) if !self.has_lost_start(first, &sides) => {
                let root = sides
                    .rights
                    .iter()
                    .find(|(left, rights)| !sides.used.contains(*left) && rights.len() > 1);
                let is_below = sides.used.contains(first) && self.variant.is_some();
                (
                    first,
                    StartSource::FirstLeftSide,
                    root.map(|(left, _)| *left).filter(|_| is_below),
                )
            }
            _ => (&self.usual, StartSource::Usual, first),
        };
        (start.clone(), source, rival.cloned())
    }

    /// Whether the variant's names are there and its start is not, as against all renamed.
    fn has_lost_start(&self, first: &NonTerminal, sides: &Sides<'_>) -> bool {
        let is_used = sides.used.contains(&self.usual);
        let is_helper = sides.rights[first].len() == 1
            && sides.rights.keys().any(|left| self.given.contains(left));
        self.variant.is_some() && (is_used || is_helper || self.given.contains(first))
    }

    /// A new symbol that stands above the usual start, and failing that one that might.
    fn fresh<'s>(&self, sides: &Sides<'s>) -> (Option<&'s NonTerminal>, Option<&'s NonTerminal>) {
        // Most grammars have no symbol that could be one.
        let usual = LazyCell::new(|| {
            let rights = sides.rights.get(&self.usual).into_iter().flatten();
            set_of(rights.filter(|right| !right.is_empty()))
        });
        let helpers_resemble =
            LazyCell::new(|| sides.used.iter().any(|name| resembles_start(name, &self.usual)));
        let mut suspect = None;
        for (place, (&left, rights)) in sides.rights.iter().enumerate() {
            if sides.used.contains(left) || self.given.contains(left) || *left == self.usual {
                continue;
            }
            let own = set_of(rights.iter().filter(|right| !right.is_empty()));
            let shared = own.intersection(&usual).count();
            let resembles = resembles_start(left, &self.usual);
            let is_copy = own == *usual && (usual.len() > 1 || rights.len() > own.len());
            let may_be_new =
                self.variant.is_some() || resembles || (place == 0 && !usual.is_empty());
            let is_named = is_named_start(left, &self.usual)
                && (shared > 0 || !*helpers_resemble)
                && (self.variant.is_some() || !usual.is_empty());
            let is_successor = self.variant.is_some()
                && usual.is_empty()
                && !sides.used.contains(&self.usual)
                && own.len() > 1;
            if is_named
                || is_successor
                || (may_be_new && (is_copy || self.above_usual.contains(left)))
            {
                return (Some(left), None);
            }
            if may_be_new
                && (shared * 2 > usual.len() || (resembles && !*helpers_resemble))
                && rights.len() > 1
            {
                suspect.get_or_insert(left);
            }
        }
        (None, suspect)
    }
}

struct Sides<'a> {
    rights: OrderedMap<&'a NonTerminal, Vec<&'a [Symbol]>>,
    used: FxHashSet<&'a NonTerminal>,
}

impl<'a> Sides<'a> {
    fn of(block: &'a Block) -> Self {
        let rights = OrderedMap::with_capacity_and_hasher(block.entries.len(), Default::default());
        let mut sides = Self { rights, used: new_set() };
        for run in block.reading.rules.chunk_by(|one, next| one.rule.left == next.rule.left) {
            let rights: &mut Vec<_> = sides.rights.entry(&run[0].rule.left).or_default();
            rights.extend(run.iter().map(|read| read.rule.right.as_slice()));
            let used = run.iter().flat_map(|read| read.rule.nonterminals());
            used.for_each(|name| _ = sides.used.insert(name));
        }
        sides
    }

    fn reaches(&self, from: &NonTerminal, to: &NonTerminal) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![from]);
        while let Some(name) = pending.pop() {
            let used = self.rights.get(name).into_iter().flatten().copied().flatten();
            pending.extend(used.filter_map(Symbol::nonterminal).filter(|name| seen.insert(*name)));
        }
        from != to && seen.contains(to)
    }
}

fn quotes_terminals(text: &Text<'_>) -> bool {
    let tokens = &text.document.tokens;
    let kinds = || text.entries.iter().flat_map(|it| it.right.clone()).map(|it| tokens.kind(it));
    kinds().any(|kind| kind == Kind::Quoted)
        && kinds().all(|kind| !matches!(kind, Kind::Open | Kind::Comma))
        && text.entries.iter().all(|entry| !entry.group.is_data)
}
