//! The `[grammar]` table of a variant file.

use cnfgrade_grammar::{Grammar, NonTerminal, Terminal};
use cnfgrade_settings::{FORMAT, Invalid, Refusal};
use serde::{Deserialize, Serialize};
use toml::Spanned;

use super::text::write_rule_list;
use crate::{Line, Problem, ReadError};

#[derive(Serialize, Deserialize)]
struct File<R> {
    format: Option<i64>,
    grammar: Table<R>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Table<R> {
    pub(crate) start: Option<NonTerminal>,
    #[serde(default)]
    pub(crate) nonterminals: Vec<NonTerminal>,
    #[serde(default)]
    pub(crate) terminals: Vec<Terminal>,
    pub(crate) rules: Vec<R>,
}

/// The grammar as the `[grammar]` table of a variant file.
pub fn write_toml(grammar: &Grammar) -> String {
    let table = Table {
        start: Some(grammar.start().clone()),
        nonterminals: grammar.nonterminals().into_iter().cloned().collect(),
        terminals: grammar.terminals().into_iter().cloned().collect(),
        rules: write_rule_list(grammar),
    };
    let file = File { format: Some(FORMAT), grammar: table };
    toml::to_string_pretty(&file).expect("strings and lists of them are always valid TOML")
}

pub(crate) fn is_toml(text: &str) -> bool {
    text.contains("[grammar]")
        && text.lines().any(|line| line.trim_start().starts_with("[grammar]"))
}

pub(crate) fn read(text: &str) -> Result<Table<Spanned<String>>, ReadError> {
    Ok(cnfgrade_settings::read::<File<_>, ReadError>(text)?.grammar)
}

impl Refusal for ReadError {
    fn invalid(fault: Invalid) -> Self {
        malformed(fault.line, fault.cause)
    }

    fn unknown_format(format: i64, line: usize) -> Self {
        malformed(line, format!("format {format} needs a newer cnfgrade"))
    }
}

fn malformed(line: usize, cause: String) -> ReadError {
    ReadError::at(Line(line as u32), Problem::Malformed { format: "TOML", cause })
}
