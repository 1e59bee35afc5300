//! `cnfgrade verify`.

use std::path::Path;

use anyhow::Result;
use cnfgrade_equiv::Options;
use cnfgrade_notation::Line;
use cnfgrade_report::ci::{github_annotations, junit_xml};
use cnfgrade_report::verify::{Verified, verify_text};
use cnfgrade_variant::{Variant, VariantSet};
use rayon::prelude::*;

use crate::exit::Exit;
use crate::input::{SetArg, read_variant_files};
use crate::output::{print_json, print_text};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    set: SetArg,
    /// Compare words up to this length, where there is no proof [default: as far as is quick]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// Only compare words; try no proof
    #[arg(long)]
    no_proof: bool,
    /// What to print
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For people
    Text,
    /// One JSON value and nothing else
    Json,
    /// JUnit XML
    Junit,
    /// GitHub Actions annotations
    Github,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let options =
        Options { max_length: args.max_length, proof: !args.no_proof, ..Options::default() };
    let verify = |(variant, place): (Variant, _)| {
        let found = variant.verify(&options);
        (Verified::new(&variant, &found, place), found)
    };
    let variants = load(args.set.path())?.into_par_iter();
    let (entries, found): (Vec<_>, Vec<_>) = variants.map(verify).unzip();
    let cases = || Vec::from_iter(entries.iter().map(Verified::case));
    match args.format {
        Format::Text => print_text(&verify_text(&entries))?,
        Format::Json => print_json(&entries)?,
        Format::Junit => print_text(&junit_xml("verify", &cases()))?,
        Format::Github => print_text(&github_annotations(&cases()))?,
    }
    Ok(if found.iter().any(|it| it.failed()) {
        Exit::Negative
    } else if found.iter().any(|it| it.hit_limit()) {
        Exit::Trouble
    } else {
        Exit::Success
    })
}

/// A variant, and the file and line at which a failure is reported.
type Placed = (Variant, Option<(String, Line)>);

fn load(path: Option<&Path>) -> Result<Vec<Placed>> {
    let Some(path) = path else {
        let set = VariantSet::builtin();
        return Ok(set.iter().map(|it| (it.clone(), None)).collect());
    };
    let files = read_variant_files(path)?.into_iter().map(|(path, file)| {
        let line = file.expected_line.unwrap_or(file.grammar_line);
        (file.variant, Some((path.display().to_string(), line)))
    });
    Ok(files.collect())
}
