//! One student costs only that student, and a run costs the instructor no edit.

use std::fs;

use cnfgrade_grade::Verdict;
use cnfgrade_intake::Overrides;

use crate::{Course, RIGHT, summary};

#[test]
fn a_panic_in_grading_sends_one_student_to_review() {
    let course = Course::new(&[
        ("class/a.txt", RIGHT),
        ("class/b.pdf", "%PDF-1.4"),
        ("class/c.pdf", "%PDF-1.4"),
        ("overrides.toml", "format = 1\n[students.c]\nverdict = 'correct'\n"),
    ]);
    let graded = course.open_with(&|_| panic!("a broken reader")).grade(summary);
    assert_eq!(graded.students, ["a: correct", "b: needs-review (internal-error)", "c: correct"]);
}

#[test]
fn so_does_a_panic_in_a_students_page() {
    let course = Course::new(&[("class/a.txt", RIGHT), ("class/b.txt", RIGHT)]);
    let graded = course.open().grade(|record| {
        assert!(record.result.student != "a" || record.result.verdict != Verdict::Correct);
        summary(record)
    });
    assert_eq!(graded.students, ["a: needs-review (internal-error)", "b: correct"]);
}

#[test]
fn an_override_saved_during_the_run_is_kept() {
    let before = "format = 1\n[students.a]\nscore = 1\n";
    let course = Course::new(&[("class/a.txt", RIGHT), ("overrides.toml", before)]);
    let path = course.path("overrides.toml");
    course
        .open()
        .grade(|_| fs::write(&path, format!("{before}[students.b]\nscore = 2\n")).unwrap());
    let after = Overrides::from_bytes(&fs::read(&path).unwrap()).unwrap().students;
    assert!(after["a"].seen.is_some());
    assert_eq!((after["b"].score, &after["b"].seen), (Some(2.0), &None));
}
