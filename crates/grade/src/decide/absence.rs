//! Says why a submission has no result: it is in a picture, it is not shown, or it was not done.

use cnfgrade_notation::Line;

use super::kinship::{KIN, SHEET, Traits, inputs_in_code};
use super::paper::Paper;
use super::topic::Topic;
use super::words::{NORMAL_FORM, TO_DO, count_steps};
use super::{Document, Located, Shown, Sources, Submission};
use crate::Verdict;
use crate::result::{AnswerSource, Assessment, Finding, FindingKind};

/// The most documents whose pictures are looked for.
const MOST_REPORTS: usize = 8;

pub(super) fn explain(
    submission: Submission<'_>,
    all: &[Traits],
    papers: &[Paper<'_>],
    sources: &Sources<'_>,
) -> Located {
    let is_only_work = papers.iter().all(|paper| paper.topic != Topic::OtherLab);
    let mut reports: Vec<_> =
        papers.iter().filter(|paper| shows_work(paper, all, is_only_work)).collect();
    reports
        .sort_by_key(|paper| (!paper.has_working(), paper.pictures_from(Line(1)).next().is_none()));
    reports.truncate(MOST_REPORTS);
    let pictures = pictures(submission, &reports, papers);
    let refusal = papers.iter().find_map(|paper| {
        let error =
            paper.scan.as_ref()?.as_ref().err().filter(|_| paper.topic != Topic::OtherLab)?;
        let finding = Finding::new(FindingKind::Unreadable(error.problem.clone()));
        Some(finding.in_file(paper.path()).on_line(error.line))
    });
    let in_code = || {
        let has_input = |file: &&Document| !inputs_in_code(all, &file.code).is_empty();
        let mut files = papers.iter().map(|paper| paper.document).chain(sources.iter());
        let file = sources.iter().find(|source| is_source_of_lab(source));
        file.or_else(|| files.find(has_input)).map(|file| file.path.as_str())
    };
    let reason = match (pictures.first(), reports.first()) {
        _ if refusal.is_some() => refusal,
        (Some(&Shown::InDocument { document, picture }), _) => {
            let Document { path, pictures, .. } = papers[document].document;
            Some(Finding::new(FindingKind::Screenshot).in_file(path).on_line(pictures[picture]))
        }
        (Some(&Shown::File(place)), _) => {
            Some(Finding::new(FindingKind::Screenshot).in_file(submission.pictures[place]))
        }
        (None, report) => report
            .map(|paper| paper.path())
            .or_else(in_code)
            .map(|file| Finding::new(FindingKind::NoResult).in_file(file)),
    };
    let is_blank =
        |document: &Document| document.text.trim().is_empty() && document.code.trim().is_empty();
    let (verdict, finding) = match (reason, submission.documents) {
        (Some(reason), _) => (Verdict::NeedsReview, reason),
        (None, [only]) if is_blank(only) => {
            (Verdict::NoAnswer, Finding::new(FindingKind::EmptyText).in_file(&only.path))
        }
        (None, _) => (Verdict::NoAnswer, Finding::new(FindingKind::NoSignOfLab)),
    };
    let mut result = Assessment::unjudged(submission.student, None, verdict, vec![finding]);
    let report = reports.first();
    result.source = report.map(|paper| AnswerSource {
        kind: Default::default(),
        file: paper.path().into(),
        lines: None,
        result_lines: None,
    });
    Located { result, document: report.map(|paper| paper.place), pictures }
}

/// `is_only_work` says that the submission has nothing of other labs.
fn shows_work(paper: &Paper<'_>, all: &[Traits], is_only_work: bool) -> bool {
    if paper.is_handout() {
        return false;
    }
    let stages = paper.stages();
    let inputs = all
        .iter()
        .filter(|traits| stages.iter().any(|(_, sides)| traits.sameness(sides) >= 1.0))
        .count();
    let has_kin =
        || all.iter().any(|traits| stages.iter().any(|(_, sides)| traits.kinship(sides) >= KIN));
    let has_pictures = paper.pictures_from(Line(1)).next().is_some();
    match paper.topic {
        _ if inputs > 0 => inputs < SHEET,
        Topic::ThisLab => has_substance(paper),
        Topic::Unknown if paper.is_lone => {
            !stages.is_empty() || has_pictures || is_code_of_lab(&paper.document.code)
        }
        Topic::Unknown => {
            has_kin()
                || is_code_of_lab(&paper.document.code)
                || (is_only_work
                    && has_pictures
                    && !paper.path().contains('/')
                    && paper.sections.is_empty())
        }
        Topic::OtherLab => false,
    }
}

/// Whether this lab's part is more than a heading in a list of things to do.
fn has_substance(paper: &Paper<'_>) -> bool {
    let own = paper.sections.iter().find(|section| section.topic == Topic::ThisLab);
    let from = own.map_or(Line(0), |section| section.line);
    let is_own =
        |(_, number): &(&str, u32)| Line(*number) > from && !paper.is_elsewhere(Line(*number));
    let own_lines = |text| {
        str::lines(text)
            .zip(1..)
            .filter(is_own)
            .map(|(line, _)| line)
            .filter(|line| !line.trim().is_empty())
    };
    let prose: Vec<_> = own_lines(&paper.document.text).take(6).collect();
    let is_put_off = prose.len() < 6
        && prose
            .iter()
            .copied()
            .chain(own.map(|section| section.words))
            .any(|line| TO_DO.occur_in(line));
    own_lines(&paper.document.code).next().is_some()
        || paper.pictures_from(from).next().is_some()
        || (!prose.is_empty() && !is_put_off)
}

/// Whether a source file does some of the conversion.
pub(super) fn is_source_of_lab(source: &Document) -> bool {
    let is_named = NORMAL_FORM.occur_in(&source.path) && !source.code.trim().is_empty();
    (is_named && !source.code.lines().all(|line| line.trim().is_empty() || TO_DO.occur_in(line)))
        || is_code_of_lab(&source.code)
}

fn is_code_of_lab(code: &str) -> bool {
    let is_call = |line: &str| {
        line.len() < 300
            && line.contains('(')
            && NORMAL_FORM.occur_in(line)
            && !TO_DO.occur_in(line)
            && !line.trim_start().starts_with(['#', '/', '*'])
    };
    count_steps(code) == 3 || (NORMAL_FORM.occur_in(code) && code.lines().any(is_call))
}

/// The pictures in this lab's reports, else the picture files that seem to belong to it.
fn pictures(
    submission: Submission<'_>,
    reports: &[&Paper<'_>],
    papers: &[Paper<'_>],
) -> Vec<Shown> {
    let shown = |paper: &&Paper| {
        let own = paper.sections.iter().find(|section| section.topic == Topic::ThisLab);
        let from = own
            .filter(|_| paper.sections.iter().any(|s| s.topic == Topic::OtherLab))
            .map_or(Line(1), |s| s.line);
        let document = paper.place;
        paper
            .pictures_from(from)
            .map(|picture| Shown::InDocument { document, picture })
            .collect::<Vec<_>>()
    };
    let linked: Vec<_> = reports.iter().flat_map(shown).collect();
    if !linked.is_empty() {
        return linked;
    }
    let is_only_work = papers.iter().all(|paper| paper.topic != Topic::OtherLab);
    let is_beside_report = |path: &str| {
        let mut folders = reports.iter().filter_map(|paper| Some(paper.path().rsplit_once('/')?.0));
        let is_others = |folder: &str| {
            papers.iter().any(|p| p.topic == Topic::OtherLab && p.path().starts_with(folder))
        };
        folders.any(|folder| path.starts_with(folder) && !is_others(folder))
    };
    let belongs = |path: &str| match Topic::of_path(path) {
        Topic::Unknown => is_only_work || is_beside_report(path),
        topic => topic == Topic::ThisLab,
    };
    let files = submission.pictures.iter().enumerate().take(1000).filter(|(_, path)| belongs(path));
    files.map(|(place, _)| Shown::File(place)).collect()
}
