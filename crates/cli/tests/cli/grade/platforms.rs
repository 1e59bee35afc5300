//! Moodle, Canvas, Gradescope, JUnit and GitHub.

use std::fs::File;

use quick_xml::events::Event;

use super::{DOUBTFUL, RIGHT, WRONG, assert_has, cells, grade, sample};
use crate::support::Scratch;

const MOODLE: [&str; 4] = ["--moodle-worksheet", "sheet.csv", "--out", "marks"];
const CANVAS: [&str; 4] = ["--canvas-gradebook", "sheet.csv", "--out", "marks"];
const HEADER: &str =
    "Identifier,Full name,Group,Grade,Maximum grade,Last modified (grade),Feedback comments\n";

fn class(files: &[(&str, &str)], sheet: &str) -> Scratch {
    let scratch = Scratch::new();
    for (name, answer) in files {
        scratch.write(&format!("class/{name}"), answer);
    }
    scratch.write("sheet.csv", sheet);
    scratch
}

fn column(scratch: &Scratch, file: &str, column: usize) -> Vec<String> {
    let rows = cells(&scratch.read(&format!("marks/{file}")));
    rows[1..].iter().map(|row| row[column].clone()).collect()
}

#[test]
fn a_worksheet_is_filled_by_participant_number() {
    let files = [
        ("Student One_11_assignsubmission_file/a.txt", RIGHT),
        ("Student One_12_assignsubmission_file/a.txt", DOUBTFUL),
        ("Student Two_13_assignsubmission_file/a.txt", WRONG),
    ];
    let rows = "Participant 12,Student One,,,50.00,-,old\nParticipant 11,Student One,,,50.00,-,\n\
                Participant 13,Student Two,,,50.00,-,\nParticipant 14,Student Three,,3.00,50.00,-,\"a\nb\"\n";
    let scratch = class(&files, &format!("\u{feff}{HEADER}{rows}"));
    assert_has(
        &grade(&scratch, &MOODLE).exits(0).stderr,
        &["no mark is entered for `Student One (12)`"],
    );
    let before = cells(&scratch.read("sheet.csv"));
    let after = cells(&scratch.read("marks/moodle-worksheet.csv"));
    for untouched in [0, 1, 4] {
        assert_eq!(before[untouched], after[untouched]);
    }
    assert_eq!(after[2][..6], ["Participant 11", "Student One", "", "50.00", "50.00", "-"]);
    assert_has(&after[3][6], &["<code>S -&gt; dB</code> has a terminal in a pair"]);

    let zip = zip::ZipArchive::new(File::open(scratch.path("marks/moodle-feedback.zip")).unwrap())
        .unwrap();
    assert_eq!(zip.len(), 2);
    assert!(zip.index_for_name("Student Two_13_assignsubmission_file/feedback.html").is_some());
}

#[test]
fn a_worksheet_in_another_language_keeps_its_decimal_mark() {
    let sheet = "Kennung;Naam;Cijfer;Hoogste;Gewijzigd (cijfer);Commentaar\nDeelnemer7;Óne, Student;;20,00;-;\n";
    let scratch = class(&[("student_one.txt", RIGHT)], sheet);
    grade(&scratch, &MOODLE).exits(0);
    assert_eq!(column(&scratch, "moodle-worksheet.csv", 2), ["20,00"]);
    assert_has(&column(&scratch, "moodle-worksheet.csv", 5)[0], &["Correct."]);
}

#[test]
fn moved_columns_are_found_by_title_or_refused() {
    let sheet = "Grade,Full name,Maximum grade,Identifier\n,Student One,20.00,Participant 7\n";
    let scratch = class(&[("Student One_7_assignsubmission_file/a.txt", RIGHT)], sheet);
    grade(&scratch, &MOODLE).exits(0);
    assert_eq!(column(&scratch, "moodle-worksheet.csv", 0), ["20.00"]);
    scratch.write("sheet.csv", sheet.replacen("Grade", "Points", 1));
    assert_has(&grade(&scratch, &MOODLE).exits(2).stderr, &["`Full name` should hold the grades"]);
}

#[test]
fn a_groups_number_is_not_taken_for_a_students() {
    let rows = "Participant 12,Student One,Team B,,10.00,-,\nParticipant 13,Student Two,Team A,,10.00,-,\n\
                Participant 14,Student Three,Team A,,10.00,-,\n";
    let files = [("Team A_12_assignsubmission_file/a.txt", RIGHT)];
    let scratch = class(&files, &format!("{HEADER}{rows}"));
    grade(&scratch, &MOODLE).exits(0);
    assert_eq!(column(&scratch, "moodle-worksheet.csv", 3), ["", "10.00", "10.00"]);

    scratch.write("sheet.csv", HEADER.replace("Group", "Grupa") + rows);
    grade(&scratch, &MOODLE).exits(0);
    assert_eq!(column(&scratch, "moodle-worksheet.csv", 3), ["", "10.00", "10.00"]);
}

