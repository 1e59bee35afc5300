//! Reads a text that is said to be one grammar. What an answer would leave in doubt is an error.

mod ebnf;
mod misread;
mod unspelt;
mod warning;

use cnfgrade_grammar::{Grammar, NonTerminal, OrderedMap, Terminal};
use rustc_hash::FxHashSet;

use self::ebnf::Ebnf;
use self::warning::Meant;
pub use self::warning::{Warning, WarningKind};
use crate::formats::{jflap, json, toml};
use crate::limits::MAX_GRAMMAR_BYTES;
use crate::stages::Text;
use crate::structure::quoting::{angled_length, quoted_length};
use crate::structure::{Arrow, Declared, Document, Item, Purpose, Role, arrow_length};
use crate::symbols::Known;
use crate::word_class::{could_be_several, has_prose, is_name};
use crate::{DoubtKind, Line, Problem, ReadError, StartSource};

/// An instructor's grammar, and what looks like a mistake in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CheckedGrammar {
    /// The grammar as it is read.
    pub grammar: Grammar,
    /// The line of its first rule, unless the format has none.
    pub line: Option<Line>,
    /// Each cause once, and causes before their effects.
    pub warnings: Vec<Warning>,
}

impl CheckedGrammar {
    /// `lines` has the line of each rule, or is empty.
    fn new(grammar: Grammar, lines: &[Line], meant: &Meant, text: Option<&Document>) -> Self {
        let mut warnings = Vec::new();
        if let Some(text) = text {
            warnings = misread::warnings(text, &grammar, lines, meant);
            warnings.extend(unspelt::warnings(text, &grammar, lines, meant));
        }
        warnings.extend(warning::of_rules(&grammar, lines, meant));
        Self { grammar, line: lines.first().copied(), warnings }
    }

    fn of_ebnf(read: Ebnf, meant: &Meant) -> Self {
        let mut checked = Self::new(read.grammar, &read.lines, meant, None);
        checked.warnings.splice(..0, read.warnings);
        checked
    }

    /// The same with each line replaced, as when a list of rules is part of a file.
    pub fn placed(mut self, in_file: impl Fn(Line) -> Option<Line>) -> Self {
        for line in self.warnings.iter_mut().map(|it| &mut it.line).chain([&mut self.line]) {
            *line = line.and_then(&in_file);
        }
        self
    }
}

/// Reads a grammar in any notation: rule text, EBNF, collections, JSON, a variant file or JFLAP.
///
/// If the text shows a conversion, this is its last grammar.
pub fn read_grammar(text: &str) -> Result<Grammar, ReadError> {
    Ok(check_grammar(text)?.grammar)
}

/// [`read_grammar`], with the warnings.
///
/// ```
/// use cnfgrade_notation::{WarningKind, check_grammar};
///
/// let checked = check_grammar("E -> E+E | (E) | id")?;
/// assert_eq!(checked.warnings[0].kind, WarningKind::CutWord("id".into()));
/// # Ok::<(), cnfgrade_notation::ReadError>(())
/// ```
pub fn check_grammar(text: &str) -> Result<CheckedGrammar, ReadError> {
    if text.len() > MAX_GRAMMAR_BYTES {
        return Err(ReadError::whole(Problem::TooLarge(MAX_GRAMMAR_BYTES >> 20)));
    }
    let text = text.trim_start_matches('\u{feff}');
    let exact = |grammar| CheckedGrammar::new(grammar, &[], &Meant::new(true, &[], &[]), None);
    if jflap::is_jflap(text) {
        return Ok(exact(jflap::File::parse(text)?.grammar()?));
    }
    if toml::is_toml(text) {
        return check_toml(text);
    }
    if let Some(grammar) = json::read(text) {
        return Ok(exact(grammar));
    }
    match ebnf::read(text, &[]) {
        Some(read) => {
            let meant = Meant::new(read.has_start, &[], &[]);
            Ok(CheckedGrammar::of_ebnf(read, &meant))
        }
        None => check_text(&Document::new(text, Purpose::Grammar)?),
    }
}

