//! The sources as one problem sees them: the others' lines are blank, so every line keeps its number.

use cnfgrade_notation::{Line, Source};

use super::Shares;
use super::claims::Claim;
use super::labels::Says;
use super::sentences::is_derivation;
use crate::PictureRef;

pub(super) struct View {
    pub(super) sources: Vec<Source>,
    /// For each source, the places that its figures have in the submission.
    figures: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sight {
    Shown,
    /// Its words are another problem's, but a picture or a link there may be anyone's.
    Wordless,
    Hidden,
}

impl View {
    /// These pieces, with the words that are no other problem's.
    pub(super) fn of(
        shares: &Shares<'_>,
        problem: usize,
        is_shown: &dyn Fn(&Claim) -> bool,
    ) -> Self {
        let has_work = shares.claims.iter().any(is_shown);
        let is_read = |says: Says| has_work && says.problem().is_none_or(|it| it == problem);
        Self::new(shares, problem, is_shown, &is_read)
    }

    /// The words that can only be about this problem.
    pub(super) fn of_words(shares: &Shares<'_>, problem: usize) -> Self {
        let is_alone = shares.judges.len() == 1;
        let is_read =
            |says: Says| says.problem() == Some(problem) || is_alone && says == Says::Nothing;
        Self::new(shares, problem, &|it| *it == Claim::Sure(problem), &is_read)
    }

    fn new(
        shares: &Shares<'_>,
        problem: usize,
        is_shown: &dyn Fn(&Claim) -> bool,
        is_read: &dyn Fn(Says) -> bool,
    ) -> Self {
        let (mut sources, mut figures) = (Vec::new(), Vec::new());
        for (place, whole) in shares.work.sources.iter().enumerate() {
            let sections =
                shares.layout.sections.iter().enumerate().filter(|(_, it)| it.source == place);
            let sections: Vec<_> = sections.collect();
            let section_at = |line: Line| {
                sections[sections
                    .partition_point(|(_, it)| it.lines.end <= line)
                    .min(sections.len() - 1)]
            };
            let sight = |line: Line| {
                let (number, section) = section_at(line);
                let mut pieces = shares.layout.pieces.iter().zip(&shares.claims);
                let piece = pieces.find(|(it, _)| it.section == number && it.lines.contains(&line));
                match (piece, section.label.says) {
                    (Some((_, claim)), _) if is_shown(claim) => Sight::Shown,
                    (_, Says::Problem(named)) if named != problem => Sight::Hidden,
                    (None, says) if is_read(says) => Sight::Shown,
                    _ => Sight::Wordless,
                }
            };
            let mut source = whole.clone();
            source.text.clear();
            for (text, line) in whole.text.lines().zip((1..).map(Line)) {
                if sight(line) == Sight::Shown && !is_derivation(text) {
                    let label = Some(section_at(line).1.label).filter(|it| it.line == line);
                    let (label, rest) = text.split_at(label.map_or(0, |it| it.length));
                    source.text.extend(label.chars().map(|_| ' '));
                    source.text.push_str(rest);
                }
                source.text.push('\n');
            }
            source.sections.retain(|it| sight(it.line) == Sight::Shown);
            source.figures.retain(|it| sight(it.line) != Sight::Hidden);
            source.links.retain(|it| sight(it.line) != Sight::Hidden);
            source.gaps.retain(|it| {
                [it.lines.start(), it.lines.end()].iter().any(|line| sight(**line) != Sight::Hidden)
            });
            let is_kept =
                |(_, it): &(usize, &cnfgrade_notation::Figure)| sight(it.line) != Sight::Hidden;
            figures.push(
                whole.figures.iter().enumerate().filter(is_kept).map(|(place, _)| place).collect(),
            );
            sources.push(source);
        }
        Self { sources, figures }
    }

    /// Gives a picture of the view its place in the submission.
    pub(super) fn restore(&self, picture: &mut PictureRef) {
        if let PictureRef::InSource { source, figure } = picture {
            *figure = self.figures[*source][*figure];
        }
    }
}
