//! Findings in plain words. Rules, words and names stand in backticks.
//!
//! A finding has a *message*, which states the fact to anyone. It may also have a *remedy*, which
//! tells the instructor what to do, and a *lesson*, which tells the student what is right.

mod labels;
mod lessons;
mod names;
pub(super) mod phrases;
mod remarks;
mod runs;
mod terms;

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_grade::result::{Finding, FindingKind, PictureDoubt};
use cnfgrade_grade::{PrintedInput, RuleDiff, Side, Verdict};
use cnfgrade_grammar::{NonTerminal, Rule, ShapeFaultKind};
use cnfgrade_notation::DoubtKind;
use cnfgrade_variant::{Ask, ProblemId};

use crate::worked::{mistake_label, mistake_sentence};
pub(super) use labels::mistake_labels;
pub(super) use lessons::lesson;
pub(super) use names::{
    basis, check, language, limit, part, solution_title, step, subject, suggestion, variant_source,
    verdict,
};
use phrases::{all, code, count, either, names, rule, rules, verb, word};
use remarks::{cause_and_remedy, overridden};
pub(super) use remarks::{is_private, is_remark, remedy};
pub(super) use terms::Scope;
pub(crate) use terms::Terms;

/// The message and the remedy.
pub(super) fn advised(kind: &FindingKind, terms: Terms) -> String {
    let mut words = message(kind, terms);
    words.extend(remedy(kind, terms).into_iter().flat_map(|remedy| ["; ", remedy]));
    words
}

/// The finding for a line of a table: with its place, and with a mistake's label for its sentence.
///
/// The file is named only if it is not `source`, the one that holds the answer.
pub(super) fn brief(finding: &Finding, source: Option<&str>, terms: Terms) -> String {
    let words = match &finding.kind {
        FindingKind::KnownMistake(mistakes) => return mistake_list(mistakes),
        FindingKind::WrongStep { step: wrong, diff } if diff.len() > 2 => {
            format!("{} is off by {} rules", step(*wrong), diff.len())
        }
        FindingKind::FaultyRules(diff) if diff.len() > 2 => {
            format!("{} rules are missing or wrong", diff.len())
        }
        kind => advised(kind, terms),
    };
    let file = finding.file.as_deref().filter(|file| Some(*file) != source);
    match phrases::place(file, finding.line) {
        Some(place) => format!("{place}: {words}"),
        None => words,
    }
}

