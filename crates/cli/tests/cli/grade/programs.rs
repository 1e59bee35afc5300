//! `grade --run`.

use std::collections::BTreeMap;
use std::fs;

use serde::Deserialize;
use serde_json::Value;

use crate::support::{Run, Scratch, in_workspace};

type Tree = BTreeMap<String, String>;

/// What the placeholders in the cases stand for. All is about variant 12.
const TEXTS: [(&str, &str); 3] = [
    (
        "RIGHT",
        "S -> P X | a | Q X | b\nA -> P X | a | Q X | b\nX -> B X | A D | b\nB -> A D\nD -> P D | a\nP -> a\nQ -> b",
    ),
    (
        "WRONG",
        "S -> P X | Q X\nA -> P X | Q X\nX -> B X | b\nB -> A D\nD -> P D | a\nP -> a\nQ -> b",
    ),
    ("RULES", "S -> A\nA -> aX | bX\nX -> ε | BX | b\nB -> AD\nD -> aD | a\nC -> Ca"),
];

/// Grades with a cache of the test's own.
fn cnfgrade(scratch: &Scratch, args: &[&str]) -> Run {
    Run::of(scratch.command(args).env("XDG_CACHE_HOME", scratch.path("cache")))
}

fn codes(result: &Value) -> Vec<&str> {
    result["findings"].as_array().unwrap().iter().map(|it| it["code"].as_str().unwrap()).collect()
}

/// A class with a right and a wrong program in this language.
fn class_in(language: &str) -> Scratch {
    let fixtures = fs::read_to_string(in_workspace("fixtures/programs.toml")).unwrap();
    let fixtures: BTreeMap<String, Tree> = toml::from_str(&fixtures).unwrap();
    let scratch = Scratch::new();
    for (student, (_, result)) in ["right", "wrong"].into_iter().zip(TEXTS) {
        for (path, text) in &fixtures[language] {
            let text = text.replace("RESULT", &result.replace('\n', "\\n"));
            scratch.write(&format!("class/{student}/{path}"), text);
        }
    }
    scratch
}

macro_rules! languages {
    ($($name:ident)*) => {$(
        #[test]
        #[ignore = "needs bubblewrap and the toolchains"]
        fn $name() {
            let scratch = class_in(stringify!($name));
            let json = cnfgrade(&scratch, &["grade", "class", "--run", "--format", "json"]).exits(0).json();
            for (place, verdict) in ["correct", "incorrect"].into_iter().enumerate() {
                let result = &json["students"][place];
                let found = [&result["verdict"], &result["variant"], &result["source"]["kind"]];
                assert_eq!(found, [verdict, "12", "program"], "{result:#}");
            }
        }
    )*};
}

languages!(python java csharp javascript typescript go cpp);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    /// The verdict, or `not` and one that it must not be.
    verdict: String,
    /// The kind of its source.
    from: Option<String>,
    /// The codes of findings.
    #[serde(default)]
    has: Vec<String>,
    #[serde(default)]
    lacks: Vec<String>,
    /// In place of `--run`.
    options: Option<Vec<String>>,
    /// The student's table in an overrides file.
    #[serde(default)]
    overrides: String,
    files: Tree,
}

