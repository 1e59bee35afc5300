//! `cnfgrade sheets`.

use std::process::Command;

use crate::support::{Run, Scratch};

/// Every kind of problem. `Hidden` is in the key of the last, and nowhere else.
const ASSIGNMENT: &str = r#"format = 1
title = "Sheet <i> & 100%"
method = "sipser"

[[problems]]
points = 10
rules = ["E -> E '+' T | T", "T -> 'id' | '{' E '}' | '%'"]

[[problems]]
id = "2a"
ask = "no-epsilon"
points = 1
rules = ["S -> a S B | ε", "B -> b | ε"]

[[problems]]
id = "2b"
ask = "no-unit"
rules = ["S -> A | x S", "A -> y A | z"]

[[problems]]
id = "2c"
ask = "no-useless"
rules = ["S -> p S | q | C D", "C -> r", "D -> r D"]

[[problems]]
id = "3"
ask = "language"
prompt = "Give a grammar for {0ⁿ1ⁿ ∣ n ≥ 0}."
rules = ["Hidden -> 0 Hidden 1 | ε"]
"#;

const VARYING: &str = "format = 1\n[[problems]]\nvariants = 'exam/variants'\n\
                       [[problems]]\nask = 'language'\nrules = ['Hidden -> 0 Hidden | 1']\n";

fn written() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("work.toml", ASSIGNMENT);
    let run = scratch.run(&["sheets", "work.toml", "--out", "out"]).exits(0);
    assert_eq!(run.stderr, "");
    scratch
}

#[test]
fn a_sheet_sets_each_problem_and_only_the_key_answers_it() {
    let scratch = written();
    for extension in ["html", "tex"] {
        let [sheet, key] =
            ["sheets", "keys"].map(|it| scratch.read(&format!("out/{it}/all.{extension}")));
        for part in ["Problem 1 (10 points)", "Problem 2a (1 point)", "Remove the unit rules from"]
        {
            assert!(sheet.contains(part) && key.contains(part), "{part}");
        }
        for part in ["x Y | z | eps", "head each with its number", "Add a new start symbol."] {
            assert!(sheet.contains(part), "{part}");
        }
        for part in ["Hidden", "nullable", "non-productive"] {
            assert!(!sheet.contains(part) && key.contains(part), "{part}");
        }
    }
    assert!(!scratch.read("out/sheets/all.html").contains("<i>"));
}

#[test]
fn the_plain_key_gets_full_marks() {
    let args = ["grade", "out/keys/all.txt", "--assignment", "work.toml", "--check"];
    written().run(&args).exits(0);
}

#[test]
fn each_variant_gets_a_sheet_and_an_exams_own_are_left_alone() {
    let scratch = Scratch::new();
    scratch.write("work.toml", VARYING);
    scratch.run(&["generate", "--count", "2", "--seed", "1", "--out", "exam"]).exits(0);
    let run = scratch.run(&["sheets", "work.toml", "--out", "out", "--format", "json"]).exits(0);
    assert!(run.stderr.contains("problem 2 asks for; give it a `prompt`"), "{}", run.stderr);
    let files = run.json();
    let files: Vec<_> = files.as_array().into_iter().flatten().flat_map(|it| it.as_str()).collect();
    assert!(files.len() == 10 && files.iter().all(|it| scratch.path(it).is_file()), "{files:?}");
    let table = |name| {
        scratch
            .read(name)
            .split("table class")
            .nth(1)
            .map(|it| it.split("</table>").take(1).collect::<String>())
    };
    assert_eq!(table("out/sheets/variant-2.html"), table("exam/sheets/0002.html"));
    assert!(scratch.read("exam/sheets/0002.html").contains("x Y | z | eps"));

    let refused = scratch.run(&["sheets", "work.toml", "--out", "exam"]).exits(2);
    assert!(refused.stderr.contains("choose another --out"));
    scratch.run(&["generate", "--count", "3", "--seed", "2", "--out", "more"]).exits(0);
    scratch.write("work.toml", format!("{VARYING}[[problems]]\nvariants = 'more/variants'\n"));
    let refused = scratch.run(&["sheets", "work.toml", "--out", "out"]).exits(2);
    assert!(refused.stderr.contains("work.toml: problem 1 has no variant 3"), "{}", refused.stderr);
}

#[test]
#[ignore = "needs TeX"]
fn sheets_and_keys_compile() {
    let scratch = written();
    for file in ["sheets/all.tex", "keys/all.tex"] {
        let mut latex = Command::new("pdflatex");
        latex.args(["-interaction=nonstopmode", "-halt-on-error", file]);
        let log = Run::of(latex.current_dir(scratch.path("out"))).exits(0).stdout;
        assert!(!log.contains("Overfull \\hbox"), "{log}");
    }
}
