//! A converter's test in a terminal.

use anstyle::{AnsiColor, Style};
use cnfgrade_harness::{Failure, Fault, Outcome, Report, Run, StdinFormat, Unbuilt};

use super::{Tested, wording};
use crate::printable::{clipped, printable};
use crate::worked::{mistake_label, mistake_sentence};

const BOLD: Style = Style::new().bold();
const RED: Style = AnsiColor::Red.on_default();
/// How many failed cases are listed.
const MOST_CASES: usize = 12;
/// How many of a stream's last lines are shown.
const MOST_LINES: usize = 40;

/// The failed cases, the totals and the smallest failure.
pub fn text(tested: &Tested) -> String {
    let report = &tested.report;
    let mut parts = Vec::new();
    match &tested.unbuilt {
        Some(unbuilt) => {
            let cause = wording::unbuilt(unbuilt);
            parts.push(format!("No case was run: {}.\n", printable(&cause)));
            if let Unbuilt::BuildFailed(run) = unbuilt {
                parts.extend(streams(run));
            }
        }
        None => parts.extend([failed_cases(report), format!("{}.\n", totals(report))]),
    }
    if let Some(failure) = &report.smallest_failure {
        parts.extend(smallest(failure));
    }
    let repeat = tested.repeat.as_deref().map(printable);
    parts.extend(repeat.map(|command| format!("{BOLD}To repeat it{BOLD:#}\n    {command}\n")));
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

/// One student's line in a class's run, with the name padded to `width`.
pub fn class_line(student: &str, width: usize, tested: &Tested) -> String {
    let report = &tested.report;
    let why = match (&tested.unbuilt, &report.smallest_failure) {
        (Some(unbuilt), _) => wording::unbuilt(unbuilt),
        (None, Some(failure)) => {
            let rules = StdinFormat::Text.write(&failure.grammar);
            let rules = rules.lines().collect::<Vec<_>>().join("; ");
            let named = failure.mistakes.first().map(|&it| mistake_label(it));
            let named = named.map_or(String::new(), |label| format!(" ({label})"));
            format!("on `{rules}`, {}{named}", wording::fault(&failure.fault))
        }
        (None, None) => String::new(),
    };
    let (passed, cases) = (report.count(Outcome::Pass), report.cases.len());
    let (student, why) = (printable(student), clipped(&why, 400));
    let line = format!("{student:width$}  {passed:>3}/{cases}  {}", printable(&why));
    format!("{}\n", line.trim_end())
}

fn failed_cases(report: &Report) -> String {
    let cases = report.cases.iter();
    let failed = cases.filter_map(|case| Some((&case.name, case.fault.as_ref()?)));
    let (not_run, failed): (Vec<_>, Vec<_>) =
        failed.partition(|(_, fault)| matches!(fault, Fault::NotRun(_)));
    let (listed, others) = failed.split_at(failed.len().min(MOST_CASES));
    let width = listed.iter().map(|(name, _)| name.chars().count()).max();
    let width = width.unwrap_or(0);
    let mut text = String::new();
    for (name, fault) in listed {
        let (outcome, name) = (fault.outcome().code(), printable(name));
        let why = wording::fault(fault);
        let why = printable(&clipped(&why, 200)).into_owned();
        text += &format!("{RED}{outcome:10}{RED:#}  {name:width$}  {why}\n");
    }
    if !others.is_empty() {
        text += &format!("… and {} more; --format json lists all\n", others.len());
    }
    if let Some((_, fault)) = not_run.first() {
        text += &format!("{} more {}\n", not_run.len(), wording::fault(fault));
    }
    text
}

fn totals(report: &Report) -> String {
    let (passed, cases) = (report.count(Outcome::Pass), report.cases.len());
    let counts = Outcome::ALL.map(|outcome| (report.count(outcome), outcome.code()));
    let others = counts[1..].iter().filter(|(count, _)| *count > 0);
    let others: String = others.map(|(n, code)| format!(", {n} {code}")).collect();
    format!("{BOLD}{passed} of {cases} passed{BOLD:#}{others}")
}

fn smallest(failure: &Failure) -> Vec<String> {
    let (case, runs) = (printable(&failure.case), failure.shrink_runs);
    let origin = match runs {
        _ if failure.ran_out => format!("from {case}; shrinking stopped after {runs} runs"),
        0 | 1 => format!("from {case}"),
        _ => format!("from {case}, in {runs} runs"),
    };
    let rules = StdinFormat::Text.write(&failure.grammar);
    let mut parts = vec![section(&format!("Smallest failure ({origin})"), &rules)];
    parts.extend(streams(&failure.run));
    parts.push(section("What is wrong", &wording::fault(&failure.fault)));
    let sentences = failure.mistakes.iter().map(|&it| mistake_sentence(it));
    let sentences: Vec<_> = sentences.collect();
    parts.push(section("Known mistake", &sentences.join("\nOr: ")));
    parts
}

fn streams(run: &Run) -> [String; 2] {
    [section("Output", &run.stdout), section("Standard error", &run.stderr)]
}

/// A title over the last lines of a text, or nothing if the text is blank.
fn section(title: &str, text: &str) -> String {
    let lines: Vec<_> = text.trim_end().lines().collect();
    let (earlier, last) = lines.split_at(lines.len().saturating_sub(MOST_LINES));
    if last.is_empty() {
        return String::new();
    }
    let gap = (!earlier.is_empty()).then_some(&"…");
    let shown = |line: &&str| format!("    {}\n", printable(&clipped(line, 1000)));
    let body: String = gap.into_iter().chain(last).map(shown).collect();
    format!("{BOLD}{title}{BOLD:#}\n{body}")
}
