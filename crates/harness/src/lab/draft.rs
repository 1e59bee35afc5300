//! Drafts the commands file of a class's run.

use std::fmt::Write;

use super::entry::Entry;
use super::path::{self, quoted};
use super::runner::Runner;
use crate::HarnessError;

const HEADER: &str = "# Drafted from the students' files. Change what you like.\nformat = 1\n";

/// A commands file, given each student's name and entries.
pub fn draft_commands<'a>(
    runner: &Runner,
    students: impl IntoIterator<Item = (&'a str, &'a [Entry])>,
) -> Result<String, HarnessError> {
    let mut text = HEADER.to_owned();
    let string = |text: &str| toml::Value::from(text).to_string();
    for (name, entries) in students {
        write!(text, "\n[students.{}]\n", string(&name.replace('\n', "\u{fffd}"))).ok();
        // The protocol sends each grammar to standard input.
        let entry = entries.iter().find(|entry| entry.reads_input).or(entries.first());
        let Some((entry, recipe)) = entry.and_then(|it| Some((it, it.recipes.first()?))) else {
            text += "# No program for this lab was found.\nskip = true\n";
            continue;
        };
        if !entry.reads_input {
            text += "# It does not seem to read standard input.\n";
        }
        let equipped = runner.equip(Some(entry), recipe.clone())?;
        let mut steps = unpacking(entry.path());
        let folders = recipe.support.iter().map(|(file, _)| path::folder(file));
        let mut folders: Vec<_> =
            folders.chain([entry.inputs.folder.as_str(), super::language::BUILD]).collect();
        folders.retain(|folder| !path::is_inside(entry.path(), folder));
        folders.dedup();
        if recipe.build.is_some() || folders.len() > 1 || !recipe.support.is_empty() {
            let folders = folders.iter().map(|it| quoted(&path::relative("", it)));
            steps.push(format!("mkdir -p {}", folders.collect::<Vec<_>>().join(" ")));
        }
        let support = recipe.support.iter();
        steps.extend(
            support.map(|(file, text)| format!("printf %s {} >{}", quoted(text), quoted(file))),
        );
        steps.extend(recipe.build.as_ref().map(|line| equipped.line(line)));
        if !steps.is_empty() {
            writeln!(text, "build = {}", string(&format!("set -e\n{}", steps.join("\n")))).ok();
        }
        writeln!(text, "run = {}", string(&equipped.line(&recipe.run))).ok();
    }
    Ok(text)
}

/// The steps that turn each zip on the way to the entry into a folder of the same name.
fn unpacking(entry: &str) -> Vec<String> {
    let zips =
        path::folders_above(entry).filter(|it| path::extension(it).eq_ignore_ascii_case("zip"));
    let unpack = |zip: &str| {
        let zip = quoted(&path::relative("", zip));
        format!("mv {zip} .packed && unzip -q .packed -d {zip}")
    };
    let mut steps: Vec<_> = zips.map(unpack).collect();
    steps.reverse();
    steps
}
