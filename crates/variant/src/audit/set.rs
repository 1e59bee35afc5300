//! The checks that compare a variant with the others, and with the lab's.

use cnfgrade_convert::Method;
use cnfgrade_equiv::Reference;
use cnfgrade_grammar::{Grammar, OrderedMap, Rule, Symbol, Terminal};
use rayon::prelude::*;

use super::traps::first_difference;
use super::{Audit, Census, Weakness, audit_alone};
use crate::{Variant, VariantSet};

/// With more terminals than this, equal numbers of words are taken for equal languages.
const MAX_RENAMED: usize = 6;

/// Audits each variant, in the set's order.
///
/// The method is the one given, else the one that a variant records, else `lab`.
pub fn audit(set: &VariantSet, method: Option<&Method>) -> Vec<Audit> {
    let variants: Vec<_> = set.iter().collect();
    let alone = variants.par_iter().map(|it| audit_alone(it, method));
    let (mut audits, censuses): (Vec<_>, Vec<_>) = alone.unzip();
    flag_repeats(&mut audits, &variants, &censuses);
    flag_uneven(&mut audits);
    audits
}

/// Whether CNFs of these sizes are a like effort: the larger is at most 1.5 times the smaller.
pub fn is_even(smallest: usize, largest: usize) -> bool {
    2 * largest <= 3 * smallest
}

fn flag_uneven(audits: &mut [Audit]) {
    let mut sizes: Vec<_> = audits.iter().filter_map(|audit| audit.cnf_rules).collect();
    sizes.sort_unstable();
    let groups = (0..sizes.len()).rev().map(|first| {
        let end = sizes.partition_point(|&size| is_even(sizes[first], size));
        &sizes[first..end]
    });
    let Some(group) = groups.max_by_key(|group| group.len()) else {
        return;
    };
    let usual = [group[0], group[group.len() - 1]];
    for audit in audits {
        let outlier = audit.cnf_rules.filter(|it| !(usual[0]..=usual[1]).contains(it));
        let weakness = outlier.map(|rules| Weakness::Uneven { rules, usual });
        audit.weaknesses.extend(weakness);
    }
}

fn flag_repeats(audits: &mut [Audit], variants: &[&Variant], censuses: &[Option<Census>]) {
    // Only variants with equal numbers of words need comparing.
    let mut groups = OrderedMap::<&Census, Vec<Vec<usize>>>::default();
    for (index, census) in censuses.iter().enumerate() {
        let Some(census) = census else { continue };
        let classes = groups.entry(census).or_default();
        let is_same = |class: &&mut Vec<usize>| same_language(variants[class[0]], variants[index]);
        match classes.iter_mut().find(is_same) {
            Some(class) => class.push(index),
            None => classes.push(vec![index]),
        }
    }
    for class in groups.values().flatten().filter(|class| class.len() > 1) {
        for &index in class {
            let others = class.iter().filter(|&&other| other != index);
            let others = others.map(|&other| variants[other].id.clone()).collect();
            audits[index].weaknesses.push(Weakness::SameAs(others));
        }
    }
    let lab = VariantSet::builtin();
    // One of the lab's own variants is no repeat of the lab.
    let mut is_settled: Vec<_> = (variants.iter())
        .map(|it| lab.get(&it.id).is_some_and(|own| own.grammar == it.grammar))
        .collect();
    for original in lab.iter() {
        let classes = Census::of(&original.grammar).and_then(|census| groups.get(&census));
        let mut classes = classes.into_iter().flatten();
        let class = classes.find(|class| same_language(original, variants[class[0]]));
        for &index in class.into_iter().flatten() {
            if !std::mem::replace(&mut is_settled[index], true) {
                let weakness = Weakness::SameAsLab(original.id.clone());
                audits[index].weaknesses.push(weakness);
            }
        }
    }
}

/// Whether some renaming of terminals makes the two agree, given that their censuses do.
fn same_language(first: &Variant, second: &Variant) -> bool {
    let (first, second) = (first.grammar.trimmed(), second.grammar.trimmed());
    let (to, from) = (Vec::from_iter(first.terminals()), Vec::from_iter(second.terminals()));
    if to.len() != from.len() || to.len() > MAX_RENAMED {
        return to.len() == from.len();
    }
    let reference = Reference::new(&first);
    (0..(1..=to.len()).product()).any(|number| {
        let names = from.iter().copied().zip(permutation(&to, number)).collect();
        first_difference(&reference, &renamed(&second, &names)).is_none()
    })
}

/// The permutation with this number in the factorial number system.
fn permutation<T: Copy>(items: &[T], mut number: usize) -> Vec<T> {
    let mut items = items.to_vec();
    for size in (2..=items.len()).rev() {
        items.swap(size - 1, size - 1 - number % size);
        number /= size;
    }
    items
}

fn renamed(grammar: &Grammar, names: &OrderedMap<&Terminal, &Terminal>) -> Grammar {
    let rules = grammar.rules().iter().map(|rule| {
        let right = rule.right.iter().map(|symbol| match symbol {
            Symbol::Terminal(letter) => names[letter].clone().into(),
            Symbol::NonTerminal(_) => symbol.clone(),
        });
        Rule::new(rule.left.clone(), right.collect::<Vec<_>>())
    });
    Grammar::new(grammar.start().clone(), rules)
}
