//! What a source and its parts are about, by their titles, their path and their words.

use std::ops::Range;

use super::clues::{Statement, statements};
use super::weights::SHEET;
use crate::vocabulary::{Term, Terms};
use crate::{Line, Source};

/// A longer text says nothing new about its subject.
const MOST_BYTES: usize = 200_000;

/// Which lab something is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// The conversion to normal form.
    ThisLab,
    /// Another lab of the course.
    OtherLab,
    /// The words do not say.
    #[default]
    Unknown,
}

/// The parts of a source, and the kind of file that its path says it is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outline {
    /// One part for each lab that it covers. Never empty.
    pub parts: Vec<Part>,
    /// Whether it is the course's task or its sheet of variants.
    pub is_handout: bool,
    /// Whether it is a lecture's notes.
    pub is_notes: bool,
    pub(super) is_test_data: bool,
    pub(super) is_built: bool,
    pub(super) is_bare: bool,
    pub(super) statements: Vec<Statement>,
    headings: Vec<Line>,
    /// The line, the level and the words of each heading under the title.
    sections: Vec<(Line, u8, Terms)>,
}

/// The lines of a source that are about one lab.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    /// Its lines.
    pub lines: Range<Line>,
    /// The lab.
    pub subject: Subject,
    /// The lab's number in its title or its path.
    pub number: Option<u32>,
    /// What its title and its path speak of.
    pub(super) title: Terms,
}

impl Subject {
    /// By the innermost name of a path that has one.
    pub fn of_path(path: &str) -> Self {
        Self::first(path.rsplit('/').map(Terms::of))
    }

    fn first(titles: impl Iterator<Item = Terms>) -> Self {
        titles.map(Self::of_title).find(|it| *it != Self::Unknown).unwrap_or_default()
    }

    fn of_title(terms: Terms) -> Self {
        match (terms.names_normal_form(), terms.names_other_lab()) {
            (true, is_other) if !is_other || terms.has(Term::NormalForm) => Self::ThisLab,
            (_, true) => Self::OtherLab,
            _ => Self::Unknown,
        }
    }
}

impl Outline {
    /// The outline of a report, an output or a program's file.
    pub fn of(source: &Source) -> Self {
        let text = &source.text[..source.text.floor_char_boundary(MOST_BYTES)];
        let lines: Vec<_> = text.lines().collect();
        let words =
            |line: Line| lines.get((line.0 as usize).wrapping_sub(1)).copied().unwrap_or("");
        let headings =
            source.sections.iter().map(|it| (it.line, it.level, Terms::of(words(it.line))));
        let mut sections: Vec<_> = headings.collect();
        let mut starts = part_starts(&sections, &lines);
        starts.push(Line(u32::MAX));
        let part = |&[from, to]: &[Line; 2]| Part::of(source, &lines, from..to, &sections);
        let parts = starts.array_windows().map(part).collect();
        // A title names the lab, and says nothing of any one grammar under it.
        let titles: Vec<_> =
            starts.iter().map(|&start| sections.partition_point(|it| it.0 < start)).collect();
        let mut places = 0..;
        sections.retain(|(_, _, terms)| {
            let is_first = places.next().is_some_and(|place| titles.binary_search(&place).is_ok());
            !(is_first && (terms.has(Term::Lab) || Subject::of_title(*terms) != Subject::Unknown))
        });
        let statements = statements(text);
        let mut ids: Vec<_> = statements.iter().map(|it| &it.id).collect();
        ids.sort();
        ids.dedup();
        let (folders, name) = source.path.rsplit_once('/').unwrap_or(("", &source.path));
        let in_folder = |names: &[&str]| folders.split('/').any(|it| names.contains(&it));
        let (folder, name) = (Terms::of(folders), Terms::of(name));
        let is_sentence = |line: &&&str| {
            // Rules have too few small letters for six words, which is quicker to see.
            let small = line.bytes().filter(|&byte| byte >= b'a').count();
            let is_word = |it: &&str| it.len() > 3 && it.chars().all(char::is_lowercase);
            small >= 6 * 4 && line.split([' ']).filter(is_word).nth(5).is_some()
        };
        let is_titled_so = || {
            let title = lines.iter().find(|it| !it.trim().is_empty());
            title.is_some_and(|it| Terms::of(it).has(Term::Theory))
        };
        let is_plain = source.figures.is_empty() && source.code.trim().is_empty();
        Self {
            parts,
            is_handout: (ids.len() >= SHEET || name.has(Term::Handout)) && is_plain,
            is_notes: folder.has(Term::Theory) || name.has(Term::Theory) && is_titled_so(),
            is_test_data: folder.has_any(&[Term::Test, Term::Example]) || name.has(Term::Expected),
            is_built: in_folder(&["out", "bin", "build", "dist", "Debug", "Release"]),
            is_bare: (!source.is_report || is_plain && source.sections.is_empty())
                && lines.iter().filter(is_sentence).nth(2).is_none(),
            statements,
            headings: source.sections.iter().map(|it| it.line).collect(),
            sections,
        }
    }

