//! Runs the cases in `cases/*.toml`.

use cnfgrade_grammar::{Grammar, Symbol};
use cnfgrade_notation::{check_grammar, read_answer, read_grammar};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    /// The variant of every case; without one, the texts are read as grammar files.
    variant: Option<String>,
    /// What a case gives unless it says otherwise.
    gives: Option<String>,
    case: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    name: String,
    text: String,
    /// The result as [`describe`] puts it, or `nothing`.
    gives: Option<String>,
    /// A part of the error's message.
    error: Option<String>,
    #[serde(default)]
    doubts: Vec<String>,
    /// What is left over on the result's lines.
    #[serde(default)]
    leftovers: Vec<String>,
    /// Of a grammar file: the line and the start of each message.
    #[serde(default)]
    warnings: Vec<String>,
    stages: Option<usize>,
    /// The line of each rule of the result, in order.
    lines: Option<Vec<u32>>,
}

/// `start: left -> right | right; …`, sorted, with terminals quoted unless they are `a` to `d`.
fn describe(grammar: &Grammar) -> String {
    let symbol = |symbol: &Symbol| match symbol {
        Symbol::Terminal(letter) if !matches!(letter.name(), "a" | "b" | "c" | "d") => {
            format!("'{letter}'")
        }
        _ => symbol.name().to_owned(),
    };
    let group = |(left, rules): (_, Vec<&cnfgrade_grammar::Rule>)| {
        let right = |rule: &&cnfgrade_grammar::Rule| {
            rule.right.iter().map(symbol).collect::<Vec<_>>().join(" ")
        };
        let mut rights: Vec<_> = rules
            .iter()
            .map(right)
            .map(|right| if right.is_empty() { "ε".into() } else { right })
            .collect();
        rights.sort();
        format!("{left} -> {}", rights.join(" | "))
    };
    let mut groups: Vec<_> = grammar.by_left().into_iter().map(group).collect();
    groups.sort();
    format!("{}: {}", grammar.start(), groups.join("; "))
}

fn outcome(case: &Case, variant: Option<&Grammar>) -> Result<String, String> {
    if variant.is_none() {
        let checked = check_grammar(&case.text).map_err(|error| error.to_string())?;
        let said = checked
            .warnings
            .iter()
            .map(|it| format!("{}: {}", it.line.map_or(0, |it| it.0), it.kind));
        let said: Vec<_> = said.collect();
        let are_expected = said.len() == case.warnings.len()
            && said.iter().zip(&case.warnings).all(|(said, start)| said.starts_with(start));
        let found = describe(&checked.grammar);
        return Ok(if are_expected { found } else { format!("{found}, warning {said:?}") });
    }
    let answer = read_answer(&case.text, variant).map_err(|error| error.to_string())?;
    let kind = |doubt: &cnfgrade_notation::Doubt| {
        format!("{:?}", doubt.kind)
            .chars()
            .take_while(char::is_ascii_alphabetic)
            .collect::<String>()
    };
    let doubts: Vec<_> = answer.doubts.iter().map(kind).collect();
    let mut found = answer.result().map_or("nothing".into(), |stage| describe(&stage.grammar));
    if doubts != case.doubts {
        found += &format!(", with the doubts {doubts:?}");
    }
    let leftovers = answer.result().into_iter().flat_map(|stage| stage.leftovers());
    let leftovers: Vec<_> = leftovers.map(|leftover| leftover.text.clone()).collect();
    if leftovers != case.leftovers {
        found += &format!(", leaving {leftovers:?}");
    }
    if case.stages.is_some_and(|stages| stages != answer.stages.len()) {
        found += &format!(", in {} stages", answer.stages.len());
    }
    if let (Some(expected), Some(stage)) = (&case.lines, answer.result()) {
        let lines: Vec<_> =
            stage.grammar.rules().iter().map(|rule| stage.line_of(rule).unwrap().0).collect();
        if lines != *expected {
            found += &format!(", on lines {lines:?}");
        }
    }
    Ok(found)
}

fn run(toml: &str) {
    let file: File = toml::from_str(toml).unwrap();
    let variant = file.variant.map(|text| read_grammar(&text).unwrap());
    let failure = |case: &Case| {
        let expected = case.gives.as_ref().or(file.gives.as_ref());
        match (outcome(case, variant.as_ref()), &case.error) {
            (Ok(found), None) if Some(&found) == expected => None,
            (Err(error), Some(part)) if error.contains(part) => None,
            (found, _) => Some(format!("{}: {found:?}", case.name)),
        }
    };
    let failures: Vec<_> = file.case.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn notations() {
    run(include_str!("cases/notations.toml"));
}

#[test]
fn symbols() {
    run(include_str!("cases/symbols.toml"));
}

#[test]
fn stages() {
    run(include_str!("cases/stages.toml"));
}

#[test]
fn leftovers() {
    run(include_str!("cases/leftovers.toml"));
}

#[test]
fn signs_as_terminals() {
    run(include_str!("cases/signs.toml"));
}

#[test]
fn grammar_files() {
    run(include_str!("cases/grammar_files.toml"));
}

#[test]
fn ebnf() {
    run(include_str!("cases/ebnf.toml"));
}

#[test]
fn warnings() {
    run(include_str!("cases/warnings.toml"));
}
