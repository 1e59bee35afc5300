//! A picture's lines as text, with its pixels' measures turned into flaws.

use cnfgrade_notation::Flaw;
use cnfgrade_picture::{Area, Glyph, Line, Page, UNKNOWN};

/// A runner-up that is this likely makes a glyph doubtful.
const DOUBT: f32 = 0.03;
/// A line may go on unless this many cells are free after it: a separator and its spaces need three.
const FREE_CELLS: f32 = 2.5;
const ARROWS: [&str; 8] = ["->", "→", "⇒", "=>", "::=", ": [", ": {", "=["];

/// What one picture says.
pub(super) struct Listing {
    /// Never empty.
    pub(super) rows: Vec<Row>,
}

#[derive(Clone, Default)]
pub(super) struct Row {
    pub(super) text: String,
    pub(super) is_code: bool,
    pub(super) flaws: Vec<Flaw>,
}

impl Listing {
    /// `None` if the picture is mostly something other than a console's text.
    pub(super) fn of(page: &Page) -> Option<Self> {
        let (lines, spoilt): (Vec<&Line>, Vec<&Line>) =
            page.lines.iter().partition(|it| is_legible(it));
        let step = line_step(&lines)?;
        let ink: Vec<Area> =
            page.unread.iter().copied().chain(spoilt.iter().map(|it| it.area)).collect();
        let stray = ink.iter().filter(|area| !is_cursor(**area, &lines, page));
        let mut is_inked = vec![false; lines.len()];
        stray.flat_map(|area| beside(*area, &lines, step)).for_each(|index| is_inked[index] = true);
        let mut rows = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            if line.after_gap && index > 0 {
                rows.push(Row::default());
            }
            let mut flaws = edges(line, step);
            flaws.extend(is_inked[index].then_some(Flaw::Ink));
            let doubts = (line.indent..).zip(&line.glyphs);
            flaws.extend(doubts.filter_map(|(column, glyph)| doubt(column, glyph)));
            rows.push(Row { text: without_prompt(line.text()), is_code: false, flaws });
        }
        let texts: Vec<&str> = rows.iter().map(|row| row.text.as_str()).collect();
        let is_code = cnfgrade_intake::code_in_listing(&texts);
        rows.iter_mut().zip(is_code).for_each(|(row, is_code)| row.is_code = is_code);
        let listing = Self { rows };
        // A window's menus are ink too, so rules count for more than the share that was read.
        let glyphs: usize = lines.iter().map(|line| line.glyphs.len()).sum();
        (ink.len() * 4 <= glyphs || listing.rules() >= 3).then_some(listing)
    }

    /// Whether it may hold a grammar or name a variant.
    pub(super) fn is_of_interest(&self) -> bool {
        self.rules() > 0 || self.rows.iter().any(|row| row.text.to_lowercase().contains("variant"))
    }

    /// How many arrows and their like it has.
    fn rules(&self) -> usize {
        let count = |row: &Row| ARROWS.iter().map(|it| row.text.matches(it).count()).sum::<usize>();
        let is_headed = |row: &Row| {
            row.text.split_once([':', '=']).is_some_and(|(head, _)| head.trim().len() <= 3)
        };
        self.rows.iter().map(|row| count(row).max(is_headed(row).into())).sum()
    }
}

/// Half a line reads as nonsense, which must not pass for a rule or a heading.
fn is_legible(line: &Line) -> bool {
    let inked = || line.glyphs.iter().filter(|glyph| glyph.character != ' ');
    let is_halved = inked().filter(|glyph| glyph.cut).count() * 2 > inked().count();
    if is_halved {
        return inked().all(|glyph| glyph.confidence >= 0.9 && glyph.character != UNKNOWN);
    }
    inked().map(|glyph| glyph.confidence).sum::<f32>() >= 0.75 * inked().count() as f32
}

/// The usual pixels from one line to the next.
fn line_step(lines: &[&Line]) -> Option<f32> {
    let next = lines.windows(2).filter(|pair| !pair[1].after_gap);
    let mut steps: Vec<u32> =
        next.map(|it| it[1].area.bottom.abs_diff(it[0].area.bottom)).collect();
    steps.sort_unstable();
    let alone = 2.5 * lines.first()?.pitch;
    Some(steps.get(steps.len() / 2).map_or(alone, |&step| step as f32))
}

fn doubt(column: usize, glyph: &Glyph) -> Option<Flaw> {
    let is_open = glyph.character == UNKNOWN
        || glyph.confidence + glyph.runner_up_confidence < 0.8
        || glyph.runner_up == UNKNOWN && glyph.confidence < 0.7;
    let other = Some(glyph.runner_up).filter(|_| !is_open);
    (is_open || glyph.runner_up_confidence >= DOUBT).then_some(Flaw::Glyph { column, other })
}

fn edges(line: &Line, step: f32) -> Vec<Flaw> {
    let spaces = line.glyphs.split(|glyph| glyph.character != ' ').map(<[Glyph]>::len);
    let free = FREE_CELLS.max(spaces.max().unwrap_or(0).min(6) as f32 + 0.5);
    let flaws = [
        (line.glyphs.iter().any(|glyph| glyph.cut), Flaw::Cut),
        ((line.room.above as f32) < 0.9 * step, Flaw::OpenAbove),
        ((line.room.below as f32) < 0.9 * step, Flaw::OpenBelow),
        ((line.room.right as f32) < free * line.pitch, Flaw::OpenRight),
    ];
    flaws.into_iter().filter_map(|(has, flaw)| has.then_some(flaw)).collect()
}

/// The lines that some ink is on. If it is on none, those that it is right above or below.
fn beside(ink: Area, lines: &[&Line], step: f32) -> Vec<usize> {
    let within = |rows: f32, cells: f32| -> Vec<usize> {
        let is_near = |line: &Line| {
            let middle = (line.area.top + line.area.bottom) as f32 / 2.0;
            let margin = line.area.left as f32 - (line.indent as f32 + 1.2) * line.pitch;
            (ink.top as f32 - middle).max(middle - ink.bottom as f32) < rows * step
                && ink.right as f32 > margin
                && (ink.left as f32) < line.area.right as f32 + cells * line.pitch
        };
        (0..lines.len()).filter(|&index| is_near(lines[index])).collect()
    };
    let on = within(0.4, 6.0);
    if on.is_empty() { within(1.3, 2.0) } else { on }
}

/// A block or a bar that stands at the start of the line below the last, clear of the edge.
fn is_cursor(ink: Area, lines: &[&Line], page: &Page) -> bool {
    lines.last().is_some_and(|last| {
        let margin = last.area.left as f32 - last.indent as f32 * last.pitch;
        ink.top > last.area.bottom
            && ink.bottom < page.height
            && ink.height() > 1.2 * last.area.height()
            && ink.right as f32 <= margin + 1.3 * last.pitch
    })
}

/// Some shells' prompts start with an arrow, and would go on with the rule above them.
fn without_prompt(text: String) -> String {
    match text.strip_prefix(['→', '⇒', UNKNOWN]) {
        Some(rest) if rest.starts_with(' ') => format!("${rest}"),
        _ => text,
    }
}
