//! Reads each PDF in a process of its own, where the PDF library cannot spoil the run.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use cnfgrade_intake::{PdfText, pdf_text};

use crate::exit::Exit;
use crate::output;

/// More text than a document may have, so that the refusal can say so.
const MOST_OUTPUT: u64 = 16 << 20;

pub(crate) fn read(bytes: &[u8]) -> PdfText {
    ask_child(bytes).unwrap_or_else(|error| PdfText::Broken(format!("{error:#}")))
}

fn ask_child(bytes: &[u8]) -> Result<PdfText> {
    let mut command = Command::new(std::env::current_exe()?);
    command.arg("pdf-text").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().context("its reader cannot be started")?;
    // The child reads all of its input before it writes, so neither pipe can block the other.
    let written = child.stdin.take().map(|mut stdin| stdin.write_all(bytes));
    let mut printed = Vec::new();
    let read = child.stdout.take().map(|stdout| stdout.take(MOST_OUTPUT).read_to_end(&mut printed));
    child.wait()?;
    // The library may have printed lines of its own first.
    let last = printed.trim_ascii_end().rsplit(|&byte| byte == b'\n').next();
    let reply = last.filter(|_| matches!((written, read), (Some(Ok(())), Some(Ok(_)))));
    reply
        .and_then(|reply| serde_json::from_slice(reply).ok())
        .context("reading it fails, or takes too much time or memory")
}

/// The hidden command `pdf-text`: a PDF on standard input, its text as JSON on standard output.
pub(crate) fn serve() -> Result<Exit> {
    #[cfg(unix)]
    restrain_self();
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    let text = pdf_text(&bytes);
    output::print_text("\n")?;
    output::print_json(&text)?;
    Ok(Exit::Success)
}

/// The limit on time counts the processor's, so a busy machine does not change what is read.
#[cfg(unix)]
fn restrain_self() {
    use rustix::process::{Resource, Rlimit, setrlimit};
    let seconds = if cfg!(debug_assertions) { 30 } else { 5 };
    for (resource, most) in
        [(Resource::As, 512 << 20), (Resource::Cpu, seconds), (Resource::Core, 0)]
    {
        // A refusal means that a lower limit holds already, or that the system has no such limit.
        setrlimit(resource, Rlimit { current: Some(most), maximum: Some(most) }).ok();
    }
}
