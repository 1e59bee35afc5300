//! `cnfgrade review`, through its server and its files.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod chromium;
mod marks;
mod problems;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::support::Scratch;

/// A right answer to variant 5.
const RIGHT: &str = "S -> QB | d | QS | UV\nA -> d | QS | UV\nB -> a | PS | AC | d | QS | UV\n\
                     C -> RC | b\nP -> a\nQ -> d\nR -> b\nU -> PB\nV -> QB\n";
/// Right for variant 21 only.
const DOUBTFUL: &str = include_str!("../../../../fixtures/class/student-01.txt");
const GRADE: [&str; 6] = ["grade", "class", "--variant", "5", "--out", "marks"];

/// `a` is right, `b` and `c` leave a terminal in a pair, and `d` needs review.
fn class() -> Scratch {
    let (scratch, wrong) = (Scratch::new(), RIGHT.replacen("QB", "dB", 1));
    scratch.write("class/a.txt", RIGHT).write("class/d.txt", DOUBTFUL);
    scratch.write("class/b.txt", &wrong).write("class/c.txt", &wrong);
    scratch
}

/// A running desk, which is killed when this is dropped.
struct Desk {
    process: Child,
    host: String,
    key: String,
}

impl Desk {
    fn open(scratch: &Scratch) -> Self {
        // It needs no other argument, wherever it is started.
        let mut command = scratch.command(&["review", ".", "--no-open", "--format", "json"]);
        let command = command.current_dir(scratch.path("marks")).stdout(Stdio::piped());
        let process = command.spawn().unwrap();
        let mut desk = Self { process, host: String::new(), key: String::new() };
        let mut line = String::new();
        BufReader::new(desk.process.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let printed: Value = serde_json::from_str(&line).unwrap();
        let parts: Vec<_> = printed["url"].as_str().unwrap().split('/').collect();
        (desk.host, desk.key) = (parts[2].into(), parts[3].into());
        desk
    }

    fn send(&self, request: &str) -> (u16, String) {
        let (mut stream, mut response) = (TcpStream::connect(&self.host).unwrap(), String::new());
        stream.write_all(request.as_bytes()).unwrap();
        stream.read_to_string(&mut response).unwrap();
        (response[9..12].parse().unwrap(), response.split_once("\r\n\r\n").unwrap().1.into())
    }

    fn ask(&self, question: &Value) -> (u16, String) {
        let (Self { host, key, .. }, body) = (self, question.to_string());
        let head = format!("POST /{key}/api HTTP/1.1\r\nHost: {host}\r\nOrigin: http://{host}");
        self.send(&format!("{head}\r\nContent-Length: {}\r\n\r\n{body}", body.len()))
    }

    fn save(&self, changes: &Value) -> u16 {
        self.ask(&json!({"ask": "save", "since": 0, "changes": changes})).0
    }

    fn news(&self) -> Value {
        serde_json::from_str(&self.ask(&json!({"ask": "news", "since": 0})).1).unwrap()
    }

    fn await_marks(&self) {
        let is_written = |news: Value| news["marks"]["revision"] == news["revision"];
        wait_until("the marks are written", || is_written(self.news()));
    }
}

impl Drop for Desk {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

#[track_caller]
fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < Duration::from_secs(90), "never true: {what}");
        std::thread::sleep(Duration::from_millis(50));
    }
}

fn results(scratch: &Scratch) -> Value {
    serde_json::from_str::<Value>(&scratch.read("marks/results.json")).unwrap()["students"].take()
}

#[test]
fn only_the_desks_own_page_with_the_key_is_served() {
    let scratch = class();
    assert!(scratch.run(&["review", "class"]).exits(2).stderr.contains("--out class"));
    assert!(scratch.run(&GRADE).exits(0).stderr.ends_with("cnfgrade review marks\n"));
    let desk = Desk::open(&scratch);
    let Desk { host, key, .. } = &desk;
    assert!(host.starts_with("127.0.0.1:"));
    let cases = [
        (format!("/{key}/"), format!("Host: {host}"), 200),
        ("/".into(), format!("Host: {host}"), 403),
        (format!("/{}/", &key[..31]), format!("Host: {host}"), 403),
        (format!("/{key}/"), "Host: example.org".into(), 403),
        (format!("/{key}/"), format!("Host: {host}\r\nOrigin: http://example.org"), 403),
        (format!("/{key}/../class/a.txt"), format!("Host: {host}"), 404),
    ];
    for (path, headers, status) in cases {
        let request = format!("GET {path} HTTP/1.1\r\n{headers}\r\n\r\n");
        assert_eq!(desk.send(&request).0, status, "{request}");
    }
    let file = |path| desk.ask(&json!({"ask": "file", "student": 0, "path": path})).1;
    assert!(file("a.txt").contains("QB") && !file("../class/b.txt").contains("QB"));
    assert_eq!(desk.ask(&json!({"ask": "open", "student": 4})).0, 400);
}

#[test]
fn the_marks_follow_a_decision_and_a_killed_desk_loses_none() {
    let scratch = class();
    scratch.run(&GRADE).exits(0);
    let desk = Desk::open(&scratch);
    assert_eq!(desk.save(&json!([{"student": 3, "after": {"variant": "21"}}])), 200);
    desk.await_marks();
    assert_eq!(results(&scratch)[3]["verdict"], "correct");
    assert_eq!(desk.save(&json!([{"student": 0, "after": {"adjust": -1.5}}])), 200);
    drop(desk);
    assert!(scratch.run(&GRADE).exits(0).stderr.contains("Applying your decisions in"));
    let results = results(&scratch);
    assert_eq!([&results[0]["score"], &results[3]["score"]], [8.5, 10.0]);
}

#[test]
fn no_decision_replaces_one_that_it_has_not_seen() {
    let scratch = class();
    scratch.write("mine.toml", "format = 1\n");
    scratch.run(&[&GRADE[..], &["--overrides", "mine.toml"]].concat()).exits(0);
    let desk = Desk::open(&scratch);
    desk.await_marks();
    let typed = "format = 1\n\n# After the appeal.\n[students.b]\nscore = 9  # agreed\n";
    scratch.write("mine.toml", typed);
    assert_eq!(desk.news()["students"][1][1]["score"], 9.0);

    let unseen =
        json!([{"student": 0, "after": {"score": 1}}, {"student": 1, "after": {"score": 2}}]);
    assert_eq!(desk.save(&unseen), 409);
    assert_eq!(desk.save(&json!([{"student": 0, "after": {"score": 99}}])), 400);
    assert!(!scratch.read("mine.toml").contains("students.a"));
    assert_eq!(
        desk.save(&json!([{"student": 1, "before": {"score": 9}, "after": {"score": 8}}])),
        200
    );
    assert!(scratch.read("mine.toml").starts_with(&typed.replace('9', "8")));

    desk.await_marks();
    scratch.write("mine.toml", "format = 1\n[students.b\n");
    assert_eq!(desk.save(&json!([{"student": 0, "after": {"score": 1}}])), 400);
    assert!(desk.news()["trouble"].as_str().unwrap().contains("mine.toml"));
    assert_eq!(scratch.read("mine.toml"), "format = 1\n[students.b\n");
}
