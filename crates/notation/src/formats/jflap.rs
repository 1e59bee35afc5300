//! JFLAP 7's `.jff`, in which each character is a symbol and the capitals are the variables.

pub(crate) mod write;

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal};
use roxmltree::{Document, Node};

use crate::lines::LineMap;
use crate::{Line, Problem, ReadError};

const STANDS_FOR: &str = " stands for ";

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
        let malformed =
            |line, cause| ReadError::at(Line(line), Problem::Malformed { format: "JFLAP", cause });
        check_nesting(text)?;
        let skipped = text[..text.len() - text.trim_start().len()].matches('\n').count() as u32;
        let text = text.trim_start();
        let document = Document::parse(text)
            .map_err(|error| malformed(skipped + error.pos().row, error.to_string()))?;
        let root = document.root_element();
        let kind = field(root, "type");
        if kind.trim() != "grammar" {
            return Err(malformed(1, format!("it holds a `{}`", kind.trim())));
        }
        let (mut line, mut counted) = (1 + skipped, 0);
        let productions =
            root.descendants().filter(|node| node.has_tag_name("production")).map(|node| {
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
            if c.is_uppercase() { name(c).into() } else { Terminal::new(c.to_string()).into() }
        };
        let rule = |production: &Production| match production.left.parse::<char>() {
            Ok(left) if left.is_uppercase() => {
                Ok(Rule::new(name(left), production.right.chars().map(symbol).collect::<Vec<_>>()))
            }
            _ => Err(ReadError::at(
                production.line,
                Problem::NotContextFree(production.left.clone()),
            )),
        };
        let rules: Vec<_> = self.productions.iter().map(rule).collect::<Result<_, _>>()?;
        let start = rules.first().map_or_else(|| name('S'), |rule| rule.left.clone());
        Ok(Grammar::new(start, rules))
    }

    /// The rules as text. A student who types `A1` or `|` into JFLAP means what anyone else does.
    pub(crate) fn as_text(&self) -> (String, LineMap) {
        let start =
            self.productions.first().map(|first| (format!("Start: {}", first.left), first.line));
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

fn field(node: Node<'_, '_>, name: &str) -> String {
    let child = node.children().find(|child| child.has_tag_name(name));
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
