//! `cnfgrade generate`.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use cnfgrade_convert::{EmptyWord, Mistake, work, work_with_mistake};
use cnfgrade_report::worked::working_text;
use cnfgrade_variant::Variant;
use sha2::{Digest, Sha256};

use crate::support::{Run, Scratch};

fn run(scratch: &Scratch, line: &str) -> Run {
    scratch.run(&Vec::from_iter(line.split(' ')))
}

/// Every file under the folder, by its name there.
fn files(scratch: &Scratch, folder: &str) -> BTreeMap<String, String> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(scratch.path(folder)).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let path = format!("{folder}/{name}");
        if scratch.path(&path).is_dir() {
            let inner = self::files(scratch, &path).into_iter();
            files.extend(inner.map(|(inner, text)| (format!("{name}/{inner}"), text)));
        } else {
            files.insert(name, scratch.read(&path));
        }
    }
    files
}

#[test]
fn a_seed_gives_the_same_bytes_on_any_threads_and_a_larger_count_keeps_them() {
    let scratch = Scratch::new();
    for (out, count, threads) in [("a", "5", "1"), ("b", "5", "7"), ("c", "12", "2")] {
        let args = ["generate", "--count", count, "--seed", "1", "--out", out];
        Run::of(scratch.command(&args).env("RAYON_NUM_THREADS", threads)).exits(0);
    }
    let (few, more) = (files(&scratch, "a"), files(&scratch, "c"));
    assert_eq!(few, files(&scratch, "b"));
    let own: Vec<_> = few.iter().filter(|(name, _)| name.contains("/000")).collect();
    assert_eq!(own.len(), 20);
    assert!(own.iter().all(|(name, text)| more[*name] == **text));

    // Exams that have been sat depend on this. A change of it needs a new `format` in exam.toml.
    let variants = more.iter().filter(|(name, _)| name.starts_with("variants/"));
    let hash = Sha256::digest(variants.map(|(_, text)| text.as_str()).collect::<String>());
    let hash: String = hash.iter().map(|byte| format!("{byte:02x}")).collect();
    assert_eq!(hash, "2d31a56d89bc9eae38bd1ace36851f54fcbef3d82e3cd7a4d485d7a15ede390a");
    run(&scratch, "verify c/variants").exits(0);
    run(&scratch, "audit c --check").exits(0);
}

#[test]
fn keys_get_full_marks_and_keys_with_a_mistake_get_less() {
    for method in ["lab", "sipser", "lecture", "lesson", "compact"] {
        let scratch = Scratch::new();
        run(&scratch, &format!("generate --count 2 --seed 3 --method {method} --out exam"))
            .exits(0);
        let mut roster = String::from("student,variant\n");
        for id in 1..=2 {
            let variant = Variant::from_toml(&scratch.read(&format!("exam/variants/000{id}.toml")));
            let (grammar, method) = variant.map(|it| (it.grammar, it.method.unwrap())).unwrap();
            let right = work(&grammar, &method, EmptyWord::Keep).unwrap();
            let mut hand_in = |name: String, text: String| {
                scratch.write(&format!("class/{name}.txt"), text);
                roster += &format!("{name},{id}\n");
            };
            hand_in(format!("key-{id}"), scratch.read(&format!("exam/keys/000{id}.txt")));
            for mistake in Mistake::ALL {
                let faulty = work_with_mistake(&grammar, &method, mistake).unwrap();
                if faulty.steps != right.steps {
                    hand_in(format!("{mistake}-{id}"), working_text(&faulty));
                }
            }
        }
        scratch.write("roster.csv", roster);
        let grade = "grade class --variants exam/variants --roster roster.csv --format json";
        let results = run(&scratch, grade).exits(0).json();
        let results = results["students"].as_array().unwrap();
        assert!(results.len() > 20);
        for result in results {
            let is_key = result["student"].as_str().unwrap().starts_with("key");
            assert_eq!(result["score"] == 10.0, is_key, "{method}: {result}");
        }
    }
}

#[test]
fn sheets_and_questions_hold_nothing_of_the_key() {
    let scratch = Scratch::new();
    run(&scratch, "generate --count 2 --seed 987654 --out exam --title <i>&]]>/%").exits(0);
    let bank = scratch.read("exam/moodle.xml");
    assert!(bank.contains("top/&lt;i&gt;&amp;]]&gt;//%<"), "{bank}");
    let parts = |tag| {
        let starts = bank.split(&format!("<{tag} ")).skip(1).collect::<Vec<_>>();
        let parts = starts.iter().map(|it| it.split(&format!("</{tag}>")).next().unwrap());
        parts.map(str::to_owned).collect::<Vec<_>>()
    };
    let shows_key =
        |text: &String| ["T_a", "T_{a}", "nullable", "987654"].iter().any(|it| text.contains(it));
    let (sheets, keys) = (files(&scratch, "exam/sheets"), files(&scratch, "exam/keys"));
    assert_eq!((sheets.len(), keys.len(), parts("questiontext").len()), (4, 6, 2));
    assert!(!sheets.values().chain(&parts("questiontext")).any(shows_key));
    assert!(keys.values().chain(&parts("graderinfo")).all(shows_key));
    assert!(!sheets["all.html"].contains("<i>") && sheets["all.tex"].contains("\\%"));
}

