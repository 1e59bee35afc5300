//! `cnfgrade parse`.

mod word;

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Context, Result, bail};
use cnfgrade_equiv::{cyk, derive};
use cnfgrade_report::language::Parse;
use cnfgrade_variant::VariantId;

use crate::exit::Exit;
use crate::input::{VariantsArg, read_grammar_file};
use crate::output::{Format, print_json, print_text};

#[derive(clap::Args)]
#[command(override_usage = "cnfgrade parse [OPTIONS] <GRAMMAR> <WORD>\n       \
    cnfgrade parse [OPTIONS] --variant <ID> <WORD>")]
pub(crate) struct Args {
    /// A file with a grammar, or - for standard input; then the word: abab, "id + id" or ε
    #[arg(value_name = "GRAMMAR WORD", required = true)]
    inputs: Vec<OsString>,
    /// Use this variant's grammar
    #[arg(long, value_name = "ID")]
    variant: Option<VariantId>,
    #[command(flatten)]
    variants: VariantsArg,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let (grammar, text) = match (&args.variant, args.inputs.as_slice()) {
        (None, [path, text]) => (read_grammar_file(Path::new(path))?, text),
        (Some(id), [text]) => (args.variants.find(id)?.grammar, text),
        _ => bail!("give GRAMMAR WORD, or --variant ID WORD; put a word with spaces in quotes"),
    };
    let text = text.to_str().context("the word is not valid Unicode")?;
    let alphabet = grammar.terminals();
    let word = word::read(text, &alphabet)?;
    let parse = Parse {
        word: &word,
        unknown_letter: word.iter().find(|letter| !alphabet.contains(letter)),
        derivation: derive(&grammar, &word)?,
        cyk: cyk(&grammar, &word),
    };
    match args.format {
        Format::Text => print_text(&parse.text())?,
        Format::Json => print_json(&parse.json())?,
    }
    Ok(Exit::success_if(parse.derivation.is_some()))
}
