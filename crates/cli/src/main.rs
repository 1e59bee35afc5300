//! The `cnfgrade` command: arguments, progress and exit codes.

mod allocator;
mod assignment;
mod class;
mod commands;
mod course;
mod exit;
mod input;
mod invocation;
mod output;
mod pdf;
mod programs;
mod quote;

use std::process::ExitCode;

use clap::Parser;

use crate::exit::Exit;

#[global_allocator]
static ALLOCATOR: allocator::Allocator = allocator::Allocator;

/// Grades conversions of context-free grammars to Chomsky normal form.
#[derive(Parser)]
#[command(name = "cnfgrade", version, after_help = exit::HELP)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    let outcome = Cli::parse().command.run();
    pdf::dismiss_readers();
    match outcome {
        Ok(exit) => exit.into(),
        // The reader of our output, such as `head`, has all that it wants.
        Err(error) if output::is_broken_pipe(&error) => Exit::Success.into(),
        Err(error) => {
            output::tell(&format!("error: {error:#}"));
            Exit::Trouble.into()
        }
    }
}
