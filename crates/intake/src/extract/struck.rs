//! What is left of a line once its struck and greyed parts are gone.
//!
//! An alternative takes one bar with it, whether the bar was struck or not, so the gap never reads
//! as ε.

use super::look::{self, Look};
use super::signs::{ARROWS, ends_with_arrow, has_arrow, starts_rule};

/// Stands where something was struck.
const HOLE: char = '\u{FDEF}';
/// Stands for a cell that is all struck, until its row has been put together.
pub(super) const STRUCK_CELL: &str = "\u{FDD1}x\u{FDD0}";
const SEPARATORS: [char; 5] = ['|', '∣', ',', ';', '/'];
const BARS: [char; 2] = ['|', '∣'];

/// A line without marks.
pub(super) struct Settled {
    pub(super) text: String,
    /// The look of all of its symbols, if they have one.
    pub(super) look: Option<Look>,
    /// Formatting whose meaning is not certain.
    pub(super) doubt: Option<&'static str>,
}

pub(super) fn settle(line: String) -> Settled {
    if !look::has_marks(&line) {
        return Settled { text: line, look: Some(Look::Plain), doubt: None };
    }
    let mut chars: Vec<_> = look::characters(&line).collect();
    let look = one_look(&chars);
    let colours = weigh_colours(&mut chars);
    let mut mender = Mender::default();
    mender.close_holes(&with_holes(&chars));
    Settled { text: mender.text, look, doubt: mender.doubt.or(colours) }
}

fn one_look(chars: &[(char, Look)]) -> Option<Look> {
    let shown = chars.iter().filter(|(c, look)| c.is_alphanumeric() && *look != Look::Gone);
    let mut looks = shown.map(|(_, look)| *look);
    looks.next().filter(|first| looks.all(|look| look == *first))
}

/// Takes grey alternatives among black ones as removed. Any difference in colour is a doubt.
fn weigh_colours(chars: &mut [(char, Look)]) -> Option<&'static str> {
    let text: String = chars.iter().map(|(c, _)| c).collect();
    let arrow = ARROWS.iter().filter_map(|arrow| Some(text.find(arrow)? + arrow.len())).min();
    let (left, right) = chars.split_at_mut(text[..arrow.unwrap_or(0)].chars().count());
    let is_bar = |(c, _): &(char, Look)| BARS.contains(c);
    let mut looks: Vec<_> = right.split(is_bar).filter_map(one_look).collect();
    // A coloured left side alone is a style.
    if looks.iter().any(|look| matches!(look, Look::Faint | Look::Red)) {
        looks.extend(one_look(left));
    }
    if looks.iter().all(|look| *look == looks[0]) {
        return None;
    }
    if looks.contains(&Look::Plain) {
        let greyed = right.split_mut(is_bar).filter(|part| one_look(part) == Some(Look::Faint));
        greyed.flatten().for_each(|(_, look)| *look = Look::Gone);
    }
    Some("alternatives in different colours")
}

/// A struck bar stays for now if it may be the only one between two alternatives.
fn with_holes(chars: &[(char, Look)]) -> String {
    let mut text = String::new();
    for span in chars.chunk_by(|a, b| (a.1 == Look::Gone) == (b.1 == Look::Gone)) {
        let written: String = span.iter().map(|(c, _)| c).collect();
        if span[0].1 != Look::Gone || written.trim().is_empty() {
            text += &written;
            continue;
        }
        let struck = written.trim();
        let parts_two = struck.contains(BARS) && struck.starts_with(BARS) == struck.ends_with(BARS);
        text.extend(written.starts_with(' ').then_some(' '));
        text.push(HOLE);
        if parts_two && !has_arrow(struck) {
            text.extend([' ', '|', ' ', HOLE]);
        }
        text.extend(written.ends_with(' ').then_some(' '));
    }
    text
}

#[derive(Default)]
struct Mender {
    text: String,
    doubt: Option<&'static str>,
}

impl Mender {
    fn close_holes(&mut self, mut rest: &str) {
        while let Some((before, after)) = rest.split_once(HOLE) {
            self.text += before;
            rest = self.close(after);
        }
        self.text += rest;
    }

    /// Mends both sides of a hole that stands between the text so far and `after`.
    fn close<'a>(&mut self, mut after: &'a str) -> &'a str {
        while let Some(rest) = after.trim_start().strip_prefix(HOLE) {
            after = rest;
        }
        if let Some(quote) = self.text.chars().next_back().filter(|c| matches!(c, '\'' | '"'))
            && let Some(rest) = after.strip_prefix(quote)
        {
            self.text.pop();
            after = rest;
        }
        let (before, next) = (self.text.trim_end(), after.trim_start());
        let is_first = !before.ends_with(|c: char| c.is_alphanumeric() || "'\")]>".contains(c));
        if is_first && ARROWS.iter().any(|arrow| next.starts_with(arrow)) {
            self.doubt = Some("a struck left side");
            return next.find([',', ';']).map_or("", |end| &next[end + 1..]);
        }
        let later = next.strip_prefix(SEPARATORS).map(str::trim_start);
        let ends_rule = next.is_empty()
            || next.starts_with(['}', ']', '.', '#'])
            || is_remark(next)
            || (!next.starts_with(BARS) && later.is_some_and(|it| it.is_empty() || is_rule(it)));
        if let Some(kept) = before.strip_suffix(SEPARATORS).filter(|_| ends_rule || later.is_some())
        {
            self.text.truncate(kept.trim_end().len());
        } else if ends_with_arrow(before) && ends_rule {
            self.doubt = Some("a rule whose whole right side is struck");
            self.text.truncate(before.rfind([',', ';', '{']).map_or(0, |end| end + 1));
            return next.strip_prefix(SEPARATORS).unwrap_or(after);
        } else if before.is_empty() || ends_with_arrow(before) || before.ends_with(['{', '[']) {
            return later.unwrap_or(after);
        }
        after
    }
}

fn is_rule(text: &str) -> bool {
    starts_rule(text[..text.floor_char_boundary(40)].split(SEPARATORS).next().unwrap_or_default())
}

/// Words in brackets, where `( E )` is an alternative.
fn is_remark(text: &str) -> bool {
    let word = text.strip_prefix('(').map(|rest| rest.chars().take_while(|c| c.is_lowercase()));
    word.is_some_and(|word| word.take(3).count() == 3) || text.starts_with("//")
}
