//! Nothing that a person wrote is lost, whichever command writes and however it ends.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

#[cfg(unix)]
mod meanwhile;

use std::fs;
use std::io::Cursor;

use crate::support::{Run, Scratch};

fn run(scratch: &Scratch, line: &str) -> Run {
    scratch.run(&Vec::from_iter(line.split(' ')))
}

/// Every file under the folder whose name has this in it.
fn named(scratch: &Scratch, folder: &str, part: &str) -> Vec<String> {
    let mut found = Vec::new();
    for entry in fs::read_dir(scratch.path(folder)).unwrap() {
        let path = format!("{folder}/{}", entry.unwrap().file_name().display());
        if scratch.path(&path).is_dir() {
            found.extend(named(scratch, &path, part));
        } else if path.contains(part) {
            found.push(path);
        }
    }
    found.sort();
    found
}

fn edit(scratch: &Scratch, name: &str) -> String {
    let text = scratch.read(name) + "# mine\n";
    scratch.write(name, &text);
    text
}

/// What the first release wrote: `exam` for two variants and the three in `students.csv`, with no
/// record of its files, and `marks` for `class`. It must never be made again with a later one.
fn first_release() -> Scratch {
    let scratch = Scratch::new();
    let zip = Cursor::new(include_bytes!("keeping/format-1.zip"));
    zip::ZipArchive::new(zip).unwrap().extract(scratch.path("")).unwrap();
    scratch
}

/// The same, with the exam's files on record.
fn this_release() -> Scratch {
    let scratch = first_release();
    run(&scratch, "generate --extend --out exam").exits(0);
    scratch
}

#[test]
fn what_the_first_release_wrote_is_replaced_without_copies() {
    for again in ["--extend --count 3", "--force --count 1 --roster students.csv"] {
        let scratch = first_release();
        run(&scratch, &format!("generate --out exam {again}")).exits(0);
        fs::remove_file(scratch.path("class/two.txt")).unwrap();
        let stderr = run(&scratch, "grade class --variant 6 --out marks").exits(0).stderr;
        assert!(!stderr.contains("warning"), "{stderr}");
        assert_eq!(named(&scratch, ".", "kept"), [""; 0]);
        assert_eq!(named(&scratch, "marks", "feedback"), ["marks/feedback/one.html"]);
        let stays = again.contains("extend");
        assert_eq!(named(&scratch, "exam", "0002").len(), if stays { 4 } else { 0 });
        assert_eq!(scratch.path("exam/roster.old.csv").exists(), !stays);
    }
}

#[test]
fn edited_sheets_keys_and_marks_are_kept_aside() {
    for scratch in [first_release(), this_release()] {
        let names = ["exam/keys/0001.txt", "exam/sheets/all.tex", "marks/marks.csv"];
        let texts = names.map(|name| edit(&scratch, name));
        let variant = edit(&scratch, "exam/variants/0001.toml");
        let stderr = run(&scratch, "generate --extend --count 3 --out exam").exits(0).stderr;
        assert_eq!(stderr.matches("is kept as").count(), 2, "{stderr}");
        run(&scratch, "grade class --variant 6 --out marks").exits(0);
        let copies = named(&scratch, ".", "kept");
        assert_eq!(Vec::from_iter(copies.iter().map(|name| scratch.read(name))), texts);
        assert_eq!(scratch.read("exam/variants/0001.toml"), variant);

        // The copy of a variant is no variant.
        run(&scratch, "generate --force --count 1 --out exam").exits(0);
        assert_eq!(scratch.read("exam/variants/0001.kept-1.toml"), variant);
        run(&scratch, "verify exam/variants").exits(0);
    }
}

#[test]
fn files_named_by_a_year_stay() {
    for scratch in [first_release(), this_release()] {
        scratch.write("exam/keys/2025.txt", "mine").write("exam/sheets/2026.html", "mine");
        run(&scratch, "generate --extend --count 3 --out exam").exits(0);
        run(&scratch, "generate --force --count 1 --out exam").exits(0);
        assert_eq!(named(&scratch, "exam", "/202").len(), 2);
    }
}

#[test]
fn every_seating_is_kept() {
    let scratch = Scratch::new();
    for student in ["First", "Second", "Third"] {
        scratch.write("list.csv", format!("student\n{student}\n"));
        run(&scratch, "generate --roster list.csv --force --out exam").exits(0);
    }
    assert!(scratch.read("exam/roster.old.csv").contains("First"));
    assert!(scratch.read("exam/roster.old-2.csv").contains("Second"));
    assert!(scratch.read("exam/roster.csv").contains("Third"));
}

#[test]
fn no_command_writes_over_its_input_or_a_strange_file() {
    let scratch = Scratch::new();
    scratch.write("class/one/main.sh", "cat").write("roster.csv", "student\nOne\n");
    scratch.write("commands.toml", "format = 1\n[default]\nrun = 'sh main.sh'\n");
    let contents = || Vec::from_iter(named(&scratch, ".", "").iter().map(|it| scratch.read(it)));
    let before = contents();
    for out in ["commands.toml", "class/../commands.toml", "roster.csv", "class/one/new.json"] {
        let line = format!("run --class class --commands commands.toml --out {out}");
        assert!(run(&scratch, &line).exits(2).stderr.contains("give --out"));
    }
    run(&scratch, "generate --roster roster.csv --force --out .").exits(2);
    assert_eq!(contents(), before);
}

#[test]
fn an_exam_and_its_marks_can_share_a_folder() {
    let scratch = this_release();
    for variant in [5, 6] {
        run(&scratch, &format!("grade class --variant {variant} --out exam")).exits(0);
        run(&scratch, &format!("generate --extend --count {variant} --out exam")).exits(0);
    }
    assert_eq!(named(&scratch, "exam", "kept"), [""; 0]);
    assert!(scratch.path("exam/marks.csv").exists());
}

#[cfg(target_os = "linux")]
#[test]
fn a_standard_error_that_cannot_be_written_changes_no_exit_code() {
    let scratch = first_release();
    for (args, code) in [(&["grade", "class", "--out", "marks"][..], 0), (&["grade", "none"], 2)] {
        let full = fs::File::options().write(true).open("/dev/full").unwrap();
        Run::of(scratch.command(args).stderr(full)).exits(code);
    }
}
