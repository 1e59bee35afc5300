//! The result of a problem that is no conversion to normal form.
//!
//! Nothing in such an answer's shape shows it to be final, so each grammar is a candidate by
//! itself, the last is the result, and any other with another verdict is a rival.

use cnfgrade_grammar::Grammar;
use cnfgrade_notation::choose::Candidate;
use cnfgrade_notation::choose::Fact::*;
use cnfgrade_notation::{DoubtKind, SourceKind, StartSource};
use cnfgrade_variant::Ask;

use super::Inquiry;
use super::role::Role;
use crate::Verdict;
use crate::result::{Finding, FindingKind};
use crate::verdict::{Check, undefined_symbols};

/// Comparing each with the key is slow, and no answer has so many grammars.
const MOST_TRIES: usize = 12;

fn place(it: &Candidate) -> (usize, u32) {
    (it.source, it.result().lines.start().0)
}

fn is_aside(it: &Candidate) -> bool {
    it.has_any(&[HeadedAsExample, HeadedAsExtra, InTests, InCourseMaterial])
}

impl<'a> Inquiry<'a> {
    pub(super) fn last_answer(&self) -> Option<&'a Candidate> {
        let named = self.ranking.clues.iter().find_map(|clue| clue.variant);
        let mut variants = self.ranking.candidates.iter().map(|it| it.variant);
        let variant = variants.clone().find(|it| Some(*it) == named).or(variants.next())?;

        self.answers(variant).max_by_key(|it| (!is_aside(it), place(it)))
    }

    pub(super) fn plain_role(&self, it: &Candidate, verdict: Verdict) -> Role {
        let others = || self.answers(it.variant).filter(|other| place(other) != place(it));
        let is_language = self.course.ask == Ask::Language;
        match () {
            _ if self.source(it).kind == SourceKind::Override => Role::Result,
            _ if it.has_any(&[InTests, InCourseMaterial]) && !self.work.is_lone => Role::Doubtful,
            _ if verdict == Verdict::Correct => Role::Result,
            _ if it.has_any(&[HeadedAsExample, HeadedAsExtra, HeadedAsExcerpt, ForeignLetters]) => {
                Role::Doubtful
            }
            // The grammar may be told in parts.
            _ if is_language
                && (others().next().is_some()
                    || !undefined_symbols(&it.result().grammar).is_empty()) =>
            {
                Role::Doubtful
            }
            _ if !is_language && self.may_list_changes(it) => Role::Doubtful,
            _ if !is_language
                && (it.has(Fragment) || it.has(Unrelated))
                && others().next().is_some() =>
            {
                Role::Doubtful
            }
            _ if self.survey.hides_nothing() => Role::Result,
            _ if it.has(HeadedAsResult) && !self.has_pictures() => Role::Result,
            _ => Role::Doubtful,
        }
    }

    /// Whether it may be only what is new or changed, with the rest in the grammar before it.
    fn may_list_changes(&self, it: &Candidate) -> bool {
        let (grammar, exercise) =
            (&it.result().grammar, &self.course.sheet_at(it.variant).exercise);
        let earlier = self
            .ranking
            .candidates
            .iter()
            .filter(|other| other.source == it.source && place(other) < place(it));
        let earlier = earlier.max_by_key(|other| place(other)).map(|other| &other.result().grammar);
        let lefts = grammar.by_left();
        let is_completed = |rest: &Grammar, adds_to_lefts: bool| {
            let kept =
                rest.rules().iter().filter(|rule| adds_to_lefts || !lefts.contains_key(&rule.left));
            let whole =
                Grammar::new(grammar.start().clone(), grammar.rules().iter().chain(kept).cloned());
            Check::of(exercise, &whole, self.policy).verdict() == Verdict::Correct
        };
        !lefts.contains_key(grammar.start())
            || grammar.start() != exercise.grammar().start()
                && it.result().start_source == StartSource::FirstLeftSide
                && exercise.grammar().by_left().contains_key(grammar.start())
            || is_completed(exercise.grammar(), false)
            || earlier.is_some_and(|rest| {
                rest.rules().is_disjoint(grammar.rules())
                    || is_completed(rest, false)
                    || is_completed(rest, true)
                        && rest.rules().intersection(grammar.rules()).count() * 2
                            < grammar.rules().len()
            })
    }

    /// Earlier grammars of a step are its working. Those for a language are other tries.
    pub(super) fn plain_rival(&self, best: &'a Candidate, verdict: Verdict) -> Option<Finding> {
        let (marking, last) = (self.marking(best), best.result());
        let first = last.grammar.rules().first().map(|rule| rule.left.clone());
        let is_free =
            self.course.ask == Ask::Language && last.start_source != StartSource::Declared;
        if let Some(first) =
            first.filter(|it| is_free && verdict != Verdict::Correct && it != last.grammar.start())
            && marking.verdict_on(&last.grammar.clone().with_start(first.clone()))
                == Verdict::Correct
        {
            return Some(
                self.at_result(best, FindingKind::UnclearReading(DoubtKind::OtherStart(first))),
            );
        }
        let tries: Vec<_> = self.answers(best.variant).take(MOST_TRIES + 1).collect();
        if tries.len() > MOST_TRIES {
            return Some(self.at_result(best, FindingKind::PerhapsNotResult));
        }
        let rival = |it: &Candidate| {
            let other = marking.verdict_on(&it.result().grammar);
            let is_working = self.course.ask != Ask::Language
                && it.source == best.source
                && place(it) < place(best);
            let is_lesser = is_working || is_aside(it);
            let file = self.source(it).path.clone();
            (other != verdict
                && (other == Verdict::Correct || verdict == Verdict::Correct && !is_lesser))
                .then_some(FindingKind::RivalAnswer { file, verdict: other })
        };
        Some(self.at_result(
            best,
            tries.into_iter().filter(|it| place(it) != place(best)).find_map(rival)?,
        ))
    }

    fn answers(&self, variant: usize) -> impl Iterator<Item = &'a Candidate> {
        let find = || self.ranking.candidates.iter().filter(|it| self.is_answer(it)).collect();
        self.answers.get_or_init(find).iter().copied().filter(move |it| it.variant == variant)
    }

    /// Whether it is neither the input nor a few rules of another grammar.
    fn is_answer(&self, it: &Candidate) -> bool {
        let all = || self.ranking.candidates.iter().filter(|other| other.variant == it.variant);
        let exercise = &self.course.sheet_at(it.variant).exercise;
        let is_input = |it: &Candidate| {
            let is_first =
                all().all(|other| other.source != it.source || place(other) >= place(it));
            let grammar = &it.result().grammar;
            let is_copy = exercise.ask() != Ask::Language
                && exercise.progress(grammar) == 0.0
                && !exercise.has_form(grammar);
            let is_headed = it.has_any(&[HeadedAsResult, HeadedAsStep, HeadedAsOutput]);
            let is_meant = match grammar.rules() == exercise.grammar().rules() {
                true => is_first || !is_headed,
                false => is_first && !is_headed && it.has(PrintsMiscopiedInput),
            };
            is_copy && is_meant && self.source(it).kind != SourceKind::Override
        };
        let is_note = || {
            let grammar = &it.result().grammar;
            let is_part = |other: &Candidate| {
                let rules = other.result().grammar.rules();
                rules.len() > grammar.rules().len()
                    && !is_input(other)
                    && grammar.rules().is_subset(rules)
            };
            let is_dead = !grammar.productive().contains(grammar.start());
            it.has(Fragment) && (all().any(is_part) || is_dead && exercise.ask() != Ask::Language)
        };
        !is_input(it) && !is_note()
    }
}
