//! `cnfgrade grade`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use cnfgrade_class::{Class, Marks, Options, View};
use cnfgrade_report::printable;

use crate::class::{ClassArgs, progress_bar};
use crate::course::CourseArgs;
use crate::exit::Exit;
use crate::invocation::Invocation;
use crate::output::{tell, warn};
use crate::pdf;
use crate::programs::RunArgs;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    pub(super) class: ClassArgs,
    #[command(flatten)]
    pub(super) course: CourseArgs,
    /// Exit with 1 unless every answer is correct
    #[arg(long)]
    check: bool,

    /// Write the marks, the report and each student's feedback into this folder
    #[arg(long, value_name = "DIR", help_heading = "Output")]
    pub(super) out: Option<PathBuf>,
    /// What to print
    #[arg(long, value_enum, default_value = "text", help_heading = "Output")]
    format: Format,
    /// Print each student in full; in JSON, add derivations and repairs
    #[arg(long, default_value_if("explain", "true", "true"), help_heading = "Output")]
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

    #[command(flatten)]
    pub(super) programs: RunArgs,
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
    let course = args.course.load()?;
    let grader = course.grader();
    let mut options = args.options()?;
    options.run_record = args.out.as_deref().map(Invocation::of_this_run).transpose()?;
    let class = Class::open(&args.class.path, &grader, &pdf::read, &options)?;
    class.warnings().iter().for_each(warn);
    if let Some(found) = class.overrides_file().filter(|_| args.class.overrides.is_none()) {
        tell(&format!("Applying your decisions in {}.", found.display()));
    }
    let bar = progress_bar(class.students().len(), "grading");
    let marks = class.mark(args.view(), || bar.inc(1));
    bar.finish_and_clear();
    let marks = marks?;

    // A reader such as `head` may stop the printing, and the files are there all the same.
    match print(&marks, args.format) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => return Err(error.into()),
        _ => announce(&marks),
    }
    Ok(Exit::success_if(!args.check || marks.is_all_correct()))
}

fn print(marks: &Marks, format: Format) -> io::Result<()> {
    // JSON has no colours to take out, and can be long.
    let out: Box<dyn Write> = match format {
        Format::Json => Box::new(io::stdout().lock()),
        _ => Box::new(anstream::stdout().lock()),
    };
    let mut out = BufWriter::with_capacity(1 << 16, out);
    marks.print(&mut out)?;
    out.flush()
}

fn announce(marks: &Marks) {
    marks.warnings.iter().for_each(warn);
    let shown = |path: &Path| printable(&path.to_string_lossy()).into_owned();
    if let Some(report) = &marks.report {
        tell(&format!("Open {}. The marks and the feedback are beside it.", shown(report)));
    }
    for upload in &marks.uploads {
        tell(&format!("Upload {}.", shown(upload)));
    }
    if let Some(folder) = marks.report.as_deref().and_then(Path::parent) {
        let folder = shown(folder);
        let quote = if folder.contains(' ') { "\"" } else { "" };
        tell(&format!("To settle or change a mark, run: cnfgrade review {quote}{folder}{quote}"));
    }
}

impl Args {
    pub(super) fn options(&self) -> Result<Options> {
        let mut options = self.class.options();
        options.out.clone_from(&self.out);
        options.moodle_worksheet.clone_from(&self.moodle_worksheet);
        options.canvas_gradebook.clone_from(&self.canvas_gradebook);
        options.canvas_assignment.clone_from(&self.canvas_assignment);
        options.other_inputs.extend(self.course.paths().map(Path::to_owned));
        self.programs.add_to(&mut options)?;
        Ok(options)
    }

    pub(super) fn view(&self) -> View {
        let mut view = View::default();
        (view.details, view.gradescope_points) = (self.details, self.gradescope_points);
        view.format = match self.format {
            Format::Text => cnfgrade_class::Format::Text,
            Format::Json => cnfgrade_class::Format::Json,
            Format::Junit => cnfgrade_class::Format::Junit,
            Format::Github => cnfgrade_class::Format::Github,
            Format::Gradescope => cnfgrade_class::Format::Gradescope,
        };
        view
    }
}
