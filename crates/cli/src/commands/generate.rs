//! `cnfgrade generate`.

mod files;
mod place;
mod record;
mod seating;

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use cnfgrade_generate::{Difficulty, Exam, ExamProfile};

use self::record::Record;
use crate::exit::Exit;
use crate::input::{error_at, load_method, read_text_file};
use crate::output::{Format, print_json, print_text};

/// File names have four digits, so that they sort in order whatever the count.
const MAX_COUNT: u16 = 9999;
const ROSTER: &str = "roster.csv";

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
    let folder = place::open(args)?;
    let mut record = if args.extend { Record::read(&args.out)? } else { new_record(args)? };
    let exam = Exam::new(record.seed, &record.profile, &record.method);
    let exam = exam.map_err(|error| match &args.profile {
        Some(path) => error_at(path, None, error),
        None => error.into(),
    })?;
    record.profile = exam.profile().clone();
    let old_roster = Some(args.out.join(ROSTER)).filter(|path| args.extend && path.exists());
    let roster = args.roster.as_deref().or(old_roster.as_deref());
    let seats = seating::seat(roster, old_roster.as_deref(), args.count, record.count)?;
    ensure!(
        seats.count >= record.count,
        "the exam has {} variants already; give a larger --count",
        record.count
    );
    let kept = std::mem::replace(&mut record.count, seats.count);

    place::write(folder, exam, &record, &seats.rows, kept, args.force)?;
    match args.format {
        Format::Text => print_text(&summary(&args.out, &record, seats.rows.len()))?,
        Format::Json => {
            let names = files::names(record.count, !seats.rows.is_empty());
            let paths = names.iter().map(|name| args.out.join(name));
            print_json(&Vec::from_iter(paths.map(|it| it.display().to_string())))?;
        }
    }
    Ok(Exit::Success)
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
    Record::new(&args.title, seed, method, profile)
}

fn summary(out: &Path, record: &Record, students: usize) -> String {
    let (count, seed, method) = (record.count, record.seed, &record.method);
    let plural = if count == 1 { "" } else { "s" };
    let mut text =
        format!("Wrote {count} variant{plural} with seed {seed}, by the {method} method.");
    if let Some(sizes) = record.profile.cnf_rules {
        text += &format!(" Each answer has {sizes} rules.");
    }
    if students > count {
        text += &format!("\nThe {students} students share them in turn.");
    }
    let mut parts = vec![
        ("sheets", "to hand out: all.html, all.tex, and a page for each variant"),
        ("keys", "worked solutions, in the same forms and as plain text"),
        ("moodle.xml", "a question bank, with the keys for graders"),
        ("variants", "for `grade --variants`; these hold the answers too"),
        (files::POLICY, "points for the steps of this method, for `grade --policy`"),
        (record::FILE, "the seed and options, for `--extend`"),
    ];
    parts.extend((students > 0).then_some((ROSTER, "who has which variant, for `grade --roster`")));
    let width = out.join(files::POLICY).display().to_string().chars().count();
    text += "\n\n";
    for (name, purpose) in parts {
        text += &format!("  {:width$}  {purpose}\n", out.join(name).display());
    }
    text
}
