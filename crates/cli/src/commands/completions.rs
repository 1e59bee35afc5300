//! `cnfgrade completions`.

use anyhow::Result;
use clap::CommandFactory;

use crate::exit::Exit;
use crate::output::{Format, print_json, print_text};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The shell to complete for
    shell: clap_complete::Shell,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut crate::Cli::command(), "cnfgrade", &mut script);
    let script = String::from_utf8(script)?;
    match args.format {
        Format::Text => print_text(&script)?,
        Format::Json => print_json(&serde_json::json!({ "script": script }))?,
    }
    Ok(Exit::Success)
}
