//! The mistakes of the last step.
//!
//! Students name, share and nest helpers as they please, so no list of faulty results could hold
//! them all. Each mistake is recognised by undoing it and finding the right rules again.

use cnfgrade_convert::Mistake;
use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol};

use crate::rules::{Aligned, Leeway, NameSet, Names, Target, align, is_loop};

/// Matching two right sides takes time exponential in their length.
const MAX_LENGTH: usize = 10;
/// More differing rules than this are not one mistake's doing.
const MAX_RULES: usize = 200;
/// The most helpers that are tried for the one with a typo.
const MAX_HELPERS: usize = 48;

/// The mistakes that show in the shape of the finished grammar, whose rules are otherwise near
/// the target's.
pub(crate) fn of_shape(target: &Target, finished: &Grammar) -> Vec<Mistake> {
    let groups = finished.by_left();
    let helper_rule = |name: &NonTerminal| match groups.get(name)?.as_slice() {
        [only] if !target.is_useful(name) && !target.grammar.rules().contains(*only) => Some(*only),
        _ => None,
    };
    // A program that replaces every terminal may replace the one in `T -> a` too.
    let is_letter = |name: &NonTerminal| {
        helper_rule(name).is_some_and(|it| is_lone_terminal(it) || is_loop(it))
    };
    let is_pair = |name: &NonTerminal| helper_rule(name).is_some_and(|rule| rule.right.len() > 1);
    let rules = || finished.rules().iter();
    let mut long_rules = rules().filter(|rule| rule.right.len() > 2).peekable();
    let has_long_rule = long_rules.peek().is_some();
    let has_mixed_pair = rules().any(|rule| rule.right.len() == 2 && rule.terminals().count() > 0);
    let replaces_lone = rules().filter_map(Rule::unit_target).any(is_letter)
        && rules().all(|rule| !is_lone_terminal(rule) || is_letter(&rule.left));
    let is_split = |rule: &Rule| {
        rule.nonterminals().any(is_pair)
            || is_pair(&rule.left) && finished.is_on_right_side(&rule.left)
    };
    named([
        (Mistake::TerminalLeftInPair, has_mixed_pair && !has_long_rule),
        (Mistake::LoneTerminalReplaced, replaces_lone),
        (Mistake::SplitOnlyOnce, has_long_rule && long_rules.all(is_split)),
    ])
}

/// The mistakes with helpers that account for every rule in which the grammar differs.
pub(crate) fn of_helpers(target: &Target, aligned: &Aligned) -> Vec<Mistake> {
    let diff = &aligned.diff;
    // Under other names, or where long rules were split first, a helper is not known for one.
    let knows_helpers = aligned.renaming.is_empty() && aligned.has_plain_helpers();
    if !knows_helpers || diff.missing.is_empty() || diff.extra.is_empty() || diff.len() > MAX_RULES
    {
        return Vec::new();
    }
    let written = Written { target, aligned };
    if written.lacks_helper_rules() {
        return vec![Mistake::HelperRulesMissing];
    }
    let lenders = written.lenders();
    // One symbol that has `-> a` and stands for `a` could be either mistake.
    let may_be_reused = lenders.as_ref().is_none_or(|lenders| lenders.len() == 1);
    named([
        (Mistake::HelperNameInUse, may_be_reused && written.reuses_names()),
        (Mistake::HelperHasOtherRules, lenders.is_some()),
    ])
}

/// Whether one helper's rule, mistyped or left out, accounts for every rule that differs.
pub(crate) fn is_one_helper_off(target: &Target, written: &Grammar) -> bool {
    let of_helpers = written.rules().iter().filter(|rule| !target.is_useful(&rule.left));
    let mut suspects = [None].into_iter().chain(of_helpers.map(Some)).take(MAX_HELPERS);
    // Only a name that is left without rules can stand for what is missing.
    let has_open = |it: &Grammar| it.undefined().iter().any(|name| !target.is_useful(name));
    let is_open_already = has_open(written);
    let is_only_rule =
        |own: &Rule| written.rules().iter().all(|it| it.left != own.left || it == own);
    suspects.any(|suspect| {
        if !is_open_already && !suspect.is_some_and(is_only_rule) {
            return false;
        }
        let rest = match suspect {
            Some(suspect) => written.filtered(|rule| rule != suspect),
            None => written.clone(),
        };
        if !has_open(&rest) {
            return false;
        }
        let aligned = align(target, &rest, Leeway::AnyUselessRule, Names::AsWritten);
        let written = Written { target, aligned: &aligned };
        let is_open = |name: &NonTerminal| !target.is_useful(name) && !written.is_defined(name);
        let stands_for = |meant: &[Symbol]| {
            written.is_explained_by(&|name, part| part == meant && is_open(name))
        };
        let first = aligned.diff.missing.first().filter(|_| aligned.diff.len() <= MAX_RULES);
        first.is_some_and(|rule| proper_parts(&rule.right).any(stands_for))
    })
}

fn named<const N: usize>(tests: [(Mistake, bool); N]) -> Vec<Mistake> {
    let passed = tests.into_iter().filter(|(_, holds)| *holds);
    passed.map(|(mistake, _)| mistake).collect()
}

