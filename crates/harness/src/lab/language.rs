//! What must be known of a programming language. Each has a file of its own.

mod cpp;
mod csharp;
mod go;
mod java;
mod javascript;
mod python;

use super::code::{Code, Syntax};
use super::files::Files;
use super::inputs::Inputs;
use super::path;
use super::pattern::{Pattern, identifiers};
use super::tool::Tool;
use super::unit::Unit;

static LANGUAGES: [&Language; 6] =
    [&python::PYTHON, &java::JAVA, &csharp::CSHARP, &javascript::JAVASCRIPT, &go::GO, &cpp::CPP];

/// The folder for what a build writes and needs. No student's file is in it.
pub(super) const BUILD: &str = ".build";

pub(super) struct Language {
    pub(super) extensions: &'static [&'static str],
    pub(super) syntax: Syntax,
    /// The first is the one whose version matters.
    pub(super) tools: &'static [&'static Tool],
    /// Whether running this file does something.
    pub(super) starts: fn(&Code) -> bool,
    /// The names by which other files use the file with this path.
    pub(super) declares: for<'a> fn(&'a str, &'a Code) -> Vec<&'a str>,
    /// The names by which this file may use others.
    pub(super) mentions: fn(&Code) -> Vec<&str>,
    /// The head of a function that takes nothing, with its name, if recipes can call one.
    pub(super) routine: Option<&'static Pattern>,
    /// The ways to run an entry, in the order in which to try them.
    pub(super) recipes: fn(&Target<'_>) -> Vec<Recipe>,
    /// What is printed when a program reads past the end of its input.
    pub(super) out_of_input: &'static [&'static str],
    /// What is printed about code that is newer than the toolchain.
    pub(super) too_new: &'static [&'static str],
}

impl Language {
    pub(super) fn of(file: &str) -> Option<&'static Self> {
        LANGUAGES.into_iter().find(|it| it.extensions.contains(&path::extension(file)))
    }

    pub(super) fn all_tools() -> impl Iterator<Item = &'static Tool> {
        LANGUAGES.iter().flat_map(|language| language.tools).copied()
    }
}

/// One way to build and run an entry. Its lines are for a shell in the submission's root.
#[derive(Clone, Default)]
pub(super) struct Recipe {
    /// What it needs besides the language's first tool.
    pub(super) also_needs: Option<&'static Tool>,
    /// If there are any, it is tried only after a failure that printed one of these.
    pub(super) cures: &'static [&'static str],
    /// Files to add, with their text.
    pub(super) support: Vec<(String, String)>,
    pub(super) build: Option<String>,
    /// Whether the build may use the cache that all builds share. It must run no student's code.
    pub(super) shares_cache: bool,
    /// Arguments can be added at its end.
    pub(super) run: String,
}

/// What a recipe is made for.
pub(super) struct Target<'a> {
    pub(super) files: &'a Files<'a>,
    /// The submission's source files in the entry's language.
    pub(super) kin: &'a [&'a Unit],
    /// The entry, then all that it uses.
    pub(super) reached: &'a [&'a Unit],
    pub(super) inputs: &'a Inputs,
    /// A function of the entry to call in place of its main program.
    pub(super) routine: Option<&'a str>,
}

impl Target<'_> {
    fn entry(&self) -> &Unit {
        self.reached[0]
    }

    fn kin(&self) -> impl Iterator<Item = &Unit> {
        self.kin.iter().copied()
    }

    /// The nearest file around the entry whose name passes the test.
    fn above(&self, is_wanted: impl Fn(&str) -> bool) -> Option<&str> {
        let wanted = self.files.paths().filter(|it| is_wanted(path::name(it)));
        let around = wanted.filter(|it| path::is_inside(&self.entry().path, path::folder(it)));
        around.max_by_key(|it| path::folder(it).len())
    }

    /// A path as a word of shell, seen from the folder in which the program runs.
    fn word(&self, path: &str) -> String {
        path::quoted(&path::relative(&self.inputs.folder, path))
    }

    /// A search path of these folders, seen from the same place.
    fn search_path<'a>(&self, folders: impl IntoIterator<Item = &'a str>) -> String {
        search_path(&self.inputs.folder, folders)
    }

    /// The line that runs this command in the program's folder.
    fn in_folder(&self, command: &str) -> String {
        in_folder(&self.inputs.folder, command)
    }
}

fn search_path<'a>(from: &str, folders: impl IntoIterator<Item = &'a str>) -> String {
    let mut ways = Vec::new();
    for way in folders.into_iter().map(|it| path::relative(from, it)) {
        if !ways.contains(&way) {
            ways.push(way);
        }
    }
    path::quoted(&ways.join(":"))
}

fn in_folder(folder: &str, command: &str) -> String {
    if folder.is_empty() { command.to_owned() } else { format!("cd {} && {command}", word(folder)) }
}

/// A path as a word of shell, seen from the root.
fn word(path: &str) -> String {
    path::quoted(&path::relative("", path))
}

fn words<'a>(units: impl IntoIterator<Item = &'a Unit>) -> String {
    units.into_iter().map(|unit| word(&unit.path)).collect::<Vec<_>>().join(" ")
}
