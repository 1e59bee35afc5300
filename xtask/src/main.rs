//! Development tasks: `cargo xtask --help`.

mod bench;
mod bundle;
mod fuzz;
mod project;
mod score;
mod train;

use anyhow::Result;
use clap::Parser;

/// Development tasks.
#[derive(Parser)]
enum Task {
    /// Measure speed and memory on a release build
    Bench(bench::Args),
    /// Copy variants/ into the crate that builds them in
    Bundle(bundle::Args),
    /// Fuzz the parsers for a bounded time
    Fuzz(fuzz::Args),
    /// Grade labelled answers and compare with their labels
    Score(score::Args),
    /// Train the weights of the picture reader on open fonts
    Train(train::Args),
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Bench(args) => bench::run(&args),
        Task::Bundle(args) => bundle::run(&args),
        Task::Fuzz(args) => fuzz::run(&args),
        Task::Score(args) => score::run(&args),
        Task::Train(args) => train::run(&args),
    }
}
