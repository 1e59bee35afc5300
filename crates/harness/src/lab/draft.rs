//! Drafts the commands file of a class's run.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::entry::Entry;
use super::language::BUILD;
use super::path::{self, quoted};
use super::runner::{Equipped, Runner};
use crate::HarnessError;

const HEADER: &str = "# Drafted from the students' files. Change what you like.\nformat = 1\n";

/// A commands file that nobody had to type.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Draft {
    /// The file.
    pub text: String,
    /// The folders outside `/usr` that its commands need to see.
    pub toolchains: BTreeSet<PathBuf>,
}

impl Draft {
    /// The draft for these students, each with their name and their entries.
    pub fn new<'a>(
        runner: &Runner,
        students: impl IntoIterator<Item = (&'a str, Vec<Entry>)>,
    ) -> Result<Self, HarnessError> {
        let mut draft = Self { text: HEADER.to_owned(), toolchains: BTreeSet::new() };
        for (name, entries) in students {
            // The protocol sends each grammar to standard input.
            let entry = entries.iter().find(|entry| entry.reads_input).or(entries.first());
            let (mut table, mut remark) = (toml::Table::new(), "");
            if let Some((entry, recipe)) = entry.and_then(|it| Some((it, it.recipes.first()?))) {
                let equipped = runner.equip(Some(entry), recipe.clone())?;
                let prefixes = equipped.tools.iter().map(|tool| tool.prefix.clone());
                draft.toolchains.extend(prefixes.filter(|it| !it.starts_with("/usr")));
                table.extend(build(entry, &equipped).map(|line| ("build".to_owned(), line.into())));
                table.insert("run".into(), equipped.line(&recipe.run).into());
                if !entry.reads_input {
                    remark = "# This program does not seem to read standard input.\n";
                }
            } else {
                table.insert("skip".into(), true.into());
                remark = "# No program for this lab was found.\n";
            }
            let within = |key: &str, table: toml::Table| {
                toml::Table::from_iter([(key.to_owned(), table.into())])
            };
            draft.text += &format!("\n{remark}{}", within("students", within(name, table)));
        }
        Ok(draft)
    }
}

/// The lines of shell that do all that a runner would do before the run.
fn build(entry: &Entry, equipped: &Equipped<'_>) -> Option<String> {
    let word = |file: &str| quoted(&path::relative("", file));
    let recipe = &equipped.recipe;
    // Each zip on the way to the entry becomes a folder of the same name.
    let above = Vec::from_iter(path::folders_above(entry.path())).into_iter().rev();
    let zips = above.filter(|it| path::extension(it).eq_ignore_ascii_case("zip")).map(word);
    let mut lines: Vec<_> =
        zips.map(|zip| format!("mv {zip} .packed; unzip -qo .packed -d {zip}")).collect();
    if recipe.build.is_some() || !recipe.support.is_empty() {
        let folders = recipe.support.iter().map(|(file, _)| path::folder(file));
        let folders = BTreeSet::from_iter(folders.chain([BUILD, &entry.inputs.folder]).map(word));
        lines.push(format!("mkdir -p {}", Vec::from_iter(folders).join(" ")));
    }
    let support = recipe.support.iter();
    lines.extend(support.map(|(file, text)| format!("printf %s {} >{}", quoted(text), word(file))));
    lines.extend(recipe.build.as_ref().map(|line| equipped.line(line)));
    (!lines.is_empty()).then(|| format!("set -e\n{}\n", lines.join("\n")))
}
