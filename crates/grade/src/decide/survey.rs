//! What a submission has of this lab besides grammars: a report, a program, pictures, unread files.

mod places;
mod signs;

use cnfgrade_notation::choose::{Chooser, Fact, Outline, Part, Ranking, Subject, weights};
use cnfgrade_notation::vocabulary::Terms;
use cnfgrade_notation::{GapKind, Line, Source};

use crate::result::{Finding, FindingKind};
use crate::{PictureRef, Work};
use places::Places;

/// The most picture files that are looked at.
const MOST_PICTURES: usize = 1000;

pub(super) struct Survey {
    /// The source that best shows work on this lab.
    pub(super) report: Option<usize>,
    /// A file of this lab's program.
    program: Option<String>,
    /// The pictures in this lab's reports, else the picture files that no other lab has claim to.
    pub(super) pictures: Vec<PictureRef>,
    /// The files, parts of files and links that were not read, and may be this lab's.
    pub(super) unread: Vec<Finding>,
}

impl Survey {
    pub(super) fn of(
        work: &Work<'_>,
        ranking: &Ranking,
        code: &[Source],
        chooser: &Chooser<'_>,
    ) -> Self {
        let parts = |(place, outline): (usize, _)| parts_of(place, outline);
        let all: Vec<_> = ranking.outlines.iter().enumerate().flat_map(parts).collect();
        let is_other = |part: &Part| {
            part.subject == Subject::OtherLab
                || part.number.is_some_and(|it| it < weights::LOWEST_LAB_NUMBER)
        };
        let has_other_labs = !work.is_lone && all.iter().any(|(_, part)| is_other(part))
            || all.iter().any(|(_, part)| part.subject == Subject::OtherLab);
        let is_own = |&(place, part): &(usize, &Part)| {
            shows_work(work, (ranking, chooser), place, part, has_other_labs)
        };
        let own: Vec<_> = all.iter().copied().filter(is_own).collect();
        let is_program =
            |file: &&Source| signs::is_converter(file) || !chooser.inputs_in(&file.code).is_empty();
        let programs: Vec<_> = code
            .iter()
            .chain(work.sources)
            .filter(|it| !it.code.is_empty())
            .filter(is_program)
            .collect();
        let own_paths =
            own.iter().map(|&(place, part)| (work.sources[place].path.as_str(), part.number));
        let places = Places::new(work.sources, &ranking.outlines, code, own_paths, &programs);
        let program = programs.first().copied().or_else(|| places.unexplained(code));
        let figures = |&(source, part): &(usize, &Part)| {
            let figures = work.sources[source].figures.iter().enumerate();
            let within: Vec<_> = figures.filter(|(_, it)| part.lines.contains(&it.line)).collect();
            within.into_iter().map(move |(figure, _)| PictureRef::InSource { source, figure })
        };
        let mut pictures: Vec<_> = own.iter().flat_map(figures).collect();
        if pictures.is_empty() {
            let is_shown = |path: &str| {
                work.sources.iter().flat_map(|it| &it.figures).any(|it| it.name == path)
            };
            let files = work.pictures.iter().enumerate().take(MOST_PICTURES);
            let files = files.filter(|(_, path)| {
                places.may_be_this_labs(path)
                    && (own.is_empty() && !has_other_labs || !is_shown(path))
            });
            pictures.extend(files.map(|(place, _)| PictureRef::File(place)));
        }
        let may_matter =
            |it: &&Finding| it.file.as_deref().is_none_or(|path| places.may_hide_work(path));
        let mut unread: Vec<_> = work.unread.iter().filter(may_matter).cloned().collect();
        for &(place, part) in all
            .iter()
            .filter(|it| it.1.subject != Subject::OtherLab && !ranking.outlines[it.0].is_handout)
        {
            unread.extend(hidden_in(
                &work.sources[place],
                part,
                has_other_labs || !programs.is_empty() || !ranking.candidates.is_empty(),
            ));
        }
        let with_picture = pictures.iter().find_map(|it| match it {
            PictureRef::InSource { source, .. } => Some(*source),
            PictureRef::File(_) => None,
        });
        let report = with_picture
            .or(own.iter().map(|it| it.0).min_by_key(|&it| !work.sources[it].is_report));
        Self { report, program: program.map(|file| file.path.clone()), pictures, unread }
    }

    /// Whether all that the student did for this lab is in the text that was read.
    pub(super) fn hides_nothing(&self) -> bool {
        self.program.is_none() && self.pictures.is_empty() && self.unread.is_empty()
    }

