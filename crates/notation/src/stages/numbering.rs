//! Takes off left sides what is not part of the name: rule numbers, and brackets round them all.

use cnfgrade_grammar::Grammar;
use rustc_hash::FxHashSet;

use super::gap::{self, Gap};
use crate::structure::{Declared, Document, Item};
use crate::symbols::{Entry, Known};

/// Numbered listings are short, and the search for names in them is quadratic.
const LONGEST_LISTING: usize = 400;

/// A grammar file that names its start is exact about its other names too.
fn is_possible(document: &Document, known: Known<'_>) -> bool {
    let names_start = |item: &Item| matches!(item, Item::Declaration(declaration) if declaration.what == Declared::Start);
    match known {
        Known::Variant(_) => true,
        Known::Declared(..) => false,
        Known::Nothing => !document.items.iter().any(names_start),
    }
}

pub(super) fn strip(document: &Document, entries: &mut [Entry<'_>], known: Known<'_>) {
    let (variant, may_be_numbered) = (known.variant(), is_possible(document, known));
    let unbracketed = |left: &'_ str| {
        matches!(left.as_bytes(), [b'[', _, .., b']'] | [b'{', _, .., b'}'] | [b'(', _, .., b')'])
    };
    let same_section =
        |one: &Entry<'_>, next: &Entry<'_>| gap::between(document, one, next) != Gap::Heading;
    let same_run =
        |one: &Entry<'_>, next: &Entry<'_>| gap::between(document, one, next) == Gap::None;
    for section in entries.chunk_by_mut(same_section) {
        if section.iter().all(|entry| unbracketed(entry.left)) {
            for entry in section.iter_mut() {
                entry.left = &entry.left[1..entry.left.len() - 1];
            }
        }
        if may_be_numbered && !strip_numbers(document, section, variant) {
            for run in section.chunk_by_mut(same_run) {
                strip_numbers(document, run, variant);
            }
        }
    }
}

/// `S3` is `S` where only `S` is used or declared, and most left sides are of that kind.
fn strip_numbers(
    document: &Document,
    entries: &mut [Entry<'_>],
    variant: Option<&Grammar>,
) -> bool {
    let start = variant.map_or("S", |variant| variant.start().name());
    let has_number = |entry: &&Entry<'_>| bases(entry.left).next().is_some();
    let has_plain_start = entries.iter().any(|entry| entry.left == start);
    if has_plain_start
        || entries.len() > LONGEST_LISTING
        || entries.iter().filter(has_number).count() * 2 < entries.len()
    {
        return false;
    }
    let rights: Vec<_> =
        entries.iter().map(|entry| document.tokens.source(entry.right.clone())).collect();
    let rights = rights.join("\n");
    let lefts: FxHashSet<_> = entries.iter().map(|entry| entry.left).collect();
    let declared = document.items.iter().take(10 * LONGEST_LISTING).flat_map(|item| match item {
        Item::Declaration(declaration) => declaration.names.as_slice(),
        _ => &[],
    });
    let given = variant.into_iter().flat_map(Grammar::nonterminals).map(|name| name.name());
    let named: FxHashSet<_> = declared.map(String::as_str).chain(given).chain([start]).collect();
    // `X12` on a right side is no use of `X`.
    let is_used = |name: &str| {
        let mut places = rights.match_indices(name);
        places.any(|(at, _)| !rights[at + name.len()..].starts_with(|c: char| c.is_ascii_digit()))
    };
    let is_symbol = |name: &str| named.contains(name) || is_used(name);
    let stripped: Vec<_> = entries
        .iter()
        .map(|entry| {
            bases(entry.left)
                .find(|base| !is_symbol(entry.left) && is_symbol(base) && !lefts.contains(base))
        })
        .collect();
    let count = stripped.iter().flatten().count();
    let has_one_alternative_each = lefts.len() == entries.len() && !rights.contains('|');
    let kinds: FxHashSet<_> = stripped.iter().flatten().collect();
    let is_grammar = variant.is_some() || (kinds.len() >= 2 && kinds.contains(&start));
    let is_numbered =
        count >= 3 && count * 3 >= entries.len() && has_one_alternative_each && is_grammar;
    for (entry, base) in entries.iter_mut().zip(stripped).filter(|_| is_numbered) {
        entry.left = base.unwrap_or(entry.left);
    }
    is_numbered
}

/// The name less a number after it or before it, longest first.
fn bases(name: &str) -> impl Iterator<Item = &str> {
    let is_digit = |c: char| c.is_ascii_digit();
    let shortest = name.trim_end_matches(is_digit).len();
    let ends = (shortest..name.len()).rev().map(|end| &name[..end]);
    let after_number =
        Some(name.trim_start_matches(is_digit)).filter(|base| base.len() < name.len());
    ends.chain(after_number).filter(|base| base.starts_with(char::is_alphabetic))
}
