//! An unknown sign or word must not pass for a symbol. These are the symbols that may be one.

use std::cell::OnceCell;

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal};
use rustc_hash::{FxHashMap, FxHashSet};

use super::MOST;
use crate::stages::split::has_normal_shape;
use crate::stages::start::resembles_start;
use crate::stages::{Candidate, Text};
use crate::symbols::Reader;
use crate::tables::{new_map, set_of};
use crate::{Leftover, Line, StartSource};

/// How many rules or names are searched for each odd name, which keeps the work linear.
const SEARCHED: usize = 512;

/// What the variant and the whole text know of names.
pub(super) struct Census<'t, 'a> {
    reader: &'t Reader<'a>,
    printed: &'t [Candidate],
    declared: FxHashSet<&'a str>,
    /// In how many grammars of the text each is a left side or a terminal.
    grammars: OnceCell<FxHashMap<&'t str, usize>>,
}

impl<'t, 'a> Census<'t, 'a> {
    pub(super) fn new(text: &'t Text<'a>, printed: &'t [Candidate]) -> Self {
        let declared = text.document.declarations().flat_map(|it| &it.names).map(String::as_str);
        let declared = declared.collect();
        Self { reader: &text.reader, printed, declared, grammars: OnceCell::new() }
    }

    fn count_grammars(&self) -> FxHashMap<&'t str, usize> {
        let mut grammars = new_map();
        for candidate in self.printed {
            let names =
                |rule: &'t Rule| rule.terminals().map(Terminal::name).chain([rule.left.name()]);
            let names = set_of(candidate.grammar().rules().iter().flat_map(names));
            names.into_iter().for_each(|name| *grammars.entry(name).or_default() += 1);
        }
        grammars
    }

    /// The symbols of a grammar that nothing vouches for.
    pub(super) fn strangers(&self, candidate: &Candidate) -> Vec<Leftover> {
        let Some(variant) = self.reader.variant else {
            return Vec::new();
        };
        let grammar = candidate.grammar();
        if self.has_only_usual_symbols(grammar) {
            return Vec::new();
        }
        let names = Names::of(grammar);
        let (mut found, mut lefts) = (Vec::new(), FxHashSet::default());
        for (rule, &line) in grammar.rules().iter().zip(&candidate.stage.rule_lines) {
            if found.len() >= MOST {
                break;
            }
            let mut flag = |name: &str| found.push(Leftover::new(name, line));
            if !names.used.contains_key(&rule.left)
                && lefts.insert(&rule.left)
                && !self.is_unused_name(rule, candidate, &names)
            {
                flag(rule.left.name());
            }
            for symbol in &rule.right {
                let is_sound = match symbol {
                    Symbol::Terminal(letter) => {
                        self.is_vouched_for(letter.name(), 1) || is_typo(rule, &names, variant)
                    }
                    Symbol::NonTerminal(name) => {
                        names.defined.contains_key(name)
                            || self.is_undefined_name(name, rule, &names)
                    }
                };
                if !is_sound {
                    flag(symbol.name());
                }
            }
        }
        found.extend(odd_start(grammar, &names, variant, *candidate.stage.lines.start()));
        found
    }

    /// Whether all names have rules, all letters are the variant's, and no new name is unused.
    fn has_only_usual_symbols(&self, grammar: &Grammar) -> bool {
        let (rules, mut last) = (grammar.rules(), None);
        let lefts = rules.iter().map(|rule| &rule.left);
        let mut lefts = lefts.filter(|&left| last.replace(left) != Some(left));
        rules.len() <= SEARCHED
            && grammar.undefined().is_empty()
            && rules.iter().flat_map(Rule::terminals).all(|it| self.reader.is_given(it.name()))
            && lefts.all(|it| self.reader.is_given(it.name()) || grammar.is_on_right_side(it))
    }

    /// Whether it is stated, or more than `own` grammars of the text have it.
    fn is_vouched_for(&self, name: &str, own: usize) -> bool {
        let grammars = || self.grammars.get_or_init(|| self.count_grammars());
        self.reader.is_given(name)
            || self.declared.contains(name)
            || grammars().get(name).is_some_and(|&count| count > own)
    }

    /// Whether a left side that no rule uses is a name, as against another one with a mark on it.
    fn is_unused_name(&self, rule: &Rule, candidate: &Candidate, names: &Names<'_>) -> bool {
        let (name, grammar) = (rule.left.name(), candidate.grammar());
        if self.is_vouched_for(name, 1) {
            return true;
        }
        let is_start = rule.left == *grammar.start();
        if !is_start && (is_capital(name) || names.has_shape(&shape(name))) {
            return true;
        }
        // A new start leads to the old one, or has its rules.
        let old =
            self.reader.variant.map(Grammar::start).filter(|old| names.defined.contains_key(old));
        let is_above = |old: &NonTerminal| {
            let mut own = grammar.rules().iter().take(SEARCHED).filter(|it| it.left == rule.left);
            own.any(|it| {
                it.unit_target() == Some(old)
                    || grammar.rules().contains(&Rule::new(old.clone(), it.right.clone()))
            })
        };
        let is_declared = candidate.stage.start_source == StartSource::Declared;
        let is_marked =
            |it: &&NonTerminal| !names.defined.contains_key(*it) && name.contains(it.name());
        if names.used.keys().take(SEARCHED).any(is_marked) {
            return is_start && is_declared;
        }
        let may_be_start = |old| is_start || resembles_start(&rule.left, old);
        (is_start && is_declared) || old.map_or(is_start, |old| may_be_start(old) && is_above(old))
    }

    /// Whether a symbol with no rules is a name, as against a word or a name with a mark on it.
    fn is_undefined_name(&self, name: &NonTerminal, rule: &Rule, names: &Names<'_>) -> bool {
        let (uses, name) = (names.used[name], name.name());
        // Another case of a helper's name is a doubt, with both readings.
        let is_respelt =
            name.len() > 1 && names.defined.contains_key(&NonTerminal::new(name.to_uppercase()));
        if self.is_vouched_for(name, 0) || is_respelt {
            return true;
        }
        // `X` or `X1` may be what a line break left of `X12`.
        if names.has_prefix(name) && (is_capital(name) || uses == 1) {
            return false;
        }
        if is_capital(name) {
            let is_known =
                |it: &NonTerminal| self.is_vouched_for(it.name(), 0) || names.used[it] > 1;
            return has_normal_shape(rule) && rule.nonterminals().any(is_known);
        }
        let shape = shape(name);
        let is_helper =
            || matches!(&*shape, "A0" | "A_0" | "A_a") && !self.is_vouched_for(&name[..1], 0);
        names.has_shape(&shape) || is_helper()
    }
}

