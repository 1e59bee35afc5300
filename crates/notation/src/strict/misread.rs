//! Terminals that the tolerant reader made of what was meant otherwise: a word, or EBNF's signs.

use std::ops::Range;

use cnfgrade_grammar::{Grammar, OrderedMap, Symbol};
use rustc_hash::FxHashSet;

use super::warning::{MOST_OF_A_KIND, Meant, Warning, WarningKind};
use crate::Line;
use crate::structure::{Document, Group, Kind, Tokens};

/// `lines` has the line of each rule.
pub(super) fn warnings(
    document: &Document,
    grammar: &Grammar,
    lines: &[Line],
    meant: &Meant,
) -> Vec<Warning> {
    let own: FxHashSet<_> = lines.iter().collect();
    let groups = Vec::from_iter(document.groups().filter(|group| own.contains(&group.line)));
    let mut found = OrderedMap::default();
    for (word, line) in cut_words(&document.tokens, &groups, grammar, lines) {
        if !word.matches(|_| true).all(|letter| meant.terminals.contains(letter))
            && found.len() < MOST_OF_A_KIND
        {
            found.entry(WarningKind::CutWord(word)).or_insert(line);
        }
    }
    let letters = grammar.rules().iter().flat_map(|rule| rule.terminals()).map(|it| it.name());
    let open = letters
        .filter(|it| !it.starts_with(char::is_alphanumeric) && !meant.terminals.contains(it));
    let signs: FxHashSet<_> = open.flat_map(str::chars).collect();
    if !signs.is_empty() {
        for (sign, line) in ebnf_signs(&document.tokens, &groups).filter(|it| signs.contains(&it.0))
        {
            found.entry(WarningKind::EbnfSign(sign)).or_insert(line);
        }
    }
    found.into_iter().map(|(kind, line)| Warning { kind, line: Some(line) }).collect()
}

/// The rows of letters that look like words, and were typed as words.
fn cut_words(
    tokens: &Tokens,
    groups: &[&Group],
    grammar: &Grammar,
    lines: &[Line],
) -> Vec<(String, Line)> {
    let letter = |symbol: &Symbol| {
        symbol.terminal()?.name().parse().ok().filter(|it: &char| it.is_lowercase())
    };
    let (mut alone, mut words) = (FxHashSet::default(), Vec::new());
    for (rule, &line) in grammar.rules().iter().zip(lines) {
        for row in rule.right.split(|symbol| letter(symbol).is_none()) {
            match row {
                [] => {}
                [only] => alone.extend(letter(only)),
                _ => words.push((String::from_iter(row.iter().filter_map(letter)), line)),
            }
        }
    }
    words.retain(|(word, _)| is_sayable(word) && !word.chars().all(|it| alone.contains(&it)));
    if !words.is_empty() {
        let atoms = groups.iter().flat_map(|group| group.right.clone()).map(|at| tokens.text(at));
        let typed: FxHashSet<_> =
            atoms.flat_map(|it| it.split(|c: char| !c.is_lowercase())).collect();
        words.retain(|(word, _)| typed.contains(word.as_str()));
    }
    words
}

/// Whether it is like `id` or `num`, and unlike the `ab`, `abba` and `xy` of an exercise.
fn is_sayable(word: &str) -> bool {
    let mut letters = Vec::from_iter(word.chars().map(u32::from));
    letters.sort_unstable();
    letters.dedup();
    let are_neighbours = letters.array_windows().all(|[a, b]| a + 1 == *b);
    let has_vowel = !word.is_ascii() || word.contains(['a', 'e', 'i', 'o', 'u']);
    let is_keyword =
        matches!(word, "add" | "def" | "dec" | "cmd" | "str" | "stmt" | "fn" | "no" | "on");
    is_keyword || has_vowel && !are_neighbours && word.contains(|c| c > 'e')
}

