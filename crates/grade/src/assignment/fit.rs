//! How well one grammar goes with one problem.

use cnfgrade_notation::Source;
use cnfgrade_notation::choose::weights::{FAINT, MOST_VARIANTS, RELATED};
use cnfgrade_notation::choose::{Candidate, Fact};
use cnfgrade_variant::Ask;

use crate::Work;
use crate::judge::Judge;

/// One problem, with the variants that this student may have.
pub(super) struct Task<'a> {
    judge: &'a Judge<'a>,
    variants: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fit {
    /// From 0 to 1. Below `FAINT` it is no work on the problem.
    pub(super) share: f32,
    /// Whether it is the grammar that the problem gives.
    pub(super) is_input: bool,
    /// Whether it has the form that the problem asks for, so that no more work need follow.
    pub(super) is_finished: bool,
    /// Whether it has so few words that it may be a note, such as a list of helpers.
    pub(super) is_scrap: bool,
}

impl Fit {
    const NONE: Self = Self { share: 0.0, is_input: false, is_finished: false, is_scrap: true };
}

impl<'a> Task<'a> {
    pub(super) fn new(judge: &'a Judge<'a>, work: &Work<'_>) -> Self {
        let course = &judge.course;
        let assigned = judge.assigned_in(work).and_then(|(id, _)| course.variants.position(&id));
        let mut variants = Vec::from_iter(assigned.or((course.variants.len() == 1).then_some(0)));
        if variants.is_empty() {
            let ranking = course.chooser.rank(work.sources, &[], None);
            let named = ranking.clues.iter().filter_map(|clue| clue.variant).take(1);
            for variant in named.chain(ranking.candidates.iter().map(|it| it.variant)) {
                variants.extend((!variants.contains(&variant)).then_some(variant));
            }
            variants.truncate(MOST_VARIANTS);
            variants.extend((variants.is_empty() && !course.variants.is_empty()).then_some(0));
        }
        Self { judge, variants }
    }

    /// Every grammar of a text, as it reads against each of the variants.
    pub(super) fn read(&self, text: &[Source]) -> impl Iterator<Item = Candidate> {
        let list = |&variant| self.judge.course.chooser.list(text, &[], Some(variant)).candidates;
        self.variants.iter().flat_map(list)
    }

    pub(super) fn fit(&self, text: &str) -> Fit {
        let text = [Source::new("", text)];
        let fits = self.read(&text).map(|candidate| self.fit_of(&candidate));
        fits.max_by(|a, b| a.share.total_cmp(&b.share)).unwrap_or(Fit::NONE)
    }

    fn fit_of(&self, candidate: &Candidate) -> Fit {
        let exercise = &self.judge.course.sheet_at(candidate.variant).exercise;
        let (grammar, is_foreign) =
            (&candidate.result().grammar, candidate.has(Fact::ForeignLetters));
        let kinship = exercise.short_words().kinship(grammar);
        let is_input =
            exercise.ask() != Ask::Language && grammar.rules() == exercise.grammar().rules();
        let share = match exercise.ask() {
            Ask::Language if is_foreign => 0.0,
            // Any grammar over its letters may be a try, and one too narrow or too wide is a usual one.
            Ask::Language => kinship.shared.max(if kinship.is_nested { RELATED } else { FAINT }),
            _ if is_input => 1.0,
            // Renaming hides the rules' descent, but each step keeps the words.
            _ => {
                let share =
                    candidate.likeness.max(f32::midpoint(candidate.likeness, kinship.shared));
                let share =
                    if kinship.is_scrap { share.min(kinship.shared.max(FAINT)) } else { share };
                if is_foreign { share / 2.0 } else { share }
            }
        };
        let is_finished = !is_input && !kinship.is_scrap && exercise.has_form(grammar);
        Fit { share, is_input, is_finished, is_scrap: kinship.is_scrap }
    }
}
