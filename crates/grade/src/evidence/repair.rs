//! The smallest change, of up to two rules out and two rules in, that makes an answer correct.
//!
//! The rule-by-rule comparison suggests the changes, so a repair is one that a teacher would
//! make. Each is checked as an answer is before it is offered.

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedSet, Rule, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Repair, limits};
use crate::rules::Expansions;
use crate::verdict::{ResultAlignment, is_correct, undefined_symbols};
use crate::{Exercise, Policy, languages};

/// The most rules taken out, and the most put in.
const MAX_CHANGED: usize = 2;
/// An answer that is wrong in more rules than this is not searched.
const MAX_DISTANCE: usize = 16;
/// The most repairs that are tried on short words, and the most that are then checked in full.
const MAX_TRIES: usize = 600;
const MAX_CHECKS: usize = 12;
/// The most rules that are considered for taking out, and for putting in.
const MAX_CHOICES: usize = 24;
/// The longest right side that is cut in every way to fit the answer's helpers.
const MAX_RIGHT_SIDE: usize = 32;

pub(super) fn find(
    exercise: &Exercise,
    answer: &Grammar,
    alignment: &ResultAlignment,
    policy: &Policy,
) -> Option<Repair> {
    let faulty: Vec<_> = answer.shape_faults().into_iter().map(|it| it.rule).collect();
    // One helper without its rule spoils every rule that uses it.
    let is_far = alignment.distance() > MAX_DISTANCE && undefined_symbols(answer).is_empty();
    if faulty.len() > MAX_CHANGED || is_far {
        return None;
    }
    let workshop = Workshop::new(answer, alignment);
    let suspects = workshop.suspects(&faulty);
    let mut additions = workshop.additions(&faulty, &suspects);
    if exercise.has_empty_word() && !answer.has_empty_word() {
        additions.push(vec![Rule::new(answer.start().clone(), [])]);
    }
    let suspects: Vec<_> = suspects.into_iter().map(|rule| vec![rule]).collect();
    let removals = combinations(faulty, &suspects);
    let additions = combinations(Vec::new(), &additions);
    let mut pairs: Vec<_> =
        removals.iter().flat_map(|remove| additions.iter().map(move |add| (remove, add))).collect();
    pairs.sort_by_key(|(remove, add)| (remove.len().max(add.len()), remove.len() + add.len()));
    let (mut work, building) = (limits::REPAIR_WORK, limits::BUILDING_WORK * limits::size(answer));
    let repairs = pairs.into_iter().take(MAX_TRIES).map_while(|(remove, add)| {
        work = work.checked_sub(building)?;
        let kept = answer.rules().iter().filter(|rule| !remove.contains(rule));
        let repaired = Grammar::new(answer.start().clone(), kept.chain(add).cloned());
        let fits = languages::fingerprint_within(&repaired, &mut work) == exercise.fingerprint();
        Some(fits.then_some((remove, add, repaired)))
    });
    let (remove, add, _) = repairs
        .flatten()
        .take(MAX_CHECKS)
        .find(|(_, _, repaired)| is_correct(exercise, repaired, policy))?;
    let (remove, add) = (remove.clone(), add.clone());
    (!remove.is_empty() || !add.is_empty()).then_some(Repair { remove, add })
}

/// `always` together with none, one or two of the choices, where that makes few enough rules.
fn combinations(always: Vec<Rule>, choices: &[Vec<Rule>]) -> Vec<Vec<Rule>> {
    let choices = &choices[..choices.len().min(MAX_CHOICES)];
    let singles = choices.iter().map(|one| [one.as_slice(), &[]]);
    let pairs = choices.iter().enumerate().flat_map(|(place, one)| {
        choices[place + 1..].iter().map(move |other| [one.as_slice(), other])
    });
    let joined = [[&[][..], &[]]].into_iter().chain(singles).chain(pairs);
    let joined = joined.map(|[one, other]| [&always, one, other].concat());
    joined.filter(|rules| rules.len() <= MAX_CHANGED).collect()
}

