//! `cnfgrade generate`.

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;

use anyhow::{Context, Result};
use cnfgrade_exam::{Error, ExamFolder, MAX_COUNT, Mode, Options, Record};
use cnfgrade_generate::{Difficulty, ExamProfile};
use indicatif::ProgressBar;

use crate::exit::Exit;
use crate::input::{error_at, load_method, read_text_file};
use crate::output::{Format, print_json, print_text, warn};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// How many variants [default: one for each student of the roster]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_COUNT.into()))]
    #[arg(required_unless_present_any = ["roster", "extend"])]
    count: Option<u16>,
    /// The same seed and options give the same exam [default: a new one, kept in exam.toml]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// The folder to write the exam to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// How much work a variant is
    #[arg(long, value_enum, default_value = "lab")]
    difficulty: Level,
    /// lab, sipser, lecture, lesson, compact or a method file
    #[arg(long, value_name = "M", default_value = "lab")]
    method: String,
    /// A TOML file that adjusts the difficulty's sizes and features
    #[arg(long, value_name = "FILE")]
    profile: Option<PathBuf>,
    /// Give each student in this list a variant, and write the roster that `grade` reads
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// The heading of the sheets and keys
    #[arg(long, value_name = "TEXT", default_value = "Chomsky normal form")]
    title: String,
    /// Add variants or students to the exam in DIR, keeping those that it has
    #[arg(long, conflicts_with_all = ["seed", "difficulty", "method", "profile", "title", "force"])]
    extend: bool,
    /// Replace the exam in DIR
    #[arg(long)]
    force: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Level {
    /// Short rules, and one plain trap for each step
    Easy,
    /// The size of the lab's own variants
    Lab,
    /// More rules, and traps that take several rounds to find
    Hard,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let options = options(args);
    let folder = ExamFolder::open(&args.out, &options)?;
    let record = if args.extend { Record::read(&args.out)? } else { new_record(args)? };
    let bar = ProgressBar::no_length();
    let written = folder.write(record, |done, all| {
        bar.set_length(all as u64);
        bar.set_position(done as u64);
    });
    bar.finish_and_clear();
    let written = written.map_err(|error| match (&args.profile, error) {
        (Some(path), Error::Profile(cause)) => error_at(path, None, cause),
        (_, error) => error.into(),
    })?;
    written.warnings.iter().for_each(warn);
    match args.format {
        Format::Text => print_text(&written.summary())?,
        Format::Json => {
            print_json(&Vec::from_iter(written.files().iter().map(|it| it.to_string_lossy())))?;
        }
    }
    Ok(Exit::Success)
}

fn options(args: &Args) -> Options {
    let mut options = Options::default();
    options.mode = match (args.extend, args.force) {
        (true, _) => Mode::Extend,
        (_, true) => Mode::Replace,
        _ => Mode::New,
    };
    (options.count, options.roster) = (args.count, args.roster.clone());
    let method = Some(PathBuf::from(&args.method)).filter(|path| path.is_file());
    options.other_inputs.extend(args.profile.clone().into_iter().chain(method));
    options
}

fn new_record(args: &Args) -> Result<Record> {
    let method = load_method(&args.method)?;
    let difficulty = match args.difficulty {
        Level::Easy => Difficulty::Easy,
        Level::Lab => Difficulty::Lab,
        Level::Hard => Difficulty::Hard,
    };
    let mut profile = ExamProfile::new(difficulty, &method);
    if let Some(path) = &args.profile {
        let adjusted = profile.adjusted(&read_text_file(path)?);
        profile = adjusted.with_context(|| path.display().to_string())?;
    }
    // Nine digits are easy to copy. The standard library seeds its hashers from the system.
    let fresh = || RandomState::new().hash_one(0) % 1_000_000_000;
    let seed = args.seed.unwrap_or_else(fresh);
    Ok(Record::new(&args.title, seed, method, profile)?)
}
