//! One student under one override after another.

use std::fs;

use cnfgrade_class::{Override, OverrideError};
use cnfgrade_grade::Verdict;
use cnfgrade_notation::SourceKind;

use crate::{Course, RIGHT, WRONG};

#[test]
fn regrading_reads_no_file_again_and_forgets_the_last_override() {
    let course = Course::new(&[("class/a/cnf.txt", WRONG), ("class/a/shot.png", "picture")]);
    let class = course.open();
    let mut examination = class.examine(&class.students()[0]);
    fs::remove_file(course.path("class/a/cnf.txt")).unwrap();
    assert_eq!(examination.file("shot.png").1[0].bytes.as_deref(), Some(&b"picture"[..]));
    let record = examination.grade(None).unwrap();
    assert_eq!(record.text.as_deref(), Some(WRONG));
    let plain = record.result;
    assert_ne!(plain.verdict, Verdict::Correct);

    let mut decided = Override::default();
    decided.grammar = Some(RIGHT.into());
    let typed = examination.grade(Some(&decided)).unwrap().result;
    assert_eq!(
        (typed.verdict, typed.source.unwrap().kind),
        (Verdict::Correct, SourceKind::Override)
    );

    decided.grammar = Some("to do".into());
    assert!(matches!(examination.grade(Some(&decided)), Err(OverrideError::NoRules)));

    (decided.grammar, decided.variant) = (None, Some("5".into()));
    assert_eq!(examination.grade(Some(&decided)).unwrap().result.variant, "5".parse().ok());
    assert_eq!(examination.grade(None).unwrap().result, plain);
}
