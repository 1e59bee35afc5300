//! `cnfgrade run --class`.

use std::path::PathBuf;

use anyhow::{Result, bail};
use cnfgrade_class::converters::{Converter, OutcomesFile, outcomes};
use cnfgrade_harness::{ClassCommands, Commands, HarnessError};
use cnfgrade_report::printable;
use cnfgrade_report::run::{Tested, class_line};

use super::settings::{Settings, option};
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

pub(super) fn run(args: &ClassArgs, settings: &Settings, format: Format) -> Result<Exit> {
    if let Some(folder) = args.class.as_ref().filter(|_| args.draft) {
        return super::draft::print(folder, settings);
    }
    let (Some(folder), Some(file)) = (&args.class, &args.commands) else {
        bail!("give --dir, or --class with --commands");
    };
    let commands = ClassCommands::from_toml(&read_text_file(file)?);
    let commands = commands.map_err(|error| error_at(file, None, error))?;
    let inputs: Vec<_> = settings.files().chain([file.clone()]).collect();
    let students = Converter::list(folder, &[&inputs, args.out.as_slice()].concat())?;
    for name in commands.students() {
        Converter::find(&students, name).map_err(|error| error_at(file, None, error))?;
    }
    let out =
        args.out.as_deref().map(|out| OutcomesFile::claim(out, folder, &inputs)).transpose()?;
    let private = [folder, file].into_iter().chain(&args.out);
    let tester = settings.tester(&private.map(PathBuf::as_path).collect::<Vec<_>>())?;
    let test = |student: &Converter, commands: &Commands| {
        let target = [
            option("--class", [folder]),
            option("--commands", [file]),
            option("--student", [&student.name]),
        ];
        settings.test(&tester, &student.source, commands, &target.concat())
    };
    if let Some(name) = &args.student {
        let student = Converter::find(&students, name)?;
        let skipped = || error_at(file, None, format!("there is no `run` for {name:?}"));
        let own = student.commands(&commands).ok_or_else(skipped)?;
        return super::print(&test(student, own)?, format);
    }

    let width = students.iter().map(|it| it.name.chars().count()).max();
    let mut tested = Vec::new();
    let mut exit = Exit::Success;
    for student in &students {
        let Some(own) = student.commands(&commands) else {
            continue;
        };
        match test(student, own) {
            Ok(result) => {
                if format == Format::Text {
                    print_text(&class_line(&student.name, width.unwrap_or(0), &result))?;
                }
                tested.push((student, result));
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
    tested: &[(&Converter, Tested)],
    out: Option<OutcomesFile>,
    format: Format,
) -> Result<()> {
    let outcomes = outcomes(tested);
    if let Some(file) = out {
        file.write(&outcomes)?.iter().for_each(warn);
    }
    let right = tested.iter().filter(|(_, it)| it.report.passed()).count();
    let all = tested.len();
    match format {
        Format::Json => print_json(&outcomes),
        Format::Text => print_text(&format!("\n{right} of {all} passed every case.\n")),
    }
}
