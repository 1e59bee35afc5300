//! A right grammar, and the rules in which another differs from it.

use std::sync::OnceLock;

use cnfgrade_convert::Step;
use cnfgrade_grammar::{Grammar, NonTerminal, Rule};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::unfold::Expansions;
use super::{is_loop, mentions};
use crate::RuleDiff;
use crate::step_set::Steps;

/// How freely useless rules may differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leeway {
    /// A useless symbol may go with all its rules. One that stays must have the right ones.
    WholeSymbols,
    /// Useless rules do not count.
    AnyUselessRule,
}

/// A grammar that answers are compared with.
pub(crate) struct Target {
    pub(crate) grammar: Grammar,
    /// Each name, and whether it is useful.
    names: FxHashMap<NonTerminal, bool>,
    /// How many rules no right answer can do without.
    pub(crate) needed: usize,
    inlined: OnceLock<Inlined>,
    needless: OnceLock<Vec<(usize, Steps)>>,
}

/// The target with its names of one rule written out.
struct Inlined {
    expansions: Expansions,
    rules: FxHashSet<Rule>,
    /// The grammar that has no more of those names.
    grammar: Grammar,
}

impl Inlined {
    fn rule(&self, rule: &Rule) -> Rule {
        Rule::new(rule.left.clone(), self.expansions.first_form(&rule.right))
    }
}

impl Target {
    pub(crate) fn new(grammar: Grammar) -> Self {
        let (mut names, mut needed) = (FxHashMap::with_capacity_and_hasher(14, FxBuildHasher), 0);
        names.insert(grammar.start().clone(), false);
        for (rule, is_useful) in grammar.rules().iter().zip(grammar.useful_rules()) {
            needed += usize::from(is_useful && !is_loop(rule));
            *names.entry(rule.left.clone()).or_default() |= is_useful;
            // The names in a useful rule have useful rules of their own.
            for name in rule.nonterminals().filter(|_| !is_useful) {
                names.entry(name.clone()).or_default();
            }
        }
        Self { names, needed, inlined: OnceLock::new(), needless: OnceLock::new(), grammar }
    }

    pub(crate) fn knows(&self, name: &NonTerminal) -> bool {
        self.names.contains_key(name)
    }

    pub(crate) fn is_useful(&self, name: &NonTerminal) -> bool {
        self.names.get(name) == Some(&true)
    }

    /// The rules that may be dropped, each with the steps of which any one would drop it.
    pub(crate) fn needless(&self) -> impl Iterator<Item = (&Rule, Steps)> {
        let needless = self.needless.get_or_init(|| {
            let (accessible, productive) = (self.grammar.accessible(), self.grammar.productive());
            let steps = |rule: &Rule| {
                let is_dead = !rule.nonterminals().all(|name| productive.contains(name));
                match (!accessible.contains(&rule.left), is_dead) {
                    _ if is_loop(rule) => Steps::of(Step::Unit),
                    (true, false) => Steps::of(Step::Inaccessible),
                    (false, true) => Steps::of(Step::Nonproductive),
                    _ => Steps::CLEANUP,
                }
            };
            let rules = self.grammar.rules().iter().enumerate();
            let rules = rules.filter(|(_, rule)| is_loop(rule) || !self.needs(rule));
            rules.map(|(place, rule)| (place, steps(rule))).collect()
        });
        needless.iter().map(|&(place, steps)| (&self.grammar.rules()[place], steps))
    }

    /// What its names of one rule stand for, and the grammar with them written out.
    pub(super) fn without_single_rules(&self) -> (&Expansions, &Grammar) {
        (&self.inlined().expansions, &self.inlined().grammar)
    }

    fn inlined(&self) -> &Inlined {
        self.inlined.get_or_init(|| {
            let expansions = Expansions::of_single_rules(&self.grammar);
            let grammar = expansions.apply(&self.grammar);
            let mut inlined = Inlined { expansions, grammar, rules: FxHashSet::default() };
            inlined.rules = self.grammar.rules().iter().map(|rule| inlined.rule(rule)).collect();
            inlined
        })
    }

    /// Whether some derivation of a word uses this rule of the target.
    pub(crate) fn needs(&self, rule: &Rule) -> bool {
        mentions(rule).all(|name| self.is_useful(name))
    }

