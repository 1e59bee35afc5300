//! EBNF whose terminals are quoted: `{ }`, `[ ]`, `( )`, a postfix `*`, `+` or `?`, and `,` and `;`.
//!
//! Elsewhere those signs are terminals. So a text is taken for EBNF only if all of it parses, and
//! each sign has the use that EBNF gives it. Any other goes to the tolerant reader.

mod lexer;

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, Rule, Symbol, Terminal};
use rustc_hash::{FxHashMap, FxHashSet};

use self::lexer::{Kind, Names, Token};
use super::warning::{Warning, WarningKind};
use crate::Line;
use crate::limits::MAX_NESTING;
use crate::structure::clean;
use crate::word_class::is_epsilon;

type Alternatives = Vec<Vec<Symbol>>;

pub(super) struct Ebnf {
    pub(super) grammar: Grammar,
    /// The line of each rule.
    pub(super) lines: Vec<Line>,
    /// Whether the text names its start.
    pub(super) has_start: bool,
    /// Of each ε that is not spelt out.
    pub(super) warnings: Vec<Warning>,
}

/// The grammar, if the text is EBNF.
pub(super) fn read(text: &str, terminals: &[Terminal]) -> Option<Ebnf> {
    let has = |marks: &[char]| text.contains(marks).then_some(());
    has(&['\'', '"', '‘', '“'])?;
    has(&['(', '[', '{', '*', '+', '?', ';', '.'])?;
    let text = clean(text);
    let parse_as = |names| parse(&lexer::tokens(&text, names)?, terminals);
    parse_as(Names::Words).or_else(|| parse_as(Names::Phrases))
}

fn parse(tokens: &[Token], terminals: &[Terminal]) -> Option<Ebnf> {
    let signs = tokens.iter().filter_map(sign).filter(|&sign| sign != '|');
    let is_declared = |sign: char| terminals.iter().any(|it| it.name().parse() == Ok(sign));
    let has_quotes = tokens.iter().any(|it| matches!(it.kind, Kind::Quoted(_)));
    require(has_quotes && signs.clone().next().is_some() && !signs.clone().any(is_declared))?;
    let (declared_start, definitions) = definitions(tokens)?;
    let is_ended = |it: &Definition| it.right.last().and_then(sign).is_some_and(is_end);
    let is_formal = definitions.iter().all(is_ended);
    let is_phrase = |it: &Token| matches!(it.kind, Kind::Name(name) if name.contains(' '));
    require(
        !is_collection(&definitions, is_formal) && (is_formal || !tokens.iter().any(is_phrase)),
    )?;
    let lone_e = lone_e(tokens, &definitions).filter(|_| is_formal);
    let mut parser = Parser {
        defined: definitions.iter().map(|it| it.left).collect(),
        names: tokens.iter().filter_map(name).collect(),
        terminals,
        is_formal,
        is_e_empty: lone_e.is_some(),
        left: "",
        rest: &[],
        helpers: Vec::new(),
        counts: FxHashMap::default(),
    };
    let mut rules = OrderedMap::default();
    for definition in &definitions {
        let body = &definition.right[..definition.right.len() - usize::from(is_ended(definition))];
        (parser.left, parser.rest) = (definition.left, body);
        let rights = parser.alternatives(0).filter(|_| parser.rest.is_empty())?;
        let own = rights.into_iter().map(|it| Rule::new(NonTerminal::new(definition.left), it));
        for rule in own.chain(parser.helpers.drain(..)) {
            rules.entry(rule).or_insert(definition.line);
        }
    }
    let lines = rules.values().copied().collect();
    let first = NonTerminal::new(declared_start.unwrap_or(definitions.first()?.left));
    let grammar = Grammar::new(first, rules.into_keys());
    let usual = NonTerminal::new("S");
    let is_usual = declared_start.is_none()
        && parser.defined.contains("S")
        && !grammar.accessible().contains(&usual);
    let grammar = if is_usual { grammar.with_start(usual) } else { grammar };
    let letter =
        lone_e.filter(|_| terminals.is_empty()).map(|it| (WarningKind::LoneLetter('e'), it));
    let unspelt = letter.into_iter().chain(lone_bar(tokens).map(|it| (WarningKind::LoneBar, it)));
    let warnings = unspelt.map(|(kind, line)| Warning { kind, line: Some(line) }).collect();
    Some(Ebnf { grammar, lines, has_start: declared_start.is_some(), warnings })
}

