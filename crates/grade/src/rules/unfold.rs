//! Writing helpers out: `A -> X C` with `X -> A S` becomes `A -> A S C`.

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, OrderedSet, Rule, Symbol};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::is_loop;

/// The most symbols that one rule or one helper may grow to, over all its alternatives.
const MAX_SYMBOLS: usize = 256;

type Form = Vec<Symbol>;

/// What each helper stands for.
pub(crate) struct Expansions(FxHashMap<NonTerminal, Vec<Form>>);

impl Expansions {
    /// Expands each of these helpers that depends on no cycle and stays small.
    pub(super) fn of(helpers: &OrderedMap<&NonTerminal, Vec<&Rule>>) -> Self {
        let mut waiting = vec![0_usize; helpers.len()];
        // Each helper that another uses, and that other.
        let mut uses = Vec::new();
        for (index, rules) in helpers.values().enumerate() {
            let used = rules.iter().flat_map(|rule| rule.nonterminals());
            used.filter_map(|name| helpers.get_index_of(&name)).for_each(|other| {
                waiting[index] += 1;
                uses.push((other, index));
            });
        }
        uses.sort_unstable();
        let mut ready: Vec<_> = (0..helpers.len()).filter(|&i| waiting[i] == 0).collect();
        let mut expansions =
            Self(FxHashMap::with_capacity_and_hasher(helpers.len(), FxBuildHasher));
        while let Some(index) = ready.pop() {
            let Some((&name, rules)) = helpers.get_index(index) else {
                continue;
            };
            let mut forms = Vec::with_capacity(rules.len());
            for rule in rules {
                expansions.expand(&rule.right, |form| forms.push(form));
            }
            if size(&forms) <= MAX_SYMBOLS {
                expansions.0.insert(name.clone(), forms);
            }
            let own = uses[uses.partition_point(|it| it.0 < index)..].iter();
            for &(_, user) in own.take_while(|it| it.0 == index) {
                waiting[user] -= 1;
                if waiting[user] == 0 {
                    ready.push(user);
                }
            }
        }
        expansions
    }

    /// Expands the names of a grammar, the start apart, that have one rule, which is not ε.
    pub(crate) fn of_single_rules(grammar: &Grammar) -> Self {
        let mut singles = grammar.by_left();
        singles.retain(|&name, rules| name != grammar.start() && is_single(rules));
        Self::of(&singles)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn has(&self, name: &NonTerminal) -> bool {
        self.0.contains_key(name)
    }

    /// The first of the forms that a right side stands for.
    pub(crate) fn first_form(&self, right: &[Symbol]) -> Form {
        let mut first = None;
        self.expand(right, |form| _ = first.get_or_insert(form));
        first.unwrap_or_default()
    }

    /// The grammar with these helpers written out, and without their own rules.
    pub(super) fn apply(&self, grammar: &Grammar) -> Grammar {
        if self.is_empty() {
            return grammar.clone();
        }
        let mut rules = OrderedSet::with_capacity_and_hasher(grammar.rules().len(), FxBuildHasher);
        for rule in grammar.rules().iter().filter(|rule| !self.has(&rule.left)) {
            let left = || rule.left.clone();
            self.expand(&rule.right, |form| _ = rules.insert(Rule::new(left(), form)));
        }
        Grammar::of_set(grammar.start().clone(), rules)
    }

    /// Gives each form that a right side stands for, or the right side itself if they are many.
    fn expand(&self, right: &[Symbol], mut emit: impl FnMut(Form)) {
        let mut first = Vec::with_capacity(right.len() + 2);
        let mut others: Vec<Form> = Vec::new();
        for symbol in right {
            let choices = symbol.nonterminal().and_then(|name| self.0.get(name));
            let (choice, more) = match choices.and_then(|choices| choices.split_first()) {
                Some((choice, more)) => (choice.as_slice(), more),
                None => (std::slice::from_ref(symbol), &[][..]),
            };
            if more.is_empty() && others.is_empty() {
                first.extend(choice.iter().cloned());
            } else {
                let forms = || std::iter::once(&first).chain(&others);
                let branch = |more| forms().map(move |form| [form.as_slice(), more].concat());
                let branches: Vec<_> = more.iter().map(Vec::as_slice).flat_map(branch).collect();
                for form in std::iter::once(&mut first).chain(&mut others) {
                    form.extend_from_slice(choice);
                }
                others.extend(branches);
            }
            if first.len() + size(&others) > MAX_SYMBOLS {
                return emit(right.to_vec());
            }
        }
        emit(first);
        others.into_iter().for_each(emit);
    }
}

fn size(forms: &[Form]) -> usize {
    forms.iter().map(|form| form.len() + 1).sum()
}

fn is_single(rules: &[&Rule]) -> bool {
    matches!(rules, [only] if !only.is_epsilon())
}

/// The grammar with these helpers written out. One that is recursive stays.
pub(super) fn unfold(grammar: &Grammar, helpers: &OrderedMap<&NonTerminal, Vec<&Rule>>) -> Grammar {
    if helpers.is_empty() {
        return grammar.clone();
    }
    if helpers.values().all(|rules| is_single(rules)) {
        return Expansions::of(helpers).apply(grammar);
    }
    // Helpers of one rule go first, as a cycle through the others must not hold them back.
    let mut singles = helpers.clone();
    singles.retain(|_, rules| is_single(rules));
    let halfway = Expansions::of(&singles).apply(grammar);
    let mut rest = halfway.by_left();
    rest.retain(|name, _| helpers.contains_key(name));
    Expansions::of(&rest).apply(&halfway)
}

/// What is left of a grammar without all that right answers may differ in, names apart.
pub(crate) fn essence(grammar: &Grammar) -> Grammar {
    let useful = grammar.trimmed();
    let may_drop_empty_word = !useful.is_on_right_side(useful.start());
    let is_optional = |rule: &Rule| {
        is_loop(rule) || may_drop_empty_word && rule.is_epsilon() && rule.left == *useful.start()
    };
    let has_optional = useful.rules().iter().any(is_optional);
    let needed = if has_optional { useful.filtered(|it| !is_optional(it)) } else { useful.clone() };
    Expansions::of_single_rules(&needed).apply(&needed)
}