    /// Whether so few rules differ that the two are plainly the same work.
    pub(crate) fn is_near(&self, diff: &RuleDiff) -> bool {
        2 * diff.missing.len() <= self.needed && 2 * diff.extra.len() <= self.needed.max(2)
    }

    /// Whether so few rules differ that one slip may be the cause.
    pub(crate) fn is_close(&self, diff: &RuleDiff) -> bool {
        4 * diff.len() <= self.needed.max(4)
    }

    /// How `actual`, which has the target's names and start and no helpers, differs from it.
    pub(crate) fn diff(&self, actual: &Grammar, leeway: Leeway) -> RuleDiff {
        let expected = self.grammar.rules();
        let (mut diff, mut is_there) = (RuleDiff::default(), vec![false; expected.len()]);
        for rule in actual.rules() {
            match expected.get_index_of(rule) {
                Some(place) => is_there[place] = true,
                None if self.may_add(rule, actual) => {}
                None => diff.extra.push(rule.clone()),
            }
        }
        let missing = expected.iter().zip(is_there).filter(|(_, is_there)| !is_there);
        let missing = missing.filter(|(rule, _)| !self.may_lack(rule, actual, leeway));
        diff.missing.extend(missing.map(|(rule, _)| rule.clone()));
        if !diff.extra.is_empty() {
            self.excuse_substitutions(&mut diff, actual);
        }
        if !diff.extra.is_empty() && leeway == Leeway::AnyUselessRule {
            self.excuse_dead_rules(&mut diff, actual);
        }
        diff
    }

    fn may_lack(&self, rule: &Rule, actual: &Grammar, leeway: Leeway) -> bool {
        if is_loop(rule) || rule.is_epsilon() && rule.left == *self.grammar.start() {
            return true;
        }
        let has_rules = |grammar: &Grammar, name: &NonTerminal| {
            grammar.rules().iter().any(|other| other.left == *name)
        };
        let is_gone = |name: &NonTerminal| {
            !has_rules(actual, name)
                && (has_rules(&self.grammar, name) || !actual.is_on_right_side(name))
        };
        mentions(rule).any(|name| {
            !self.is_useful(name) && (leeway == Leeway::AnyUselessRule || is_gone(name))
        })
    }

    fn may_add(&self, rule: &Rule, actual: &Grammar) -> bool {
        let start = self.grammar.start();
        is_loop(rule) || rule.is_epsilon() && rule.left == *start && !actual.is_on_right_side(start)
    }

    /// A name of one rule means that rule: with `C -> B A`, `A -> b C` is `A -> b B A`.
    fn excuse_substitutions(&self, diff: &mut RuleDiff, actual: &Grammar) {
        let inlined = self.inlined();
        if inlined.expansions.is_empty() {
            return;
        }
        let mut substituted = FxHashSet::default();
        diff.extra.retain(|rule| {
            let plain = inlined.rule(rule);
            // A name that is useless in the target has to bring its rule along.
            let is_defined = |name: &NonTerminal| {
                let mut rules = actual.rules().iter();
                self.is_useful(name) || rules.any(|other| other.left == *name)
            };
            let is_right = inlined.rules.contains(&plain) && rule.nonterminals().all(is_defined);
            if is_right {
                substituted.insert(plain);
            }
            !is_right
        });
        if substituted.is_empty() {
            return;
        }
        diff.missing.retain(|rule| {
            let is_substituted_away =
                inlined.expansions.has(&rule.left) && !actual.is_on_right_side(&rule.left);
            !is_substituted_away && !substituted.contains(&inlined.rule(rule))
        });
    }

    /// Methods differ in the rules that they leave to useless symbols.
    fn excuse_dead_rules(&self, diff: &mut RuleDiff, actual: &Grammar) {
        let is_useless = |name: &NonTerminal| self.knows(name) && !self.is_useful(name);
        let may_be_dead = |rule: &Rule| !self.knows(&rule.left) || mentions(rule).any(is_useless);
        if diff.extra.iter().any(may_be_dead) {
            let live = actual.trimmed();
            let is_dead = |rule: &Rule| may_be_dead(rule) && !live.rules().contains(rule);
            diff.extra.retain(|rule| !is_dead(rule));
        }
    }
}
