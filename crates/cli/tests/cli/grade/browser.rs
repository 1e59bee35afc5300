//! The report in a real browser. `browser.js` works the page in a frame and says what it saw.

use std::process::Command;

use serde_json::{Value, json};

use super::{DOUBTFUL, RIGHT, class_named, grade, problems};
use crate::support::{Run, Scratch, in_workspace};

const MARKUP: &str = "</script><script>top.ran=1</script><img src=x onerror=top.ran=1><!--";

#[test]
#[ignore = "needs Chromium"]
fn the_page_sorts_filters_opens_students_and_keeps_text_as_text() {
    let scratch = class_named(&["Student 10", "Student 9", MARKUP, "Ștudent 2"]);
    scratch
        .write("class/s100@example.org.txt", RIGHT)
        .write("class/s101@example.org.txt", DOUBTFUL);
    for file in ["README.md", "output.png"] {
        let bytes = std::fs::read(in_workspace(&format!("fixtures/class/student-08/{file}")));
        scratch.write(&format!("class/Student 8/{file}"), bytes.unwrap());
    }
    grade(&scratch, &["--roster", "roster.csv", "--out", "marks", "--no-pictures"]).exits(0);
    let expected = json!({
        "queue": ["Student 9", "Student 8"],
        "chartsComeFirst": true,
        "byName": [MARKUP, "Ștudent 2", "Student 8", "Student 9", "Student 10"],
        "byScoreDescending": ["Student 10", MARKUP, "Ștudent 2", "Student 9", "Student 8"],
        "searched": ["Ștudent 2"],
        "underReview": ["Student 9", "Student 8"],
        "withMistake": [MARKUP, "Ștudent 2"],
        "opened": MARKUP,
        "firstLine": MARKUP,
        "markedRule": "dB",
        "next": "Ștudent 2",
        "focusAfterEscape": "Ștudent 2",
        "pictureWidths": [320, 320],
        "injected": false,
    });
    assert_eq!(drive(&scratch, 1200), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn an_assignments_page_works_on_a_phone() {
    let scratch = problems::class();
    problems::grade(&scratch, "class", &["--out", "marks"]);
    let expected = json!({
        "classOverflows": false,
        "byThirdProblem": ["slips", "right", "open", "part"],
        "address": "#student/slips",
        "studentOverflows": false,
        "problemIsAtTop": true,
        "stillFiltered": ["slips", "part"],
    });
    assert_eq!(drive(&scratch, 390), expected);
}

fn drive(scratch: &Scratch, width: u32) -> Value {
    scratch.write("browser.js", include_str!("browser.js"));
    let page = format!(
        r#"<meta charset="utf-8"><iframe src="marks/report.html" width="{width}" height="900"></iframe><script src="browser.js"></script>"#
    );
    scratch.write("test.html", page);
    let mut chromium = Command::new("chromium");
    chromium.args(
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
         --disable-component-update --disable-sync --allow-file-access-from-files \
         --virtual-time-budget=20000 --dump-dom"
            .split(' '),
    );
    chromium.arg(format!("--user-data-dir={}", scratch.path("profile").display()));
    // Chromium's sandbox refuses to start as root.
    #[cfg(unix)]
    chromium.args(rustix::process::geteuid().is_root().then_some("--no-sandbox"));
    let dom = Run::of(chromium.arg(scratch.path("test.html"))).exits(0).stdout;
    let seen = dom.split_once("<pre>").and_then(|(_, rest)| rest.split_once("</pre>"));
    let seen = seen.unwrap_or_else(|| panic!("the script did not finish:\n{dom}")).0;
    serde_json::from_str(&quick_xml::escape::unescape(seen).unwrap()).unwrap()
}