fn check_toml(text: &str) -> Result<CheckedGrammar, ReadError> {
    let toml::Table { start, nonterminals, terminals, rules } = toml::read(text)?;
    let texts: Vec<_> = rules.iter().map(|rule| rule.get_ref()).collect();
    let in_file = |place: Line| Some(Line::at(text, rules.get(place.0 as usize - 1)?.span().start));
    match check_rule_list(start.as_ref(), &nonterminals, &terminals, &texts) {
        Ok(checked) => Ok(checked.placed(in_file)),
        Err(error) => Err(ReadError { line: error.line.and_then(in_file), ..error }),
    }
}

fn check_text(document: &Document) -> Result<CheckedGrammar, ReadError> {
    let text = Text::new(document, Known::Nothing);
    check_context_free(&text)?;
    let listing = text.read();
    let wholes = listing.stages().enumerate().filter(|(_, stage)| !stage.is_fragment);
    let (place, result) = wholes.last().ok_or_else(|| no_grammar(document))?;
    for doubt in listing.doubts(0, place) {
        let problem = match doubt.kind {
            DoubtKind::UnreadLine(words) => Problem::NotARule(words),
            DoubtKind::Truncated => Problem::Ambiguous(
                "rules seem to be left out here; write them all, and close every bracket",
            ),
            DoubtKind::StrayRules => Problem::Ambiguous(
                "these rules may or may not belong to the grammar above; join them to it, or delete them",
            ),
            _ => continue,
        };
        return Err(ReadError::at(doubt.line, problem));
    }
    check_nothing_skipped(document, &result.lines)?;
    let declared = |what| {
        let declarations = document.declarations().filter(|it| it.what == what);
        declarations.flat_map(|it| &it.names).map(String::as_str).collect()
    };
    let meant = Meant {
        nonterminals: declared(Declared::NonTerminals),
        terminals: declared(Declared::Terminals),
        has_start: result.start_source == StartSource::Declared,
    };
    Ok(CheckedGrammar::new(result.grammar.clone(), &result.rule_lines, &meant, Some(document)))
}

/// Reads the `rules` of a variant file, one rule or `|` group a string.
///
/// An error's line is the place of the string in `rules`, from 1.
pub fn read_rule_list(
    start: &NonTerminal,
    nonterminals: &[NonTerminal],
    terminals: &[Terminal],
    rules: &[impl AsRef<str>],
) -> Result<Grammar, ReadError> {
    Ok(check_rule_list(Some(start), nonterminals, terminals, rules)?.grammar)
}

/// [`read_rule_list`], with the warnings. With no start it is `S`, or else the first left side.
pub fn check_rule_list(
    start: Option<&NonTerminal>,
    nonterminals: &[NonTerminal],
    terminals: &[Terminal],
    rules: &[impl AsRef<str>],
) -> Result<CheckedGrammar, ReadError> {
    let lines: Vec<_> =
        rules.iter().map(|rule| rule.as_ref().trim().replace(['\n', '\r'], " ")).collect();
    let quoted: Vec<_> = lines.iter().map(|line| quote_arrows(line, terminals)).collect();
    let (quoted, meant) = (quoted.join("\n"), Meant::new(start.is_some(), nonterminals, terminals));
    let started = |grammar: Grammar| {
        let mut lefts = grammar.rules().iter().map(|rule| &rule.left);
        let usual = lefts.clone().find(|left| left.name() == "S").or_else(|| lefts.next());
        let start = start.or(usual).unwrap_or(grammar.start()).clone();
        grammar.with_start(start)
    };
    if let Some(read) = ebnf::read(&quoted, terminals) {
        return Ok(CheckedGrammar::of_ebnf(
            Ebnf { grammar: started(read.grammar), ..read },
            &meant,
        ));
    }
    let document = Document::new(&quoted, Purpose::Grammar)?;
    let text = Text::new(&document, Known::Declared(nonterminals, terminals));
    check_context_free(&text)?;
    let read: FxHashSet<_> = text.entries.iter().map(|entry| entry.group.line).collect();
    if let Some((line, rule)) = (1..).map(Line).zip(&lines).find(|(line, _)| !read.contains(line)) {
        return Err(ReadError::at(line, Problem::NotARule(rule.clone())));
    }
    let mut rules = OrderedMap::default();
    for read in text.reader.read(&text.entries).rules {
        rules.entry(read.rule).or_insert(read.line);
    }
    let lines = Vec::from_iter(rules.values().copied());
    let grammar = started(Grammar::new(NonTerminal::new("S"), rules.into_keys()));
    Ok(CheckedGrammar::new(grammar, &lines, &meant, Some(&document)))
}

