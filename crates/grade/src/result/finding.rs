//! The reasons for a verdict and the remarks beside it, as data.

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_grammar::{NonTerminal, Rule, ShapeFaultKind, Word};
use cnfgrade_notation::{DoubtKind, Gap, Line, Problem};
use cnfgrade_variant::{ProblemId, VariantId};

use crate::{RuleDiff, Side, Verdict};

/// One thing that was found, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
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
    pub fn new(kind: FindingKind) -> Self {
        Self { kind, file: None, line: None }
    }

    pub(crate) fn of_gap(file: &str, gap: &Gap) -> Self {
        Self::new(FindingKind::PartNotRead(gap.what.clone()))
            .in_file(file)
            .on_line(*gap.lines.start())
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
#[non_exhaustive]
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
    /// The problem asks for no ε rules, and this is the first that is left.
    EpsilonRuleLeft(Rule),
    /// The problem asks for no unit rules, and this is the first that is left.
    UnitRuleLeft(Rule),
    /// The problem asks for no useless symbols, and these are left.
    UselessLeft(Vec<NonTerminal>),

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
    /// The working stops before the normal form, and the submission hides nothing more.
    Unfinished,
    /// The printed input is not the variant's grammar.
    DifferentInput(PrintedInput),

    // Reasons for review.
    /// The answer is wrong for the assigned variant and right for this one.
    RightForOtherVariant(VariantId),
    /// The answer is wrong for the variant as printed, and right once the sheet's slip is mended
    /// with these changes (`missing` taken out, `extra` put in).
    RightForMendedSlip(RuleDiff),
    /// The answer has this word, which the instructor's grammar may mean as one terminal, and which
    /// was read there as letters.
    CutWord(String),
    /// The language is right, but one of the variant's non-terminals has changed its own.
    NonterminalChanged {
        /// The non-terminal.
        name: NonTerminal,
        /// The least word on which the two differ.
        word: Word,
        /// The grammar in which the non-terminal derives that word.
        only_in: Side,
    },
    /// The variant generates every word or none, and the answer does so without most of its rules.
    NotDerived {
        /// How many of the expected rules the answer has.
        found: usize,
        /// How many rules the reference has before its last step.
        expected: usize,
    },
    /// The text can be read in another way, which could change the verdict.
    UnclearReading(DoubtKind),
    /// This mark on the final grammar's lines is not understood, and could change the verdict.
    UnknownMark(String),
    /// This part of a document was not read, and could hold or change the result.
    PartNotRead(String),
    /// The work seems to be at this address, and not in the submission.
    OnlyLink(String),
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

    // About the submission, the roster or an override.
    /// The roster lists the student, who handed in nothing.
    NoSubmission,
    /// No row of the roster goes with the submission.
    NotInRoster,
    /// This row of the roster may go with a submission of one of these names.
    PerhapsSubmitted(Vec<String>),
    /// This submission may go with one of these rows of the roster.
    PerhapsListed(Vec<String>),
    /// The platform marks the submission as late.
    Late,
    /// The work came after the policy's deadline.
    PastDeadline {
        /// The days, counting one that has only begun.
        days: u64,
        /// What they cost, in hundredths of a point.
        hundredths: i64,
    },
    /// A file was not read.
    Unread {
        /// The stable name of the cause.
        code: &'static str,
        /// The cause and the remedy, in words.
        cause: String,
    },
    /// The repository could not be fetched, for this reason.
    NotCollected(String),
    /// Nothing has the student's name, and these submissions are nobody's. The first few are named.
    UnclaimedWork(Vec<String>),
    /// Nothing has the student's name, and the work was handed in by groups or without names.
    UnnamedWork,
    /// The members of the group have these variants, and one submission.
    GroupVariants(Vec<VariantId>),
    /// This many earlier attempts were not graded.
    EarlierAttempts(usize),
    /// These branches of the repository have work on this lab, and were not merged or graded.
    UnmergedBranches(Vec<String>),
    /// The student handed in files beside the link that was collected.
    FilesBesideLink,
    /// Grading this student failed, with this message. The fault is ours.
    InternalError(String),

    /// The result may be in a picture, and is not there as text.
    Screenshot,
    /// The result was read from a picture, which does not prove its verdict.
    Picture(PictureDoubt),
    /// The last grammar may be an example or a part of the working, and not the result.
    PerhapsNotResult,
    /// The only result is in a file that looks like a test's data or an example.
    OnlyInTests,
    /// This file has another result, with this other verdict.
    RivalAnswer {
        /// The file.
        file: String,
        /// Its verdict.
        verdict: Verdict,
    },

    /// Nothing says which variant the student has.
    NoVariant {
        /// The variant that the work looks like.
        likely: Option<VariantId>,
    },
    /// The submission points to each of these variants.
    VariantConflict(Vec<VariantId>),
    /// The report names this variant, and prints the grammar of the one that was used.
    OtherVariantStated(VariantId),

    /// The grammar may be the answer to any of these problems.
    WhichProblem(Vec<ProblemId>),
    /// Every grammar in the submission answers another problem.
    NotAnswered,
    /// These problems give the assignment its verdict, which is not `Correct`.
    InProblems(Verdict, Vec<ProblemId>),

    /// Something about running the student's program.
    Program(super::RunFinding),

    /// The instructor has set these.
    Override(Vec<Overridden>),
    /// The instructor's comment.
    Comment(String),
    /// The instructor added this many hundredths of a point, or took them.
    Adjusted(i64),
    /// The submission has changed since the override was made.
    StaleOverride,
    /// The override names this file, which the submission does not have.
    NoSuchFile(String),
}

