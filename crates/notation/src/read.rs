//! Reads a student's answer, which may hold any number of grammars among other text.

use std::borrow::Cow;

use cnfgrade_grammar::Grammar;

use crate::formats::{jflap, json};
use crate::limits::{ANSWER, MAX_ANSWER_BYTES};
use crate::lines::LineMap;
use crate::stages::{Purpose, Text};
use crate::structure::Document;
use crate::symbols::Known;
use crate::{Answer, Line, Problem, ReadError, Stage, StartSource};

/// Reads an answer to a variant, or with `None` to an unknown one.
///
/// A text with no grammar gives no stages. An error is a limit, or a broken JFLAP file.
/// U+2028 ends a line without counting as one, so text taken from markup keeps its line numbers.
pub fn read_answer(text: &str, variant: Option<&Grammar>) -> Result<Answer, ReadError> {
    Ok(Scan::new(text)?.read(variant))
}

/// The structure of a text, ready to be read against several variants.
#[derive(Debug)]
pub struct Scan {
    document: Document,
    lines: LineMap,
    /// What a JFLAP or Grammar JSON file says, to the letter.
    exact: Option<Grammar>,
}

impl Scan {
    /// Finds the structure of a text.
    pub fn new(text: &str) -> Result<Self, ReadError> {
        if text.len() > MAX_ANSWER_BYTES {
            return Err(ReadError::whole(Problem::TooLarge(MAX_ANSWER_BYTES >> 20)));
        }
        let (text, lines, exact) = if jflap::is_jflap(text) {
            let file = jflap::File::parse(text)?;
            let (text, lines) = file.as_text();
            (Cow::Owned(text), lines, file.grammar().ok())
        } else {
            (Cow::Borrowed(text), LineMap::of_soft_breaks(text), json::read(text))
        };
        let document = Document::new(&text, ANSWER).map_err(|error| lines.error(error))?;
        Ok(Self { document, lines, exact })
    }

    /// Reads the text against a variant, or with `None` against none.
    pub fn read(&self, variant: Option<&Grammar>) -> Answer {
        let known = variant.map_or(Known::Nothing, Known::Variant);
        let answer = self.lines.answer(Text::new(&self.document, known).read(Purpose::Answer));
        let fits =
            |exact: &&Grammar| variant.is_none_or(|variant| is_over_alphabet(exact, variant));
        match self.exact.as_ref().filter(fits) {
            Some(exact)
                if answer.result().is_none_or(|stage| stage.grammar != *exact)
                    || !answer.doubts.is_empty() =>
            {
                Answer { stages: vec![exact_stage(exact, &answer)], doubts: Vec::new() }
            }
            _ => answer,
        }
    }
}

/// Whether the strict reading makes sense: `["S", ["aB"]]` and JFLAP's `A1` are meant loosely.
fn is_over_alphabet(exact: &Grammar, variant: &Grammar) -> bool {
    let defined = exact.by_left();
    let is_sound = |name: &cnfgrade_grammar::NonTerminal| {
        defined.contains_key(name) || matches!(name.name().as_bytes(), [b'A'..=b'Z'])
    };
    exact.terminals().is_subset(&variant.terminals())
        && exact.nonterminals().into_iter().all(is_sound)
}

fn exact_stage(grammar: &Grammar, tolerant: &Answer) -> Stage {
    let lines = tolerant.result().map_or(Line(1)..=Line(1), |stage| stage.lines.clone());
    let line =
        |rule| tolerant.result().and_then(|stage| stage.line_of(rule)).unwrap_or(*lines.start());
    Stage {
        rule_lines: grammar.rules().iter().map(line).collect(),
        grammar: grammar.clone(),
        heading: None,
        start_source: StartSource::Declared,
        lines,
    }
}
