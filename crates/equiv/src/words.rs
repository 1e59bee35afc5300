//! Listing and counting words.

use cnfgrade_grammar::{Grammar, Rule, Terminal, Word};
use num_bigint::BigUint;

use crate::binary::{Binary, Scope};
use crate::enumerate::{MAX_LENGTH, MAX_WORK, Set, Store, Table};
use crate::numbered::{Alphabet, Numbered};
use crate::{Budget, Limit};

/// The most lengths that [`Words::counts`] lists. Only a finite language gets so far.
const MAX_COUNTS: usize = 1_000_000;

/// The words of a language up to a length, in far less memory than a list of them would take.
#[derive(Debug)]
pub struct Words {
    alphabet: Alphabet,
    grammar: Binary,
    store: Store,
    table: Table,
    reached: usize,
    /// Whether rules were left out, as all their words are longer than any that is worked out.
    has_longer_words: bool,
}

/// The words up to `max_length`, or as far as the limit on work allows: see [`Words::reached`].
pub fn words(grammar: &Grammar, max_length: usize) -> Words {
    let alphabet = Alphabet::of(&[grammar]);
    let shorter = without_overlong_rules(grammar);
    let grammar = Binary::new(
        Numbered::over(shorter.as_ref().unwrap_or(grammar), &alphabet),
        Scope::Accessible,
    );
    let mut words = Words {
        store: Store::new(alphabet.len(), MAX_WORK),
        table: Table::new(&grammar),
        alphabet,
        grammar,
        reached: 0,
        has_longer_words: shorter.is_some(),
    };
    words.extend(max_length);
    words
}

/// `None` if no useful rule is longer than the greatest length. One that is costs much at every
/// length, and gives no word at any.
fn without_overlong_rules(grammar: &Grammar) -> Option<Grammar> {
    grammar.rules().iter().find(|rule| rule.right.len() > MAX_LENGTH)?;
    let (useful, nullable) = (grammar.trimmed(), grammar.nullable());
    let fits = |rule: &Rule| {
        let optional = rule.nonterminals().filter(|name| nullable.contains(name)).count();
        rule.right.len() - optional <= MAX_LENGTH
    };
    (!useful.rules().iter().all(fits)).then(|| useful.filtered(fits))
}

/// The number of words of each length from 0 to `max_length`.
pub fn counts(grammar: &Grammar, max_length: usize) -> Result<Vec<BigUint>, Limit> {
    let counts = words(grammar, max_length).counts();
    match counts.len() - 1 {
        reached if reached < max_length => Err(Limit::Length { reached }),
        _ => Ok(counts),
    }
}

impl Words {
    /// The words as far as a fixed budget of work allows.
    pub fn within_budget(grammar: &Grammar) -> Self {
        let mut words = words(grammar, 0);
        words.reached = words.table.use_budget(&words.grammar, Budget::Large, &mut words.store);
        words
    }

    /// Goes on to this length, and says whether the limit on work allowed it.
    pub fn extend(&mut self, max_length: usize) -> bool {
        let length = if self.has_longer_words { max_length.min(MAX_LENGTH) } else { max_length };
        let is_done = self.table.extend(&self.grammar, length, &mut self.store);
        self.reached = self.reached.max(self.table.reached().min(length));
        is_done && length == max_length
    }

    /// The greatest length covered. It is less than was asked for only if a limit was reached.
    pub fn reached(&self) -> usize {
        self.reached
    }

    /// Whether the work so far shows that no word is longer than this.
    pub fn ends_by(&self, length: usize) -> bool {
        !self.has_longer_words && self.table.ends_by(self.grammar.start(), length)
    }

    /// The terminals that the grammar uses, in alphabetical order.
    pub fn alphabet(&self) -> &[Terminal] {
        self.alphabet.letters()
    }

    /// The number of words of each length from 0 to the length reached. The zeros that end a
    /// finite language are listed no further than length 1,000,000.
    pub fn counts(&self) -> Vec<BigUint> {
        let mut counts = self.store.counts(&Vec::from_iter(self.sets()));
        counts.resize(self.reached.min(MAX_COUNTS) + 1, BigUint::ZERO);
        counts
    }

    /// The words, by length and then alphabetically. Each is made when it is asked for.
    pub fn iter(&self) -> impl Iterator<Item = Word> {
        self.sets().flat_map(move |set| {
            let mut walk = self.store.words(set);
            std::iter::from_fn(move || Some(self.alphabet.word(walk.advance()?.0)))
        })
    }

    /// Visits the words of one length that has been reached, in order and without allocating.
    /// Each is given as places in [`Words::alphabet`]. Stops at the first error.
    pub fn visit<E>(
        &self,
        length: usize,
        mut visit: impl FnMut(&[u32]) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut walk = self.store.words(self.set(length));
        while let Some((word, _)) = walk.advance() {
            visit(word)?;
        }
        Ok(())
    }

    fn set(&self, length: usize) -> Set {
        let start = self.grammar.start();
        match length {
            0 if self.grammar.is_nullable(start) => Set::END,
            _ => self.table.get(start, length),
        }
    }

    /// The words of each length, up to the last that has any.
    fn sets(&self) -> impl Iterator<Item = Set> {
        let last = self.table.longest_of(self.grammar.start());
        (0..=last).map(|length| self.set(length))
    }
}