/// The bare signs that stand where EBNF would have them.
fn ebnf_signs<'a>(tokens: &'a Tokens, groups: &'a [&Group]) -> impl Iterator<Item = (char, Line)> {
    let groups = groups.iter().filter(|group| !group.is_data && !group.right.is_empty());
    let has_quotes =
        groups.clone().flat_map(|it| it.right.clone()).any(|at| tokens.kind(at) == Kind::Quoted);
    let is_ended = |group: &&Group| {
        group.right.len() > 1 && tokens.kind(group.right.end - 1) == Kind::Semicolon
    };
    let are_ended = groups.clone().all(is_ended) && (has_quotes || groups.clone().nth(1).is_some());
    let end = groups.clone().next().filter(|_| are_ended).map(|group| (';', group.line));
    let inner = groups.flat_map(move |group| {
        let side = Side { tokens, group, has_quotes };
        group.right.clone().filter_map(move |at| Some((side.sign_at(at)?, tokens.line(at))))
    });
    end.into_iter().chain(inner)
}

/// One right side, with all its alternatives.
struct Side<'a> {
    tokens: &'a Tokens,
    group: &'a Group,
    /// Whether the grammar quotes some of its terminals.
    has_quotes: bool,
}

impl Side<'_> {
    fn sign_at(&self, at: usize) -> Option<char> {
        let text = self.tokens.text(at);
        match self.tokens.kind(at) {
            Kind::Open => {
                let close = self.tokens.closer(at).filter(|it| self.group.right.contains(it))?;
                text.chars().next().filter(|_| self.is_grouping(at + 1..close))
            }
            Kind::Comma if self.has_quotes => Some(','),
            Kind::Word if self.has_quotes && text.contains("..") => Some('.'),
            Kind::Word => {
                text.chars().last().filter(|&it| "*+?".contains(it) && self.is_postfix(at))
            }
            _ => None,
        }
    }

    /// Whether an alternative ends here, or there is none.
    fn is_edge(&self, at: usize) -> bool {
        !self.group.right.contains(&at)
            || matches!(self.tokens.kind(at), Kind::Pipe | Kind::Newline)
    }

    /// `(a | b)`, `T { + T }` and `[ - ] N`, but not `( | )`, `[ S ]` or `id [ E ]`.
    fn is_grouping(&self, inside: Range<usize>) -> bool {
        let (tokens, open) = (self.tokens, inside.start - 1);
        if inside.is_empty() || self.is_edge(inside.start) || self.is_edge(inside.end - 1) {
            return false;
        }
        // A long group is nested, or has a bar early on.
        let has_bar = inside.clone().take(64).any(|at| tokens.kind(at) == Kind::Pipe);
        let (first, whole) = (tokens.text(inside.start), tokens.source(inside.clone()));
        if has_bar || tokens.text(open) == "(" || whole == self.group.left {
            return has_bar;
        }
        let is_name = |c: char| c.is_uppercase() || c == '<';
        let is_sign = !first.starts_with(|c: char| c.is_alphanumeric() || "<([{".contains(c));
        let is_tail = !first.starts_with(is_name) && (inside.len() > 1 || whole.contains(is_name));
        self.has_quotes
            || is_sign
            || !self.is_edge(open - 1) && (is_tail || tokens.text(open - 1) == whole)
    }

    /// `a*` and `(ab)+`, but not the `R*` of a grammar for regular expressions.
    fn is_postfix(&self, at: usize) -> bool {
        let (tokens, text) = (self.tokens, self.tokens.text(at));
        let stem = &text[..text.len() - 1];
        if stem.is_empty() {
            let is_on_group =
                tokens.gap(at) == 0 && matches!(tokens.kind(at - 1), Kind::Close | Kind::Quoted);
            let is_infix = !self.is_edge(at + 1) && tokens.gap(at + 1) == 0;
            return is_on_group && !is_infix && tokens.text(at - 2) != self.group.left;
        }
        let is_alone =
            |it: usize| tokens.text(it) == stem && self.is_edge(it - 1) && self.is_edge(it + 1);
        let near =
            at.saturating_sub(8).max(self.group.right.start)..self.group.right.end.min(at + 8);
        stem.ends_with(|c: char| c.is_alphanumeric() || c == '>')
            && !stem.ends_with(self.group.left.as_str())
            && (self.is_edge(at + 1) || tokens.gap(at + 1) > 0)
            && !near.into_iter().any(is_alone)
    }
}
