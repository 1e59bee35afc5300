//! What decisions and deadlines do to the marks and the feedback.

use super::{GRADE, RIGHT, class, results};
use crate::support::{Scratch, in_workspace};

#[test]
fn lateness_costs_by_the_day_unless_the_instructor_sets_the_score() {
    let scratch = class();
    scratch.write("class/b.txt", RIGHT).write("class/c.txt", RIGHT);
    let times = "student,submission_timestamp\na,2026-03-02 12:00:00 UTC\n\
                 b,2026-03-03 12:00:01 UTC\nc,2026-03-09 12:00:00 UTC\nd,\n";
    let policy = "format = 1\n[late]\ndeadline = 2026-03-02T14:00:00+02:00\nper_day = 1.5";
    let decided = "format = 1\nstudents.b.adjust = 0.25\nstudents.c.score = 9";
    scratch.write("roster.csv", times).write("policy.toml", policy).write("mine.toml", decided);
    let more = ["--roster", "roster.csv", "--policy", "policy.toml", "--overrides", "mine.toml"];
    let run = scratch.run(&[GRADE, more].concat()).exits(0);
    assert!(run.stderr.contains("1 of the submissions have no time"), "{}", run.stderr);
    let results = results(&scratch);
    assert_eq!([0, 1, 2].map(|it| results[it]["score"].as_f64().unwrap()), [10.0, 7.25, 9.0]);
    assert!(scratch.read("marks/feedback/b.html").contains("2 days late, which costs 3 points"));
}

#[test]
fn feedback_gives_nothing_away_before_a_mark_and_never_argues_with_one() {
    let scratch = class();
    let picture = std::fs::read(in_workspace("fixtures/class/student-08/output.png")).unwrap();
    scratch
        .write("class/e/chomsky.png", picture)
        .write("class/f.txt", RIGHT.replacen("QB", "dB", 1));
    let decided = format!(
        "format = 1\nstudents.a.verdict = 'incorrect'\nstudents.b.verdict = 'correct'\n\
         students.e.grammar = '''{RIGHT}'''\nstudents.f.verdict = 'needs-review'"
    );
    scratch.write("marks/overrides.toml", decided).run(&GRADE).exits(0);
    let says = |name, words| scratch.read(&format!("marks/feedback/{name}.html")).contains(words);
    assert!(says("c", "terminal in a pair") && !says("b", "terminal in a pair"));
    assert!(says("e", "proved") && !says("a", "proved"));
    assert!(says("c", "the expected rules"));
    assert!(!says("d", "the expected rules") && !says("f", "the expected rules"));
    assert!(says("e", "<img"));
}

#[test]
fn a_suggestion_behind_two_doubts_earns_its_score_when_it_is_accepted() {
    // It may be only an excerpt, and its language, which is empty, may be right by luck.
    let report = "# Report\n\n## Excerpt of the result\n\nS -> S T\nT -> T S | S S\nU -> T T\n";
    let variant = "format = 1\nid = 'g'\n[grammar]\nrules = ['S -> a S B', 'B -> b | B a | ε']";
    let scratch = Scratch::new();
    scratch.write("class/a/report.md", report).write("class/a/main.py", "print(1)");
    let grade = ["grade", "class", "--variants", "variants", "--out", "marks"];
    scratch.write("variants/g.toml", variant).run(&grade).exits(0);
    let suggested = results(&scratch)[0]["suggested"]["score"].as_f64().unwrap();
    scratch.write("marks/overrides.toml", "format = 1\nstudents.a.verdict = 'incorrect'");
    scratch.run(&grade).exits(0);
    assert!(suggested > 0.0);
    assert_eq!(results(&scratch)[0]["score"], suggested);
}
