//! JUnit XML.

use std::collections::HashMap;

use quick_xml::escape::escape;

use super::{Case, Outcome};
use crate::printable;

/// A report with one suite.
pub fn junit_xml(suite: &str, cases: &[Case]) -> String {
    let count = |outcome| cases.iter().filter(|case| case.outcome == outcome).count();
    let counts = format!(
        r#"tests="{}" failures="{}" errors="0" skipped="{}""#,
        cases.len(),
        count(Outcome::Failed),
        count(Outcome::Undecided)
    );
    let suite = text(suite);
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml += &format!("<testsuites {counts}>\n  <testsuite name=\"{suite}\" {counts}>\n");
    // GitLab keeps only the first of equally named cases.
    let mut bearers = HashMap::<String, usize>::new();
    for case in cases {
        let mut name = text(&case.name);
        while let Some(count) = bearers.get_mut(&name) {
            *count += 1;
            name = format!("{name} ({count})");
        }
        xml += &element(&suite, &name, case);
        bearers.insert(name, 1);
    }
    xml + "  </testsuite>\n</testsuites>\n"
}

fn element(suite: &str, name: &str, case: &Case) -> String {
    let mut attributes = format!(r#"classname="{suite}" name="{name}""#);
    if let Some(file) = &case.file {
        attributes += &format!(r#" file="{}""#, text(file));
        attributes.extend(case.line.map(|line| format!(r#" line="{line}""#)));
    }
    // GitLab shows the body and not the attribute, so the message is in both.
    let message = text(&case.message);
    let details = case.details.lines().map(|line| format!("\n{}", text(line)));
    let body = message.clone() + &details.collect::<String>();
    let child = match case.outcome {
        Outcome::Passed => format!("<system-out>{body}</system-out>"),
        Outcome::Failed => format!(r#"<failure message="{message}">{body}</failure>"#),
        Outcome::Undecided => format!(r#"<skipped message="{message}">{body}</skipped>"#),
    };
    format!("    <testcase {attributes}>\n      {child}\n    </testcase>\n")
}

fn text(text: &str) -> String {
    escape(printable(text)).into_owned()
}