fn is_lone_terminal(rule: &Rule) -> bool {
    matches!(rule.right.as_slice(), [Symbol::Terminal(_)])
}

/// Whether a name stands for these symbols.
type Meaning<'a> = &'a dyn Fn(&NonTerminal, &[Symbol]) -> bool;

/// Whether `form` is `wanted`, with some parts of it replaced by names that stand for them.
fn covers(form: &[Symbol], wanted: &[Symbol], means: Meaning) -> bool {
    let Some((first, rest)) = form.split_first() else {
        return wanted.is_empty();
    };
    if form.len() > wanted.len() || wanted.len() > MAX_LENGTH {
        return false;
    }
    (1..=wanted.len() - rest.len()).any(|length| {
        let (part, later) = wanted.split_at(length);
        let is_same = matches!(part, [only] if only == first);
        (is_same || first.nonterminal().is_some_and(|name| means(name, part)))
            && covers(rest, later, means)
    })
}

struct Written<'a> {
    target: &'a Target,
    aligned: &'a Aligned,
}

impl Written<'_> {
    fn is_defined(&self, name: &NonTerminal) -> bool {
        let mut rules = self.aligned.grammar.rules().iter();
        rules.any(|rule| rule.left == *name)
    }

    /// Whether the rule is one of the target's, written with names that have this meaning.
    fn rewrites_a_rule(&self, rule: &Rule, means: Meaning) -> bool {
        let mut expected = self.target.grammar.rules().iter();
        expected.any(|it| it.left == rule.left && covers(&rule.right, &it.right, means))
    }

    /// Whether every missing rule is there, written with names that have this meaning.
    fn rewrites_missing_rules(&self, means: Meaning) -> bool {
        let is_rewritten = |missing: &Rule, rule: &Rule| {
            rule.left == missing.left && covers(&rule.right, &missing.right, means)
        };
        let (diff, rules) = (&self.aligned.diff, self.aligned.grammar.rules());
        let mut missing = diff.missing.iter();
        missing.all(|it| rules.iter().any(|rule| is_rewritten(it, rule)))
    }

    fn is_explained_by(&self, means: Meaning) -> bool {
        let mut extra = self.aligned.diff.extra.iter();
        extra.all(|rule| self.rewrites_a_rule(rule, means)) && self.rewrites_missing_rules(means)
    }

    /// No helper for a terminal has its rule, or none for a pair has.
    fn lacks_helper_rules(&self) -> bool {
        let printed = &self.aligned.helper_rules;
        let prints_letters = printed.iter().any(is_lone_terminal);
        let prints_pairs = printed.iter().any(|rule| rule.right.len() > 1);
        self.is_explained_by(&|name, part| {
            let is_unprinted = match part {
                [only] => only.terminal().is_some() && !prints_letters,
                _ => !prints_pairs,
            };
            is_unprinted && !self.target.is_useful(name) && !self.is_defined(name)
        })
    }

    /// The symbols that stand for a terminal which is one of their rules, if that explains all.
    fn lenders(&self) -> Option<NameSet> {
        let lends = |name: &NonTerminal, part: &[Symbol]| {
            let rule = Rule::new(name.clone(), part);
            let rules = self.target.grammar.rules();
            let has_other_rules = || rules.iter().any(|it| it.left == *name && *it != rule);
            is_lone_terminal(&rule) && rules.contains(&rule) && has_other_rules()
        };
        if !self.is_explained_by(&lends) {
            return None;
        }
        let is_needed = |name: &NonTerminal| {
            !self.is_explained_by(&|other, part| other != name && lends(other, part))
        };
        let names = self.target.grammar.by_left().into_keys();
        Some(names.filter(|name| is_needed(name)).cloned().collect())
    }

    /// Some of the target's symbols have a helper's rule beside their own.
    fn reuses_names(&self) -> bool {
        let means = |name: &NonTerminal, part: &[Symbol]| self.derives(name, part, MAX_LENGTH);
        let diff = &self.aligned.diff;
        let defines_helper = |rule: &Rule| {
            let mut parts = diff.missing.iter().flat_map(|it| proper_parts(&it.right));
            self.target.knows(&rule.left) && parts.any(|part| covers(&rule.right, part, &means))
        };
        let is_explained = |rule| self.rewrites_a_rule(rule, &means) || defines_helper(rule);
        diff.extra.iter().all(is_explained) && self.rewrites_missing_rules(&means)
    }

    /// Whether one of the target's names derives these symbols by a rule that it always had, or
    /// by extra rules alone.
    fn derives(&self, name: &NonTerminal, part: &[Symbol], depth: usize) -> bool {
        let direct = Rule::new(name.clone(), part);
        if !self.target.knows(name) || direct.unit_target().is_some() || depth == 0 {
            return false;
        }
        let deeper = |name: &NonTerminal, part: &[Symbol]| self.derives(name, part, depth / 2);
        let mut extra = self.aligned.diff.extra.iter();
        self.aligned.grammar.rules().contains(&direct)
            || extra.any(|it| {
                it.left == *name && it.right.len() > 1 && covers(&it.right, part, &deeper)
            })
    }
}

fn proper_parts(right: &[Symbol]) -> impl Iterator<Item = &[Symbol]> {
    (1..right.len().min(MAX_LENGTH)).flat_map(|length| right.windows(length))
}
