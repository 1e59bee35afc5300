//! The workspace's folder and its binary.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

pub(crate) fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

#[derive(Clone, Copy)]
pub(crate) enum Profile {
    Debug,
    Release,
}

/// Builds `cnfgrade` and gives its path.
pub(crate) fn binary(profile: Profile) -> Result<PathBuf> {
    let (name, folder) = match profile {
        Profile::Debug => ("dev", "debug"),
        Profile::Release => ("release", "release"),
    };
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args(["build", "--quiet", "--bin", "cnfgrade", "--profile", name]);
    let status = cargo.current_dir(root()).status()?;
    ensure!(status.success(), "cnfgrade does not build");
    let target = root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()));
    let file = format!("cnfgrade{}", env::consts::EXE_SUFFIX);
    Ok(target.join(folder).join(file))
}
