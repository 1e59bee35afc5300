//! Findings from the released types to today's, and back.

use super::locate::{Overridden, Remark};
use super::{Finding, FindingKind};
use crate::result;

/// Converts the kinds that both lists have under one name.
macro_rules! shared_kinds {
    (
        kinds: $($kind:ident $(($k:ident))? $({ $($kf:ident),* })?,)*;
        remarks: $($remark:ident $(($r:ident))? $({ $($rf:ident),* })?,)*
    ) => {
        impl From<FindingKind> for result::FindingKind {
            fn from(kind: FindingKind) -> Self {
                match kind {
                    $(FindingKind::$kind $(($k))? $({ $($kf),* })?
                        => Self::$kind $(($k))? $({ $($kf),* })?,)*
                    $(FindingKind::Submission(Remark::$remark $(($r))? $({ $($rf),* })?)
                        => Self::$remark $(($r))? $({ $($rf),* })?,)*
                    FindingKind::Submission(Remark::Override(set)) => {
                        Self::Override(set.into_iter().map(Into::into).collect())
                    }
                }
            }
        }

        impl From<result::FindingKind> for FindingKind {
            fn from(kind: result::FindingKind) -> Self {
                match kind {
                    $(result::FindingKind::$kind $(($k))? $({ $($kf),* })?
                        => Self::$kind $(($k))? $({ $($kf),* })?,)*
                    $(result::FindingKind::$remark $(($r))? $({ $($rf),* })?
                        => Remark::$remark $(($r))? $({ $($rf),* })?.into(),)*
                    result::FindingKind::Override(set) => {
                        Remark::Override(set.into_iter().filter_map(overridden).collect()).into()
                    }
                    // The one released kind that carries its own code.
                    newer => {
                        let code = newer.code();
                        Remark::Unread { code, cause: code.replace('-', " ") }.into()
                    }
                }
            }
        }
    };
}

shared_kinds! {
    kinds:
        NotCnf { rule, kind, others }, MissingWord(it), ExtraWord(it), StartOnRight(it),
        UselessForbidden(it), EmptyWordForbidden(it), WrongStep { step, diff },
        KnownMistake(it), FaultyRules(it), StartWithoutRules(it), UndefinedSymbols(it),
        DifferentInput(it), RightForOtherVariant(it), RightForMendedSlip(it),
        NonterminalChanged { name, word, only_in }, NotDerived { found, expected },
        UnclearReading(it), NoResult, OnlyInput, Unreadable(it), UnknownVariant(it),
        ComparisonCutShort { bound }, EmptyText, NoSignOfLab, UselessSymbols(it),
        EmptyWordLeftOut, StepsNotShown(it), Converter { passed, cases },;
    remarks:
        NoSubmission, NotInRoster, PerhapsSubmitted(it), PerhapsListed(it), Late,
        Unread { code, cause }, NotCollected(it), Screenshot, PerhapsNotResult, OnlyInTests,
        RivalAnswer { file, verdict }, NoVariant { likely }, VariantConflict(it),
        OtherVariantStated(it), Comment(it), StaleOverride, NoSuchFile(it),
}

impl From<Overridden> for result::Overridden {
    fn from(set: Overridden) -> Self {
        match set {
            Overridden::Variant => Self::Variant,
            Overridden::File => Self::File,
            Overridden::Grammar => Self::Grammar,
            Overridden::Verdict(was) => Self::Verdict(was),
            Overridden::Score => Self::Score,
        }
    }
}

fn overridden(set: result::Overridden) -> Option<Overridden> {
    let was = match set {
        result::Overridden::Verdict(was) => was,
        _ => crate::Verdict::NeedsReview,
    };
    let (variant, file, grammar) = (Overridden::Variant, Overridden::File, Overridden::Grammar);
    let released = [variant, file, grammar, Overridden::Verdict(was), Overridden::Score];
    released.into_iter().find(|&old| set == old.into())
}

impl From<Finding> for result::Finding {
    fn from(Finding { kind, file, line }: Finding) -> Self {
        Self { kind: kind.into(), file, line }
    }
}

impl From<result::Finding> for Finding {
    fn from(result::Finding { kind, file, line }: result::Finding) -> Self {
        Self { kind: kind.into(), file, line }
    }
}
