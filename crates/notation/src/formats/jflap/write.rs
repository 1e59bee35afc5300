//! Writes a JFLAP file, where the grammar fits one.

use cnfgrade_grammar::{Grammar, NonTerminal, Symbol, Terminal};
use quick_xml::escape::escape;

use super::STANDS_FOR;

/// A grammar that JFLAP cannot hold as it is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum JflapError {
    /// The grammar has this many non-terminals.
    #[error("JFLAP has only 26 variables, and this grammar has {0}; choose another format")]
    TooManyVariables(usize),
    /// This terminal is a capital or is not one character.
    #[error(
        "JFLAP cannot hold the terminal `{0}`, as it takes one character that is no capital; rename it or choose another format"
    )]
    Terminal(Terminal),
    /// JFLAP takes the first rule's left side for the start.
    #[error("JFLAP cannot name a start that has no rule; choose another format")]
    StartWithoutRules,
}

/// The grammar as a JFLAP file. Names longer than one capital get an unused capital; a comment
/// in the file lists them, and reading the file restores them.
pub fn write_jff(grammar: &Grammar) -> Result<String, JflapError> {
    let unfit = |letter: &&Terminal| {
        !letter.name().parse::<char>().is_ok_and(|c| !c.is_uppercase() && !c.is_control())
    };
    if let Some(letter) = grammar.terminals().into_iter().find(unfit) {
        return Err(JflapError::Terminal(letter.clone()));
    }
    let (first, rest): (Vec<_>, Vec<_>) =
        grammar.rules().iter().partition(|rule| rule.left == *grammar.start());
    if first.is_empty() && !rest.is_empty() {
        return Err(JflapError::StartWithoutRules);
    }
    let renames = renames(grammar)?;
    let letter = |name: &NonTerminal| {
        renames.iter().find(|(_, long)| long == name).map_or(name, |(short, _)| short).clone()
    };
    let mut xml = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>grammar</type>\n",
    );
    for (short, long) in &renames {
        // A comment may not hold `--`.
        xml +=
            &format!("\t<!--{short}{STANDS_FOR}{}-->\n", escape(long.name()).replace('-', "&#45;"));
    }
    for rule in first.into_iter().chain(rest).map(|rule| rule.renamed(letter)) {
        let right: String = rule.right.iter().map(Symbol::name).collect();
        xml += &format!(
            "\t<production>\n\t\t<left>{}</left>\n\t\t<right>{}</right>\n\t</production>\n",
            rule.left,
            escape(right)
        );
    }
    Ok(xml + "</structure>\n")
}

/// Each new capital with the name that it stands for.
fn renames(grammar: &Grammar) -> Result<Vec<(NonTerminal, NonTerminal)>, JflapError> {
    let names = grammar.nonterminals();
    if names.len() > 26 {
        return Err(JflapError::TooManyVariables(names.len()));
    }
    let capitals = ('A'..='Z').map(|letter| NonTerminal::new(letter.to_string()));
    if grammar.rules().is_empty() {
        let start = grammar.start().clone();
        return Ok(Some((NonTerminal::new("S"), start))
            .filter(|(short, long)| short != long)
            .into_iter()
            .collect());
    }
    let is_long = |name: &&&NonTerminal| !matches!(name.name().as_bytes(), [b'A'..=b'Z']);
    let long = names.iter().filter(is_long).map(|&name| name.clone());
    Ok(capitals.filter(|letter| !names.contains(letter)).zip(long).collect())
}
