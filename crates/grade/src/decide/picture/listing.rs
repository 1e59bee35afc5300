//! What can be held against a verdict on a grammar in a picture.

use std::ops::RangeInclusive;

use cnfgrade_equiv::Language;
use cnfgrade_grammar::{Grammar, NonTerminal, Rule, ShapeFaultKind, Symbol};
use cnfgrade_notation::choose::{Candidate, Fact};
use cnfgrade_notation::vocabulary::Terms;
use cnfgrade_notation::{Flaw, Leftover, Line, Source, Stage, StartSource};

use crate::decide::part::Part;
use crate::result::{Assessment, FaultyShape, FindingKind, PictureDoubt};
use crate::verdict::undefined_symbols;

/// The lines around a list in which more of it is looked for.
const NEAR: usize = 4;
const ARROWS: [&str; 5] = ["->", "→", "::=", "': [", ": ['"];
/// Small letters that only their size tells from their capitals.
const TWINS: [&str; 8] = ["c", "o", "s", "u", "v", "w", "x", "z"];

/// Where a picture falls short of proof, and how.
type Objection = Option<(Line, PictureDoubt)>;

/// A grammar in a picture.
pub(super) struct Listing<'a> {
    pub(super) source: &'a Source,
    stage: &'a Stage,
    given: &'a Grammar,
    /// The text of its lines.
    texts: Vec<&'a str>,
    /// The flaws of its lines that could change what it says.
    flaws: Vec<(Line, Flaw)>,
}

impl<'a> Listing<'a> {
    pub(super) fn new(source: &'a Source, stage: &'a Stage, given: &'a Grammar) -> Self {
        let numbered = (1..).map(Line).zip(source.text.lines());
        let texts =
            numbered.filter(|(line, _)| stage.lines.contains(line)).map(|it| it.1).collect();
        let mut listing = Self { source, stage, given, texts, flaws: Vec::new() };
        let all = source.transcripts.iter().flat_map(|it| &it.flaws).copied();
        listing.flaws = all
            .filter(|&(line, flaw)| stage.lines.contains(&line) && listing.matters(line, flaw))
            .collect();
        listing
    }

    fn matters(&self, line: Line, flaw: Flaw) -> bool {
        match flaw {
            // `X` is no `x` in a grammar that has none.
            Flaw::Glyph { other: Some(other), .. } => {
                let mut sides = self.given.rules().iter().flat_map(|rule| &rule.right);
                " |ελ".contains(other)
                    || self.texts.iter().any(|text| text.contains(other))
                    || sides.any(|symbol| symbol.name().contains(other))
            }
            Flaw::OpenRight => !is_bracketed(self.text(line)),
            _ => true,
        }
    }

