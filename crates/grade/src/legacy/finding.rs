//! Findings as the first release has them.

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_grammar::{NonTerminal, Rule, ShapeFaultKind, Word};
use cnfgrade_notation::{DoubtKind, Line, Problem};
use cnfgrade_variant::VariantId;

use super::locate::Remark;
use crate::{PrintedInput, RuleDiff, Side};

/// One thing that was found, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[deprecated(note = "use `result::Finding`")]
pub struct Finding {
    /// What was found.
    pub kind: FindingKind,
    /// The file, if it concerns one.
    pub file: Option<String>,
    /// The line, if it concerns one.
    pub line: Option<Line>,
}

impl Finding {
    /// A finding with no place.
    pub fn new(kind: impl Into<FindingKind>) -> Self {
        Self { kind: kind.into(), file: None, line: None }
    }

    /// The finding, placed in a file.
    pub fn in_file(self, file: impl Into<String>) -> Self {
        let file = Some(file.into());
        Self { file, ..self }
    }

    /// The finding, placed on a line.
    pub fn on_line(self, line: impl Into<Option<Line>>) -> Self {
        let line = line.into();
        Self { line, ..self }
    }
}

/// What can be found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[deprecated(note = "use `result::FindingKind`")]
pub enum FindingKind {
    // Faults: each makes the answer incorrect.
    /// The first rule with this fault of shape.
    NotCnf {
        /// The rule.
        rule: Rule,
        /// What is wrong with it.
        kind: ShapeFaultKind,
        /// How many more rules have the same fault.
        others: usize,
    },
    /// The answer does not generate this word of the variant's language.
    MissingWord(Word),
    /// The answer generates this word, and the variant does not.
    ExtraWord(Word),
    /// The policy wants the start on no right side, and this rule has it.
    StartOnRight(Rule),
    /// The policy wants no useless symbols, and these are.
    UselessForbidden(Vec<NonTerminal>),
    /// The policy wants no ε rule at all, and the start has this one.
    EmptyWordForbidden(Rule),

    // Explanations: they say what went wrong, and leave the verdict alone.
    /// A step of the working is wrong.
    WrongStep {
        /// The step.
        step: Step,
        /// How it differs from the right step on the student's own grammar. May be empty.
        diff: RuleDiff,
    },
    /// Each of these known mistakes reproduces what the student did. Never empty.
    KnownMistake(Vec<Mistake>),
    /// With its helpers written out, the final grammar differs from the expected one in these
    /// rules. Given when the working does not show at which step.
    FaultyRules(RuleDiff),
    /// The start has no rules, so the answer generates nothing.
    StartWithoutRules(NonTerminal),
    /// These non-terminals are used and have no rules.
    UndefinedSymbols(Vec<NonTerminal>),
    /// The printed input is not the variant's grammar.
    DifferentInput(PrintedInput),

    // Reasons for review.
    /// The answer is wrong for the assigned variant and right for this one.
    RightForOtherVariant(VariantId),
    /// The answer is wrong for the variant as printed, and right once the sheet's slip is mended
    /// with these changes (`missing` taken out, `extra` put in).
    RightForMendedSlip(RuleDiff),
    /// The language is right, but one of the variant's non-terminals has changed its own.
    NonterminalChanged {
        /// The non-terminal.
        name: NonTerminal,
        /// The least word on which the two differ.
        word: Word,
        /// The grammar in which the non-terminal derives that word.
        only_in: Side,
    },
    /// The variant generates every word, and the answer does so without most of its rules.
    NotDerived {
        /// How many of the expected rules the answer has.
        found: usize,
        /// How many rules the reference has before its last step.
        expected: usize,
    },
    /// The text can be read in another way, which could change the verdict.
    UnclearReading(DoubtKind),
    /// The text shows work on this lab, and no grammar.
    NoResult,
    /// The only grammar in the text is the input.
    OnlyInput,
    /// The text cannot be read, or is past a limit.
    Unreadable(Problem),
    /// There is no variant with this id.
    UnknownVariant(VariantId),
    /// The languages could be compared only up to this length, which is too short to rely on.
    ComparisonCutShort {
        /// The length reached.
        bound: usize,
    },

    // Reasons for no answer.
    /// The text is empty.
    EmptyText,
    /// The text has no grammar and no sign of this lab.
    NoSignOfLab,

    // Remarks.
    /// No derivation of a word uses these symbols. The policy allows that.
    UselessSymbols(Vec<NonTerminal>),
    /// The variant generates ε and the answer does not. The policy allows that.
    EmptyWordLeftOut,
    /// The policy requires these steps to be shown, and they are not.
    StepsNotShown(Vec<Step>),
    /// How the student's converter did on the test cases.
    Converter {
        /// The cases that it passed.
        passed: usize,
        /// The cases run.
        cases: usize,
    },

    /// Something about the submission, the roster or an override.
    Submission(Remark),
}

impl FindingKind {
    /// The stable name that JSON output gives it.
    pub fn code(&self) -> &'static str {
        crate::result::FindingKind::from(self.clone()).code()
    }
}

impl From<Remark> for FindingKind {
    fn from(remark: Remark) -> Self {
        Self::Submission(remark)
    }
}
