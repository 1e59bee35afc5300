//! What `--out` writes, and what it leaves alone.

use std::fs;

use calamine::{Data, Reader};

use super::{DOUBTFUL, RIGHT, WRONG, assert_has, cells, class_named, grade, sample};
use crate::support::Scratch;

const OUT: [&str; 4] = ["--roster", "roster.csv", "--out", "marks"];

fn listing(scratch: &Scratch, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(scratch.path(folder)).unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn spreadsheets_keep_text_as_text_and_a_review_without_a_score() {
    let scratch = class_named(&["=1+1", "One; \"Student\""]);
    scratch.write("class/s101@example.org.txt", DOUBTFUL);
    grade(&scratch, &OUT).exits(0);
    let csv = scratch.read("marks/marks.csv");
    assert!(csv.starts_with("\u{feff}student,variant,verdict,score,") && csv.ends_with("\r\n"));
    let rows = cells(&csv);
    assert_eq!(rows[1][..3], ["'=1+1", "5", "incorrect"]);
    assert_eq!(rows[2][..4], ["One; \"Student\"", "5", "needs-review", ""]);

    let mut book: calamine::Xlsx<_> =
        calamine::open_workbook(scratch.path("marks/marks.xlsx")).unwrap();
    assert!(book.worksheet_formula("Marks").unwrap().is_empty());
    let sheet = book.worksheet_range("Marks").unwrap();
    assert_eq!(sheet[(1, 0)], Data::String("=1+1".into()));
    assert_eq!(sheet[(1, 3)], Data::Float(rows[1][3].parse().unwrap()));
    assert_eq!(sheet[(2, 3)], Data::Empty);
}

#[test]
fn no_name_steers_a_file_or_becomes_markup() {
    let scratch = class_named(&["../../up", "/tmp/root", "NUL", "<script>x</script>"]);
    grade(&scratch, &OUT).exits(0);
    let pages = ["NUL-student.html", "script-x-script.html", "tmp-root.html", "up.html"];
    assert_eq!(listing(&scratch, "marks/feedback"), pages);
    assert_eq!(listing(&scratch, "."), ["class", "marks", "roster.csv"]);
    for page in ["marks/report.html", "marks/feedback/script-x-script.html"] {
        let page = scratch.read(page);
        assert!(page.contains("&lt;script&gt;x") && !page.contains("<script>x"));
    }
}

#[test]
fn feedback_teaches_and_names_nobody_else() {
    let scratch = Scratch::new();
    sample(&scratch, &["--out", "marks"]).exits(0);
    let feedback = scratch.read("marks/feedback/student-03.html");
    assert_has(&feedback, &["You deleted the ε rules and added nothing", "<ins>"]);
    assert_eq!(feedback.matches("student-").count(), feedback.matches("student-03").count());
    assert_has(&scratch.read("marks/feedback/student-08.html"), &["data:image/png;base64,"]);

    let scratch = Scratch::new();
    scratch.write("roster.csv", "student,variant\nStudent One,5\n");
    scratch.write("class/Student One Two.txt", RIGHT);
    assert_has(&grade(&scratch, &OUT).stdout, &["Student One Two` may be it"]);
    assert!(!scratch.read("marks/feedback/Student-One.html").contains("Two"));
}

#[test]
fn the_snippet_of_a_review_settles_it() {
    let scratch = class_named(&["Student \"One\" \\"]);
    scratch.write("class/s100@example.org.txt", DOUBTFUL);
    grade(&scratch, &OUT).exits(0);
    let page = scratch.read("marks/report.html");
    let snippet = page.split_once("<pre>").unwrap().1.split_once("</pre>").unwrap().0;
    let snippet = quick_xml::escape::unescape(snippet).unwrap();
    scratch.write("overrides.toml", format!("format = 1\n{snippet}"));
    grade(&scratch, &[&OUT[..], &["--overrides", "overrides.toml", "--check"]].concat()).exits(0);
    assert_has(
        &scratch.read("marks/report.html"),
        &["The instructor set the variant", "Nothing needs"],
    );
}

#[test]
fn a_review_that_outlasts_an_override_has_its_reason_and_a_snippet() {
    let scratch = class_named(&["One"]);
    scratch.write("class/s100@example.org.txt", DOUBTFUL);
    scratch.write("overrides.toml", "format = 1\n[students.One]\ncomment = 'Asked.'\n");
    grade(&scratch, &[&OUT[..], &["--overrides", "overrides.toml"]].concat()).exits(0);
    let page = scratch.read("marks/report.html");
    let queue = page.split_once("id=\"queue\"").unwrap().1.split_once("</ol>").unwrap().0;
    assert_has(queue, &["right for variant 21", "# Merge this", "variant = &quot;21&quot;"]);
}

#[test]
fn a_mistake_is_counted_for_those_whose_feedback_names_it() {
    let scratch = Scratch::new();
    sample(&scratch, &["--out", "marks", "--no-pictures"]).exits(0);
    let names_it = |name: &&String| {
        scratch.read(&format!("marks/feedback/{name}")).contains("You deleted the ε rules")
    };
    let count = listing(&scratch, "marks/feedback").iter().filter(names_it).count();
    let counted = format!("Deleted the ε rules and added nothing</button><b>{count}</b>");
    assert_has(&scratch.read("marks/report.html"), &[&counted]);
}

#[test]
fn a_second_run_clears_its_own_stale_files_and_keeps_all_others() {
    let scratch = Scratch::new();
    for name in ["one", "two", "three"] {
        scratch.write(&format!("class/{name}.txt"), RIGHT);
    }
    grade(&scratch, &["--out", "marks"]).exits(0);
    scratch.write("marks/feedback/notes.html", "mine").write("marks/feedback/three.html", "edited");
    scratch.write("marks/marks.csv", "retyped").write("class/one.txt", WRONG);
    fs::remove_file(scratch.path("class/two.txt")).unwrap();
    fs::remove_file(scratch.path("class/three.txt")).unwrap();

    assert_has(&grade(&scratch, &["--out", "marks"]).exits(0).stderr, &["marks.kept-1.csv"]);
    assert_eq!(listing(&scratch, "marks/feedback"), ["notes.html", "one.html", "three.html"]);
    assert_eq!(scratch.read("marks/marks.kept-1.csv"), "retyped");
    assert_has(&scratch.read("marks/marks.csv"), &["one,5,incorrect"]);
    assert!(!grade(&scratch, &["--out", "marks"]).stderr.contains("warning"));
}

#[test]
fn submissions_and_inputs_are_never_written_to() {
    let scratch = Scratch::new();
    scratch.write("class/one/answer.txt", RIGHT).write("marks.csv", "student,variant\none,5\n");
    for args in [
        &["--out", "class"][..],
        &["--out", "class/one"],
        &["--out", "new/../class/one/marks"],
        &["--out", "class/marks", "--single"],
        &["--out", ".", "--roster", "marks.csv"],
        &["--out", "marks.csv"],
    ] {
        assert_has(&grade(&scratch, args).exits(2).stderr, &["give --out"]);
    }
    assert_eq!(listing(&scratch, "."), ["class", "marks.csv"]);
    assert_eq!(listing(&scratch, "class/one"), ["answer.txt"]);

    // A folder of its own beside the submissions is fine, and never becomes a student.
    for _ in 0..2 {
        let json = grade(&scratch, &["--out", "class/marks", "--format", "json"]).exits(0).json();
        assert_eq!(json["students"].as_array().unwrap().len(), 1);
    }
}
