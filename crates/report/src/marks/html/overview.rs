//! What the page says of the class as a whole.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io;

use cnfgrade_grade::Verdict;
use cnfgrade_variant::ProblemId;
use serde::Serialize;

use super::Card;
use crate::marks::numbers::hundredths;
use crate::marks::tally::{Tally, advice_on_runs, has_variants, problem_ids};
use crate::marks::wording::phrases::{capital, count};
use crate::marks::{Row, wording};

/// The most students that the page lists, and the most bytes of their cards that it holds.
const MOST_LISTED: usize = 5000;
const MOST_BYTES: usize = 64 << 20;
/// The most names under one mistake.
const MOST_NAMED: usize = 8;
/// Scores are counted in tenths of full marks.
const BANDS: usize = 10;

#[derive(Serialize)]
pub(super) struct Overview<'a> {
    size: usize,
    subject: String,
    has_variants: bool,
    problems: Vec<Problem<'a>>,
    verdicts: Vec<(Verdict, &'static str, usize)>,
    mean: Option<String>,
    advice: Vec<String>,
    bands: Vec<Band>,
    mistakes: Vec<Mistake<'a>>,
    students: Vec<Listed<'a>>,
}

#[derive(Serialize)]
struct Problem<'a> {
    id: &'a ProblemId,
    subject: &'static str,
    /// How many students have each of `verdicts`.
    counts: [usize; 4],
    mean: Option<String>,
}

#[derive(Serialize)]
struct Band {
    from: String,
    count: usize,
}

#[derive(Serialize)]
struct Mistake<'a> {
    label: &'a str,
    count: usize,
    /// The first who made it, by their places in `students`.
    named: Vec<usize>,
}

#[derive(Serialize)]
struct Listed<'a> {
    name: &'a str,
    variant: &'a str,
    verdict: Verdict,
    verdict_name: &'static str,
    score: Option<String>,
    /// The points and the verdict for each of `problems`.
    problems: Vec<(String, Option<Verdict>)>,
    reason: &'a str,
    /// Places in `mistakes`.
    mistakes: Vec<usize>,
    needs_attention: bool,
    link: &'a str,
    query: Option<String>,
    view: Option<String>,
}

impl<'a> Overview<'a> {
    pub(super) fn new(
        rows: &'a [Row],
        links: &'a [String],
        card: impl FnMut(usize) -> io::Result<Card>,
    ) -> io::Result<Self> {
        let mut mistakes = mistakes(rows);
        let (mut students, ids) = (Vec::new(), problem_ids(rows));
        for (index, card) in chosen(rows, card)? {
            let row = &rows[index];
            let made = mistakes.iter_mut().enumerate();
            let made = made.filter(|(_, it)| row.mistakes.iter().any(|label| label == it.label));
            let made = made.map(|(place, mistake)| {
                if mistake.named.len() < MOST_NAMED {
                    mistake.named.push(students.len());
                }
                place
            });
            let listed = Listed::new(row, &ids, made.collect(), &links[index], card);
            students.push(listed);
        }
        let tally = Tally::of(rows.iter());
        let named = |(verdict, count)| (verdict, wording::verdict(verdict), count);
        Ok(Self {
            size: rows.len(),
            subject: match (ids.len(), rows.first()) {
                (0, row) => {
                    capital(wording::subject(row.map(|it| it.terms.ask).unwrap_or_default()))
                }
                (several, _) => count(several, "problem"),
            },
            has_variants: has_variants(rows),
            problems: ids.iter().map(|id| Problem::new(id, rows)).collect(),
            advice: advice_on_runs(rows),
            verdicts: tally.counts.map(named).into(),
            mean: tally.mean.map(|(mean, most)| format!("{mean} of {most}")),
            bands: bands(rows),
            mistakes,
            students,
        })
    }
}

impl<'a> Problem<'a> {
    fn new(id: &'a ProblemId, rows: &[Row]) -> Self {
        let mut answers = rows.iter().filter_map(|row| row.problem(id));
        let tally = Tally::of(answers.clone());
        Self {
            id,
            subject: wording::subject(answers.next().map(|it| it.terms.ask).unwrap_or_default()),
            counts: tally.counts.map(|(_, count)| count),
            mean: tally.mean.map(|(mean, most)| format!("{mean} of {most}")),
        }
    }
}

impl<'a> Listed<'a> {
    fn new(
        row: &'a Row,
        ids: &[&ProblemId],
        mistakes: Vec<usize>,
        link: &'a str,
        card: Option<Card>,
    ) -> Self {
        let (query, view) = card.map(|card| (card.query, card.view)).unzip();
        Self {
            name: &row.student,
            variant: &row.variant,
            verdict: row.verdict,
            verdict_name: wording::verdict(row.verdict),
            score: row.points().map(|points| points.to_string()),
            problems: (ids.iter())
                .map(|id| (row.points_for(id), row.problem(id).map(|it| it.verdict)))
                .collect(),
            reason: &row.reason,
            mistakes,
            needs_attention: row.needs_attention,
            link,
            query,
            view,
        }
    }
}

/// The rows to list, with the cards that there is room for. The queue has the first claim on both.
fn chosen(
    rows: &[Row],
    mut card: impl FnMut(usize) -> io::Result<Card>,
) -> io::Result<BTreeMap<usize, Option<Card>>> {
    let mut order: Vec<_> = (0..rows.len()).collect();
    order.sort_by_key(|&index| !rows[index].needs_attention);
    let (mut chosen, mut room) = (BTreeMap::new(), MOST_BYTES);
    for index in order.into_iter().take(MOST_LISTED) {
        let card = card(index)?;
        let left = room.checked_sub(card.query.len() + card.view.len());
        room = left.unwrap_or(room);
        chosen.insert(index, left.map(|_| card));
    }
    Ok(chosen)
}

/// The commonest first.
fn mistakes(rows: &[Row]) -> Vec<Mistake<'_>> {
    let mut counts = BTreeMap::<&str, usize>::new();
    for label in rows.iter().flat_map(|row| &row.mistakes) {
        *counts.entry(label).or_default() += 1;
    }
    let mistake = |(label, count)| Mistake { label, count, named: Vec::new() };
    let mut mistakes: Vec<_> = counts.into_iter().map(mistake).collect();
    mistakes.sort_by_key(|mistake| Reverse(mistake.count));
    mistakes
}

fn bands(rows: &[Row]) -> Vec<Band> {
    let scores = || rows.iter().filter_map(Row::answered_score);
    let Some(out_of) = scores().next().map(|score| score.out_of) else {
        return Vec::new();
    };
    let mut counts = [0; BANDS + 1];
    for score in scores() {
        // The small term keeps a score on a band's edge from rounding into the band below.
        let band = (score.points * BANDS as f64 / out_of + 1e-9) as usize;
        counts[band.min(BANDS)] += 1;
    }
    let band = |(band, count)| Band {
        from: hundredths(out_of * band as f64 / BANDS as f64).to_string(),
        count,
    };
    counts.into_iter().enumerate().map(band).collect()
}
