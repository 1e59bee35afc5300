//! The desk in a real browser, worked from the keyboard.

use super::chromium::Tab;
use super::{Desk, GRADE, RIGHT, class, results};
use crate::support::{Scratch, in_workspace};

const MARKUP: &str = "<script>top.ran=1</script><img src=x onerror=top.ran=1>";

fn graded(scratch: &Scratch) -> (Desk, Tab) {
    scratch.run(&GRADE).exits(0);
    open(scratch)
}

pub(super) fn open(scratch: &Scratch) -> (Desk, Tab) {
    let desk = Desk::open(scratch);
    let tab = Tab::open(scratch, &format!("http://{}/{}/", desk.host, desk.key));
    (desk, tab)
}

#[test]
#[ignore = "needs Chromium"]
fn the_queue_is_cleared_from_the_keyboard() {
    let scratch = class();
    let drawing =
        r#"<svg xmlns="http://www.w3.org/2000/svg" onload="top.ran=1" width="9" height="9"/>"#;
    scratch.write("class/e/chomsky.svg", drawing).write("class/e/chomsky.png", "not a picture");
    let (desk, mut tab) = graded(&scratch);
    tab.shows("#name", "d").shows("#question", "variant 21").shows("#left", "2 of 2");
    tab.shows("#accept", "Accept").press("Enter").shows("#name", "e").shows("#left", "1 of 2");
    assert!(scratch.read("marks/overrides.toml").contains("[students.d]\nverdict"));
    tab.press("u").shows("#name", "d").shows("#left", "2 of 2");
    assert!(!scratch.read("marks/overrides.toml").contains("students.d"));
    tab.press("v").types("21").shows("#outcome", "10 of 10").press("Enter").shows("#name", "e");

    tab.press("g").types(RIGHT.strip_suffix("QB\n").unwrap()).types("dB");
    tab.shows("#because", "terminal in a pair")
        .press("Escape")
        .press("r")
        .shows("#outcome", "review");
    tab.press("g").types(RIGHT).shows("#outcome", "10 of 10");
    tab.press("Ctrl+Enter").shows("h1", "Nothing needs your attention");
    assert_eq!(tab.value("'ran' in window"), false);
    desk.await_marks();
    assert_eq!([3, 4].map(|it| results(&scratch)[it]["verdict"].take()), ["correct"; 2]);
}

#[test]
#[ignore = "needs Chromium"]
fn anyone_can_be_opened_and_many_decided_at_once() {
    let scratch = class();
    scratch.write("class/Łódź.txt", format!("{MARKUP}\n\n{RIGHT}"));
    let (desk, mut tab) = graded(&scratch);
    tab.shows("#name", "d").press("/").shows("#shown", "5 of 5").types("lodz");
    tab.shows("#shown", "1 of 5").press("Enter").shows("#name", "Łódź").shows("#lines", MARKUP);
    tab.press("l").press("Shift+ArrowUp").press("Enter").shows("#outcome", "incorrect");
    assert_eq!(tab.value("grammar.value"), RIGHT.strip_suffix("V -> QB\n").unwrap());
    tab.press("1").shows("#outcome", "10 of 10").press("m").types(MARKUP).shows("#view", MARKUP);
    tab.press("Enter").shows("#question", "You have decided");
    assert_eq!(tab.value("'ran' in window"), false);

    scratch.write("marks/overrides.toml", "format = 1\n[students.'Łódź']\nscore = 3\n");
    tab.shows("#outcome", "3 of 10");

    desk.await_marks();
    let before = results(&scratch)[1]["score"].as_f64().unwrap();
    tab.press("b")
        .shows(".entry button", "all 2")
        .value("document.querySelector('[name=adjust]').focus()");
    tab.types("-0,5").press("Enter").shows("#said", "all 2");
    desk.await_marks();
    assert_eq!([1, 2].map(|it| results(&scratch)[it]["score"].take()), [before - 0.5; 2]);
}

#[test]
#[ignore = "needs Chromium"]
fn one_key_accepts_a_suggested_verdict() {
    let scratch = class();
    scratch.write("class/d.txt", RIGHT.replacen("QB", "dB", 1).replacen('\n', " ¤\n", 1));
    let (desk, mut tab) = graded(&scratch);
    let suggested = results(&scratch)[3]["suggested"]["score"].take();
    tab.shows("#because", "terminal in a pair");
    tab.shows("#accept", "Accept: incorrect").press("Enter").shows("#left", "0 of 1");
    desk.await_marks();
    assert_eq!(results(&scratch)[3]["score"], suggested);
    assert!(scratch.read("marks/feedback/d.html").contains("terminal in a pair"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_group_is_decided_once_and_a_member_alone() {
    let scratch = Scratch::new();
    scratch.write("class/Team 1_71_assignsubmission_file/answer.txt", super::DOUBTFUL);
    scratch.write("roster.csv", "student,group\na,Team 1\nb,Team 1\nc,Team 1\n");
    scratch.run(&[&GRADE[..], &["--roster", "roster.csv"]].concat()).exits(0);
    let (desk, mut tab) = open(&scratch);
    tab.shows("#left", "3 of 3").shows("#group", "b, c").press("c").shows("#left", "0 of 3");
    tab.press("u").shows("#left", "3 of 3").press("c").shows("#left", "0 of 3");
    tab.value("location.hash = '#student/b'");
    tab.shows("#group", "a, c").press("t").press("a").types("-2").press("Enter");
    tab.shows("#said", "b, correct, 8");
    desk.await_marks();
    assert_eq!([0, 1, 2].map(|it| results(&scratch)[it]["score"].take()), [10.0, 8.0, 10.0]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_picture_and_the_lines_read_from_it_are_both_in_sight() {
    let scratch = Scratch::new();
    let picture = in_workspace("crates/class/tests/class/pictures/narrow.png");
    let theory = "A paragraph of theory.\n\n".repeat(100);
    let report = format!("# Chomsky normal form\n\n{theory}## Result\n\n![](run.png)\n\n{theory}");
    scratch
        .write("class/a/report.md", report)
        .write("class/a/run.png", std::fs::read(picture).unwrap());
    scratch.run(&["grade", "class", "--variant", "13", "--out", "marks"]).exits(0);
    let (_desk, mut tab) = open(&scratch);
    tab.shows("#question", "edge");
    let in_sight = "['#pictures img', '#lines .result'].map(it => document.querySelector(it)).map(it => {\
        const [own, box] = [it, it.closest('#exhibit > *')].map(it => it.getBoundingClientRect());\
        return box.top <= own.top && own.top < box.bottom })";
    assert_eq!(tab.value(in_sight), serde_json::json!([true, true]));
}
