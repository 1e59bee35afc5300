//! Words that are too long to compare them all: drawn from each grammar, parsed by the other.

use serde::Serialize;

use crate::binary::{Binary, Case};
use crate::numbered::Id;
use crate::parse::Recogniser;

/// How far past the bound words are drawn.
const LENGTHS: usize = 64;
/// The work for each grammar's words: some tens of milliseconds.
const WORK: usize = 12_000_000;
/// The most words that are drawn from one grammar.
const MAX_WORDS: usize = 2_000;

/// The longer words that were sampled after all the shorter ones agreed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LongWords {
    /// All words up to this length were compared, and none of them differs.
    pub beyond: usize,
    /// How many were drawn from one grammar and parsed by the other, repeats included.
    pub count: usize,
    /// The length of the longest.
    pub longest: usize,
}

/// What was drawn, and the least drawn word that only one side has, with whether that is the first.
pub(crate) fn compare(sides: [&Binary; 2], beyond: usize) -> (LongWords, Option<(Vec<Id>, bool)>) {
    let mut drawn = LongWords { beyond, count: 0, longest: 0 };
    let mut least: Option<(Vec<Id>, bool)> = None;
    for (side, is_expected) in [(0, true), (1, false)] {
        let mut drawer = Drawer::new(sides[side], beyond + LENGTHS);
        let mut other = Recogniser::new(&sides[1 - side].source);
        let start = sides[side].start();
        let lengths = (beyond + 1..=beyond + LENGTHS).filter(|&length| drawer.has(start, length));
        let mut lengths = Vec::from_iter(lengths);
        for _ in 0..MAX_WORDS {
            lengths.retain(|&length| least.as_ref().is_none_or(|(word, _)| length <= word.len()));
            // Short words cost less, and say more to a student.
            let [a, b] = [(); 2].map(|()| drawer.dice.below(lengths.len()));
            let word = lengths.get(a.min(b)).and_then(|&length| drawer.draw(length));
            let Some(word) = word else { break };
            let Some(is_shared) = other.accepts(&word, &mut drawer.work) else { break };
            drawn.count += 1;
            drawn.longest = drawn.longest.max(word.len());
            let is_less = |(old, _): &(Vec<Id>, bool)| (word.len(), &word) < (old.len(), old);
            if !is_shared && least.as_ref().is_none_or(is_less) {
                least = Some((word, is_expected));
            }
        }
    }
    (drawn, least)
}

/// Draws words of a given length.
struct Drawer<'a> {
    grammar: &'a Binary,
    /// For each length from 0, whether each symbol has a word of it.
    has: Vec<Vec<bool>>,
    dice: Dice,
    /// What is left of [`WORK`].
    work: usize,
}

impl<'a> Drawer<'a> {
    fn new(grammar: &'a Binary, longest: usize) -> Self {
        let has = vec![vec![false; grammar.symbols()]];
        let mut drawer = Self { grammar, has, dice: Dice(1), work: WORK };
        while drawer.has.len() <= longest && drawer.work > WORK / 2 {
            drawer.add_length();
        }
        drawer
    }

    fn add_length(&mut self) {
        let (grammar, length) = (self.grammar, self.has.len());
        let is_letter = |symbol| length == 1 && symbol < grammar.letters();
        let mut has = Vec::from_iter((0..grammar.symbols()).map(is_letter));
        for &(pair, left) in &grammar.pairs {
            has[left as usize] |= self.splits(pair, length).next().is_some();
        }
        self.spend(grammar.size() + grammar.pairs.len() * length / 4);
        let mut grew = true;
        while std::mem::take(&mut grew) && self.spend(grammar.units.len()) {
            for &(only, left) in &grammar.units {
                grew |= has[only as usize] && !std::mem::replace(&mut has[left as usize], true);
            }
        }
        self.has.push(has);
    }

    fn spend(&mut self, work: usize) -> bool {
        self.work = self.work.saturating_sub(work);
        self.work > 0
    }

    fn has(&self, symbol: Id, length: usize) -> bool {
        self.has.get(length).is_some_and(|has| has[symbol as usize])
    }

    /// The lengths that the first of a pair can have in a word of this length.
    fn splits(&self, [first, second]: [Id; 2], length: usize) -> impl Iterator<Item = usize> {
        (1..length).filter(move |&head| self.has(first, head) && self.has(second, length - head))
    }

    /// A word of the start, or `None` if the work is spent.
    ///
    /// Faults hide in long runs and deep nests, which even odds hardly ever give. So each word has
    /// its own favourite cases, and leans its splits to one end.
    fn draw(&mut self, length: usize) -> Option<Vec<Id>> {
        let (salt, skew) = (self.dice.next(), 1 + 2 * self.dice.below(4));
        let weight = |symbol: Id, case: usize| {
            1_usize << Dice(salt ^ u64::from(symbol) << 32 ^ case as u64).below(skew)
        };
        let lean = self.dice.below(4);
        let (mut word, mut pending) = (Vec::new(), vec![(self.grammar.start(), length)]);
        while let Some((symbol, length)) = pending.pop() {
            let cases = self.grammar.cases(symbol);
            self.spend(8 + cases.len() * length / 4).then_some(())?;
            let (mut chosen, mut total) = (None, 0);
            for (place, &case) in cases.iter().enumerate() {
                let fits = match case {
                    Case::Unit([only]) => self.has(only, length),
                    Case::Pair(pair) => self.splits(pair, length).next().is_some(),
                };
                if fits {
                    total += weight(symbol, place);
                    if self.dice.below(total) < weight(symbol, place) {
                        chosen = Some(case);
                    }
                }
            }
            match chosen {
                None => word.push(symbol),
                Some(Case::Unit([only])) => pending.push((only, length)),
                Some(Case::Pair(pair)) => {
                    let splits = Vec::from_iter(self.splits(pair, length));
                    let head = splits[match (lean, self.dice.below(16)) {
                        (0, 1..) => 0,
                        (1, 1..) => splits.len() - 1,
                        _ => self.dice.below(splits.len()),
                    }];
                    pending.extend([(pair[1], length - head), (pair[0], head)]);
                }
            }
        }
        Some(word)
    }
}

/// SplitMix64. It is spelt out so that no upgrade of a library can change a verdict.
struct Dice(u64);

impl Dice {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    /// A number less than `end`, or 0 if there is none.
    fn below(&mut self, end: usize) -> usize {
        ((u128::from(self.next()) * end as u128) >> 64) as usize
    }
}
