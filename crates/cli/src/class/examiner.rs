//! Grades one student: opens the submission, has the answer found and judged, and adds remarks.
#![expect(deprecated)]

use std::mem::take;

use cnfgrade_grade::result::{Assessment, Finding, FindingKind, VariantSource};
use cnfgrade_grade::{Decision, PictureRef, Work};
use cnfgrade_grade::{Grader, Verdict};
use cnfgrade_intake::{Contents, Document, Unread};
use cnfgrade_notation::{Figure, FigureId, Line, Section, Source};
use cnfgrade_report::marks::{Identity, Picture, Record};
use cnfgrade_variant::VariantId;

use super::pdf;
use super::student::Student;

pub(super) struct Examiner<'a> {
    grader: &'a Grader<'a>,
    /// The variant given for the whole class.
    variant: Option<&'a VariantId>,
}

/// The most pictures that are shown for one student. Results come last in a report.
const MOST_PICTURES: usize = 8;
/// The file that a grammar from the overrides is said to be in.
const OVERRIDE_FILE: &str = "(override)";
/// The fingerprint of no submission.
const NOTHING: &str = "nothing";

impl<'a> Examiner<'a> {
    pub(super) fn new(grader: &'a Grader<'a>, variant: Option<&'a VariantId>) -> Self {
        Self { grader, variant }
    }

    /// The entry and, for an override that is new, its name and the submission's fingerprint.
    pub(super) fn grade(&self, student: &Student<'_>) -> (Record, Option<(String, String)>) {
        let mut contents =
            student.submission.map(|found| found.read(&pdf::read)).unwrap_or_default();
        let mut entry = self.judge(student, &mut contents);
        // A zero is out of the policy's total.
        if entry.result.verdict == Verdict::NoAnswer {
            entry.result.set_verdict(Verdict::NoAnswer, self.grader.policy());
        }
        add_remarks(student, &mut entry.result);
        entry.identity = identity(student);
        entry.entries = student.submission.map(|found| found.entries.clone()).unwrap_or_default();
        entry.commit = student.checkout.and_then(|checkout| checkout.commit.clone());
        let Some(decision) = student.decision else {
            return (entry, None);
        };
        let fingerprint = student.submission.map_or(NOTHING.into(), |_| contents.fingerprint());
        decision.apply(&mut entry.result, &fingerprint, self.grader.policy());
        (entry, decision.stored.seen.is_none().then(|| (decision.name.clone(), fingerprint)))
    }

    fn assigned(&self, student: &Student<'_>) -> Option<(VariantId, VariantSource)> {
        let decided = student.decision.and_then(|decision| decision.variant.clone());
        let listed =
            || Some((VariantId::new(student.row?.variant.as_ref()?), VariantSource::Roster));
        let given = || Some((self.variant?.clone(), VariantSource::Argument));
        decided.map(|id| (id, VariantSource::Override)).or_else(listed).or_else(given)
    }

    fn judge(&self, student: &Student<'_>, contents: &mut Contents) -> Record {
        let assigned = self.assigned(student);
        let stored = student.decision.map(|decision| &decision.stored);
        let chosen = match stored.map(|stored| (&stored.grammar, &stored.file)) {
            Some((Some(grammar), _)) => Ok(Document {
                path: OVERRIDE_FILE.into(),
                text: grammar.clone(),
                ..Document::default()
            }),
            Some((_, Some(path))) => match contents.document(path, &pdf::read) {
                Some(read) => {
                    read.map_err(|obstacle| unread(&Unread { path: path.clone(), obstacle }))
                }
                None => Err(Finding::new(FindingKind::NoSuchFile(path.clone()))),
            },
            _ if student.submission.is_some() => return self.search(student, assigned, contents),
            _ => {
                return unjudged(
                    student,
                    assigned,
                    Verdict::NoAnswer,
                    Finding::new(FindingKind::NoSubmission),
                );
            }
        };
        // The rest of the submission may still be what says which variant it is.
        let assigned = assigned.or_else(|| {
            let found = self.search(student, None, contents).result;
            found.variant.zip(found.variant_source)
        });
        match chosen {
            Ok(document) => {
                contents.unread.clear();
                contents.documents =
                    vec![Document { is_report: false, code: String::new(), ..document }];
                self.locate(student, assigned, contents, true)
            }
            Err(reason) => unjudged(student, assigned, Verdict::NeedsReview, reason),
        }
    }

