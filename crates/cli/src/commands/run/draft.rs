//! `cnfgrade run --class --draft`.

use std::path::Path;

use anyhow::Result;
use cnfgrade_class::{Class, Options};
use cnfgrade_grade::{Grader, Policy};

use super::settings::{Settings, option};
use crate::exit::Exit;
use crate::output::{print_text, tell};
use crate::pdf;
use crate::quote::command_line;

pub(super) fn print(folder: &Path, settings: &Settings) -> Result<Exit> {
    let variants = settings.variants.load()?;
    let grader = Grader::new(&variants, Policy::default());
    let mut options = Options::default();
    options.other_inputs.extend(settings.files());
    options.runner.host = settings.sandbox.host()?;
    let draft = Class::open(folder, &grader, &pdf::read, &options)?.draft_commands()?;
    print_text(&draft.text)?;
    if !draft.toolchains.is_empty() {
        let options = command_line(&option("--toolchain", &draft.toolchains));
        tell(&format!("These commands need `{options}`."));
    }
    Ok(Exit::Success)
}
