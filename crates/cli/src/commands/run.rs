//! `cnfgrade run`.

use anyhow::{Result, bail};

use crate::exit::Exit;

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args) -> Result<Exit> {
    bail!("`run` is not available yet")
}
