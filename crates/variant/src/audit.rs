//! The standard for a variant that is worth setting, and for a fair set of them.

mod census;
mod set;
mod traps;

use cnfgrade_convert::{ConvertError, EmptyWord, Method, Mistake, Step, Working, work};
use cnfgrade_equiv::Reference;
use cnfgrade_grammar::{NonTerminal, OrderedSet, Symbol};

pub use census::{Census, LanguageFlaw};
pub use set::{audit, is_even};
pub use traps::{Sign, Trap, traps};

use crate::{Declared, Variant, VariantId};

/// An audit works the variant again for each known mistake, and no student writes this many rules.
const MAX_ADDED_RULES: usize = 5_000;

/// What an audit found of one variant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Audit {
    /// The variant.
    pub id: VariantId,
    /// The method that it was held to.
    pub method: Method,
    /// The number of rules in its expected CNF, or else in the method's.
    pub cnf_rules: Option<usize>,
    /// Whether ε is in its language.
    pub has_empty_word: bool,
    /// The symbols of the given grammar that derive no word.
    pub nonproductive: Vec<NonTerminal>,
    /// The steps of the method that have work to do.
    pub busy_steps: Vec<Step>,
    /// Where it falls short of the standard.
    pub weaknesses: Vec<Weakness>,
}

/// A way in which a variant falls short.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Weakness {
    /// The rules use this symbol, and it is not declared.
    Undeclared(Symbol),
    /// This symbol is declared, and no rule has it.
    Unused(Symbol),
    /// This step changes nothing.
    IdleStep(Step),
    /// The language is a poor one to set.
    Language(LanguageFlaw),
    /// This mistake spoils a step, and the result is right all the same.
    Unnoticed(Mistake),
    /// These other variants of the set have its language, with terminals renamed and ε aside.
    SameAs(Vec<VariantId>),
    /// This variant of the lab has its language, in the same sense.
    SameAsLab(VariantId),
    /// Its CNF is outside the widest even group of the set.
    Uneven {
        /// The number of its rules.
        rules: usize,
        /// The fewest and the most in that group.
        usual: [usize; 2],
    },
    /// The method cannot work it.
    Unworkable(ConvertError),
    /// Its words are too many to count, so its language was not audited.
    Uncountable,
}

/// The steps of the method that change nothing when they first run.
pub fn idle_steps(working: &Working) -> impl Iterator<Item = Step> {
    let mut seen = OrderedSet::default();
    working.with_inputs().filter_map(move |(before, worked)| {
        (seen.insert(worked.step) && worked.grammar == *before).then_some(worked.step)
    })
}

/// The checks that need no other variant.
fn audit_alone(variant: &Variant, method: Option<&Method>) -> (Audit, Option<Census>) {
    let grammar = &variant.grammar;
    let recorded = variant.method.as_ref();
    let is_own_method = method.is_none() || method == recorded;
    let expected = variant.expected.as_ref().filter(|_| is_own_method);
    let productive = grammar.productive();
    let names = grammar.nonterminals().into_iter();
    let mut audit = Audit {
        id: variant.id.clone(),
        method: method.or(recorded).cloned().unwrap_or_default(),
        cnf_rules: expected.map(|cnf| cnf.rules().len()),
        has_empty_word: grammar.has_empty_word(),
        nonproductive: names.filter(|it| !productive.contains(it)).cloned().collect(),
        busy_steps: Vec::new(),
        weaknesses: misdeclared(variant),
    };
    let census = Census::of(grammar);
    let found = &mut audit.weaknesses;
    found.extend(census.is_none().then_some(Weakness::Uncountable));
    match work(grammar, &audit.method.limited_by_default_to(MAX_ADDED_RULES), EmptyWord::Keep) {
        Ok(working) => {
            let idle: Vec<_> = idle_steps(&working).collect();
            let steps: OrderedSet<_> = audit.method.steps().iter().copied().collect();
            audit.busy_steps = steps.into_iter().filter(|it| !idle.contains(it)).collect();
            audit.cnf_rules.get_or_insert(working.result().rules().len());
            let flaws = census.iter().flat_map(|it| it.flaws(working.result()));
            found.extend(flaws.map(Weakness::Language));
            found.extend(idle.into_iter().map(Weakness::IdleStep));
            let reference = Reference::new(grammar);
            let unnoticed = traps(&working, &reference).filter(|trap| trap.sign == Sign::None);
            found.extend(unnoticed.map(|trap| Weakness::Unnoticed(trap.mistake)));
        }
        Err(error) => found.push(Weakness::Unworkable(error)),
    }
    (audit, census)
}

fn misdeclared(variant: &Variant) -> Vec<Weakness> {
    let symbols = |lists: &Declared| -> OrderedSet<Symbol> {
        let names = lists.nonterminals.iter().cloned().map(Symbol::from);
        let letters = lists.terminals.iter().cloned().map(Symbol::from);
        names.chain(letters).collect()
    };
    let declared = symbols(&variant.declared);
    let used = symbols(&Declared::used_by(&variant.grammar));
    let undeclared = used.difference(&declared).cloned();
    let unused = declared.difference(&used).cloned().map(Weakness::Unused);
    undeclared.map(Weakness::Undeclared).chain(unused).collect()
}