/// The line of the first `e`, if every one is bare and a whole alternative.
fn lone_e(tokens: &[Token], definitions: &[Definition]) -> Option<Line> {
    let is_e = |it: &&Token| name(it) == Some("e") || it.kind == Kind::Quoted("e".into());
    let is_edge = |it: &Token| sign(it).is_some_and(|it| "|();.".contains(it));
    let alternatives = definitions.iter().flat_map(|it| it.right.split(is_edge));
    let lone = alternatives.filter(|it| matches!(it, [only] if only.kind == Kind::Name("e")));
    let mut all = tokens.iter().filter(is_e);
    require(lone.count() == all.clone().count())?;
    Some(all.next()?.line)
}

/// The first line that has a bar, and nothing after it that could be its alternative.
fn lone_bar(tokens: &[Token]) -> Option<Line> {
    let mut lines = tokens.chunk_by(|one, next| one.line == next.line).peekable();
    while let Some(line) = lines.next() {
        let is_continued = lines.peek().is_some_and(|next| {
            sign(&next[0]).is_none_or(|it| "([{".contains(it))
                && next.iter().all(|it| it.kind != Kind::Arrow)
        });
        if matches!(line, [only] if sign(only) == Some('|')) && !is_continued {
            return Some(line[0].line);
        }
    }
    None
}

fn require(holds: bool) -> Option<()> {
    holds.then_some(())
}

fn sign(token: &Token) -> Option<char> {
    if let Kind::Sign(sign) = token.kind { Some(sign) } else { None }
}

fn is_end(sign: char) -> bool {
    matches!(sign, ';' | '.')
}

fn name<'a>(token: &'a Token) -> Option<&'a str> {
    match &token.kind {
        Kind::Name(name) => Some(name),
        Kind::Angled(name) => Some(name),
        _ => None,
    }
}

struct Definition<'a> {
    left: &'a str,
    right: &'a [Token<'a>],
    line: Line,
}

/// The start that a line `Start: E` names, and the definitions.
fn definitions<'a>(mut tokens: &'a [Token<'a>]) -> Option<(Option<&'a str>, Vec<Definition<'a>>)> {
    let mut all = Vec::new();
    while let [left, Token { kind: Kind::Arrow, .. }, rest @ ..] = tokens {
        let arrow = rest.iter().position(|it| it.kind == Kind::Arrow);
        let (right, next) = rest.split_at(arrow.map_or(Some(rest.len()), |at| at.checked_sub(1))?);
        let last = &tokens[right.len() + 1];
        require(
            sign(last).is_some_and(is_end) || next.first().is_none_or(|it| it.line > last.line),
        )?;
        all.push(Definition { left: name(left)?, right, line: left.line });
        tokens = next;
    }
    require(tokens.is_empty())?;
    let declares = |it: &Definition| it.left == "Start" && it.right.len() == 1;
    let is_used = all.iter().flat_map(|it| it.right).any(|it| name(it) == Some("Start"));
    let is_once = all.iter().filter(|it| it.left == "Start").count() == 1;
    let place = all.iter().position(declares).filter(|_| is_once && !is_used);
    let start = place.and_then(|place| name(&all[place].right[0]));
    all.retain(|it| start.is_none() || !declares(it));
    Some((start, all))
}

/// Whether it is rather a program's lists of strings, such as `S = ["aB", "b"]`.
fn is_collection(definitions: &[Definition], is_formal: bool) -> bool {
    let is_list = |it: &Definition| {
        it.right.first().and_then(sign).is_some_and(|open| "([{".contains(open))
            && it
                .right
                .iter()
                .all(|it| name(it).is_none() && !sign(it).is_some_and(|it| "|*+?".contains(it)))
    };
    let is_lone =
        matches!(definitions, [only] if only.right.iter().all(|it| sign(it) != Some(',')));
    definitions.iter().all(is_list) && !(is_formal && is_lone)
}

struct Parser<'a> {
    defined: FxHashSet<&'a str>,
    names: FxHashSet<&'a str>,
    terminals: &'a [Terminal],
    /// Whether each definition ends with `;` or `.`, which leaves little doubt that it is EBNF.
    is_formal: bool,
    is_e_empty: bool,
    left: &'a str,
    rest: &'a [Token<'a>],
    /// The rules of this definition's helpers.
    helpers: Vec<Rule>,
    /// For each left side, the number of its last helper.
    counts: FxHashMap<&'a str, usize>,
}

impl<'a> Parser<'a> {
    fn take(&mut self, signs: &str) -> Option<char> {
        let found = self.rest.first().and_then(sign).filter(|&it| signs.contains(it))?;
        self.rest = &self.rest[1..];
        Some(found)
    }

