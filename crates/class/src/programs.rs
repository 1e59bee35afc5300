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
use crate::{Options, Override, Record, Run};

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
        let named;
        let entries = match decided.and_then(|it| it.entry.as_deref()) {
            None => material.entries.get_or_init(|| find(&files, material.grader)).as_slice(),
            Some(path) => {
                named = Entry::at(&files, path, &|code| holds_variant(code, material.grader));
                // With a command, it may be in any language.
                if named.is_none() && decided.is_none_or(|it| it.command.is_none()) {
                    return findings.push(Finding::new(FindingKind::NoSuchFile(path.to_owned())));
                }
                named.as_slice()
            }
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
        let mut runs = match runner.run(&files, entries, instructions(decided)) {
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

/// A commands file with the entry that is found in each submission. `path` is the class's.
pub(crate) fn draft<'a>(
    path: &Path,
    options: &Options,
    grader: &Grader<'_>,
    submissions: impl Iterator<Item = (&'a str, Opened)>,
) -> Result<Draft, HarnessError> {
    let students = submissions.map(|(label, opened)| (label, find(&files(&opened), grader)));
    Draft::new(&runner(path, options)?, students)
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

fn find(files: &Files<'_>, grader: &Grader<'_>) -> Vec<Entry> {
    Entry::find(files, &|code| holds_variant(code, grader))
}

fn holds_variant(code: &str, grader: &Grader<'_>) -> bool {
    !grader.inputs_in(code).is_empty()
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
