//! Shares a submission out among the problems of an assignment, and grades each share.
//!
//! ```text
//! sources → sections → pieces → claims → a view for each problem → decisions
//! ```
//!
//! `labels` finds the problems' numbers, and `pieces` cuts the sections under them into single
//! grammars. `fit` says how well each goes with each problem, and `claims` whose it is, if that is
//! sure. A problem is then decided like a lone one, on a `view` without the others' lines.

mod claims;
mod fit;
mod labels;
mod pieces;
mod sentences;
mod view;

use cnfgrade_notation::{Line, Source};
use cnfgrade_variant::{Ask, ProblemId};

use crate::decide::Code;
use crate::judge::Judge;
use crate::result::{Finding, FindingKind};
use crate::{Decision, Verdict, Work};
use claims::Claim;
use labels::Names;
use pieces::Layout;
use view::View;

/// A submission, with each of its grammars put down to a problem or left open.
pub(crate) struct Shares<'a> {
    judges: Vec<&'a Judge<'a>>,
    work: &'a Work<'a>,
    code: Code<'a>,
    names: Names<'a>,
    layout: Layout,
    /// One for each of the layout's pieces.
    claims: Vec<Claim>,
}

impl<'a> Shares<'a> {
    pub(crate) fn of(judges: Vec<&'a Judge<'a>>, work: &'a Work<'a>) -> Self {
        let names = Names::of(judges.iter().filter_map(|it| it.problem));
        let layout = Layout::of(&judges, &names, work).unwrap_or_default();
        let claims = claims::of(&layout, &judges);
        Self { judges, work, code: Code::new(work.code), names, layout, claims }
    }

    /// The decision on the problem at this place.
    pub(crate) fn decide(&self, problem: usize) -> Decision {
        let judge = self.judges[problem];
        let is_own = |claim: &Claim| *claim == Claim::Sure(problem);
        let open = self.claims.iter().position(|it| it.is_open_to(problem));
        let own = self.claims.iter().any(is_own).then(|| self.decide_on(problem, &is_own));
        let mut decision = match (own, open) {
            _ if self.claims.is_empty() => self.decide_whole(judge),
            (Some(own), None) => own,
            (Some(own), _)
                if own.result.verdict == Verdict::Correct && !self.is_taken_up(problem) =>
            {
                own
            }
            (_, Some(piece)) => self.doubted(problem, piece),
            (None, None) => self.unanswered(problem),
        };
        let is_unread =
            decision.result.findings.first().is_some_and(|it| it.kind == FindingKind::NoResult);
        if judge.course.ask == Ask::Language && is_unread && !self.layout.sections.is_empty() {
            decision = self.in_sentences(problem).unwrap_or(decision);
        }
        decision
    }

    /// Whether the student may have come back to this problem under another's number.
    fn is_taken_up(&self, problem: usize) -> bool {
        let mut pieces = self.layout.pieces.iter().zip(&self.claims);
        pieces.any(|(piece, claim)| {
            claim.is_open_to(problem)
                && self.layout.sections[piece.section].label.mentions == Some(problem)
        })
    }

    /// The work as this problem sees it, if it was shared out. It sees no grammar if one is in doubt.
    pub(crate) fn sources_of(&self, problem: usize) -> Option<Vec<Source>> {
        let is_open = self.claims.iter().any(|it| it.is_open_to(problem));
        let is_shown = |claim: &Claim| *claim == Claim::Sure(problem) && !is_open;
        (!self.claims.is_empty()).then(|| View::of(self, problem, &is_shown).sources)
    }

    fn decide_whole(&self, judge: &Judge<'_>) -> Decision {
        let mut decision = judge.decide(self.work, &self.code);
        if self.judges.len() > 1 && decision.result.grammar.is_some() {
            decision
                .result
                .withhold(Finding::new(FindingKind::WhichProblem(self.ids(0..self.judges.len()))));
        }
        decision
    }

    fn decide_on(&self, problem: usize, is_shown: &dyn Fn(&Claim) -> bool) -> Decision {
        self.decide_in(problem, &View::of(self, problem, is_shown))
    }

    /// A sentence may say anything of its rules, so they count only if they are right.
    fn in_sentences(&self, problem: usize) -> Option<Decision> {
        let mut view = View::of_words(self, problem);
        for source in view.sources.iter_mut().filter(|it| it.transcripts.is_empty()) {
            source.text = sentences::set_apart(&source.text);
        }
        let mut decision = self.decide_in(problem, &view);
        let (result, source) = (&mut decision.result, decision.source?);
        let line = *result.source.as_ref()?.result_lines.as_ref()?.start();
        if result.verdict == Verdict::Incorrect {
            self.refer(&mut decision, FindingKind::PerhapsNotResult, (source, line));
        }
        Some(decision)
    }

    fn decide_in(&self, problem: usize, view: &View) -> Decision {
        let has_more = || {
            let Work { pictures, unread, .. } = self.work;
            let texts = view.sources.iter().filter(|it| !it.text.trim().is_empty());
            texts.count() > 1 || !pictures.is_empty() || !unread.is_empty() || !self.code.is_empty()
        };
        let work = Work {
            sources: &view.sources,
            is_lone: self.work.is_lone || !has_more(),
            ..self.work.clone()
        };
        let mut decision = self.judges[problem].decide(&work, &self.code);
        decision.pictures.iter_mut().for_each(|picture| view.restore(picture));
        decision
    }

    /// A review, whose suggestion takes the open grammars for this problem's.
    fn doubted(&self, problem: usize, piece: usize) -> Decision {
        let is_shown = |it: &Claim| *it == Claim::Sure(problem) || it.is_open_to(problem);
        let mut decision = self.decide_on(problem, &is_shown);
        let kind = FindingKind::WhichProblem(self.ids(self.claims[piece].problems()));
        let piece = &self.layout.pieces[piece];
        let source = self.layout.sections[piece.section].source;
        self.refer(&mut decision, kind, (source, *piece.rules.start()));
        decision
    }

    /// `no-answer` needs more than usual: no text is left that could be an answer in another form.
    fn unanswered(&self, problem: usize) -> Decision {
        let mut decision = self.decide_on(problem, &|_| false);
        let result = &mut decision.result;
        // What is left of the words is about the other problems, or the homework as a whole.
        let is_void = result.verdict == Verdict::NoAnswer;
        match self.layout.unread_answer(self.work, &self.names, problem) {
            Some(place) if is_void => self.refer(&mut decision, FindingKind::NoResult, place),
            None if is_void => result.findings[0] = Finding::new(FindingKind::NotAnswered),
            _ => {}
        }
        decision
    }

    fn refer(&self, decision: &mut Decision, kind: FindingKind, (source, line): (usize, Line)) {
        let (file, result) = (&self.work.sources[source], &mut decision.result);
        result.withhold(Finding::new(kind).in_file(&file.path).on_line(line));
        if decision.source.is_none() {
            decision.source = Some(source);
            result.source = Some(crate::result::AnswerSource::of(file, &[]));
        }
    }

    fn ids(&self, places: impl Iterator<Item = usize>) -> Vec<ProblemId> {
        places.filter_map(|place| Some(self.judges[place].problem?.id.clone())).collect()
    }
}
