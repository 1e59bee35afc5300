//! What `verify` and `audit` found in a set of variants, or in an assignment.

mod audit;
mod flaws;
mod problems;

use cnfgrade_equiv::Language;
use cnfgrade_notation::Line;
use cnfgrade_variant::{Ask, Flaw, Inspection, ProblemId, Variant, VariantId, Verification};
use serde::Serialize;

pub use audit::{audit_json, audit_text, problems_audit_json, problems_audit_text};
use problems::Problem;

use crate::ci::{Case, Outcome};
use crate::printable;

/// One variant's outcome, worded. This is its JSON.
#[derive(Clone, Debug, Serialize)]
pub struct Verified {
    #[serde(skip)]
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    problem: Option<ProblemId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ask: Option<Ask>,
    variant: VariantId,
    file: Option<String>,
    line: Option<Line>,
    ok: bool,
    method: Option<String>,
    language: Option<Language>,
    findings: Vec<Problem>,
    /// What does not fail it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<Problem>,
}

impl Verified {
    /// Words a verification. `place` is the file and line of the expected CNF, unless built in.
    pub fn new(variant: &Variant, found: &Verification, place: Option<(String, Line)>) -> Self {
        let (file, line) = place.unzip();
        let warnings = variant.warnings.iter().cloned().map(Flaw::Warning);
        Self {
            name: format!("variant {}", variant.id),
            problem: None,
            ask: None,
            warnings: warnings.map(|it| problems::of_flaw(&it)).collect(),
            variant: variant.id.clone(),
            file,
            line,
            ok: found.passed(),
            method: variant.method.as_ref().map(|it| it.name().to_owned()),
            language: found.language.clone(),
            findings: problems::of(variant, found),
        }
    }

    /// Words the inspection of an assignment's problem. `place` is where its grammar is.
    pub fn of_problem(found: &Inspection, (file, line): (String, Line)) -> Self {
        let Inspection { problem, variant, verification, flaws, .. } = found;
        let worded = |may_be_meant| {
            flaws.iter().filter(move |it| it.may_be_meant() == may_be_meant).map(problems::of_flaw)
        };
        let failures = verification.iter().flat_map(|it| problems::of(variant, it));
        let method = variant
            .method
            .as_ref()
            .filter(|_| problem.ask == Ask::Cnf && variant.expected.is_some());
        Self {
            name: flaws::name(problem, &variant.id),
            problem: Some(problem.id.clone()),
            ask: Some(problem.ask),
            variant: variant.id.clone(),
            file: Some(file),
            line: Some(line),
            ok: !found.failed() && !found.hit_limit(),
            method: method.map(|it| it.name().to_owned()),
            language: verification.as_ref().and_then(|it| it.language.clone()),
            findings: worded(false).chain(failures).collect(),
            warnings: worded(true).collect(),
        }
    }

    /// The warnings that no loader gives on standard error.
    fn notes(&self) -> impl Iterator<Item = &str> {
        self.warnings.iter().filter(|_| self.problem.is_some()).map(|it| it.message.as_str())
    }

    /// The outcome for a CI system.
    pub fn case(&self) -> Case {
        let details = self.details();
        let (message, details) = details.split_once('\n').unwrap_or_default();
        Case {
            name: self.name.clone(),
            outcome: match (self.ok, self.notes().next()) {
                (true, None) => Outcome::Passed,
                (true, Some(_)) => Outcome::Undecided,
                (false, _) => Outcome::Failed,
            },
            message: message.to_owned(),
            details: details.to_owned(),
            file: self.file.clone(),
            line: self.line,
        }
    }

    fn place(&self) -> Option<String> {
        Some(format!("{}:{}", self.file.as_ref()?, self.line?))
    }

    /// The findings, each with its diff, and the notes.
    fn details(&self) -> String {
        let detail = |it: &Problem| format!("{}\n{}", it.message, it.diff.as_deref().unwrap_or(""));
        self.findings
            .iter()
            .map(detail)
            .chain(self.notes().map(|it| format!("note: {it}\n")))
            .collect()
    }

    fn outcome(&self) -> String {
        let language = match (self.ok, &self.language) {
            (true, Some(Language::SameUpTo { bound })) => format!("the same up to length {bound}"),
            (true, None) => return "ok      the key is read, and has words".to_owned(),
            (true, _) => "proved the same".to_owned(),
            (false, _) => return format!("FAILED  {}", self.place().unwrap_or_default()),
        };
        let method = self.method.as_ref();
        let method = method.map(|name| format!(", as the {name} method gives"));
        let shape = match self.ask {
            Some(Ask::NoEpsilon) => "without ε rules",
            Some(Ask::NoUnit) => "without unit rules",
            Some(Ask::NoUseless) => "without useless symbols",
            _ => "in CNF",
        };
        format!("ok      {shape}, language {language}{}", method.unwrap_or_default())
    }
}

/// One line for each variant, with the reasons under those that failed.
pub fn verify_text(entries: &[Verified]) -> String {
    let widths = entries.iter().map(|it| it.name.chars().count());
    let width = widths.max().unwrap_or(0);
    let mut text = String::new();
    for entry in entries {
        let (name, outcome) = (&entry.name, entry.outcome());
        text += &format!("{name:width$}  {}\n", outcome.trim_end());
        text.extend(entry.details().lines().map(|line| format!("    {line}\n")));
    }
    let passed = entries.iter().filter(|entry| entry.ok).count();
    text += &format!("\n{passed} passed, {} failed\n", entries.len() - passed);
    printable_lines(&text)
}

/// The text with nothing in it that would steer a terminal.
fn printable_lines(text: &str) -> String {
    text.lines().map(|line| printable(line) + "\n").collect()
}
