//! `cnfgrade convert`.

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use cnfgrade_convert::{EmptyWord, Method, WorkedStep, Working, convert, work};
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::{write_jff, write_text, write_toml};
use cnfgrade_report::worked;
use serde::Serialize;

use crate::exit::Exit;
use crate::input::{GrammarArg, load_method};
use crate::output::{print_json, print_text};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    /// lab, sipser, lecture, lesson, compact, or a method file [default: the variant's, or lab]
    #[arg(long, value_name = "M")]
    method: Option<PathBuf>,
    /// Show each step: its sets, each change with its reason, and the grammar after it
    #[arg(long)]
    steps: bool,
    /// What becomes of ε, where the language has it
    #[arg(long, value_enum, default_value_t)]
    empty_word: EmptyWordArg,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum EmptyWordArg {
    /// The start gets an ε rule
    #[default]
    Keep,
    /// The result has no ε rule
    Drop,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// For people
    #[default]
    Text,
    /// One JSON value and nothing else
    Json,
    /// The `[grammar]` table of a variant file; steps follow as comments
    Toml,
    /// A page to publish
    Markdown,
    /// A document for pdflatex
    Latex,
    /// A JFLAP file, which cannot hold steps
    Jff,
}

#[derive(Serialize)]
struct Json<'a> {
    grammar: &'a Grammar,
    steps: &'a [WorkedStep],
}

const JFF_HAS_NO_STEPS: &str =
    "a JFLAP file holds one grammar and no working; leave out --steps, or choose another --format";

pub(crate) fn run(args: &Args) -> Result<Exit> {
    ensure!(!args.steps || args.format != Format::Jff, JFF_HAS_NO_STEPS);
    let chosen = args.method.as_ref().map(load_method).transpose()?;
    let (grammar, recorded) = args.grammar.load_with_method()?;
    let method = chosen.or(recorded).unwrap_or_default();
    let empty_word = match args.empty_word {
        EmptyWordArg::Keep => EmptyWord::Keep,
        EmptyWordArg::Drop => EmptyWord::Drop,
    };
    if args.steps {
        let method = method.limited_by_default_to(Method::MAX_SHOWN_RULES);
        print_working(&work(&grammar, &method, empty_word)?, args.format)?;
    } else {
        print_grammar(&convert(&grammar, &method, empty_word)?, args.format)?;
    }
    Ok(Exit::Success)
}

fn print_grammar(grammar: &Grammar, format: Format) -> Result<()> {
    print_text(&match format {
        Format::Json => {
            return print_json(&Json { grammar, steps: &[] });
        }
        Format::Text => write_text(grammar),
        Format::Toml => write_toml(grammar),
        Format::Markdown => worked::grammar_markdown(grammar),
        Format::Latex => worked::latex_document(&worked::grammar_latex(grammar)),
        Format::Jff => write_jff(grammar)?,
    })
}

fn print_working(working: &Working, format: Format) -> Result<()> {
    let (grammar, steps) = (working.result(), working.steps.as_slice());
    print_text(&match format {
        Format::Json => return print_json(&Json { grammar, steps }),
        Format::Text => worked::working_text(working),
        Format::Toml => worked::working_toml(working),
        Format::Markdown => worked::working_markdown(working),
        Format::Latex => worked::working_latex_document(working),
        Format::Jff => bail!(JFF_HAS_NO_STEPS),
    })
}
