//! The desk with an assignment of several problems.

use serde_json::{Value, json};

use super::Desk;
use crate::support::Scratch;

const ASSIGNMENT: &str = "format = 1\n\
    [[problems]]\nid = '1'\npoints = 4\nrules = ['S -> a S b | a b']\n\
    [[problems]]\nid = '2a'\npoints = 6\nrules = ['S -> c S c | d S d | f']\n";
const FIRST: &str = "S -> A T | A B\nT -> S B\nA -> a\nB -> b\n";
const SECOND: &str = "S -> C U | D V | f\nU -> S C\nV -> S D\nC -> c\nD -> d\n";

fn answers(first: &str, second: &str) -> String {
    format!("Problem 1\n\n{first}\nProblem 2a\n\n{second}")
}

/// A sign that means nothing sends a wrong answer to review.
fn doubtful(answer: &str) -> String {
    answer.replacen('\n', " ¤\n", 1)
}

/// `a` is right. `b` needs review in the second problem, and `c` in both. `d` and `e` have the
/// same wrong rule in the second.
fn graded() -> Scratch {
    let scratch = Scratch::new();
    let (first, second) = (FIRST.replace("A B", "a B"), SECOND.replace("C U", "c U"));
    let odd = answers(FIRST, &SECOND.replace("| f", "| f | C D"));
    scratch.write("sheet.toml", ASSIGNMENT).write("class/a.txt", answers(FIRST, SECOND));
    scratch.write("class/b.txt", answers(FIRST, &doubtful(&second)));
    scratch.write("class/c.txt", answers(&doubtful(&first), &doubtful(&second)));
    scratch.write("class/d.txt", &odd).write("class/e.txt", odd.replace('U', "W"));
    scratch.run(&["grade", "class", "--assignment", "sheet.toml", "--out", "marks"]).exits(0);
    scratch
}

#[test]
fn a_problem_is_regraded_by_itself_and_similar_answers_name_theirs() {
    let scratch = graded();
    scratch.write("marks/overrides.toml", "format = 1\nstudents.a.problems.'2 (A)'.score = 1");
    let desk = Desk::open(&scratch);
    let ask = |question| serde_json::from_str::<Value>(&desk.ask(&question).1).unwrap();
    assert_eq!(desk.news()["students"][0][1]["keys"], json!(["1", "2 (A)"]));
    let decided = json!({"problems": {"2a": {"grammar": SECOND}}});
    let tried = ask(json!({"ask": "try", "student": 1, "problem": 1, "decided": decided}));
    assert_eq!(tried["detail"]["score"], "6 of 6");
    assert_eq!(tried["standing"]["score"], 10.0);

    let similar = ask(json!({"ask": "similar"}));
    let pair = similar.as_array().unwrap().iter().find(|it| it["students"] == json!([3, 4]));
    assert_eq!(pair.unwrap()["problem"], 1);
    assert!(pair.unwrap()["why"].as_str().unwrap().starts_with("In problem 2a, both have"));
    assert!(scratch.read("marks/results.json").contains("In problem 2a, both have"));
}

#[test]
#[cfg(unix)]
#[ignore = "needs Chromium"]
fn each_problem_is_decided_by_itself_and_the_sum_follows() {
    const HERE: &str = "#tabs [aria-current]";
    let scratch = graded();
    let (desk, mut tab) = super::browser::open(&scratch);
    let saved = || scratch.read("marks/overrides.toml").parse::<toml::Table>().unwrap();

    // The problem that needs review comes first, and the sum follows the typing.
    tab.shows("#name", "b").shows(HERE, "Problem 2a ? of 6").shows("#tabs a", "Problem 1 4 of 4");
    tab.shows("#because", "terminal in a pair").press("g").value("grammar.select()");
    tab.types(SECOND).shows("#tabs a", "Sum 10 of 10").press("Escape");
    tab.press("k").shows(HERE, "Problem 1").press("j").shows(HERE, "Problem 2a 6 of 6");
    tab.press("Enter").shows("#name", "c").shows(HERE, "Problem 1");
    assert_eq!(saved()["students"]["b"]["problems"]["2a"]["grammar"].as_str(), Some(SECOND));

    tab.press("Enter").shows(HERE, "Problem 2a").shows("#name", "c").shows("#left", "1 of 2");
    tab.press("u").shows(HERE, "Problem 1 ? of 4").press("s").types("1").press("Enter");
    tab.shows(HERE, "Problem 2a").press("n").shows("h1", "Nothing needs your attention");

    // The sum takes a comment and points of its own, and clearing those leaves the problems'.
    tab.value("location.hash = '#student/c?sum'");
    tab.shows(HERE, "Sum 1 of 10").press("a").types("2").press("Escape").press("m").types("Neat.");
    tab.press("Enter").shows("h1", "Nothing needs your attention");
    let entry = saved()["students"]["c"].clone();
    assert_eq!((entry["adjust"].as_integer(), entry["comment"].as_str()), (Some(2), Some("Neat.")));
    tab.value("history.back()");
    tab.shows(HERE, "Sum 3 of 10").press("r").shows(HERE, "Sum 1 of 10");
    assert_eq!(saved()["students"]["c"]["problems"], entry["problems"]);

    tab.press("b").shows(".entry h2", "Problem 2a: ").shows(".entry button", "all 2");
    tab.value("document.querySelector('[name=comment]').focus()");
    tab.types("See page 3.").press("Enter").shows("#said", "all 2");
    assert!(saved()["students"]["e"]["problems"]["2a"].get("comment").is_some());
    desk.await_marks();
    assert_eq!([1, 2].map(|it| super::results(&scratch)[it]["score"].take()), [10.0, 1.0]);
}
