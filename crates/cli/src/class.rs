//! What the commands that work on a class share: its arguments and progress.

use std::path::PathBuf;

use cnfgrade_class::Options;
use cnfgrade_variant::VariantId;
use indicatif::{ProgressBar, ProgressStyle};

#[derive(clap::Args)]
pub(crate) struct ClassArgs {
    /// A folder or zip with one entry for each student, or one student's file
    pub(crate) path: PathBuf,
    /// A CSV, TSV or xlsx file with the columns `student` and `variant`
    #[arg(long, value_name = "FILE")]
    pub(crate) roster: Option<PathBuf>,
    /// The variant of every student whom the roster gives none
    #[arg(long, value_name = "ID")]
    variant: Option<VariantId>,
    /// Take the whole folder or zip as one student's
    #[arg(long)]
    pub(crate) single: bool,
    /// Leave pictures unread, so that a result in a screenshot goes to review
    #[arg(long)]
    no_pictures: bool,
    /// A TOML file of your own decisions on variants, files, grammars, verdicts and scores
    #[arg(long, value_name = "FILE")]
    pub(crate) overrides: Option<PathBuf>,
    /// Add the bonus for converters, from the file that `run --class` wrote
    #[arg(long, value_name = "FILE")]
    pub(crate) outcomes: Option<PathBuf>,
    /// Show each grammar that could be the result, and why one was chosen
    #[arg(long, help_heading = "Output")]
    explain: bool,
}

impl ClassArgs {
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        options.roster.clone_from(&self.roster);
        options.overrides.clone_from(&self.overrides);
        options.outcomes.clone_from(&self.outcomes);
        options.variant.clone_from(&self.variant);
        options.single = self.single;
        options.explain = self.explain;
        options.no_pictures = self.no_pictures;
        // The other commands' thread pools read this variable themselves.
        options.threads = std::env::var("RAYON_NUM_THREADS").ok().and_then(|it| it.parse().ok());
        options
    }
}

/// A bar on standard error, if that is a terminal.
pub(crate) fn progress_bar(students: usize, doing: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {bar:40} {pos}/{len}, {eta} left");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(students as u64).with_style(style).with_message(doing)
}
