//! Which grammar of a submission is the answer, and to which variant.
//!
//! ```text
//! sources → chains of grammars → candidates, each with its evidence → ranking
//! ```
//!
//! `outline` says what the parts of a source are about, and `caption` what stands over a grammar.
//! `clues` finds what names a variant. `chain` joins the grammars that follow from each other, by
//! the one measure in `likeness`. `evidence` lists the facts about each chain, and `weights` has
//! every number. Nothing here knows whether a candidate is right.
//!
//! ```
//! use cnfgrade_notation::choose::Chooser;
//! use cnfgrade_notation::{Source, read_grammar};
//!
//! let variant = read_grammar("S -> aSb | ab")?;
//! let text = "For example\nS -> SS | c\n\nMy result:\nS -> AX | AB\nX -> SB\nA -> a\nB -> b";
//! let chooser = Chooser::new([("7", &variant)]);
//! let ranking = chooser.rank(&[Source::new("answer.txt", text)], &[], Some(0));
//! assert_eq!(ranking.candidates[0].result().lines.start().0, 5);
//! # Ok::<(), cnfgrade_notation::ReadError>(())
//! ```

pub(crate) mod answer;
mod candidate;
mod caption;
mod chain;
mod clues;
mod evidence;
mod likeness;
mod outline;
mod variants;
pub mod weights;

use cnfgrade_grammar::Grammar;

pub use candidate::{Candidate, Evidence, Fact};
pub use clues::{Clue, ClueKind};
pub use outline::{Outline, Part, Subject, lab_number};

use crate::read::Grammars;
use crate::{ReadError, Scan, Source};
use evidence::Setting;
use variants::Variants;

/// Ranks the grammars of submissions. Share one among all threads.
pub struct Chooser<'a> {
    variants: Variants<'a>,
}

/// What was found in a submission.
#[derive(Debug)]
#[non_exhaustive]
pub struct Ranking {
    /// The likeliest results, the best first.
    pub candidates: Vec<Candidate>,
    /// What names a variant, the strongest first. None is sought if the variant is assigned.
    pub clues: Vec<Clue>,
    /// The outline of each source.
    pub outlines: Vec<Outline>,
    /// The sources that the reader refused, by their places.
    pub refusals: Vec<(usize, ReadError)>,
}

#[derive(Clone, Copy)]
enum Grouping {
    Chains,
    Singles,
}

impl<'a> Chooser<'a> {
    /// A chooser among these named grammars. A variant is then known by its place in the list.
    pub fn new(variants: impl IntoIterator<Item = (&'a str, &'a Grammar)>) -> Self {
        Self { variants: Variants::new(variants) }
    }

    /// Ranks the grammars in `sources`. The programs' files in `code` may name the variant.
    pub fn rank(&self, sources: &[Source], code: &[Source], assigned: Option<usize>) -> Ranking {
        self.find(sources, code, assigned, Grouping::Chains)
    }

    /// As [`Self::rank`], but every grammar is a candidate by itself, however small it is.
    pub fn list(&self, sources: &[Source], code: &[Source], assigned: Option<usize>) -> Ranking {
        self.find(sources, code, assigned, Grouping::Singles)
    }

    fn find(
        &self,
        sources: &[Source],
        code: &[Source],
        assigned: Option<usize>,
        grouping: Grouping,
    ) -> Ranking {
        let outlines: Vec<_> = sources.iter().map(Outline::of).collect();
        let scans: Vec<_> = sources.iter().map(|source| Scan::new(&source.text)).collect();
        let clues = match assigned {
            Some(_) => Vec::new(),
            None => clues::find(&self.variants, sources, &outlines, code),
        };
        let mut readings = Vec::new();
        let mut found = Vec::new();
        for (source, scan) in scans.iter().enumerate() {
            let Some(scan) = scan.as_ref().ok().filter(|it| !it.is_only_prose()) else { continue };
            let text: &Vec<_> = &sources[source].text.lines().take(weights::MOST_LINES).collect();
            for variant in assigned.map_or_else(|| self.shortlist(scan, &clues), |it| vec![it]) {
                let grammars = scan.grammars(Some(self.variants.grammar(variant)));
                let (outline, variants) = (&outlines[source], &self.variants);
                let setting = Setting { variants, variant, source, outline, text, clues: &clues };
                let candidates = match grouping {
                    Grouping::Chains => setting.candidates(&grammars.stages),
                    Grouping::Singles => setting.singles(&grammars.stages),
                };
                found.extend(candidates.into_iter().map(|it| (it, readings.len())));
                readings.push(grammars);
            }
        }
        let most = match grouping {
            Grouping::Chains => weights::MOST_CANDIDATES,
            Grouping::Singles => weights::MOST_STAGES,
        };
        let candidates = best(found, &readings, most);
        let refusal =
            |(place, scan): (_, &Result<_, ReadError>)| Some((place, scan.as_ref().err()?.clone()));
        let refusals = scans.iter().enumerate().filter_map(refusal).collect();
        Ranking { candidates, clues, outlines, refusals }
    }

    /// The variants whose rules this code or input file holds, with a slip or two at most.
    pub fn inputs_in(&self, code: &str) -> Vec<usize> {
        clues::inputs_in(&self.variants, code).iter().map(|input| input.variant).collect()
    }

    /// The few variants that a text is worth reading against.
    fn shortlist(&self, scan: &Scan, clues: &[Clue]) -> Vec<usize> {
        let likeness = self.variants.likeness_to_each(&scan.rough_stages());
        let promise = |variant: usize| {
            let clue = clues.iter().find(|clue| clue.variant == Some(variant));
            evidence::promise(likeness[variant], clue)
        };
        let mut all: Vec<_> = (0..likeness.len()).collect();
        all.sort_by(|&a, &b| likeness[b].total_cmp(&likeness[a]));
        let Some(&likest) = all.first() else { return all };
        let named = clues.iter().find_map(|clue| clue.variant);
        if likeness[likest] < weights::FAINT {
            return vec![named.unwrap_or(likest)];
        }
        all.sort_by(|&a, &b| promise(b).total_cmp(&promise(a)));
        all.truncate(weights::MOST_VARIANTS);
        for variant in named.into_iter().chain([likest]) {
            all.extend((!all.contains(&variant)).then_some(variant));
        }
        all
    }
}

/// The heaviest drafts as candidates. Of equals, a later one in the same source is the last word.
fn best(
    mut found: Vec<(candidate::Draft, usize)>,
    readings: &[Grammars<'_>],
    most: usize,
) -> Vec<Candidate> {
    found.sort_by(|(a, _), (b, _)| {
        let order = |draft: &candidate::Draft| (draft.source, std::cmp::Reverse(draft.last()));
        b.weight().total_cmp(&a.weight()).then_with(|| order(a).cmp(&order(b)))
    });
    found.truncate(most);
    found.into_iter().map(|(draft, reading)| draft.finish(&readings[reading])).collect()
}