#[test]
fn an_exam_is_replaced_only_on_request_and_other_files_stay() {
    let scratch = Scratch::new();
    scratch.write("class.csv", "student\nOne\n");
    run(&scratch, "generate --count 3 --roster class.csv --out exam").exits(0);
    scratch.write("exam/sheets/notes.txt", "mine");
    let before = files(&scratch, "exam");
    assert!(run(&scratch, "generate --count 1 --out exam").exits(2).stderr.contains("--force"));
    scratch.write("no.toml", "cnf_rules = 2");
    run(&scratch, "generate --count 1 --out exam --force --profile no.toml").exits(2);
    run(&scratch, "generate --count 1 --out new --profile no.toml").exits(2);
    assert!(files(&scratch, "exam") == before && !scratch.path("new").exists());

    let written =
        run(&scratch, "generate --count 1 --out exam --force --format json").exits(0).json();
    let after = files(&scratch, "exam");
    assert_eq!(after.len(), written.as_array().unwrap().len() + 3);
    assert_eq!(after["sheets/notes.txt"], "mine");
    assert_eq!(after["roster.old.csv"], before["roster.csv"]);
}

#[test]
fn a_late_student_changes_nobody_elses_variant() {
    let scratch = Scratch::new();
    scratch.write("class.csv", "Name;Email\nMid, M;m@example.org\n=1+1;\n");
    run(&scratch, "generate --roster class.csv --difficulty easy --out exam").exits(0);
    let before = files(&scratch, "exam");
    scratch.write("class.csv", "Name;Email\nLate;\nMid, M;m@example.org\n=1+1;\n");
    run(&scratch, "generate --extend --roster class.csv --out exam").exits(0);
    let after = files(&scratch, "exam");
    let roster =
        "\u{FEFF}student,variant,id\r\nLate,3,\r\n\"Mid, M\",1,m@example.org\r\n\"'=1+1\",2,\r\n";
    assert_eq!(after["roster.csv"], roster);
    assert_eq!(after["variants/0002.toml"], before["variants/0002.toml"]);
    assert!(after["sheets/all.html"].contains(">Late<"));

    run(&scratch, "generate --extend --count 2 --out exam").exits(2);
    scratch.write("exam/variants/0001.toml", &after["variants/0002.toml"]);
    assert!(
        run(&scratch, "generate --extend --count 4 --out exam")
            .exits(2)
            .stderr
            .contains("0001.toml")
    );
}

#[test]
#[ignore = "needs Chromium and TeX"]
fn sheets_print_one_to_a_page_and_keys_compile() {
    let scratch = Scratch::new();
    scratch.write("class.csv", "student\nȘtefan & Co_1\nСтудент\n\\input{x}\n");
    run(
        &scratch,
        "generate --roster class.csv --count 2 --difficulty hard --method lesson --seed 1 --out .",
    )
    .exits(0);
    let tool = |program, args: &[&str]| {
        Run::of(Command::new(program).args(args).current_dir(scratch.path(""))).exits(0)
    };
    let latex =
        |file| tool("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", file]).stdout;
    let (sheets, keys) = (latex("sheets/all.tex"), latex("keys/all.tex"));
    assert!(sheets.contains("(3 pages"), "{sheets}");
    assert!(!(sheets + &keys).contains("Overfull \\hbox"), "{keys}");
    let flags = "--headless --no-sandbox --disable-gpu --disable-quic --no-first-run --disable-sync \
        --disable-background-networking --disable-component-update --user-data-dir=profile \
        --print-to-pdf=printed.pdf";
    let print = |page| {
        tool("chromium", &Vec::from_iter(flags.split(' ').chain([page])));
        fs::read(scratch.path("printed.pdf")).unwrap()
    };
    let pdf = print("sheets/all.html");
    assert_eq!(String::from_utf8_lossy(&pdf).matches("/Type /Page\n").count(), 3);
    let printed = format!("{:?}", cnfgrade_intake::pdf_text(&print("keys/all.html")));
    let page = fs::read_to_string(scratch.path("keys/all.html")).unwrap();
    assert_eq!(printed.matches('→').count(), page.matches('→').count());
}
