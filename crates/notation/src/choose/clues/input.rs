//! Finds a variant's rules in code or in a program's input file, however they are written.
//!
//! Only the words that are made of the variants' symbols are looked at. Each is paired with the
//! left sides that could govern it, so arrows, quotes, lists, sets and calls all read alike.

use rustc_hash::FxHashMap;

use crate::Line;
use crate::choose::likeness::Spelling;
use crate::choose::variants::{Index, Variants};
use crate::choose::weights::{BETTER_FIT, LONGEST_SIDE, MISCOPY_IN_CODE, SHEET};

/// A grammar's rules lie within this many words for each rule.
const WORDS_A_RULE: usize = 8;
/// Inputs stand near the top, and a longer file is a log.
const MOST_WORDS: usize = 20_000;

pub(in crate::choose) struct Found {
    pub(in crate::choose) variant: usize,
    /// The share of its rules that are there.
    pub(super) share: f32,
    pub(super) line: Line,
}

struct Word<'a> {
    text: &'a str,
    line: Line,
    /// What stands between it and the word before.
    gap: &'a str,
}

/// The variants that are there whole, or else those that are most nearly there.
pub(in crate::choose) fn inputs_in(variants: &Variants<'_>, text: &str) -> Vec<Found> {
    let index = variants.index();
    let words = words(text, index);
    let mut hits = FxHashMap::<usize, Vec<(usize, u64)>>::default();
    for (place, rule) in rules(&words, index) {
        let holders = index.by_rule.get(&rule).into_iter().flatten();
        holders.for_each(|&variant| hits.entry(variant).or_default().push((place, rule)));
    }
    let densest = |(variant, hits): (usize, Vec<_>)| {
        let count = variants.given(variant).profile.rules.len();
        let (most, place) = densest(&hits, count * WORDS_A_RULE);
        Found { variant, share: most as f32 / count as f32, line: words[place].line }
    };
    let mut found: Vec<_> = hits.into_iter().map(densest).collect();
    let best = found.iter().map(|it| it.share).fold(0.0, f32::max);
    let least = if best < 1.0 { MISCOPY_IN_CODE.max(best - BETTER_FIT) } else { 1.0 };
    found.retain(|it| it.share >= least);
    found.sort_by(|a, b| {
        b.share.total_cmp(&a.share).then((a.line, a.variant).cmp(&(b.line, b.variant)))
    });
    if found.len() < SHEET { found } else { Vec::new() }
}

/// The most different rules within `span` words, and where they begin.
fn densest(hits: &[(usize, u64)], span: usize) -> (usize, usize) {
    let (mut counts, mut from, mut best) = (FxHashMap::<u64, usize>::default(), 0, (0, 0));
    for &(place, rule) in hits {
        *counts.entry(rule).or_default() += 1;
        while hits[from].0 + span < place {
            let old = hits[from].1;
            if counts.get_mut(&old).is_some_and(|count| {
                *count -= 1;
                *count == 0
            }) {
                counts.remove(&old);
            }
            from += 1;
        }
        if counts.len() > best.0 {
            best = (counts.len(), hits[from].0);
        }
    }
    best
}

fn words<'a>(text: &'a str, index: &Index) -> Vec<Word<'a>> {
    let (bytes, mut words, mut line, mut end, mut at) = (text.as_bytes(), Vec::new(), 1, 0, 0);
    while let Some(&byte) = bytes.get(at) {
        if byte.is_ascii() && !byte.is_ascii_alphanumeric() {
            line += u32::from(byte == b'\n');
            at += 1;
            continue;
        }
        let run = alphanumeric_start(&text[at..]);
        // `\n` in a string ends a rule, and is no part of the next one's left side.
        let skip = usize::from(byte == b'n' && text[..at].ends_with('\\'));
        let word = &run[skip..];
        if !word.is_empty() && word.chars().all(|c| index.characters.contains(&c)) {
            words.push(Word { text: word, line: Line(line), gap: &text[end..at + skip] });
            end = at + run.len();
            if words.len() == MOST_WORDS {
                break;
            }
        }
        at = text.ceil_char_boundary(at + run.len().max(1));
    }
    words
}

fn alphanumeric_start(text: &str) -> &str {
    let ascii = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    if text.as_bytes().get(ascii).is_none_or(u8::is_ascii) {
        return &text[..ascii];
    }
    let rest = text[ascii..].trim_start_matches(char::is_alphanumeric);
    &text[..text.len() - rest.len()]
}

/// Every rule that the words could spell, with the place of its right side.
fn rules(words: &[Word<'_>], index: &Index) -> Vec<(usize, u64)> {
    let mut rules = Vec::new();
    // A unit rule on a line of its own looks like a left side, so the one before it is kept too.
    let mut lefts = [None; 2];
    for (place, word) in words.iter().enumerate() {
        let previous =
            place.checked_sub(1).map(|it| words[it].text).filter(|it| index.names.contains(*it));
        let all = [lefts[0], lefts[1], previous].map(|left| left.map(Spelling::of));
        let (mut right, mut bytes) = (Spelling::EMPTY, 0);
        for (count, part) in words[place..].iter().take(LONGEST_SIDE).enumerate() {
            bytes += part.text.len();
            if bytes > index.longest
                || count > 0
                    && (part.gap.len() > 6 || part.gap.bytes().any(|it| b"\n|])}".contains(&it)))
            {
                break;
            }
            right = right.then(Spelling::of(part.text));
            rules.extend(all.iter().flatten().map(|left| (place, left.rule(right))));
        }
        if index.names.contains(word.text)
            && opens_rule(word, words.get(place + 1))
            && lefts[0] != Some(word.text)
        {
            let is_sure = words.get(place + 1).is_some_and(|next| !next.gap.contains('\n'));
            lefts = [Some(word.text), lefts[0].filter(|_| !is_sure)];
        }
    }
    rules
}

/// Whether a name stands first on its line, or before an arrow or a list.
fn opens_rule(word: &Word<'_>, next: Option<&Word<'_>>) -> bool {
    let after = next.map_or("", |next| next.gap.split('\n').next().unwrap_or(""));
    let opens_list = after.contains(['[', '(', '{']) && !after.contains([']', ')', '}']);
    let is_first =
        word.gap.is_empty() || word.gap.contains(['\n', ';']) || word.gap.contains("\\n");
    is_first || opens_list || after.contains([':', '=', '-', '→'])
}
