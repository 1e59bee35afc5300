//! From what a program did to what came of the case.

#![allow(deprecated, reason = "`Fault` was released with the first findings in it")]

use cnfgrade_convert::Mistake;
use cnfgrade_equiv::{DifferenceKind, Language};
use cnfgrade_grade::result::{self, Assessment};
use cnfgrade_grade::{
    EmptyWordRule, Exercise, Finding, FindingKind, Policy, StudentResult, Verdict,
};
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::{Answer, ReadError, read_answer, read_grammar};

use crate::{Ending, Fault, Run};

const ARROWS: [&str; 3] = ["->", "→", "::="];

#[derive(Default)]
pub(crate) struct Judgement {
    /// `None` is a pass.
    pub(crate) fault: Option<Fault>,
    /// The grammar that was judged. A pass without one is a rightly empty result.
    pub(crate) result: Option<Grammar>,
    pub(crate) mistakes: Vec<Mistake>,
}

impl From<Fault> for Judgement {
    fn from(fault: Fault) -> Self {
        Self { fault: Some(fault), ..Self::default() }
    }
}

pub(crate) fn judge(exercise: &Exercise, policy: &Policy, run: &Run) -> Judgement {
    if run.ending != Ending::Exited(0) {
        return Fault::Failed(run.ending).into();
    }
    let answer = match read(&run.stdout, exercise.grammar()) {
        Ok(answer) => answer,
        Err(error) => {
            let reason = Finding::new(FindingKind::Unreadable(error.problem));
            return Fault::Unclear(reason.on_line(error.line)).into();
        }
    };
    let result: StudentResult =
        with_foreign_letters_as_faults(exercise.assess(&answer, policy)).into();
    let fault = fault_of(&result, exercise.grammar());
    if fault.is_some()
        && needs_no_rules(exercise.grammar(), policy)
        && ends_without_rules(exercise.grammar(), &run.stdout, &answer)
    {
        return Judgement::default();
    }
    Judgement { fault, mistakes: result.mistakes(), result: result.grammar }
}

/// In a report, a letter that the input lacks may be a student's sign for ε. The protocol has no
/// such signs, so from a converter it is a wrong terminal.
fn with_foreign_letters_as_faults(mut result: Assessment) -> Assessment {
    let terminals = result.grammar.as_ref().map(Grammar::terminals).unwrap_or_default();
    let is_letter = |mark: &str| {
        mark != "e"
            && matches!(mark.as_bytes(), [b'a'..=b'z'])
            && terminals.iter().any(|it| it.name() == mark)
    };
    let reason = result.findings.first().map(|finding| &finding.kind);
    if matches!(reason, Some(result::FindingKind::UnknownMark(mark)) if is_letter(mark)) {
        result.findings.remove(0);
        result.verdict = Verdict::Incorrect;
    }
    result
}

/// In a report, a few rules such as `A -> BC` are theory. From a converter they are the result, so
/// where the reader finds nothing else, they are read again under a declared start.
fn read(output: &str, input: &Grammar) -> Result<Answer, ReadError> {
    let answer = read_answer(output, Some(input))?;
    let printed = answer.stages.is_empty().then(|| read_grammar(output));
    let Some(Ok(printed)) = printed else {
        return Ok(answer);
    };
    let first = printed.rules().first().map(|rule| &rule.left);
    let given = input.nonterminals();
    let fresh = first.filter(|name| !given.contains(name) && !printed.is_on_right_side(name));
    let start = fresh.unwrap_or(input.start());
    read_answer(&format!("Start: {start}\n{output}"), Some(input))
}

fn fault_of(result: &StudentResult, input: &Grammar) -> Option<Fault> {
    let reason = result.findings.first();
    match (result.verdict, reason.map(|finding| &finding.kind)) {
        // No difference was found, and the limit that ended the search is ours.
        (Verdict::Correct, _) | (_, Some(FindingKind::ComparisonCutShort { .. })) => None,
        (Verdict::Incorrect, _) => {
            let faults = result.findings.iter().filter(|it| is_fault(&it.kind));
            Some(Fault::Wrong(faults.cloned().collect()))
        }
        (_, Some(FindingKind::OnlyInput)) => Some(like_the_input(result, input)),
        (_, Some(FindingKind::NoResult)) => Some(Fault::NoGrammar),
        _ => Some(reason.cloned().map_or(Fault::NoGrammar, Fault::Unclear)),
    }
}

/// The grader gives no faults for what looks like the input, but a tiny wrong result can look so.
fn like_the_input(result: &StudentResult, input: &Grammar) -> Fault {
    let shape = result.shape_faults.first().map(|it| FindingKind::NotCnf {
        rule: it.rule.clone(),
        kind: it.kind,
        others: 0,
    });
    let language = match result.language.clone() {
        Some(Language::Differs { word, kind }) => Some(match kind {
            DifferenceKind::Missing => FindingKind::MissingWord(word),
            DifferenceKind::Extra => FindingKind::ExtraWord(word),
        }),
        _ => None,
    };
    let faults: Vec<_> = shape.into_iter().chain(language).map(Finding::new).collect();
    if faults.is_empty() || result.grammar.as_ref() == Some(input) {
        Fault::Unchanged
    } else {
        Fault::Wrong(faults)
    }
}

fn is_fault(kind: &FindingKind) -> bool {
    matches!(
        kind,
        FindingKind::NotCnf { .. }
            | FindingKind::MissingWord(_)
            | FindingKind::ExtraWord(_)
            | FindingKind::StartOnRight(_)
            | FindingKind::UselessForbidden(_)
            | FindingKind::EmptyWordForbidden(_)
    )
}

/// Whether the language has a word other than ε.
pub(crate) fn has_words(grammar: &Grammar) -> bool {
    !grammar.trimmed().terminals().is_empty()
}

/// Whether a grammar with no rules is a right result.
fn needs_no_rules(input: &Grammar, policy: &Policy) -> bool {
    let must_keep = policy.strictness.empty_word == EmptyWordRule::Required;
    !(has_words(input) || must_keep && input.has_empty_word())
}

/// Whether the output ends as a printed grammar with no rules does: in nothing at all, in a
/// heading or a remark after the working, or in a left side with nothing after its arrow.
fn ends_without_rules(input: &Grammar, output: &str, answer: &Answer) -> bool {
    let lines: Vec<_> = output.trim_end().lines().collect();
    let is_rule = |line: &&str| ARROWS.iter().any(|arrow| line.contains(arrow));
    let is_bare = |line: &str| ARROWS.iter().any(|arrow| line.ends_with(arrow));
    let mut from_end = lines.iter().rev();
    match (from_end.next(), answer.result()) {
        (Some(last), _) if is_bare(last) && !from_end.next().is_some_and(is_rule) => true,
        (last, None) => !last.is_some_and(is_rule),
        (last, Some(stage)) => {
            let is_sound = input.has_empty_word() || !stage.grammar.has_empty_word();
            let is_followed = lines.len() > stage.lines.end().0 as usize;
            let is_left_bare = last.is_some_and(|last| is_bare(last));
            !has_words(&stage.grammar) && (is_left_bare || is_sound && is_followed)
        }
    }
}
