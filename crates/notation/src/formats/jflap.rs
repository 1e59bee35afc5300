//! JFLAP's grammar files. In version 7 each character is a symbol and the capitals are the
//! variables. Version 8 lists its symbols and names its start.

pub(crate) mod write;

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal};
use roxmltree::{Document, Node};

use crate::lines::LineMap;
use crate::{Line, Problem, ReadError};

const STANDS_FOR: &str = " stands for ";
/// Each listed symbol is tried at each place of a rule, so their number is bounded.
const MAX_LISTED: usize = 1024;

pub(crate) fn is_jflap(text: &str) -> bool {
    text.trim_start().starts_with('<')
        && text.contains("<structure")
        && (text.contains("<type>") || text.contains(" type="))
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
    start: Option<String>,
    /// The symbols that the file lists, longest first.
    alphabet: Vec<Symbol>,
}

impl File {
    pub(crate) fn parse(text: &str) -> Result<Self, ReadError> {
        let malformed =
            |line, cause| ReadError::at(Line(line), Problem::Malformed { format: "JFLAP", cause });
        check_nesting(text)?;
        let skipped = text[..text.len() - text.trim_start().len()].matches('\n').count() as u32;
        let text = text.trim_start();
        let document = Document::parse(text)
            .map_err(|error| malformed(skipped + error.pos().row, error.to_string()))?;
        let root = document.root_element();
        let kind = root.attribute("type").map_or_else(|| field(root, &["type"]), str::to_owned);
        if kind.trim() != "grammar" {
            return Err(malformed(1, format!("it holds a `{}`", kind.trim())));
        }
        let (mut line, mut counted) = (1 + skipped, 0);
        let productions =
            root.descendants().filter(|node| node.has_tag_name("production")).map(|node| {
                line += text[counted..node.range().start].matches('\n').count() as u32;
                counted = node.range().start;
                Production {
                    left: field(node, &["left", "lhs"]),
                    right: field(node, &["right", "rhs"]),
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
        let terminals = values(root, "terminal_alph").map(|name| Terminal::new(name).into());
        let variables = values(root, "variable_alph").map(|name| NonTerminal::new(name).into());
        let mut alphabet: Vec<Symbol> = variables.chain(terminals).take(MAX_LISTED).collect();
        alphabet.sort_by_key(|symbol| std::cmp::Reverse(symbol.name().len()));
        Ok(Self {
            start: values(root, "start_var").next().map(str::to_owned),
            alphabet,
            productions: productions.collect(),
            renames: comments.take(26).filter_map(rename).collect(),
        })
    }

    /// The grammar as JFLAP sees it.
    pub(crate) fn grammar(&self) -> Result<Grammar, ReadError> {
        let rule = |production: &Production| match self.symbols(&production.left).as_slice() {
            [Symbol::NonTerminal(left)] => {
                Ok(Rule::new(left.clone(), self.symbols(&production.right)))
            }
            _ => Err(ReadError::at(
                production.line,
                Problem::NotContextFree(production.left.clone()),
            )),
        };
        let rules: Vec<_> = self.productions.iter().map(rule).collect::<Result<_, _>>()?;
        let first = || rules.first().map_or_else(|| self.variable("S"), |rule| rule.left.clone());
        let start = self.start.as_ref().map_or_else(first, NonTerminal::new);
        Ok(Grammar::new(start, rules))
    }

    fn symbols(&self, mut text: &str) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        while let Some(first) = text.chars().next() {
            let listed = self.alphabet.iter().find(|symbol| text.starts_with(symbol.name()));
            let (name, rest) = text.split_at(listed.map_or(first.len_utf8(), |it| it.name().len()));
            match listed {
                Some(symbol) => symbols.push(symbol.clone()),
                None if first == ' ' && !self.alphabet.is_empty() => {}
                None if first.is_uppercase() => symbols.push(self.variable(name).into()),
                None => symbols.push(Terminal::new(name).into()),
            }
            text = rest;
        }
        symbols
    }

    fn variable(&self, letter: &str) -> NonTerminal {
        let renamed = self.renames.iter().find(|(short, _)| short.name() == letter);
        renamed.map_or_else(|| NonTerminal::new(letter), |(_, long)| long.clone())
    }

    /// The rules as text. A student who types `A1` or `|` into JFLAP means what anyone else does.
    pub(crate) fn as_text(&self) -> (String, LineMap) {
        let start = self.productions.first().map(|first| {
            (format!("Start: {}", self.start.as_ref().unwrap_or(&first.left)), first.line)
        });
        let rules = self.productions.iter().map(|Production { left, right, line }| {
            let right = if right.trim().is_empty() { "ε" } else { right };
            (format!("{left} -> {right}"), *line)
        });
        let one_line =
            |(text, line): (String, Line)| (text.replace(char::is_whitespace, " ") + "\n", line);
        let (text, lines) = start.into_iter().chain(rules).map(one_line).unzip();
        (text, LineMap(lines))
    }
}

/// What JFLAP 8 lists in the structure of this type.
fn values<'a>(root: Node<'a, '_>, kind: &'a str) -> impl Iterator<Item = &'a str> {
    let lists = root.children().filter(move |child| child.attribute("type") == Some(kind));
    let members = lists.flat_map(|list| list.children()).filter(Node::is_element);
    members.filter_map(|member| member.text()).filter(|name| !name.is_empty())
}

fn field(node: Node<'_, '_>, names: &[&str]) -> String {
    let child = node.children().find(|child| names.contains(&child.tag_name().name()));
    child.and_then(|child| child.text()).unwrap_or_default().to_owned()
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
