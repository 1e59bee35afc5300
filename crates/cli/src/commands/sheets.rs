//! `cnfgrade sheets`.

use std::path::PathBuf;

use anyhow::Result;
use cnfgrade_exam::write_sheets;
use cnfgrade_report::printable;

use crate::assignment::load_assignment;
use crate::exit::Exit;
use crate::output::{Format, print_json, print_text, warn};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// An assignment file, or a plain grammar
    assignment: PathBuf,
    /// The folder to write sheets/ and keys/ into
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let written = write_sheets(&load_assignment(&args.assignment)?, &args.assignment, &args.out)?;
    written.warnings.iter().for_each(warn);
    match args.format {
        Format::Text => print_text(&summary(args, written.count))?,
        Format::Json => {
            print_json(&Vec::from_iter(written.files.iter().map(|it| it.display().to_string())))?;
        }
    }
    Ok(Exit::Success)
}

fn summary(args: &Args, count: usize) -> String {
    let (what, pages) = match count {
        1 => ("the sheet and its key".into(), " and all.tex"),
        _ => (format!("sheets and keys for {count} variants"), ", all.tex, and a page for each"),
    };
    let path = |name| printable(&args.out.join(name).to_string_lossy()).into_owned();
    format!(
        "Wrote {what}.\n\n  {}  to hand out: all.html{pages}\n  \
         {}    worked solutions, in the same forms and as plain text\n",
        path("sheets"),
        path("keys")
    )
}
