//! Finds the variant of a student whom the roster does not give one.

use cnfgrade_notation::Line;
use cnfgrade_variant::VariantId;
use rustc_hash::FxHashSet;

use super::kinship::{KIN, MISCOPY, SHEET, Traits, inputs_in_code};
use super::paper::Paper;
use super::statement::statements;
use super::topic::Topic;
use super::words::Words;
use super::{Document, Sources, absence};
use crate::Verdict;
use crate::result::{Assessment, Finding, FindingKind, VariantSource};

/// A variant, and what points to it.
#[derive(Clone)]
pub(super) struct Found {
    pub(super) id: VariantId,
    source: VariantSource,
    /// What points elsewhere.
    dissent: Option<Finding>,
}

impl Found {
    pub(super) fn assigned(id: &VariantId, source: &VariantSource) -> Self {
        Self::new(id, source.clone())
    }

    fn new(id: &VariantId, source: VariantSource) -> Self {
        Self { id: id.clone(), source, dissent: None }
    }

    pub(super) fn record(self, result: &mut Assessment) {
        match self.dissent {
            // Work that is wrong for the stated variant may be so only because it is on another.
            Some(conflict)
                if result.verdict != Verdict::Correct
                    && result.grammar.is_some()
                    && matches!(self.source, VariantSource::Statement { .. }) =>
            {
                result.refer(conflict)
            }
            Some(remark) if matches!(self.source, VariantSource::PrintedInput { .. }) => {
                result.findings.push(remark)
            }
            _ => {}
        }
        result.variant = Some(self.id);
        result.variant_source = Some(self.source);
    }
}

/// A variant fits the work if it is no further than this behind the one that fits best.
const MARGIN: f32 = 0.2;

/// The variant, or the finding that says why it is not known.
pub(super) fn find(
    all: &[Traits],
    papers: &[Paper<'_>],
    sources: &Sources<'_>,
) -> Result<Found, Finding> {
    let search = Search { all, papers, sources };
    let printed = search.printed_inputs(1.0);
    if !printed.is_empty() {
        return search.among_printed(printed);
    }
    let fits = search.fits();
    let best = fits.iter().copied().fold(0.0, f32::max);
    let fit =
        |id: &VariantId| all.iter().position(|traits| traits.id == *id).map(|place| fits[place]);
    let is_fitting =
        |found: &Found| fit(&found.id).is_some_and(|fit| best < KIN || fit >= best - MARGIN);
    let likely = all
        .iter()
        .find(|traits| best >= KIN && fit(&traits.id) == Some(best))
        .map(|traits| traits.id.clone());
    let own = search.clues(Clue::OwnStatement);
    if let [stated] = own.as_slice()
        && !is_fitting(stated)
    {
        let ids = [stated.id.clone()].into_iter().chain(likely).collect();
        return Ok(Found { dissent: Some(conflict(ids)), ..stated.clone() });
    }
    let mut tiers = Clue::ALL.iter().map(|&clue| search.clues(clue));
    let mut misfits = Vec::new();
    for mut tier in tiers.by_ref() {
        misfits.extend(tier.extract_if(.., |found| !is_fitting(found)).map(|found| found.id));
        if !tier.is_empty() {
            return narrowed(tier, tiers);
        }
    }
    misfits.retain(|id| fit(id).is_some());
    misfits.sort();
    misfits.dedup();
    Err(match likely {
        Some(likely) if !misfits.is_empty() => conflict([misfits, vec![likely]].concat()),
        likely => Finding::new(FindingKind::NoVariant { likely }),
    })
}

fn conflict(ids: Vec<VariantId>) -> Finding {
    Finding::new(FindingKind::VariantConflict(ids))
}

/// Lets weaker clues choose among equally strong ones.
fn narrowed(
    mut rivals: Vec<Found>,
    mut weaker: impl Iterator<Item = Vec<Found>>,
) -> Result<Found, Finding> {
    while rivals.len() > 1 {
        let Some(tier) = weaker.next() else {
            return Err(conflict(rivals.into_iter().map(|found| found.id).collect()));
        };
        let is_backed = |found: &Found| tier.iter().any(|other| other.id == found.id);
        if rivals.iter().any(is_backed) {
            rivals.retain(is_backed);
        }
    }
    rivals.pop().ok_or_else(|| Finding::new(FindingKind::NoVariant { likely: None }))
}

/// What points to a variant, short of its printed input. The strongest is first.
#[derive(Clone, Copy)]
enum Clue {
    OwnStatement,
    MiscopiedInput,
    StatementInCode,
    InputInCode,
    StatementInReadme,
    StatementInOtherLab,
}

impl Clue {
    const ALL: [Self; 6] = [
        Self::OwnStatement,
        Self::MiscopiedInput,
        Self::StatementInCode,
        Self::InputInCode,
        Self::StatementInReadme,
        Self::StatementInOtherLab,
    ];
}

/// The lab on regular expressions has a short list of variants of its own.
static OWN_NUMBERING: Words =
    Words::new(r"(?i)regular[ _-]?expr|regex|expresi[a-z]* regula|регулярн[а-я]+ выраж");

struct Search<'a, 's> {
    all: &'a [Traits],
    papers: &'a [Paper<'a>],
    sources: &'a Sources<'s>,
}