    fn is_at_item(&self) -> bool {
        self.rest.first().is_some_and(|it| sign(it).is_none_or(|it| "([{".contains(it)))
    }

    fn alternatives(&mut self, depth: usize) -> Option<Alternatives> {
        require(depth <= MAX_NESTING)?;
        let mut all = Vec::new();
        loop {
            let mut row = Vec::new();
            while self.is_at_item() {
                row.extend(self.item(depth)?);
                // In a looser notation a comma parts alternatives.
                require(self.take(",").is_none() || self.is_formal && self.is_at_item())?;
            }
            all.push(row);
            if self.take("|").is_none() {
                return Some(all);
            }
        }
    }

    fn item(&mut self, depth: usize) -> Option<Vec<Symbol>> {
        let token = self.rest.split_off_first()?;
        let mut body = match sign(token) {
            Some(open) => self.group(open, depth)?,
            None => vec![self.symbols(token)?],
        };
        let is_glued = self.rest.first().is_some_and(|it| it.is_glued);
        if let Some(postfix) = self.take("*+?") {
            // In `E + T` and `E+T` the sign is an operator.
            let is_even = self.is_at_item() && self.rest[0].is_glued == is_glued;
            require(!is_even || name(token).is_none() && (is_glued || self.is_formal))?;
            body = self.repeated(body, postfix);
        } else if sign(token) == Some('(') && body.len() == 1 {
            // Brackets that group nothing were meant as terminals.
            require(self.is_formal && body[0].len() > 1)?;
        }
        if body.len() > 1 {
            let helper = self.helper();
            body = self.define(helper, body);
        }
        body.pop()
    }

    fn group(&mut self, open: char, depth: usize) -> Option<Alternatives> {
        let body = self.alternatives(depth + 1)?;
        let (close, postfix) = match open {
            '[' => ("]", '?'),
            '{' => ("}", '*'),
            _ => return self.take(")").map(|_| body),
        };
        self.take(close)?;
        // `S -> [ S ] S` and `S -> { }` are about brackets.
        let is_nesting = body == [[NonTerminal::new(self.left).into()]] && !self.is_formal;
        require(!is_nesting && body.iter().all(|it| !it.is_empty()))?;
        Some(self.repeated(body, postfix))
    }

    fn symbols(&self, token: &Token) -> Option<Vec<Symbol>> {
        let symbol = match token.kind {
            Kind::Quoted(ref text) if text.is_empty() => return Some(Vec::new()),
            Kind::Quoted(ref text) => Terminal::new(text).into(),
            Kind::Angled(ref name) => NonTerminal::new(name).into(),
            Kind::Name(name) if name.contains(' ') && !self.defined.contains(name) => return None,
            Kind::Name(name) if self.defined.contains(name) => NonTerminal::new(name).into(),
            Kind::Name(name) if self.terminals.iter().any(|it| it.name() == name) => {
                Terminal::new(name).into()
            }
            Kind::Name(name) if is_epsilon(name) || name == "e" && self.is_e_empty => {
                return Some(Vec::new());
            }
            Kind::Name(name) if name.starts_with(char::is_uppercase) => {
                NonTerminal::new(name).into()
            }
            // Where a letter is bare, a sign may be too.
            Kind::Name(name) if self.is_formal || name.len() > 2 => Terminal::new(name).into(),
            _ => return None,
        };
        Some(vec![symbol])
    }

    /// A helper for the body under `*`, `+` or `?`.
    fn repeated(&mut self, mut body: Alternatives, postfix: char) -> Alternatives {
        let helper = self.helper();
        let again = |row: &Vec<Symbol>| [row, &[helper.clone().into()][..]].concat();
        let mut rights = Vec::from_iter(body.iter().filter(|_| postfix != '?').map(again));
        if postfix != '*' {
            rights.append(&mut body);
        }
        rights.extend((postfix != '+').then(Vec::new));
        self.define(helper, rights)
    }

    fn helper(&mut self) -> NonTerminal {
        let count = self.counts.entry(self.left).or_default();
        loop {
            *count += 1;
            let name = format!("{}_{count}", self.left);
            if !self.names.contains(name.as_str()) {
                return NonTerminal::new(name);
            }
        }
    }

    fn define(&mut self, helper: NonTerminal, rights: Alternatives) -> Alternatives {
        self.helpers.extend(rights.into_iter().map(|right| Rule::new(helper.clone(), right)));
        vec![vec![helper.into()]]
    }
}
