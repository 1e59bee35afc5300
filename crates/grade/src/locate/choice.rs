//! Chooses the document that holds the result, once the variant is known.

use std::cmp::Reverse;

use cnfgrade_grammar::{Grammar, Rule};
use cnfgrade_notation::{Answer, DoubtKind, Line, Stage};

use super::kinship::{KIN, Sides, Traits};
use super::paper::Paper;
use super::topic::Topic;
use super::variant::MISCOPY;
use super::words::{CHOMSKY, ILLUSTRATION, LAST, NORMAL_FORM, OUTCOME, count_steps};
use super::{Located, Remark, Shown};
use crate::{Finding, FindingKind, Grader, StudentResult, Verdict};

/// How surely a document's last grammar is the student's result. The surest is last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    /// It has little of the variant, and nothing says that it is the result.
    Stray,
    /// It is in a test's data or among examples.
    TestData,
    /// It comes from the variant, and may be only a part of the working.
    Partial,
    /// It has little of the variant, but is presented as the result.
    Presented,
    /// It comes from the variant, and is finished or said to be.
    Result,
}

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
    let mut candidates: Vec<_> = papers
        .iter()
        .filter_map(|paper| Candidate::new(paper, traits))
        .collect();
    candidates
        .sort_by_key(|candidate| Reverse((candidate.standing, candidate.answer.stages.len())));
    let grade = |candidate: &Candidate| {
        grader.grade_answer(
            student,
            &traits.id,
            candidate.paper.path(),
            &candidate.answer,
        )
    };
    let mut graded: Vec<_> = candidates
        .into_iter()
        .take(MOST_CANDIDATES)
        .map(|c| (grade(&c), c))
        .collect();
    graded.retain(|(result, _)| {
        !result
            .findings
            .iter()
            .any(|found| matches!(found.kind, FindingKind::OnlyInput))
    });
    for (result, candidate) in &mut graded {
        // No example has the variant's language by chance.
        if result.verdict == Verdict::Correct && candidate.standing != Standing::TestData {
            candidate.standing = Standing::Result;
        }
    }
    let best = graded
        .iter()
        .map(|(_, candidate)| candidate.standing)
        .max()?;
    graded.retain(|(_, candidate)| candidate.standing == best);
    graded.sort_by_key(|(result, _)| result.verdict == Verdict::NeedsReview);
    let (mut result, chosen) = graded.remove(0);
    let disagrees = |(other, _): &&(StudentResult, _)| {
        other.verdict != result.verdict && other.grammar != result.grammar
    };
    if let Some((other, rival)) = graded
        .iter()
        .find(disagrees)
        .filter(|_| best >= Standing::Presented)
    {
        let file = rival.paper.path().to_owned();
        result.refer(chosen.finding(Remark::RivalAnswer {
            file,
            verdict: other.verdict,
        }));
    }
    Some(chosen.locate(result))
}

impl<'a> Candidate<'a> {
    fn new(paper: &'a Paper<'a>, traits: &Traits) -> Option<Self> {
        let answer = paper
            .scan
            .as_ref()?
            .as_ref()
            .ok()?
            .read(Some(&traits.grammar));
        let standing = Reading {
            paper,
            traits,
            stages: &answer.stages,
            result: answer.result()?,
        }
        .standing()?;
        let is_unfinished = answer
            .doubts
            .iter()
            .any(|doubt| doubt.kind == DoubtKind::ResultNotShown);
        let standing = match standing {
            Standing::Stray if paper.is_test_data() || paper.is_handout() => return None,
            _ if paper.is_test_data() => Standing::TestData,
            _ if is_unfinished => standing.min(Standing::Partial),
            _ => standing,
        };
        Some(Self {
            paper,
            answer,
            standing,
        })
    }

    fn line(&self) -> Line {
        self.answer
            .result()
            .map_or(Line(1), |stage| *stage.lines.start())
    }

    fn finding(&self, remark: Remark) -> Finding {
        Finding::new(remark)
            .in_file(self.paper.path())
            .on_line(self.line())
    }

    /// Sends a result that may not be the student's last word to a person.
    fn locate(&self, mut result: StudentResult) -> Located {
        let document = self.paper.place;
        let from = if self.standing == Standing::Partial {
            self.line()
        } else {
            Line(1)
        };
        let pictures: Vec<_> = self
            .paper
            .pictures_from(from)
            .map(|picture| Shown::InDocument { document, picture })
            .collect();
        match self.standing {
            Standing::Result | Standing::Presented => {}
            Standing::TestData => result.refer(self.finding(Remark::OnlyInTests)),
            _ if !pictures.is_empty() => result.refer(self.finding(Remark::Screenshot)),
            // With nothing after it, the last step that is shown is as far as the student got.
            Standing::Partial => {}
            Standing::Stray => result.refer(self.finding(Remark::PerhapsNotResult)),
        }
        let pictures = if result.verdict == Verdict::NeedsReview {
            pictures
        } else {
            Vec::new()
        };
        Located {
            result,
            document: Some(document),
            pictures,
        }
    }
}

