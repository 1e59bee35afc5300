//! Everything about one student, worded once. The terminal and the pages then set it.

mod excerpt;
mod notes;
mod rules;
mod run;
mod spot;
mod text;
mod told;

use cnfgrade_equiv::Language;
use cnfgrade_grade::result::{Assessment, VariantSource};
use cnfgrade_grade::{Evidence, Score, ScorePart, Side, StepMark, StepOutcome, Verdict};
use cnfgrade_grammar::{Grammar, Rule};
use cnfgrade_notation::{SourceKind, show_right, show_rule};
use serde::Serialize;

use super::wording::phrases::{lines, rules as list_rules, word};
use super::{Record, explain, wording};
use crate::printable::clipped;
use crate::worked::step_title;
use excerpt::Excerpt;
use notes::Note;
use rules::{Group, Pair};

/// The most sentential forms, steps, and rules of one step, that are shown.
const MOST_SHOWN: usize = 60;

/// Who reads a detail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reader {
    /// Is also told what to do, and of trouble with the roster and the overrides.
    Instructor,
    /// Is told nothing of anyone else.
    Student,
}

/// One student's result in full.
#[derive(Clone, Debug, Serialize)]
pub struct Detail {
    reader: Reader,
    student: String,
    variant: Option<String>,
    verdict: Verdict,
    pub(super) verdict_name: &'static str,
    /// "7 of 10".
    score: Option<String>,
    /// For the instructor, what the likeliest reading would earn: "incorrect, 7 of 10".
    suggested: Option<String>,
    /// Where the variant and the answer were found, and how the languages compare.
    facts: Vec<(&'static str, String)>,
    /// What is right about a right answer.
    success: Option<String>,
    pub(super) notes: Vec<Note>,
    pub(super) repair: Option<String>,
    derivation: Option<Derivation>,
    steps: Vec<StepLine>,
    parts: Vec<PartLine>,
    run: Vec<run::RunPart>,
    excerpt: Option<Excerpt>,
    given: Vec<Group>,
    start: Option<String>,
    read: Vec<Group>,
    comparison: Vec<Pair>,
    candidates: Vec<explain::Candidate>,
}

#[derive(Clone, Debug, Serialize)]
struct Derivation {
    caption: String,
    forms: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
struct StepLine {
    title: &'static str,
    outcome: &'static str,
    line: u32,
    lines: String,
    missing: Vec<String>,
    extra: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
struct PartLine {
    title: &'static str,
    points: String,
    basis: &'static str,
    is_earned: bool,
}

impl Detail {
    /// Words a result. `given` is the variant's grammar.
    pub fn of(
        entry: &Record,
        evidence: &Evidence,
        given: Option<&Grammar>,
        reader: Reader,
    ) -> Self {
        let told = (reader == Reader::Student).then(|| told::for_student(&entry.result));
        let Some((result, keeps_evidence)) = told.flatten() else {
            return Self::worded(entry, evidence, given, reader);
        };
        let evidence = if keeps_evidence { evidence } else { &Evidence::default() };
        Self::worded(&Record { result, ..entry.clone() }, evidence, given, reader)
    }

