//! The options that one student's test and a class's share.

use std::ffi::{OsStr, OsString};
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, anyhow};
use cnfgrade_grammar::Grammar;
use cnfgrade_harness::{Case, CaseOptions, default_cases};
use cnfgrade_notation::{read_grammar, write_rule_list};
use cnfgrade_variant::VariantId;

use crate::input::VariantsArg;
use crate::programs::{SandboxArgs, seconds};
use crate::quote::command_line;

const CASES: &str = "Cases";
const CONTAINMENT: &str = "Containment";

#[derive(clap::Args)]
pub(super) struct Settings {
    /// Run this variant alone
    #[arg(long, value_name = "ID", help_heading = CASES)]
    #[arg(conflicts_with_all = ["rule", "random", "seed"])]
    variant: Option<VariantId>,
    /// Run alone the grammar with these rules, the start's first
    #[arg(long, help_heading = CASES, conflicts_with_all = ["random", "seed"])]
    rule: Vec<String>,
    /// How many random grammars [default: 40, or as many as make 100 cases]
    #[arg(long, value_name = "N", help_heading = CASES)]
    random: Option<u16>,
    /// What the random grammars are drawn from
    #[arg(long, default_value = "0", help_heading = CASES)]
    seed: u64,
    /// Also use names such as X1, Term and +
    #[arg(long, help_heading = CASES)]
    any_names: bool,
    /// How the converter gets each grammar
    #[arg(long, value_enum, default_value = "text", help_heading = CASES)]
    pub(super) stdin_format: InputFormat,
    /// A TOML file that sets the strictness
    #[arg(long, value_name = "FILE", help_heading = CASES)]
    pub(super) policy: Option<PathBuf>,
    /// The most runs spent on shrinking a failure
    #[arg(long, value_name = "N", default_value = "300", help_heading = CASES)]
    pub(super) shrink_runs: usize,

    /// The time for one case [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = CONTAINMENT)]
    pub(super) timeout: Option<Duration>,
    /// The time for a build [default: 300]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = CONTAINMENT)]
    pub(super) build_timeout: Option<Duration>,
    /// The memory for one case [default: 1024]
    #[arg(long, value_name = "MIB", help_heading = CONTAINMENT)]
    pub(super) memory: Option<NonZeroU32>,
    /// How many cases run at once [default: the number of processors]
    #[arg(long, value_name = "N", help_heading = CONTAINMENT)]
    pub(super) jobs: Option<NonZeroUsize>,
    /// Set an environment variable for programs
    #[arg(long, value_name = "NAME=VALUE", value_parser = variable, help_heading = CONTAINMENT)]
    pub(super) env: Vec<(String, String)>,

    #[command(flatten)]
    pub(super) variants: VariantsArg,
    #[command(flatten, next_help_heading = CONTAINMENT)]
    pub(super) sandbox: SandboxArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum InputFormat {
    /// One rule a line
    Text,
    /// The Grammar JSON
    Json,
}

fn variable(text: &str) -> Result<(String, String), &'static str> {
    let pair = text.split_once('=').filter(|(name, _)| !name.is_empty());
    let pair = pair.map(|(name, value)| (name.to_owned(), value.to_owned()));
    pair.ok_or("write NAME=VALUE")
}

impl Settings {
    /// The instructor's own files and folders.
    pub(super) fn files(&self) -> impl Iterator<Item = PathBuf> {
        let keys = self.variants.variants.iter().chain(&self.policy);
        keys.chain(&self.sandbox.hide).cloned()
    }

    pub(super) fn cases(&self) -> Result<Vec<Case>> {
        if let Some(first) = self.rule.first() {
            let mut text = self.rule.join("\n");
            if let Some((start, _)) = first.split_once("->") {
                text += &format!("\nStart: {start}");
            }
            let grammar = read_grammar(&text).map_err(|error| anyhow!("--rule: {error}"))?;
            return Ok(vec![Case::new("given", &grammar)]);
        }
        let variants = self.variants.load()?;
        let options = CaseOptions {
            random: self.random.map(usize::from),
            seed: self.seed,
            any_names: self.any_names,
        };
        Ok(match &self.variant {
            Some(id) => vec![Case::of_variant(variants.find(id)?)],
            None => default_cases(&variants, options),
        })
    }

    /// The command line that runs this grammar alone on the `target`, under the same conditions.
    pub(super) fn repeat(&self, grammar: &Grammar, target: &[OsString]) -> String {
        let time = |time: Option<Duration>| time.map(|it| it.as_secs_f64().to_string());
        let is_json = self.stdin_format == InputFormat::Json;
        let words = [
            vec!["cnfgrade".into(), "run".into()],
            option("--rule", write_rule_list(grammar)),
            option("--stdin-format", is_json.then_some("json")),
            option("--policy", &self.policy),
            option("--variants", &self.variants.variants),
            option("--timeout", time(self.timeout)),
            option("--build-timeout", time(self.build_timeout)),
            option("--memory", self.memory.map(|it| it.to_string())),
            option("--toolchain", &self.sandbox.toolchain),
            option("--hide", &self.sandbox.hide),
            option("--env", self.env.iter().map(|(k, v)| format!("{k}={v}"))),
            Vec::from_iter(self.sandbox.no_sandbox.then(|| "--no-sandbox".into())),
            target.to_vec(),
        ];
        command_line(&words.concat())
    }
}

/// The option once for each value.
pub(super) fn option(name: &str, values: impl IntoIterator<Item: AsRef<OsStr>>) -> Vec<OsString> {
    let words = |value: &OsStr| {
        if value.as_encoded_bytes().starts_with(b"-") {
            vec![[OsStr::new(name), value].join(OsStr::new("="))]
        } else {
            vec![name.into(), value.into()]
        }
    };
    values.into_iter().flat_map(|it| words(it.as_ref())).collect()
}
