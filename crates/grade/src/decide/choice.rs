//! Chooses the document that holds the result, once the variant is known.

use std::cmp::Reverse;

use cnfgrade_notation::{Answer, DoubtKind, Line};

use super::kinship::Traits;
use super::paper::Paper;
use super::standing::Standing;
use super::{Located, Shown};
use crate::result::{Assessment, Finding, FindingKind};
use crate::{Grader, Verdict};

struct Candidate<'a> {
    paper: &'a Paper<'a>,
    answer: Answer,
    standing: Standing,
}

/// The most documents of one submission that are graded.
const MOST_CANDIDATES: usize = 12;

/// The result of the document that holds it, or `None` if no document shows work on the variant.
pub(super) fn choose(
    grader: &Grader<'_>,
    student: &str,
    traits: &Traits,
    papers: &[Paper<'_>],
) -> Option<Located> {
    let mut candidates: Vec<_> =
        papers.iter().filter_map(|paper| Candidate::new(paper, traits)).collect();
    candidates
        .sort_by_key(|candidate| Reverse((candidate.standing, candidate.answer.stages.len())));
    let grade = |candidate: &Candidate| {
        grader.assess_answer(student, &traits.id, candidate.paper.path(), &candidate.answer)
    };
    let mut graded: Vec<_> =
        candidates.into_iter().take(MOST_CANDIDATES).map(|c| (grade(&c), c)).collect();
    graded.retain(|(result, _)| {
        !result.findings.iter().any(|found| matches!(found.kind, FindingKind::OnlyInput))
    });
    for (result, candidate) in &mut graded {
        // No example has the variant's language by chance.
        if result.verdict == Verdict::Correct && candidate.standing != Standing::TestData {
            candidate.standing = Standing::Result;
        }
    }
    let best = graded.iter().map(|(_, candidate)| candidate.standing).max()?;
    graded.retain(|(_, candidate)| candidate.standing == best);
    graded.sort_by_key(|(result, _)| result.verdict == Verdict::NeedsReview);
    let (mut result, chosen) = graded.remove(0);
    let disagrees = |(other, _): &&(Assessment, _)| {
        other.verdict != result.verdict && other.grammar != result.grammar
    };
    if let Some((other, rival)) =
        graded.iter().find(disagrees).filter(|_| best >= Standing::Presented)
    {
        let file = rival.paper.path().to_owned();
        result.refer(chosen.finding(FindingKind::RivalAnswer { file, verdict: other.verdict }));
    }
    Some(chosen.locate(result))
}

impl<'a> Candidate<'a> {
    fn new(paper: &'a Paper<'a>, traits: &Traits) -> Option<Self> {
        let answer = paper.scan.as_ref()?.as_ref().ok()?.read(Some(&traits.grammar));
        let standing = Standing::of(paper, traits, &answer.stages)?;
        let is_unfinished =
            answer.doubts.iter().any(|doubt| doubt.kind == DoubtKind::ResultNotShown);
        let standing = match standing {
            Standing::Stray if paper.is_test_data() || paper.is_handout() => return None,
            _ if paper.is_test_data() => Standing::TestData,
            _ if is_unfinished => standing.min(Standing::Partial),
            _ => standing,
        };
        Some(Self { paper, answer, standing })
    }

    fn line(&self) -> Line {
        self.answer.result().map_or(Line(1), |stage| *stage.lines.start())
    }

    fn finding(&self, remark: FindingKind) -> Finding {
        Finding::new(remark).in_file(self.paper.path()).on_line(self.line())
    }

    /// Sends a result that may not be the student's last word to a person.
    fn locate(&self, mut result: Assessment) -> Located {
        let document = self.paper.place;
        let from = if self.standing == Standing::Partial { self.line() } else { Line(1) };
        let pictures: Vec<_> = self
            .paper
            .pictures_from(from)
            .map(|picture| Shown::InDocument { document, picture })
            .collect();
        match self.standing {
            Standing::Result | Standing::Presented => {}
            Standing::TestData => result.refer(self.finding(FindingKind::OnlyInTests)),
            _ if !pictures.is_empty() => result.refer(self.finding(FindingKind::Screenshot)),
            // With nothing after it, the last step that is shown is as far as the student got.
            Standing::Partial => {}
            Standing::Stray => result.refer(self.finding(FindingKind::PerhapsNotResult)),
        }
        let pictures = if result.verdict == Verdict::NeedsReview { pictures } else { Vec::new() };
        Located { result, document: Some(document), pictures }
    }
}
