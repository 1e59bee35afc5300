//! Grading one student, as often as the override changes.

use std::cell::OnceCell;
use std::collections::HashMap;

use cnfgrade_grade::result::{Assessment, Finding, FindingKind};
use cnfgrade_grade::{Bearing, Decision, Verdict};
use cnfgrade_intake::PdfReader;
use cnfgrade_notation::{Source, SourceKind};
use cnfgrade_report::marks::Picture;

use crate::material::Material;
use crate::ruling::{Ruling, Terms};
use crate::student::Assigned;
use crate::{Class, Override, OverrideError, Record, Student};

/// The most pictures that are given with one file. Results come last in a report.
const MOST_FIGURES: usize = 12;
/// The file that a grammar from an override is said to be in.
const OVERRIDE_FILE: &str = "(override)";
/// The fingerprint of no submission.
const NOTHING: &str = "nothing";

/// Whether records have the bytes of their pictures, which take long to get out of a PDF.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shown {
    WithPictures,
    TextOnly,
}

/// One student's submission, open.
///
/// Its files are read once, and searched again only for another variant.
pub struct Examination<'a> {
    class: &'a Class<'a>,
    student: &'a Student,
    material: Material<'a>,
    /// The last search of the whole submission, and the variant that it was given.
    searched: Option<(Assigned, Vec<Decision>)>,
    fingerprint: OnceCell<String>,
    pub(crate) shown: Shown,
    /// The pictures that a typed-in grammar may have come from, by its problem's place.
    originals: HashMap<usize, Vec<Picture>>,
}

impl Class<'_> {
    /// Opens one student's submission.
    pub fn examine<'e>(&'e self, student: &'e Student) -> Examination<'e> {
        Examination::open(self, student, self.pdf)
    }
}

impl<'a> Examination<'a> {
    pub(crate) fn open(class: &'a Class<'a>, student: &'a Student, pdf: PdfReader<'a>) -> Self {
        Self {
            class,
            student,
            material: Material {
                explains: class.options.explain,
                ..Material::open(student, class.grader, pdf)
            },
            searched: None,
            fingerprint: OnceCell::new(),
            shown: Shown::WithPictures,
            originals: HashMap::new(),
        }
    }

    /// Grades the student under this override, in place of any in the overrides file.
    pub fn grade(&mut self, decided: Option<&Override>) -> Result<Record, OverrideError> {
        let ruling = decided.map(|it| Ruling::new(&self.student.name, it, self.class.grader));
        Ok(self.grade_under(ruling.transpose()?.as_ref()))
    }

    /// The paths of all the files.
    pub fn files(&self) -> Vec<&str> {
        self.material.opened.files().iter().map(|file| file.path()).collect()
    }

    /// The text of one of the [`Self::files`], and the pictures that it is or holds.
    pub fn file(&mut self, path: &str) -> (Option<String>, Vec<Picture>) {
        let Material { opened, pdf, .. } = &mut self.material;
        if let Some(file) = opened.pictures().find(|it| it.path() == path) {
            return (None, vec![Picture { name: path.into(), bytes: file.bytes().ok() }]);
        }
        let Some(Ok(source)) = opened.source(path, *pdf) else {
            return (None, Vec::new());
        };
        let last = &source.figures[source.figures.len().saturating_sub(MOST_FIGURES)..];
        let pictures = last
            .iter()
            .map(|it| Picture { name: it.name.clone(), bytes: opened.figure(it.id, *pdf) });
        let pictures = pictures.collect();
        let mut texts = source.original.into_iter().chain([source.text, source.code]);
        (texts.find(|it| !it.trim().is_empty()), pictures)
    }

    /// What an override's `seen` is, if it was made for these files.
    pub fn fingerprint(&self) -> &str {
        self.fingerprint.get_or_init(|| match self.student.submission {
            Some(_) => self.material.opened.fingerprint(),
            None => NOTHING.into(),
        })
    }

    pub(crate) fn bearing(&self) -> Bearing {
        let decisions = self.searched.iter().flat_map(|(_, decisions)| decisions);
        decisions.map(|it| it.bearing).max().unwrap_or(Bearing::Silent)
    }

