//! Reads one block: first its own habits, then each alternative.

use std::mem::discriminant;

use cnfgrade_grammar::{NonTerminal, Rule, Symbol, Terminal};

use super::alternatives::{Chunk, List, ListKind, Part, Phrase, Splitter};
use super::blanks::{Blank, Evidence, Meaning};
use super::cut::{Cut, Cutter};
use super::{Entry, ReadRule, Reader, Reading, habits, spelling};
use crate::structure::Kind;
use crate::vocabulary::{is_epsilon, may_be_epsilon};
use crate::{DoubtKind, Line};

pub(super) fn read<'a>(
    reader: &Reader<'a>,
    entries: &[Entry<'a>],
    flip: Option<&DoubtKind>,
) -> Reading {
    let (tokens, lexicon) = (reader.tokens, &reader.lexicon);
    let splitter = Splitter {
        tokens,
        punctuation: habits::punctuation(tokens, entries, lexicon),
    };
    let mut rights: Vec<_> = entries
        .iter()
        .map(|entry| splitter.parts(entry.right.clone()))
        .collect();
    drop_habitual_separators(&mut rights, reader.habits.ends_with_separator);
    let own = entries.iter().map(|entry| entry.left).collect();
    let mut block = Block {
        reader,
        entries,
        cutter: Cutter {
            lexicon,
            habits: &reader.habits,
            own,
        },
        flip,
        style: Style::default(),
        blanks: Vec::new(),
        reading: Reading::default(),
    };
    block.style = block.style(&rights);
    for (entry, parts) in rights.iter().enumerate() {
        block.read_right(entry, parts);
    }
    block.settle_blanks();
    let is_flipped = matches!(flip, Some(DoubtKind::OtherSpelling { .. }));
    if reader.variant.is_some() {
        spelling::reconcile(&mut block.reading, is_flipped);
    }
    block.reading
}

fn is_blank(part: &Part<'_>) -> bool {
    matches!(part, Part::Phrase(phrase) if phrase.chunks.is_empty())
}

