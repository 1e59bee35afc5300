//! What verdicts, steps and the parts of a score are called.

use std::borrow::Cow;

use cnfgrade_convert::{Method, Step};
use cnfgrade_equiv::{DifferenceKind, Language, LongWords};
use cnfgrade_grade::result::{Suggestion, VariantSource};
use cnfgrade_grade::{Basis, Hints, Part, ScorePart, Verdict};
use cnfgrade_variant::Ask;

use super::Terms;
use super::phrases::word;
use crate::worked::step_title;

pub(crate) fn verdict(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Correct => "Correct",
        Verdict::Incorrect => "Incorrect",
        Verdict::NeedsReview => "Needs review",
        Verdict::NoAnswer => "No answer",
    }
}

/// The step as the subject of a sentence.
pub(crate) fn step(step: Step) -> &'static str {
    match step {
        Step::Start => "the new-start step",
        Step::Epsilon => "the ε step",
        Step::Unit => "the unit-rule step",
        Step::Inaccessible => "the inaccessible-symbol step",
        Step::Nonproductive => "the non-productive-symbol step",
        Step::Terminals => "the terminal-helper step",
        Step::Split => "the splitting step",
        Step::Cnf => "the normal-form step",
        Step::EmptyWord => "the step that gives ε back",
    }
}

/// A proof and a bounded check are never worded alike.
pub(crate) fn language(language: &Language) -> String {
    match language {
        Language::Proved => "language proved equal".into(),
        Language::SameUpTo { bound } => format!("same words up to length {bound}, not proved"),
        Language::Differs { word: it, kind } => match kind {
            DifferenceKind::Missing => format!("language lacks {}", word(it)),
            DifferenceKind::Extra => format!("language wrongly has {}", word(it)),
        },
    }
}

/// As [`language`], with the longer words that were only sampled.
pub(crate) fn check(outcome: &Language, sampled: Option<LongWords>) -> String {
    let words = language(outcome);
    match sampled {
        None => words,
        Some(LongWords { beyond, .. }) if outcome.differs() => {
            format!("{words}, a sampled word; none differs up to length {beyond}")
        }
        Some(LongWords { count, longest, .. }) => {
            format!("{words}; {count} sampled words of up to {longest} letters agree too")
        }
    }
}

pub(crate) fn part(part: Part, terms: Terms) -> Cow<'static, str> {
    match (part, terms.form()) {
        (Part::Shape, Some(form)) if terms.ask != Ask::Cnf => format!("The result {form}").into(),
        (Part::Shape, _) => "The result is in normal form".into(),
        (Part::Language, _) => format!("The result has {}", terms.language()).into(),
        (Part::Step(step), _) => step_title(step).into(),
        (Part::Bonus, _) => "Bonus for a working converter".into(),
        (Part::Whole, _) => "The whole answer".into(),
    }
}

/// How far feedback goes at a level of hints. It is said whatever was left out, and so tells nothing.
pub(crate) fn limit(level: Hints) -> &'static str {
    match level {
        Hints::Verdict => "only the verdict and the score",
        Hints::Word => "only a wrong word or form, and not its cause",
        _ => "only the kind of mistake, and not the rules to change",
    }
}

/// What a problem is about.
pub(crate) fn subject(ask: Ask) -> &'static str {
    match ask {
        Ask::Cnf => "Chomsky normal form",
        Ask::NoEpsilon => "removing ε rules",
        Ask::NoUnit => "removing unit rules",
        Ask::NoUseless => "removing useless symbols",
        _ => "a grammar for a language",
    }
}

pub(crate) fn solution_title(ask: Ask, method: &Method) -> String {
    match ask {
        Ask::Cnf => format!("The result by the {method} method"),
        Ask::Language => "The key".into(),
        _ => "The expected result".into(),
    }
}

/// For the instructor only: it is no mark.
pub(crate) fn suggestion(it: &Suggestion) -> String {
    format!("probably {}, {} of {}", it.verdict, it.score.points, it.score.out_of)
}

pub(crate) fn basis(part: &ScorePart) -> &'static str {
    let is_short = part.earned < part.possible;
    match part.basis {
        Basis::Right if is_short => "right, but counts only as far as the task was done",
        Basis::Implied if is_short => "not shown, and the answer vouches for it only in part",
        Basis::Wrong if part.part == Part::Shape && part.earned > 0.0 => {
            "wrong, by a slip that has cost points already"
        }
        Basis::Wrong if !is_short => "has a slip, which leaves the result right",
        Basis::Right => "right",
        Basis::Wrong => "wrong",
        Basis::Implied => "not shown, taken as right",
        Basis::NotShown => "not shown to be right",
        Basis::Instructor => "set by the instructor",
    }
}

pub(crate) fn variant_source(source: &VariantSource) -> String {
    match source {
        VariantSource::Override => "set by the instructor".into(),
        VariantSource::Argument => "set for the whole class".into(),
        VariantSource::Roster => "from the roster".into(),
        VariantSource::PrintedInput { file, line } => format!("printed in {file}, line {line}"),
        VariantSource::SourceCode { file, line } => format!("in the code of {file}, line {line}"),
        VariantSource::Statement { file, line } => format!("stated in {file}, line {line}"),
        VariantSource::OnlyVariant => "the only one".into(),
        _ => "found in the submission".into(),
    }
}
