//! What a program cannot do. It is only ever aimed at files and a listener that the test made.

use std::fs;
use std::net::TcpListener;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Stdio};
use std::time::Duration;

use super::{BINARY, RIGHT, TRUSTED, assert_outcome, one_case, with_student};
use crate::support::{Run, Scratch};

/// Whether some process sleeps for this many seconds, a number that no other test uses.
fn is_sleeping(seconds: &str) -> bool {
    let line = format!("sleep\0{seconds}\0");
    let mut processes = fs::read_dir("/proc").unwrap().flatten();
    processes.any(|it| fs::read(it.path().join("cmdline")).is_ok_and(|it| it == line.as_bytes()))
}

fn own_number(whole: u32) -> String {
    format!("{whole}.{}", std::process::id())
}

fn assert_no_child_is_left(mode: &[&str], seconds: &str) {
    let scratch = with_student();
    // A plain child, one that leaves its session and its parent, and one without our variables.
    let children = format!(
        "sleep {seconds} & (setsid sleep {seconds} &); (env -i sleep {seconds} &); sleep 0.2"
    );
    let ended = one_case(&scratch, mode, &format!("{children}; {RIGHT}"));
    assert_outcome(&ended, "pass", None);
    assert!(!is_sleeping(seconds));
    let hurried = [mode, &["--timeout", "0.6"]].concat();
    let stopped = one_case(&scratch, &hurried, &format!("{children}; wait"));
    assert_outcome(&stopped, "timeout", Some("time-limit"));
    assert!(!is_sleeping(seconds));
}

#[test]
fn no_child_is_left_without_a_sandbox() {
    assert_no_child_is_left(TRUSTED, &own_number(61));
}

#[test]
#[ignore = "needs bubblewrap"]
fn no_child_is_left() {
    assert_no_child_is_left(&[], &own_number(62));
}

#[test]
fn an_interrupt_ends_the_program_and_leaves_no_copy() {
    let (scratch, seconds) = (with_student(), own_number(63));
    fs::create_dir(scratch.path("temp")).unwrap();
    let args = ["run", "--dir", "student", "--no-sandbox", "--", "sleep", &seconds];
    let mut command = scratch.command(&args);
    command.env("TMPDIR", scratch.path("temp")).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    while !is_sleeping(&seconds) {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(10));
    }
    let kill = format!("kill -TERM {}", child.id());
    Run::of(Command::new("sh").args(["-c", &kill])).exits(0);
    assert_eq!(child.wait().unwrap().code(), Some(2));
    assert!(!is_sleeping(&seconds));
    assert_eq!(fs::read_dir(scratch.path("temp")).unwrap().count(), 0);
}

#[test]
fn a_later_run_clears_the_copies_of_a_killed_one_and_of_no_other() {
    let scratch = with_student();
    scratch.write("temp/cnfgrade-notes/mine.txt", "");
    let command = |program: &str| {
        let options = ["run", "--dir", "student", "--no-sandbox", "--rule", "S -> a"];
        let mut command = scratch.command(&[&options[..], &["--", "sh", "-c", program]].concat());
        command.env("TMPDIR", scratch.path("temp"));
        command
    };
    let count = || fs::read_dir(scratch.path("temp")).unwrap().count();
    let flag = scratch.path("running");
    let wait = format!("touch '{0}'; while [ -e '{0}' ]; do sleep 0.1; done", flag.display());
    let mut child = command(&wait).spawn().unwrap();
    while !flag.exists() {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(10));
    }
    let during = count();
    Run::of(&mut command(super::RIGHT)).exits(0);
    child.kill().unwrap();
    child.wait().unwrap();
    fs::remove_file(flag).unwrap();
    assert!(during > 1 && count() == during);
    Run::of(&mut command(super::RIGHT)).exits(0);
    assert_eq!(count(), 1);
}

#[test]
fn a_sandbox_that_cannot_start_is_our_error() {
    let scratch = with_student();
    scratch.write("bin/bwrap", "#!/bin/sh\necho 'bwrap: not permitted' >&2\nexit 1\n");
    fs::set_permissions(scratch.path("bin/bwrap"), PermissionsExt::from_mode(0o755)).unwrap();
    let mut command = scratch.command(&["run", "--dir", "student", "--", "cat"]);
    let run = Run::of(command.env("PATH", scratch.path("bin"))).exits(2);
    assert!(run.stderr.contains("the sandbox cannot start") && run.stdout.is_empty(), "{run:?}");
}

#[test]
#[ignore = "needs bubblewrap"]
fn the_sandbox_changes_no_outcome() {
    super::assert_endings_are_told_apart(&[]);
    super::assert_each_case_starts_afresh(&[]);
}

