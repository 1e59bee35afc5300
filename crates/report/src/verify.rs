//! What `verify` and `audit` found in a set of variants.

mod audit;
mod problems;

use cnfgrade_equiv::Language;
use cnfgrade_notation::Line;
use cnfgrade_variant::{Variant, VariantId, Verification};
use serde::Serialize;

pub use audit::{audit_json, audit_text};
use problems::Problem;

use crate::ci::{Case, Outcome};
use crate::printable;

/// One variant's outcome, worded. This is its JSON.
#[derive(Clone, Debug, Serialize)]
pub struct Verified {
    variant: VariantId,
    file: Option<String>,
    line: Option<Line>,
    ok: bool,
    method: Option<String>,
    language: Option<Language>,
    findings: Vec<Problem>,
}

impl Verified {
    /// Words a verification. `place` is the file and line of the expected CNF, unless built in.
    pub fn new(variant: &Variant, found: &Verification, place: Option<(String, Line)>) -> Self {
        let (file, line) = place.unzip();
        Self {
            variant: variant.id.clone(),
            file,
            line,
            ok: found.passed(),
            method: variant.method.as_ref().map(|it| it.name().to_owned()),
            language: found.language.clone(),
            findings: problems::of(variant, found),
        }
    }

    /// The outcome for a CI system.
    pub fn case(&self) -> Case {
        let first = self.findings.first().map(|it| it.message.clone());
        let details = self.details();
        Case {
            name: format!("variant {}", self.variant),
            outcome: if self.ok { Outcome::Passed } else { Outcome::Failed },
            message: first.unwrap_or_default(),
            details: details.split_once('\n').unwrap_or_default().1.to_owned(),
            file: self.file.clone(),
            line: self.line,
        }
    }

    fn place(&self) -> Option<String> {
        Some(format!("{}:{}", self.file.as_ref()?, self.line?))
    }

    /// The findings, each with its diff.
    fn details(&self) -> String {
        let detail = |it: &Problem| format!("{}\n{}", it.message, it.diff.as_deref().unwrap_or(""));
        self.findings.iter().map(detail).collect()
    }

    fn outcome(&self) -> String {
        let language = match (self.ok, &self.language) {
            (true, Some(Language::SameUpTo { bound })) => format!("the same up to length {bound}"),
            (true, _) => "proved the same".to_owned(),
            (false, _) => return format!("FAILED  {}", self.place().unwrap_or_default()),
        };
        let method = self.method.as_ref();
        let method = method.map(|name| format!(", as the {name} method gives"));
        format!("ok      in CNF, language {language}{}", method.unwrap_or_default())
    }
}

/// One line for each variant, with the reasons under those that failed.
pub fn verify_text(entries: &[Verified]) -> String {
    let widths = entries.iter().map(|it| it.variant.as_str().chars().count());
    let width = widths.max().unwrap_or(0);
    let mut text = String::new();
    for entry in entries {
        let (id, outcome) = (&entry.variant, entry.outcome());
        text += &format!("variant {id:width$}  {}\n", outcome.trim_end());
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
