//! GitHub's workflow commands.

use super::{Case, Outcome};
use crate::printable;

/// One `::error` or `::warning` line for each case that did not pass.
pub fn github_annotations(cases: &[Case]) -> String {
    cases.iter().filter_map(annotation).collect()
}

fn annotation(case: &Case) -> Option<String> {
    let level = match case.outcome {
        Outcome::Passed => return None,
        Outcome::Failed => "error",
        Outcome::Undecided => "warning",
    };
    let mut properties = Vec::new();
    if let Some(file) = &case.file {
        properties.push(format!("file={}", property(file)));
        properties.extend(case.line.map(|line| format!("line={line}")));
    }
    properties.push(format!("title={}", property(&case.name)));
    let lines = [case.message.as_str()].into_iter();
    let lines: Vec<_> = lines.chain(case.details.lines()).map(data).collect();
    let (properties, message) = (properties.join(","), lines.join("%0A"));
    Some(format!("::{level} {properties}::{message}\n"))
}

fn data(text: &str) -> String {
    printable(text).replace('%', "%25")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
