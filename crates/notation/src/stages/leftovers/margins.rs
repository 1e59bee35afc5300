//! What stands before and after a rule on its line: punctuation that all have, or a remark.

use std::ops::Range;

use super::Ledger;
use super::stretch::Stretch;
use crate::Leftover;
use crate::stages::Candidate;
use crate::structure::{Arrow, Kind};
use crate::symbols::Entry;
use crate::vocabulary::{Term, Terms};

pub(super) fn leftovers(ledger: &Ledger<'_, '_>, candidate: &Candidate) -> Vec<Leftover> {
    let entries = &ledger.text.entries[candidate.entries.clone()];
    let mut found = Vec::new();
    let is_bare = |entry: &Entry<'_>| {
        let first = entry.group.first;
        ledger.free_before(first).is_empty() && ledger.tokens.text(first) == entry.left
    };
    let runs = entries.chunk_by(|one, next| one.item + 1 == next.item);
    for run in runs.filter(|run| !run.iter().all(is_bare)) {
        found.extend(rare_signs(ledger, run, entries.len()));
    }
    found.extend(rare_arrows(ledger, entries));
    found.extend(lone_run_in(ledger, entries));
    for entry in entries {
        let lead = ledger.free_before(entry.group.first);
        let rest = ledger.free_from(entry.right.end);
        // Words between two rules on a line are the rest of the first.
        let is_first = lead.start == 0 || !ledger.is_in_rule(lead.start - 1);
        let is_among_rules = entry.item != entries[0].item && entry.group.lead.is_some();
        let is_label = ledger.tokens.source(lead.clone()).ends_with(':');
        if is_first && (hides_symbols(ledger, entry, lead.clone()) || (is_among_rules && !is_label))
        {
            found.push(ledger.leftover(lead));
        }
        if is_set_aside(ledger, entry, entries) {
            found.push(ledger.leftover(entry.group.first - 1..entry.right.end + 1));
        }
        if !is_remark(ledger, entry, rest.clone()) {
            found.push(ledger.leftover(rest));
        }
    }
    found
}

fn hides_symbols(ledger: &Ledger<'_, '_>, entry: &Entry<'_>, lead: Range<usize>) -> bool {
    let tokens = ledger.tokens;
    let has_symbols = |range| Stretch::of(ledger, range).symbols > 0;
    let is_rule = |arrow: usize| {
        tokens.kind(arrow) == Kind::Arrow(entry.group.arrow)
            && has_symbols(arrow - 1..arrow)
            && has_symbols(arrow + 1..lead.end)
    };
    tokens.source(lead.clone()).contains(char::is_alphabetic)
        && (Stretch::of(ledger, lead.clone()).is_mostly_symbols()
            || lead.clone().skip(1).any(is_rule))
}

/// The `✗` or `-` before some rules of a run, which may strike them out.
fn rare_signs(ledger: &Ledger<'_, '_>, run: &[Entry<'_>], all: usize) -> Vec<Leftover> {
    let tokens = ledger.tokens;
    let lead = |entry: &Entry<'_>| ledger.free_before(entry.group.first);
    let signs = |entry: &Entry<'_>| -> String {
        let left = match tokens.text(entry.group.first) {
            bare if bare.starts_with(entry.left) => "",
            marked => marked.split_once(entry.left).unwrap_or_default().0,
        };
        let is_sign = |c: &char| !c.is_alphanumeric() && !" .,;:=()[]{}'\"".contains(*c);
        tokens.source(lead(entry)).chars().chain(left.chars()).filter(is_sign).collect()
    };
    let is_headed = |entry: &Entry<'_>| {
        entry.item == run[0].item && tokens.source(lead(entry)).contains(char::is_alphabetic)
    };
    let first_on_line = run.iter().filter(|entry| tokens.starts_line(lead(entry).start));
    let mut leading = first_on_line.filter(|entry| !is_headed(entry)).map(signs);
    let first = leading.next();
    // A run of one shows no custom, unless it is a line of its own among such.
    let usual = first.filter(|first| {
        leading.all(|other| other == *first) && (run.len() > 1 || all == 1 || is_bullet(first))
    });
    let is_rare = |entry: &&Entry<'_>| {
        let signs = signs(entry);
        !signs.is_empty() && !is_headed(entry) && usual.as_ref() != Some(&signs)
    };
    run.iter().filter(is_rare).map(|it| ledger.leftover(lead(it).start..it.right.start)).collect()
}