/// A document's grammars, as they read against the variant.
struct Reading<'a> {
    paper: &'a Paper<'a>,
    traits: &'a Traits,
    stages: &'a [Stage],
    result: &'a Stage,
}

impl Reading<'_> {
    /// `None` if the document has nothing to do with this lab.
    fn standing(&self) -> Option<Standing> {
        let (paper, grammar) = (self.paper, &self.result.grammar);
        let ends = [&self.stages[0], self.result].map(|stage| Sides::of(&stage.grammar));
        let has_input = self.traits.sameness(&ends[0]) >= MISCOPY;
        let [starts_as_kin, ends_as_kin] = ends
            .each_ref()
            .map(|sides| self.traits.kinship(sides) >= KIN);
        let is_finished = grammar.is_cnf() || self.is_called_last();
        if paper.topic == Topic::OtherLab && !has_input && !(ends_as_kin && is_finished) {
            return None;
        }
        if paper.is_lone && !paper.document.is_report {
            return Some(Standing::Result);
        }
        // A few rules that illustrate a step can follow the input in a report.
        let is_whole = ends_as_kin || !paper.document.is_report || self.is_presented();
        Some(
            match (has_input || starts_as_kin || ends_as_kin) && is_whole {
                true if is_finished => Standing::Result,
                true => Standing::Partial,
                false
                    if paper.topic == Topic::Unknown
                        && !has_input
                        && !self.has_variants_symbols() =>
                {
                    return None;
                }
                false
                    if self.stages.len() == 1
                        && self.has_variants_symbols()
                        && self.is_presented() =>
                {
                    Standing::Presented
                }
                false if paper.topic == Topic::Unknown && !has_input => return None,
                false => Standing::Stray,
            },
        )
    }

    /// The words over the result that are not the document's title.
    fn captions(&self) -> impl Iterator<Item = &str> {
        let title = self
            .paper
            .sections
            .iter()
            .find(|section| section.topic == Topic::ThisLab);
        let title = title.filter(|title| {
            title.line < *self.stages[0].lines.start()
                && self.paper.sections.iter().all(|s| s.level >= title.level)
                && self.stages.len() == 1
        });
        let heading = self
            .result
            .heading
            .as_ref()
            .filter(|h| title.is_none_or(|t| t.line != h.line));
        let section = self.paper.section_above(*self.result.lines.start());
        let section = section.filter(|section| title.is_none_or(|t| t.line != section.line));
        heading
            .map(|heading| heading.text.as_str())
            .into_iter()
            .chain(section.map(|section| section.words))
    }

    /// Whether the nearest words that name any stage name the last.
    fn is_called_last(&self) -> bool {
        let names_last = |words: &str| {
            [&NORMAL_FORM, &CHOMSKY, &LAST]
                .iter()
                .any(|last| last.occur_in(words))
        };
        let telling = self
            .captions()
            .find(|words| names_last(words) || count_steps(words) > 0);
        telling.is_some_and(|words| count_steps(words) == 0)
    }

    /// Whether it stands where a result would, and not where an example would.
    fn is_presented(&self) -> bool {
        if !self.paper.document.is_report {
            return true;
        }
        let is_outcome = |words: &str| OUTCOME.occur_in(words);
        let is_example = self
            .captions()
            .any(|words| ILLUSTRATION.occur_in(words) && !is_outcome(words));
        let is_all_there_is = self.paper.is_lone
            && self.paper.sections.len() <= 1
            && self.paper.document.pictures.is_empty();
        !is_example && (is_all_there_is || self.is_called_last() || self.captions().any(is_outcome))
    }

    /// Whether it could be a conversion of the variant that has gone badly wrong.
    fn has_variants_symbols(&self) -> bool {
        let (grammar, variant) = (&self.result.grammar, self.traits.grammar.trimmed());
        let (names, given) = (grammar.nonterminals(), variant.nonterminals());
        grammar
            .terminals()
            .is_subset(&self.traits.grammar.terminals())
            && names.intersection(&given).count() * 4 >= given.len() * 3
            && grammar.rules().len() >= variant.rules().len()
            && !is_regular(grammar)
    }
}

/// Whether it is right-linear, as the first labs' grammars are.
fn is_regular(grammar: &Grammar) -> bool {
    let is_linear = |rule: &Rule| {
        rule.right
            .iter()
            .rev()
            .skip(1)
            .all(|symbol| symbol.terminal().is_some())
    };
    grammar.rules().iter().all(is_linear)
}
