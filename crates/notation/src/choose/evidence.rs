//! The facts about each chain of a source.

use cnfgrade_grammar::{Grammar, Rule};

use super::candidate::Draft;
use super::caption::Caption;
use super::chain::{self, Chain, Input, Printed};
use super::variants::Variants;
use super::weights::{self, FAINT, FEWEST_RULES, MOSTLY, RELATED};
use super::{Clue, ClueKind, Evidence, Fact, Outline, Subject};
use crate::Stage;

/// One source, read against one variant.
pub(super) struct Setting<'a> {
    pub(super) variants: &'a Variants<'a>,
    pub(super) variant: usize,
    pub(super) source: usize,
    pub(super) outline: &'a Outline,
    /// The source's lines.
    pub(super) text: &'a [&'a str],
    pub(super) clues: &'a [Clue],
}

/// Roughly what a variant's best candidate could weigh, before the text is read against it.
pub(super) fn promise(likeness: f32, clue: Option<&Clue>) -> f32 {
    let named = clue.map_or(0.0, Clue::weight);
    weights::of(Fact::Descends) * likeness + named * likeness.max(FAINT)
}

impl Setting<'_> {
    /// A draft for the end of each chain, and for each other grammar that could be meant as an end.
    pub(super) fn candidates(&self, stages: &[Stage]) -> Vec<Draft> {
        let printed = chain::printed(stages, self.variants, self.variant, self.outline, self.text);
        let chains = chain::chains(&printed);
        let mut drafts = Vec::new();
        for chain in &chains {
            drafts.push(self.draft(chain, false));
            for (place, [end, next]) in chain.array_windows().enumerate().rev().take(4) {
                let is_redone =
                    next.captions.own != Caption::Step && end.stage.grammar != next.stage.grammar;
                if end.is_finished() && (end.is_normal || end.has_helpers) && is_redone {
                    drafts.push(self.draft(&chain[..=place], true));
                }
            }
        }
        let is_presented = |it: &&Printed| {
            it.stage.is_fragment && matches!(it.captions.own, Caption::Result | Caption::Output)
        };
        for fragment in printed.iter().filter(is_presented) {
            let last = |chain: &Chain<'_, '_>| chain.last().map(|it| (it.place, it.is_finished()));
            let is_open = |chain: &&Chain| {
                last(chain)
                    .is_some_and(|(place, is_finished)| place < fragment.place && !is_finished)
            };
            let before = chains.iter().rfind(is_open).into_iter().flatten().copied();
            drafts.push(self.draft(&before.chain([fragment]).collect::<Vec<_>>(), false));
        }
        drafts
    }

    /// A draft for each grammar.
    pub(super) fn singles(&self, stages: &[Stage]) -> Vec<Draft> {
        let printed = chain::printed(stages, self.variants, self.variant, self.outline, self.text);
        printed.iter().map(|it| self.draft(&[it], false)).collect()
    }

    fn draft(&self, chain: &[&Printed<'_>], is_superseded: bool) -> Draft {
        let (first, last) = (chain[0], chain[chain.len() - 1]);
        let likeness = last.likeness.value();
        let facts = self.of_grammars(chain).into_iter().chain(self.of_words(chain));
        let facts = facts.chain([(Fact::Superseded, is_superseded)]);
        let mut facts: Vec<_> = facts.filter_map(|(fact, holds)| holds.then_some(fact)).collect();
        for clue in self.clues.iter().filter(|clue| clue.variant == Some(self.variant)) {
            facts.extend(Some(Fact::Clue(clue.kind)).filter(|fact| !facts.contains(fact)));
        }
        let is_aside = [Fact::HeadedAsExample, Fact::HeadedAsExtra, Fact::InCourseMaterial]
            .iter()
            .any(|it| facts.contains(it));
        let is_claimed = facts.contains(&Fact::Clue(ClueKind::Stated));
        let has_own = self.clues.iter().any(|clue| clue.kind == ClueKind::Stated);
        facts.extend((is_aside && has_own && !is_claimed).then_some(Fact::ExtraVariant));
        let share = |fact| match fact {
            Fact::Descends => likeness,
            Fact::Clue(ClueKind::Mentioned) if has_own && !is_claimed => weights::ONLY_MENTIONED,
            Fact::Clue(_) if first.input == Some(Input::OtherVariant) => FAINT,
            Fact::Clue(_) => likeness.max(first.likeness.value()).max(FAINT),
            _ => 1.0,
        };
        let weigh = |fact| Evidence { fact, weight: weights::of(fact) * share(fact) };
        Draft {
            source: self.source,
            variant: self.variant,
            places: chain.iter().map(|it| it.place).collect(),
            likeness,
            evidence: facts.into_iter().map(weigh).collect(),
        }
    }

    fn of_grammars(&self, chain: &[&Printed<'_>]) -> [(Fact, bool); 13] {
        let (first, last) = (chain[0], chain[chain.len() - 1]);
        let (result, likeness) = (&last.stage.grammar, last.likeness.value());
        let letters = &self.variants.given(self.variant).letters;
        let has_foreign = result.terminals().iter().any(|letter| !letters.contains(*letter));
        let is_other = matches!(first.input, Some(Input::OtherVariant | Input::Unrelated));
        [
            (Fact::PrintsInput, first.input == Some(Input::Exact)),
            (Fact::PrintsMiscopiedInput, first.input == Some(Input::Miscopied)),
            (Fact::PrintsOtherInput, is_other),
            (Fact::Descends, likeness >= FAINT),
            (Fact::Unrelated, likeness < RELATED),
            (Fact::HasOnlyGivenSides, likeness < RELATED && last.likeness.inherited >= MOSTLY),
            (Fact::ShowsWorking, chain.len() > 1 + usize::from(first.input.is_some())),
            (Fact::NormalShape, last.is_normal),
            (Fact::HasHelpers, last.has_helpers),
            (Fact::Regular, is_regular(result) && !is_regular(self.variants.grammar(self.variant))),
            (Fact::ForeignLetters, has_foreign),
            (Fact::IsInput, last.input.is_some() && !last.is_normal && !self.ends_unchanged(chain)),
            (
                Fact::Fragment,
                last.stage.is_fragment || (1..FEWEST_RULES).contains(&result.rules().len()),
            ),
        ]
    }

    /// Whether the student's conversion ends in something like an input, having changed little.
    /// "Convert this to normal form" also stands over an input, so more than a heading is needed.
    fn ends_unchanged(&self, chain: &[&Printed<'_>]) -> bool {
        let [earlier @ .., _, last] = chain else { return false };
        let has_steps = chain.iter().rev().skip(1).any(|it| it.captions.own == Caption::Step);
        match last.captions.own {
            Caption::Result => has_steps || last.captions.names_outcome || self.outline.is_bare,
            Caption::Input => false,
            _ => !earlier.is_empty() && last.input != Some(Input::Exact),
        }
    }

    fn of_words(&self, chain: &[&Printed<'_>]) -> [(Fact, bool); 15] {
        let (first, last) = (chain[0], chain[chain.len() - 1]);
        let (own, section) = (last.captions.own, last.captions.section);
        let is_under = |caption| [first.captions.own, own, section].contains(&caption);
        let is_output = own == Caption::Output || last.captions.names_outcome;
        let is_example = is_under(Caption::Example)
            && !is_output
            && (section != Caption::Output || own == Caption::Example);
        // Students also call a whole run of their own a sample, so its size must tell.
        let is_slight = last.likeness.value() < RELATED
            || last.stage.grammar.rules().len() < self.variants.grammar(self.variant).rules().len();
        let has_input = first.input == Some(Input::Exact);
        let is_worked = has_input && chain.iter().any(|it| it.captions.own == Caption::Step);
        let is_sample = last.captions.names_sample
            && is_slight
            && last.input.is_none()
            && !is_worked
            && (has_input || !is_example);
        let subject = self.outline.part_at(*last.stage.lines.start()).subject;
        let label = chain
            .iter()
            .find_map(|it| it.label)
            .map(|id| self.variants.is_called(self.variant, id));
        [
            (Fact::HeadedAsResult, own == Caption::Result),
            (Fact::HeadedAsOutput, is_output),
            (Fact::AmongResults, section == Caption::Output),
            (Fact::HeadedAsExcerpt, last.captions.names_excerpt || is_sample),
            (Fact::HeadedAsStep, own == Caption::Step),
            (Fact::HeadedAsExample, is_example),
            (Fact::HeadedAsExtra, is_under(Caption::Extra)),
            (Fact::NamedAsVariant, label == Some(true)),
            (Fact::NamedAsOtherVariant, label == Some(false)),
            (Fact::Bare, self.outline.is_bare),
            (Fact::InThisLab, subject == Subject::ThisLab),
            (Fact::InOtherLab, subject == Subject::OtherLab && !last.captions.names_form),
            (Fact::InTests, self.outline.is_test_data),
            (
                Fact::InCourseMaterial,
                self.outline.is_notes
                    || (self.outline.is_handout && (is_example || !last.has_helpers)),
            ),
            (Fact::InBuildFolder, self.outline.is_built),
        ]
    }
}

/// Whether it is right-linear, and has a pair to show it.
fn is_regular(grammar: &Grammar) -> bool {
    let is_linear = |rule: &Rule| {
        let mut before_last = rule.right.iter().rev().skip(1);
        before_last.all(|symbol| symbol.terminal().is_some()) && rule.unit_target().is_none()
    };
    grammar.rules().iter().all(is_linear) && grammar.rules().iter().any(|it| it.right.len() > 1)
}
