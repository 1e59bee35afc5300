//! What happens while a run is under way.

use std::fs::{self, File};
use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use super::{first_release, named, run};
use crate::support::Scratch;

const NO_OUTCOMES: &str = r#"{"format": 1, "students": []}"#;

/// A run that has read its overrides, and waits for the outcomes.
fn held(scratch: &Scratch, more: &[&str]) -> (Child, File) {
    assert!(Command::new("mkfifo").arg(scratch.path("pipe")).status().unwrap().success());
    let mut command = scratch.command(&["grade", "class", "--out", "marks", "--outcomes", "pipe"]);
    let child = command.args(more).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    (child, File::options().write(true).open(scratch.path("pipe")).unwrap())
}

fn release((mut child, mut pipe): (Child, File)) {
    pipe.write_all(NO_OUTCOMES.as_bytes()).unwrap();
    drop(pipe);
    assert!(child.wait().unwrap().success());
}

#[test]
fn an_override_saved_during_the_run_stays() {
    let scratch = first_release();
    let first = "format = 1\n[students.one]\nscore = 1\n";
    scratch.write("overrides.toml", first);
    let running = held(&scratch, &["--overrides", "overrides.toml"]);
    scratch.write("overrides.toml", format!("{first}[students.two]\nscore = 2\n"));
    release(running);
    let text = scratch.read("overrides.toml");
    assert!(text.ends_with("[students.two]\nscore = 2\n") && text.contains("seen = "), "{text}");
}

#[test]
fn a_second_run_on_one_folder_is_refused() {
    let scratch = first_release();
    let claim = cnfgrade_store::Claim::new(&scratch.path("new"), ".cnfgrade-files", &[]);
    let locked = claim.open().unwrap();
    assert!(run(&scratch, "grade class --out new").exits(2).stderr.contains("another run"));
    drop(locked);
    run(&scratch, "grade class --out new").exits(0);
}

#[test]
fn a_killed_run_leaves_no_copies_and_no_litter() {
    let scratch = first_release();
    for number in 0..40 {
        scratch.write(&format!("class/{number}.txt"), scratch.read("class/one.txt"));
    }
    let args = ["grade", "class", "--variant", "6", "--out", "marks"];
    let mut child = scratch.command(&args).stdout(Stdio::null()).spawn().unwrap();
    while !scratch.path("marks/.cnfgrade-files.new").exists() && child.try_wait().unwrap().is_none()
    {
        std::thread::sleep(Duration::from_millis(1));
    }
    child.kill().unwrap();
    child.wait().unwrap();

    let stderr = run(&scratch, "grade class --variant 5 --out marks").exits(0).stderr;
    assert!(!stderr.contains("warning"), "{stderr}");
    assert_eq!(named(&scratch, "marks", "/."), ["marks/.cnfgrade-files", "marks/.cnfgrade-run"]);
    assert_eq!(fs::read_dir(scratch.path("marks/feedback")).unwrap().count(), 42);
}
