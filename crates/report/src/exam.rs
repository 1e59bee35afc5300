//! What an exam or an assignment needs on paper and in Moodle.
//!
//! A document is its [`Frame`] around any number of pages, so a caller can write a large one as
//! it goes. A sheet is made from a [`Task`], which holds nothing of the answer. A [`Paper`]
//! gives the sheet and the key of an assignment.

mod html;
mod latex;
mod moodle;
mod paper;
mod question;
mod roster;
mod wording;

use cnfgrade_convert::Method;
use cnfgrade_generate::ExamVariant;
use cnfgrade_grammar::Grammar;
use cnfgrade_variant::VariantId;

use crate::worked::working_text;

pub use moodle::{moodle_frame, moodle_question};
pub use paper::{Paper, PaperError};
pub use roster::{RosterRow, roster_csv};

/// A language in which pages are printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    /// A page that needs no other file.
    Html,
    /// A document for `pdflatex`.
    Latex,
}

/// What stands before and after the pages of a document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    /// The text before the first page.
    pub head: String,
    /// The text after the last.
    pub tail: String,
}

/// All that a student is told.
#[derive(Clone, Copy, Debug)]
pub struct Task<'a> {
    title: &'a str,
    id: &'a VariantId,
    grammar: &'a Grammar,
    method: &'a Method,
}

impl<'a> Task<'a> {
    /// The task of this variant in the exam with this title.
    pub fn new(title: &'a str, variant: &'a ExamVariant) -> Self {
        Self {
            title,
            id: &variant.variant.id,
            grammar: &variant.variant.grammar,
            method: &variant.working.method,
        }
    }
}

impl Markup {
    /// The frame of a document with this title.
    pub fn frame(self, title: &str) -> Frame {
        match self {
            Self::Html => html::frame(title),
            Self::Latex => latex::frame(),
        }
    }

    /// The one page that a student is given. Without a name, it has a line to write one on.
    pub fn sheet(self, task: Task, student: Option<&str>) -> String {
        match self {
            Self::Html => html::sheet(task, student),
            Self::Latex => latex::sheet(task, student),
        }
    }

    /// The worked key, which begins on a new page.
    pub fn key(self, title: &str, variant: &ExamVariant) -> String {
        match self {
            Self::Html => html::key(title, variant),
            Self::Latex => latex::key(title, variant),
        }
    }
}

/// The worked key as plain text. Handed in as an answer, it gets full marks.
pub fn key_text(variant: &ExamVariant) -> String {
    let (id, working) = (&variant.variant.id, working_text(&variant.working));
    format!("Key to variant {id}\n\n{working}")
}
