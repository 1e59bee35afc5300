//! `cnfgrade words`.

use std::io::{self, BufWriter, Write};

use anyhow::{Result, bail};
use cnfgrade_equiv::{BigUint, Limit, Words, words};
use cnfgrade_report::language::{WordWriter, write_counts_json, write_counts_text};

use crate::exit::Exit;
use crate::input::GrammarArg;
use crate::output::{Format, tell};

/// With no length requested, the list ends before the length that would take it past this.
const MAX_UNREQUESTED_WORDS: u32 = 100_000;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    grammar: GrammarArg,
    /// The greatest length [default: as far as is quick]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// Only count the words of each length
    #[arg(long)]
    count: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let grammar = args.grammar.load()?;
    let max_length = match args.max_length {
        Some(requested) => requested,
        None => quick_length(&Words::within_budget(&grammar), args.count),
    };
    let mut words = words(&grammar, 0);
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match args.format {
        Format::Text => write_text(&mut words, max_length, args.count, &mut out)?,
        Format::Json => write_json(&mut words, max_length, args.count, &mut out)?,
    }
    out.flush()?;
    let reached = words.reached();
    if reached < max_length {
        bail!(Limit::Length { reached });
    }
    if args.max_length.is_none() && !words.ends_by(reached) {
        tell(&format!("Stopped after length {reached}; give --max-length to go further."));
    }
    Ok(Exit::Success)
}

fn quick_length(words: &Words, only_count: bool) -> usize {
    let mut total = BigUint::ZERO;
    let is_too_many = |count: BigUint| {
        total += count;
        !only_count && total > MAX_UNREQUESTED_WORDS.into()
    };
    let too_long = words.counts().into_iter().position(is_too_many);
    too_long.map_or(words.reached(), |length| length.saturating_sub(1))
}

fn write_text(
    words: &mut Words,
    max_length: usize,
    only_count: bool,
    out: &mut impl Write,
) -> io::Result<()> {
    if !only_count {
        return list(words, max_length, WordWriter::text(words.alphabet()), out);
    }
    words.extend(max_length);
    let mut counts = words.counts();
    let Some(longest) = (0..counts.len() - 1).find(|&length| words.ends_by(length)) else {
        return write_counts_text(&counts, out);
    };
    counts.truncate(longest + 1);
    write_counts_text(&counts, out)?;
    writeln!(out, "The language has no longer words.")
}

fn write_json(
    words: &mut Words,
    max_length: usize,
    only_count: bool,
    out: &mut impl Write,
) -> io::Result<()> {
    write!(out, "{{")?;
    if !only_count {
        write!(out, "\"words\":[")?;
        list(words, max_length, WordWriter::json(words.alphabet()), out)?;
        write!(out, "],")?;
    }
    words.extend(max_length);
    write!(out, "\"counts\":")?;
    write_counts_json(&words.counts(), out)?;
    writeln!(out, "}}")
}

/// Writes each length before it works out the next, so that `head` need not wait.
fn list(
    words: &mut Words,
    max_length: usize,
    mut writer: WordWriter,
    out: &mut impl Write,
) -> io::Result<()> {
    for length in 0..=max_length {
        if !words.extend(length) {
            break;
        }
        words.visit(length, |word| writer.write(word, out))?;
        out.flush()?;
        if words.ends_by(length) {
            words.extend(max_length);
            break;
        }
    }
    Ok(())
}
