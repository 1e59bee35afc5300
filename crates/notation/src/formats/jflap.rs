//! JFLAP 7's `.jff`, in which each character is a symbol and the capitals are the variables.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal};
use quick_xml::escape::escape;
use roxmltree::{Document, Node};

use crate::{Line, Problem, ReadError};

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
        !letter
            .name()
            .parse::<char>()
            .is_ok_and(|c| !c.is_uppercase() && !c.is_control())
    };
    if let Some(letter) = grammar.terminals().into_iter().find(unfit) {
        return Err(JflapError::Terminal(letter.clone()));
    }
    let (first, rest): (Vec<_>, Vec<_>) = grammar
        .rules()
        .iter()
        .partition(|rule| rule.left == *grammar.start());
    if first.is_empty() && !rest.is_empty() {
        return Err(JflapError::StartWithoutRules);
    }
    let renames = renames(grammar)?;
    let letter = |name: &NonTerminal| {
        renames
            .iter()
            .find(|(_, long)| long == name)
            .map_or(name, |(short, _)| short)
            .clone()
    };
    let mut xml = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>grammar</type>\n",
    );
    for (short, long) in &renames {
        // A comment may not hold `--`.
        xml += &format!(
            "\t<!--{short}{STANDS_FOR}{}-->\n",
            escape(long.name()).replace('-', "&#45;")
        );
    }
    for rule in first
        .into_iter()
        .chain(rest)
        .map(|rule| rule.renamed(letter))
    {
        let right: String = rule.right.iter().map(Symbol::name).collect();
        xml += &format!(
            "\t<production>\n\t\t<left>{}</left>\n\t\t<right>{}</right>\n\t</production>\n",
            rule.left,
            escape(right)
        );
    }
    Ok(xml + "</structure>\n")
}

const STANDS_FOR: &str = " stands for ";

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
    Ok(capitals
        .filter(|letter| !names.contains(letter))
        .zip(long)
        .collect())
}

pub(crate) fn is_jflap(text: &str) -> bool {
    text.trim_start().starts_with('<') && text.contains("<structure") && text.contains("<type>")
}

/// One `<production>`, as typed.
pub(crate) struct Production {
    pub(crate) left: String,
    pub(crate) right: String,
    pub(crate) line: Line,
}

pub(crate) struct File {
    pub(crate) productions: Vec<Production>,
    renames: Vec<(NonTerminal, NonTerminal)>,
}

impl File {
    pub(crate) fn parse(text: &str) -> Result<Self, ReadError> {
        let malformed = |line, cause| {
            ReadError::at(
                Line(line),
                Problem::Malformed {
                    format: "JFLAP",
                    cause,
                },
            )
        };
        check_nesting(text)?;
        let skipped = text[..text.len() - text.trim_start().len()]
            .matches('\n')
            .count() as u32;
        let text = text.trim_start();
        let document = Document::parse(text)
            .map_err(|error| malformed(skipped + error.pos().row, error.to_string()))?;
        let root = document.root_element();
        let kind = field(root, "type");
        if kind.trim() != "grammar" {
            return Err(malformed(1, format!("it holds a `{}`", kind.trim())));
        }
        let (mut line, mut counted) = (1 + skipped, 0);
        let productions = root
            .descendants()
            .filter(|node| node.has_tag_name("production"))
            .map(|node| {
                line += text[counted..node.range().start].matches('\n').count() as u32;
                counted = node.range().start;
                Production {
                    left: field(node, "left"),
                    right: field(node, "right"),
                    line: Line(line),
                }
            });
        let comments = root
            .children()
            .filter(Node::is_comment)
            .filter_map(|node| node.text()?.split_once(STANDS_FOR));
        let rename = |(short, long)| {
            Some((
                NonTerminal::new(short),
                NonTerminal::new(quick_xml::escape::unescape(long).ok()?),
            ))
        };
        Ok(Self {
            productions: productions.collect(),
            renames: comments.take(26).filter_map(rename).collect(),
        })
    }

    /// The grammar as JFLAP sees it.
    pub(crate) fn grammar(&self) -> Result<Grammar, ReadError> {
        let name = |letter: char| {
            let short = NonTerminal::new(letter.to_string());
            self.renames
                .iter()
                .find(|(other, _)| *other == short)
                .map_or(short.clone(), |(_, long)| long.clone())
        };
        let symbol = |c: char| -> Symbol {
            if c.is_uppercase() {
                name(c).into()
            } else {
                Terminal::new(c.to_string()).into()
            }
        };
        let rule = |production: &Production| match production.left.parse::<char>() {
            Ok(left) if left.is_uppercase() => Ok(Rule::new(
                name(left),
                production.right.chars().map(symbol).collect::<Vec<_>>(),
            )),
            _ => Err(ReadError::at(
                production.line,
                Problem::NotContextFree(production.left.clone()),
            )),
        };
        let rules: Vec<_> = self
            .productions
            .iter()
            .map(rule)
            .collect::<Result<_, _>>()?;
        let start = rules
            .first()
            .map_or_else(|| name('S'), |rule| rule.left.clone());
        Ok(Grammar::new(start, rules))
    }

    /// The rules as text on their own lines. A student who types `A1` or `|` into JFLAP means
    /// what anyone else does.
    pub(crate) fn as_text(&self) -> String {
        let (mut text, mut line) = (String::new(), 1);
        if let Some(first) = self.productions.first() {
            text += &format!("Start: {}\u{2028}", first.left.trim());
        }
        for Production {
            left,
            right,
            line: Line(own),
        } in &self.productions
        {
            // Soft breaks would not count, and empty lines would part the rules: so pad with comments.
            while line < *own {
                text += "#\n";
                line += 1;
            }
            let right = if right.trim().is_empty() { "ε" } else { right };
            text += &format!("{left} -> {right}").replace('\n', " ");
            text.push('\u{2028}');
        }
        text
    }
}

fn field(node: Node<'_, '_>, name: &str) -> String {
    let child = node.children().find(|child| child.has_tag_name(name));
    child
        .and_then(|child| child.text())
        .unwrap_or_default()
        .to_owned()
}

/// The tree parser recurses, so depth is checked first with one that does not.
fn check_nesting(text: &str) -> Result<(), ReadError> {
    use quick_xml::events::Event;
    let limit = crate::limits::MAX_NESTING;
    let (mut reader, mut depth) = (quick_xml::Reader::from_str(text), 0_usize);
    loop {
        match reader.read_event() {
            Ok(Event::Start(_)) if depth == limit => {
                return Err(ReadError::whole(Problem::TooDeep(limit)));
            }
            Ok(Event::Start(_)) => depth += 1,
            Ok(Event::End(_)) => depth = depth.saturating_sub(1),
            Ok(Event::Eof) | Err(_) => return Ok(()),
            Ok(_) => {}
        }
    }
}