    fn worded(
        entry: &Record,
        evidence: &Evidence,
        given: Option<&Grammar>,
        reader: Reader,
    ) -> Self {
        let result = &entry.result;
        let score = result.score.as_ref();
        let notes = notes::of(result, reader);
        Self {
            reader,
            student: result.student.clone(),
            variant: result.variant.as_ref().map(ToString::to_string),
            verdict: result.verdict,
            verdict_name: wording::verdict(result.verdict),
            score: score.map(|it| format!("{} of {}", it.points, it.out_of)),
            suggested: (result.suggested.as_ref().filter(|_| reader == Reader::Instructor))
                .map(|it| format!("{}, {} of {}", it.verdict, it.score.points, it.score.out_of)),
            facts: facts(entry, reader),
            repair: evidence.repair.as_ref().map(|it| repair(&it.remove, &it.add)),
            derivation: evidence.derivation.as_ref().map(Derivation::new),
            steps: result.steps.iter().take(MOST_SHOWN).map(StepLine::new).collect(),
            parts: score.map(parts).unwrap_or_default(),
            run: run::parts(entry, reader),
            excerpt: Excerpt::new(entry, &notes),
            notes,
            success: success(result),
            given: given.map(rules::plain).unwrap_or_default(),
            start: result.grammar.as_ref().map(|it| it.start().to_string()),
            read: rules::as_read(result, evidence),
            comparison: rules::compared(result, evidence),
            candidates: explain::candidates(result),
        }
    }
}

fn facts(entry: &Record, reader: Reader) -> Vec<(&'static str, String)> {
    let result = &entry.result;
    let output_of = result.source.as_ref().filter(|it| it.kind == SourceKind::Program);
    let variant = result.variant.as_ref().map(|id| match &result.variant_source {
        Some(VariantSource::PrintedInput { file, line })
            if output_of.is_some_and(|it| it.file == *file) =>
        {
            format!("{id}, printed by the program, line {line}")
        }
        Some(source) => format!("{id}, {}", wording::variant_source(source)),
        None => id.to_string(),
    });
    let source = result.source.as_ref().map(|it| {
        let file = if output_of.is_some() {
            format!("the output of {}", it.file)
        } else {
            it.file.clone()
        };
        it.result_lines.as_ref().map_or(file.clone(), |span| format!("{file}, {}", lines(span)))
    });
    let suggested = result.suggested.as_ref().filter(|_| reader == Reader::Instructor);
    let facts = [
        ("Variant", variant),
        ("Answer", source),
        ("Commit", entry.commit.clone()),
        ("Check", result.language.as_ref().map(wording::language)),
        ("Mark", suggested.map(|it| format!("none yet; {}", wording::suggestion(it)))),
    ];
    let known = |(name, value): (_, Option<String>)| Some((name, value?));
    facts.into_iter().filter_map(known).collect()
}

fn success(result: &Assessment) -> Option<String> {
    let language = match result.language.as_ref()? {
        _ if result.verdict != Verdict::Correct || !result.shape_faults.is_empty() => return None,
        Language::Proved => "is proved to have the variant's language".into(),
        Language::SameUpTo { bound } => {
            format!("has the variant's words up to length {bound}; longer ones were not compared")
        }
        Language::Differs { .. } => return None,
    };
    Some(format!("The final grammar is in Chomsky normal form, and {language}."))
}

fn repair(remove: &[Rule], add: &[Rule]) -> String {
    let change = match (remove, add) {
        ([], _) => format!("add {}", list_rules(add)),
        (_, []) => format!("remove {}", list_rules(remove)),
        _ => format!("replace {} with {}", list_rules(remove), list_rules(add)),
    };
    format!("In the final grammar, {change}, and the answer is right.")
}

fn parts(score: &Score) -> Vec<PartLine> {
    let line = |part: &ScorePart| PartLine {
        title: wording::part(part.part),
        points: format!("{} of {}", part.earned, part.possible),
        basis: wording::basis(part),
        is_earned: part.earned >= part.possible,
    };
    score.parts.iter().map(line).collect()
}

impl Derivation {
    fn new(found: &cnfgrade_grade::Derivation) -> Self {
        let grammar = match found.side {
            Side::Variant => "the variant",
            Side::Answer => "the answer",
        };
        let form = |form: &Vec<_>| clipped(&show_right(form), 200).into_owned();
        let mut forms: Vec<_> = found.forms.iter().map(form).collect();
        if forms.len() > MOST_SHOWN {
            forms.splice(MOST_SHOWN - 2..forms.len() - 1, ["…".into()]);
        }
        let caption = format!("How {grammar} derives {}", word(&found.word));
        Self { caption, forms }
    }
}

impl StepLine {
    fn new(mark: &StepMark) -> Self {
        let shown = |rules: &[Rule]| {
            let first = rules.iter().take(MOST_SHOWN);
            let first = first.map(|rule| clipped(&show_rule(rule), 200).into_owned());
            first.chain((rules.len() > MOST_SHOWN).then(|| "…".into())).collect()
        };
        Self {
            title: step_title(mark.step),
            outcome: match mark.outcome {
                StepOutcome::Right => "right",
                StepOutcome::Wrong => "wrong",
                StepOutcome::Unknown => "unclear",
            },
            line: mark.lines.start().0,
            lines: lines(&mark.lines),
            missing: shown(&mark.diff.missing),
            extra: shown(&mark.diff.extra),
        }
    }
}