/// The answer's names, as material for new rules.
struct Workshop<'a> {
    answer: &'a Grammar,
    expansions: Expansions,
    /// The name of one rule that stands for each sequence of symbols.
    names: FxHashMap<Vec<Symbol>, &'a NonTerminal>,
    /// A name that is not in use.
    spare: NonTerminal,
    /// The differing rules, under the answer's names.
    missing: Vec<Rule>,
    extra: Vec<Rule>,
}

impl<'a> Workshop<'a> {
    fn new(answer: &'a Grammar, alignment: &ResultAlignment) -> Self {
        let expansions = Expansions::of_single_rules(answer);
        let mut names = FxHashMap::default();
        for rule in answer.rules().iter().filter(|rule| expansions.has(&rule.left)) {
            names.entry(expansions.first_form(&rule.right)).or_insert(&rule.left);
        }
        let used = answer.nonterminals();
        let mut numbered =
            (1..=used.len() + 1).map(|number| NonTerminal::new(format!("X{number}")));
        let spare = numbered.find(|name| !used.contains(name));
        let aligned = &alignment.aligned;
        let start = aligned.grammar.start();
        let written = |name: &NonTerminal| match aligned.student_name(name).unwrap_or(name) {
            own if name == start && !used.contains(own) => answer.start().clone(),
            own => own.clone(),
        };
        let own = |rules: &[Rule]| rules.iter().map(|rule| rule.renamed(written)).collect();
        let mut missing: Vec<Rule> = own(&aligned.diff.missing);
        // A new start that copies the rules of the old one lacks what that lacks.
        let of_old_start =
            missing.iter().filter(|it| aligned.has_new_start && it.left == written(start));
        let copies: Vec<_> = of_old_start
            .map(|rule| Rule::new(answer.start().clone(), rule.right.clone()))
            .collect();
        missing.extend(copies);
        Self {
            answer,
            names,
            spare: spare.unwrap_or_else(|| NonTerminal::new("X")),
            missing,
            extra: own(&aligned.diff.extra),
            expansions,
        }
    }

    /// The rules that write out to an extra one, then those of the helpers in them.
    fn suspects(&self, faulty: &[Rule]) -> Vec<Rule> {
        let form = |rule: &Rule| self.expansions.first_form(&rule.right);
        let mut extra = FxHashMap::<_, Vec<_>>::default();
        for rule in &self.extra {
            extra.entry(form(rule)).or_default().push(&rule.left);
        }
        let rules = self.answer.rules().iter();
        let is_extra = |rule: &&Rule| {
            let is_start = rule.left == *self.answer.start();
            extra.get(&form(rule)).is_some_and(|lefts| is_start || lefts.contains(&&rule.left))
        };
        let mut suspects: OrderedSet<_> = rules.clone().filter(is_extra).collect();
        let mut next = 0;
        while let Some(&rule) = suspects.get_index(next).filter(|_| next < MAX_CHOICES) {
            let used: FxHashSet<_> = rule.nonterminals().collect();
            let is_used = |it: &&Rule| used.contains(&it.left);
            suspects
                .extend(rules.clone().filter(is_used).filter(|it| self.expansions.has(&it.left)));
            next += 1;
        }
        suspects.into_iter().filter(|rule| !faulty.contains(rule)).cloned().collect()
    }

    /// The rules that may be put in, each with the helper that it needs.
    fn additions(&self, faulty: &[Rule], suspects: &[Rule]) -> Vec<Vec<Rule>> {
        let undefined = undefined_symbols(self.answer);
        let defined = undefined.iter().take(MAX_CHANGED).flat_map(|name| self.definitions(name));
        let doubtful = suspects.iter().map(|rule| &rule.left);
        let redefined = doubtful.filter(|name| self.expansions.has(name)).flat_map(|helper| {
            let parts = self.missing.iter().flat_map(|rule| parts(&rule.right));
            parts.map(move |part| Rule::new(helper.clone(), part))
        });
        let wanted = faulty.iter().cloned().chain(defined).chain(self.missing.iter().cloned());
        let wanted = wanted.chain(redefined).take(MAX_TRIES);
        let in_cnf = wanted.filter_map(|rule| self.in_cnf(&rule));
        let is_new = |rules: &Vec<Rule>| !self.answer.rules().contains(&rules[0]);
        let distinct: OrderedSet<_> = in_cnf.filter(is_new).collect();
        distinct.into_iter().collect()
    }

