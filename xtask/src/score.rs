//! Grades labelled answers with the binary, and compares each result with its label.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::project::{self, Profile};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder that has answers/, answers.csv and answers.jsonl
    #[arg(default_value = "../shared")]
    folder: PathBuf,
    /// Use this cnfgrade, and build none
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
}

#[derive(Deserialize)]
struct Label {
    id: String,
    verdict: String,
    grammar: Rules,
    difference: Option<Difference>,
    /// Why `needs-review` is right too.
    ambiguous: Option<String>,
}

#[derive(Deserialize, PartialEq)]
struct Rules {
    start: String,
    rules: BTreeSet<(String, Vec<String>)>,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Difference {
    word: Vec<String>,
    kind: String,
}

#[derive(Deserialize)]
struct Results {
    students: Vec<Graded>,
}

#[derive(Deserialize)]
struct Graded {
    student: String,
    verdict: String,
    grammar: Option<Rules>,
    language: Option<Language>,
}

#[derive(Deserialize)]
struct Language {
    result: String,
    #[serde(flatten)]
    difference: Option<Difference>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    AsLabelled,
    /// `needs-review` where the label allows it.
    FairReview,
    Undecided,
    /// The right verdict from other rules or another word.
    Misread,
    WrongVerdict,
}

fn outcome(label: &Label, graded: &Graded) -> Outcome {
    let difference = graded.language.as_ref().and_then(|language| language.difference.as_ref());
    let is_exact =
        graded.grammar.as_ref() == Some(&label.grammar) && difference == label.difference.as_ref();
    match graded.verdict.as_str() {
        "needs-review" if label.ambiguous.is_some() => Outcome::FairReview,
        "needs-review" => Outcome::Undecided,
        verdict if verdict != label.verdict => Outcome::WrongVerdict,
        _ if is_exact || label.ambiguous.is_some() => Outcome::AsLabelled,
        _ => Outcome::Misread,
    }
}

fn grade(args: &Args) -> Result<Vec<Graded>> {
    let binary = match &args.binary {
        Some(path) => std::path::absolute(path)?,
        None => project::binary(Profile::Debug)?,
    };
    let mut command = Command::new(binary);
    command.args(["grade", "answers", "--roster", "answers.csv", "--format", "json"]);
    let output = command.current_dir(&args.folder).output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(serde_json::from_slice::<Results>(&output.stdout)?.students)
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let path = args.folder.join("answers.jsonl");
    let labels =
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    let results = grade(args)?;
    let mut outcomes = Vec::new();
    let (mut right_language, mut proved) = (0, 0);
    for line in labels.lines() {
        let label: Label = serde_json::from_str(line)?;
        let graded = results.iter().find(|graded| graded.student == label.id);
        let graded = graded.with_context(|| format!("{} has no result", label.id))?;
        let outcome = outcome(&label, graded);
        if outcome != Outcome::AsLabelled {
            println!("{}: {outcome:?} ({}, labelled {})", label.id, graded.verdict, label.verdict);
        }
        outcomes.push(outcome);
        if label.difference.is_none() {
            right_language += 1;
            proved += usize::from(
                graded.language.as_ref().is_some_and(|language| language.result == "proved"),
            );
        }
    }
    let count = |outcome| outcomes.iter().filter(|&&other| other == outcome).count();
    println!(
        "{} answers: {} as labelled, {} fairly sent to review, {} undecided, {} misread, {} wrong verdicts",
        outcomes.len(),
        count(Outcome::AsLabelled),
        count(Outcome::FairReview),
        count(Outcome::Undecided),
        count(Outcome::Misread),
        count(Outcome::WrongVerdict),
    );
    println!("{proved} of the {right_language} that have the right language are proved");
    let passed = count(Outcome::AsLabelled) + count(Outcome::FairReview);
    ensure!(passed > 0 && passed == outcomes.len(), "some results differ from their labels");
    ensure!(proved * 100 >= right_language * 92, "fewer than 92% are proved");
    Ok(())
}