#[expect(clippy::too_many_lines, reason = "one table")]
#[warn(clippy::wildcard_enum_match_arm, reason = "every kind needs its words")]
pub(crate) fn message(kind: &FindingKind, terms: Terms) -> String {
    use FindingKind as K;
    let (given, work) = (terms.given(), terms.work());
    let one_of = |names: &[String]| either(names.iter().map(|name| code(name)));
    match kind {
        K::NotCnf { rule, kind, others } => match others {
            0 => shape_fault(rule, *kind),
            _ => format!("{} ({} like it)", shape_fault(rule, *kind), count(*others, "more rule")),
        },
        K::MissingWord(missing) => format!("does not generate {}", word(missing)),
        K::ExtraWord(extra) if terms.ask == Ask::Language => {
            format!("generates {}, which is not in the language", word(extra))
        }
        K::ExtraWord(extra) => format!("generates {}, which {given} does not", word(extra)),
        K::StartOnRight(faulty) => format!(
            "{} has the start on its right side, which this course does not allow",
            rule(faulty)
        ),
        K::UselessForbidden(symbols) => {
            format!("{}, and this course wants none left", useless(symbols))
        }
        K::EmptyWordForbidden(faulty) => {
            format!("{} keeps the empty word, which this course leaves out", rule(faulty))
        }
        K::EpsilonRuleLeft(left) => format!("the ε rule {} is left", rule(left)),
        K::UnitRuleLeft(left) => format!("the unit rule {} is left", rule(left)),
        K::UselessLeft(symbols) => useless(symbols),
        K::WhichProblem(ids) => format!(
            "the grammar may be the answer to problem {}",
            either(ids.iter().map(ToString::to_string))
        ),
        K::NotAnswered => "not answered, though other problems are".into(),
        K::InProblems(found, ids) => {
            let predicate = match found {
                Verdict::Correct => verb(ids, "is correct", "are correct"),
                Verdict::Incorrect => verb(ids, "is not correct", "are not correct"),
                Verdict::NeedsReview => verb(ids, "needs review", "need review"),
                Verdict::NoAnswer => verb(ids, "has no answer", "have no answer"),
            };
            format!("{} {predicate}", problems(ids))
        }
        K::WrongStep { step: wrong, diff } if diff.is_empty() => {
            format!("{} is wrong", step(*wrong))
        }
        K::WrongStep { step: wrong @ (Step::Terminals | Step::Split | Step::Cnf), diff }
            if !diff.missing.is_empty() =>
        {
            format!("with its helpers written out, {} {}", step(*wrong), difference(diff))
        }
        K::WrongStep { step: wrong, diff } => format!("{} {}", step(*wrong), difference(diff)),
        K::KnownMistake(mistakes) => {
            let sentences: Vec<_> = mistakes.iter().map(|&it| mistake_sentence(it)).collect();
            sentences.join(if are_all_made(mistakes) { " " } else { " Or, with the same result: " })
        }
        K::FaultyRules(diff) if terms.ask != Ask::Cnf => {
            format!("the final grammar {}", difference(diff))
        }
        K::FaultyRules(diff) => {
            format!("with its helpers written out, the final grammar {}", difference(diff))
        }
        K::StartWithoutRules(start) => format!(
            "the start {} has no rules, so the grammar generates nothing",
            code(start.name())
        ),
        K::UndefinedSymbols(symbols) => format!(
            "{} {} no rules",
            names(symbols),
            verb(symbols, "is used and has", "are used and have")
        ),
        K::DifferentInput(input) => different_input(input, terms),
        K::RightForOtherVariant(id) => {
            format!("the answer is right for variant {id}, but not for the one assigned")
        }
        K::CutWord(word) => {
            format!("`{word}` may be one terminal, and the instructor's file has it as letters")
        }
        K::RightForMendedSlip(diff) => format!(
            "the answer is wrong for {given} as printed, but right once the sheet's slip \
             is mended, so that it {}",
            change(diff)
        ),
        K::NonterminalChanged { name, word: telling, only_in } => {
            let (name, telling) = (code(name.name()), word(telling));
            let change = match only_in {
                Side::Variant => format!("no longer derives {telling}"),
                Side::Answer => format!("now derives {telling}, which it did not in {given}"),
            };
            format!("the language is right, but perhaps by luck: {name} {change}")
        }
        K::NotDerived { found, expected } => format!(
            "the language is right, but {} generates every word or none, and the answer has \
             only {found} of the {expected} rules that converting it gives",
            if terms.has_variant { "this variant" } else { given }
        ),
        K::UnclearReading(doubt) => unclear(doubt),
        K::UnknownMark(mark) => format!(
            "{} in the final grammar is not understood, and the verdict may depend on it",
            code(mark)
        ),
        K::PartNotRead(what) => format!("{what} could not be read, and may bear on the result"),
        K::OnlyLink(url) => format!("the work seems to be at {}, which was not opened", code(url)),
        K::NoResult => format!("there is work on {work}, but no final grammar is shown"),
        K::OnlyInput => "the only grammar shown is the input".into(),
        K::Unreadable(problem) => problem.to_string(),
        K::UnknownVariant(id) => format!("there is no variant {}", code(id.as_str())),
        K::ComparisonCutShort { bound } => format!(
            "the grammar is so large that words were compared only up to length {bound}, which \
             is too short to rely on"
        ),
        K::EmptyText => "the file is empty".into(),
        K::NoSignOfLab => format!("there is no grammar, and no sign of {work}"),
        K::UselessSymbols(symbols) => format!("{}, which is allowed", useless(symbols)),
        K::EmptyWordLeftOut => "leaves out the empty word ε, which is allowed".into(),
        K::StepsNotShown(steps) => format!(
            "{} {} not shown, and this course wants the working",
            all(steps.iter().map(|&it| step(it).to_owned())),
            verb(steps, "is", "are")
        ),
        K::Converter { passed, cases } => {
            format!("the converter passes {passed} of {}", count(*cases, "test"))
        }
        K::NoSubmission => "nothing was handed in".into(),
        K::NotInRoster => "not in the roster".into(),
        K::PerhapsSubmitted(names) => {
            format!("no submission has this name, but {} may be it", one_of(names))
        }
        K::PerhapsListed(rows) => format!("this may be the roster's {}", one_of(rows)),
        K::Late => "handed in late".into(),
        K::PastDeadline { days, hundredths } => remarks::past_deadline(*days, *hundredths),
        K::Adjusted(hundredths) => remarks::adjusted(*hundredths),
        K::Unread { cause, .. } => cause_and_remedy(cause).0.into(),
        K::NotCollected(cause) => format!("the repository could not be collected: {cause}"),
        K::UnclaimedWork(names) => {
            format!("no work was found, but {} matches nobody and may be it", one_of(names))
        }
        K::UnnamedWork => "no work was found, but it is handed in by groups or anonymously".into(),
        K::GroupVariants(ids) => {
            format!(
                "the group's members have variants {}",
                all(ids.iter().map(ToString::to_string))
            )
        }
        K::EarlierAttempts(earlier) => {
            format!("only the last of {} attempts is graded", earlier + 1)
        }
        K::UnmergedBranches(names) => {
            format!("{} is not merged, and has work on {work}", one_of(names))
        }
        K::FilesBesideLink => {
            "files were handed in beside the link, and are not graded here".into()
        }
        K::InternalError(message) => format!("cnfgrade failed on this submission ({message})"),
        K::Screenshot => "the result is not there as text, and may be in a screenshot".into(),
        K::Picture(doubt) => picture(*doubt).into(),
        K::PerhapsNotResult => {
            "the last grammar may be an example or one step, and not the result".into()
        }
        K::OnlyInTests => {
            "the only result is among tests or examples, and may not be the program's own".into()
        }
        K::RivalAnswer { file, verdict } => {
            format!("{} has another result, whose verdict is {verdict}", code(file))
        }
        K::NoVariant { likely } => match likely {
            Some(id) => {
                format!("the variant is not stated, though the work looks like variant {id}")
            }
            None => "nothing says which variant this is".into(),
        },
        K::VariantConflict(ids) => format!(
            "the submission points to variants {}",
            all(ids.iter().map(ToString::to_string))
        ),
        K::OtherVariantStated(id) => {
            format!("the report says variant {id}, but prints the grammar of the one used here")
        }
        K::Program(finding) => runs::message(finding),
        K::Override(set) => format!("the instructor set {}", all(set.iter().map(overridden))),
        K::Comment(text) => text.clone(),
        K::StaleOverride => "the submission has changed since its override was made".into(),
        K::NoSuchFile(path) => {
            format!("the override names {}, which is not in the submission", code(path))
        }
        K::Unfinished if terms.ask != Ask::Cnf => "the working stops before the result".into(),
        K::Unfinished => "the working stops before the normal form".into(),
        _ => kind.code().replace('-', " "),
    }
}

