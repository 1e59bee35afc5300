//! Texts whose lines are not the lines of the file that they came from.

use crate::{Doubt, Line, ReadError, Stage};

/// Ends a line without counting as one, as `<br>` does inside a line of markup.
const SOFT_BREAKS: [char; 3] = ['\u{2028}', '\u{2029}', '\u{b}'];

/// For each line of a text, its line in the file. Empty if they are the same.
#[derive(Debug, Default)]
pub(crate) struct LineMap(pub(crate) Vec<Line>);

impl LineMap {
    pub(crate) fn of_soft_breaks(text: &str) -> Self {
        let has_ascii_break = text.as_bytes().contains(&0xb);
        if !has_ascii_break && !text.contains("\u{2028}") && !text.contains("\u{2029}") {
            return Self::default();
        }
        let lines = text.split('\n').zip(1..);
        let parts =
            lines.flat_map(|(line, number)| line.split(SOFT_BREAKS).map(move |_| Line(number)));
        Self(parts.collect())
    }

    fn mend(&self, line: &mut Line) {
        let in_file = self.0.get(line.0 as usize - 1).or(self.0.last());
        *line = in_file.copied().unwrap_or(*line);
    }

    pub(crate) fn error(&self, mut error: ReadError) -> ReadError {
        error.line.iter_mut().for_each(|line| self.mend(line));
        error
    }

    pub(crate) fn stage(&self, mut stage: Stage) -> Stage {
        let (mut first, mut last) = stage.lines.clone().into_inner();
        let heading = stage.heading.iter_mut().map(|heading| &mut heading.line);
        let leftovers = stage.leftovers.iter_mut().map(|leftover| &mut leftover.line);
        let lines = stage.rule_lines.iter_mut().chain(heading).chain(leftovers);
        lines.chain([&mut first, &mut last]).for_each(|line| self.mend(line));
        stage.lines = first..=last;
        stage
    }

    pub(crate) fn doubt(&self, mut doubt: Doubt) -> Doubt {
        self.mend(&mut doubt.line);
        doubt
    }
}
