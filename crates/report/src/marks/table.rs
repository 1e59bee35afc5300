//! The class in a terminal, one line a student.

use anstyle::{AnsiColor, Style};
use cnfgrade_grade::Verdict;
use unicode_width::UnicodeWidthStr;

use super::row::Tally;
use super::wording::phrases::count;
use super::{Row, advice_on_runs};
use crate::printable::{clipped, printable};

/// A longer name pushes its own line out, and not everyone's.
const WIDEST_COLUMN: usize = 32;
const BOLD: Style = Style::new().bold();

/// The table and the totals, in colour.
pub fn table(rows: &[Row]) -> String {
    let width = |title: &str, cell: fn(&Row) -> &str| {
        let widths = rows.iter().map(|row| printable(cell(row)).width());
        let fitting = widths.filter(|&width| width <= WIDEST_COLUMN);
        fitting.fold(title.len(), usize::max)
    };
    let names = width("Student", |row| &row.student);
    let variants = width("Variant", |row| &row.variant);
    let mut text = format!(
        "{BOLD}{:names$}  {:variants$}  {:12}  Score  Reason{BOLD:#}\n",
        "Student", "Variant", "Verdict"
    );
    for row in rows {
        let colour = colour(row.verdict);
        let score = row.points().map_or("-".into(), |points| points.to_string());
        let variant = Some(row.variant.as_str()).filter(|id| !id.is_empty());
        text += &format!(
            "{}  {}  {colour}{:12}{colour:#}  {score:>5}  {}{}\n",
            padded(&row.student, names),
            padded(variant.unwrap_or("-"), variants),
            row.verdict,
            printable(&clipped(&row.reason, 400)),
            row.suggested.as_ref().map(|it| format!(" ({it})")).unwrap_or_default()
        );
    }
    let advice: String = advice_on_runs(rows).into_iter().map(|line| line + "\n").collect();
    format!("{text}\n{}\n{advice}", totals(rows))
}

/// One line with the count of each verdict.
fn totals(rows: &[Row]) -> String {
    let tally = Tally::of(rows);
    let counts = tally.counts.iter().filter(|(_, number)| *number > 0);
    let counts: Vec<_> = counts.map(|(verdict, number)| format!("{number} {verdict}")).collect();
    let mean = tally.mean;
    let mean =
        mean.map(|(mean, out_of)| format!(" The marked answers average {mean} of {out_of}."));
    let students = count(rows.len(), "student");
    format!("{students}: {}.{}", counts.join(", "), mean.unwrap_or_default())
}

pub(super) fn colour(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Correct => AnsiColor::Green.on_default(),
        Verdict::Incorrect => AnsiColor::Red.on_default(),
        Verdict::NeedsReview => AnsiColor::Yellow.on_default(),
        Verdict::NoAnswer => Style::new().dimmed(),
    }
}

fn padded(text: &str, width: usize) -> String {
    let text = printable(text);
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}
