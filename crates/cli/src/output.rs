//! Standard output and standard error.

use std::io::{self, BufWriter, Write};

use anyhow::Result;
use serde::Serialize;

/// The `--format` of a command that has only these two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// For people
    #[default]
    Text,
    /// One JSON value and nothing else
    Json,
}

/// Prints text, without its colours unless a terminal shows it.
pub(crate) fn print_text(text: &str) -> Result<()> {
    let mut out = anstream::stdout().lock();
    out.write_all(text.as_bytes())?;
    Ok(out.flush()?)
}

/// Prints one JSON value on one line.
pub(crate) fn print_json(value: &impl Serialize) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    cnfgrade_report::write_json(&mut out, value)?;
    writeln!(out)?;
    Ok(out.flush()?)
}

/// Prints lines on standard error. If that fails, there is nobody left to tell.
pub(crate) fn tell(text: &str) {
    let lines: String = text.lines().map(|line| cnfgrade_report::printable(line) + "\n").collect();
    io::stderr().write_all(lines.as_bytes()).ok();
}

pub(crate) fn warn(message: &(impl ToString + ?Sized)) {
    tell(&format!("warning: {}", cnfgrade_report::printable(&message.to_string())));
}

pub(crate) fn is_broken_pipe(error: &anyhow::Error) -> bool {
    let cause = error.downcast_ref::<io::Error>();
    cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
