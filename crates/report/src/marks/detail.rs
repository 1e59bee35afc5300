//! Everything about one student, worded once. The terminal and the pages then set it.

mod excerpt;
mod notes;
mod rules;
mod run;
mod spot;
mod text;

use std::borrow::Cow;

use cnfgrade_equiv::Language;
use cnfgrade_grade::result::VariantSource;
use cnfgrade_grade::{Evidence, Score, ScorePart, Side, StepMark, StepOutcome, Verdict};
use cnfgrade_grammar::{Grammar, Rule};
use cnfgrade_notation::{SourceKind, show_right, show_rule};
use cnfgrade_variant::Ask;
use serde::Serialize;

use super::told::is_misshapen;
use super::wording::phrases::{capital, lines, rules as list_rules, word};
use super::{Dossier, Reader, Record, Terms, explain, queue, wording};
use crate::printable::clipped;
use crate::worked::step_title;
use excerpt::Excerpt;
use notes::Note;
use rules::{Group, Pair};

/// The most sentential forms, steps, and rules of one step, that are shown.
const MOST_SHOWN: usize = 60;

/// One student's result in full.
#[derive(Clone, Debug, Serialize)]
pub struct Detail {
    reader: Reader,
    student: String,
    /// What it is about, unless that is several problems.
    subject: Option<&'static str>,
    /// Set if it is one of another's `problems`.
    pub(super) heading: Option<Heading>,
    pub(super) problems: Vec<Detail>,
    pub(super) verdict: Verdict,
    pub(super) verdict_name: &'static str,
    /// "7 of 10".
    pub(super) score: Option<String>,
    #[serde(skip)]
    pub(super) points: Option<Score>,
    /// For Gradescope's data on the student, which it shows to staff. Only hints limit it.
    #[serde(skip)]
    pub(super) language: Option<Language>,
    #[serde(skip)]
    pub(super) terms: Terms,
    pub(super) needs_attention: bool,
    /// For the instructor, what the likeliest reading would earn: "incorrect, 7 of 10".
    suggested: Option<String>,
    /// Where the variant and the answer were found, and how the languages compare.
    facts: Vec<(&'static str, String)>,
    /// What is right about a right answer.
    pub(super) success: Option<String>,
    pub(super) notes: Vec<Note>,
    pub(super) repair: Option<String>,
    derivation: Option<Derivation>,
    steps: Vec<StepLine>,
    parts: Vec<PartLine>,
    run: Vec<run::RunPart>,
    excerpt: Option<Excerpt>,
    given: Option<Titled>,
    solution: Option<Titled>,
    start: Option<String>,
    read: Vec<Group>,
    comparison: Vec<Pair>,
    has_helpers: bool,
    candidates: Vec<explain::Candidate>,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Heading {
    /// From 1. It keeps the problem's anchors apart from the others'.
    place: usize,
    /// "Problem 2: removing unit rules".
    pub(super) title: String,
}

#[derive(Clone, Debug, Serialize)]
struct Titled {
    title: String,
    start: String,
    rules: Vec<Group>,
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
    title: Cow<'static, str>,
    points: String,
    basis: &'static str,
    is_earned: bool,
}

impl Detail {
    /// Words one answer's result. `given` is the grammar that it was judged against.
    ///
    /// For several problems, or with hints, use [`Dossier::detail`].
    pub fn of(
        entry: &Record,
        evidence: &Evidence,
        given: Option<&Grammar>,
        reader: Reader,
    ) -> Self {
        let dossier = Dossier { evidence: Cow::Borrowed(evidence), given, ..Dossier::bare(entry) };
        match reader {
            Reader::Instructor => dossier.detail(),
            Reader::Student => dossier.told(reader, None).detail(),
        }
    }
}

impl Dossier<'_> {
    /// Words all that it holds.
    pub fn detail(&self) -> Detail {
        let (result, evidence, terms) = (&*self.result, &*self.evidence, self.terms);
        let (score, notes) = (self.score(), notes::of(self));
        let subject = wording::subject(terms.ask);
        let heading = |(place, id)| Heading { place, title: format!("Problem {id}: {subject}") };
        let given_title = match self.variant() {
            Some(id) if terms.ask != Ask::Language => format!("Variant {id}"),
            _ => capital(terms.given()),
        };
        Detail {
            reader: self.reader,
            student: result.student.clone(),
            subject: self.answer.problems.is_empty().then_some(subject),
            heading: self.place.zip(result.problem.as_ref()).map(heading),
            problems: self.problems.iter().map(Self::detail).collect(),
            verdict: result.verdict,
            verdict_name: wording::verdict(result.verdict),
            score: score.as_ref().map(|it| format!("{} of {}", it.points, it.out_of)),
            parts: score.as_ref().map(|it| parts(it, terms)).unwrap_or_default(),
            points: score,
            language: self.limit.map_or(&self.answer.result, |_| result).language.clone(),
            terms,
            needs_attention: needs_attention(self),
            suggested: (result.suggested.as_ref().filter(|_| self.reader == Reader::Instructor))
                .map(|it| format!("{}, {} of {}", it.verdict, it.score.points, it.score.out_of)),
            facts: facts(self),
            repair: evidence.repair.as_ref().map(|it| repair(&it.remove, &it.add)),
            derivation: evidence.derivation.as_ref().map(|it| Derivation::new(it, terms)),
            steps: result.steps.iter().take(MOST_SHOWN).map(StepLine::new).collect(),
            run: run::parts(self),
            excerpt: Excerpt::new(self, &notes),
            notes,
            success: success(self),
            given: self.given.map(|it| Titled::new(given_title, it)),
            solution: self.solution.as_ref().map(|(title, it)| Titled::new(title.clone(), it)),
            start: result.grammar.as_ref().map(|it| it.start().to_string()),
            read: rules::as_read(result, evidence),
            comparison: rules::compared(result, evidence),
            has_helpers: terms.ask == Ask::Cnf,
            candidates: explain::candidates(result, terms),
        }
    }
}

/// Whether it has a place in the review queue. A doubt about all problems is listed once.
fn needs_attention(Dossier { result, whole, place, .. }: &Dossier<'_>) -> bool {
    let is_own = whole.result.verdict == Verdict::NeedsReview
        && whole.result.findings.first() != result.findings.first();
    queue::needs_attention(result) && (place.is_none() || is_own)
}

fn facts(dossier: &Dossier<'_>) -> Vec<(&'static str, String)> {
    let result = &dossier.result;
    let output_of = result.source.as_ref().filter(|it| it.kind == SourceKind::Program);
    let variant = dossier.variant().filter(|_| dossier.problems.is_empty());
    let variant = variant.map(|id| match &result.variant_source {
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
    let suggested = result.suggested.as_ref().filter(|_| dossier.reader == Reader::Instructor);
    let limit =
        dossier.limit.filter(|_| dossier.place.is_none() && result.verdict == Verdict::Incorrect);
    let facts = [
        ("Task", dossier.prompt.map(|it| clipped(it.trim(), 400).into_owned())),
        ("Variant", variant),
        ("Answer", source),
        ("Commit", dossier.whole.commit.clone().filter(|_| dossier.place.is_none())),
        ("Check", result.language.as_ref().map(|it| wording::check(it, result.long_words))),
        ("Hints", limit.map(|it| wording::limit(it).into())),
        ("Mark", suggested.map(|it| format!("none yet; {}", wording::suggestion(it)))),
    ];
    let known = |(name, value): (_, Option<String>)| Some((name, value?));
    facts.into_iter().filter_map(known).collect()
}

fn success(Dossier { result, terms, .. }: &Dossier<'_>) -> Option<String> {
    let language = match result.language.as_ref()? {
        _ if result.verdict != Verdict::Correct || is_misshapen(result) => return None,
        Language::Proved => format!("is proved to have {}", terms.language()),
        Language::SameUpTo { bound } if terms.ask == Ask::Language => format!(
            "has the right words up to length {bound}. That it has all the right words and no \
             others is not proved"
        ),
        Language::SameUpTo { bound } => format!(
            "has {}'s words up to length {bound}; longer ones were not compared",
            terms.given()
        ),
        Language::Differs { .. } => return None,
    };
    let form = terms.form().map(|form| format!("{form}, and ")).unwrap_or_default();
    Some(format!("The final grammar {form}{language}."))
}

fn repair(remove: &[Rule], add: &[Rule]) -> String {
    let change = match (remove, add) {
        ([], _) => format!("add {}", list_rules(add)),
        (_, []) => format!("remove {}", list_rules(remove)),
        _ => format!("replace {} with {}", list_rules(remove), list_rules(add)),
    };
    format!("In the final grammar, {change}, and the answer is right.")
}

fn parts(score: &Score, terms: Terms) -> Vec<PartLine> {
    let line = |part: &ScorePart| PartLine {
        title: wording::part(part.part, terms),
        points: format!("{} of {}", part.earned, part.possible),
        basis: wording::basis(part),
        is_earned: part.earned >= part.possible,
    };
    score.parts.iter().map(line).collect()
}

impl Titled {
    fn new(title: String, grammar: &Grammar) -> Self {
        Self { title, start: grammar.start().to_string(), rules: rules::plain(grammar) }
    }
}

impl Derivation {
    fn new(found: &cnfgrade_grade::Derivation, terms: Terms) -> Self {
        let grammar = match found.side {
            Side::Variant => terms.given(),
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
