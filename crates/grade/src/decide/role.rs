//! What a candidate's last grammar can safely be taken for. This is the first half of the burden:
//! the less a grammar shows itself to be the result, the more its surroundings must.

use cnfgrade_notation::SourceKind;
use cnfgrade_notation::choose::Fact::*;
use cnfgrade_notation::choose::{Candidate, weights};
use cnfgrade_notation::vocabulary::{Term, Terms};
use cnfgrade_variant::Ask;

use super::Inquiry;
use crate::result::FindingKind;
use crate::verdict::undefined_symbols;
use crate::{PictureRef, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The student's final result, or the end of unfinished work that hides nothing.
    Result,
    /// A step, after which the submission may hold more.
    Step,
    /// It may be the result, or an example.
    Doubtful,
    /// What a test expects.
    TestData,
    /// An input, an example or a handout.
    Other,
}

impl Role {
    /// Why a grammar in this role is worth a person's look, if it is.
    pub(super) fn reason(self) -> Option<FindingKind> {
        match self {
            Self::TestData => Some(FindingKind::OnlyInTests),
            Self::Doubtful => Some(FindingKind::PerhapsNotResult),
            Self::Step => Some(FindingKind::NoResult),
            Self::Result | Self::Other => None,
        }
    }

    fn only_if(self, holds: bool) -> Self {
        if holds { self } else { Self::Other }
    }
}

/// How many lines after a grammar can still be about it.
const FOLLOWING_LINES: usize = 12;
/// A longer line is a sentence.
const CAPTION_WORDS: usize = 10;

/// Whether it looks like the end of a conversion, or is called that.
pub(super) fn is_finished(it: &Candidate) -> bool {
    it.has_any(&[NormalShape, HasHelpers, HeadedAsResult])
}

/// Whether its rules alone show it to be work on the variant.
pub(super) fn is_related(it: &Candidate) -> bool {
    let is_vouched_for =
        it.has_any(&[PrintsInput, PrintsMiscopiedInput, HeadedAsResult, NormalShape]);
    !it.has_any(&[Unrelated, Regular, Fragment]) && (is_vouched_for || !it.has(ForeignLetters))
}

/// Whether it stands where a program's output does.
fn is_output(it: &Candidate) -> bool {
    it.has_any(&[HeadedAsOutput, AmongResults, Bare])
}

fn is_presented(it: &Candidate) -> bool {
    it.has(HeadedAsResult) || is_output(it)
}

