//! `cnfgrade grade`.

use std::path::PathBuf;

use anyhow::Result;
use cnfgrade_grade::{Grader, Policy, Verdict};
use cnfgrade_report::marks::{self, Row};

use crate::class::{ClassArgs, grade_class};
use crate::exit::Exit;
use crate::input::{VariantsArg, error_at, read_text_file};
use crate::output::{Format, print_text, write_whole};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    class: ClassArgs,
    #[command(flatten)]
    variants: VariantsArg,
    /// A TOML file that sets the points and the strictness
    #[arg(long, value_name = "FILE")]
    policy: Option<PathBuf>,
    /// Write the marks into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Exit with 1 unless every answer is correct
    #[arg(long)]
    check: bool,
    /// What to print
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let variants = args.variants.load()?;
    let policy = match &args.policy {
        Some(path) => {
            Policy::from_toml(&read_text_file(path)?).map_err(|it| error_at(path, None, it))?
        }
        None => Policy::default(),
    };
    let grader = Grader::new(&variants, policy);
    let own = [&args.out, &args.policy, &args.variants.variants];
    let own: Vec<_> = own.into_iter().flatten().cloned().collect();
    let kept = grade_class(&args.class, &grader, &own, |entry| {
        let is_correct = entry.result.verdict == Verdict::Correct;
        let json = marks::result_json(&entry, None).map_err(Into::into);
        (Row::new(&entry), (json, is_correct))
    })?;
    let (rows, (results, correct)): (Vec<_>, (Vec<_>, Vec<_>)) = kept.into_iter().unzip();
    let mut json = Vec::new();
    marks::write_results(&mut json, results)?;
    if let Some(out) = &args.out {
        write_whole(&out.join("marks.csv"), marks::marks_csv(&rows))?;
        write_whole(&out.join("results.json"), &json)?;
    }
    match args.format {
        Format::Text => print_text(&marks::table(&rows))?,
        Format::Json => print_text(&String::from_utf8(json)?)?,
    }
    Ok(Exit::success_if(!args.check || !correct.contains(&false)))
}
