//! Whose each grammar is. A number says so, unless the grammar speaks against it. Without one, the
//! grammar must fit one problem clearly best, go on from the one before, or be all that is left.

use cnfgrade_notation::choose::weights::{CLEARER, FAINT, RELATED, UNMISTAKABLE};
use cnfgrade_variant::Ask;

use super::labels::Says;
use super::pieces::Layout;
use crate::judge::Judge;

/// Problems are known by their places.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Claim {
    Sure(usize),
    /// It may be any of these problems'. It is nobody's if there are none.
    Open(Vec<usize>),
}

impl Claim {
    pub(super) fn is_open_to(&self, problem: usize) -> bool {
        matches!(self, Self::Open(problems) if problems.contains(&problem))
    }

    pub(super) fn problems(&self) -> impl Iterator<Item = usize> {
        match self {
            Self::Sure(problem) => std::slice::from_ref(problem),
            Self::Open(problems) => problems,
        }
        .iter()
        .copied()
    }
}

/// Pieces and problems are known by their places.
struct Dispute<'a> {
    layout: &'a Layout,
    asks: Vec<Ask>,
    /// For each piece, the problem whose number it stands under, as far as that is believed.
    named: Vec<Option<usize>>,
    owners: Vec<Option<usize>>,
}

pub(super) fn of(layout: &Layout, judges: &[&Judge<'_>]) -> Vec<Claim> {
    let asks = judges.iter().map(|it| it.course.ask).collect();
    let all = 0..layout.pieces.len();
    let mut dispute = Dispute { layout, asks, named: Vec::new(), owners: Vec::new() };
    for piece in all.clone() {
        dispute.named.push(dispute.believed(piece));
        dispute.owners.push(dispute.named[piece].or_else(|| dispute.clearest(piece)));
    }
    for rule in [Dispute::by_neighbours, Dispute::by_elimination, Dispute::by_default] {
        for piece in all.clone() {
            dispute.owners[piece] = dispute.owners[piece].or_else(|| rule(&dispute, piece));
        }
    }
    all.map(|piece| dispute.claim(piece)).collect()
}

impl Dispute<'_> {
    fn share(&self, piece: usize, problem: usize) -> f32 {
        // Only its number tells an answer for a language from one for some other exercise.
        match self.asks[problem] {
            Ask::Language if self.is_numbered_apart(piece, problem) => 0.0,
            _ => self.layout.pieces[piece].fits[problem].share,
        }
    }

    /// Whether the piece stands under a number that is not ours, and the problem under its own.
    fn is_numbered_apart(&self, piece: usize, problem: usize) -> bool {
        self.says(piece) == Says::OtherProblem
            && self.layout.sections.iter().any(|it| it.label.says == Says::Problem(problem))
    }

    fn problems(&self) -> std::ops::Range<usize> {
        0..self.asks.len()
    }

    fn possible(&self, piece: usize) -> impl Iterator<Item = usize> {
        self.problems().filter(move |&it| self.share(piece, it) >= FAINT)
    }

    fn clearest(&self, piece: usize) -> Option<usize> {
        let is_clearer = |best, other| {
            best == other || self.share(piece, best) >= self.share(piece, other) + CLEARER
        };
        let mut related = self.problems().filter(|&it| self.share(piece, it) >= RELATED);
        related.find(|&best| self.problems().all(|other| is_clearer(best, other)))
    }

    /// A bare number is a step's if the grammar under it goes on with the work before it.
    fn believed(&self, piece: usize) -> Option<usize> {
        let says = self.says(piece);
        let Says::Number(named) = says else { return says.problem() };
        let is_sequel = |(earlier, owner)| {
            self.is_unfinished(earlier, owner)
                && self.share(piece, owner) >= RELATED.max(self.share(piece, named) + CLEARER)
        };
        (!self.before(piece, false).is_some_and(is_sequel)).then_some(named)
    }

    /// The piece just before, in the same source or even the same section, and whose it is.
    fn before(&self, piece: usize, in_section: bool) -> Option<(usize, usize)> {
        let earlier = piece.checked_sub(1)?;
        let [one, other] = [earlier, piece].map(|it| self.layout.pieces[it].section);
        let is_in_source = self.layout.sections[one].source == self.layout.sections[other].source;
        (one == other || is_in_source && !in_section).then_some((earlier, self.owners[earlier]?))
    }

    /// Whether the next piece in the section that has an owner has this one.
    fn is_followed_by(&self, piece: usize, owner: usize) -> bool {
        let pieces = &self.layout.pieces;
        let later =
            (piece + 1..pieces.len()).take_while(|&it| pieces[it].section == pieces[piece].section);
        later.into_iter().find_map(|it| self.owners[it]) == Some(owner)
    }

    fn is_unfinished(&self, piece: usize, owner: usize) -> bool {
        self.asks[owner] != Ask::Language && !self.layout.pieces[piece].fits[owner].is_finished
    }

    /// A working is not interrupted by another problem's answer.
    fn by_neighbours(&self, piece: usize) -> Option<usize> {
        let (earlier, owner) = self.before(piece, true)?;
        let is_best = self.problems().all(|it| self.share(piece, it) <= self.share(piece, owner));
        let is_amid = self.is_followed_by(piece, owner);
        let is_note = self.layout.pieces[piece].fits[owner].is_scrap;
        let goes_on =
            self.is_unfinished(earlier, owner) && is_best && self.share(piece, owner) >= FAINT;
        (self.asks[owner] != Ask::Language && (is_amid || is_note || goes_on)).then_some(owner)
    }

    /// All the other problems that it could be for have their answers, and none fits it better.
    fn by_elimination(&self, piece: usize) -> Option<usize> {
        let is_closed = |&problem: &usize| {
            let is_answer = |(it, owner): (usize, &Option<usize>)| {
                *owner == Some(problem) && self.layout.pieces[it].fits[problem].is_finished
            };
            self.owners.iter().enumerate().any(is_answer)
        };
        let left: Vec<_> = self.possible(piece).filter(|it| !is_closed(it)).collect();
        let &[only] = left.as_slice() else { return None };
        let is_rival = |it: usize| match self.before(piece, true) {
            Some((_, owner)) if owner == it => self.share(piece, it) > self.share(piece, only),
            _ => self.share(piece, it) >= self.share(piece, only) + CLEARER,
        };
        let is_plausible = self.asks[only] == Ask::Language || self.share(piece, only) >= RELATED;
        let is_scrap = self.layout.pieces[piece].fits[only].is_scrap;
        (is_plausible && !is_scrap && !self.possible(piece).any(is_rival)).then_some(only)
    }

    /// There is no other problem.
    fn by_default(&self, piece: usize) -> Option<usize> {
        (self.asks.len() == 1 && self.says(piece) != Says::OtherProblem).then_some(0)
    }

    fn says(&self, piece: usize) -> Says {
        self.layout.sections[self.layout.pieces[piece].section].label.says
    }

    fn is_answered(&self, problem: usize) -> bool {
        let is_work = |(piece, owner): (usize, &Option<usize>)| {
            *owner == Some(problem)
                && !self.layout.pieces[piece].fits[problem].is_input
                && self.contradiction(piece).is_none()
        };
        self.owners.iter().enumerate().any(is_work)
    }

    /// The problem that the grammar is clearly work on, if its number says another.
    fn contradiction(&self, piece: usize) -> Option<usize> {
        self.clearest(piece).filter(|&it| self.named[piece].is_some_and(|named| named != it))
    }

    fn claim(&self, piece: usize) -> Claim {
        let unanswered = self.problems().filter(|&it| !self.is_answered(it));
        let mut problems: Vec<_> = match self.owners[piece] {
            Some(owner) => {
                let rivals =
                    unanswered.filter(|&it| it != owner && self.may_be_meant(piece, owner, it));
                rivals.chain(self.misplaced(piece)).chain([owner]).collect()
            }
            // A wreck has nothing of its problem in it.
            None if self.possible(piece).next().is_none() => {
                unanswered.filter(|&it| !self.is_numbered_apart(piece, it)).collect()
            }
            None => self.possible(piece).collect(),
        };
        let open =
            self.before(piece, true).filter(|&(earlier, owner)| self.is_unfinished(earlier, owner));
        problems.extend(open.filter(|_| self.owners[piece].is_none()).map(|(_, owner)| owner));
        let mentioned = self.layout.sections[self.layout.pieces[piece].section].label.mentions;
        problems.extend(mentioned.filter(|&it| self.share(piece, it) >= FAINT));
        problems.sort_unstable();
        problems.dedup();
        match self.owners[piece] {
            Some(owner) if problems.len() == 1 => Claim::Sure(owner),
            _ => Claim::Open(problems),
        }
    }

    /// One language is often given for another, but nobody converts the wrong grammar by mistake.
    fn misplaced(&self, piece: usize) -> Option<usize> {
        self.contradiction(piece).filter(|&it| self.asks[it] != Ask::Language)
    }

    /// Whether the piece may be the missing answer to another problem than its owner.
    fn may_be_meant(&self, piece: usize, owner: usize, other: usize) -> bool {
        let (fit, share) = (self.layout.pieces[piece].fits[owner], self.share(piece, other));
        let is_amid = self.is_followed_by(piece, owner) && self.asks[owner] != Ask::Language;
        let is_normal = self.asks[owner] == Ask::Cnf && fit.is_finished && fit.share >= RELATED;
        let is_firm = fit.share >= UNMISTAKABLE || is_normal || is_amid;
        let is_first =
            self.before(piece, true).is_none_or(|(earlier, _)| self.is_unfinished(earlier, owner));
        match self.named[piece] {
            Some(_) if is_first => self.contradiction(piece) == Some(other),
            Some(_) => share >= FAINT && share > fit.share,
            None if fit.is_input => false,
            None => {
                share >= RELATED && share + 2.0 * CLEARER > fit.share && !is_amid
                    || share >= FAINT && !is_firm
            }
        }
    }
}
