//! Bringing a student's grammar into the terms of a right one.

use std::cell::OnceCell;

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, Rule, Symbol};

use super::rename::best_renaming;
use super::unfold::unfold;
use super::{Leeway, Target};
use crate::RuleDiff;

/// Whether to look for other names than the target's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Names {
    AsWritten,
    BestRenaming,
}

/// A student's grammar under the target's names and start, with its helpers written out.
#[derive(Clone, Debug)]
pub(crate) struct Aligned {
    pub(crate) grammar: Grammar,
    /// How it differs from the target.
    pub(crate) diff: RuleDiff,
    /// The rules of the names that the target does not have.
    pub(crate) helper_rules: Vec<Rule>,
    /// Whether a new start stands above the old one.
    pub(crate) has_new_start: bool,
    /// Each name of the student's that was changed, and the name it has here.
    pub(crate) renaming: OrderedMap<NonTerminal, NonTerminal>,
    /// The alignment under the student's own names, if this one has others.
    pub(crate) as_written: Option<Box<Self>>,
}

impl Aligned {
    /// Whether each helper has one rule, as it does when it is made after `epsilon` and `unit`.
    pub(crate) fn has_plain_helpers(&self) -> bool {
        let mut neighbours = self.helper_rules.windows(2);
        neighbours.all(|pair| pair[0].left != pair[1].left)
            && !self.helper_rules.iter().any(Rule::is_epsilon)
    }

    /// This alignment, or the one under the student's own names unless this is clearly better.
    /// Some renaming always brings a wrong grammar a little nearer.
    pub(crate) fn likeliest(&self) -> &Self {
        let is_likelier = |written: &&Self| {
            let (ours, theirs) = (&self.diff, &written.diff);
            2 * ours.len() > theirs.len() && 2 * ours.extra.len() >= theirs.extra.len()
        };
        self.as_written.as_deref().filter(is_likelier).unwrap_or(self)
    }

    /// The student's name for a name of the target.
    pub(crate) fn student_name<'a>(&'a self, name: &'a NonTerminal) -> Option<&'a NonTerminal> {
        match self.renaming.iter().find(|(_, here)| *here == name) {
            Some((written, _)) => Some(written),
            None => (!self.renaming.contains_key(name)).then_some(name),
        }
    }
}

/// Aligns `actual` with the target, under the names that make them differ least.
pub(crate) fn align(target: &Target, actual: &Grammar, leeway: Leeway, names: Names) -> Aligned {
    let as_written = align_as_named(target, actual, leeway);
    if names == Names::AsWritten || !may_be_renamed(target, actual, &as_written) {
        return as_written;
    }
    let renaming = best_renaming(target, actual);
    if renaming.is_empty() {
        return as_written;
    }
    let renamed = actual.renamed(|name| renaming.get(name).unwrap_or(name).clone());
    let mut aligned = align_as_named(target, &renamed, leeway);
    if aligned.diff.len() >= as_written.diff.len() {
        return as_written;
    }
    aligned.renaming = renaming;
    aligned.as_written = Some(Box::new(as_written));
    aligned
}

/// Whether `actual` is the target, rule for rule, under other names.
pub(crate) fn is_renamed_copy(target: &Target, actual: &Grammar) -> bool {
    let is_exact = || {
        let renaming = best_renaming(target, actual);
        let renamed = actual.renamed(|name| renaming.get(name).unwrap_or(name).clone());
        renamed.rules() == target.grammar.rules()
    };
    // No renaming is found for useless symbols, so under new names the rules' outlines must do.
    let has_new_names = || actual.start() != target.grammar.start();
    actual.rules().len() == target.grammar.rules().len()
        && (has_new_names() && has_same_outlines(actual, &target.grammar) || is_exact())
}

/// Whether the right sides are the same but for their non-terminals, so that no step lies between.
pub(crate) fn has_same_outlines(one: &Grammar, other: &Grammar) -> bool {
    let outlines = |grammar: &Grammar| {
        let outline =
            |rule: &Rule| rule.right.iter().map(|it| it.terminal().cloned()).collect::<Vec<_>>();
        let mut all: Vec<_> = grammar.rules().iter().map(outline).collect();
        all.sort();
        all
    };
    one.rules().len() == other.rules().len() && outlines(one) == outlines(other)
}

/// Other names show as many missing rules, with other rules or false helpers in their place.
fn may_be_renamed(target: &Target, actual: &Grammar, as_written: &Aligned) -> bool {
    let diff = &as_written.diff;
    let has_same_start = actual.start() == target.grammar.start();
    if diff.is_empty() || target.is_close(diff) && (has_same_start || as_written.has_new_start) {
        return false;
    }
    if as_written.has_plain_helpers() {
        let has_other_rules = !as_written.grammar.rules().is_subset(target.grammar.rules());
        return !has_same_start || has_other_rules && !diff.missing.is_empty();
    }
    // Splitting first gives many extra rules, but leaves most of the expected ones to every name.
    let has_rules =
        |name: &NonTerminal| as_written.grammar.rules().iter().any(|rule| rule.left == *name);
    let mut lacking = diff.missing.iter().map(|rule| &rule.left);
    2 * diff.missing.len() > target.needed || !lacking.all(has_rules)
}

