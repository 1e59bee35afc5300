//! Whether a grammar is a variant's, or comes from it.
//!
//! Rules are compared as they are spelt, so that it does not matter how a right side was cut into
//! symbols. A conversion keeps a variant's longer right sides, if only spread over helpers, and
//! they are what tells it from another variant, from another lab's grammar and from an example.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol};
use cnfgrade_notation::Line;
use cnfgrade_variant::{Variant, VariantId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The share of a variant's right sides that work on it can be relied on to keep.
pub(super) const KIN: f32 = 0.5;
/// A printed input with a rule or two miscopied is still this like the variant.
pub(super) const MISCOPY: f32 = 0.7;

/// A file with the inputs of this many variants is the sheet, and points to none of them.
pub(super) const SHEET: usize = 6;

/// What marks one variant out.
pub(super) struct Traits {
    pub(super) id: VariantId,
    pub(super) grammar: Grammar,
    rules: FxHashSet<String>,
    /// For each useful right side of two symbols or more: its length, and how it may be spelt.
    sides: Vec<(usize, Vec<String>)>,
    /// The right sides of two symbols or more, as a program has them in quotes. The longest is last.
    literals: Vec<String>,
}

/// The rules of a grammar that a student printed.
pub(super) struct Sides {
    rules: FxHashSet<String>,
    /// The right sides, with helpers written out in every way.
    spellings: FxHashSet<String>,
}

impl Traits {
    pub(super) fn new(variant: &Variant) -> Self {
        let grammar = &variant.grammar;
        let (nullable, useful) = (grammar.nullable(), grammar.trimmed());
        let side = |rule: &Rule| {
            let stays =
                |symbol: &&Symbol| symbol.nonterminal().is_none_or(|n| !nullable.contains(n));
            let is_only_empty = |name: &NonTerminal| {
                useful.rules().iter().all(|r| r.left != *name || r.is_epsilon())
            };
            let is_real = |symbol: &&Symbol| !symbol.nonterminal().is_some_and(is_only_empty);
            let mut spellings = vec![spelt(&rule.right), spelt(rule.right.iter().filter(is_real))];
            let shortest = rule.right.iter().filter(stays).count();
            if shortest >= 3 {
                spellings.push(spelt(rule.right.iter().filter(stays)));
            }
            let length = rule.right.iter().filter(is_real).count();
            (length >= 2).then_some((length, spellings))
        };
        let mut sides: Vec<_> = useful.rules().iter().filter_map(side).collect();
        sides.sort();
        sides.dedup();
        let long = grammar.rules().iter().filter(|rule| rule.right.len() > 1);
        let mut literals: Vec<_> = long.map(|rule| spelt(&rule.right)).collect();
        literals.sort_by_key(String::len);
        Self {
            id: variant.id.clone(),
            grammar: grammar.clone(),
            rules: rule_texts(grammar),
            sides,
            literals,
        }
    }

    /// From 0 to 1, how nearly these are the variant's own rules. ε rules are left aside, since
    /// programs print them in ways that cannot all be read without the variant.
    pub(super) fn sameness(&self, printed: &Sides) -> f32 {
        let shared = self.rules.iter().filter(|rule| printed.rules.contains(*rule)).count();
        shared as f32 / (self.rules.len() + printed.rules.len() - shared).max(1) as f32
    }

    /// From 0 to 1, how much of the variant is in these rules. Long right sides count most.
    pub(super) fn kinship(&self, printed: &Sides) -> f32 {
        self.share_kept(printed, |length| length * length)
    }

    /// The same, with every right side counting alike.
    pub(super) fn breadth(&self, printed: &Sides) -> f32 {
        self.share_kept(printed, |_| 1)
    }

    fn share_kept(&self, printed: &Sides, weight: fn(usize) -> usize) -> f32 {
        let (mut kept, mut all) = (0, 0);
        for (length, spellings) in &self.sides {
            all += weight(*length);
            if spellings.iter().any(|text| printed.spellings.contains(text)) {
                kept += weight(*length);
            }
        }
        kept as f32 / all.max(1) as f32
    }
}

/// The variants whose longer right sides are all words of this source code, each with its line.
pub(super) fn inputs_in_code<'a>(all: &'a [Traits], code: &str) -> Vec<(&'a Traits, Line)> {
    let words: FxHashSet<_> = code.split(|c: char| !c.is_alphanumeric()).collect();
    let found = |traits: &'a Traits| {
        let longest = traits.literals.last().filter(|longest| longest.len() > 2)?;
        traits.literals.iter().all(|side| words.contains(side.as_str())).then_some(())?;
        let line = code.lines().position(|line| line.contains(longest))?;
        Some((traits, Line(line as u32 + 1)))
    };
    let found: Vec<_> = all.iter().filter_map(found).collect();
    if found.len() < SHEET { found } else { Vec::new() }
}

/// Bounds on the work for one grammar, far above what a variant's conversion needs.
const MOST_RULES: usize = 400;
const MOST_SPELLINGS: usize = 64;
const LONGEST_SPELLING: usize = 24;
const DEEPEST_HELPER: usize = 7;

impl Sides {
    pub(super) fn of(grammar: &Grammar) -> Self {
        let rules = || {
            grammar
                .rules()
                .iter()
                .take(MOST_RULES)
                .filter(|rule| rule.right.len() <= LONGEST_SPELLING)
        };
        let mut only_rule = FxHashMap::<_, Option<&Rule>>::default();
        for rule in rules() {
            only_rule.entry(&rule.left).and_modify(|only| *only = None).or_insert(Some(rule));
        }
        let helpers: Vec<_> = rules().filter(|rule| only_rule[&rule.left].is_some()).collect();
        let mut meanings = FxHashMap::default();
        for _ in 0..DEEPEST_HELPER {
            let meaning = |rule: &&'_ Rule| (rule.left.clone(), spellings(rule, &meanings));
            let deeper: FxHashMap<_, _> = helpers.iter().map(meaning).collect();
            if deeper == meanings {
                break;
            }
            meanings = deeper;
        }
        let spellings = rules().flat_map(|rule| spellings(rule, &meanings)).collect();
        Self { rules: rule_texts(grammar), spellings }
    }
}

/// A non-terminal with one rule may be a helper or one of the variant's own, so both are tried.
fn spellings(rule: &Rule, meanings: &FxHashMap<NonTerminal, Vec<String>>) -> Vec<String> {
    let mut all = vec![String::new()];
    for symbol in &rule.right {
        let meant = symbol.nonterminal().and_then(|name| meanings.get(name));
        let meant = meant.into_iter().flatten().map(String::as_str);
        // A helper's own name is of no use, and the variants' names are short.
        let own =
            Some(symbol.name()).filter(|name| name.len() == 1 || meant.clone().next().is_none());
        let endings = meant.clone().chain(own);
        let longer =
            all.iter().flat_map(|start| endings.clone().map(move |end| format!("{start}{end}")));
        all = longer.take(MOST_SPELLINGS).filter(|text| text.len() <= LONGEST_SPELLING).collect();
    }
    all
}

fn spelt<'a>(symbols: impl IntoIterator<Item = &'a Symbol>) -> String {
    symbols.into_iter().map(Symbol::name).collect()
}

fn rule_texts(grammar: &Grammar) -> FxHashSet<String> {
    let rules = grammar.rules().iter().take(MOST_RULES).filter(|rule| !rule.is_epsilon());
    rules.map(|rule| format!("{} {}", rule.left, spelt(&rule.right))).collect()
}
