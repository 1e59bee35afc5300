//! An ε that is not spelt out, and so may be something else: a lone `e`, or a `|` beside nothing.

use cnfgrade_grammar::{Grammar, Rule};

use super::warning::{Meant, Warning, WarningKind};
use crate::Line;
use crate::structure::{Document, Item, Kind, Role, Tokens};

/// `lines` has the line of each rule.
pub(super) fn warnings(
    document: &Document,
    grammar: &Grammar,
    lines: &[Line],
    meant: &Meant,
) -> Vec<Warning> {
    let (tokens, first) = (&document.tokens, lines.iter().min().copied().unwrap_or(Line(0)));
    let groups = || document.groups().filter(|it| tokens.line(it.right.end) >= first);
    let rights = || groups().flat_map(|it| it.right.clone());
    let mut found = Vec::new();
    if meant.terminals.is_empty() && grammar.rules().iter().any(Rule::is_epsilon) {
        let is_lone = |&at: &usize| {
            tokens.is_atom(at) && !tokens.is_atom(at - 1) && matches!(&*tokens.atom(at), "e" | "$")
        };
        let places = Vec::from_iter(rights().filter(is_lone));
        for (letter, name) in [('e', "e"), ('$', "$")] {
            let is_symbol = |rule: &Rule| rule.right.iter().any(|it| it.name() == name);
            let at = places.iter().find(|&&at| tokens.atom(at) == name);
            let at = at.filter(|_| !grammar.rules().iter().any(is_symbol));
            found.extend(at.map(|&at| (WarningKind::LoneLetter(letter), at)));
        }
    }
    let bar =
        rights().find(|&at| is_lone_bar(tokens, at)).or_else(|| bar_before_prose(document, first));
    found.extend(
        bar.filter(|_| !meant.terminals.contains("|")).map(|at| (WarningKind::LoneBar, at)),
    );
    found.into_iter().map(|(kind, at)| Warning { kind, line: Some(tokens.line(at)) }).collect()
}

/// A bar on a line of its own, or `||`.
fn is_lone_bar(tokens: &Tokens, at: usize) -> bool {
    tokens.kind(at) == Kind::Pipe
        && match tokens.kind(at + 1) {
            Kind::Newline => tokens.kind(at - 1) == Kind::Newline,
            next => next == Kind::Pipe && tokens.gap(at + 1) == 0,
        }
}

/// A bar that ends a rule, though the next line may be its alternative.
fn bar_before_prose(document: &Document, first: Line) -> Option<usize> {
    let tokens = &document.tokens;
    document.items.array_windows().find_map(|pair| match pair {
        [Item::Group(group), Item::Prose(prose)]
            if group.line >= first && prose.role == Role::Text =>
        {
            let is_comment = tokens.text(prose.tokens.start).starts_with(['#', '/']);
            let last = group.right.clone().rfind(|&at| tokens.kind(at) != Kind::Newline)?;
            (tokens.kind(last) == Kind::Pipe && !is_comment).then_some(last)
        }
        _ => None,
    })
}