#[test]
#[ignore = "needs bubblewrap and Python"]
fn greed_is_stopped() {
    let scratch = with_student();
    let python = |code: &str| format!("python3 -c '{code}'; sleep 60");
    let eat = python("import time; kept = b\"x\" * (300 << 20); time.sleep(60)");
    let hoard = python(
        "import tempfile, time\nkept = [tempfile.TemporaryFile() for _ in range(3)]\n\
         for file in kept: file.write(bytes(90 << 20))\ntime.sleep(60)",
    );
    for (script, reason) in [
        (eat.as_str(), "memory-limit"),
        (hoard.as_str(), "disk-limit"),
        ("head -c 300M /dev/zero > /tmp/large", "disk-limit"),
        ("for n in $(seq 600); do sleep 60 & done; wait", "process-limit"),
    ] {
        let json = one_case(&scratch, &["--memory", "200", "--timeout", "50"], script);
        assert_outcome(&json, "crash", Some(reason));
    }
    // Node, Java and Go reserve memory in this way.
    let reserve = format!("python3 -c 'import mmap; mmap.mmap(-1, 1 << 30)' && {RIGHT}");
    assert_outcome(&one_case(&scratch, &["--memory", "200"], &reserve), "pass", None);
}

#[test]
#[ignore = "needs bubblewrap and Python"]
fn there_is_no_network() {
    let scratch = with_student();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let port = listener.local_addr().unwrap().port();
    let call =
        format!("python3 -c 'import socket; socket.socket().connect((\"127.0.0.1\", {port}))'");
    let build = format!("! {call}");
    let json = one_case(&scratch, &["--build", &build], &format!("{build} && {RIGHT}"));
    assert_outcome(&json, "pass", None);
    assert!(listener.accept().is_err());
    one_case(&scratch, TRUSTED, &call);
    assert!(listener.accept().is_ok(), "the probe itself works");
}

/// A toolchain folder that also holds everything that must stay private.
fn course() -> Scratch {
    let scratch = Scratch::new();
    let variant = "format = 1\nid = '1'\n[grammar]\nstart = 'S'\nrules = ['S -> a']\n";
    for file in ["work/class/student-01/own", "work/class/student-02/secret", "home/secret"] {
        scratch.write(&format!("opt/{file}"), "text");
    }
    for file in ["exam/secret", "extra/secret", "home/tools/tool", "tool", "bin/cnfgrade"] {
        scratch.write(&format!("opt/{file}"), "text");
    }
    scratch.write("opt/exam/variants/1.toml", variant).write("secret", "text");
    let link = scratch.path("opt/work/class/student-01/link");
    symlink(scratch.path("opt/work/class/student-02/secret"), link).unwrap();
    scratch
}

#[test]
#[ignore = "needs bubblewrap"]
fn private_files_are_out_of_sight_even_inside_a_toolchain() {
    let scratch = course();
    let root = scratch.path("");
    let root = root.to_str().unwrap().trim_end_matches('/');
    let probe = format!(
        r#"set -e
        cat own {root}/opt/tool {root}/opt/home/tools/tool > /dev/null
        test -z "$TOKEN" && test "$GIVEN" = 1
        for file in link {root}/secret {root}/opt/work/class/student-02/secret {root}/opt/home/secret \
            {root}/opt/exam/secret {root}/opt/extra/secret {root}/opt/bin/cnfgrade {BINARY}
        do if test -n "$(head -c 1 "$file")"; then echo "read $file" >&2; exit 1; fi; done
        for folder in {root}/opt {root}/opt/home {root}/opt/home/tools
        do if touch "$folder/new"; then exit 2; fi; done
        touch new {root}/new
        {RIGHT}"#
    );
    scratch.write(
        "commands.toml",
        format!("format = 1\n[students.student-01]\nbuild = '''{probe} '''\nrun = '''{probe} '''"),
    );
    let options = "run --variants opt/exam/variants --variant 1 --toolchain opt \
        --toolchain opt/home/tools --hide opt/extra --env GIVEN=1";
    let alone = ["--dir", "opt/work/class/student-01", "--build", &probe, "--", "sh", "-c", &probe];
    let in_class =
        ["--class", "opt/work/class", "--commands", "commands.toml", "--student", "student-01"];
    for target in [&alone[..], &in_class] {
        let mut command = scratch.command(&Vec::from_iter(options.split_whitespace()));
        command.args(target).env("HOME", scratch.path("opt/home"));
        Run::of(command.env("TOKEN", "text")).exits(0);
    }
    for file in ["new", "opt/new", "opt/work/class/student-01/new"] {
        assert!(!scratch.path(file).exists(), "{file}");
    }
}

#[test]
fn a_file_that_our_parent_left_open_is_not_passed_on() {
    let scratch = with_student();
    scratch.write("key", "S -> a\n");
    let script = r#"exec 7< key
        "$0" run --dir student --rule 'S -> a' --no-sandbox --format json -- sh -c 'cat <&7'"#;
    let mut shell = Command::new("sh");
    shell.args(["-c", script, BINARY]).current_dir(scratch.path(""));
    assert_outcome(&Run::of(&mut shell).json(), "crash", Some("exit-code"));
}

#[test]
fn a_toolchain_may_not_be_the_class() {
    let student = "opt/work/class/student-01";
    let args = ["run", "--dir", student, "--toolchain", "opt/work/class", "--", "cat"];
    let error = course().run(&args).exits(2).stderr;
    assert!(error.contains("holds only the toolchain"), "{error}");
}