#[test]
#[ignore = "needs bubblewrap and the toolchains"]
fn a_verdict_from_a_run_is_earned() {
    let cases: BTreeMap<String, Case> = toml::from_str(include_str!("programs.toml")).unwrap();
    assert!(!cases.is_empty());
    let mut failures = Vec::new();
    for (name, case) in cases {
        let scratch = Scratch::new();
        for (path, text) in &case.files {
            let text =
                TEXTS.iter().fold(text.clone(), |text, (key, value)| text.replace(key, value));
            scratch.write(&format!("class/one/{path}"), text);
        }
        scratch.write("own.toml", format!("format = 1\n[students.one]\n{}", case.overrides));
        let options = case.options.unwrap_or_else(|| vec!["--run".into()]);
        let mut args = vec!["grade", "class", "--format", "json", "--overrides", "own.toml"];
        args.extend(options.iter().map(String::as_str));
        let json = cnfgrade(&scratch, &args).exits(0).json();
        let result = &json["students"][0];
        let has = |code: &String| codes(result).contains(&code.as_str());
        let barred = case.verdict.strip_prefix("not ");
        if barred.map_or(result["verdict"] != case.verdict.as_str(), |it| result["verdict"] == it)
            || case.from.is_some_and(|kind| result["source"]["kind"] != kind.as_str())
            || !case.has.iter().all(has)
            || case.lacks.iter().any(has)
        {
            failures.push(format!(
                "{name}: {} {} {}",
                result["verdict"], result["source"], result["findings"]
            ));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn without_the_option_nothing_runs_and_the_summary_says_what_could() {
    let scratch = class_in("python");
    let run = cnfgrade(&scratch, &["grade", "class"]).exits(0);
    assert!(run.stdout.contains("2 needs-review"), "{}", run.stdout);
    assert!(run.stdout.contains("`--run` could settle up to 2 reviews"), "{}", run.stdout);
    assert!(!scratch.path("cache").exists());
}

#[test]
fn without_a_sandbox_it_refuses() {
    let scratch = class_in("python");
    let mut command = scratch.command(&["grade", "class", "--run"]);
    let run =
        Run::of(command.env("XDG_CACHE_HOME", scratch.path("cache")).env("PATH", "")).exits(2);
    assert!(run.stderr.contains("--no-sandbox"), "{}", run.stderr);
}

#[test]
#[ignore = "needs bubblewrap, and no .NET in /usr"]
fn the_summary_counts_those_whom_a_missing_toolchain_keeps_from_being_run() {
    let scratch = class_in("csharp");
    let mut command = scratch.command(&["grade", "class", "--run"]);
    command.env("XDG_CACHE_HOME", scratch.path("cache")).env("PATH", "/usr/bin");
    let summary = Run::of(&mut command).exits(0).stdout;
    let advice =
        "is not installed, which kept 2 students from being run. Install it with `sudo apt";
    assert!(summary.contains(advice) && summary.contains("2 needs-review"), "{summary}");
}

#[test]
#[ignore = "needs bubblewrap and the toolchains"]
fn the_feedback_shows_the_command_and_the_output_as_text() {
    let scratch = class_in("python");
    let main = scratch.read("class/right/lab5/main.py");
    scratch.write("class/right/lab5/main.py", main + "print('<b>Done</b>')");
    cnfgrade(&scratch, &["grade", "class", "--run", "--out", "marks"]).exits(0);
    let page = scratch.read("marks/feedback/right.html");
    for shown in ["python3 -u main.py", "&lt;b&gt;Done", "what the program prints"] {
        assert!(page.contains(shown), "{shown}: {page}");
    }
}

#[test]
#[ignore = "needs bubblewrap and the toolchains"]
fn a_drafted_commands_file_runs_each_converter() {
    let scratch = Scratch::new();
    let converter = fs::read_to_string(in_workspace("fixtures/converters/right.py")).unwrap();
    scratch.write("class/one/lab 5/cnf.py", converter).write("class/two/lexer.py", "print(1)");
    let java = "class Cnf { static void removeEpsilon() {} static void removeUnits() {}\n\
        public static void main(String[] a) { System.out.println(\"S -> a\"); } }";
    scratch.write("class/three/src/Cnf.java", java);
    let draft = cnfgrade(&scratch, &["run", "--class", "class", "--draft"]).exits(0);
    scratch.write("commands.toml", &draft.stdout);
    let mut args = vec!["run", "--class", "class", "--commands", "commands.toml"];
    args.extend(["--rule", "S -> a | a S a", "--shrink-runs", "0", "--format", "json"]);
    args.extend(draft.stderr.split('`').nth(1).unwrap_or_default().split_whitespace());
    let json = cnfgrade(&scratch, &args).exits(0).json();
    let outcomes = json["students"].as_array().unwrap().iter();
    let outcomes = outcomes.map(|it| [&it["student"], &it["details"]["cases"][0]["outcome"]]);
    assert_eq!(Vec::from_iter(outcomes), [["one", "pass"], ["three", "wrong"]], "{}", draft.stdout);
}

#[test]
#[ignore = "needs bubblewrap and Python"]
fn a_run_settles_the_program_of_the_sample_class() {
    let program = in_workspace("fixtures/class/student-11");
    let args = ["grade", &program, "--single", "--run", "--check", "--format", "json"];
    let json = cnfgrade(&Scratch::new(), &args).exits(0).json();
    assert_eq!(json["students"][0]["source"]["kind"], "program");
}