impl Inquiry<'_> {
    pub(super) fn role(&self, it: &Candidate, verdict: Verdict) -> Role {
        if self.course.ask != Ask::Cnf {
            return self.plain_role(it, verdict);
        }
        let is_conversion = is_related(it) && is_finished(it);
        let is_of_other_input =
            it.has_any(&[PrintsOtherInput, NamedAsOtherVariant]) && !it.has(PrintsInput);
        let is_aside = it.has_any(&[HeadedAsExample, HeadedAsExtra]);
        let is_alone = self.is_whole_submission(it);
        match () {
            _ if it.has_any(&[IsInput, ExtraVariant]) => Role::Other,
            _ if self.source(it).kind == SourceKind::Override => Role::Result,
            _ if it.has(InTests) && !self.work.is_lone => Role::TestData.only_if(is_conversion),
            _ if it.has(InCourseMaterial) && !self.work.is_lone => {
                Role::Doubtful.only_if(is_conversion && it.has(HasHelpers) && !is_of_other_input)
            }
            // No example has the variant's language by chance.
            _ if verdict == Verdict::Correct => Role::Result,
            _ if it.has(InOtherLab) && !is_related(it) && !it.has(PrintsInput) => Role::Other,
            _ if it.has(HeadedAsExcerpt) => {
                Role::Doubtful.only_if(is_finished(it) || is_output(it) && !it.has(Regular))
            }
            _ if is_aside && !(is_conversion && it.has(PrintsInput)) => {
                Role::Doubtful.only_if(is_conversion)
            }
            // A start that is declared after the rules reads as a grammar that has none.
            _ if it.result().grammar.rules().is_empty()
                && it.stages.len() > 1
                && !it.has_any(&[HeadedAsResult, HeadedAsOutput]) =>
            {
                Role::Other
            }
            _ if it.has(Fragment) => self.result_or_sample(it).only_if(self.is_remnant(it)),
            _ if is_of_other_input && !is_alone && !self.is_only_run(it) => {
                Role::Doubtful.only_if(is_finished(it))
            }
            _ if !is_related(it) && !is_alone && !self.is_wreck(it) => Role::Doubtful.only_if(
                it.has(HeadedAsResult) || it.has(NormalShape) && is_output(it) && !it.has(Regular),
            ),
            _ if self.ends_the_work(it) => self.result_or_sample(it),
            _ => Role::Step,
        }
    }

    /// A few rules in a report may only show what the program beside it prints.
    fn result_or_sample(&self, it: &Candidate) -> Role {
        let given = self.course.sheet_at(it.variant).exercise.grammar();
        let is_called_result =
            it.has(HeadedAsResult) && it.has_any(&[HeadedAsOutput, AmongResults]);
        let is_claimed = is_called_result || is_related(it) && is_presented(it);
        let may_illustrate = it.stages.len() == 1
            && (1..given.rules().len()).contains(&it.result().grammar.rules().len())
            && !is_claimed
            && !it.has(Bare)
            && !self.work.is_lone;
        if may_illustrate { Role::Doubtful } else { Role::Result }
    }

    /// Whether nothing more of the conversion can follow this grammar.
    fn ends_the_work(&self, it: &Candidate) -> bool {
        let is_whole = || undefined_symbols(&it.result().grammar).is_empty();
        match () {
            _ if it.has(HeadedAsResult)
                && it.has_any(&[NormalShape, HasHelpers, HeadedAsOutput, AmongResults, Bare]) =>
            {
                true
            }
            // A report may quote a few lines of a result that is in a picture, or is not shown.
            _ if it.has(NormalShape) => {
                is_presented(it) || is_whole() || self.survey.hides_nothing()
            }
            _ if it.has(HeadedAsResult) && it.stages.len() > 1 => true,
            _ if self.promises_more(it) => false,
            _ if it.has(HeadedAsStep) => self.survey.hides_nothing(),
            _ if it.has(HasHelpers) => !self.has_picture_after(it),
            // A file that holds one grammar without helpers is more often an input than an output.
            _ if it.has_any(&[HeadedAsOutput, AmongResults])
                || it.has(Bare) && it.stages.len() > 1 =>
            {
                !self.has_picture_after(it)
            }
            _ => {
                self.survey.hides_nothing() && (self.is_whole_submission(it) || it.stages.len() > 1)
            }
        }
    }

    /// Whether a grammar with little of the variant in it is what a broken conversion left.
    fn is_wreck(&self, it: &Candidate) -> bool {
        let grammar = &it.result().grammar;
        if it.stages.len() > 1 && it.has_any(&[PrintsInput, PrintsMiscopiedInput]) {
            let is_large = 2 * grammar.rules().len() >= it.stages[0].grammar.rules().len();
            let is_headed = it.has_any(&[HeadedAsResult, HeadedAsOutput]);
            return (is_output(it) || is_large) && (is_headed || !self.has_pictures());
        }
        // A textbook's example is a sound grammar, with right sides of its own.
        let is_unsound =
            !it.has(NormalShape) || grammar.trimmed().rules().len() < grammar.rules().len();

        let has_remains = it.has(HasOnlyGivenSides) || it.has(Descends) && is_unsound;
        let is_placed = is_output(it) && (is_finished(it) || it.has(InThisLab) && !it.has(Bare));
        let is_wreck = match it.has(HeadedAsResult) {
            true => has_remains || is_unsound,
            false => has_remains && is_placed && !it.has_any(&[ForeignLetters, Regular]),
        };
        is_wreck && !self.has_pictures()
    }

    /// Whether a few rules are all that a conversion left, as against a log or a piece of theory.
    fn is_remnant(&self, it: &Candidate) -> bool {
        let grammar = &it.result().grammar;
        let is_all_there_is =
            it.has(Bare) && self.work.is_lone && self.ranking.candidates.len() == 1;
        is_all_there_is
            || it.has(HeadedAsOutput)
                && it.has(HasOnlyGivenSides)
                && !it.has_any(&[HasHelpers, ForeignLetters])
                && grammar.rules().len() >= weights::FEWEST_RULES
                && grammar.rules().iter().all(|it| !it.is_epsilon() && it.unit_target().is_none())
                && undefined_symbols(grammar).is_empty()
                && !self.has_pictures()
    }

    /// Whether the student handed in one text, with nothing in it but the conversion.
    fn is_whole_submission(&self, it: &Candidate) -> bool {
        let source = self.source(it);
        let is_plain = source.figures.is_empty() && source.code.trim().is_empty();
        self.work.is_lone && is_plain && (source.sections.len() <= 1 || is_presented(it))
    }

    /// Whether a conversion of some other input is given as the student's result, with none beside it.
    fn is_only_run(&self, it: &Candidate) -> bool {
        let is_own = |other: &Candidate| other.has(PrintsInput) && other.variant == it.variant;
        is_related(it)
            && is_presented(it)
            && !self.has_pictures()
            && !self.ranking.candidates.iter().any(is_own)
    }

    pub(super) fn has_pictures(&self) -> bool {
        !self.survey.pictures.is_empty()
    }

    fn has_picture_after(&self, it: &Candidate) -> bool {
        self.survey.pictures.iter().any(|picture| match *picture {
            PictureRef::InSource { source, figure } if source == it.source => {
                self.source(it).figures[figure].line > *it.result().lines.start()
            }
            _ => !it.has(HasHelpers),
        })
    }

    /// Whether the words just after a grammar announce another, or say where else the result is.
    fn promises_more(&self, it: &Candidate) -> bool {
        let (source, end) = (self.source(it), *it.result().lines.end());
        let next = source.sections.iter().map(|it| it.line.0).find(|&line| line > end.0);
        let later = source.text.lines().zip(1..).skip(end.0 as usize);
        let is_promise = |(line, number): (&str, u32)| {
            let terms = Terms::of(line);
            let is_caption = next.is_none_or(|next| number <= next)
                && !line.trim_end().ends_with('.')
                && line.split_whitespace().count() <= CAPTION_WORDS;
            let is_step =
                terms.names_early_step() && line.trim_end().ends_with(':') && Some(number) != next;
            is_caption
                && (terms.names_normal_form()
                    || terms.has(Term::Final)
                    || is_step && it.has(HasHelpers))
                || !it.has(HasHelpers) && terms.has(Term::Elsewhere)
        };
        later.filter(|(line, _)| !line.trim().is_empty()).take(FOLLOWING_LINES).any(is_promise)
            || it.has(Bare) && source.links.iter().any(|link| link.line > end)
    }
}
