//! A document, with what has been found out about it.

use std::borrow::Cow;
use std::cell::OnceCell;

use cnfgrade_notation::{Line, ReadError, Scan, Stage};

use super::Document;
use super::kinship::Sides;
use super::topic::{self, Section, Topic};
use super::words::{HANDOUT, ILLUSTRATION, NORMAL_FORM, TEST_DATA, count_steps};

pub(super) struct Paper<'a> {
    /// Its place among the submission's documents.
    pub(super) place: usize,
    pub(super) document: &'a Document,
    pub(super) sections: Vec<Section<'a>>,
    pub(super) topic: Topic,
    pub(super) is_lone: bool,
    /// The text, less the parts that are about other labs.
    pub(super) text: Cow<'a, str>,
    /// For each line, whether it is in such a part. Empty if there is none.
    is_elsewhere: Vec<bool>,
    /// `None` if the document is about another lab, with no word of this one.
    pub(super) scan: Option<Result<Scan, ReadError>>,
    stages: OnceCell<Vec<(Stage, Sides)>>,
}

/// The most grammars of one document that are compared with every variant.
const MOST_STAGES: usize = 60;

impl<'a> Paper<'a> {
    pub(super) fn new(place: usize, document: &'a Document, is_lone: bool) -> Self {
        let sections = topic::sections(document);
        let topic = Topic::of(document, &sections);
        let is_elsewhere = match topic {
            Topic::ThisLab => topic::other_labs_lines(&document.text, &sections),
            _ => Vec::new(),
        };
        let text = topic::without(&document.text, &is_elsewhere);
        // A report can keep the title of the one that it was copied from.
        let may_matter = topic != Topic::OtherLab
            || is_lone
            || NORMAL_FORM.occur_in(&text)
            || count_steps(&text) > 0;
        let scan = may_matter.then(|| Scan::new(&text));
        Self {
            place,
            document,
            sections,
            topic,
            is_lone,
            text,
            is_elsewhere,
            scan,
            stages: OnceCell::new(),
        }
    }

    pub(super) fn path(&self) -> &'a str {
        &self.document.path
    }

    /// Its grammars, as they read with no variant in mind.
    pub(super) fn stages(&self) -> &[(Stage, Sides)] {
        self.stages.get_or_init(|| {
            let scan = self.scan.iter().flatten();
            let stages = scan.flat_map(|scan| scan.read(None).stages).take(MOST_STAGES);
            stages.map(|stage| (Sides::of(&stage.grammar), stage)).map(|(a, b)| (b, a)).collect()
        })
    }

    /// Whether it prints a grammar that is no input: one without ε rules, or several.
    pub(super) fn has_working(&self) -> bool {
        let has_no_epsilon =
            |stage: &Stage| !stage.grammar.rules().iter().any(|rule| rule.is_epsilon());
        self.stages().len() > 1 || self.stages().iter().any(|(stage, _)| has_no_epsilon(stage))
    }

    /// Whether it is a program's output, in whatever format, with no report around it.
    pub(super) fn is_bare(&self) -> bool {
        const MOST_WORDS: usize = 60;
        let Document { text, code, pictures, is_report, .. } = self.document;
        let words = text
            .split_whitespace()
            .filter(|word| word.len() > 3 && word.chars().all(char::is_lowercase));
        let has_parts = self.sections.len() > 1 || !pictures.is_empty() || !code.trim().is_empty();
        !is_report || (!has_parts && words.count() <= MOST_WORDS && !ILLUSTRATION.occur_in(text))
    }

    pub(super) fn is_test_data(&self) -> bool {
        !self.is_lone && TEST_DATA.occur_in(self.path())
    }

    pub(super) fn is_handout(&self) -> bool {
        !self.is_lone && HANDOUT.occur_in(self.path())
    }

    /// The places of its pictures from this line on, outside other labs' parts.
    pub(super) fn pictures_from(&self, from: Line) -> impl Iterator<Item = usize> {
        let is_wanted = move |line: Line| line >= from && !self.is_elsewhere(line);
        let pictures = self.document.pictures.iter().enumerate();
        pictures.filter(move |(_, line)| is_wanted(**line)).map(|(place, _)| place)
    }

    pub(super) fn is_elsewhere(&self, line: Line) -> bool {
        let index = (line.0 as usize).saturating_sub(1);
        self.is_elsewhere.get(index).is_some_and(|&is_elsewhere| is_elsewhere)
    }

    /// The nearest marked-up heading above a line.
    pub(super) fn section_above(&self, line: Line) -> Option<&Section<'a>> {
        self.sections.iter().rev().find(|section| section.line < line)
    }
}
