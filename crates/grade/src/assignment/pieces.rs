//! Cuts a submission into sections at the problems' numbers, and those into single grammars.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Range, RangeInclusive};

use cnfgrade_grammar::{Grammar, Rule};
use cnfgrade_notation::choose::{Outline, Subject};
use cnfgrade_notation::vocabulary::Numeral;
use cnfgrade_notation::{Line, Source};
use cnfgrade_variant::Ask;

use super::fit::{Fit, Task};
use super::labels::{Label, Names, Says};
use super::sentences::{around_rules, has_arrow, is_derivation};
use crate::Work;
use crate::judge::Judge;
use crate::verdict::undefined_symbols;

/// A submission with more is not shared out.
const MOST_PIECES: usize = 300;
const MOST_SECTIONS: usize = 2_000;

#[derive(Default)]
pub(super) struct Layout {
    pub(super) sections: Vec<Section>,
    pub(super) pieces: Vec<Piece>,
}

/// The lines from one label to the next.
pub(super) struct Section {
    pub(super) source: usize,
    pub(super) lines: Range<Line>,
    pub(super) label: Label,
}

/// One grammar, or a few loose rules.
pub(super) struct Piece {
    pub(super) section: usize,
    /// The lines of its rules.
    pub(super) rules: RangeInclusive<Line>,
    /// Those, with the words that go with them.
    pub(super) lines: Range<Line>,
    /// How it goes with each problem.
    pub(super) fits: Vec<Fit>,
}