    /// The part that has this line.
    pub fn part_at(&self, line: Line) -> &Part {
        &self.parts
            [self.parts.partition_point(|part| part.lines.end <= line).min(self.parts.len() - 1)]
    }

    /// The line of the last heading before this line, the titles included; 0 if there is none.
    pub(super) fn heading_before(&self, line: Line) -> Line {
        let before = &self.headings[..self.headings.partition_point(|it| *it < line)];
        before.last().copied().unwrap_or(Line(0))
    }

    /// The headings that a line stands under, the nearest first.
    pub(super) fn sections_over(&self, line: Line) -> Vec<(Line, Terms)> {
        let (from, mut level) = (self.part_at(line).lines.start, u8::MAX);
        let above = self.sections[..self.sections.partition_point(|it| it.0 < line)].iter().rev();
        let enclosing = above.take_while(|it| it.0 >= from).filter(|it| {
            let encloses = it.1 < level;
            level = level.min(it.1);
            encloses
        });
        enclosing.map(|&(line, _, terms)| (line, terms)).collect()
    }

    /// Whether a line is in a section of theory, examples or extras.
    pub(super) fn is_aside(&self, line: Line) -> bool {
        let is_aside = |terms: Terms| {
            terms.has(Term::Bonus)
                || terms.has_any(&[Term::Example, Term::Theory])
                    && !terms.has_any(&[Term::Result, Term::Output, Term::Own])
        };
        self.sections_over(Line(line.0.saturating_add(1)))
            .into_iter()
            .any(|(_, terms)| is_aside(terms))
    }

    /// The last variant that is named after one line, up to another.
    pub(super) fn statement_within(&self, after: Line, to: Line) -> Option<&str> {
        let from = self.part_at(to).lines.start;
        let mut within =
            self.statements.iter().filter(|it| it.line > after && (from..=to).contains(&it.line));
        within.next_back().map(|it| it.id.as_str())
    }
}

/// A part begins at a heading with a lab's number, or at a title of another subject.
fn part_starts(sections: &[(Line, u8, Terms)], lines: &[&str]) -> Vec<Line> {
    let names_lab = |terms| Subject::of_title(terms) != Subject::Unknown;
    let top = sections.iter().find(|it| names_lab(it.2)).map_or(0, |it| it.1);
    let (mut starts, mut text_from, mut number) = (vec![Line(1)], 0, None);
    let mut has_text = false;
    for &(line, level, terms) in sections {
        let index = (line.0 as usize).saturating_sub(1).min(lines.len());
        has_text |= lines[text_from.min(index)..index].iter().any(|it| !it.trim().is_empty());
        text_from = index + 1;
        let own = lines.get(index).and_then(|words| lab_number(words));
        let is_title = if number.is_some() {
            own.is_some() && own != number
        } else {
            own.is_some() || (level <= top && names_lab(terms))
        };
        if is_title && std::mem::take(&mut has_text) {
            starts.push(line);
        }
        number = own.or(number);
    }
    starts
}

