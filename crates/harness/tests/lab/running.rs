//! What programs print, and why they fail.

use std::path::Path;
use std::time::Duration;

use cnfgrade_grade::result::ProgramRun;
use cnfgrade_harness::lab::{Instructions, Runner, RunnerOptions};
use serde::Deserialize;

use crate::{Tree, cases, entries, files};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    /// How the output ends.
    prints: String,
    /// The `cause` of its failure.
    fails: Option<String>,
    #[serde(default)]
    typed: String,
    #[serde(default)]
    stand_ins: Vec<String>,
    seconds: Option<u64>,
    files: Tree,
}

pub(crate) fn runner(cache: &Path, seconds: u64) -> Runner {
    let mut options = RunnerOptions::default();
    options.cache = Some(cache.to_owned());
    options.time = Some(Duration::from_secs(seconds));
    Runner::new(options).unwrap()
}

pub(crate) fn run(runner: &Runner, tree: &Tree) -> ProgramRun {
    let runs = runner.run(&files(tree), &entries(tree), Instructions::default()).unwrap();
    runs.into_iter().next().unwrap_or_default()
}

fn check(corpus: &str) {
    let cache = tempfile::tempdir().unwrap();
    let usual = runner(cache.path(), 60);
    let mut failures = Vec::new();
    for (name, case) in cases::<Case>(corpus) {
        let hurried = case.seconds.map(|seconds| runner(cache.path(), seconds));
        let run = run(hurried.as_ref().unwrap_or(&usual), &case.files);
        let failure = serde_json::to_value(&run.failure).unwrap();
        let is_printed = match case.prints.as_str() {
            "" => run.output.is_empty(),
            end => run.output.trim_end().ends_with(end),
        };
        let facts = (failure["cause"].as_str(), &run.typed, &run.stand_ins);
        if !is_printed || facts != (case.fails.as_deref(), &case.typed, &case.stand_ins) {
            failures.push(format!("{name}: {run:#?}").chars().take(3000).collect::<String>());
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

macro_rules! languages {
    ($($name:ident)*) => {$(
        #[test]
        #[ignore = "needs bubblewrap and the toolchains"]
        fn $name() {
            check(include_str!(concat!("running/", stringify!($name), ".toml")));
        }
    )*};
}

languages!(python java csharp javascript go cpp);
