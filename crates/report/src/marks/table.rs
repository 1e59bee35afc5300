//! The class in a terminal, one line a student.

use anstyle::{AnsiColor, Style};
use cnfgrade_grade::Verdict;
use unicode_width::UnicodeWidthStr;

use super::tally::{Tally, advice_on_runs, has_variants, problem_ids};
use super::wording::phrases::count;
use super::{Row, wording};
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
    let variants = has_variants(rows).then(|| width("Variant", |row| &row.variant));
    let variant = |id: &str| variants.map(|width| padded(id, width) + "  ").unwrap_or_default();
    let problems = problem_ids(rows).into_iter().map(|id| {
        let title = format!("#{}", printable(id.as_str()));
        let width = rows.iter().map(|row| row.points_for(id).len()).fold(title.width(), usize::max);
        (id, title, width)
    });
    let problems: Vec<_> = problems.collect();
    let titles = problems.iter().map(|(_, title, width)| format!("{title:>width$}  "));
    let mut text = format!(
        "{BOLD}{:names$}  {}{:12}  {}Score  Reason{BOLD:#}\n",
        "Student",
        variant("Variant"),
        "Verdict",
        titles.collect::<String>()
    );
    for row in rows {
        let colour = colour(row.verdict);
        let score = row.points().map_or("-".into(), |points| points.to_string());
        let points =
            problems.iter().map(|(id, _, width)| format!("{:>width$}  ", row.points_for(id)));
        let line = format!(
            "{}  {}{colour}{:12}{colour:#}  {}{score:>5}  {}{}",
            padded(&row.student, names),
            variant(if row.variant.is_empty() { "-" } else { &row.variant }),
            row.verdict,
            points.collect::<String>(),
            printable(&clipped(&row.reason, 400)),
            row.suggested.as_ref().map(|it| format!(" ({it})")).unwrap_or_default()
        );
        text.extend([line.trim_end(), "\n"]);
    }
    let advice: String = advice_on_runs(rows).into_iter().map(|line| line + "\n").collect();
    let limit = rows.first().and_then(|row| row.limit).map(|level| {
        let limit = wording::limit(level);
        format!("The hints show {limit}. Give `--hints solution` for all that was found.\n")
    });
    format!("{text}\n{}\n{}{advice}", totals(rows), limit.unwrap_or_default())
}

/// One line with the count of each verdict.
fn totals(rows: &[Row]) -> String {
    let tally = Tally::of(rows.iter());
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
