//! How to build and run each student's program.

use std::collections::BTreeMap;

use cnfgrade_notation::Line;
use serde::Deserialize;

use super::{FileError, Header};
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
    format: Option<i64>,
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

impl ClassCommands {
    /// Reads a commands file.
    pub fn from_toml(text: &str) -> Result<Self, FileError> {
        let invalid = |error: toml::de::Error| {
            let offset = error.span().map_or(0, |span| span.start);
            let (line, cause) = (Line::at(text, offset).0 as usize, error.message().to_owned());
            FileError::Invalid { line, cause }
        };
        let header: Header = toml::from_str(text).map_err(invalid)?;
        header.refuse_unknown()?;
        let file: File = toml::from_str(text).map_err(invalid)?;
        file.format.ok_or(FileError::NoFormat)?;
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