impl Search<'_, '_> {
    fn own_papers(&self) -> impl Iterator<Item = &Paper<'_>> {
        self.papers.iter().filter(|paper| !paper.is_test_data() && !paper.is_handout())
    }

    /// The variants whose inputs are printed at least this faithfully.
    fn printed_inputs(&self, least: f32) -> Vec<Found> {
        let of_paper = |paper: &Paper| {
            let mut found = Vec::new();
            for (stage, sides) in paper.stages() {
                let best =
                    self.all.iter().map(|traits| traits.sameness(sides)).fold(least, f32::max);
                let line = *stage.lines.start();
                let source = || VariantSource::PrintedInput { file: paper.path().into(), line };
                let nearest = self.all.iter().filter(|traits| traits.sameness(sides) >= best);
                found.extend(nearest.map(|traits| Found::new(&traits.id, source())));
                // What follows a miscopied input is working, and may be as like another variant.
                if least < 1.0 && !found.is_empty() {
                    break;
                }
            }
            Some(distinct(found)).filter(|found| found.len() < SHEET).unwrap_or_default()
        };
        // An input file beside the program counts for less than one that the result follows.
        let (worked, bare): (Vec<_>, Vec<_>) =
            self.own_papers().partition(|paper| paper.stages().len() > 1);
        let inputs =
            |papers: Vec<&Paper>| distinct(papers.into_iter().flat_map(of_paper).collect());
        Some(inputs(worked)).filter(|found| !found.is_empty()).unwrap_or_else(|| inputs(bare))
    }

    fn among_printed(&self, mut printed: Vec<Found>) -> Result<Found, Finding> {
        let stated = self.clues(Clue::OwnStatement);
        let is_stated = |found: &Found| stated.iter().any(|other| other.id == found.id);
        if let ([found], [other, ..]) = (printed.as_mut_slice(), stated.as_slice())
            && !is_stated(found)
            && let VariantSource::Statement { file, line } = &other.source
        {
            let remark = Finding::new(FindingKind::OtherVariantStated(other.id.clone()));
            found.dissent = Some(remark.in_file(file).on_line(*line));
        }
        let grammar =
            |found: &Found| self.all.iter().find(|t| t.id == found.id).map(|t| &t.grammar);
        let first = printed
            .first()
            .filter(|first| printed.iter().all(|f| grammar(f) == grammar(first)))
            .cloned();
        // A sheet may set one grammar twice, and then either number gives the same verdict.
        narrowed(printed, Clue::ALL.iter().map(|&clue| self.clues(clue)))
            .or_else(|doubt| first.ok_or(doubt))
    }

    /// For each variant, how much of it is in the student's grammars.
    fn fits(&self) -> Vec<f32> {
        let stages: Vec<_> = self.own_papers().flat_map(Paper::stages).collect();
        let fit = |traits: &Traits| {
            stages.iter().map(|(_, sides)| traits.kinship(sides)).fold(0.0, f32::max)
        };
        self.all.iter().map(fit).collect()
    }

    fn clues(&self, clue: Clue) -> Vec<Found> {
        let is_own = |paper: &Paper| {
            paper.topic == Topic::ThisLab || (paper.is_lone && paper.topic == Topic::Unknown)
        };
        let papers = |wanted: &dyn Fn(&Paper) -> bool| {
            let papers = self.own_papers().filter(|paper| wanted(paper));
            papers.flat_map(|paper| self.stated(paper.path(), &paper.text)).collect::<Vec<_>>()
        };
        let code = || {
            let listings =
                self.own_papers().filter(|paper| is_own(paper)).map(|paper| paper.document);
            listings.chain(self.sources.iter().filter(|source| absence::is_source_of_lab(source)))
        };
        let is_numbered_alike = |paper: &Paper| {
            let title = paper.text.lines().filter(|line| !line.trim().is_empty()).take(3);
            !title.chain([paper.path()]).any(|words| OWN_NUMBERING.occur_in(words))
        };
        distinct(match clue {
            Clue::OwnStatement => papers(&is_own),
            Clue::MiscopiedInput => self.printed_inputs(MISCOPY),
            Clue::StatementInCode => {
                code().flat_map(|file| self.stated(&file.path, &file.code)).collect()
            }
            Clue::InputInCode => {
                let files =
                    self.papers.iter().map(|paper| paper.document).chain(self.sources.iter());
                files.flat_map(|file| self.in_code(file)).collect()
            }
            Clue::StatementInReadme => {
                papers(&|paper| paper.topic == Topic::Unknown && is_readme(paper.path()))
            }
            Clue::StatementInOtherLab => {
                let others = self.own_papers().filter(|paper| is_numbered_alike(paper));
                let texts = others.flat_map(|paper| {
                    [&paper.document.text, &paper.document.code].map(|text| (paper.path(), text))
                });
                texts.flat_map(|(path, text)| self.stated(path, text)).collect()
            }
        })
    }

    fn in_code(&self, file: &Document) -> Vec<Found> {
        let found = |(traits, line): (&Traits, Line)| {
            let file = file.path.clone();
            Found::new(&traits.id, VariantSource::SourceCode { file, line })
        };
        inputs_in_code(self.all, &file.code).into_iter().map(found).collect()
    }

    /// A number counts although no variant has it, so that the finding can name it.
    fn stated(&self, path: &str, text: &str) -> Vec<Found> {
        let in_path = statements(path).into_iter().map(|(id, _)| (id, Line(1)));
        let exists = |id: &VariantId| {
            id.number().is_some() || self.all.iter().any(|traits| traits.id == *id)
        };
        let found =
            |(id, line)| Found::new(&id, VariantSource::Statement { file: path.into(), line });
        statements(text)
            .into_iter()
            .chain(in_path)
            .filter(|(id, _)| exists(id))
            .map(found)
            .collect()
    }
}

fn is_readme(path: &str) -> bool {
    path.to_lowercase().rsplit('/').next().is_some_and(|name| name.starts_with("readme"))
}

/// The first clue to each variant.
fn distinct(mut found: Vec<Found>) -> Vec<Found> {
    let mut seen = FxHashSet::default();
    found.retain(|found| seen.insert(found.id.clone()));
    found
}
