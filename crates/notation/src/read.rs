//! Reads a student's answer, which may hold any number of grammars among other text.

use std::borrow::Cow;

use cnfgrade_grammar::Grammar;

use crate::formats::{jflap, json};
use crate::limits::MAX_ANSWER_BYTES;
use crate::lines::LineMap;
use crate::stages::{Listing, Text};
use crate::structure::{Document, Item, Purpose};
use crate::symbols::Known;
use crate::{Doubt, Line, Problem, ReadError, Stage, StartSource};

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
        let document = Document::new(&text, Purpose::Answer).map_err(|error| lines.error(error))?;
        Ok(Self { document, lines, exact })
    }

    /// Every grammar of the text, as it reads against a variant.
    pub(crate) fn grammars<'a>(&'a self, variant: Option<&'a Grammar>) -> Grammars<'a> {
        let known = variant.map_or(Known::Nothing, Known::Variant);
        let mut listing = Text::new(&self.document, known).read();
        listing.account();
        self.on_lines(listing, variant)
    }

    /// Every grammar as it reads against no variant, without its leftovers.
    pub(crate) fn rough_stages(&self) -> Vec<Stage> {
        self.on_lines(Text::new(&self.document, Known::Nothing).read(), None).stages
    }

    /// Whether nothing in it could be a rule or stand for an empty grammar.
    pub(crate) fn is_only_prose(&self) -> bool {
        let may_matter =
            |item: &Item| matches!(item, Item::Group(_) | Item::Declaration(_) | Item::NoRules(_));
        self.exact.is_none() && !self.document.items.iter().any(may_matter)
    }

    fn on_lines<'a>(&'a self, listing: Listing<'a>, variant: Option<&Grammar>) -> Grammars<'a> {
        let stages: Vec<_> = listing.stages().map(|it| self.lines.stage(it.clone())).collect();
        let fits =
            |exact: &&Grammar| variant.is_none_or(|variant| is_over_alphabet(exact, variant));
        let lines = &self.lines;
        match self.exact.as_ref().filter(fits) {
            Some(exact) => {
                Grammars { stages: vec![exact_stage(exact, stages.last())], listing: None, lines }
            }
            None => Grammars { stages, listing: Some(listing), lines },
        }
    }
}

/// The grammars of a text, on the lines of its file.
pub(crate) struct Grammars<'a> {
    /// Whole grammars and fragments, in order.
    pub(crate) stages: Vec<Stage>,
    /// `None` where the format leaves no doubt.
    listing: Option<Listing<'a>>,
    lines: &'a LineMap,
}

impl Grammars<'_> {
    /// How else the stage at `place` could be read, as the result of a chain that begins at `first`.
    pub(crate) fn doubts(&self, first: usize, place: usize) -> Vec<Doubt> {
        let doubts = self.listing.iter().flat_map(|listing| listing.doubts(first, place));
        doubts.map(|doubt| self.lines.doubt(doubt)).collect()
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

fn exact_stage(grammar: &Grammar, tolerant: Option<&Stage>) -> Stage {
    let lines = tolerant.map_or(Line(1)..=Line(1), |stage| stage.lines.clone());
    let line = |rule| tolerant.and_then(|stage| stage.line_of(rule)).unwrap_or(*lines.start());
    Stage {
        rule_lines: grammar.rules().iter().map(line).collect(),
        grammar: grammar.clone(),
        heading: None,
        is_fragment: false,
        leftovers: Vec::new(),
        start_source: StartSource::Declared,
        lines,
    }
}
