//! The marked working of one answer.

use cnfgrade_convert::Mistake;

use crate::step_set::Steps;
use crate::{RuleDiff, StepMark, StepOutcome};

#[derive(Debug, Default)]
pub(crate) struct Working {
    /// The steps that are shown, in order. Rounds of one step share a mark.
    pub(crate) marks: Vec<StepMark>,
    /// The place of a stage that miscopies the input, and how.
    pub(crate) miscopy: Option<(usize, RuleDiff)>,
    /// The place of the miscopy that the work follows from.
    pub(crate) worked_copy: Option<usize>,
    /// The mistakes in steps that are not shown, any one of which accounts for the result.
    pub(crate) hidden_mistakes: Vec<Mistake>,
    /// For each slip that no mark is blamed for, the steps in which it may lie.
    pub(crate) unplaced: Vec<Steps>,
    /// The steps of a last stage whose slip leaves the result right. Alone, that result would earn
    /// full marks, and showing the steps before it must not cost any.
    pub(crate) harmless: Steps,
    /// Steps that a stage far from right leaves in doubt, and the share of them that it vouches for.
    pub(crate) doubted: Vec<(Steps, f64)>,
    /// The steps that had work to do and are not shown, if the policy asks.
    pub(crate) skipped: Steps,
    /// The steps that the variant needs and that were never begun.
    pub(crate) undone: Steps,
    /// Their share of the steps that the variant needs.
    pub(crate) undone_share: f64,
    /// Whether it stops before the normal form, and does not claim to reach it.
    pub(crate) is_unfinished: bool,
}

impl Working {
    /// The steps with this outcome, with `cnf` as its halves.
    pub(crate) fn with(&self, outcome: StepOutcome) -> Steps {
        let marks = self.marks.iter().filter(|mark| mark.outcome == outcome);
        marks.map(|mark| mark.step).collect::<Steps>().halved()
    }

    /// Whether some step has lost rules.
    pub(crate) fn has_lost_rules(&self) -> bool {
        self.marks.iter().any(|mark| !mark.diff.missing.is_empty())
    }

    /// Adds a mark. Rounds of one step that follow each other share one, if they fare alike.
    pub(super) fn add(&mut self, mark: StepMark) {
        let latest = self.marks.last().map(|last| *last.lines.end());
        let mut rounds = self.marks.iter_mut().filter(|it| Some(*it.lines.end()) == latest);
        match rounds.find(|it| it.step == mark.step && it.outcome == mark.outcome) {
            Some(earlier) => earlier.absorb(mark),
            None => self.marks.push(mark),
        }
    }

    /// What this working says that a rival says too.
    pub(super) fn shared_with(mut self, rival: Self) -> Self {
        let mut withdrawn = Steps::NONE;
        self.marks.retain_mut(|mark| {
            let mut others = rival.marks.iter().filter(|it| it.step == mark.step);
            let other = others.find(|it| {
                it.lines.start() <= mark.lines.end() && mark.lines.start() <= it.lines.end()
            });
            if let Some(other) = other.filter(|it| it.outcome == mark.outcome) {
                mark.diff.missing.retain(|rule| other.diff.missing.contains(rule));
                mark.diff.extra.retain(|rule| other.diff.extra.contains(rule));
                mark.mistakes.retain(|it| other.mistakes.contains(it));
            } else {
                withdrawn |= Steps::when(mark.outcome == StepOutcome::Wrong, mark.step);
                mark.outcome = StepOutcome::Unknown;
                (mark.diff, mark.mistakes) = Default::default();
            }
            other.is_some()
        });
        self.unplaced.extend(withdrawn.iter().map(Steps::of));
        self.miscopy.take_if(|it| Some(&*it) != rival.miscopy.as_ref());
        self.hidden_mistakes.retain(|it| rival.hidden_mistakes.contains(it));
        self.skipped = self.skipped & rival.skipped;
        self
    }
}
