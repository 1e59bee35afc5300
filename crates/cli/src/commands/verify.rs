//! `cnfgrade verify`.

use std::path::Path;

use anyhow::Result;
use cnfgrade_convert::{EmptyWord, Method, convert};
use cnfgrade_equiv::Options;
use cnfgrade_report::ci::{github_annotations, junit_xml};
use cnfgrade_report::verify::{Verified, verify_text};
use cnfgrade_variant::{Inspection, Variant, VariantSet};
use rayon::prelude::*;

use crate::assignment::{Placed, Set, SetArg};
use crate::exit::Exit;
use crate::input::{Filed, error_at, read_variant_files, tell_warnings};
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
    let (entries, found) = match args.set.open()? {
        Set::Variants(path) => of_variants(path, &options)?,
        Set::Assignment(placed) => of_assignment(&placed, &options),
    };
    let cases = || Vec::from_iter(entries.iter().map(Verified::case));
    match args.format {
        Format::Text => print_text(&verify_text(&entries))?,
        Format::Json => print_json(&entries)?,
        Format::Junit => print_text(&junit_xml("verify", &cases()))?,
        Format::Github => print_text(&github_annotations(&cases()))?,
    }
    Ok(if found.iter().any(|it| it.failed) {
        Exit::Negative
    } else if found.iter().any(|it| it.hit_limit) {
        Exit::Trouble
    } else {
        Exit::Success
    })
}

struct Outcome {
    failed: bool,
    hit_limit: bool,
}

type Found = (Vec<Verified>, Vec<Outcome>);

fn of_variants(path: Option<&Path>, options: &Options) -> Result<Found> {
    let verify = |variant: &Variant, place| {
        let found = variant.verify(options);
        let outcome = Outcome { failed: found.failed(), hit_limit: found.hit_limit() };
        (Verified::new(variant, &found, place), outcome)
    };
    let Some(path) = path else {
        let set = VariantSet::builtin();
        let ids = Vec::from_iter(set.ids());
        return Ok(ids.par_iter().filter_map(|id| Some(verify(set.get(id)?, None))).unzip());
    };
    let files = read_variant_files(path)?;
    tell_warnings(&files);
    let verify_file = |mut file: Filed| {
        if file.is_plain {
            let method = Method::default().limited_by_default_to(Method::MAX_SHOWN_RULES);
            let cnf = convert(&file.variant.grammar, &method, EmptyWord::Keep);
            file.variant.expected =
                Some(cnf.map_err(|it| error_at(&file.path, Some(file.line), it))?);
        }
        Ok(verify(&file.variant, Some((file.path.display().to_string(), file.line))))
    };
    let all: Vec<_> = files.into_par_iter().with_max_len(1).map(verify_file).collect();
    all.into_iter().collect()
}

fn of_assignment(placed: &Placed, options: &Options) -> Found {
    let word = |found: &Inspection| {
        let (path, line) = placed.place(found.problem, found.variant);
        let outcome = Outcome { failed: found.failed(), hit_limit: found.hit_limit() };
        (Verified::of_problem(found, (path.display().to_string(), line)), outcome)
    };
    placed.assignment.inspect(options).iter().map(word).unzip()
}
