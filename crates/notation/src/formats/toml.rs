//! The `[grammar]` table of a variant file.

use cnfgrade_grammar::{Grammar, NonTerminal, Terminal};
use cnfgrade_settings::{FORMAT, Invalid, Refusal};
use serde::{Deserialize, Serialize};
use toml::Spanned;

use super::text::write_rule_list;
use crate::{CheckedGrammar, Line, Problem, ReadError, check_rule_list};

#[derive(Serialize, Deserialize)]
struct File<R> {
    format: Option<i64>,
    grammar: Table<R>,
}

#[derive(Serialize, Deserialize)]
struct Table<R> {
    start: Option<NonTerminal>,
    #[serde(default)]
    nonterminals: Vec<NonTerminal>,
    #[serde(default)]
    terminals: Vec<Terminal>,
    rules: Vec<R>,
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

pub(crate) fn read(text: &str) -> Result<CheckedGrammar, ReadError> {
    let file = cnfgrade_settings::read::<File<Spanned<String>>, ReadError>(text)?;
    let Table { start, nonterminals, terminals, rules } = file.grammar;
    let texts: Vec<_> = rules.iter().map(Spanned::get_ref).collect();
    let in_file = |place: Line| Some(Line::at(text, rules.get(place.0 as usize - 1)?.span().start));
    match check_rule_list(start.as_ref(), &nonterminals, &terminals, &texts) {
        Ok(checked) => Ok(checked.placed(in_file)),
        Err(error) => Err(ReadError { line: error.line.and_then(in_file), ..error }),
    }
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