/// What a printed input is, when it is not the assigned variant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PrintedInput {
    /// Another variant.
    Variant(VariantId),
    /// The variant with the sheet's slip mended by these changes.
    MendedSlip(RuleDiff),
    /// The variant with these rules miscopied.
    Miscopy(RuleDiff),
}

/// Why a picture does not prove a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PictureDoubt {
    /// It may not show the whole grammar.
    Cropped,
    /// Some of the grammar may be misread.
    Unclear,
    /// The grammar may be an earlier step, or work on another input.
    NotFinal,
}

/// What an override can set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Overridden {
    /// The variant.
    Variant,
    /// The file that holds the answer.
    File,
    /// The final grammar.
    Grammar,
    /// The verdict, in place of this one.
    Verdict(Verdict),
    /// The score.
    Score,
}

impl FindingKind {
    /// The stable name that JSON output gives it.
    pub fn code(&self) -> &'static str {
        match self {
            Self::NotCnf { .. } => "not-cnf",
            Self::MissingWord(_) => "missing-word",
            Self::ExtraWord(_) => "extra-word",
            Self::StartOnRight(_) => "start-on-right",
            Self::UselessForbidden(_) => "useless-forbidden",
            Self::EmptyWordForbidden(_) => "empty-word-forbidden",
            Self::EpsilonRuleLeft(_) => "epsilon-rule-left",
            Self::UnitRuleLeft(_) => "unit-rule-left",
            Self::UselessLeft(_) => "useless-left",
            Self::WrongStep { .. } => "wrong-step",
            Self::KnownMistake(_) => "known-mistake",
            Self::FaultyRules(_) => "faulty-rules",
            Self::StartWithoutRules(_) => "start-without-rules",
            Self::UndefinedSymbols(_) => "undefined-symbols",
            Self::Unfinished => "unfinished",
            Self::DifferentInput(_) => "different-input",
            Self::RightForOtherVariant(_) => "right-for-other-variant",
            Self::RightForMendedSlip(_) => "right-for-mended-slip",
            Self::CutWord(_) => "cut-word",
            Self::NonterminalChanged { .. } => "nonterminal-changed",
            Self::NotDerived { .. } => "not-derived",
            Self::UnclearReading(_) => "unclear-reading",
            Self::UnknownMark(_) => "unknown-mark",
            Self::PartNotRead(_) => "part-not-read",
            Self::OnlyLink(_) => "only-link",
            Self::NoResult => "no-result",
            Self::OnlyInput => "only-input",
            Self::Unreadable(_) => "unreadable",
            Self::UnknownVariant(_) => "unknown-variant",
            Self::ComparisonCutShort { .. } => "comparison-cut-short",
            Self::EmptyText => "empty-text",
            Self::NoSignOfLab => "no-sign-of-lab",
            Self::UselessSymbols(_) => "useless-symbols",
            Self::EmptyWordLeftOut => "empty-word-left-out",
            Self::StepsNotShown(_) => "steps-not-shown",
            Self::Converter { .. } => "converter",
            Self::NoSubmission => "no-submission",
            Self::NotInRoster => "not-in-roster",
            Self::PerhapsSubmitted(_) | Self::PerhapsListed(_) => "doubtful-match",
            Self::Late => "late",
            Self::PastDeadline { .. } => "past-deadline",
            Self::Adjusted(_) => "adjusted",
            Self::Unread { code, .. } => code,
            Self::NotCollected(_) => "not-collected",
            Self::UnclaimedWork(_) => "unclaimed-work",
            Self::UnnamedWork => "unnamed-work",
            Self::GroupVariants(_) => "group-variants",
            Self::EarlierAttempts(_) => "earlier-attempts",
            Self::UnmergedBranches(_) => "unmerged-branch",
            Self::FilesBesideLink => "files-beside-link",
            Self::InternalError(_) => "internal-error",
            Self::Screenshot => "screenshot",
            Self::Picture(PictureDoubt::Cropped) => "picture-cropped",
            Self::Picture(PictureDoubt::Unclear) => "picture-unclear",
            Self::Picture(PictureDoubt::NotFinal) => "picture-not-final",
            Self::PerhapsNotResult => "perhaps-not-result",
            Self::OnlyInTests => "only-in-tests",
            Self::RivalAnswer { .. } => "rival-answer",
            Self::NoVariant { .. } => "no-variant",
            Self::VariantConflict(_) => "variant-conflict",
            Self::OtherVariantStated(_) => "other-variant-stated",
            Self::WhichProblem(_) => "which-problem",
            Self::NotAnswered => "not-answered",
            Self::InProblems(..) => "in-problems",
            Self::Program(finding) => finding.code(),
            Self::Override(_) => "override",
            Self::Comment(_) => "comment",
            Self::StaleOverride => "stale-override",
            Self::NoSuchFile(_) => "no-such-file",
        }
    }
}
