//! `review` on a large class, asked what its page asks.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

const STUDENTS: usize = 1000;
const DECISIONS: usize = 100;

pub(super) fn run(binary: &Path, scratch: &Path) -> Result<()> {
    let (class, marks) = (scratch.join("class"), scratch.join("marks"));
    let roster = super::languages::class::write(&class, STUDENTS)?;
    let mut grade = Command::new(binary);
    grade.arg("grade").arg(&class).arg("--roster").arg(roster).arg("--out").arg(&marks);
    ensure!(grade.output()?.status.success(), "grading failed");
    let mut review = Command::new(binary);
    review.arg("review").arg(&marks).args(["--no-open", "--format", "json"]);
    let started = Instant::now();
    let mut desk = review.stdout(Stdio::piped()).spawn()?;
    let measured = measure(&mut desk, started);
    desk.kill()?;
    desk.wait()?;
    measured?;
    super::similar::run(scratch)
}

fn measure(desk: &mut Child, started: Instant) -> Result<()> {
    let mut line = String::new();
    BufReader::new(desk.stdout.take().context("no output")?).read_line(&mut line)?;
    let printed: Value = serde_json::from_str(&line)?;
    let url = printed["url"].as_str().context("no address")?;
    let mut since = ask(url, &json!({"ask": "news", "since": 0}))?.0["revision"].take();
    ask(url, &json!({"ask": "open", "student": 0}))?;
    let mut opening = [started.elapsed()];
    let [mut shown, mut regraded, mut saved] = [(); 3].map(|()| Vec::new());
    for student in 0..DECISIONS {
        let (sheet, time) = ask(url, &json!({"ask": "open", "student": student}))?;
        shown.push(time);
        let grammar = sheet["found"]["grammar"].as_str().unwrap_or_default();
        let decided = json!({"grammar": format!("{grammar}S -> a\n")});
        regraded.push(ask(url, &json!({"ask": "try", "student": student, "decided": decided}))?.1);
        let changes = [json!({"student": student, "after": decided})];
        let (mut news, time) =
            ask(url, &json!({"ask": "save", "changes": changes, "since": since}))?;
        since = news["revision"].take();
        saved.push(time);
    }
    println!("| With {STUDENTS} students | Median | Slowest |\n|---|---|---|");
    row("From the command to the first student", &mut opening);
    row("Opening a student", &mut shown);
    row("Regrading an edited grammar", &mut regraded);
    row("Saving a decision", &mut saved);
    Ok(())
}

fn row(title: &str, times: &mut [Duration]) {
    times.sort();
    println!("| {title} | {:.1?} | {:.1?} |", times[times.len() / 2], times[times.len() - 1]);
}

fn ask(url: &str, question: &Value) -> Result<(Value, Duration)> {
    let (host, key) = url.trim_start_matches("http://").split_once('/').context("no key")?;
    let (body, started) = (question.to_string(), Instant::now());
    let head = format!("POST /{key}api HTTP/1.1\r\nHost: {host}\r\nContent-Length: {}", body.len());
    let (mut stream, mut response) = (TcpStream::connect(host)?, String::new());
    stream.write_all(format!("{head}\r\n\r\n{body}").as_bytes())?;
    stream.read_to_string(&mut response)?;
    let answer = response.split_once("\r\n\r\n").context("no answer")?.1;
    Ok((serde_json::from_str(answer).with_context(|| answer.to_owned())?, started.elapsed()))
}
