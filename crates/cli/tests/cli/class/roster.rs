//! Rows with no file, files with no row, and platform downloads.

use super::{Marks, RIGHT, WRONG, zip};
use crate::support::Scratch;

#[test]
fn every_row_and_every_file_is_reported() {
    let scratch = Scratch::new();
    let roster = "student,variant\nStudent One,V13\nabsent,2\nPupil Two,13\nunknown,99\n";
    scratch.write("class/roster.csv", roster);
    for name in ["one_student", "Pupil_Two_final", "unknown"] {
        scratch.write(&format!("class/{name}.txt"), RIGHT);
    }
    scratch.write("class/guest.txt", format!("Variant 13\n{WRONG}"));
    let marks = Marks::of(&scratch, &["class", "--roster", "class/roster.csv"]);
    assert_eq!(marks.students.len(), 6);
    assert_eq!(marks.verdict("Student One"), "correct");
    assert_eq!(marks.reason("absent"), ("needs-review", "unclaimed-work"));
    assert_eq!(marks.reason("unknown"), ("needs-review", "unknown-variant"));
    assert_eq!(marks.reason("Pupil Two"), ("needs-review", "doubtful-match"));
    assert_eq!(marks.reason("Pupil_Two_final"), ("needs-review", "doubtful-match"));
    assert_eq!(marks.verdict("guest"), "incorrect");
    assert!(marks.codes("guest").contains(&"not-in-roster"));

    let alone = Marks::of(&scratch, &["class/one_student.txt", "--roster", "class/roster.csv"]);
    assert_eq!(Vec::from_iter(alone.students.keys()), ["Student One"]);
}

#[test]
fn a_moodle_download_is_graded_as_it_is() {
    let online =
        format!("<body><p>{}</p></body>", RIGHT.replace('>', "&gt;").replace('\n', "<br>"));
    let own_zip = zip(&[("lab5/out.txt", WRONG.as_bytes())]);
    let files: [(&str, &[u8]); 3] = [
        ("Student One_11_assignsubmission_onlinetext/onlinetext.html", online.as_bytes()),
        ("Student One_11_assignsubmission_file/main.py", b"print(1)"),
        ("Student Two_12_assignsubmission_file/work.zip", &own_zip),
    ];
    let scratch = Scratch::new();
    scratch.write("all.zip", zip(&files));
    let marks = Marks::of(&scratch, &["all.zip", "--variant", "13"]);
    assert_eq!(
        [marks.verdict("Student One"), marks.verdict("Student Two")],
        ["correct", "incorrect"]
    );
}

#[test]
fn single_takes_a_folder_as_one_student() {
    let scratch = Scratch::new();
    scratch.write("me/README.md", "Variant 13").write("me/out.txt", RIGHT);
    assert_eq!(Marks::of(&scratch, &["me", "--single"]).verdict("me"), "correct");
}
