//! The desk in a real browser, worked from the keyboard.

use super::chromium::Tab;
use super::{Desk, GRADE, RIGHT, class, results};
use crate::support::Scratch;

const MARKUP: &str = "<script>top.ran=1</script><img src=x onerror=top.ran=1>";

fn open(scratch: &Scratch) -> (Desk, Tab) {
    scratch.run(&GRADE).exits(0);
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
    let (desk, mut tab) = open(&scratch);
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
    let (desk, mut tab) = open(&scratch);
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
    let (desk, mut tab) = open(&scratch);
    let suggested = results(&scratch)[3]["suggested"]["score"].take();
    tab.shows("#accept", "Accept: incorrect").press("Enter").shows("#left", "0 of 1");
    desk.await_marks();
    assert_eq!(results(&scratch)[3]["score"], suggested);
    assert!(scratch.read("marks/feedback/d.html").contains("terminal in a pair"));
}
