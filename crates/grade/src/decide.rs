//! Finds the answer and the variant in a submission that may hold a whole course's work.
//!
//! `topic` says which lab a document is about, and `kinship` whether its grammars come from a
//! variant. `variant` finds the variant, `standing` weighs each document's last grammar, `choice`
//! picks the result among them, and `absence` says why there is none.

mod absence;
mod choice;
mod kinship;
mod paper;
mod standing;
mod statement;
mod topic;
mod variant;
mod words;

use std::cell::LazyCell;
use std::sync::OnceLock;

use cnfgrade_notation::Line;
use cnfgrade_variant::VariantId;

use crate::result::{Assessment, Finding, FindingKind, VariantSource};
use crate::{Grader, Verdict};
use kinship::Traits;
use paper::Paper;
use topic::Topic;

/// A file of a submission, as plain text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    /// Its path in the submission, with `/` between the parts.
    pub(crate) path: String,
    /// Its prose and program output.
    pub(crate) text: String,
    /// Its source code, which never holds the answer but may name the lab or the variant.
    pub(crate) code: String,
    /// The line and the level of each heading; 1 is the highest.
    pub(crate) headings: Vec<(Line, u8)>,
    /// The line of each picture.
    pub(crate) pictures: Vec<Line>,
    /// Whether a person wrote it around the answer, as against a program that printed it.
    pub(crate) is_report: bool,
}

/// All that one student handed in.
#[derive(Clone, Copy)]
pub(crate) struct Submission<'a> {
    /// The student's name.
    pub(crate) student: &'a str,
    /// The variant that the instructor set, and where.
    pub(crate) assigned: Option<(&'a VariantId, &'a VariantSource)>,
    /// The files that could hold the answer.
    pub(crate) documents: &'a [Document],
    /// Whether the only document is known to be meant as the answer.
    pub(crate) is_lone: bool,
    /// Reads the source files. It is called at most once, and only if the documents leave doubt.
    pub(crate) sources: &'a dyn Fn() -> Vec<Document>,
    /// The paths of the picture files.
    pub(crate) pictures: &'a [&'a str],
    /// A finding for each file that could not be read.
    pub(crate) unread: &'a [Finding],
}

/// A result, and the parts of the submission that a person should see beside it.
#[derive(Clone, Debug)]
pub(crate) struct Located {
    /// The verdict and its reasons.
    pub(crate) result: Assessment,
    /// The place among the documents of the one that was judged, or that shows the work.
    pub(crate) document: Option<usize>,
    /// The pictures that may show the result.
    pub(crate) pictures: Vec<Shown>,
}

/// A picture, by its place in a [`Submission`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shown {
    /// One of a document's pictures.
    InDocument {
        /// The place of the document.
        document: usize,
        /// The place of the picture in it.
        picture: usize,
    },
    /// One of the picture files.
    File(usize),
}

/// Grades whole submissions. It can be shared between threads.
pub(crate) struct Locator<'a> {
    grader: &'a Grader<'a>,
    /// Of every variant, worked out when a submission first needs them.
    traits: OnceLock<Vec<Traits>>,
}

/// The source files, read at first use.
type Sources<'a> = LazyCell<Vec<Document>, &'a dyn Fn() -> Vec<Document>>;

impl<'a> Locator<'a> {
    /// A locator that judges with this grader, among its variants.
    pub(crate) fn new(grader: &'a Grader<'a>) -> Self {
        let traits = OnceLock::new();
        Self { grader, traits }
    }

    /// Finds the variant and the answer, and grades it.
    pub(crate) fn grade(&self, submission: Submission<'_>) -> Located {
        let mut located = match (submission.documents, submission.assigned) {
            ([only], Some((id, source)))
                if submission.is_lone && !only.is_report && only.code.is_empty() =>
            {
                let mut result =
                    self.grader.assess_text(submission.student, id, &only.path, &only.text);
                result.variant_source = Some(source.clone());
                Located { result, document: Some(0), pictures: Vec::new() }
            }
            _ => self.search(submission),
        };
        add_unread(&mut located.result, submission.unread);
        located
    }

    fn search(&self, submission: Submission<'_>) -> Located {
        let documents = submission.documents.iter().enumerate();
        let papers: Vec<_> =
            documents.map(|(place, d)| Paper::new(place, d, submission.is_lone)).collect();
        let sources: Sources = LazyCell::new(submission.sources);
        let found = match submission.assigned {
            Some((id, source)) => Ok(variant::Found::assigned(id, source)),
            None => variant::find(self.traits(), &papers, &sources),
        };
        let traits = found.as_ref().ok().and_then(|found| self.traits_of(&found.id));
        let chosen = traits
            .and_then(|traits| choice::choose(self.grader, submission.student, traits, &papers));
        let mut located = chosen
            .unwrap_or_else(|| absence::explain(submission, self.traits(), &papers, &sources));
        let has_work = located.result.verdict != Verdict::NoAnswer;
        match found {
            Ok(found) if has_work || submission.assigned.is_some() => {
                if has_work && traits.is_none() {
                    located
                        .result
                        .refer(Finding::new(FindingKind::UnknownVariant(found.id.clone())));
                }
                found.record(&mut located.result);
            }
            // With a grammar at hand, the variant is all that keeps it from being judged.
            Err(doubt) if has_work && located.document.is_some_and(|d| papers[d].has_working()) => {
                located.result.findings = vec![doubt];
            }
            Err(doubt) if has_work => located.result.findings.push(doubt),
            _ => {}
        }
        located
    }

    fn traits(&self) -> &[Traits] {
        self.traits.get_or_init(|| self.grader.variants().iter().map(Traits::new).collect())
    }

    fn traits_of(&self, id: &VariantId) -> Option<&Traits> {
        self.traits().get(self.grader.variants().position(id)?)
    }
}

/// A file that was not read may hold the answer, so it stands in the way of a zero.
fn add_unread(result: &mut Assessment, unread: &[Finding]) {
    let is_of_other_lab =
        |found: &&Finding| found.file.as_deref().map(Topic::of_path) == Some(Topic::OtherLab);
    let (others, suspects): (Vec<_>, Vec<_>) = unread.iter().partition(is_of_other_lab);
    if result.verdict == Verdict::NoAnswer
        && let [first, rest @ ..] = suspects.as_slice()
    {
        result.findings = rest.iter().copied().cloned().collect();
        result.refer((*first).clone());
    } else {
        result.findings.extend(suspects.into_iter().cloned());
    }
    result.findings.extend(others.into_iter().cloned());
}