/// Quotes the declared terminals that look like arrows, as they would begin another rule.
fn quote_arrows(mut rule: &str, terminals: &[Terminal]) -> String {
    let (mut quoted, mut is_right_side) = (String::new(), false);
    while let Some(first) = rule.chars().next() {
        let marked = match first {
            '\'' | '"' if is_right_side => quoted_length(rule),
            _ => angled_length(rule),
        };
        let arrow = arrow_length(rule);
        let (piece, rest) = rule.split_at(marked.or(arrow).unwrap_or(first.len_utf8()));
        let is_terminal =
            arrow.is_some() && is_right_side && terminals.iter().any(|it| it.name() == piece);
        quoted.extend(if is_terminal { [" '", piece, "' "] } else { ["", piece, ""] });
        is_right_side |= arrow.is_some();
        rule = rest;
    }
    quoted
}

fn no_grammar(document: &Document) -> ReadError {
    let broken = document.items.iter().find_map(|item| match item {
        Item::Prose(prose) if prose.role == Role::BrokenRule => Some(prose),
        _ => None,
    });
    broken.map_or(ReadError::whole(Problem::NoGrammar), |prose| {
        ReadError::at(
            prose.line,
            Problem::NotARule(document.tokens.source(prose.tokens.clone()).to_owned()),
        )
    })
}

/// A line of symbols among the rules, such as `A aB`, is a rule that lost its arrow.
fn check_nothing_skipped(
    document: &Document,
    lines: &std::ops::RangeInclusive<Line>,
) -> Result<(), ReadError> {
    for item in &document.items {
        let Item::Prose(prose) = item else { continue };
        let words = document.tokens.source(prose.tokens.clone());
        let is_near = lines.contains(&prose.line) || prose.line.0 == lines.end().0 + 1;
        let is_symbols = !has_prose(words)
            && words.contains(char::is_lowercase)
            && words.contains(char::is_uppercase);
        if is_near && prose.role == Role::Text && is_symbols {
            return Err(ReadError::at(prose.line, Problem::NotARule(words.to_owned())));
        }
    }
    Ok(())
}

/// Refuses `A B -> c`, and `aB -> c` or `AB -> BA` where those are several symbols.
fn check_context_free(text: &Text<'_>) -> Result<(), ReadError> {
    let tokens = &text.document.tokens;
    let refuse =
        |line, left: &str| Err(ReadError::at(line, Problem::NotContextFree(left.to_owned())));
    let lefts: FxHashSet<_> = text.entries.iter().map(|entry| entry.left).collect();
    let is_like_symbol = |index| {
        is_name(tokens.text(index)) && tokens.is_atom(index) && tokens.text(index) != "+"
            || lefts.contains(tokens.text(index))
    };
    for group in text.document.groups().filter(|group| group.arrow == Arrow::True) {
        if let Some(lead) = group.lead.clone().filter(|lead| lead.clone().all(is_like_symbol)) {
            return refuse(group.line, tokens.source(lead.start..group.right.start - 1));
        }
    }
    let mut suspects = text
        .entries
        .iter()
        .filter(|entry| could_be_several(entry.left) && !text.reader.is_declared(entry.left))
        .peekable();
    if suspects.peek().is_none() {
        return Ok(());
    }
    let rights = || {
        text.entries.iter().flat_map(|entry| entry.right.clone().map(move |index| (entry, index)))
    };
    let is_spaced = |&(entry, index): &(&crate::symbols::Entry<'_>, usize)| {
        [index - 1, index + 1]
            .iter()
            .any(|other| entry.right.contains(other) && tokens.is_atom(*other))
            || entry.group.is_data
    };
    let set_off: FxHashSet<_> =
        rights().filter(is_spaced).map(|(_, index)| tokens.atom(index)).collect();
    let is_symbol = |letter: &str| lefts.contains(letter) || set_off.contains(letter);
    let is_several = |left: &str| {
        let mut capitals = left.matches(char::is_uppercase);
        left.starts_with(char::is_lowercase)
            || capitals.all(is_symbol)
            || (set_off.is_empty() && !left.contains(char::is_lowercase) && left.len() == 2)
    };
    match suspects.find(|entry| !set_off.contains(entry.left) && is_several(entry.left)) {
        Some(entry) => refuse(entry.group.line, entry.left),
        None => Ok(()),
    }
}
