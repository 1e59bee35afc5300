//! One grammar to convert, with all that is worked out about it once for a whole class.

use std::sync::{Arc, OnceLock};

use cnfgrade_convert::{Direction, EmptyWord, Method, Options, Step, convert};
use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol};
use cnfgrade_variant::Ask;

use crate::languages::{self, Expected, Fingerprint, ShortWords};
use crate::leftovers::busy;
use crate::origin::Origin;
use crate::rules::{MAX_RULES, Target};
use crate::step_set::Steps;

/// A grammar to convert. Use it to judge answers to a grammar that is not one of a course's
/// variants; a [`Grader`](crate::Grader) keeps one for each variant.
pub struct Exercise {
    ask: Ask,
    origin: Arc<Origin>,
    expected: OnceLock<Expected>,
    has_empty_word: bool,
    needed_steps: OnceLock<Steps>,
    fingerprint: OnceLock<Fingerprint>,
    short_words: OnceLock<ShortWords>,
    generates_every_word: OnceLock<bool>,
    kept_names: OnceLock<Vec<(NonTerminal, Expected)>>,
    split_first: OnceLock<Vec<Target>>,
}

impl Exercise {
    /// The exercise of converting this grammar. Work on it is done at first need.
    pub fn new(grammar: &Grammar) -> Self {
        Self::asking(Ask::Cnf, grammar)
    }

    pub(crate) fn asking(ask: Ask, grammar: &Grammar) -> Self {
        Self {
            ask,
            short_words: OnceLock::new(),
            origin: Origin::new(grammar.clone()),
            expected: OnceLock::new(),
            has_empty_word: grammar.has_empty_word(),
            needed_steps: OnceLock::new(),
            fingerprint: OnceLock::new(),
            generates_every_word: OnceLock::new(),
            kept_names: OnceLock::new(),
            split_first: OnceLock::new(),
        }
    }

    /// The grammar to convert.
    pub fn grammar(&self) -> &Grammar {
        self.origin.grammar()
    }

    pub(crate) fn ask(&self) -> Ask {
        self.ask
    }

    pub(crate) fn short_words(&self) -> &ShortWords {
        self.short_words.get_or_init(|| ShortWords::of(self.grammar()))
    }

    pub(crate) fn origin(&self) -> &Arc<Origin> {
        &self.origin
    }

    pub(crate) fn expected(&self) -> &Expected {
        self.expected.get_or_init(|| Expected::new(self.grammar()))
    }

    pub(crate) fn has_empty_word(&self) -> bool {
        self.has_empty_word
    }

    /// The steps that must rewrite some rule on the way to CNF, with `cnf` as its halves.
    pub(crate) fn needed_steps(&self) -> Steps {
        *self.needed_steps.get_or_init(|| {
            let halfway = self.origin.after(Steps::of(Step::Epsilon)).unwrap_or(&self.origin);
            busy(Steps::REWRITING | Steps::HALVES, self.grammar())
                | busy(Steps::of(Step::Unit), halfway.grammar())
        })
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        *self.fingerprint.get_or_init(|| languages::fingerprint(self.grammar()))
    }

    /// The grammar without ε rules and unit rules, with which final grammars are compared.
    pub(crate) fn simplified(&self) -> Option<&Target> {
        Some(self.origin.after(Steps::REWRITING)?.target())
    }

    /// The input, then the grammar after each step of the lab's method but the last.
    fn working(&self) -> impl Iterator<Item = &Arc<Origin>> {
        let mut steps = Steps::SIMPLIFYING.iter();
        std::iter::successors(Some(&self.origin), move |origin| {
            origin.after(Steps::of(steps.next()?))
        })
    }

    /// The origin for a student's stage: the shared one, if the reference passes through it.
    pub(crate) fn origin_of(&self, stage: &Grammar) -> Arc<Origin> {
        let shared = self.working().find(|origin| origin.grammar() == stage);
        shared.map_or_else(|| Origin::new(stage.clone()), Arc::clone)
    }

    /// In how many rules, useless ones included, a stage differs from the reference's nearest.
    pub(crate) fn distance_to_working(&self, stage: &Grammar) -> Option<usize> {
        let distance = |origin: &Arc<Origin>| {
            origin.grammar().rules().symmetric_difference(stage.rules()).count()
        };
        self.working().map(distance).min()
    }

    /// Whether every word over the alphabet, ε aside, is in the language.
    pub(crate) fn generates_every_word(&self) -> bool {
        *self.generates_every_word.get_or_init(|| {
            let start = self.grammar().start();
            let rule = |right: &[Symbol]| Rule::new(start.clone(), right);
            let useful = self.grammar().trimmed();
            let letters = useful.terminals().into_iter();
            let letters = letters.map(|letter| rule(&[letter.clone().into()]));
            let joined = rule(&[start.clone().into(), start.clone().into()]);
            let all = Grammar::new(start.clone(), letters.chain([joined]));
            all.rules().len() > 1 && self.expected().least_difference(&all).is_none()
        })
    }

    /// The variant's names that the reference conversion keeps, each with its language.
    pub(crate) fn kept_names(&self) -> &[(NonTerminal, Expected)] {
        self.kept_names.get_or_init(|| {
            let Some(target) = self.simplified() else {
                return Vec::new();
            };
            let names = self.grammar().nonterminals().into_iter();
            let language = |name: &NonTerminal| {
                let grammar = self.grammar().clone().with_start(name.clone());
                (name.clone(), Expected::new(&grammar))
            };
            names.filter(|name| target.is_useful(name)).map(language).collect()
        })
    }

    /// The results of splitting long rules first, whose helpers cannot be written out again.
    pub(crate) fn split_first(&self) -> &[Target] {
        use Step::{Epsilon, Inaccessible, Nonproductive, Split, Terminals, Unit};
        let result = |direction| {
            let steps = [Terminals, Split, Epsilon, Unit, Nonproductive, Inaccessible];
            let options = Options::default().splitting(direction).limited_to(MAX_RULES);
            let method = Method::new("split-first", &steps, options).ok()?;
            convert(self.grammar(), &method, EmptyWord::Drop).ok()
        };
        let directions = [Direction::Right, Direction::Left, Direction::Balanced].into_iter();
        self.split_first.get_or_init(|| directions.filter_map(result).map(Target::new).collect())
    }
}