/// A separator that ends, or begins, every line is not ε.
fn drop_habitual_separators(rights: &mut [Vec<Part<'_>>], ends_so_throughout: bool) {
    let always = |rights: &[Vec<Part<'_>>], end: fn(&[Part<'_>]) -> bool| {
        let count = rights
            .iter()
            .filter(|parts| parts.len() > 1 && end(parts))
            .count();
        let lone_blanks = rights
            .iter()
            .filter(|parts| parts.len() == 1 && end(parts))
            .count();
        count >= 2 + usize::from(lone_blanks > 0) && count + lone_blanks == rights.len()
    };
    let ends_blank: fn(&[Part<'_>]) -> bool = |parts| parts.last().is_some_and(is_blank);
    let ends_so = ends_so_throughout || (rights.len() > 2 && always(rights, ends_blank));
    let begins_so = rights.len() > 2 && always(rights, |parts| parts.first().is_some_and(is_blank));
    for parts in rights {
        if ends_so && parts.len() > 1 && ends_blank(parts) {
            parts.pop();
        } else if ends_so
            && let [Part::List(list)] = parts.as_mut_slice()
            && list.kind == ListKind::Bare
        {
            list.members.pop_if(|last| last.chunks.is_empty());
        }
        if begins_so && parts.len() > 1 {
            parts.remove(0);
        }
    }
}

/// How a block prints its rules.
#[derive(Default)]
struct Style {
    /// Some left side has several groups.
    lefts_repeat: bool,
    /// A flat list is the symbols of one rule.
    lists_are_rules: bool,
    /// Blanks at least this wide part alternatives.
    parting_gap: Option<usize>,
    /// Some rule has blanks or commas between its symbols.
    sets_symbols_off: bool,
    has_quotes: bool,
}

struct Block<'r, 'a> {
    reader: &'r Reader<'a>,
    entries: &'r [Entry<'a>],
    cutter: Cutter<'r>,
    flip: Option<&'r DoubtKind>,
    style: Style,
    /// Each with its entry and line, and the number of rules before it.
    blanks: Vec<(Blank, usize, Line, usize)>,
    reading: Reading,
}

impl Block<'_, '_> {
    fn style(&self, rights: &[Vec<Part<'_>>]) -> Style {
        let lists = || {
            rights.iter().flatten().filter_map(|part| match part {
                Part::List(list) => Some(list),
                Part::Phrase(_) => None,
            })
        };
        let phrases = || {
            rights.iter().flatten().flat_map(|part| match part {
                Part::List(list) => list.members.as_slice(),
                Part::Phrase(phrase) => std::slice::from_ref(phrase),
            })
        };
        let lefts_repeat = self.cutter.own.len() < self.entries.len();
        let flat =
            || lists().filter(|list| !matches!(list.kind, ListKind::Inner | ListKind::Leftover));
        let has_inner = lists().any(|list| list.kind == ListKind::Inner);
        let could_be_rules =
            (lefts_repeat || has_inner || flat().all(|list| list.kind == ListKind::Tuple))
                && flat().all(|list| list.kind != ListKind::Set && self.is_of_symbols(list));
        let has_separators = rights.iter().any(|parts| parts.len() > 1)
            || has_inner
            || lists().any(|list| list.members.len() > 1);
        let spaced: Vec<_> = phrases().filter(|phrase| phrase.chunks.len() > 1).collect();
        let parting_gap = (!lefts_repeat && !has_separators)
            .then(|| self.parting_gap(&spaced, lists().next().is_some()))
            .flatten();
        Style {
            lefts_repeat,
            lists_are_rules: could_be_rules && lists().next().is_some(),
            parting_gap,
            sets_symbols_off: (!spaced.is_empty() && parting_gap != Some(1)) || has_inner,
            has_quotes: phrases()
                .flat_map(|phrase| &phrase.chunks)
                .any(|chunk| chunk.is_quoted),
        }
    }

    /// In `S : T1 T1A a`, the glued `T1A` shows that blanks do not part symbols.
    fn parting_gap(&self, spaced: &[&Phrase<'_>], has_lists: bool) -> Option<usize> {
        if self.reader.variant.is_none() && !has_lists {
            return None;
        }
        let gaps = || {
            spaced
                .iter()
                .flat_map(|phrase| &phrase.chunks[1..])
                .map(|chunk| chunk.gap)
        };
        let is_glued =
            |chunk: &Chunk<'_>| self.cut(std::slice::from_ref(chunk), true).symbols.len() > 1;
        if gaps().any(|gap| gap == 1) && gaps().any(|gap| gap > 1) {
            return Some(2);
        }
        spaced
            .iter()
            .flat_map(|phrase| &phrase.chunks)
            .any(is_glued)
            .then_some(1)
    }

    fn is_of_symbols(&self, list: &List<'_>) -> bool {
        let is_one = |member: &Phrase<'_>| {
            !member.chunks.is_empty() && self.cut(&member.chunks, true).symbols.len() <= 1
        };
        // With no variant, `("id", "E")` cannot be told from two alternatives by its cuts.
        let is_word = |member: &Phrase<'_>| {
            self.reader.variant.is_none()
                && member
                    .chunks
                    .iter()
                    .all(|chunk| !chunk.text.contains(char::is_uppercase))
        };
        list.members
            .iter()
            .all(|member| is_one(member) || (is_word(member) && list.kind != ListKind::Bare))
    }

    fn read_right(&mut self, entry: usize, parts: &[Part<'_>]) {
        for (place, part) in parts.iter().enumerate() {
            match part {
                Part::List(list) => self.read_list(entry, list, parts.len()),
                Part::Phrase(phrase) if !phrase.chunks.is_empty() => {
                    self.read_phrase(entry, phrase)
                }
                Part::Phrase(phrase) => {
                    let last = self.reader.tokens.kind(self.entries[entry].right.end - 1);
                    let blank = match place + 1 == parts.len() {
                        _ if parts.len() == 1 => Blank::Alone,
                        false => Blank::Between,
                        true if last == Kind::Semicolon => continue,
                        true => Blank::AfterBar,
                    };
                    self.blanks
                        .push((blank, entry, phrase.line, self.reading.rules.len()));
                }
            }
        }
    }

    fn read_list(&mut self, entry: usize, list: &List<'_>, siblings: usize) {
        if self.is_one_rule(list, siblings) {
            let mut cut = Cut::default();
            for member in &list.members {
                self.cut_member(entry, member, list.members.len() == 1, &mut cut);
            }
            return self.push_cut(entry, cut, list.line, &list.members);
        }
        if list.members.is_empty() && list.kind != ListKind::Set && !self.style.has_quotes {
            self.blanks
                .push((Blank::EmptyList, entry, list.line, self.reading.rules.len()));
        }
        for (place, member) in list.members.iter().enumerate() {
            let blank = match (place + 1 == list.members.len(), list.kind) {
                _ if !member.chunks.is_empty() => {
                    self.read_phrase(entry, member);
                    continue;
                }
                _ if list.members.iter().all(|member| member.chunks.is_empty()) => Blank::Alone,
                (false, _) => Blank::Between,
                (true, ListKind::Bare) => Blank::AfterComma,
                (true, _) if self.style.has_quotes => continue,
                (true, _) => Blank::AfterBar,
            };
            self.blanks
                .push((blank, entry, member.line, self.reading.rules.len()));
        }
    }

    fn is_one_rule(&mut self, list: &List<'_>, siblings: usize) -> bool {
        let is_nonterminal = |member: &Phrase<'_>| {
            matches!(
                self.cut(&member.chunks, true).symbols[..],
                [Symbol::NonTerminal(_)]
            )
        };
        match list.kind {
            ListKind::Inner => siblings > 1 || self.is_of_symbols(list),
            ListKind::Set => false,
            // `C -> []` beside `S -> [[a, B]]` is no rule, and `C -> [[]]` is ε.
            _ if list.members.is_empty() => {
                self.style.lists_are_rules
                    && (self.style.lefts_repeat || list.kind == ListKind::Tuple)
            }
            ListKind::Leftover
                if self.style.lists_are_rules
                    && self.is_of_symbols(list)
                    && list.members.iter().any(is_nonterminal) =>
            {
                list.members.len() > 1
                    && !self.choose_otherwise(DoubtKind::ListOrSequence, list.line)
            }
            ListKind::Leftover => false,
            _ if self.style.lists_are_rules => true,
            // `X1: [A, B]` could be a helper whose pair was stored as symbols.
            _ => {
                list.members.len() == 2
                    && list.members.iter().all(is_nonterminal)
                    && self.choose_otherwise(DoubtKind::ListOrSequence, list.line)
            }
        }
    }

    fn read_phrase(&mut self, entry: usize, phrase: &Phrase<'_>) {
        let width = self.style.parting_gap.unwrap_or(usize::MAX);
        for chunks in phrase.chunks.chunk_by(|_, next| next.gap < width) {
            if let [only] = chunks
                && matches!(only.text.as_ref(), "∅" | "Ø")
                && !only.is_quoted
            {
                continue;
            }
            let phrase = Phrase {
                chunks: chunks.to_vec(),
                line: phrase.line,
            };
            let mut cut = Cut::default();
            self.cut_member(entry, &phrase, true, &mut cut);
            self.push_cut(entry, cut, phrase.line, &[phrase]);
        }
    }

    fn cut_member(&mut self, entry: usize, phrase: &Phrase<'_>, is_alone: bool, into: &mut Cut) {
        let entry = &self.entries[entry];
        let opens_list = self.reader.tokens.kind(entry.right.start) == Kind::Open
            && self.style.has_quotes
            && self.reader.tokens.closer(entry.right.start) == Some(entry.right.end - 1);
        let is_data = entry.group.is_data || opens_list;
        if let [only] = phrase.chunks.as_slice()
            && is_alone
        {
            if self.is_epsilon(entry, only, is_data) {
                return;
            }
            if let Some(pair) = self.glued_pair(only, phrase.line) {
                return into.symbols.extend(pair);
            }
        }
        for chunk in &phrase.chunks {
            let is_exact = is_data && !is_alone && self.reader.variant.is_none();
            match chunk.text.as_ref() {
                word if is_exact
                    && !word.contains(char::is_uppercase)
                    && self.reader.lexicon.get(word).is_none() =>
                {
                    into.symbols.push(Terminal::new(word).into())
                }
                _ => self.cut_chunk(chunk, is_data, into),
            }
        }
    }

    /// Where names are glued, `A1` with `A`, `1` and `A1` all defined is a pair like its neighbours.
    fn glued_pair(&mut self, chunk: &Chunk<'_>, line: Line) -> Option<Vec<Symbol>> {
        if self.style.sets_symbols_off || self.reader.variant.is_none() {
            return None;
        }
        let mut pairs = self.cutter.pairs(&chunk.text);
        let is_other = pairs.len() > 1
            && self.choose_otherwise(DoubtKind::OtherCut(chunk.text.to_string()), line);
        (!pairs.is_empty()).then(|| pairs.swap_remove(usize::from(is_other)))
    }

    fn is_epsilon(&self, entry: &Entry<'_>, chunk: &Chunk<'_>, is_data: bool) -> bool {
        let (reader, text) = (self.reader, chunk.text.as_ref());
        let is_literal = chunk.is_quoted && !is_data && (reader.variant.is_none() || text == "e");
        let is_letter = reader.lexicon.is_terminal(text) && (text != "ε" || chunk.is_quoted);
        if text.is_empty() || is_literal || is_letter || self.cutter.own.contains(text) {
            return text.is_empty();
        }
        let letter = text.parse::<char>().ok();
        let Some(variant) = reader.variant else {
            let is_free = |letter| !reader.habits.in_longer_sides.contains(&letter);
            return is_epsilon(text)
                || matches!(letter, Some(letter @ ('e' | '$')) if is_free(letter));
        };
        // Whatever stands where the variant has ε is the student's sign for it.
        let is_in_its_place = || {
            variant
                .rules()
                .contains(&Rule::new(reader.nonterminal(entry.left), []))
        };
        let is_sign = |letter: char| !letter.is_alphanumeric() && letter != '∅';
        let is_unknown = reader.lexicon.get(text).is_none();
        is_epsilon(text)
            || may_be_epsilon(text)
            || text == "e"
            || text.trim().is_empty()
            || (is_unknown
                && letter.is_some_and(|letter| {
                    is_sign(letter)
                        || (matches!(letter, 'E' | '0') || !letter.is_ascii()) && is_in_its_place()
                }))
    }

    fn cut(&self, chunks: &[Chunk<'_>], is_data: bool) -> Cut {
        let mut cut = Cut::default();
        for chunk in chunks.iter().filter(|chunk| !is_epsilon(&chunk.text)) {
            self.cut_chunk(chunk, is_data, &mut cut);
        }
        cut
    }

    fn cut_chunk(&self, chunk: &Chunk<'_>, is_data: bool, into: &mut Cut) {
        let (lexicon, text) = (&self.reader.lexicon, chunk.text.as_ref());
        let is_terminal = !is_data && (lexicon.is_open || lexicon.is_terminal(text));
        match text.split_at_checked(4) {
            _ if !chunk.is_quoted => self.cutter.cut(text, into),
            // pyformlang's marks.
            Some(("VAR:", name)) => into.symbols.push(NonTerminal::new(name).into()),
            Some(("TER:", name)) => into.symbols.push(Terminal::new(name).into()),
            _ if text.is_empty() => {}
            _ if is_terminal || lexicon.is_terminal(text) && !self.cutter.own.contains(text) => {
                into.symbols.push(Terminal::new(text).into())
            }
            _ => text
                .split([' ', ','])
                .for_each(|word| self.cutter.cut(word, into)),
        }
    }

    fn push_cut(&mut self, entry: usize, mut cut: Cut, line: Line, source: &[Phrase<'_>]) {
        let written = || {
            source
                .iter()
                .flat_map(|phrase| &phrase.chunks)
                .map(|chunk| chunk.text.as_ref())
                .collect::<Vec<_>>()
                .join(" ")
        };
        if cut.has_junk {
            return self
                .reading
                .unsure
                .push((DoubtKind::UnreadLine(written()), line));
        }
        let is_elided =
            cut.symbols.is_empty() && (written().contains("...") || written().contains('…'));
        if is_elided {
            return self.reading.unsure.push((DoubtKind::Truncated, line));
        }
        // `aε` is `a`, unless the program took ε for a letter.
        if cut.has_epsilon
            && !cut.symbols.is_empty()
            && self.choose_otherwise(DoubtKind::OtherCut(written()), line)
        {
            cut.symbols.push(Terminal::new("ε").into());
        }
        let rule = Rule::new(
            self.reader.nonterminal(self.entries[entry].left),
            cut.symbols,
        );
        self.reading.rules.push(ReadRule { rule, line, entry });
    }

    /// Notes an unsure decision, and says whether to take it the less likely way.
    fn choose_otherwise(&mut self, doubt: DoubtKind, line: Line) -> bool {
        let is_flipped = self
            .flip
            .is_some_and(|flip| discriminant(flip) == discriminant(&doubt));
        self.reading.unsure.push((doubt, line));
        is_flipped
    }

    /// Blanks come last, as their meaning depends on whether the rest is the printed input.
    fn settle_blanks(&mut self) {
        if self.blanks.is_empty() {
            return;
        }
        let reader = self.reader;
        let is_given = |rule: &Rule| {
            reader
                .variant
                .is_some_and(|variant| variant.rules().contains(rule))
        };
        let rules = std::mem::take(&mut self.reading.rules);
        let is_first =
            self.entries.first().map(|entry| entry.group.line) == reader.habits.first_line;
        let given = rules.iter().filter(|read| is_given(&read.rule)).count();
        let is_input = is_first && given + 1 >= rules.len() && given >= 3;
        let mut rules = rules.into_iter();
        let mut taken = 0;
        for (blank, entry, line, place) in std::mem::take(&mut self.blanks) {
            self.reading
                .rules
                .extend(rules.by_ref().take(place - taken));
            taken = place;
            let rule = Rule::new(reader.nonterminal(self.entries[entry].left), []);
            let is_epsilon = match blank.meaning(&Evidence {
                has_variant: reader.variant.is_some(),
                habit: reader.habits.epsilon,
                is_one_a_line: self.style.lefts_repeat,
                is_given_rule: is_input && is_given(&rule),
            }) {
                Meaning::Epsilon => true,
                Meaning::LikelyEpsilon => !self.choose_otherwise(DoubtKind::EmptyAlternative, line),
                Meaning::LikelyNothing => self.choose_otherwise(DoubtKind::EmptyAlternative, line),
                Meaning::Nothing => false,
            };
            self.reading
                .rules
                .extend(is_epsilon.then_some(ReadRule { rule, line, entry }));
        }
        self.reading.rules.extend(rules);
    }
}
