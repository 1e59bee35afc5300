//! The workspace's folder and its binary.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

pub(crate) fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

/// Where cargo builds.
pub(crate) fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

pub(crate) fn cargo() -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(root());
    cargo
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
    let mut cargo = cargo();
    cargo.args(["build", "--quiet", "--bin", "cnfgrade", "--profile", name]);
    let status = cargo.status()?;
    ensure!(status.success(), "cnfgrade does not build");
    let file = format!("cnfgrade{}", env::consts::EXE_SUFFIX);
    Ok(target().join(folder).join(file))
}
