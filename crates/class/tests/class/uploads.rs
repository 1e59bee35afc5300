//! What goes back to a platform.

use std::fs;

use cnfgrade_class::View;

use crate::{Course, RIGHT};

fn marked(files: &[(&str, &str)]) -> Course {
    let course = Course::new(files);
    course.open().mark(View::default(), || ()).unwrap();
    course
}

fn rows(course: &Course, name: &str) -> Vec<String> {
    let text = fs::read_to_string(course.path(name)).unwrap();
    text.split_terminator("\r\n").skip(1).map(String::from).collect()
}

#[test]
fn only_a_certain_zero_is_entered_and_no_other_cell_changes() {
    let worksheet = "Identifier,Full name,Grade,Maximum grade,Last modified (submission),Last modified (grade),Feedback comments\n\
        Participant 1,Student One,,10.00,\"Monday, 2 March 2026, 9:15 AM\",-,\n\
        Participant 2,Student Two,,10.00,-,-,\n\
        Participant 3,Student Three,8.00,10.00,-,-,\"+ on paper\r\n- late\"\n\
        Participant 4,Student Four,,10.00,\"Monday, 2 March 2026, 9:16 AM\",-,=\n";
    let course = marked(&[
        ("roster.csv", "student\nStudent One\nStudent Two\nStudent Three\nStudent Four\n"),
        ("worksheet.csv", worksheet),
        ("class/Student One_1_assignsubmission_file/a.txt", RIGHT),
    ]);
    let filled = rows(&course, "marks/moodle-worksheet.csv");
    assert!(filled[1].starts_with("Participant 2,Student Two,0.00,"));
    let unmarked = &worksheet[worksheet.find("Participant 3").unwrap()..];
    assert_eq!(filled[2..].join("\r\n"), unmarked.trim_end().replace("\"\n", "\"\r\n"));
    let results = fs::read_to_string(course.path("marks/results.json")).unwrap();
    assert!(results.contains(r#""handed_in":"2026-03-02T09:15:00""#));
}

#[test]
fn a_group_is_marked_in_any_language_and_gets_one_feedback_file() {
    let worksheet = "Tunniste,Nimi,Tila,Ryhmä,Arvosana,Enintään,Muokattu (arvosana),Palaute\n\
        Osallistuja 1,Student One,-,Tiimi_A,,10.00,-,\nOsallistuja 2,Student Two,-,Tiimi_A,,10.00,-,\n\
        Osallistuja 3,Student Three,-,Tiimi B,,10.00,-,\n";
    let files = [
        ("worksheet.csv", worksheet),
        ("class/Tiimi A_3_assignsubmission_file/a.txt", RIGHT),
        ("roster.csv", "student\nStudent One\nStudent Two\nStudent Three\n"),
    ];
    for course in [marked(&files), marked(&files[..2])] {
        let filled = rows(&course, "marks/moodle-worksheet.csv");
        let grades: Vec<_> = filled.iter().map(|row| row.split(',').nth(4).unwrap()).collect();
        assert_eq!(grades, ["10.00", "10.00", ""]);
        let zip = fs::File::open(course.path("marks/moodle-feedback.zip")).unwrap();
        let zip = zip::ZipArchive::new(zip).unwrap();
        assert_eq!(zip.len(), 1);
        assert!(zip.index_for_name("Tiimi A_3_assignsubmission_file/feedback.html").is_some());
    }
}

#[test]
fn in_canvas_the_member_whose_id_a_file_has_gets_the_mark() {
    let gradebook = "Student,ID,Section,CNF (5)\nPoints Possible,,,10\nStudent One,301,A,\nStudent Two,302,A,\n";
    let course = marked(&[
        ("roster.csv", "student\nStudent One\nStudent Two\n"),
        ("gradebook.csv", gradebook),
        ("class/teama_301_9001_a.txt", RIGHT),
    ]);
    let filled = rows(&course, "marks/canvas-gradebook.csv");
    assert_eq!(filled[1..], ["Student One,301,A,10.00", "Student Two,302,A,"]);
}
