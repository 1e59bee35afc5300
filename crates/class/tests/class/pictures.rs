//! Pictures as sources. `whole.png` shows a right answer, and most others are crops of it.

use std::fs;

use cnfgrade_class::{Override, Record, View};
use cnfgrade_grade::Verdict;
use cnfgrade_notation::SourceKind;

use crate::{Course, summary};

const WHOLE: &[u8] = include_bytes!("pictures/whole.png");
const TOP: &[u8] = include_bytes!("pictures/top.png");
const BOTTOM: &[u8] = include_bytes!("pictures/bottom.png");
const NARROW: &[u8] = include_bytes!("pictures/narrow.png");
/// The same answer with `B -> D` added.
const UNIT_RULE: &[u8] = include_bytes!("pictures/unit-rule.png");

/// One student, whose report ends with these words.
fn course(result: &str, pictures: &[(&str, &[u8])]) -> Course {
    let report = format!("# Chomsky normal form\n\n## Result\n\n{result}\n");
    let other_lab = "# Lab 2: finite automata\n\n![](automaton.png)\n";
    let course = Course::new(&[("class/a/report.md", &report), ("class/a/lab2.md", other_lab)]);
    for (name, bytes) in pictures.iter().chain([&("automaton.png", b"broken".as_slice())]) {
        fs::write(course.path(&format!("class/a/{name}")), bytes).unwrap();
    }
    course
}

fn grade(course: &Course) -> Record {
    course.open().grade(|record| record).students.remove(0)
}

fn shown(record: &Record) -> Vec<&str> {
    record.pictures.iter().map(|picture| picture.name.as_str()).collect()
}

#[test]
fn a_picture_is_read_whether_or_not_a_report_shows_it() {
    for (result, file) in [("![](run.png)", "report.md"), ("It works.", "run.png")] {
        let record = grade(&course(result, &[("run.png", WHOLE)]));
        let source = record.result.source.clone().unwrap();
        assert_eq!((source.kind, source.file.as_str()), (SourceKind::Picture, file));
        assert_eq!(shown(&record), ["run.png"]);
        assert_eq!(summary(record), "a: correct");
    }
}

#[test]
fn a_result_may_span_overlapping_pictures() {
    let result = "![](1.png)\n\nAnd the rest:\n\n![](2.png)";
    let record = grade(&course(result, &[("1.png", TOP), ("2.png", BOTTOM)]));
    assert_eq!(shown(&record), ["1.png", "2.png"]);
    assert_eq!(summary(record), "a: correct");
}

#[test]
fn a_cropped_result_is_shown_beside_its_text_with_a_suggestion() {
    let course = course("![](run.png)", &[("run.png", NARROW)]);
    let record = grade(&course);
    assert_eq!(shown(&record), ["run.png"]);
    assert_eq!(summary(record), "a: needs-review (picture-cropped)");
    course.open().mark(View::default(), || ()).unwrap();
    let page = fs::read_to_string(course.path("marks/report.html")).unwrap();
    for part in ["Suggested: <strong>incorrect", r#"class="beside""#, "data:image/png"] {
        assert!(page.contains(part), "no {part}");
    }
}

#[test]
fn a_broken_picture_costs_only_a_finding() {
    let pictures = [("run.png", WHOLE), ("test.png", &WHOLE[..100])];
    let result = grade(&course("![](run.png)\n\n![](test.png)", &pictures)).result;
    let found: Vec<_> =
        result.findings.iter().map(|it| (it.kind.code(), it.file.as_deref())).collect();
    assert_eq!(result.verdict, Verdict::Correct);
    assert_eq!(found, [("picture-unreadable", Some("test.png"))]);
}

#[test]
fn an_override_may_name_a_picture() {
    let course = course("![](1.png)", &[("1.png", NARROW), ("2.png", WHOLE)]);
    let (class, mut decided) = (course.open(), Override::default());
    decided.file = Some("2.png".into());
    let record = class.examine(&class.students()[0]).grade(Some(&decided)).unwrap();
    assert_eq!(summary(record), "a: correct");
}

#[test]
fn a_caption_is_no_part_of_the_grammar_in_its_picture() {
    let result = "![](run.png)\n\nAll the rules are of the form A → BC or A → a.";
    let record = grade(&course(result, &[("run.png", UNIT_RULE)]));
    assert_eq!(summary(record), "a: incorrect (not-cnf)");
}
