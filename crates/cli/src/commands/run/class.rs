//! `cnfgrade run --class`.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use cnfgrade_harness::{
    ClassCommands, ClassOutcomes, Commands, HarnessError, Outcome, Source, StudentOutcome,
};
use cnfgrade_intake::{Layout, list_class};
use cnfgrade_report::printable;
use cnfgrade_report::run::{Json, Tested, class_line};
use cnfgrade_store::{Claim, Digest, Folder};
use unicode_normalization::UnicodeNormalization;

use super::settings::{Settings, option};
use super::tester::Tester;
use crate::exit::Exit;
use crate::input::{error_at, read_text_file};
use crate::output::{Format, print_json, print_text, tell, warn};

const CLASS: &str = "A whole class";

#[derive(clap::Args)]
pub(super) struct ClassArgs {
    /// A folder with one entry for each student
    #[arg(long, value_name = "DIR", requires = "plan", help_heading = CLASS)]
    class: Option<PathBuf>,
    /// A TOML file with each student's build and run commands
    #[arg(long, value_name = "FILE", conflicts_with = "dir", group = "plan", help_heading = CLASS)]
    commands: Option<PathBuf>,
    /// Run nothing, and print a commands file with the program that is found for each student
    #[arg(long, conflicts_with_all = ["dir", "out", "student"], group = "plan", help_heading = CLASS)]
    draft: bool,
    /// Write the outcomes to this file, for `grade --outcomes`
    #[arg(long, value_name = "FILE", conflicts_with = "dir", help_heading = CLASS)]
    out: Option<PathBuf>,
    /// Test this student alone, and show the details
    #[arg(long, value_name = "NAME", conflicts_with_all = ["dir", "out"], help_heading = CLASS)]
    student: Option<String>,
}

struct Student {
    name: String,
    source: Source,
}

pub(super) fn run(args: &ClassArgs, settings: &Settings, format: Format) -> Result<Exit> {
    if let Some(folder) = args.class.as_ref().filter(|_| args.draft) {
        return super::draft::print(folder, settings);
    }
    let (Some(folder), Some(file)) = (&args.class, &args.commands) else {
        bail!("give --dir, or --class with --commands");
    };
    let commands = ClassCommands::from_toml(&read_text_file(file)?);
    let commands = commands.map_err(|error| error_at(file, None, error))?;
    let own = settings.files().chain([file.clone()]).chain(args.out.clone());
    let students = list(folder, &own.collect::<Vec<_>>())?;
    for name in commands.students() {
        find(&students, name).map_err(|error| error_at(file, None, error))?;
    }
    // A class takes long to run, so a wrong `--out` must show first.
    let inputs = settings.files().chain([file.clone()]);
    let out = args.out.as_deref().map(|out| claim(out, folder, inputs)).transpose()?;
    let private = [folder, file].into_iter().chain(&args.out);
    let tester = Tester::new(settings, &private.map(PathBuf::as_path).collect::<Vec<_>>())?;
    let test = |student: &Student, commands: &Commands| {
        let target = [
            option("--class", [folder]),
            option("--commands", [file]),
            option("--student", [&student.name]),
        ];
        tester.test(&student.source, commands, &target.concat())
    };
    if let Some(name) = &args.student {
        let student = find(&students, name)?;
        let skipped = || error_at(file, None, format!("there is no `run` for {name:?}"));
        let own = commands_of(&commands, student).ok_or_else(skipped)?;
        return super::print(&test(student, own)?, format);
    }

    let width = students.iter().map(|it| it.name.chars().count()).max();
    let mut tested = Vec::new();
    let mut exit = Exit::Success;
    for student in &students {
        let Some(own) = commands_of(&commands, student) else {
            continue;
        };
        match test(student, own) {
            Ok(result) => {
                if format == Format::Text {
                    print_text(&class_line(&student.name, width.unwrap_or(0), &result))?;
                }
                tested.push((&student.name, result));
            }
            // The instructor must mend this, but the other students need not wait.
            Err(error @ HarnessError::NoProgram(_)) => {
                tell(&format!("error: {}: {error}", printable(&student.name)));
                exit = Exit::Trouble;
            }
            Err(error) => return Err(error.into()),
        }
    }
    publish(&tested, out, format)?;
    Ok(exit)
}

