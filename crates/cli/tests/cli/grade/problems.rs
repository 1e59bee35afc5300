//! An assignment's problems and their sum, in every output.

use serde_json::{Value, json};

use super::{assert_has, cells};
use crate::support::{Run, Scratch};

/// `Hidden` is in the key of the last problem, and nowhere else.
pub(super) const ASSIGNMENT: &str = r#"format = 1
title = "Homework 4"

[[problems]]
points = 10
rules = ["S -> a S b | c"]

[[problems]]
ask = "no-unit"
points = 4
rules = ["S -> A | x S", "A -> B | y A", "B -> z"]

[[problems]]
id = "3b"
ask = "language"
points = 6
prompt = "Give a grammar for the words with as many 0s as 1s."
rules = ["Hidden -> 0 Hidden 1 Hidden | 1 Hidden 0 Hidden | ε"]
"#;

const FIRST: &str = "Problem 1\n\nS -> AX | c\nX -> SB\nA -> a\nB -> b\n\n";
const SECOND: &str = "Problem 2\n\nS -> xS | yA | z\nA -> yA | z\n\n";
const THIRD: &str = "Problem 3b\n\nS -> SS | 0S1 | 1S0 | eps\n";
/// Right in the first problem, with a unit rule left in the second, and without `10` in the third.
pub(super) const SLIPS: &str = "Problem 1\n\nS -> AX | c\nX -> SB\nA -> a\nB -> b\n\n\
    Problem 2\n\nS -> xS | yA | z\nA -> yA | B\nB -> z\n\nProblem 3b\n\nS -> SS | 0S1 | eps\n";

pub(super) fn class() -> Scratch {
    let scratch = Scratch::new();
    let elsewhere = "Problem 3b\n\nMy scan is at https://example.org/scan\n";
    scratch
        .write("work.toml", ASSIGNMENT)
        .write("class/open.txt", [FIRST, SECOND, elsewhere].concat())
        .write("class/part.txt", FIRST)
        .write("class/right.txt", [FIRST, SECOND, THIRD].concat())
        .write("class/slips.txt", SLIPS);
    scratch
}

pub(super) fn grade(scratch: &Scratch, path: &str, more: &[&str]) -> Run {
    scratch.run(&[&["grade", path, "--assignment", "work.toml"], more].concat()).exits(0)
}

fn each(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|it| it[field].clone()).collect()
}

#[test]
fn the_table_and_the_spreadsheet_have_a_column_for_each_problem() {
    let scratch = class();
    let table = grade(&scratch, "class", &["--out", "marks"]).stdout;
    let lines: Vec<_> =
        table.lines().map(|it| Vec::from_iter(it.split_whitespace()).join(" ")).collect();
    assert_eq!(lines[0], "Student Verdict #1 #2 #3b Score Reason");
    assert_has(&lines[1], &["open needs-review 10 4 ? - problem 3b: "]);
    assert_has(&lines[2], &["part incorrect 10 - - 10 problems 2 and 3b: "]);
    assert_eq!(lines[3], "right correct 10 4 6 20 every problem: language proved equal");
    assert_has(
        &lines[4],
        &["the unit rule `A -> B` is left", "problem 3b: does not generate `10`"],
    );

    let rows = cells(&scratch.read("marks/marks.csv"));
    let cell = |row: usize, title| &*rows[row][rows[0].iter().position(|it| it == title).unwrap()];
    let titles = ["score", "out_of", "problem_2_score", "problem_3b_score", "problem_3b_verdict"];
    assert_eq!(titles.map(|it| cell(1, it)), ["", "", "4", "", "needs-review"]);
    assert_eq!(titles.map(|it| cell(2, it)), ["10", "20", "0", "0", "no-answer"]);
    assert_eq!(cell(3, "problem_3b_language"), "proved");
}