#[test]
fn doubtful_names_get_no_mark_and_a_bonus_is_capped() {
    let files =
        ["Student One.txt", "Student Two.txt", "Student Tree.txt"].map(|name| (name, RIGHT));
    let rows = "Participant 1,Student One,,,10.00,-,\nParticipant 2,Student One,,,10.00,-,\n\
                Participant 3,Student Two,,,10.00,-,\nParticipant 4,Student Three,,,10.00,-,\n";
    let scratch = class(&files, &format!("{HEADER}{rows}"));
    scratch.write("own.toml", "format = 1\n[students.'Student Two']\nscore = 11\n");
    let run = grade(&scratch, &[&MOODLE[..], &["--overrides", "own.toml"]].concat()).exits(0);
    assert_has(
        &run.stderr,
        &["`Student One` matches", "`Student Tree` matches no row", "entered as 10"],
    );
    assert_eq!(column(&scratch, "moodle-worksheet.csv", 3), ["", "", "10.00", ""]);
}

#[test]
fn a_gradebook_gets_one_assignment_scaled() {
    let files = [
        ("onestudent_301_9001_a.txt", RIGHT),
        ("twostudent_302_9002_a.txt", DOUBTFUL),
        ("threestudent_303_9003_a.txt", RIGHT),
    ];
    let sheet = "Student,ID,SIS Login ID,Section,Quiz (554),CNF (555),Final Score\n,,,,,Manual Posting,\n    \
                 Points Possible,,,,5.00,25.00,(read only)\n\"One, Student\",301,sone,A,4.00,,80\n\
                 \"Two, Student\",302,stwo,A,,1.00,\n\"Three, Student\",303,sthree,A,,EX,\n";
    let scratch = class(&files, sheet);
    assert_has(&grade(&scratch, &CANVAS).exits(2).stderr, &["sheet.csv", "Quiz (554), CNF (555)"]);
    assert!(!scratch.path("marks").exists());
    grade(&scratch, &[&CANVAS[..], &["--canvas-assignment", "cnf"]].concat()).exits(0);
    let filled = scratch.read("marks/canvas-gradebook.csv");
    assert_eq!(cells(&filled)[0], ["Student", "ID", "SIS Login ID", "Section", "CNF (555)"]);
    assert_eq!(
        column(&scratch, "canvas-gradebook.csv", 4),
        ["Manual Posting", "25.00", "25.00", "1.00", "EX"]
    );
}

#[test]
fn another_file_is_not_taken_for_a_platforms() {
    let scratch = class(&[("one.txt", RIGHT)], "student,variant,group\none,5,a\n");
    assert_has(
        &grade(&scratch, &MOODLE).exits(2).stderr,
        &["sheet.csv", "Download grading worksheet"],
    );
    assert_has(&grade(&scratch, &CANVAS).exits(2).stderr, &["sheet.csv", "Export"]);
}

#[test]
fn gradescope_gets_a_scaled_score_or_none() {
    let args = ["--single", "--format", "gradescope", "--gradescope-points", "25"];
    let results = grade(&class(&[("a.txt", RIGHT)], ""), &args).exits(0).json();
    assert_eq!(results["score"], 25.0);
    assert_eq!(results["tests"][0]["max_score"], 5.0);
    assert_eq!(results["output_format"], "text");

    let results = grade(&class(&[("a.txt", DOUBTFUL)], ""), &args).exits(0).json();
    assert_eq!(results.get("score"), None);
    assert_eq!(results["tests"][0].as_object().unwrap().get("score"), None);
    sample(&Scratch::new(), &["--format", "gradescope"]).exits(2);
}

#[test]
fn junit_has_one_case_for_each_student() {
    let xml = sample(&Scratch::new(), &["--format", "junit"]).exits(0).stdout;
    assert_has(&xml, &[r#"tests="11" failures="5" errors="0" skipped="2""#]);
    let mut reader = quick_xml::Reader::from_str(&xml);
    let events =
        std::iter::from_fn(|| Some(reader.read_event().unwrap()).filter(|it| *it != Event::Eof));
    let elements = events.filter(|event| matches!(event, Event::Start(_)));
    assert_eq!(elements.count(), 2 + 11 * 2);
}

#[test]
fn annotations_point_at_the_file_and_line() {
    let files =
        [("a,100%.txt", WRONG), ("b/lab/cnf.txt", WRONG), ("c.txt", DOUBTFUL), ("d.txt", RIGHT)];
    let run = grade(&class(&files, ""), &["--format", "github"]).exits(0);
    let commands: Vec<_> = run.stdout.lines().filter(|it| it.starts_with("::")).collect();
    let expected = [
        "::error file=class/a%2C100%25.txt,line=1,title=a%2C100%25::incorrect, ",
        "::error file=class/b/lab/cnf.txt,line=1,title=b::",
        "::warning file=class/c.txt,",
    ];
    assert_eq!(commands.len(), expected.len());
    for (command, start) in commands.iter().zip(expected) {
        assert!(command.starts_with(start), "{command}");
    }
}
