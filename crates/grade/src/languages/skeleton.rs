//! A grammar without its names and the order of its rules, which its language does not depend on.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal};
use rustc_hash::{FxBuildHasher, FxHashMap};

/// Rounds of telling names apart by their rules. Helpers seldom nest deeper.
const ROUNDS: usize = 4;

/// Grammars with the same skeleton differ only in names and order. Nearly all that differ only so
/// have the same one.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Skeleton {
    letters: Vec<Terminal>,
    rules: Rules,
}

/// Each rule as its length, its left side and its right side. The letters have the first numbers,
/// then comes the start, and then the other names.
#[derive(PartialEq, Eq, Hash)]
struct Rules(Vec<u32>);

impl Rules {
    fn with_room(room: usize) -> Self {
        Self(Vec::with_capacity(room))
    }

    #[inline]
    fn push(&mut self, left: u32, right: impl ExactSizeIterator<Item = u32>) {
        self.0.extend([right.len() as u32, left]);
        self.0.extend(right);
    }

    /// Each rule's left side and then its right side.
    fn iter(&self) -> impl Iterator<Item = &[u32]> {
        let mut rest = self.0.as_slice();
        std::iter::from_fn(move || {
            let (&length, after) = rest.split_first()?;
            let rule;
            (rule, rest) = after.split_at(length as usize + 1);
            Some(rule)
        })
    }

    /// Numbers the names after the start in the order of their rules' digests.
    fn renumbered(&self, start: usize, symbols: usize) -> Self {
        let mix = |all: u64, more: u64| {
            (all ^ more).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
        };
        let fixed: Vec<_> = (0..symbols).map(|it| it.min(start + 1) as u64).collect();
        let (mut digests, mut next) = (fixed.clone(), fixed.clone());
        for _ in 0..ROUNDS {
            for rule in self.iter() {
                let side = rule[1..].iter().map(|&it| digests[it as usize]).fold(1, mix);
                next[rule[0] as usize] = next[rule[0] as usize].wrapping_add(side);
            }
            std::mem::swap(&mut digests, &mut next);
            next.copy_from_slice(&fixed);
        }
        let mut order: Vec<_> = (0..symbols).collect();
        order[start + 1..].sort_by_key(|&name| digests[name]);
        let mut numbers = vec![0; symbols];
        (0..).zip(order).for_each(|(number, old)| numbers[old] = number);
        let (mut rules, new) = (Self::with_room(self.0.len()), |&old: &u32| numbers[old as usize]);
        self.iter().for_each(|rule| rules.push(new(&rule[0]), rule[1..].iter().map(new)));
        rules
    }

    fn sorted(&self) -> Self {
        let mut all = Vec::with_capacity(self.0.len() / 2);
        all.extend(self.iter());
        all.sort_unstable();
        let mut rules = Self::with_room(self.0.len());
        all.into_iter().for_each(|rule| rules.push(rule[0], rule[1..].iter().copied()));
        rules
    }
}

impl Skeleton {
    pub(super) fn of(grammar: &Grammar) -> Self {
        let letters: Vec<_> = grammar.terminals().into_iter().cloned().collect();
        let mut names = FxHashMap::with_capacity_and_hasher(28, FxBuildHasher);
        let mut number = |name| {
            let next = (letters.len() + names.len()) as u32;
            *names.entry(name).or_insert(next)
        };
        number(grammar.start());
        let mut rules = Rules::with_room(4 * grammar.rules().len());
        for Rule { left, right } in grammar.rules() {
            let left = number(left);
            let right = right.iter().map(|symbol| match symbol {
                Symbol::NonTerminal(name) => number(name),
                Symbol::Terminal(letter) => letters.partition_point(|it| it < letter) as u32,
            });
            rules.push(left, right);
        }
        let rules = rules.renumbered(letters.len(), letters.len() + names.len()).sorted();
        Self { letters, rules }
    }

    /// A grammar that has this skeleton.
    pub(super) fn grammar(&self) -> Grammar {
        let start = self.letters.len() as u32;
        let last = self.rules.iter().flatten().copied().fold(start, u32::max);
        let names: Vec<_> = (start..=last).map(|it| NonTerminal::new(it.to_string())).collect();
        let name = |number: u32| names[(number - start) as usize].clone();
        let symbol = |&number: &u32| match self.letters.get(number as usize) {
            Some(letter) => Symbol::from(letter.clone()),
            None => name(number).into(),
        };
        let rule = |it: &[u32]| Rule::new(name(it[0]), Vec::from_iter(it[1..].iter().map(symbol)));
        Grammar::new(name(start), Vec::from_iter(self.rules.iter().map(rule)))
    }
}

#[cfg(test)]
mod tests {
    use cnfgrade_equiv::{Language, Options, compare};
    use cnfgrade_notation::read_grammar;

    use super::Skeleton;

    #[test]
    fn only_names_and_order_are_lost() {
        let skeleton = |text| Skeleton::of(&read_grammar(text).unwrap());
        let text = "S -> X Y | b | ε\nX -> a\nY -> S X | U";
        assert!(skeleton(text) == skeleton("S -> ε | b | Q P\nP -> V | S Q\nQ -> a"));
        assert!(skeleton(text) != skeleton("S -> X Y | b | ε\nX -> a\nY -> X S | U"));
        assert!(skeleton(text) != skeleton("S -> X Y | c | ε\nX -> a\nY -> S X | U"));
        let (given, back) = (read_grammar(text).unwrap(), skeleton(text).grammar());
        assert_eq!(compare(&given, &back, &Options::default()).language, Language::Proved);
    }
}