impl Part {
    fn of(
        source: &Source,
        all: &[&str],
        lines: Range<Line>,
        sections: &[(Line, u8, Terms)],
    ) -> Self {
        let within = |count: usize| {
            (lines.start.0 as usize - 1).min(count)..(lines.end.0 as usize - 1).min(count)
        };
        let own = &all[within(all.len())];
        let code = &source.code[..source.code.floor_char_boundary(MOST_BYTES)];
        let range = within(usize::MAX);
        let code = code.lines().skip(range.start).take(range.len());
        let own: Vec<_> = own.iter().map(|&line| (line, Terms::of(line))).collect();
        let code = code.filter(|line| !line.is_empty()).map(Terms::of);
        let body = own.iter().map(|it| it.1).chain(code).filter(|it| !it.has(Term::ToDo));
        let body = body.fold(Terms::default(), |all, terms| all | terms);
        // A title without markup, as in a PDF, is a short line near the top.
        let is_title = |(line, _): &&(&str, Terms)| {
            (1..90).contains(&line.trim().len())
                && !line.trim_start().starts_with(['-', '*', '|'])
                && !line.trim_end().ends_with('.')
        };
        let opening = own.iter().filter(is_title).take(if sections.is_empty() { 25 } else { 6 });
        let headings = &sections[sections.partition_point(|it| it.0 < lines.start)..];
        let headings = headings.iter().take_while(|it| it.0 < lines.end).take(4).map(|it| it.2);
        let mut titles = headings.chain(opening.clone().map(|it| it.1));
        let title =
            titles.find(|it| Subject::of_title(*it) != Subject::Unknown).unwrap_or_default();
        let names_form = body.has(Term::NormalForm);
        // A title goes stale, and a caption does not.
        let has_caption = || {
            own.iter().any(|(line, terms)| {
                terms.has(Term::NormalForm) && line.len() < 60 && line.trim_end().ends_with(':')
            })
        };
        let subject = match (Subject::of_title(title), Subject::of_path(&source.path)) {
            _ if names_form && (body.early_steps() >= 2 || has_caption()) => Subject::ThisLab,
            (Subject::Unknown, _) if body.early_steps() == 3 && !body.has(Term::Test) => {
                Subject::ThisLab
            }
            (_, Subject::ThisLab) if names_form => Subject::ThisLab,
            (Subject::Unknown, Subject::Unknown)
                if names_form && !source.code.trim().is_empty() =>
            {
                Subject::ThisLab
            }
            (Subject::Unknown, Subject::Unknown) if body.names_other_lab() && !names_form => {
                Subject::OtherLab
            }
            (Subject::Unknown, by_path) => by_path,
            (by_title, _) => by_title,
        };
        let number = opening.take(6).find_map(|(line, _)| lab_number(line));
        let in_path = source.path.rsplit('/').find_map(lab_number);
        let number = if lines == (Line(1)..Line(u32::MAX)) {
            in_path.or(number)
        } else {
            number.or(in_path)
        };
        Self { lines, subject, number, title: title | Terms::of(&source.path) }
    }
}

/// The 5 of `Lab5`, `lab_05.md` or `Laboratory work nr. 5`.
pub fn lab_number(title: &str) -> Option<u32> {
    let (before, rest) = title.split_at(title.find(|c: char| c.is_ascii_digit())?);
    let digits = rest.split(|c: char| !c.is_ascii_digit()).next()?;
    let words = &before[before.floor_char_boundary(before.len().saturating_sub(40))..];
    let is_lab = || Terms::of(words).has(Term::Lab);
    (digits.len() <= 2 && is_lab() && !words.to_lowercase().contains("variant"))
        .then(|| digits.parse().ok())?
}
