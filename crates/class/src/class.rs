//! Opening a class, and grading all of it.

use std::path::Path;

use cnfgrade_grade::Grader;
use cnfgrade_grade::result::FindingKind;
use cnfgrade_intake::{Collected, Layout, PdfReader, Roster, list_class};
use cnfgrade_variant::VariantId;
use rayon::prelude::*;

use crate::error::parse_file;
use crate::overrides::OverridesFile;
use crate::supplier::{self, Supplier};
use crate::{Error, Examination, FileProblem, Options, Record, Student, Warning, bonus, members};

/// The students of a class, none of whose submissions is open yet.
pub struct Class<'a> {
    pub(crate) grader: &'a Grader<'a>,
    pub(crate) pdf: PdfReader<'a>,
    pub(crate) variant: Option<VariantId>,
    pub(crate) suppliers: Vec<Box<dyn Supplier>>,
    students: Vec<Student>,
    overrides: Option<OverridesFile>,
    warnings: Vec<Warning>,
}

/// What grading a class gives.
#[derive(Debug)]
#[non_exhaustive]
pub struct Graded<T> {
    /// What was kept of each student, in the order of [`Class::students`].
    pub students: Vec<T>,
    /// The warnings that grading has added to [`Class::warnings`].
    pub warnings: Vec<Warning>,
}

const MOST_UNSAFE_ENTRIES_NAMED: usize = 20;

impl<'a> Class<'a> {
    /// Lists the students at `path`, and checks the instructor's files.
    ///
    /// `pdf` turns a PDF into text. [`cnfgrade_intake::pdf_text`] does that in this process, where
    /// a hostile file can exhaust the memory. The `cnfgrade` command runs it in a child.
    pub fn open(
        path: &Path,
        grader: &'a Grader<'a>,
        pdf: PdfReader<'a>,
        options: &Options,
    ) -> Result<Self, Error> {
        if let Some(id) = &options.variant {
            grader.variants().find(id)?;
        }
        let roster = options.roster.as_deref().map(|it| parse_file(it, Roster::from_bytes));
        let roster = roster.transpose()?;
        let overrides = options.overrides.as_deref().map(|it| OverridesFile::read(it, grader));
        let overrides = overrides.transpose()?;
        let not_students = &options.own_paths();
        let layout = Layout { single: options.single, not_students, roster: roster.as_ref() };
        let listing = list_class(path, layout).map_err(|it| Error::in_file(path, it))?;
        let mut warnings = listing_warnings(&listing, roster.as_ref(), options);
        let collected =
            if options.single { Ok(Collected::default()) } else { Collected::read(path) };
        let collected =
            collected.map_err(|it| Error::in_file(&path.join(Collected::FILE_NAME), it))?;

        let is_one_student = listing.is_one_student;
        let mut students = members::all(listing, roster, &collected);
        if students.is_empty() {
            return Err(Error::in_file(path, FileProblem::NoSubmissions));
        }
        if let Some(overrides) = &overrides {
            warnings.extend(overrides.attach(&mut students));
        }
        // One student's file is graded alone, whoever else the roster lists.
        if is_one_student {
            students.retain(|student| student.submission.is_some());
        }
        if let Some(outcomes) = &options.outcomes {
            warnings.extend(bonus::attach(outcomes, &mut students)?);
        }
        let (variant, suppliers) = (options.variant.clone(), supplier::all(options));
        Ok(Self { grader, pdf, variant, suppliers, students, overrides, warnings })
    }

    /// The students, in the roster's order or else by name.
    pub fn students(&self) -> &[Student] {
        &self.students
    }

    /// What opening the class has found.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Opens one student's submission.
    pub fn examine<'e>(&'e self, student: &'e Student) -> Examination<'e> {
        Examination::open(self, student)
    }

    /// Grades every student, and gives what `keep` keeps of each.
    ///
    /// `keep` is called from many threads as each student is done, so it can show progress. A
    /// record holds texts and pictures, which a large class has no room for.
    pub fn grade<T: Send>(&self, keep: impl Fn(Record) -> T + Sync) -> Graded<T> {
        let grade = |student: &Student| {
            let mut examination = self.examine(student);
            let record = examination.grade_under(student.ruling.as_deref());
            let is_stale =
                record.result.findings.iter().any(|it| it.kind == FindingKind::StaleOverride);
            let stale = is_stale.then(|| Box::new(Warning::StaleOverride(student.name.clone())));
            let unpinned = student.ruling.as_ref().filter(|it| it.stored.seen.is_none());
            let pin = unpinned.map(|_| examination.fingerprint().to_owned());
            drop(examination);
            (keep(record), (stale, pin))
        };
        // Submissions differ widely in size, so no thread should be dealt a long run of them.
        let (students, (stale, pins)): (Vec<T>, (Vec<_>, Vec<_>)) =
            self.students.par_iter().with_max_len(16).map(grade).unzip();
        let mut warnings: Vec<_> = stale.into_iter().flatten().map(|it| *it).collect();
        if let Some(overrides) = &self.overrides {
            let pins = self.students.iter().zip(pins);
            let pins = pins.filter_map(|(it, pin)| Some((it.ruling.as_ref()?.name.clone(), pin?)));
            warnings.extend(overrides.pin(pins.collect()));
        }
        Graded { students, warnings }
    }
}

fn listing_warnings(
    listing: &cnfgrade_intake::Class,
    roster: Option<&Roster>,
    options: &Options,
) -> Vec<Warning> {
    let passed_over = listing.passed_over.iter().cloned().map(Warning::PassedOver);
    let skipped = listing.unsafe_entries.iter().take(MOST_UNSAFE_ENTRIES_NAMED);
    let lacks_variants = options.variant.is_none()
        && roster.is_some_and(|roster| !roster.has_variants && !roster.has_repositories);
    let no_column = options.roster.clone().filter(|_| lacks_variants).map(Warning::NoVariantColumn);
    passed_over.chain(skipped.cloned().map(Warning::UnsafeEntry)).chain(no_column).collect()
}
