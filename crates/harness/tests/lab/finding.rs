//! Which files are entries. Nothing is run.

use cnfgrade_notation::Line;
use serde::Deserialize;

use crate::{Tree, cases, entries};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    entries: Vec<String>,
    /// What the first entry's code must have, and must not.
    #[serde(default)]
    has: Vec<String>,
    #[serde(default)]
    lacks: Vec<String>,
    files: Tree,
}

#[test]
fn the_labs_entry_is_found_and_no_other() {
    let mut failures = Vec::new();
    for (name, case) in cases::<Case>(include_str!("finding.toml")) {
        let entries = entries(&case.files);
        let paths: Vec<_> = entries.iter().map(|entry| entry.path()).collect();
        let code = entries.first().map_or("", |entry| entry.code());
        let has_code = case.has.iter().all(|it| code.contains(it))
            && !case.lacks.iter().any(|it| code.contains(it));
        if paths != case.entries || !has_code {
            failures.push(format!("{name}: {paths:?}\n{code}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_line_of_the_code_is_traced_to_its_file() {
    let main = "/* two\nlines */ toCnf(read('in.txt'))\nrun()";
    let tree =
        Tree::from([("main.js".into(), main.into()), ("in.txt".into(), "S A\nA aBdB".into())]);
    let entry = entries(&tree).remove(0);
    let origin = |text| entry.origin(Line::at(entry.code(), entry.code().find(text).unwrap()));
    assert_eq!(origin("run()"), ("main.js", Line(3)));
    assert_eq!(origin("aBdB"), ("in.txt", Line(2)));
}
