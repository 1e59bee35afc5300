//! Which lab a document is about.

use std::borrow::Cow;

use cnfgrade_notation::Line;

use super::Document;
use super::words::{
    CHOMSKY, COURSE, LAB_NUMBER, NORMAL_FORM, OTHER_LAB, TO_DO, Words, count_steps,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Topic {
    ThisLab,
    OtherLab,
    Unknown,
}

impl Topic {
    /// By the title, else the path, else the headings, else the words of the whole.
    pub(super) fn of(document: &Document, sections: &[Section<'_>]) -> Self {
        let is_this_lab = |section: &Section| section.topic == Self::ThisLab;
        let opening = sections.iter().take(4).take_while(|section| section.line <= Line(40));
        let title = opening.into_iter().find(|section| section.topic != Self::Unknown);
        // Under another lab's title, a deeper heading is only a piece of theory.
        let is_own_part = |section: &&Section| {
            title.is_none_or(|title| section.level <= title.level)
                || LAB_NUMBER.occur_in(section.words)
        };
        let by_path = Self::of_path(&document.path);
        match title {
            _ if sections.iter().filter(is_own_part).any(is_this_lab)
                && (title.is_some() || by_path != Self::OtherLab) =>
            {
                Self::ThisLab
            }
            Some(_) if by_path != Self::ThisLab || !NORMAL_FORM.occur_in(&document.text) => {
                Self::OtherLab
            }
            _ if by_path != Self::Unknown => by_path,
            _ => Self::of_body(document),
        }
    }

    /// By the innermost name that has one.
    pub(super) fn of_path(path: &str) -> Self {
        let mut topics = path.rsplit('/').map(Self::of_heading);
        topics.find(|topic| *topic != Self::Unknown).unwrap_or(Self::Unknown)
    }

    fn of_heading(words: &str) -> Self {
        let words = COURSE.regex().replace_all(words, "");
        if NORMAL_FORM.occur_in(&words) {
            Self::ThisLab
        } else if OTHER_LAB.occur_in(&words) {
            Self::OtherLab
        } else if CHOMSKY.occur_in(&words) {
            Self::ThisLab
        } else {
            Self::Unknown
        }
    }

    fn of_body(document: &Document) -> Self {
        let text = &document.text;
        let opening = text.lines().filter(|line| !line.trim().is_empty());
        // A title without markup, as in a PDF, is a short line near the top.
        let opening = opening.take(if document.headings.is_empty() { 25 } else { 8 });
        let is_title = |line: &&str| {
            let is_listed =
                line.trim_start().starts_with(|c: char| "-*+|".contains(c) || c.is_ascii_digit());
            line.len() < 90
                && !is_listed
                && !line.trim_end().ends_with('.')
                && !TO_DO.occur_in(line)
        };
        let title =
            opening.filter(is_title).map(Self::of_heading).find(|topic| *topic != Self::Unknown);
        let count = |words: &Words| {
            let lines = text.lines().filter(|line| words.occur_in(line) && !COURSE.occur_in(line));
            if words.occur_in(text) {
                lines.filter(|line| !TO_DO.occur_in(line)).count()
            } else {
                0
            }
        };
        let (own, others) = (count(&NORMAL_FORM), count(&OTHER_LAB));
        let steps = count_steps(text).max(count_steps(&document.code));
        let has_work =
            steps > 0 || !document.code.trim().is_empty() || !document.pictures.is_empty();
        match title {
            _ if steps >= 3 || (steps == 2 && own > 0) => Self::ThisLab,
            Some(topic) => topic,
            None if own > others && (own > 1 || has_work) => Self::ThisLab,
            None if own == 0 && others > 0 => Self::OtherLab,
            None => Self::Unknown,
        }
    }
}

/// A heading.
pub(super) struct Section<'a> {
    pub(super) line: Line,
    pub(super) level: u8,
    pub(super) words: &'a str,
    pub(super) topic: Topic,
}

pub(super) fn sections(document: &Document) -> Vec<Section<'_>> {
    let mut lines = document.text.lines().zip(1..);
    let section = |&(line, level): &(Line, u8)| {
        let (words, _) = lines.find(|(_, number)| Line(*number) == line)?;
        Some(Section { line, level, words, topic: Topic::of_heading(words) })
    };
    document.headings.iter().filter_map(section).collect()
}

/// For each line, whether it is in another lab's part of a document that covers several.
pub(super) fn other_labs_lines(text: &str, sections: &[Section<'_>]) -> Vec<bool> {
    let own = sections.iter().filter(|section| section.topic == Topic::ThisLab);
    let Some(own) = own.min_by_key(|section| section.level) else {
        return Vec::new();
    };
    // In a report on this lab alone, "Parser" heads the code that reads a grammar.
    let is_numbered = LAB_NUMBER.occur_in(own.words);
    let starts_other_lab = |section: &Section| {
        let has_number = LAB_NUMBER.occur_in(section.words);
        let is_peer = section.level == own.level || (has_number && section.level <= own.level + 1);
        is_peer
            && (section.topic == Topic::OtherLab
                || (is_numbered
                    && has_number
                    && section.topic == Topic::Unknown
                    && section.level == own.level))
    };
    let mut sections = sections.iter().peekable();
    // The level of the heading that began the other lab's part.
    let mut other = None::<u8>;
    let mut is_other = |number| {
        if let Some(section) = sections.next_if(|section| section.line == Line(number)) {
            if section.topic == Topic::ThisLab
                && other.is_none_or(|level| section.level <= level || section.line == own.line)
            {
                other = None;
            } else if starts_other_lab(section) {
                other = Some(section.level);
            } else if other.is_some_and(|level| {
                section.level < level
                    || (section.level == level && section.line > own.line && !is_numbered)
            }) {
                other = None;
            }
        }
        other.is_some()
    };
    (1..=text.lines().count() as u32).map(&mut is_other).collect()
}

/// The text with these lines emptied.
pub(super) fn without<'a>(text: &'a str, is_dropped: &[bool]) -> Cow<'a, str> {
    if !is_dropped.contains(&true) {
        return text.into();
    }
    let lines = text.lines().zip(is_dropped).map(|(line, &drop)| if drop { "" } else { line });
    lines.collect::<Vec<_>>().join("\n").into()
}