    fn text(&self, line: Line) -> &'a str {
        self.texts.get((line.0 - self.stage.lines.start().0) as usize).copied().unwrap_or_default()
    }

    fn first(&self, lines: &RangeInclusive<Line>, counts: impl Fn(Flaw) -> bool) -> Objection {
        let &(line, flaw) = self.flaws.iter().find(|it| lines.contains(&it.0) && counts(it.1))?;
        Some((
            line,
            match flaw {
                Flaw::Glyph { .. } | Flaw::Ink => PictureDoubt::Unclear,
                _ => PictureDoubt::Cropped,
            },
        ))
    }

    /// What was not read may be the one faulty rule.
    pub(super) fn against_correct(&self, result: &Assessment) -> Objection {
        let lines = &self.stage.lines;
        let unknown = lines.start().0..=lines.end().0;
        let unknown =
            unknown.map(Line).find(|&line| self.text(line).contains(char::REPLACEMENT_CHARACTER));
        let unproved = (result.language != Some(Language::Proved)).then_some(*lines.start());
        let unclear = unknown.or(unproved).map(|line| (line, PictureDoubt::Unclear));
        self.first(lines, |flaw| flaw == Flaw::Ink).or(unclear)
    }

    /// Earlier steps and other grammars look like wrong answers, and a crop can hide what follows.
    pub(super) fn against_final(&self, candidate: &Candidate, result: &Assessment) -> Objection {
        let grammar = &self.stage.grammar;
        let heading = self.stage.heading.as_ref();
        let terms = heading.map(|it| Terms::of(&it.text)).unwrap_or_default();
        let is_in_picture =
            |line| self.source.transcripts.iter().any(|it| it.lines.contains(&line));
        let is_announced = heading.is_some_and(|it| is_in_picture(it.line))
            && candidate.has(Fact::HeadedAsResult)
            && candidate.has_any(&[Fact::HasHelpers, Fact::ShowsWorking]);
        let given = self.given.nonterminals();
        let stands_for_terminal = |rule: &Rule| {
            !given.contains(&rule.left) && matches!(rule.right[..], [Symbol::Terminal(_)])
        };
        // With terminals replaced, splitting long rules may be the step that is still to come.
        let is_halfway = !result.shape_faults.is_empty()
            && result.shape_faults.iter().all(|it| it.kind == ShapeFaultKind::TooLong);
        let is_last = self.source.figures.iter().all(|it| it.line < *self.stage.lines.start());
        let looks_final = grammar.rules().iter().any(stands_for_terminal)
            && !is_halfway
            && !terms.names_early_step()
            && (is_last || result.shape_faults.is_empty());
        let is_final = (is_announced || looks_final) && !candidate.has(Fact::Unrelated);
        (!is_final).then_some((*self.stage.lines.start(), PictureDoubt::NotFinal))
    }

    pub(super) fn against_fault(&self, result: &Assessment) -> Objection {
        let lines = &self.stage.lines;
        // A misread glyph makes a name without rules, or a letter such as `s` for `S`.
        let undefined = !undefined_symbols(&self.stage.grammar).is_empty()
            || !self.stage.grammar.terminals().is_subset(&self.given.terminals());
        let undefined = undefined.then_some((*lines.start(), PictureDoubt::Unclear));
        let objection = self.against_whole().or(undefined)?;
        let is_hidden = |flaw| matches!(flaw, Flaw::OpenAbove | Flaw::OpenBelow);
        let by_extra_word =
            result.findings.iter().any(|it| matches!(it.kind, FindingKind::ExtraWord(_)))
                && undefined.is_none()
                && result.shape_faults.is_empty()
                && self.stage.start_source != StartSource::FirstLeftSide
                && self.first(lines, |flaw| !is_hidden(flaw)).is_none();
        (!self.has_plain_fault(result) && !by_extra_word).then_some(objection)
    }

    /// Why it may not be all of the list, as it was printed.
    pub(super) fn against_whole(&self) -> Objection {
        self.against_reading().or(self.open_bracket()).or(self.interruption())
    }

    /// The first flaw on its lines that could change what it says.
    pub(super) fn against_reading(&self) -> Objection {
        self.first(&self.stage.lines, |_| true)
    }

    /// A stray line may part one list into two. Between two grammars there would be a title.
    fn interruption(&self) -> Objection {
        let lines: Vec<&str> = self.source.text.lines().collect();
        let (first, last) = self.stage.lines.clone().into_inner();
        let is_rule = |text: &&str| ARROWS.iter().any(|arrow| text.contains(arrow));
        let goes_on = |beyond: &mut dyn Iterator<Item = &&str>| {
            beyond.take(NEAR).take_while(|text| !is_title(text)).any(is_rule)
        };
        let above = goes_on(&mut lines.iter().take(first.0 as usize - 1).rev()).then_some(first);
        let below = goes_on(&mut lines.iter().skip(last.0 as usize)).then_some(last);
        above.or(below).map(|line| (line, PictureDoubt::Unclear))
    }

    /// The crop of a list that has blank lines in it shows in its brackets alone.
    fn open_bracket(&self) -> Objection {
        let text = &self.source.text;
        let last = *self.stage.lines.end();
        let rest = text.lines().skip(last.0 as usize).take(3);
        let depth: isize = self.texts.iter().copied().chain(rest).map(depth).sum();
        (depth > 0).then_some((last, PictureDoubt::Cropped))
    }

    pub(super) fn has_plain_fault(&self, result: &Assessment) -> bool {
        result.findings.iter().any(|it| matches!(it.kind, FindingKind::NotCnf { .. }))
            && result.shape_faults.iter().any(|fault| self.is_plain(fault))
    }

    /// What any grammar must have, if this is a picture of it. `grammar` is a way to read the stage.
    pub(super) fn part(&self, grammar: &Grammar) -> Part {
        let (defined, letters) = (grammar.by_left(), self.given.terminals());
        let is_known = |symbol: &Symbol| match symbol {
            Symbol::Terminal(letter) => letters.contains(letter),
            Symbol::NonTerminal(name) => defined.contains_key(name),
        };
        let mended = |symbol: &Symbol| match symbol.name() {
            name if TWINS.contains(&name) && !is_known(symbol) => {
                Symbol::NonTerminal(NonTerminal::new(name.to_uppercase()))
            }
            _ => symbol.clone(),
        };
        let sure = grammar.rules().iter().filter(|rule| !self.is_severed(rule));
        let rules =
            sure.map(|it| Rule::new(it.left.clone(), Vec::from_iter(it.right.iter().map(mended))));
        let mut part = Part::new(Grammar::new(grammar.start().clone(), rules));
        if self.interruption().is_none() {
            let whole = defined.iter().filter(|(_, rules)| self.are_all(rules));
            part.whole = whole.map(|(&left, _)| left.clone()).collect();
        }
        part
    }

    /// Whether the picture shows that one left side has no other rules than these.
    fn are_all(&self, rules: &[&Rule]) -> bool {
        let lines: Option<Vec<_>> = rules.iter().map(|rule| self.stage.line_of(rule)).collect();
        let Some(lines) = lines else { return false };
        // In a list that has a line for each left side, a hidden line is another's.
        let is_one_line = lines.len() > 1 && lines.iter().all(|line| *line == lines[0]);
        let hides = |flaw| !(is_one_line && matches!(flaw, Flaw::OpenAbove | Flaw::OpenBelow));
        lines.iter().all(|&line| self.first(&(line..=line), hides).is_none())
    }

    /// Whether it is what the reader made of a line's end that the edge cuts off, and gave up on.
    fn is_severed(&self, rule: &Rule) -> bool {
        let Some(line) = self.stage.line_of(rule) else { return false };
        let is_at_edge = |flaw| matches!(flaw, Flaw::OpenRight | Flaw::Cut);
        let holds = |mark: &Leftover| {
            mark.line == line && rule.right.iter().any(|it| mark.text.contains(it.name()))
        };
        let mut later = self.stage.grammar.rules().iter().skip_while(|it| *it != rule);
        self.stage.leftovers().iter().any(holds)
            && self.first(&(line..=line), is_at_edge).is_some()
            && later.all(|it| it.left == rule.left || self.stage.line_of(it) != Some(line))
    }

    /// Whether a rule is out of shape whatever the rest of the picture says or hides.
    fn is_plain(&self, fault: &FaultyShape) -> bool {
        let (rule, grammar) = (&fault.rule, &self.stage.grammar);
        let Some(line) = fault.line.filter(|line| self.stage.lines.contains(line)) else {
            return false;
        };
        let (defined, letters) = (grammar.by_left(), self.given.terminals());
        let is_known = rule.nonterminals().all(|name| defined.contains_key(name))
            && rule.terminals().all(|letter| letters.contains(letter));
        // A name whose own rule is hidden or misread falls apart, as `Ca` does into `C a`.
        let is_no_name =
            matches!(rule.right[..], [Symbol::NonTerminal(_)] | [Symbol::Terminal(_), _, ..]);
        // The next rule on the line shows where this one ends.
        let next =
            grammar.rules().get_index_of(rule).and_then(|at| grammar.rules().get_index(at + 1));
        let is_followed = next.is_some_and(|next| self.stage.line_of(next) == Some(line));
        let spoils = |flaw| match flaw {
            Flaw::OpenAbove | Flaw::OpenBelow => false,
            Flaw::OpenRight => !is_followed,
            _ => true,
        };
        is_known && is_no_name && self.first(&(line..=line), spoils).is_none()
    }
}

/// `Is in CNF: True` is a remark, and no title.
fn is_title(text: &str) -> bool {
    let terms = Terms::of(text);
    let is_check = ["true", "false", "yes"].iter().any(|it| text.to_lowercase().ends_with(it));
    text.ends_with(':') || (terms.names_result() || terms.names_early_step()) && !is_check
}

/// Whether a line closes all the brackets that it opens, and ends there.
fn is_bracketed(text: &str) -> bool {
    depth(text) <= 0 && text.trim_end_matches([',', ';', ' ']).ends_with([']', '}'])
}

fn depth(text: &str) -> isize {
    text.matches(['[', '{']).count() as isize - text.matches([']', '}']).count() as isize
}