#[test]
fn json_has_a_result_for_each_problem_with_its_evidence() {
    let marks = grade(&class(), "class/slips.txt", &["--format", "json", "--details"]).json();
    let (student, problems) = (&marks["students"][0], &marks["students"][0]["problems"]);
    assert_eq!(each(problems, "problem"), json!(["1", "2", "3b"]));
    assert_eq!(each(problems, "ask"), json!(["cnf", "no-unit", "language"]));
    assert_eq!(each(problems, "verdict"), json!(["correct", "incorrect", "incorrect"]));
    let sum: f64 = (0..3).flat_map(|it| problems[it]["score"].as_f64()).sum();
    assert_eq!((&student["score"], &student["grammar"]), (&json!(sum), &Value::Null));
    assert_eq!(problems[2]["evidence"]["derivation"]["forms"][0], json!(["Hidden"]));
}

#[test]
fn no_problem_is_worded_as_the_lab() {
    let scratch = class();
    let text = grade(&scratch, "class", &["--explain", "--out", "marks"]).stdout;
    let page = scratch.read("marks/report.html");
    assert_has(&page, &["<h1>Homework 4", "Problem 2: Left a unit rule", "href=\"#line-2-11\""]);
    for text in [text.as_str(), &scratch.read("marks/feedback/slips.html")] {
        let text = text.split_once("</style>").map_or(text, |(_, body)| body).to_lowercase();
        assert!(!text.contains("variant") && !text.contains("this lab"), "{text}");
    }
    let text = grade(&scratch, "class/slips.txt", &[]).stdout;
    let others = text.split_once("== Problem 2").unwrap().1;
    assert!(!others.contains("normal form") && !others.contains("step"), "{others}");
}

#[test]
fn the_snippet_settles_the_one_problem() {
    let scratch = class();
    grade(&scratch, "class", &["--out", "marks"]);
    let page = scratch.read("marks/report.html");
    let snippet = page.split_once("<pre>").unwrap().1.split_once("</pre>").unwrap().0;
    let snippet = quick_xml::escape::unescape(snippet).unwrap();
    assert!(
        snippet.starts_with("[students.\"open\".problems.\"3b\"]\nverdict = \"\""),
        "{snippet}"
    );
    let filled = snippet.replacen("\"\"", "\"correct\"", 1);
    scratch.write("marks/overrides.toml", format!("format = 1\n{filled}"));
    grade(&scratch, "class", &["--out", "marks"]);
    assert_has(&scratch.read("marks/marks.csv"), &["open,,correct,20,20,"]);
}

#[test]
fn a_score_for_the_whole_ends_the_review_of_a_problem() {
    let scratch = class();
    scratch.write("overrides.toml", "format = 1\n[students.open]\nscore = 17\n");
    grade(&scratch, "class", &["--overrides", "overrides.toml", "--out", "marks"]);
    assert_has(&scratch.read("marks/report.html"), &["Nothing needs your attention"]);
    let feedback = scratch.read("marks/feedback/open.html");
    assert!(feedback.contains("17 of 20") && !feedback.contains("no mark yet"), "{feedback}");
}

#[test]
fn gradescope_has_a_test_for_each_problem_and_no_points_during_review() {
    let scratch = class();
    let args = ["--format", "gradescope", "--gradescope-points", "40"];
    let results = grade(&scratch, "class/part.txt", &args).json();
    assert_eq!(results["score"], 20.0);
    assert_eq!(each(&results["tests"], "score"), json!([20.0, 0.0, 0.0]));
    assert_eq!(each(&results["tests"], "max_score"), json!([20.0, 8.0, 12.0]));
    assert_eq!(results["tests"][1]["name"], "Problem 2: removing unit rules");
    let results = grade(&scratch, "class/open.txt", &args);
    assert!(!results.stdout.contains("score\":"), "{}", results.stdout);
}

