//! What is ε in a block: a usual sign, the text's own sign, or a blank.

use cnfgrade_grammar::{Grammar, Rule};

use super::Block;
use crate::symbols::blanks::{Evidence, Meaning};
use crate::symbols::conventions::InputCopy;
use crate::symbols::parts::Chunk;
use crate::symbols::{Entry, ReadRule};
use crate::word_class::{is_epsilon, may_be_epsilon};
use crate::{DoubtKind, Leftover, Line};

impl Block<'_, '_> {
    /// Whether a whole alternative is ε.
    pub(super) fn is_epsilon(
        &mut self,
        entry: &Entry<'_>,
        chunk: &Chunk<'_>,
        is_data: bool,
        line: Line,
    ) -> bool {
        let (reader, text) = (self.reader, chunk.text.as_ref());
        // Most alternatives are plainly symbols, and no word for ε has a digit or is this short.
        let is_plain = text.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && text.len() > 1
            && text
                .bytes()
                .any(|it| it.is_ascii_digit() || it.is_ascii_uppercase() && text.len() < 3);
        if is_plain && !reader.conventions.shows_as_epsilon(text) {
            return false;
        }
        let is_literal = chunk.is_quoted && !is_data && (reader.variant.is_none() || text == "e");
        let is_letter = reader.lexicon.is_terminal(text) && (text != "ε" || chunk.is_quoted);
        if text.is_empty() || is_literal || is_letter || self.cutter.own.contains(text) {
            return text.is_empty();
        }
        if reader.variant.is_none() {
            let is_free = |letter| !reader.conventions.in_longer_sides.contains(&letter);
            return is_epsilon(text)
                || matches!(text.parse(), Ok(letter @ ('e' | '$')) if is_free(letter));
        }
        let is_usual = is_epsilon(text) || text == "e" || text.trim().is_empty();
        if is_usual || reader.conventions.shows_as_epsilon(text) {
            return true;
        }
        let is_guessed =
            may_be_epsilon(text) || (self.is_unknown(text) && reader.may_be_empty(entry.left));
        self.guesses.extend(is_guessed.then(|| Leftover::new(text, line)));
        is_guessed
    }

    /// Whether this is a sign or a word such as `ep`, as against symbols, right or wrong.
    fn is_unknown(&self, text: &str) -> bool {
        let lexicon = &self.reader.lexicon;
        let is_known = |c: char| {
            lexicon.get(c.encode_utf8(&mut [0; 4])).is_some() || lexicon.look_alike(c).is_some()
        };
        match text.parse::<char>() {
            Ok(sign) => {
                let is_name = sign.is_ascii_alphanumeric() && !matches!(sign, 'E' | '0');
                !is_name && !is_known(sign) && !matches!(sign, '∅' | '…')
            }
            Err(_) => {
                !text.contains(|c: char| c.is_uppercase() || c.is_ascii_digit() || c == '.')
                    && text.matches(is_known).count() * 2 < text.chars().count()
                    && self.cutter.count(text).is_none()
            }
        }
    }

    /// Blanks and guesses come last, as they depend on whether the rest is the printed input.
    pub(super) fn settle_epsilons(&mut self) {
        let is_input = self.reader.variant.is_some_and(|variant| self.is_copy_of(variant));
        let mut epsilon = self.settle_blanks(is_input).then(String::new);
        if is_input && self.guesses.len() == self.given_epsilon_rules() {
            epsilon = self.guesses.pop().map(|guess| guess.text).or(epsilon);
        } else {
            self.reading.leftovers.append(&mut self.guesses);
        }
        let line = self.entries.first().map(|entry| entry.group.line);
        self.reading.input = line.filter(|_| is_input).map(|line| InputCopy { line, epsilon });
    }

    fn given_epsilon_rules(&self) -> usize {
        let rules = self.reader.variant.into_iter().flat_map(Grammar::rules);
        rules.filter(|rule| rule.is_epsilon()).count()
    }

    /// Whether this is the printed input, give or take a slip. A later stage may be as close.
    fn is_copy_of(&self, variant: &Grammar) -> bool {
        let (rules, all) = (&self.reading.rules, variant.rules());
        let first = self.reader.conventions.input.as_ref().map(|input| input.line);
        let is_first =
            first.is_none_or(|line| self.entries.first().is_some_and(|it| it.group.line == line));
        if !is_first || rules.len() > all.len() + 1 {
            return false;
        }
        let given = rules.iter().filter(|read| all.contains(&read.rule)).count();
        given + 1 >= rules.len() && given >= 3 && (given + self.blanks.len()) * 4 >= all.len() * 3
    }

    /// Says whether a blank is one of the variant's ε rules.
    fn settle_blanks(&mut self, is_input: bool) -> bool {
        if self.blanks.is_empty() {
            return false;
        }
        let reader = self.reader;
        let mut rules = std::mem::take(&mut self.reading.rules).into_iter();
        let (mut taken, mut has_given_rule) = (0, false);
        for (blank, entry, line, place) in std::mem::take(&mut self.blanks) {
            self.reading.rules.extend(rules.by_ref().take(place - taken));
            taken = place;
            let left = self.entries[entry].left;
            let rule = Rule::new(reader.nonterminal(left), []);
            let evidence = Evidence {
                has_variant: reader.variant.is_some(),
                epsilon: reader.conventions.epsilon,
                is_one_a_line: self.style.lefts_repeat,
                is_given_rule: is_input
                    && reader.variant.is_some_and(|it| it.rules().contains(&rule)),
                is_given_left: reader.lexicon.is_given(rule.left.name()),
                may_be_empty: reader.may_be_empty(left),
            };
            has_given_rule |= evidence.is_given_rule;
            if blank.is_left_over(&evidence) {
                let Entry { group, right, .. } = &self.entries[entry];
                let written = reader.tokens.source(group.first..right.end);
                self.reading.leftovers.push(Leftover::new(written, line));
            }
            let is_epsilon = match blank.meaning(&evidence) {
                Meaning::Epsilon => true,
                Meaning::LikelyEpsilon => !self.choose_otherwise(DoubtKind::EmptyAlternative, line),
                Meaning::LikelyNothing => self.choose_otherwise(DoubtKind::EmptyAlternative, line),
                Meaning::Nothing => false,
            };
            self.reading.rules.extend(is_epsilon.then_some(ReadRule { rule, line, entry }));
        }
        self.reading.rules.extend(rules);
        has_given_rule
    }
}
