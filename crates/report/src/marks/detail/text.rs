//! One student's detail as plain text.

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use super::spot::spot;
use super::{Detail, Group, Note, PartLine, StepLine};
use crate::marks::table::colour;
use crate::printable::{clipped, printable};

const WIDTH: usize = 96;

impl Detail {
    /// The name, the verdict and the score in colour, and then [`Self::text`].
    pub fn for_terminal(&self) -> String {
        self.headed(true)
    }

    /// The findings with their source lines, the evidence, the steps and the score; and then the
    /// same for each problem.
    pub fn text(&self) -> String {
        self.with_problems(false)
    }

    fn headed(&self, in_colour: bool) -> String {
        let styles = in_colour.then(|| (Style::new().bold(), colour(self.verdict)));
        let (bold, colour) = styles.unwrap_or_default();
        let score = self.score.as_ref().map(|score| format!(", {score}"));
        format!(
            "{bold}{}{bold:#}  {colour}{}{colour:#}{}\n\n{}",
            printable(self.heading.as_ref().map_or(&self.student, |it| &it.title)),
            self.verdict,
            score.unwrap_or_default(),
            self.with_problems(in_colour)
        )
    }

    fn with_problems(&self, in_colour: bool) -> String {
        let problems = self.problems.iter().map(|it| format!("== {}", it.headed(in_colour)));
        let own = Some(self.own_text()).filter(|it| !it.is_empty());
        own.into_iter().chain(problems).collect::<Vec<_>>().join("\n")
    }

    /// The text without that of the problems.
    pub(in crate::marks) fn own_text(&self) -> String {
        let fact = |(name, value): &(_, String)| format!("{name:8} {value}");
        let mut blocks = vec![self.facts.iter().map(fact).collect()];
        blocks.extend(self.success.iter().map(|it| wrapped("* ", it)));
        blocks.extend(self.notes.iter().map(|note| self.note(note)));
        blocks.extend(self.repair.iter().map(|repair| wrapped("* ", repair)));
        blocks.extend(self.derivation.iter().map(|derivation| {
            let forms = wrapped("  ", &derivation.forms.join(" => "));
            titled(&derivation.caption, forms)
        }));
        let step = |it: &StepLine| format!("  {:8} {} ({})", it.outcome, it.title, it.lines);
        blocks.push(titled("The working", self.steps.iter().map(step)));
        let part = |it: &PartLine| format!("  {:8} {}: {}", it.points, it.title, it.basis);
        blocks.push(titled("The score", self.parts.iter().map(part)));
        let read = |start| grammar("The final grammar as read", start, &self.read);
        blocks.extend(self.start.as_deref().map(read));
        blocks.extend(self.solution.iter().map(|it| grammar(&it.title, &it.start, &it.rules)));
        let candidates = self.candidates.iter().flat_map(|it| it.lines());
        blocks.push(titled(
            "The candidates for the result, by the weight of their evidence",
            candidates,
        ));
        blocks.extend(
            self.run
                .iter()
                .map(|part| titled(&part.title, part.lines.iter().map(|line| format!("  {line}")))),
        );
        let set = |lines: &Vec<String>| lines.iter().map(|it| printable(it) + "\n").collect();
        let blocks = blocks.iter().filter(|lines| !lines.is_empty());
        blocks.map(set).collect::<Vec<String>>().join("\n")
    }

    fn note(&self, note: &Note) -> Vec<String> {
        let place = note.place.as_ref().map(|place| format!("{place}: "));
        let mut lines = wrapped("* ", &(place.unwrap_or_default() + &note.message));
        if let Some(number) = note.line
            && let Some(source) = self.excerpt.as_ref().and_then(|it| it.line(number))
        {
            lines.extend(quoted(number, &printable(source.trim()), note));
        }
        let advice = note.remedy.iter().chain(&note.lesson);
        lines.extend(advice.flat_map(|it| wrapped("  ", it)));
        lines
    }
}

fn grammar(title: &str, start: &str, groups: &[Group]) -> Vec<String> {
    let rules = groups.iter().map(|group| {
        let rights: Vec<_> = group.rights.iter().map(|it| it.text.as_str()).collect();
        format!("  {} -> {}", group.left, rights.join(" | "))
    });
    titled(&format!("{title}, with start {start}"), rules)
}

/// The source line, with carets under the rule at fault. A long line is cut around that rule.
fn quoted(number: u32, source: &str, note: &Note) -> Vec<String> {
    const ROOM: usize = WIDTH - 10;
    let Some(span) = note.rule.as_ref().and_then(|rule| spot(source, rule)) else {
        return vec![format!("  {number:>5} | {}", clipped(source, 3 * ROOM))];
    };
    let before = match source[..span.start].char_indices().nth_back(ROOM - 26) {
        Some((cut, _)) => format!("…{}", &source[cut..span.start]),
        None => source[..span.start].to_owned(),
    };
    let line = format!("{before}{}", &source[span.start..]);
    let carets = " ".repeat(before.width()) + &"^".repeat(source[span].width().min(ROOM));
    vec![format!("  {number:>5} | {}", clipped(&line, ROOM)), format!("  {:>5} | {carets}", "")]
}

fn titled(title: &str, lines: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<_> = lines.into_iter().collect();
    if !lines.is_empty() {
        lines.insert(0, title.to_owned());
    }
    lines
}

/// A paragraph that is indented by two, and never broken between backticks.
fn wrapped(bullet: &str, text: &str) -> Vec<String> {
    let mut in_code = false;
    let words = text.split(|c| {
        in_code ^= c == '`';
        c == ' ' && !in_code
    });
    let mut lines = Vec::<String>::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.width() + word.width() < WIDTH => line.extend([" ", word]),
            Some(_) => lines.push(format!("  {word}")),
            None => lines.push(format!("{bullet}{word}")),
        }
    }
    lines
}