#[test]
fn ci_has_a_case_for_each_problem_and_one_for_the_sum() {
    let scratch = class();
    let junit = grade(&scratch, "class/slips.txt", &["--format", "junit"]).stdout;
    assert_has(
        &junit,
        &[r#"tests="4" failures="3""#, r#"name="slips, problem 3b""#, r#"name="slips">"#],
    );
    let github = grade(&scratch, "class/slips.txt", &["--format", "github"]).stdout;
    assert_has(&github, &["::error file=class/slips.txt,line=11,title=slips%2C problem 2::"]);
}

#[test]
fn moodle_and_canvas_get_the_sum() {
    let scratch = class();
    let worksheet = "Identifier,Full name,Grade,Maximum grade,Last modified (grade),\
                     Feedback comments\nParticipant 1,right,,100.00,-,\nParticipant 2,part,,100.00,-,\n";
    let gradebook = "Student,ID,Section,Homework (7)\nPoints Possible,,,50\npart,2,A,\n";
    scratch.write("moodle.csv", worksheet).write("canvas.csv", gradebook);
    let files = ["--moodle-worksheet", "moodle.csv", "--canvas-gradebook", "canvas.csv"];
    grade(&scratch, "class", &[&files[..], &["--out", "marks"]].concat());
    let rows = cells(&scratch.read("marks/moodle-worksheet.csv"));
    assert_eq!([&rows[1][2], &rows[2][2]], ["100.00", "50.00"]);
    assert_has(
        &rows[1][5],
        &["Problem 2: removing unit rules.</b> Correct, 4 of 4", "is proved to"],
    );
    assert_has(&scratch.read("marks/canvas-gradebook.csv"), &["part,2,A,25.00"]);
}

#[test]
fn a_language_that_was_only_compared_is_never_said_to_be_proved() {
    let scratch = Scratch::new();
    // More 0s than 1s, in two ways that the prover does not connect.
    let key = "['S -> 0 | 0 S | 1 S S | S 1 S | S S 1']";
    scratch.write(
        "work.toml",
        format!("format = 1\n[[problems]]\nask = 'language'\nprompt = 'More 0s.'\nrules = {key}"),
    );
    scratch.write("one.txt", "S -> T0T\nT -> TT | 0T1 | 1T0 | 0 | eps\n");
    let text = grade(&scratch, "one.txt", &["--hints", "verdict", "--out", "marks"]).stdout;
    for text in [text, scratch.read("marks/feedback/one.html")] {
        assert_has(&text, &["same words up to length", "not proved", "sampled words"]);
    }
    assert_has(&scratch.read("marks/marks.csv"), &["not proved", "same-up-to"]);
    assert_has(&scratch.read("marks/results.json"), &[r#""long_words":{"beyond":"#]);
}

#[test]
fn a_problem_with_variants_names_the_students() {
    let scratch = class();
    for (id, letter) in [("7", "c"), ("8", "d")] {
        let variant =
            format!("format = 1\nid = '{id}'\n[grammar]\nrules = ['S -> a S b | {letter}']\n");
        scratch.write(&format!("variants/{id}.toml"), variant);
    }
    scratch.write(
        "work.toml",
        ASSIGNMENT.replace(r#"rules = ["S -> a S b | c"]"#, "variants = 'variants'"),
    );
    let text = grade(&scratch, "class", &["--variant", "7", "--details"]).stdout;
    assert_has(&text, &["Student  Variant  Verdict", "right    7  ", "has the variant's language"]);
    assert_eq!(text.matches("Variant  7").count(), 4, "{text}");
}

#[test]
fn one_problem_looks_like_no_assignment() {
    let scratch = Scratch::new();
    scratch
        .write("given.txt", "S -> a S b | c\n")
        .write("one.txt", "S -> aX | c\nX -> SB\nB -> b\n");
    let run = |more: &[&str]| {
        scratch.run(&[&["grade", "one.txt", "--assignment", "given.txt"], more].concat()).exits(0)
    };
    let text = run(&["--out", "marks"]).stdout;
    assert_has(&text, &["`S -> aX` has a terminal in a pair", "has the given grammar's language"]);
    for text in [text, scratch.read("marks/marks.csv"), run(&["--format", "gradescope"]).stdout] {
        assert!(!text.to_lowercase().contains("problem"), "{text}");
    }
    let student = &run(&["--format", "json"]).json()["students"][0];
    assert_eq!(student["findings"][0]["code"], "not-cnf");
    assert_eq!(student["findings"], student["problems"][0]["findings"]);
}