impl Layout {
    /// `None` past the limits, and where there is nothing to share out.
    pub(super) fn of(judges: &[&Judge<'_>], names: &Names<'_>, work: &Work<'_>) -> Option<Self> {
        let labels = Vec::from_iter(work.sources.iter().map(|it| names.labels(it, work.is_lone)));
        // The ranking itself passes over what is no work on a lone conversion.
        let is_lone_conversion = matches!(judges, [only] if only.course.ask == Ask::Cnf);
        if is_lone_conversion && !labels.iter().any(|it| numbers_others_too(it)) {
            return None;
        }
        let tasks: Vec<_> = judges.iter().map(|judge| Task::new(judge, work)).collect();
        let mut layout = Self::default();
        for (place, (source, labels)) in work.sources.iter().zip(labels).enumerate() {
            let lines: Vec<_> = source.text.lines().collect();
            let ends = labels.iter().skip(1).map(|it| it.line).chain([Line(u32::MAX)]);
            for (&label, end) in labels.iter().zip(ends) {
                let section = Section { source: place, lines: label.line..end, label };
                layout.add(section, &lines, &tasks)?;
            }
        }
        Some(layout)
    }

    fn add(&mut self, section: Section, all: &[&str], tasks: &[Task<'_>]) -> Option<()> {
        let before = section.lines.start.0 - 1;
        let mut lines: Vec<_> = all
            .iter()
            .copied()
            .skip(before as usize)
            .take((section.lines.end.0 - 1 - before) as usize)
            .collect();
        if let Some(first) = lines.first_mut() {
            *first = &first[section.label.length..];
        }
        lines.iter_mut().filter(|it| is_derivation(it)).for_each(|line| *line = "");
        let is_blank = |line: &u32| lines[*line as usize - 1].trim().is_empty();
        let grammars = grammars(&lines, tasks);
        if self.pieces.len() + grammars.len() > MOST_PIECES || self.sections.len() == MOST_SECTIONS
        {
            return None;
        }
        let mut from = match grammars.first() {
            // What stands apart at the top of a file is about all of it.
            Some(first) if section.label.says == Says::Nothing => {
                (1..*first.start()).rfind(is_blank).unwrap_or(1)
            }
            _ => 1,
        };
        for (place, rules) in grammars.iter().enumerate() {
            let after = rules.end() + 1;
            let next = grammars
                .get(place + 1)
                .map(|next| (after..*next.start()).find(is_blank).unwrap_or(after));
            let text = lines[*rules.start() as usize - 1..*rules.end() as usize].join("\n");
            self.pieces.push(Piece {
                section: self.sections.len(),
                rules: Line(before + rules.start())..=Line(before + rules.end()),
                lines: Line(before + from)..next.map_or(section.lines.end, |it| Line(before + it)),
                fits: tasks.iter().map(|task| task.fit(&text)).collect(),
            });
            from = next.unwrap_or(from);
        }
        self.sections.push(section);
        Some(())
    }

    /// The source and line of words that may answer this problem in a form that was not read.
    pub(super) fn unread_answer(
        &self,
        work: &Work<'_>,
        names: &Names<'_>,
        problem: usize,
    ) -> Option<(usize, Line)> {
        self.sections.iter().enumerate().find_map(|(place, section)| {
            let (source, says) = (&work.sources[section.source], section.label.says);
            if section.label.mentions == Some(problem) {
                return Some((section.source, section.label.line));
            }
            let is_read = |line: &Line| {
                self.pieces.iter().any(|it| it.section == place && it.rules.contains(line))
            };
            let has_pieces = self.pieces.iter().any(|it| it.section == place);
            let is_answer = |(text, line): &(&str, Line)| match says.problem() {
                Some(named) if named == problem && !has_pieces => {
                    let length = if *line == section.label.line { section.label.length } else { 0 };
                    text[length..].contains(char::is_alphanumeric)
                }
                Some(_) => {
                    Numeral::at(text).is_some()
                        && text.contains('|')
                        && *line != section.label.line
                        && !is_read(line)
                }
                _ => looks_like_rule(text) && !is_read(line),
            };
            let names_it = |(text, line): &(&str, Line)| {
                let length = if *line == section.label.line { section.label.length } else { 0 };
                // A grammar under a number has been weighed already.
                let heads_grammar = (1..=2).any(|more| is_read(&Line(line.0 + more)));
                let step = Numeral::at(&text[length..]).filter(|_| heads_grammar || is_read(line));
                let text = &text[length + step.map_or(0, |it| it.marks.len())..];
                says.problem() != Some(problem)
                    && around_rules(text).iter().any(|words| names.may_mean(words, problem))
            };
            let lines = source.text.lines().zip((1..).map(Line));
            let (_, line) = lines
                .filter(|(_, line)| section.lines.contains(line))
                .find(|it| is_answer(it) || names_it(it))?;
            let is_other_lab = || {
                Outline::of(source).part_at(line).subject == Subject::OtherLab
                    && !work.is_lone
                    && says.problem().is_none()
            };
            (!is_other_lab()).then_some((section.source, line))
        })
    }
}

/// Whether a text has the number of one of our problems, and that of some other.
fn numbers_others_too(labels: &[Label]) -> bool {
    labels.iter().any(|it| it.says == Says::OtherProblem)
        && labels.iter().any(|it| it.says.problem().is_some())
}

/// A start symbol stands alone in any way of giving a grammar.
fn looks_like_rule(line: &str) -> bool {
    has_arrow(line) || line.split_whitespace().any(|word| word == "S")
}

/// The lines of each grammar in a section, counted from its first.
///
/// The reader joins what may be one grammar, but here each paragraph may be an answer of its own.
fn grammars(lines: &[&str], tasks: &[Task<'_>]) -> Vec<RangeInclusive<u32>> {
    let text = [Source::new("", lines.join("\n"))];
    let (mut starts, mut covered) = (BTreeSet::new(), BTreeSet::new());
    let mut rules = BTreeMap::<u32, Vec<Rule>>::new();
    for candidate in tasks.iter().flat_map(|task| task.read(&text)) {
        let stage = candidate.result();
        starts.insert(stage.lines.start().0);
        covered.extend(stage.lines.start().0..=stage.lines.end().0);
        for rule in stage.grammar.rules() {
            rules
                .entry(stage.line_of(rule).unwrap_or(*stage.lines.start()).0)
                .or_default()
                .push(rule.clone());
        }
    }
    let is_rule = |line: &u32| {
        let text = lines.get(*line as usize - 1).map_or("", |it| it.trim());
        !text.is_empty()
            && (rules.contains_key(line) || starts.contains(line) || !text.ends_with(':'))
    };
    let covered: Vec<_> = covered.into_iter().filter(is_rule).collect();
    let paragraphs = covered.chunk_by(|one, next| one + 1 == *next && !starts.contains(next));
    let within = |lines: &RangeInclusive<u32>| {
        let mut found = rules.range(lines.clone()).flat_map(|(_, rules)| rules).cloned().peekable();
        Some(Grammar::new(found.peek()?.left.clone(), found))
    };
    let mut grammars = Vec::<RangeInclusive<u32>>::new();
    for next in paragraphs.map(|it| it[0]..=it[it.len() - 1]) {
        let is_open = |last: &mut RangeInclusive<u32>| {
            grammars_join(within(last), within(&next), next.start() == next.end())
        };
        let first = grammars.pop_if(is_open).map_or(*next.start(), |last| *last.start());
        grammars.push(first..=*next.end());
    }
    grammars
}

/// Whether a paragraph gives what the grammar before it lacks.
fn grammars_join(earlier: Option<Grammar>, next: Option<Grammar>, is_one_line: bool) -> bool {
    let Some((earlier, next)) = earlier.zip(next) else { return false };
    if next.start() == earlier.start() {
        return is_one_line && !earlier.productive().contains(earlier.start());
    }
    let (lacking, defined) = (undefined_symbols(&earlier), next.by_left());
    lacking.iter().any(|name| defined.contains_key(name))
        || is_one_line && earlier.rules().last().is_some_and(|it| it.left == *next.start())
}
