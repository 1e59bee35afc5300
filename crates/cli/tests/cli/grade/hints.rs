//! `--hints`: every level against every output that a student may see.

use std::fs::File;
use std::io::read_to_string;

use super::assert_has;
use super::problems::{ASSIGNMENT, SLIPS};
use crate::support::Scratch;

const LEVELS: [&str; 5] = ["verdict", "word", "step", "repair", "solution"];
const FILE: &str = "class/One_11_assignsubmission_file/a.md";
const WORKSHEET: &str = "Identifier,Full name,Grade,Maximum grade,Last modified (grade),\
                         Feedback comments\nParticipant 11,One,,10.00,-,\n";
/// Its unit-rule step follows a chain for one link only, and loses `S -> b` and `S -> BA`.
const WORKING: &str = include_str!("../../../../../fixtures/class/student-07.md");

/// What each level adds about [`WORKING`]. Every full view has the first of each.
const TOLD: [&[&str]; 5] = [
    &["ncorrect"],
    &["does not generate", "language lacks", "derives", "differs"],
    &[
        "unit-rule step",
        "only one unit",
        "Remove unit",
        "Remove ε",
        "0 of 3",
        "line 15",
        "line=15",
        " line=\"15",
        "stages before",
        "step-wrong\"",
        " marked ",
    ],
    &["and the answer is right", "step lacks", "S -> b", "S -&gt; b", "<ins>"],
    &["by the lab method", "expected rules", "Expected"],
];

fn class(answer: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write(FILE, answer).write("class/Two_12_assignsubmission_file/a.txt", "");
    scratch.write("sheet.csv", WORKSHEET).write("work.toml", ASSIGNMENT);
    scratch
}

/// Each output's name and bytes.
fn outputs(scratch: &Scratch, args: &[&str]) -> Vec<(&'static str, String)> {
    let run = |more: &[&str]| scratch.run(&[&["grade"], more, args].concat()).exits(0).stdout;
    let alone = |format| run(&[FILE, "--format", format]);
    let table = run(&["class", "--moodle-worksheet", "sheet.csv", "--out", "marks"]);
    let zip = File::open(scratch.path("marks/moodle-feedback.zip")).unwrap();
    let mut zip = zip::ZipArchive::new(zip).unwrap();
    let sent = zip.by_name("One_11_assignsubmission_file/feedback.html").unwrap();
    vec![
        ("table", table),
        ("comment", scratch.read("marks/moodle-worksheet.csv")),
        ("terminal", run(&[FILE, "--explain"])),
        ("github", alone("github")),
        ("junit", alone("junit")),
        ("gradescope", alone("gradescope")),
        ("feedback", scratch.read("marks/feedback/One.html")),
        ("zip", read_to_string(sent).unwrap()),
    ]
}

#[test]
fn each_level_tells_its_own_and_nothing_beyond() {
    let scratch = class(WORKING);
    let instructors = || {
        ["report.html", "results.json", "marks.csv"].map(|it| scratch.read(&format!("marks/{it}")))
    };
    scratch.run(&["grade", "class", "--variant", "13", "--out", "marks"]).exits(0);
    let whole = instructors();
    for (level, name) in LEVELS.into_iter().enumerate() {
        for (output, text) in outputs(&scratch, &["--variant", "13", "--hints", name]) {
            // The table's totals speak of "the marked answers".
            let text = text.replace("The marked answers", "");
            let text = text.split_once("</style>").map_or(&*text, |(_, body)| body);
            for secret in TOLD[level + 1..].concat() {
                assert!(!text.contains(secret), "{output} at {name} has {secret:?}:\n{text}");
            }
            let most = match output {
                "table" => 1,
                "comment" => 3,
                _ => 4,
            };
            assert_has(text, &Vec::from_iter(TOLD[..=level.min(most)].iter().map(|it| it[0])));
        }
        assert!(instructors() == whole, "{name} changes the instructor's files");
    }
}

#[test]
fn the_key_of_a_language_is_told_only_as_the_solution() {
    let scratch = class(SLIPS);
    for level in LEVELS.map(Some).into_iter().chain([None]) {
        let hints = level.map(|it| vec!["--hints", it]).unwrap_or_default();
        let args = [&["--assignment", "work.toml"], hints.as_slice()].concat();
        for (output, text) in outputs(&scratch, &args) {
            let has_key = match level {
                // Without hints the terminal is the instructor's.
                None => output == "terminal",
                Some(level) => level == "solution" && !matches!(output, "table" | "comment"),
            };
            assert_eq!(text.contains("Hidden"), has_key, "{output} at {level:?}:\n{text}");
            let has_fault = text.contains("is left") || text.contains("not generate");
            assert_eq!(has_fault, level != Some("verdict"), "{output} at {level:?}:\n{text}");
        }
        assert_has(&scratch.read("marks/report.html"), &["Hidden"]);
    }
}

#[test]
fn the_policy_sets_the_level_unless_the_flag_does() {
    let scratch = class(WORKING);
    scratch.write("policy.toml", "format = 1\nhints = 'verdict'\n");
    let args = ["grade", FILE, "--variant", "13", "--policy", "policy.toml"];
    assert!(!scratch.run(&args).exits(0).stdout.contains("`b`"));
    assert_has(&scratch.run(&[&args[..], &["--hints", "word"]].concat()).stdout, &["`b`"]);
}
