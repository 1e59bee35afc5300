//! How to build and run each student's program.

use std::collections::BTreeMap;

use cnfgrade_settings::{Invalid, Refusal};
use serde::Deserialize;

use super::FileError;
use crate::{CommandLine, Commands};

/// The commands for each student of a class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassCommands {
    default: Option<Commands>,
    /// `None` for a student who is skipped.
    students: BTreeMap<String, Option<Commands>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: i64,
    default: Option<Table>,
    #[serde(default)]
    students: BTreeMap<String, Table>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    build: Option<String>,
    run: Option<String>,
    #[serde(default)]
    skip: bool,
}

impl Refusal for FileError {
    fn invalid(Invalid { line, cause, .. }: Invalid) -> Self {
        Self::Invalid { line, cause }
    }

    fn unknown_format(format: i64, _: usize) -> Self {
        Self::UnknownFormat(format)
    }

    fn no_format() -> Option<Self> {
        Some(Self::NoFormat)
    }
}

impl ClassCommands {
    /// Reads a commands file.
    pub fn from_toml(text: &str) -> Result<Self, FileError> {
        let file = cnfgrade_settings::read::<File, FileError>(text)?;
        let default = match file.default {
            Some(table) => table.commands("default", None)?,
            None if file.students.is_empty() => return Err(FileError::NoRun("default".into())),
            None => None,
        };
        let mut students = BTreeMap::new();
        for (name, table) in file.students {
            let commands = table.commands(&format!("students.{name:?}"), default.as_ref())?;
            students.insert(name, commands);
        }
        Ok(Self { default, students })
    }

    /// The students that it names.
    pub fn students(&self) -> impl Iterator<Item = &str> {
        self.students.keys().map(String::as_str)
    }

    /// This student's commands; `None` if there is nothing to run.
    pub fn of(&self, student: &str) -> Option<&Commands> {
        self.students.get(student).unwrap_or(&self.default).as_ref()
    }
}

impl Table {
    /// A table with its own `run` may be for another language, so it takes no `build` from the
    /// default.
    fn commands(
        self,
        name: &str,
        default: Option<&Commands>,
    ) -> Result<Option<Commands>, FileError> {
        if self.skip {
            return Ok(None);
        }
        let (build, run) = match (self.run, default) {
            (Some(run), _) => (self.build, CommandLine::of_shell(&run)),
            (None, Some(default)) => {
                (self.build.or_else(|| default.build.clone()), Some(default.run.clone()))
            }
            (None, None) => (None, None),
        };
        let run = run.ok_or_else(|| FileError::NoRun(name.to_owned()))?;
        Ok(Some(Commands { build, run }))
    }
}