    /// The rules for an undefined name that would turn an extra rule into a missing one.
    fn definitions(&self, name: &NonTerminal) -> Vec<Rule> {
        let letters = self.missing.iter().flat_map(Rule::terminals);
        let letters = letters.map(|letter| Rule::new(name.clone(), [letter.clone().into()]));
        let mut rules: OrderedSet<_> = letters.collect();
        for extra in self.extra.iter().take(MAX_CHOICES) {
            let is_name = |symbol: &Symbol| symbol.nonterminal() == Some(name);
            let Some(place) = extra.right.iter().position(is_name) else {
                continue;
            };
            let (before, after) = (&extra.right[..place], &extra.right[place + 1..]);
            let alike = self.missing.iter().filter(|rule| rule.left == extra.left);
            let gaps =
                alike.filter_map(|rule| rule.right.strip_prefix(before)?.strip_suffix(after));
            rules.extend(gaps.filter(|gap| gap.len() > 1).map(|gap| Rule::new(name.clone(), gap)));
        }
        rules.into_iter().collect()
    }

    /// The rule in CNF, with the answer's helpers and at most one new one.
    fn in_cnf(&self, rule: &Rule) -> Option<Vec<Rule>> {
        let with = |right: Vec<Symbol>| Rule::new(rule.left.clone(), right);
        let right = match rule.right.as_slice() {
            [only] => self.expansions.first_form(std::slice::from_ref(only)),
            several => several.to_vec(),
        };
        if right.len() > MAX_RIGHT_SIDE {
            return None;
        }
        if let Some(right) = self.as_pair_or_letter(&right, &rule.left) {
            return Some(vec![with(right)]);
        }
        let spare = || Symbol::from(self.spare.clone());
        (1..right.len()).find_map(|cut| {
            let (head, tail) = right.split_at(cut);
            let (pair, rest) = match self.name_for(head, &rule.left) {
                Some(head) => (vec![head, spare()], tail),
                None => (vec![spare(), self.name_for(tail, &rule.left)?], head),
            };
            let helper = Rule::new(self.spare.clone(), self.as_pair_or_letter(rest, &rule.left)?);
            Some(vec![with(pair), helper])
        })
    }

    fn as_pair_or_letter(&self, right: &[Symbol], left: &NonTerminal) -> Option<Vec<Symbol>> {
        if let [Symbol::Terminal(_)] = right {
            return Some(right.to_vec());
        }
        (1..right.len()).find_map(|cut| {
            let (head, tail) = right.split_at(cut);
            Some(vec![self.name_for(head, left)?, self.name_for(tail, left)?])
        })
    }

    /// A name that stands for these symbols. `left` is about to get a rule, so it stands for none.
    fn name_for(&self, symbols: &[Symbol], left: &NonTerminal) -> Option<Symbol> {
        if let [name @ Symbol::NonTerminal(_)] = symbols {
            return Some(name.clone());
        }
        let name = self.names.get(&self.expansions.first_form(symbols))?;
        (*name != left).then(|| (*name).clone().into())
    }
}

/// The single terminals and the longer proper parts of a right side.
fn parts(right: &[Symbol]) -> impl Iterator<Item = &[Symbol]> {
    let all = (1..right.len().min(MAX_DISTANCE)).flat_map(|length| right.windows(length));
    all.filter(|part| !matches!(part, [Symbol::NonTerminal(_)]))
}
