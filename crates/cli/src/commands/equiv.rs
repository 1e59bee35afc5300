//! `cnfgrade equiv`.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use cnfgrade_equiv::{
    Budget, Comparison, Derivation, DifferenceKind, EmptyWord, Language, Limit, LongWords, Options,
    Pairing, Reference, compare, derive,
};
use cnfgrade_grammar::{Grammar, Rule};
use cnfgrade_report::language::{describe, difference_text, long_words_text, pairings_text};
use cnfgrade_variant::VariantId;
use serde::Serialize;

use crate::exit::Exit;
use crate::input::{VariantsArg, read_grammar_file};
use crate::output::{Format, print_json, print_text};

#[derive(clap::Args)]
#[command(override_usage = "cnfgrade equiv [OPTIONS] <EXPECTED> <ACTUAL>\n       \
    cnfgrade equiv [OPTIONS] --variant <ID> <ACTUAL>")]
pub(crate) struct Args {
    /// The expected grammar's file and then the actual one's; - is standard input
    #[arg(value_name = "GRAMMAR", required = true)]
    files: Vec<PathBuf>,
    /// Expect this variant's language
    #[arg(long, value_name = "ID")]
    variant: Option<VariantId>,
    #[command(flatten)]
    variants: VariantsArg,
    /// Compare words up to this length, where there is no proof [default: as far as is quick]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// Only compare words; try no proof
    #[arg(long)]
    no_proof: bool,
    /// Look harder, as for grammars that were written apart: also sample long words
    #[arg(long, conflicts_with_all = ["max_length", "no_proof"])]
    deep: bool,
    /// Leave ε out of both languages
    #[arg(long)]
    ignore_empty_word: bool,
    /// Show the non-terminals that a proof pairs, or how the differing word is derived
    #[arg(long)]
    explain: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    language: &'a Language,
    #[serde(skip_serializing_if = "Option::is_none")]
    long_words: Option<LongWords>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pairings: Option<Vec<Pairing>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rules: Option<&'a [Rule]>,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let (expected, actual) = load(args)?;
    let options = Options {
        max_length: args.max_length,
        proof: !args.no_proof,
        budget: Budget::Large,
        empty_word: match args.ignore_empty_word {
            true => EmptyWord::Ignored,
            false => EmptyWord::Exact,
        },
    };
    let comparison = match args.deep {
        true => Reference::new(&expected).compare_deeply(&actual, options.empty_word),
        false => compare(&expected, &actual, &options),
    };
    let derived = match comparison.language {
        Language::Differs { ref word, kind } if args.explain => {
            let is_missing = kind == DifferenceKind::Missing;
            let derivation = derive(if is_missing { &expected } else { &actual }, word);
            // The outcome stands without a derivation that is too long to show.
            derivation.ok().flatten().map(|found| (kind, found))
        }
        _ => None,
    };
    print(args, &comparison, derived.as_ref())?;
    match comparison.language {
        Language::SameUpTo { bound } if comparison.cut_short && args.max_length.is_some() => {
            bail!(Limit::Length { reached: bound })
        }
        language => Ok(Exit::success_if(!language.differs())),
    }
}

fn load(args: &Args) -> Result<(Grammar, Grammar)> {
    let is_input = |path: &PathBuf| path == Path::new("-");
    match (&args.variant, args.files.as_slice()) {
        (None, [expected, actual]) if is_input(expected) && is_input(actual) => {
            bail!("only one grammar can come from standard input; put the other in a file")
        }
        (None, [expected, actual]) => {
            Ok((read_grammar_file(expected)?, read_grammar_file(actual)?))
        }
        (Some(id), [actual]) => {
            let expected = args.variants.find(id)?.grammar;
            Ok((expected, read_grammar_file(actual)?))
        }
        _ => bail!("name two grammars: EXPECTED ACTUAL, or --variant ID ACTUAL"),
    }
}

fn print(
    args: &Args,
    comparison: &Comparison,
    derived: Option<&(DifferenceKind, Derivation)>,
) -> Result<()> {
    let certificate = comparison.certificate.as_ref().filter(|_| args.explain);
    if args.format == Format::Json {
        return print_json(&Json {
            language: &comparison.language,
            long_words: comparison.long_words,
            pairings: certificate.map(|certificate| certificate.pairings()),
            rules: derived.map(|(_, derivation)| derivation.rules()),
        });
    }
    let mut parts = vec![describe(&comparison.language) + "\n"];
    parts.extend(long_words_text(comparison));
    parts.extend(certificate.map(pairings_text));
    parts.extend(derived.map(|(kind, derivation)| difference_text(*kind, derivation)));
    print_text(&parts.join("\n"))
}
