//! Files that release 0.1.0 wrote. They are in `stored/`, and must never be written anew.

use std::fs;
use std::path::{Path, PathBuf};

use cnfgrade_class::{Class, Options, Warning};
use cnfgrade_intake::pdf_text;
use cnfgrade_report::marks::record_json;
use serde_json::Value;

use crate::GRADER;

fn stored(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/class/stored").join(name)
}

fn open() -> Class<'static> {
    let mut options = Options::default();
    options.roster = Some(stored("roster.csv"));
    options.overrides = Some(stored("overrides.toml"));
    Class::open(&stored("class"), &GRADER, &pdf_text, &options).unwrap()
}

#[test]
fn every_fingerprint_is_recognised() {
    let class = open();
    let pinned = class.students().iter().filter_map(|it| Some((it, it.stored_override()?)));
    let pinned: Vec<_> = pinned.collect();
    assert_eq!(pinned.len(), 5);
    for (student, decided) in pinned {
        assert_eq!(decided.seen.as_deref(), Some(class.examine(student).fingerprint()));
    }
}

#[test]
fn overrides_and_collected_repositories_give_the_results_that_they_gave() {
    let class = open();
    assert_eq!(class.warnings(), [Warning::PassedOver("marks".into())]);
    let graded = class.grade(|record| record_json(&record, None).unwrap());
    assert_eq!(graded.warnings, []);
    let old = fs::read(stored("class/marks/results.json")).unwrap();
    let old: Value = serde_json::from_slice(&old).unwrap();
    let old = old["students"].as_array().unwrap();
    assert_eq!(graded.students.len(), old.len());
    for (new, old) in graded.students.iter().zip(old) {
        let new: Value = serde_json::from_str(new).unwrap();
        for key in old.as_object().unwrap().keys() {
            assert!(new.get(key).is_some(), "{key}");
        }
        for key in ["student", "variant", "verdict", "commit"] {
            assert_eq!(new[key], old[key], "{}", old["student"]);
        }
        assert_eq!(decisions(&new), decisions(old));
        if old["student"] == "text" {
            assert_eq!(new["score"], 7.5);
        }
    }
}

/// The findings that come from the stored files.
fn decisions(result: &Value) -> Vec<&Value> {
    let codes = result["findings"].as_array().unwrap().iter().map(|finding| &finding["code"]);
    let stored = ["override", "comment", "stale-override", "not-collected"];
    codes.filter(|code| stored.iter().any(|it| code == it)).collect()
}