    pub(crate) fn grade_under(&mut self, ruling: Option<&Ruling>) -> Record {
        let count = self.class.graders().len();
        let judge = |place| self.judge(place, ruling.map(|it| it.terms_of(place)));
        let records = (0..count).map(judge).collect();
        let mut record = self.student.complete(records, ruling, self.class.grader);
        let seen = ruling.and_then(|ruling| ruling.stored.seen.as_deref());
        if seen.is_some_and(|seen| seen != self.fingerprint()) {
            record.result.findings.push(Finding::new(FindingKind::StaleOverride));
        }
        record
    }

    /// `problem` is a place among the assignment's, and 0 if there is none.
    fn judge(&mut self, problem: usize, terms: Option<&Terms>) -> Record {
        let grader = &self.class.graders()[problem];
        let assigned = self.student.assigned(terms, self.class.options.variant.as_ref());
        let decided = terms.map(|it| &it.keys);
        let Some(chosen) = decided.and_then(|it| self.chosen(it)) else {
            if self.student.submission.is_none() {
                let reason = Finding::new(FindingKind::NoSubmission);
                return self.student.unjudged(grader, assigned, Verdict::NoAnswer, reason);
            }
            let shown = self.search(assigned.clone())[problem].clone();
            let mut record = self.record(shown.clone(), &self.material.sources);
            self.class.programs.consult(&self.material, (&shown, assigned), decided, &mut record);
            record.result.findings.extend_from_slice(&self.material.album.refusals);
            return record;
        };
        let is_typed = chosen.as_ref().is_ok_and(|it| it.kind == SourceKind::Override);
        let originals = is_typed.then(|| self.originals(problem, assigned.clone()));
        // The rest of the submission may still be what says which variant it is.
        let assigned = assigned.or_else(|| {
            let Assessment { variant, variant_source, .. } = &self.search(None)[problem].result;
            variant.clone().zip(variant_source.clone())
        });
        match chosen {
            Ok(source) => {
                let decision = self.material.assess_alone(&source, problem, assigned);
                let mut record = self.record(decision, &[source]);
                if let Some(originals) = originals {
                    record.pictures = originals;
                }
                record
            }
            Err(reason) => self.student.unjudged(grader, assigned, Verdict::NeedsReview, reason),
        }
    }

    fn originals(&mut self, problem: usize, assigned: Assigned) -> Vec<Picture> {
        let pictures = self.originals.remove(&problem).unwrap_or_else(|| {
            let shown = self.search(assigned)[problem].clone();
            self.record(shown, &self.material.sources).pictures
        });
        self.originals.entry(problem).or_insert(pictures).clone()
    }

    /// The source that an override makes the answer, if it names one.
    fn chosen(&mut self, decided: &Override) -> Option<Result<Source, Finding>> {
        if let Some(grammar) = &decided.grammar {
            let mut source = Source::new(OVERRIDE_FILE, grammar);
            source.kind = SourceKind::Override;
            return Some(Ok(source));
        }
        let source = self.material.file(decided.file.as_ref()?);
        Some(source.map(|mut source| {
            (source.is_report, source.code) = (false, String::new());
            source
        }))
    }

    fn search(&mut self, assigned: Assigned) -> &[Decision] {
        let kept = self.searched.take().filter(|(earlier, _)| *earlier == assigned);
        let reads_pictures = !self.class.options.no_pictures;
        let afresh = || (assigned.clone(), self.material.search(&assigned, reads_pictures));
        let searched = kept.unwrap_or_else(afresh);
        &self.searched.insert(searched).1
    }

    fn record(&self, decision: Decision, sources: &[Source]) -> Record {
        let Material { album, opened, pdf, .. } = &self.material;
        let pictures = match self.shown {
            Shown::WithPictures => album.shown(opened, *pdf, sources, &decision),
            Shown::TextOnly => Vec::new(),
        };
        let mut record = Record::new(decision.result);
        record.pictures = pictures;
        let source = decision.source.and_then(|place| sources.get(place));
        record.text = source.map(|it| it.original.as_ref().unwrap_or(&it.text).clone());
        record.transcripts = source.map(|it| it.transcripts.clone()).unwrap_or_default();
        record
    }
}