struct Names<'a> {
    /// Each left side, with how many rules it has.
    defined: FxHashMap<&'a NonTerminal, usize>,
    /// Each name on a right side, with how often it is there.
    used: FxHashMap<&'a NonTerminal, usize>,
    /// How the left sides begin.
    prefixes: OnceCell<FxHashSet<&'a str>>,
    /// The shapes of the names that are both.
    shapes: OnceCell<FxHashSet<String>>,
}

impl<'a> Names<'a> {
    fn of(grammar: &'a Grammar) -> Self {
        let (mut defined, mut used) = (new_map(), new_map());
        for rule in grammar.rules() {
            *defined.entry(&rule.left).or_default() += 1;
            rule.nonterminals().for_each(|name| *used.entry(name).or_default() += 1);
        }
        Self { defined, used, prefixes: OnceCell::new(), shapes: OnceCell::new() }
    }

    fn has_prefix(&self, prefix: &str) -> bool {
        let beginnings = |name: &'a str| (1..name.len().min(8)).filter_map(|end| name.get(..end));
        let all = || self.defined.keys().flat_map(|&name| beginnings(name.name())).collect();
        self.prefixes.get_or_init(all).contains(prefix)
    }

    fn has_shape(&self, wanted: &str) -> bool {
        let sound = self.used.keys().filter(|name| self.defined.contains_key(**name));
        self.shapes.get_or_init(|| sound.map(|name| shape(name.name())).collect()).contains(wanted)
    }
}

/// A declared start that is no left side and no name may be a rule such as `S = AB`.
fn odd_start(
    grammar: &Grammar,
    names: &Names<'_>,
    variant: &Grammar,
    line: Line,
) -> Option<Leftover> {
    let start = grammar.start();
    let is_plain = start == variant.start() || resembles_start(start, variant.start());
    (!is_plain && !names.defined.contains_key(start)).then(|| Leftover::new(start.name(), line))
}

/// A helper for the wrong letter, as in `V -> d`. For a digit or a sign, it may be a look-alike.
fn is_typo(rule: &Rule, names: &Names<'_>, variant: &Grammar) -> bool {
    let is_letter = |it: &Terminal| matches!(it.name().as_bytes(), [b'a'..=b'z']);
    rule.right.len() == 1
        && names.defined[&rule.left] == 1
        && rule.terminals().chain(variant.terminals()).all(is_letter)
}

fn is_capital(name: &str) -> bool {
    matches!(name.as_bytes(), [b'A'..=b'Z'])
}

/// `A_0` for `X_12`: what the names that one program makes have in common.
fn shape(name: &str) -> String {
    let class = |c: char| match c {
        'A'..='Z' => 'A',
        'a'..='z' => 'a',
        '0'..='9' => '0',
        '₀'..='₉' => '₀',
        _ if c.is_uppercase() => 'Ж',
        _ => c,
    };
    let mut classes: Vec<_> = name.chars().map(class).collect();
    classes.dedup_by(|one, other| one == other && matches!(one, '0' | '₀'));
    classes.into_iter().collect()
}
