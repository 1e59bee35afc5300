//! Trains the weights that the picture reader builds in.

use anyhow::Result;

use crate::project;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The seed of the pictures and of the first weights
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many rounds of 65,536 cells to learn from
    #[arg(long, default_value_t = 250)]
    rounds: usize,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let report = |round, loss| eprintln!("round {round} of {}: loss {loss:.4}", args.rounds);
    let weights = screenshots::train(args.seed, args.rounds, report)?;
    Ok(std::fs::write(project::root().join("crates/picture/src/weights.bin"), weights)?)
}
