//! `cnfgrade grade`.

mod files;
mod keep;
mod print;
mod spool;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use cnfgrade_grade::Grader;

use crate::class::{ClassArgs, grade_class};
use crate::exit::Exit;
use crate::input::{VariantsArg, load_policy};
use crate::output::is_broken_pipe;
use files::Destination;
use keep::Keeper;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    class: ClassArgs,
    #[command(flatten)]
    variants: VariantsArg,
    /// A TOML file that sets the points and the strictness
    #[arg(long, value_name = "FILE")]
    policy: Option<PathBuf>,
    /// Exit with 1 unless every answer is correct
    #[arg(long)]
    check: bool,

    /// Write the marks, the report and each student's feedback into this folder
    #[arg(long, value_name = "DIR", help_heading = "Output")]
    out: Option<PathBuf>,
    /// What to print
    #[arg(long, value_enum, default_value = "text", help_heading = "Output")]
    format: Format,
    /// Print each student in full; in JSON, add derivations and repairs
    #[arg(long, help_heading = "Output")]
    details: bool,

    /// Fill in this grading worksheet from Moodle, as DIR/moodle-worksheet.csv
    #[arg(long, value_name = "FILE", requires = "out", help_heading = "Platforms")]
    moodle_worksheet: Option<PathBuf>,
    /// Fill in this gradebook export from Canvas, as DIR/canvas-gradebook.csv
    #[arg(long, value_name = "FILE", requires = "out", help_heading = "Platforms")]
    canvas_gradebook: Option<PathBuf>,
    /// The title or id of the assignment, if the gradebook has several
    #[arg(long, value_name = "NAME", requires = "canvas_gradebook", help_heading = "Platforms")]
    canvas_assignment: Option<String>,
    /// Full marks in Gradescope [default: the policy's]
    #[arg(long, value_name = "POINTS", help_heading = "Platforms")]
    gradescope_points: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// A table, or one student in full
    Text,
    /// One JSON value and nothing else
    Json,
    /// JUnit XML, with one test case a student
    Junit,
    /// Annotations for GitHub Actions, and the text
    Github,
    /// One student's results.json for a Gradescope autograder
    Gradescope,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    ensure!(
        args.gradescope_points.is_none_or(|points| args.format == Format::Gradescope
            && points > 0.0
            && points.is_finite()),
        "--gradescope-points takes a number above 0, and goes with --format gradescope"
    );
    let variants = args.variants.load()?;
    let grader = Grader::new(&variants, load_policy(args.policy.as_deref())?);
    let destination = args.out.as_deref().map(|out| Destination::new(out, args));
    let destination = destination.transpose()?;

    let mut not_students = args.inputs();
    not_students.extend(args.out.clone());
    let keeper = Keeper::new(args, &grader);
    let kept = grade_class(&args.class, &grader, &not_students, |entry| keeper.keep(entry))?;
    let class = keeper.finish(kept)?;

    // The files come first: a reader such as `head` may stop the printing.
    let written = destination.map(|it| it.write(&class)).transpose()?;
    match print::class(args, &grader, &class) {
        Err(error) if !is_broken_pipe(&error) => return Err(error),
        _ => written.iter().for_each(files::Written::announce),
    }
    Ok(Exit::success_if(!args.check || class.is_all_correct))
}

impl Args {
    /// The files and folders that are read, other than the submissions.
    fn inputs(&self) -> Vec<PathBuf> {
        let paths = [
            &self.class.roster,
            &self.class.overrides,
            &self.class.outcomes,
            &self.variants.variants,
            &self.policy,
            &self.moodle_worksheet,
            &self.canvas_gradebook,
        ];
        paths.into_iter().flatten().cloned().collect()
    }
}
