//! Puts the text of pictures into a source, and numbers its lines anew.

use std::rc::Rc;

use cnfgrade_notation::{Figure, FigureId, Flaw, Line, Source, SourceKind, Transcript};

use super::listing::{Listing, Row};

/// The rows of one picture, to go after a line of the report.
struct Insert {
    after: Line,
    name: String,
    figure: Option<FigureId>,
    rows: Vec<Row>,
    /// Whether it goes on from the picture before, which it overlaps.
    is_sequel: bool,
}

/// A picture that no report shows.
pub(super) fn alone(path: &str, listing: &Listing) -> Source {
    let mut source = Source::new(path, "");
    let (name, rows) = (path.to_owned(), listing.rows.clone());
    weave(&mut source, &[Insert { after: Line(0), name, figure: None, rows, is_sequel: false }]);
    source
}

/// Replaces each figure that has a listing with its text.
pub(super) fn into_report(source: &mut Source, listings: &[Option<Rc<Listing>>]) {
    let mut inserts: Vec<Insert> = Vec::new();
    for (figure, listing) in std::mem::take(&mut source.figures).into_iter().zip(listings) {
        let Some(listing) = listing else {
            source.figures.push(figure);
            continue;
        };
        let Figure { line, name, id, .. } = figure;
        let rows = listing.rows.clone();
        let mut insert = Insert { after: line, name, figure: Some(id), rows, is_sequel: false };
        if let Some(earlier) = inserts.last_mut() {
            join(earlier, &mut insert);
        }
        inserts.push(insert);
    }
    if !inserts.is_empty() {
        inserts.sort_by_key(|insert| insert.after);
        weave(source, &inserts);
    }
}

/// If a picture starts with the lines that the one before ends with, drops them from the first.
fn join(earlier: &mut Insert, later: &mut Insert) {
    let is_cut =
        |row: Option<&Row>| usize::from(row.is_some_and(|it| it.flaws.contains(&Flaw::Cut)));
    let end = earlier.rows.len() - is_cut(earlier.rows.last());
    let start = is_cut(later.rows.first());
    let (before, after) = (&earlier.rows[..end], &later.rows[start..]);
    let is_same = |(a, b): (&Row, &Row)| a.text.trim() == b.text.trim();
    let overlaps = |&count: &usize| {
        let shared = &after[..count];
        before[end - count..].iter().zip(shared).all(is_same)
            // Two steps may well end and start with the same bracket or dashes.
            && shared.iter().any(|row| row.text.contains(char::is_alphanumeric))
    };
    // A picture that repeats all of another is the next step, or the same one again.
    let Some(count) = (1..before.len().min(after.len())).rev().find(overlaps) else { return };
    earlier.rows.truncate(end - count);
    later.rows.drain(..start);
    // At the seam, each picture shows what the other's edge hides.
    for row in &mut later.rows[..count] {
        row.flaws.retain(|flaw| *flaw != Flaw::OpenAbove);
    }
    let seen = earlier.rows.last().is_some_and(|row| !row.flaws.contains(&Flaw::Ink));
    later.rows[0].flaws.retain(|flaw| *flaw != Flaw::Ink || !seen);
    (later.after, later.is_sequel) = (earlier.after, true);
}

fn weave(source: &mut Source, inserts: &[Insert]) {
    let blank = Row::default();
    // Each added row, and the line of the report that it follows.
    let mut added: Vec<(Line, &Row)> = Vec::new();
    for (index, insert) in inserts.iter().enumerate() {
        if !insert.is_sequel && insert.after > Line(0) {
            added.push((insert.after, &blank));
        }
        let first = insert.after.0 + added.len() as u32 + 1;
        let lines = Line(first)..=Line(first + insert.rows.len() as u32 - 1);
        let mut transcript = Transcript::new(insert.name.clone(), insert.figure, lines);
        for (line, row) in (first..).zip(&insert.rows) {
            transcript.flaws.extend(row.flaws.iter().map(|&flaw| (Line(line), flaw)));
            added.push((insert.after, row));
        }
        source.transcripts.push(transcript);
        if inserts.get(index + 1).is_none_or(|next| !next.is_sequel) {
            added.push((insert.after, &blank));
        }
    }
    // Rows of code are in `code` alone, so only `original` has every row.
    let original = source.original.as_ref().unwrap_or(&source.text);
    source.original = Some(with_rows(original, &added, |_| true));
    source.text = with_rows(&source.text, &added, |row| !row.is_code);
    source.code = with_rows(&source.code, &added, |row| row.is_code);
    source.kind = SourceKind::Picture;
    let moved = |line: Line| Line(line.0 + added.partition_point(|it| it.0 < line) as u32);
    source.sections.iter_mut().for_each(|section| section.line = moved(section.line));
    source.figures.iter_mut().for_each(|figure| figure.line = moved(figure.line));
    source.links.iter_mut().for_each(|link| link.line = moved(link.line));
    for gap in &mut source.gaps {
        gap.lines = moved(*gap.lines.start())..=moved(*gap.lines.end());
    }
}

/// A text with the rows added. Those that it does not want are blank lines in it.
fn with_rows(text: &str, added: &[(Line, &Row)], wants: impl Fn(&Row) -> bool) -> String {
    let (mut lines, mut taken, mut woven) = (text.lines(), 0, Vec::new());
    for &(after, row) in added {
        woven.extend((taken..after.0).map(|_| lines.next().unwrap_or_default()));
        woven.push(if wants(row) { &row.text } else { "" });
        taken = after.0;
    }
    woven.extend(lines);
    woven.join("\n")
}

#[cfg(test)]
mod tests {
    use cnfgrade_notation::Section;

    use super::*;

    fn listing(text: &str) -> Option<Rc<Listing>> {
        let row = |text: &str| Row { text: text.into(), ..Row::default() };
        Some(Rc::new(Listing { rows: text.lines().map(row).collect() }))
    }

    /// A report with figures on its second and fourth lines.
    fn woven(listings: [Option<Rc<Listing>>; 2]) -> Source {
        let mut source = Source::new("report.md", "Result\n\nand then\n\nThe end");
        source.figures = [2, 4].map(|line| Figure::new(Line(line), "a.png", FigureId(0))).into();
        source.sections = vec![Section::new(Line(1), 1), Section::new(Line(5), 1)];
        into_report(&mut source, &listings);
        source
    }

    #[test]
    fn a_picture_that_was_not_read_stays_a_figure_and_lines_move() {
        let source = woven([listing("S -> a\nA -> b"), None]);
        assert_eq!(source.text, "Result\n\n\nS -> a\nA -> b\n\nand then\n\nThe end");
        assert_eq!(source.transcripts[0].lines, Line(4)..=Line(5));
        assert_eq!((source.figures[0].line, source.sections[1].line), (Line(8), Line(9)));
    }

    #[test]
    fn overlapping_pictures_are_one_listing_even_across_a_caption() {
        let source = woven([listing("S -> a\nA -> b\nB -> c"), listing("A -> b\nB -> c\nC -> d")]);
        assert!(source.text.contains("\nS -> a\nA -> b\nB -> c\nC -> d\n\nand then"));
        assert_eq!(source.transcripts[1].lines, Line(5)..=Line(7));
    }

    #[test]
    fn steps_that_share_only_a_rule_of_dashes_stay_apart() {
        let source = woven([listing("S -> A\n---"), listing("---\nS -> a")]);
        assert!(source.text.contains("S -> A\n---\n\nand then\n\n\n---\nS -> a"));
    }
}
