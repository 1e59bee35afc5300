//! Draws a grammar the way a teacher does: traps first, then rules that make it whole.
//!
//! Symbols are numbers until the end. The first few non-terminals are the *core*, which is useful
//! by construction: each has a rule that uses only later ones, and a mention in a rule of an
//! earlier one. The rest are spare, for traps. Letters are dealt last, so no trap has its letter.

mod traps;

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal};

use crate::dice::Dice;
use crate::profile::{Demand, NONTERMINALS, TERMINALS};
use crate::{Feature, Profile};

const START: usize = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Name(usize),
    Letter(usize),
}

/// Whether rules such as `A -> a` are drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LoneLetters {
    Allowed,
    Avoided,
}

struct Sketch<'a> {
    dice: &'a mut Dice,
    letters: usize,
    longest: usize,
    /// The fewest symbols in a right side of letters.
    shortest: usize,
    /// The number of core non-terminals.
    core: usize,
    /// The number of non-terminals so far.
    names: usize,
    rules: Vec<(usize, Vec<Part>)>,
}

/// A grammar that is likely to meet the profile, and has the right number of non-terminals.
pub(crate) fn draw(
    dice: &mut Dice,
    profile: &Profile,
    lone: LoneLetters,
) -> Result<Grammar, Demand> {
    let names = dice.within(profile.nonterminals);
    let features = choose_features(dice, profile, names);
    let core = core_size(&features, names).ok_or(Demand::Nonterminals)?;
    let mut sketch = Sketch {
        letters: dice.within(profile.terminals),
        longest: profile.longest_right_side,
        shortest: 1 + usize::from(lone == LoneLetters::Avoided),
        core,
        names: core,
        rules: Vec::new(),
        dice,
    };
    sketch.set_traps(&features);
    sketch.ground_core();
    sketch.connect_core();
    if sketch.rules.len() > profile.rules.max {
        return Err(Demand::Rules);
    }
    let size = sketch.dice.within(profile.rules);
    sketch.pad_to(size);
    Ok(sketch.into_grammar())
}

fn choose_features(dice: &mut Dice, profile: &Profile, names: usize) -> Vec<Feature> {
    let mut features = profile.features.clone();
    let mut optional = profile.optional_features.clone();
    dice.shuffle(&mut optional);
    for feature in optional {
        if dice.one_in(3) && feature.needs()[2] <= profile.longest_right_side {
            features.push(feature);
            if core_size(&features, names).is_none() {
                features.pop();
            }
        }
    }
    features
}

/// The non-terminals that the traps leave to the core, if those are enough.
fn core_size(features: &[Feature], names: usize) -> Option<usize> {
    let core = names.checked_sub(traps::spare_names(features))?;
    (core >= traps::least_core(features)).then_some(core)
}

impl Sketch<'_> {
    fn add(&mut self, left: usize, right: Vec<Part>) {
        let rule = (left, right);
        if !self.rules.contains(&rule) {
            self.rules.push(rule);
        }
    }

    fn letter(&mut self) -> Part {
        Part::Letter(self.dice.below(self.letters))
    }

    /// A length of at least `least`, short ones being likelier.
    fn length(&mut self, least: usize) -> usize {
        let mut length = least;
        while length < self.longest && self.dice.below(5) < 2 {
            length += 1;
        }
        length.min(self.longest)
    }

    /// A right side that has `parts`, some letters, and core symbols from `first` on.
    fn right_side(&mut self, parts: &[Part], least: usize, first: usize) -> Vec<Part> {
        let mut right = parts.to_vec();
        let length = self.length(least.max(self.shortest));
        while right.len() < length {
            let wants_name = first < self.core && length > 1 && self.dice.below(9) < 4;
            right.push(if wants_name {
                Part::Name(first + self.dice.below(self.core - first))
            } else {
                self.letter()
            });
        }
        self.dice.shuffle(&mut right);
        right
    }

    /// Adds a rule of two symbols or more that has `parts`.
    fn add_with(&mut self, left: usize, parts: &[Part]) {
        let right = self.right_side(parts, 2, START);
        self.add(left, right);
    }

    /// One of the core symbols below `bound`, by preference one with few rules.
    fn needy(&mut self, bound: usize) -> usize {
        let pair = [self.dice.below(bound), self.dice.below(bound)];
        let load = |name| self.rules.iter().filter(|rule| rule.0 == name).count();
        pair[usize::from(load(pair[1]) < load(pair[0]))]
    }

    /// Gives each core symbol a word other than ε.
    fn ground_core(&mut self) {
        for name in (START..self.core).rev() {
            let is_later = |part: &Part| match *part {
                Part::Name(other) => name < other && other < self.core,
                Part::Letter(_) => true,
            };
            let mut own = self.rules.iter().filter(|rule| rule.0 == name);
            if !own.any(|(_, right)| !right.is_empty() && right.iter().all(is_later)) {
                let right = if name == START && self.core > 1 {
                    let next = Part::Name(1 + self.dice.below(self.core - 1));
                    self.right_side(&[next], 2, 1)
                } else if self.shortest > 1 || self.dice.one_in(3) {
                    self.right_side(&[], 2, name + 1)
                } else {
                    vec![self.letter()]
                };
                self.add(name, right);
            }
        }
    }

    /// Lets the start reach each core symbol through rules that derive words.
    fn connect_core(&mut self) {
        for name in 1..self.core {
            let is_spare = |part: &Part| matches!(*part, Part::Name(other) if other >= self.core);
            let mentions = |(left, right): &(usize, Vec<Part>)| {
                *left < name && right.contains(&Part::Name(name)) && !right.iter().any(is_spare)
            };
            if !self.rules.iter().any(mentions) {
                let left = self.needy(name);
                self.add_with(left, &[Part::Name(name)]);
            }
        }
    }

    fn pad_to(&mut self, size: usize) {
        // A small alphabet may not have that many different rules.
        for _ in 0..4 * size {
            if self.rules.len() >= size {
                return;
            }
            let left = self.needy(self.core);
            let is_used = |letter: &Part| self.rules.iter().any(|rule| rule.1.contains(letter));
            let unused = (0..self.letters).map(Part::Letter).find(|it| !is_used(it));
            let least = if self.dice.one_in(6) { 1 } else { 2 };
            let right = self.right_side(unused.as_slice(), least, START);
            self.add(left, right);
        }
    }

    /// Deals the letters, and lists the rules by left side with ε last.
    fn into_grammar(mut self) -> Grammar {
        let mut places: Vec<_> = (0..self.names).collect();
        self.dice.shuffle(&mut places[1..]);
        self.dice.shuffle(&mut self.rules);
        self.rules.sort_by_key(|(left, right)| (places[*left], right.is_empty()));
        let name = |name: usize| NonTerminal::new(&NONTERMINALS[places[name]..][..1]);
        let symbol = |part: &Part| -> Symbol {
            match *part {
                Part::Name(other) => name(other).into(),
                Part::Letter(letter) => Terminal::new(&TERMINALS[letter..][..1]).into(),
            }
        };
        let rules = self.rules.iter().map(|(left, right)| {
            Rule::new(name(*left), right.iter().map(symbol).collect::<Vec<_>>())
        });
        Grammar::new(name(START), rules)
    }
}