/// "problem 1", "problems 1 and 2".
pub(super) fn problems(ids: &[ProblemId]) -> String {
    format!("{} {}", verb(ids, "problem", "problems"), all(ids.iter().map(ToString::to_string)))
}

fn different_input(input: &PrintedInput, terms: Terms) -> String {
    match input {
        PrintedInput::Variant(id) => {
            format!("the printed input is variant {id}, not the one assigned")
        }
        PrintedInput::MendedSlip(diff) => {
            format!("the printed input mends the sheet's slip: it {}", change(diff))
        }
        PrintedInput::Miscopy(diff) if diff.is_empty() => {
            terms.say("the printed input is not the variant's grammar").into()
        }
        PrintedInput::Miscopy(diff) => {
            format!("the input is miscopied: it {}", change(diff))
        }
    }
}

/// Each mistake of the last step leaves its own trace. Those of another step give one result, and
/// any one of them may be the cause.
fn are_all_made(mistakes: &[Mistake]) -> bool {
    mistakes.iter().all(|mistake| mistake.step() == Step::Cnf)
}

fn mistake_list(mistakes: &[Mistake]) -> String {
    let labels = mistakes.iter().map(|&it| mistake_label(it).to_owned());
    if are_all_made(mistakes) { all(labels) } else { either(labels) }
}

