//! Finding the answer and the variant in a student's repository.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::{INPUT, Marks, RIGHT, STEP, WRONG};
use crate::support::Scratch;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    verdict: String,
    variant: Option<String>,
    /// A code that the findings must have.
    code: Option<String>,
    /// Where the answer must be found.
    file: Option<String>,
    files: BTreeMap<String, String>,
}

fn filled(text: &str) -> String {
    let parts = [
        ("@input", INPUT),
        ("@step", STEP),
        ("@right", RIGHT),
        ("@wrong", WRONG),
        ("@toy-input", "S -> ASA | aB\nA -> B | S\nB -> b | ε"),
        (
            "@toy-cnf",
            "S -> AZ | UB | a | SA | AS\nA -> b | AZ | UB | a | SA | AS\nZ -> SA\nU -> a\nB -> b",
        ),
        ("@regular", "S -> aB | bA\nA -> bA | aB | a\nB -> bS | aC | b\nC -> aD | b\nD -> a | bS"),
    ];
    parts.iter().fold(text.to_owned(), |text, (name, part)| text.replace(name, part))
}

/// Each case holds with and without a roster, unless it is about finding the variant.
#[test]
fn each_repository_gets_its_verdict() {
    let cases: BTreeMap<String, Case> = toml::from_str(include_str!("repositories.toml")).unwrap();
    let scratch = Scratch::new();
    for (name, case) in &cases {
        for (path, text) in &case.files {
            scratch.write(&format!("class/{name}/{path}"), filled(text));
        }
    }
    let found = Marks::of(&scratch, &["class"]);
    let given = Marks::of(&scratch, &["class", "--variant", "13"]);
    assert_eq!(found.students.len(), cases.len());
    let mut failures = Vec::new();
    for (name, case) in &cases {
        for marks in
            [&found, &given].into_iter().take(if name.starts_with("variant") { 1 } else { 2 })
        {
            let result = &marks.students[name];
            let holds = marks.verdict(name) == case.verdict
                && case.variant.as_ref().is_none_or(|variant| result["variant"] == **variant)
                && case.code.as_ref().is_none_or(|code| marks.codes(name).contains(&code.as_str()))
                && case.file.as_ref().is_none_or(|file| result["source"]["file"] == **file);
            if !holds {
                failures.push(format!(
                    "{name}: {} {} {} {}",
                    result["verdict"], result["variant"], result["source"], result["findings"]
                ));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
