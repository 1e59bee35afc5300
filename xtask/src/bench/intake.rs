//! The `intake` suite.

use std::path::Path;

use anyhow::{Result, bail};

pub(super) fn run(_binary: &Path, _scratch: &Path) -> Result<()> {
    bail!("not available yet")
}