    fn search(
        &self,
        student: &Student<'_>,
        assigned: Option<(VariantId, VariantSource)>,
        contents: &mut Contents,
    ) -> Record {
        let is_lone = contents.file_count() == 1;
        self.locate(student, assigned, contents, is_lone)
    }

    fn locate(
        &self,
        student: &Student<'_>,
        assigned: Option<(VariantId, VariantSource)>,
        contents: &mut Contents,
        is_lone: bool,
    ) -> Record {
        let mut documents: Vec<_> = contents.documents.iter_mut().map(take_text).collect();
        let pictures = contents.picture_paths();
        let code = || contents.sources().iter_mut().map(take_text).collect();
        let unread: Vec<_> = contents.unread.iter().map(unread).collect();
        let mut work = Work::new(student.name, &documents);
        (work.assigned, work.is_lone, work.code) = (assigned, is_lone, &code);
        (work.pictures, work.unread) = (&pictures, &unread);
        let Decision { result, source: document, pictures: shown, .. } = self.grader.assess(&work);
        let picture = |shown: &PictureRef| match *shown {
            PictureRef::File(place) => {
                (pictures[place].to_owned(), contents.picture_file(pictures[place]))
            }
            PictureRef::InSource { source: document, figure: picture } => {
                let document = &contents.documents[document];
                contents.picture(document, &document.pictures[picture])
            }
            _ => Default::default(),
        };
        let pictures = shown[shown.len().saturating_sub(MOST_PICTURES)..]
            .iter()
            .map(picture)
            .map(|(name, bytes)| Picture { name, bytes })
            .collect();
        let text = document.map(|place| {
            contents.documents[place]
                .original
                .take()
                .unwrap_or_else(|| take(&mut documents[place].text))
        });
        let mut entry = Record::new(result);
        (entry.text, entry.pictures) = (text, pictures);
        entry
    }
}

/// Moves the text out, and leaves what is needed to find the pictures.
fn take_text(document: &mut Document) -> Source {
    let mut source = Source::new(document.path.clone(), take(&mut document.text));
    source.code = take(&mut document.code);
    source.sections =
        document.headings.iter().map(|it| Section::new(Line(it.line), it.level)).collect();
    let figures = document.pictures.iter().zip(0..);
    source.figures =
        figures.map(|(it, place)| Figure::new(Line(it.line), "", FigureId(place))).collect();
    source.is_report = document.is_report;
    source
}

fn unread(Unread { path, obstacle }: &Unread) -> Finding {
    let finding =
        Finding::new(FindingKind::Unread { code: obstacle.code(), cause: obstacle.to_string() });
    if path.is_empty() { finding } else { finding.in_file(path) }
}

fn unjudged(
    student: &Student<'_>,
    assigned: Option<(VariantId, VariantSource)>,
    verdict: Verdict,
    reason: Finding,
) -> Record {
    let (variant, source) = assigned.unzip();
    let mut result = Assessment::unjudged(student.name, variant, verdict, vec![reason]);
    result.variant_source = source;
    Record::new(result)
}

fn identity(student: &Student<'_>) -> Identity {
    let submitted_as = student.submission.map(|found| &found.name);
    Identity {
        platform_id: student.submission.and_then(|found| found.platform_id.clone()),
        submitted_as: submitted_as.filter(|name| *name != student.name).cloned(),
        aliases: student.row.map(|row| row.aliases.clone()).unwrap_or_default(),
    }
}

/// Adds what the roster, the platform and `collect` have to say.
fn add_remarks(student: &Student<'_>, result: &mut Assessment) {
    let failure =
        student.checkout.and_then(|checkout| checkout.error.clone()).map(FindingKind::NotCollected);
    let is_late = student.submission.is_some_and(|found| found.is_late);
    for remark in [student.mismatch.clone(), failure, is_late.then_some(FindingKind::Late)]
        .into_iter()
        .flatten()
    {
        if matches!(remark, FindingKind::NotInRoster | FindingKind::Late) {
            result.findings.push(Finding::new(remark));
        } else {
            result.findings.retain(|finding| *finding != Finding::new(FindingKind::NoSubmission));
            result.refer(Finding::new(remark));
        }
    }
}