fn is_bullet(signs: &str) -> bool {
    matches!(signs, "-" | "*" | "•")
}

/// The `=>` of a derivation among rules that have `->`.
fn rare_arrows(ledger: &Ledger<'_, '_>, entries: &[Entry<'_>]) -> Option<Leftover> {
    let tokens = ledger.tokens;
    let sign = |entry: &Entry<'_>| match (entry.group.arrow, tokens.text(entry.right.start - 1)) {
        (Arrow::Pair, _) => "",
        (_, "->" | "-->" | "→" | "⟶") => "->",
        (_, sign) if matches!(tokens.kind(entry.right.start - 1), Kind::Arrow(_)) => sign,
        _ => "",
    };
    let usual = sign(&entries[entries.len() / 2]);
    let odd = entries.iter().find(|entry| sign(entry) != usual)?;
    Some(ledger.leftover(odd.group.first..odd.right.end))
}

/// The only rule that begins where another ends, as `X5 :B` does in a row of a table.
fn lone_run_in(ledger: &Ledger<'_, '_>, entries: &[Entry<'_>]) -> Option<Leftover> {
    let runs_in = |entry: &&Entry<'_>| {
        let (first, tokens) = (entry.group.first, ledger.tokens);
        let is_in_line = !tokens.starts_line(first) && tokens.gap(first) < 2;
        is_in_line && entry.group.depth == 0 && entry.group.arrow != Arrow::True
    };
    let follows_rule = |entry: &&Entry<'_>| ledger.is_in_rule(entry.group.first.saturating_sub(2));
    let mut all = entries.iter().filter(runs_in).filter(follows_rule);
    let only = all.next().filter(|_| all.next().is_none())?;
    Some(ledger.leftover(only.group.first..only.right.end))
}

/// A rule in brackets of its own is a helper's. For another left side, it may be an old rule.
fn is_set_aside(ledger: &Ledger<'_, '_>, entry: &Entry<'_>, entries: &[Entry<'_>]) -> bool {
    let is_bracketed = |entry: &Entry<'_>| {
        let open = ledger.tokens.partner(entry.right.end);
        entry.group.arrow == Arrow::True && open.is_some_and(|open| open + 1 == entry.group.first)
    };
    let is_rival = |other: &Entry<'_>| other.left == entry.left && !is_bracketed(other);
    is_bracketed(entry) && entries.iter().take(1024).any(is_rival)
}

/// Whether what follows a rule is punctuation, a tick, or words that leave the rule as it is.
fn is_remark(ledger: &Ledger<'_, '_>, entry: &Entry<'_>, rest: Range<usize>) -> bool {
    let tokens = ledger.tokens;
    let text = tokens.source(rest.clone());
    let is_punctuation = |c: char| c.is_ascii_digit() || " .,;()[]{}✓✔✅".contains(c);
    if text.chars().all(is_punctuation)
        && (entry.right.end == entry.group.right.end || !text.is_ascii())
    {
        return true;
    }
    let stretch = Stretch::of(ledger, rest.clone());
    let is_outside = entry.right.end == entry.group.right.end && !ledger.is_in_rule(rest.end);
    let follows_bracket = rest.clone().take(2).any(|index| tokens.kind(index) == Kind::Close);
    if is_outside && follows_bracket && stretch.loose_symbols == 0 {
        return true;
    }
    let is_closed = tokens.kind(rest.end - 1) == Kind::Close;
    stretch.words > stretch.loose_symbols
        && (is_closed || !stretch.ends_with_symbol)
        && !stretch.has_bar
        && !rest.into_iter().any(|index| tokens.is_true_arrow(index))
        && !Terms::of(text).has(Term::Removal)
}
