//! Students' own programs, as one more source of their results.

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use cnfgrade_grade::result::{Finding, FindingKind, ProgramRun, RunFinding, VariantSource};
use cnfgrade_grade::{Decision, Grader, Verdict, Work};
use cnfgrade_harness::HarnessError;
use cnfgrade_harness::lab::{Draft, Entry, Files, Instructions, Runner};
use cnfgrade_intake::{Opened, SubmittedFile};
use cnfgrade_notation::{Source, SourceKind};

use crate::material::Material;
use crate::student::Assigned;
use crate::{Class, Error, Options, Override, Record, Run};

/// What is said to have printed the output of an override's command, if no entry is known.
const COMMAND: &str = "(command)";

/// How much of the end of an output is kept with the result.
const KEPT_BYTES: usize = 64 << 10;

/// The running of one class's programs.
pub(crate) struct Programs {
    /// There is none unless the instructor asked for runs.
    runner: Option<Runner>,
    run: Run,
    /// The first thing that went wrong on our side.
    trouble: Mutex<Option<HarnessError>>,
}

impl Programs {
    /// `path` is the class's.
    pub(crate) fn new(path: &Path, options: &Options) -> Result<Self, HarnessError> {
        let runner = (options.run != Run::Never).then(|| runner(path, options)).transpose()?;
        Ok(Self { runner, run: options.run, trouble: Mutex::default() })
    }

    /// Fails if the instructor interrupted the runs, or this machine did.
    pub(crate) fn check(&self) -> Result<(), HarnessError> {
        self.trouble.lock().unwrap_or_else(PoisonError::into_inner).take().map_or(Ok(()), Err)
    }

    /// Runs the student's program if that is called for, and brings the record up to date.
    ///
    /// `shown` is the decision on what the submission shows, from which the record was made.
    pub(crate) fn consult(
        &self,
        material: &Material<'_>,
        (shown, assigned): (&Decision, Assigned),
        decided: Option<&Override>,
        record: &mut Record,
    ) {
        let is_named = decided.is_some_and(|it| it.entry.is_some() || it.command.is_some());
        let is_open = shown.awaits_run() || is_named && shown.result.verdict == Verdict::NoAnswer;
        if !is_open && (self.run != Run::All || shown.result.verdict == Verdict::NoAnswer) {
            return;
        }
        let (files, findings) = (files(&material.opened), &mut record.result.findings);
        let entries = match entries(&files, material.grader, decided) {
            Ok(entries) => entries,
            Err(missing) => return findings.push(missing),
        };
        let remark = |finding| Finding::new(FindingKind::Program(finding));
        let first = entries.first().map_or(COMMAND, Entry::path);
        let runner = match &self.runner {
            Some(_) if entries.is_empty() && !is_named => {
                let has_code = is_open && !material.opened.code().is_empty();
                return findings.extend(has_code.then(|| remark(RunFinding::NoEntry)));
            }
            None if entries.is_empty() && !is_named => return,
            None => return findings.push(remark(RunFinding::NotRun).in_file(first)),
            Some(runner) => runner,
        };
        let mut runs = match runner.run(&files, &entries, instructions(decided)) {
            Ok(runs) => runs,
            Err(error) => {
                findings.push(remark(RunFinding::Trouble(error.to_string())).in_file(first));
                self.trouble.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(error);
                return;
            }
        };
        let entry_of = |file: &str| entries.iter().find(|entry| entry.path() == file);
        let sources: Vec<_> =
            runs.iter().map(|run| source(run, entry_of(&run.entry), material)).collect();
        let mut work = Work::new(&material.student.name, &sources);
        (work.assigned, work.runs, work.explains) = (assigned, &runs, material.explains);
        let settled = material.grader.assess_runs(&work, shown);
        record.result = settled.result;
        record.run = settled.source.map(|place| Box::new(runs.swap_remove(place)));
        if record.result.source.as_ref().is_some_and(|it| it.kind == SourceKind::Program) {
            record.text = record.run.as_ref().map(|run| run.output.clone());
            if let Some(VariantSource::SourceCode { file, line }) =
                &mut record.result.variant_source
                && record.result.source.as_ref().is_some_and(|source| source.file == *file)
                && let Some((origin, number)) = entry_of(file).map(|entry| entry.origin(*line))
            {
                (*file, *line) = (origin.to_owned(), number);
            }
        }
        if let Some(ProgramRun { output, .. }) = record.run.as_deref_mut() {
            output.drain(..output.ceil_char_boundary(output.len().saturating_sub(KEPT_BYTES)));
        }
    }
}

impl Class<'_> {
    /// A commands file for `run --class`, with the entry that is found for each student.
    ///
    /// No student's code is run. The toolchains are those of [`Options::runner`].
    pub fn draft_commands(&self) -> Result<Draft, Error> {
        let runner = runner(&self.path, &self.options)?;
        let submissions = self.students().iter().filter_map(|it| it.submission.as_deref());
        let students = submissions.map(|submission| {
            let opened = submission.open(self.pdf);
            let entries = entries(&files(&opened), self.grader, None).unwrap_or_default();
            (submission.label.as_str(), entries)
        });
        Ok(Draft::new(&runner, students)?)
    }
}

/// A runner from which the class at this path is hidden, and the instructor's files.
fn runner(path: &Path, options: &Options) -> Result<Runner, HarnessError> {
    let mut wanted = options.runner.clone();
    let own = options.inputs().chain(&options.out).cloned();
    wanted.host.private.extend(own.chain([path.to_owned()]));
    Runner::new(wanted)
}

fn files(opened: &Opened) -> Files<'_> {
    let by_path: HashMap<_, _> = opened.files().iter().map(|file| (file.path(), file)).collect();
    let paths = opened.files().iter().map(SubmittedFile::path);
    Files::new(paths, move |path| by_path.get(path)?.bytes().ok())
}

/// The entry that the override names, or else those that are found.
fn entries(
    files: &Files<'_>,
    grader: &Grader<'_>,
    decided: Option<&Override>,
) -> Result<Vec<Entry>, Finding> {
    let holds_variant = |code: &str| !grader.inputs_in(code).is_empty();
    let Some(path) = decided.and_then(|it| it.entry.as_deref()) else {
        return Ok(Entry::find(files, &holds_variant));
    };
    match Entry::at(files, path, &holds_variant) {
        Some(entry) => Ok(vec![entry]),
        // With a command, it may be in any language.
        None if decided.is_some_and(|it| it.command.is_some()) => Ok(Vec::new()),
        None => Err(Finding::new(FindingKind::NoSuchFile(path.to_owned()))),
    }
}

fn instructions(decided: Option<&Override>) -> Instructions<'_> {
    let mut instructions = Instructions::default();
    instructions.command = decided.and_then(|it| it.command.as_deref());
    instructions.typed = decided.and_then(|it| it.input.as_deref());
    instructions
}

/// What a run printed, with the code that names its variant.
fn source(run: &ProgramRun, entry: Option<&Entry>, material: &Material<'_>) -> Source {
    let all_code = || material.opened.code().into_iter().map(|file| file.code + "\n").collect();
    let mut source = Source::new(entry.map_or(COMMAND, Entry::path), &run.output);
    source.kind = SourceKind::Program;
    source.code = entry.map_or_else(all_code, |entry| entry.code().to_owned());
    source
}
