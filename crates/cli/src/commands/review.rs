//! `cnfgrade review`.

use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use anyhow::{Context, Result, bail, ensure};
use clap::Parser;
use cnfgrade_desk::{Course, Desk, Server};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::{Command, grade};
use crate::class::progress_bar;
use crate::exit::Exit;
use crate::invocation::Invocation;
use crate::output::{Format, print_json, print_text, warn};
use crate::{Cli, pdf};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder that `grade --out` wrote
    dir: PathBuf,
    /// Listen on this port of 127.0.0.1 [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Print the address, and do not open a browser
    #[arg(long)]
    no_open: bool,
    /// Confirm that programs may run with all your rights, if they were graded so
    #[arg(long)]
    no_sandbox: bool,
    /// What to print
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let (graded, record) = recall(&args.dir)?;
    // Anybody may have written the record, so it cannot lift the sandbox by itself.
    ensure!(
        args.no_sandbox || !graded.programs.sandbox.no_sandbox,
        "these marks were made with --no-sandbox; give it here too, or grade again without it"
    );
    let server = Server::bind(args.port.unwrap_or(0))?;
    let task = graded.course.load()?;
    let grader = task.grader();
    let mut course = Course::new(&graded.class.path, &grader, &pdf::read, graded.options()?);
    (course.view, course.options.run_record) = (graded.view(), Some(record));
    let class = course.open()?;
    class.warnings().iter().for_each(warn);
    let bar = progress_bar(class.students().len(), "opening");
    let desk = Desk::new(&course, &class, || bar.inc(1));
    bar.finish_and_clear();
    let desk = desk?;

    let stop = stop_on_signals()?;
    let url = server.url();
    match args.format {
        Format::Json => print_json(&serde_json::json!({ "url": url }))?,
        Format::Text => print_text(&format!("The desk is at {url}\nCtrl-C closes it.\n"))?,
    }
    if !args.no_open {
        open_browser(&url);
    }
    server
        .serve(desk, &stop)
        .context("your decisions are saved, but the marks are older; grade again")?;
    Ok(Exit::Success)
}

/// The arguments that the marks were made with, and their record. Moves to the folder that they
/// were given in.
fn recall(dir: &Path) -> Result<(grade::Args, String)> {
    let invocation = Invocation::read(dir)?;
    let record = invocation.text()?;
    let Invocation { folder, arguments, .. } = invocation;
    let (out, folder) = (dir.canonicalize()?, dir.join(folder));
    let gone = || format!("the marks were made in {}; grade again", folder.display());
    std::env::set_current_dir(&folder).with_context(gone)?;
    let line = std::iter::once("cnfgrade".to_owned()).chain(arguments);
    let Ok(Cli { command: Command::Grade(mut graded) }) = Cli::try_parse_from(line) else {
        bail!("{} does not record a run of `grade`; grade again", dir.display());
    };
    graded.out = Some(out);
    Ok((graded, record))
}

/// The first signal lets the marks be written, and a second ends the process at once.
fn stop_on_signals() -> Result<Arc<AtomicBool>> {
    let stop = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register_conditional_default(signal, Arc::clone(&stop))?;
        signal_hook::flag::register(signal, Arc::clone(&stop))?;
    }
    Ok(stop)
}

fn open_browser(url: &str) {
    let opener = match std::env::consts::OS {
        "macos" => "open",
        "windows" => "explorer",
        _ => "xdg-open",
    };
    let mut command = std::process::Command::new(opener);
    command.arg(url).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    match command.spawn() {
        Ok(mut child) => drop(std::thread::spawn(move || child.wait())),
        Err(_) => warn("no browser could be started; open the address yourself"),
    }
}
