//! `cargo xtask bundle`: copies `variants/` into the crate that builds them in.
//!
//! A packaged crate can include only its own files, and a Windows checkout has no symbolic links.

use std::fs;

use anyhow::{Context, Result, ensure};
use cnfgrade_variant::Variant;

use crate::project;

const BUNDLE: &str = "crates/variant/src/builtin.txt";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Write nothing, and fail if the copy is out of date
    #[arg(long)]
    check: bool,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let (path, bundle) = (project::root().join(BUNDLE), bundle()?);
    if fs::read_to_string(&path).is_ok_and(|old| old == bundle) {
        return Ok(());
    }
    ensure!(!args.check, "{BUNDLE} is out of date; run `cargo xtask bundle`");
    Ok(fs::write(path, bundle)?)
}

fn bundle() -> Result<String> {
    let mut files = Vec::new();
    for entry in fs::read_dir(project::root().join("variants"))? {
        let path = entry?.path();
        if path.extension().is_some_and(|it| it == "toml") {
            let text = fs::read_to_string(&path)?;
            let variant = Variant::from_toml(&text).with_context(|| path.display().to_string())?;
            files.push((variant.id, text));
        }
    }
    files.sort();
    let mut bundle =
        String::from("# Written by `cargo xtask bundle` from variants/. Do not edit.\n");
    for (id, text) in files {
        bundle += &format!("\n#### {id}\n{text}");
    }
    Ok(bundle)
}
