//! Whether the variant is certain, for a student whom the instructor gave none.

use std::collections::BTreeMap;

use cnfgrade_notation::choose::{Candidate, Clue, ClueKind, Fact, weights};
use cnfgrade_variant::VariantId;

use super::Inquiry;
use super::role::{Role, is_finished};
use crate::Verdict;
use crate::result::{Assessment, Finding, FindingKind, VariantSource};

impl Inquiry<'_> {
    /// Why a result cannot be put down to its variant.
    pub(super) fn variant_doubt(&self, best: &Candidate, verdict: Verdict) -> Option<Finding> {
        if self.is_assigned {
            return None;
        }
        let is_printed = best.has(Fact::PrintsInput);
        let clue = self.clue_to(best.variant).map(|clue| clue.kind);
        let is_disputed = self.ranking.clues.iter().any(|it| it.variant != Some(best.variant));
        let is_hearsay =
            is_disputed && matches!(clue, Some(ClueKind::StatedElsewhere | ClueKind::Mentioned));
        let is_unnamed = clue.is_none()
            || is_hearsay && best.has(Fact::Unrelated) && verdict != Verdict::Correct;
        let named = || {
            self.stated()
                .or(self.ranking.clues.first())
                .filter(|it| it.variant != Some(best.variant))
        };
        let kind = match (self.contender(best, verdict), named()) {
            (Some(other), _) => self.conflict(other, best),
            _ if is_printed
                || best.has(Fact::PrintsMiscopiedInput) && self.stated().is_none()
                || !is_unnamed =>
            {
                return None;
            }
            (_, Some(Clue { variant: Some(other), .. })) => self.conflict(*other, best),
            (_, Some(clue)) if clue.kind == ClueKind::Stated => {
                FindingKind::UnknownVariant(VariantId::new(&clue.written))
            }
            _ => FindingKind::NoVariant {
                likely: (!best.has(Fact::Unrelated)).then(|| self.id(best.variant)),
            },
        };
        Some(Finding::new(kind))
    }

    /// Another variant that the student may have had.
    fn contender(&self, best: &Candidate, verdict: Verdict) -> Option<usize> {
        let grammar = |variant| self.course.sheet_at(variant).exercise.grammar();
        let is_stated = best.has(Fact::Clue(ClueKind::Stated));
        // A stated number may be a slip, unless its grammar is there too or the student knows
        // that this run is on another.
        let is_extra =
            best.has_any(&[Fact::NamedAsVariant, Fact::HeadedAsExtra, Fact::HeadedAsExample]);
        let stated = self.stated().and_then(|it| it.variant);
        let stated = stated.filter(|&it| !is_stated && (is_extra || self.has_input_of(it)));
        // An example is the student's own run only if nothing else is claimed as theirs.
        let is_aside = best.has_any(&[Fact::HeadedAsExtra, Fact::HeadedAsExample, Fact::InTests])
            || self.ranking.outlines[best.source].is_handout;
        let contends = |it: &&Candidate| {
            if !self.is_same_place(it, best) {
                let is_tied = it.weight() >= best.weight() - weights::TIE
                    || is_aside && !it.has(Fact::Fragment) && self.clue_to(it.variant).is_some();
                return is_tied
                    && !is_stated
                    && is_finished(it)
                    && !self.is_better_read_otherwise(it)
                    && self.role(it, Verdict::Incorrect) == Role::Result;
            }
            let margin = match self.clue_to(it.variant).map(|clue| clue.kind) {
                Some(ClueKind::Stated | ClueKind::Input)
                    if it.weight() >= best.weight() - weights::TIE =>
                {
                    0.0
                }
                Some(ClueKind::Input) => f32::EPSILON,
                _ => weights::BETTER_FIT,
            };
            let is_backed = best.has(Fact::PrintsInput)
                || is_stated
                    && best.has_any(&[Fact::PrintsMiscopiedInput, Fact::Clue(ClueKind::Input)]);
            verdict == Verdict::Incorrect
                && !is_backed
                && !it.has(Fact::Unrelated)
                && it.likeness >= best.likeness + margin
        };
        let others = self
            .ranking
            .candidates
            .iter()
            .filter(|it| grammar(it.variant) != grammar(best.variant));
        stated
            .filter(|&it| grammar(it) != grammar(best.variant))
            .or_else(|| others.into_iter().find(contends).map(|it| it.variant))
    }

    /// Whether the same lines weigh more as work on another variant.
    pub(super) fn is_better_read_otherwise(&self, it: &Candidate) -> bool {
        let is_better =
            |other: &Candidate| other.variant != it.variant && other.weight() > it.weight();
        self.ranking
            .candidates
            .iter()
            .any(|other| self.is_same_place(other, it) && is_better(other))
    }

    fn is_same_place(&self, one: &Candidate, other: &Candidate) -> bool {
        let (lines, more) = (&one.result().lines, &other.result().lines);
        one.source == other.source && lines.start() <= more.end() && more.start() <= lines.end()
    }

    /// Says which variant a result is for, and how that is known.
    pub(super) fn record_variant(&self, best: &Candidate, result: &mut Assessment) {
        let (file, line) = (self.source(best).path.clone(), *best.stages[0].lines.start());
        result.variant = Some(self.id(best.variant));
        result.variant_source = match self.clue_to(best.variant) {
            Some(clue) if !best.has(Fact::PrintsInput) => Some(source_of(clue)),
            _ => Some(VariantSource::PrintedInput { file, line }),
        };
        let is_outdone = best.has(Fact::PrintsInput) && !best.has(Fact::Clue(ClueKind::Stated));
        if let Some(clue) = self.stated().filter(|_| is_outdone) {
            let kind = FindingKind::OtherVariantStated(VariantId::new(&clue.written));
            result.findings.push(Finding::new(kind).in_file(&clue.file).on_line(clue.line));
        }
    }

    /// With no result to test them against, takes the variant that the clues agree on most.
    pub(super) fn record_likeliest_variant(&self, result: &mut Assessment) {
        let mut all = BTreeMap::<usize, Vec<&Clue>>::new();
        for (variant, clue) in self.ranking.clues.iter().filter_map(|it| Some((it.variant?, it))) {
            let own = all.entry(variant).or_default();
            if own.iter().all(|it| it.kind != clue.kind) {
                own.push(clue);
            }
        }
        let sum = |clues: &[&Clue]| clues.iter().map(|it| it.weight()).sum::<f32>();
        let most = all.values().map(|it| sum(it)).fold(0.0, f32::max);
        let best =
            all.iter().filter(|(_, it)| sum(it) >= most).map(|(&variant, it)| (variant, it[0]));
        let best: Vec<_> = best.collect();
        let grammar = |variant| self.course.sheet_at(variant).exercise.grammar();
        match best.as_slice() {
            [] => result.findings.push(Finding::new(FindingKind::NoVariant { likely: None })),
            [(variant, clue), rest @ ..]
                if rest.iter().all(|it| grammar(it.0) == grammar(*variant)) =>
            {
                (result.variant, result.variant_source) =
                    (Some(self.id(*variant)), Some(source_of(clue)));
            }
            all => {
                let ids = all.iter().map(|&(variant, _)| self.id(variant)).collect();
                result.findings.push(Finding::new(FindingKind::VariantConflict(ids)));
            }
        }
    }

    fn conflict(&self, other: usize, best: &Candidate) -> FindingKind {
        FindingKind::VariantConflict(vec![self.id(other), self.id(best.variant)])
    }

    fn stated(&self) -> Option<&Clue> {
        self.ranking.clues.iter().find(|clue| clue.kind == ClueKind::Stated)
    }

    fn has_input_of(&self, variant: usize) -> bool {
        self.ranking
            .clues
            .iter()
            .any(|it| it.variant == Some(variant) && it.kind == ClueKind::Input)
    }

    fn clue_to(&self, variant: usize) -> Option<&Clue> {
        self.ranking.clues.iter().find(|clue| clue.variant == Some(variant))
    }

    fn id(&self, variant: usize) -> VariantId {
        self.course.sheet_at(variant).id.clone()
    }
}

fn source_of(clue: &Clue) -> VariantSource {
    let (file, line) = (clue.file.clone(), clue.line);
    match clue.kind {
        ClueKind::Input | ClueKind::MiscopiedInput if clue.is_in_code => {
            VariantSource::SourceCode { file, line }
        }
        ClueKind::Input | ClueKind::MiscopiedInput => VariantSource::PrintedInput { file, line },
        _ => VariantSource::Statement { file, line },
    }
}
