//! The rules that give a sketch each feature, in a shape that varies.

use super::{Part, START, Sketch};
use crate::Feature;

fn has_any(features: &[Feature], wanted: &[Feature]) -> bool {
    wanted.iter().any(|feature| features.contains(feature))
}

/// The non-terminals that these features take outside the core.
pub(super) fn spare_names(features: &[Feature]) -> usize {
    let takers: [&[Feature]; 5] = [
        &[Feature::Inaccessible, Feature::InaccessibleChain],
        &[Feature::InaccessibleChain],
        &[Feature::Nonproductive, Feature::Stranded],
        &[Feature::Stranded],
        &[Feature::OnlyEpsilon],
    ];
    takers.iter().filter(|it| has_any(features, it)).count()
}

/// The core non-terminals that these features need.
pub(super) fn least_core(features: &[Feature]) -> usize {
    let need = |feature: &Feature| match feature {
        Feature::UnitChain => 3,
        Feature::UnitRule | Feature::UnitCycle | Feature::IndirectNullable => 2,
        _ => 1,
    };
    features.iter().map(need).max().unwrap_or(1)
}

impl Sketch<'_> {
    pub(super) fn set_traps(&mut self, features: &[Feature]) {
        self.set_epsilon_traps(features);
        self.set_unit_traps(features);
        if has_any(features, &[Feature::Nonproductive, Feature::Stranded]) {
            self.set_nonproductive(features.contains(&Feature::Stranded));
        }
        if has_any(features, &[Feature::Inaccessible, Feature::InaccessibleChain]) {
            self.set_inaccessible(features.contains(&Feature::InaccessibleChain));
        }
        self.set_shape_traps(features);
    }

    fn spare(&mut self) -> usize {
        self.names += 1;
        self.names - 1
    }

    fn shuffled_core(&mut self) -> Vec<usize> {
        let mut names: Vec<_> = (START..self.core).collect();
        self.dice.shuffle(&mut names);
        names
    }

    fn set_epsilon_traps(&mut self, features: &[Feature]) {
        use Feature::{EmptyWord, EpsilonRule, IndirectNullable, OnlyEpsilon, SeveralNullable};
        if features.contains(&OnlyEpsilon) {
            let (name, user) = (self.spare(), self.needy(self.core));
            let letter = self.letter();
            self.add(name, Vec::new());
            self.add_with(user, &[Part::Name(name), letter]);
        }
        if !has_any(features, &[EpsilonRule, IndirectNullable, SeveralNullable, EmptyWord]) {
            return;
        }
        // The start is nullable only by request, or for want of other symbols.
        let count = 1 + usize::from(features.contains(&IndirectNullable));
        let mut nullable = self.shuffled_core();
        nullable.sort_by_key(|&name| name == START);
        nullable.truncate(count);
        if features.contains(&EmptyWord) && !nullable.contains(&START) {
            nullable[count - 1] = START;
        }
        let (first, last) = (Part::Name(nullable[0]), Part::Name(nullable[count - 1]));
        self.add(nullable[0], Vec::new());
        if let [_, second] = nullable[..] {
            let copies = 1 + self.dice.below(self.longest.min(2));
            self.add(second, vec![first; copies]);
        }
        if features.contains(&SeveralNullable) {
            let (left, letter) = (self.needy(self.core), self.letter());
            self.add_with(left, &[first, last, letter][..self.longest.min(3)]);
        }
    }

    fn set_unit_traps(&mut self, features: &[Feature]) {
        let is_unit = |rule: &(usize, Vec<Part>)| matches!(rule.1[..], [Part::Name(_)]);
        let names = self.shuffled_core();
        let mut links = Vec::new();
        if features.contains(&Feature::UnitChain) {
            links.extend([(0, 1), (1, 2)]);
        }
        if features.contains(&Feature::UnitCycle) {
            links.extend([(0, 1), (1, 0)]);
        }
        if features.contains(&Feature::UnitRule) && !self.rules.iter().any(is_unit) {
            links.push((0, 1));
        }
        if features.contains(&Feature::SelfLoop) {
            links.push((0, 0));
        }
        for (from, to) in links {
            self.add(names[from], vec![Part::Name(names[to])]);
        }
    }

    /// A symbol that needs itself in each of its rules.
    fn set_nonproductive(&mut self, strands: bool) {
        let (name, user) = (self.spare(), self.needy(self.core));
        let dead = Part::Name(name);
        let (mut own, mut using) = (vec![dead], vec![dead]);
        if strands {
            let stranded = self.spare();
            let right = self.right_side(&[], 1, self.core);
            self.add(stranded, right);
            let host = if self.dice.one_in(2) { &mut own } else { &mut using };
            host.push(Part::Name(stranded));
        }
        self.add_with(name, &own);
        self.add_with(user, &using);
        if self.dice.one_in(4) {
            self.add_with(name, &[dead]);
        }
    }

    fn set_inaccessible(&mut self, chained: bool) {
        let name = self.spare();
        let right = self.right_side(&[], 2, START);
        self.add(name, right);
        if self.dice.one_in(4) {
            // A mention of itself makes the symbol look used.
            self.add_with(name, &[Part::Name(name)]);
        }
        if chained {
            let user = self.spare();
            self.add_with(user, &[Part::Name(name)]);
        }
    }

    /// Adds only what the core's rules so far lack.
    fn set_shape_traps(&mut self, features: &[Feature]) {
        let is_letter = |part: &Part| matches!(part, Part::Letter(_));
        let mut parts = Vec::new();
        let lacks = |sketch: &Self, feature, test: &dyn Fn(&[Part]) -> bool| {
            let is_core = |part: &Part| !matches!(*part, Part::Name(it) if it >= sketch.core);
            let rules = sketch.rules.iter().filter(|rule| rule.0 < sketch.core);
            let mut rules = rules.filter(|rule| rule.1.iter().all(is_core));
            features.contains(&feature) && !rules.any(|rule| test(&rule.1))
        };
        let start = Part::Name(START);
        if lacks(self, Feature::StartOnRight, &|it| it.contains(&start)) {
            parts.push(start);
        }
        let is_mixed = |right: &[Part]| right.len() > 1 && right.iter().any(is_letter);
        if lacks(self, Feature::MixedRule, &is_mixed) {
            parts.push(self.letter());
        }
        let is_short = lacks(self, Feature::LongRule, &|right| right.len() > 2);
        if is_short || !parts.is_empty() {
            let left = self.needy(self.core);
            let right = self.right_side(&parts, 2 + usize::from(is_short), START);
            self.add(left, right);
        }
    }
}
