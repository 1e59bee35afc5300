//! Opening a class.

use std::path::{Path, PathBuf};

use cnfgrade_grade::Grader;
use cnfgrade_harness::lab::Draft;
use cnfgrade_intake::{Collected, Layout, PdfReader, Roster, list_class};
use cnfgrade_report::marks::{Gradebook, Worksheet};

use crate::error::parse_file;
use crate::members::Lists;
use crate::out_folder::is_for_marks;
use crate::overrides::OverridesFile;
use crate::programs::{self, Programs};
use crate::{Error, FileProblem, Options, Student, Warning, bonus, members};

/// The students of a class, none of whose submissions is open yet.
pub struct Class<'a> {
    pub(crate) grader: &'a Grader<'a>,
    pub(crate) pdf: PdfReader<'a>,
    pub(crate) path: PathBuf,
    pub(crate) options: Options,
    pub(crate) worksheet: Option<Worksheet>,
    pub(crate) gradebook: Option<Gradebook>,
    pub(crate) programs: Programs,
    students: Vec<Student>,
    pub(crate) overrides: Option<OverridesFile>,
    warnings: Vec<Warning>,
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
            let sets = grader.problems().iter().map(Grader::variants).filter(|it| it.len() > 1);
            sets.chain([grader.variants()]).try_for_each(|set| set.find(id).map(drop))?;
        }
        let in_folder = options.overrides_in_folder().filter(|it| it.is_file());
        let overrides = options.overrides.clone().or_else(|| in_folder.clone());
        let options = &Options { overrides, ..options.clone() };
        let roster = parse_optional(&options.roster, Roster::from_bytes)?;
        let worksheet = parse_optional(&options.moodle_worksheet, Worksheet::read)?;
        let gradebook = parse_optional(&options.canvas_gradebook, |bytes| {
            Gradebook::read(bytes, options.canvas_assignment.as_deref())
        })?;
        let overrides = options.overrides.as_deref().map(|it| OverridesFile::read(it, grader));
        let overrides = overrides.transpose()?;
        let out = options.out.as_ref().filter(|out| is_for_marks(out));
        let not_students = &Vec::from_iter(options.inputs().chain(out).cloned());
        let layout = Layout { single: options.single, not_students, roster: roster.as_ref() };
        let listing = list_class(path, layout).map_err(|it| Error::in_file(path, it))?;
        let needs_variants = options.variant.is_none() && grader.variants().len() > 1;
        let mut warnings =
            listing_warnings(&listing, roster.as_ref().filter(|_| needs_variants), options);
        let collected =
            if options.single { Ok(Collected::default()) } else { Collected::read(path) };
        let collected =
            collected.map_err(|it| Error::in_file(&path.join(Collected::FILE_NAME), it))?;

        let is_one_student = listing.is_one_student;
        let lists = Lists {
            roster,
            collected,
            worksheet: worksheet.as_ref(),
            gradebook: gradebook.as_ref(),
        };
        let mut students = members::all(listing, lists);
        if students.is_empty() {
            return Err(Error::in_file(path, FileProblem::NoSubmissions));
        }
        if let Some(overrides) = &overrides {
            warnings.extend(overrides.attach(&mut students));
        }
        warnings.extend(unused(in_folder, options));
        warnings.extend(grader.policy().late.as_ref().and_then(|_| untimed(&students)));
        // One student's file is graded alone, whoever else the roster lists.
        if is_one_student {
            students.retain(|student| student.submission.is_some());
        }
        if let Some(outcomes) = &options.outcomes {
            warnings.extend(bonus::attach(outcomes, &mut students)?);
        }
        Ok(Self {
            grader,
            pdf,
            path: path.to_owned(),
            options: options.clone(),
            worksheet,
            gradebook,
            programs: Programs::new(path, options)?,
            students,
            overrides,
            warnings,
        })
    }

    /// The students, in the roster's order or else by name.
    pub fn students(&self) -> &[Student] {
        &self.students
    }

    /// The overrides file that applies, whether it was named or found in the folder of marks.
    pub fn overrides_file(&self) -> Option<&Path> {
        self.options.overrides.as_deref()
    }

    /// What opening the class has found.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// A commands file for `run --class`, with the entry that is found for each student.
    ///
    /// No student's code is run. The toolchains are those of [`Options::runner`].
    pub fn draft_commands(&self) -> Result<Draft, Error> {
        let submissions = self.students.iter().filter_map(|it| it.submission.as_deref());
        let opened = submissions.map(|it| (it.label.as_str(), it.open(self.pdf)));
        Ok(programs::draft(&self.path, &self.options, self.grader, opened)?)
    }

    /// The grader of each problem, or the one grader if there is no assignment.
    pub(crate) fn graders(&self) -> &[Grader<'a>] {
        match self.grader.problems() {
            [] => std::slice::from_ref(self.grader),
            problems => problems,
        }
    }
}

fn parse_optional<T, E: Into<FileProblem>>(
    path: &Option<PathBuf>,
    parse: impl FnOnce(&[u8]) -> Result<T, E>,
) -> Result<Option<T>, Error> {
    path.as_deref().map(|path| parse_file(path, parse)).transpose()
}

fn unused(in_folder: Option<PathBuf>, options: &Options) -> Option<Warning> {
    let applied = options.overrides.as_ref()?.canonicalize().ok();
    in_folder.filter(|it| it.canonicalize().ok() != applied).map(Warning::UnusedOverrides)
}

fn untimed(students: &[Student]) -> Option<Warning> {
    let count =
        students.iter().filter(|it| it.submission.is_some() && it.handed_in.is_none()).count();
    (count > 0).then_some(Warning::NoTimes(count))
}

fn listing_warnings(
    listing: &cnfgrade_intake::Class,
    roster: Option<&Roster>,
    options: &Options,
) -> Vec<Warning> {
    let passed_over = listing.passed_over.iter().cloned().map(Warning::PassedOver);
    let skipped = listing.unsafe_entries.iter().take(MOST_UNSAFE_ENTRIES_NAMED);
    let lacks_variants =
        roster.is_some_and(|roster| !roster.has_variants && !roster.has_repositories);
    let no_column = options.roster.clone().filter(|_| lacks_variants).map(Warning::NoVariantColumn);
    passed_over.chain(skipped.cloned().map(Warning::UnsafeEntry)).chain(no_column).collect()
}