fn publish(
    tested: &[(&String, Tested)],
    out: Option<(Folder, String)>,
    format: Format,
) -> Result<()> {
    let students = tested.iter().map(|(name, result)| StudentOutcome {
        student: (*name).clone(),
        passed: result.report.count(Outcome::Pass),
        total: result.report.cases.len(),
        details: Some(Json::new(result)),
    });
    let outcomes = ClassOutcomes::new(students.collect());
    if let Some((folder, name)) = out {
        folder.write(&name, serde_json::to_string(&outcomes)? + "\n")?;
        folder.commit()?.iter().for_each(|notice| warn(&notice.to_string()));
    }
    let right = tested.iter().filter(|(_, it)| it.report.passed()).count();
    let all = tested.len();
    match format {
        Format::Json => print_json(&outcomes),
        Format::Text => print_text(&format!("\n{right} of {all} passed every case.\n")),
    }
}

/// The folder of the outcomes file, and its name there.
fn claim(
    out: &Path,
    class: &Path,
    inputs: impl Iterator<Item = PathBuf>,
) -> Result<(Folder, String)> {
    let shown = out.display();
    ensure!(!out.is_dir(), "{shown} is a folder; name a file in it");
    let name = out.file_name().and_then(|name| name.to_str());
    let name =
        name.with_context(|| format!("{shown} is no name for a file; give --out another"))?;
    let claim = Claim::file(out.parent().unwrap_or(out), name);
    let mut folder = claim.sparing(inputs).outside_class(class).open()?;
    if out.metadata().is_ok_and(|it| !it.is_file() || it.len() > 0) {
        let is_outcomes = |text: String| ClassOutcomes::from_json(&text).is_ok();
        ensure!(
            out.is_file() && fs::read_to_string(out).is_ok_and(is_outcomes),
            "{shown} is not a file of outcomes; move it, or give --out another name"
        );
    } else if !folder.has_record() {
        folder.recognise(name, Digest::of(""));
    }
    Ok((folder, name.to_owned()))
}

/// The students, under the names that `grade` gives their submissions.
fn list(folder: &Path, not_students: &[PathBuf]) -> Result<Vec<Student>> {
    let name = folder.display();
    ensure!(!folder.is_file(), "{name} is a file; unpack it, and name the folder");
    let layout = Layout { not_students, ..Layout::default() };
    let class = list_class(folder, layout).with_context(|| name.to_string())?;
    ensure!(
        !class.submissions.is_empty(),
        "{name} has no submissions; name a folder with one entry for each student"
    );
    let mut paths = HashMap::new();
    for entry in fs::read_dir(fs::canonicalize(folder)?)? {
        let entry = entry?;
        paths.insert(composed(&entry.file_name().to_string_lossy()), entry.path());
    }
    let is_folder = |path: &Path| path.symlink_metadata().is_ok_and(|it| it.is_dir());
    let students = class.submissions.into_iter().map(|submission| {
        let entries = submission.entries.iter();
        let entries: Vec<_> = entries.filter_map(|it| paths.get(it).cloned()).collect();
        let source = match entries.as_slice() {
            [only] if is_folder(only) => Source::Folder(only.clone()),
            _ => Source::Entries(entries),
        };
        let name = submission.label;
        Student { name, source }
    });
    Ok(students.collect())
}

/// The same letters, however their accents are stored.
fn composed(name: &str) -> String {
    name.nfc().collect()
}

fn find<'a>(students: &'a [Student], name: &str) -> Result<&'a Student> {
    let wanted = composed(name);
    let student = students.iter().find(|student| student.name == wanted);
    student.with_context(|| {
        let example = students.first().map_or("", |student| &student.name);
        format!("no submission is named {name:?}; use the name of its entry, such as {example:?}")
    })
}

fn commands_of<'a>(commands: &'a ClassCommands, student: &Student) -> Option<&'a Commands> {
    let mut listed = commands.students();
    let as_listed = listed.find(|name| composed(name) == student.name);
    commands.of(as_listed.unwrap_or(&student.name))
}