    /// Points to the first picture that may show the result.
    pub(super) fn screenshot(&self, work: &Work<'_>) -> Option<Finding> {
        self.pictures.first().map(|picture| match *picture {
            PictureRef::File(place) => {
                Finding::new(FindingKind::Screenshot).in_file(work.pictures[place])
            }
            PictureRef::InSource { source, figure } => {
                let line = work.sources[source].figures[figure].line;
                Finding::new(FindingKind::Screenshot)
                    .in_file(&work.sources[source].path)
                    .on_line(line)
            }
        })
    }

    /// The best reason to think that the lab was done, though no result was found.
    pub(super) fn sign_of_work(&self, work: &Work<'_>, ranking: &Ranking) -> Option<Finding> {
        let path = |place: usize| &work.sources[place].path;
        let is_own = |place: usize| {
            ranking.outlines[place].parts.iter().any(|it| it.subject != Subject::OtherLab)
        };
        let refusal =
            ranking.refusals.iter().find(|(place, _)| is_own(*place)).map(|(place, error)| {
                Finding::new(FindingKind::Unreadable(error.problem.clone()))
                    .in_file(path(*place))
                    .on_line(error.line)
            });
        let input = ranking.candidates.first().filter(|it| {
            work.is_lone
                && it.has(Fact::IsInput)
                && !it.has(Fact::PrintsOtherInput)
                && self.program.is_none()
        });
        let input = input.map(|it| {
            Finding::new(FindingKind::OnlyInput)
                .in_file(path(it.source))
                .on_line(*it.result().lines.start())
        });
        let file = self.report.map(path).or(self.program.as_ref());
        let unshown = file.map(|file| Finding::new(FindingKind::NoResult).in_file(file));
        refusal.or(self.screenshot(work)).or(self.unread.first().cloned()).or(input).or(unshown)
    }
}

fn parts_of(place: usize, outline: &Outline) -> impl Iterator<Item = (usize, &Part)> {
    outline.parts.iter().map(move |part| (place, part))
}

/// Whether a part of a source is the student's work on this lab, by its grammars or its words.
fn shows_work(
    work: &Work<'_>,
    (ranking, chooser): (&Ranking, &Chooser<'_>),
    place: usize,
    part: &Part,
    has_other_labs: bool,
) -> bool {
    let source = &work.sources[place];
    let within = ranking
        .candidates
        .iter()
        .filter(|it| it.source == place && part.lines.contains(it.result().lines.start()));
    let mut own = within.filter(|it| {
        work.is_lone
            || !it.has(Fact::InCourseMaterial)
            || it.has(Fact::HasHelpers) && !it.has(Fact::HeadedAsExample)
    });
    let has_grammar = own.any(|it| {
        !it.has_any(&[Fact::Unrelated, Fact::Regular])
            || it.has_any(&[Fact::PrintsInput, Fact::PrintsMiscopiedInput])
            || it.has(Fact::HeadedAsResult) && it.has(Fact::HasHelpers)
            || work.is_lone && !it.has(Fact::InOtherLab)
    });
    let is_handout = ranking.outlines[place].is_handout && !work.is_lone;
    let has_input = || {
        let lines = source.text.lines().zip((1..).map(Line));
        let own = lines.filter(|(_, line)| part.lines.contains(line)).map(|(text, _)| text);
        !ranking.outlines[place].is_notes
            && !chooser.inputs_in(&Vec::from_iter(own).join("\n")).is_empty()
    };
    has_grammar
        || match part.subject {
            _ if is_handout => false,
            Subject::ThisLab => signs::has_substance(source, part),
            Subject::OtherLab => false,
            _ if has_other_labs => has_input(),
            _ => {
                let is_only_text = work.sources.len() == 1;
                has_input()
                    || !source.figures.is_empty()
                    || is_only_text && signs::may_be_work(&source.text)
            }
        }
}

/// The gaps of a part, and its links unless the submission `has_more` than links to show.
fn hidden_in(source: &Source, part: &Part, has_more: bool) -> Option<Finding> {
    let gap = source
        .gaps
        .iter()
        .find(|it| it.kind == GapKind::Unread && part.lines.contains(it.lines.start()));
    let names_lab = |line: u32| {
        source
            .text
            .lines()
            .nth(line as usize - 1)
            .is_some_and(|it| Terms::of(it).names_normal_form())
    };
    let mut links = source.links.iter().filter(|it| part.lines.contains(&it.line)).take(50);
    let link = links.find(|it| {
        !has_more
            || part.subject != Subject::ThisLab
                && names_lab(it.line.0.max(1))
                && !signs::is_reference(&it.url)
    });
    let link = link.map(|it| {
        Finding::new(FindingKind::OnlyLink(it.url.clone())).in_file(&source.path).on_line(it.line)
    });
    gap.map(|gap| Finding::of_gap(&source.path, gap)).or(link)
}