fn align_as_named(target: &Target, actual: &Grammar, leeway: Leeway) -> Aligned {
    let helpers = helpers(target, actual);
    let new_helpers = helpers.iter().filter(|(name, _)| !target.knows(name));
    let mut helper_rules = Vec::with_capacity(helpers.len());
    helper_rules.extend(new_helpers.flat_map(|(_, rules)| rules).map(|&rule| rule.clone()));
    if helper_rules.is_empty() {
        helper_rules.extend(helpers.values().flatten().map(|&rule| rule.clone()));
    }
    let folded = fold_start(target, unfold(actual, &helpers));
    let mut diff = target.diff(&folded.grammar, leeway);
    diff.missing.extend(folded.of_start.missing);
    diff.extra.extend(folded.of_start.extra);
    Aligned {
        grammar: folded.grammar,
        diff,
        helper_rules,
        has_new_start: folded.has_new_start,
        renaming: OrderedMap::default(),
        as_written: None,
    }
}

/// The new names, and the names of useless symbols that have come back with another rule.
fn helpers<'a>(target: &Target, actual: &'a Grammar) -> OrderedMap<&'a NonTerminal, Vec<&'a Rule>> {
    let mut helpers = OrderedMap::<_, Vec<_>>::default();
    for rule in actual.rules() {
        let left = &rule.left;
        if !target.is_useful(left) && left != actual.start() && left != target.grammar.start() {
            if helpers.is_empty() {
                helpers.reserve(14);
            }
            helpers.entry(left).or_insert_with(|| Vec::with_capacity(1)).push(rule);
        }
    }
    let has_new_name = helpers.keys().any(|name| !target.knows(name));
    let productive = OnceCell::new();
    helpers.retain(|name, rules| match rules.as_slice() {
        _ if !target.knows(name) => true,
        [only] if is_only_rule(target, only) => false,
        [only] => {
            let is_new_rule = !target.grammar.rules().contains(*only);
            let is_used = || actual.is_on_right_side(name);
            let may_be_helper = if is_new_rule {
                has_new_name || is_used()
            } else {
                is_used() && (has_new_name || actual.is_cnf())
            };
            // A symbol that derives nothing still has its own rule, however that is split.
            let is_dead = || !productive.get_or_init(|| actual.productive()).contains(name);
            has_helper_shape(only) && may_be_helper && !is_dead()
        }
        _ => false,
    });
    helpers
}

fn is_only_rule(target: &Target, rule: &Rule) -> bool {
    let rules = target.grammar.rules();
    rules.contains(rule) && rules.iter().filter(|it| it.left == rule.left).count() == 1
}

fn has_helper_shape(rule: &Rule) -> bool {
    matches!(rule.right.as_slice(), [Symbol::Terminal(_)] | [_, _, ..])
}

struct Folded {
    grammar: Grammar,
    has_new_start: bool,
    /// How the rules of a new start differ from those of the old one.
    of_start: RuleDiff,
}

/// Takes away a new start, be it `S0 -> S` or a copy of the rules of `S`.
fn fold_start(target: &Target, grammar: Grammar) -> Folded {
    let (old, new) = (target.grammar.start(), grammar.start().clone());
    let mut folded = Folded { grammar, has_new_start: false, of_start: RuleDiff::default() };
    let grammar = &folded.grammar;
    if new == *old {
        return folded;
    }
    let old_is_used = grammar.is_on_right_side(old);
    let new_is_used = grammar.is_on_right_side(&new);
    if new_is_used && (old_is_used || target.is_useful(&new)) {
        folded.grammar = folded.grammar.with_start(old.clone());
        return folded;
    }
    folded.has_new_start = grammar.rules().iter().any(|rule| rule.left == *old);
    if old_is_used {
        folded.of_start = copy_diff(target, grammar, &new);
        let without_new = grammar.filtered(|rule| rule.left != new);
        folded.grammar = without_new.with_start(old.clone());
    } else {
        let without_old = grammar.filtered(|rule| rule.left != *old);
        folded.grammar = without_old.renamed(|name| if *name == new { old } else { name }.clone());
    }
    folded
}

/// The right rules of the old start that the new one lacks, and the wrong ones that only it has.
fn copy_diff(target: &Target, grammar: &Grammar, new: &NonTerminal) -> RuleDiff {
    let old = target.grammar.start();
    let moved = |rule: &Rule, left: &NonTerminal| Rule::new(left.clone(), rule.right.clone());
    let groups = grammar.by_left();
    let of = |left| groups.get(left).into_iter().flatten().copied();
    let is_linked = of(new).any(|rule| rule.unit_target() == Some(old));
    let copied = of(old).filter(|rule| {
        let is_right = target.grammar.rules().contains(*rule) && target.needs(rule);
        !is_linked && is_right && !rule.is_epsilon() && rule.unit_target() != Some(old)
    });
    let missing = copied.map(|rule| moved(rule, new));
    let extra = of(new).filter(|rule| {
        let original = moved(rule, old);
        !rule.is_epsilon()
            && rule.unit_target() != Some(old)
            && !grammar.rules().contains(&original)
            && !target.grammar.rules().contains(&original)
    });
    RuleDiff {
        missing: missing.filter(|rule| !grammar.rules().contains(rule)).collect(),
        extra: extra.cloned().collect(),
    }
}