fn shape_fault(faulty: &Rule, kind: ShapeFaultKind) -> String {
    let fault = match kind {
        ShapeFaultKind::EpsilonRule => "is an ε rule".into(),
        ShapeFaultKind::NullableStartOnRight => {
            "is an ε rule for a start that is on a right side".into()
        }
        ShapeFaultKind::UnitRule => "is a unit rule".into(),
        ShapeFaultKind::TerminalInPair => "has a terminal in a pair".into(),
        ShapeFaultKind::TooLong => format!("has {} symbols on the right", faulty.right.len()),
    };
    format!("{} {fault}", rule(faulty))
}

fn useless(symbols: &[NonTerminal]) -> String {
    let are = verb(symbols, "is a useless symbol", "are useless symbols");
    format!("{} {are}", names(symbols))
}

/// What is wrong with a student's rules.
fn difference(diff: &RuleDiff) -> String {
    match (diff.missing.as_slice(), diff.extra.as_slice()) {
        (missing, []) => format!("lacks {}", rules(missing)),
        ([], extra) => format!("should not have {}", rules(extra)),
        (missing, extra) => {
            format!("lacks {}, and should not have {}", rules(missing), rules(extra))
        }
    }
}

/// How a grammar departs from the variant's.
fn change(diff: &RuleDiff) -> String {
    match (diff.missing.as_slice(), diff.extra.as_slice()) {
        (missing, []) => format!("leaves out {}", rules(missing)),
        ([], extra) => format!("adds {}", rules(extra)),
        (missing, extra) => format!("has {} in place of {}", rules(extra), rules(missing)),
    }
}

fn unclear(doubt: &DoubtKind) -> String {
    let readings = match doubt {
        DoubtKind::OtherStart(name) => format!("the start could also be {}", code(name.name())),
        DoubtKind::EmptyAlternative => "an empty alternative could be ε or a stray mark".into(),
        DoubtKind::ListOrSequence => "a list could be one rule's symbols or several rules".into(),
        DoubtKind::OtherCut(text) => format!("{} can be cut into symbols in two ways", code(text)),
        DoubtKind::OtherSpelling { written, meant } => {
            format!("{} has no rules and could mean {}", code(written), code(meant.name()))
        }
        DoubtKind::OtherResult | DoubtKind::PassedOver => {
            "another grammar in the text could be the final one".into()
        }
        DoubtKind::StrayRules => "rules near the final grammar could be part of it".into(),
        DoubtKind::UnreadLine(text) => {
            return format!(
                "{} looks like a part of the final grammar, but cannot be read",
                code(text)
            );
        }
        DoubtKind::Truncated => return "the final grammar is cut short".into(),
        DoubtKind::ResultNotShown => {
            return "a result in normal form is announced, but not shown".into();
        }
    };
    format!("{readings}, and the verdict depends on it")
}

fn picture(doubt: PictureDoubt) -> &'static str {
    match doubt {
        PictureDoubt::Cropped => "the picture's edge may hide a part of the result",
        PictureDoubt::NotFinal => "the grammar in the picture may not be the final result",
        _ => "the result is in a picture, and a part of it may be misread",
    }
}
