//! Every weight and threshold of the choice, each with its reason.

use super::{ClueKind, Fact};

/// What a fact adds to a candidate. Facts of the grammars weigh more than facts of the words.
pub(super) fn of(fact: Fact) -> f32 {
    match fact {
        // Nobody prints a variant's input before a grammar that is not work on it.
        Fact::PrintsInput => 4.0,
        // Variants differ in as few rules as a miscopy does.
        Fact::PrintsMiscopiedInput => 1.5,
        // It outweighs a stated variant, since students copy titles and run other inputs.
        Fact::PrintsOtherInput => -4.0,
        // Times the likeness. The gap between neighbouring variants, about a fifth, is then near 1.
        Fact::Descends => 5.0,
        // With this, an example in normal form ranks below the variant's own unfinished work.
        Fact::Unrelated => -3.0,
        // It says little alone, but keeps a poor result above an example.
        Fact::HasOnlyGivenSides => 0.5,
        // Of two printings of one result, the one with the working gives the better feedback.
        Fact::ShowsWorking => 1.0,
        Fact::NormalShape => 2.0,
        Fact::HasHelpers => 2.0,
        // The first lab's grammars share many short right sides with the variants.
        Fact::Regular => -4.0,
        Fact::ForeignLetters => -1.0,
        // It cancels `PrintsInput` and most of `Descends`, which an input has for free.
        Fact::IsInput => -7.0,
        Fact::Fragment => -3.0,
        Fact::Superseded => -1.5,

        Fact::HeadedAsResult => 3.0,
        Fact::HeadedAsOutput | Fact::AmongResults => 0.5,
        Fact::HeadedAsStep | Fact::HeadedAsExcerpt => -1.0,
        // Students also call their own run an example, so this stays below `HeadedAsResult`.
        Fact::HeadedAsExample => -2.0,
        Fact::HeadedAsExtra => -4.0,
        // A whole worked example must rank below the student's own result, even an empty one.
        Fact::ExtraVariant => -20.0,
        Fact::NamedAsVariant => 0.5,
        // It may be a page number, so the printed input outweighs it.
        Fact::NamedAsOtherVariant => -2.0,
        // It says how to take the other facts, and little by itself.
        Fact::Bare => 0.1,
        Fact::InThisLab => 1.0,
        // Titles go stale, so this stays below any fact of the grammars.
        Fact::InOtherLab => -1.0,
        // A whole worked example must rank below the student's bare result.
        Fact::InTests | Fact::InCourseMaterial => -7.0,
        // It only breaks the tie with the file that it is a copy of.
        Fact::InBuildFolder => -0.5,
        // Times the likeness, so that a statement cannot make an example into work on the variant.
        Fact::Clue(kind) => clue(kind),
    }
}

pub(super) fn clue(kind: ClueKind) -> f32 {
    match kind {
        // It decides between the student's own variant and one that is run as an extra.
        ClueKind::Stated => 6.0,
        ClueKind::Input => 3.0,
        ClueKind::StatedInCode => 2.5,
        ClueKind::MiscopiedInput => 2.0,
        // A student's number is often the same in every lab, but not always.
        ClueKind::StatedElsewhere => 1.5,
        ClueKind::Mentioned => 1.0,
    }
}

/// Beside a stated variant, one that is only mentioned is most likely an extra run. This factor
/// makes its clue cancel the input that such a run prints.
pub(super) const ONLY_MENTIONED: f32 = -4.0;

/// Work on a variant keeps this much likeness through any one slip. Textbook examples stay below.
pub const RELATED: f32 = 0.55;
/// Below this, a grammar shares no more with a variant than chance gives.
pub const FAINT: f32 = 0.3;
/// A stage that is this like the one before it is taken to follow from it.
pub(super) const FOLLOWS: f32 = 0.45;
/// The same after a grammar in normal form, which only tidying can follow.
pub(super) const TIDIES: f32 = 0.7;
/// The share of its right sides that a wrecked result still has from the variant.
pub(super) const MOSTLY: f32 = 0.7;
/// The share of its rules that a copy with two or three slips has in common with the variant.
pub(super) const MISCOPY: f32 = 0.6;
/// The share of a variant's rules that code with two slips still holds.
pub(super) const MISCOPY_IN_CODE: f32 = 0.75;
/// A variant that fits the work better by this much puts the named one in doubt.
pub const BETTER_FIT: f32 = 0.12;
/// A candidate that is further behind is no rival. An input and a heading together weigh this much.
pub const RIVAL: f32 = 8.0;
/// Results for two variants that are this close leave open which is the student's own.
pub const TIE: f32 = 2.0;
/// A grammar with no number is a problem's if it fits that one better by this much than any other.
pub const CLEARER: f32 = 0.25;
/// Few wrong answers to one problem fit another this well.
pub const UNMISTAKABLE: f32 = 0.9;
/// Fewer rules than this only illustrate.
pub const FEWEST_RULES: usize = 3;
/// A file that names this many variants is the course's sheet.
pub(super) const SHEET: usize = 6;
/// Regular grammars and automata come first in any course, so this lab has no lower number.
pub const LOWEST_LAB_NUMBER: u32 = 3;

/// Bounds on the work for one submission, far above what a report needs.
pub const MOST_VARIANTS: usize = 3;
pub(super) const MOST_CANDIDATES: usize = 16;
pub(super) const MOST_LINES: usize = 20_000;
pub(super) const MOST_STAGES: usize = 400;
pub(super) const MOST_RULES: usize = 400;
pub(super) const MOST_SPELLINGS: usize = 48;
pub(super) const LONGEST_SIDE: usize = 24;
