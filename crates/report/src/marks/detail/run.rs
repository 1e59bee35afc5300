//! How a student's program was run, and what it printed.

use cnfgrade_grade::result::{FindingKind, ProgramRun, RunFinding};
use serde::Serialize;

use super::Reader;
use crate::marks::Dossier;
use crate::printable::clipped;

/// How much of the end of a stream is shown.
const MOST_LINES: usize = 40;
const WIDEST_LINE: usize = 600;

/// One titled piece of a run, such as its command.
#[derive(Clone, Debug, Serialize)]
pub(super) struct RunPart {
    pub(super) title: String,
    pub(super) lines: Vec<String>,
}

pub(super) fn parts(dossier: &Dossier<'_>) -> Vec<RunPart> {
    let (record, reader) = (dossier.answer, dossier.reader);
    // The dossier has lost the finding, so it is looked for in the record.
    let is_private =
        |kind: &FindingKind| matches!(kind, FindingKind::Program(RunFinding::Disagrees { .. }));
    let is_hidden =
        reader == Reader::Student && record.result.findings.iter().any(|it| is_private(&it.kind));
    let Some(ProgramRun { toolchain, build, command, typed, output, errors, .. }) =
        record.run.as_deref().filter(|_| !is_hidden)
    else {
        return Vec::new();
    };
    let with = toolchain.as_ref().map(|name| format!(", with {name}")).unwrap_or_default();
    let commands = build.iter().chain([command]).map(String::as_str).collect::<Vec<_>>().join("\n");
    let is_long = output.lines().count() > MOST_LINES;
    let parts = [
        (format!("The command{with}"), commands.as_str()),
        ("What was typed in".into(), typed),
        (if is_long { "The end of its output" } else { "Its output" }.into(), output),
        ("Its messages".into(), errors),
    ];
    let shown = parts.into_iter().filter(|(_, text)| !text.trim().is_empty());
    shown.map(|(title, text)| RunPart { title, lines: end(text) }).collect()
}

fn end(text: &str) -> Vec<String> {
    let last = text.trim_end().lines().rev().take(MOST_LINES);
    let mut lines: Vec<_> = last.map(|line| clipped(line, WIDEST_LINE).into_owned()).collect();
    lines.reverse();
    lines
}
