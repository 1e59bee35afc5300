//! Reads PDFs in processes of their own, where the PDF library cannot spoil the run.
//!
//! A reader takes one PDF after another, as starting it costs as much as reading a report. Each
//! comes with its length first. Each reply is a line of JSON after [`REPLY`].

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use cnfgrade_intake::{PdfText, pdf_text};

use crate::exit::Exit;
use crate::output;

/// More text than a document may have, so that the refusal can say so.
const MOST_OUTPUT: u64 = 16 << 20;
/// Tells a reply from the lines that the library may print.
const REPLY: &str = "cnfgrade replies: ";
/// A reader that has worked this long takes no more, so that each PDF has nearly all of its limit.
const WORKING_LIFE: Duration = Duration::from_secs(1);

static IDLE: Mutex<Vec<Reader>> = Mutex::new(Vec::new());

fn idle() -> MutexGuard<'static, Vec<Reader>> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn read(bytes: &[u8]) -> PdfText {
    ask(bytes).unwrap_or_else(|error| PdfText::Broken(format!("{error:#}")))
}

/// Ends the readers that wait for another PDF.
pub(crate) fn dismiss_readers() {
    idle().clear();
}

fn ask(bytes: &[u8]) -> Result<PdfText> {
    let waiting = idle().pop().and_then(|mut it| it.is_running().then_some(it));
    let mut reader =
        waiting.map_or_else(Reader::start, Ok).context("its reader cannot be started")?;
    let started = Instant::now();
    let text = reader.ask(bytes).context("reading it fails, or takes too much time or memory")?;
    reader.worked += started.elapsed();
    if reader.worked < WORKING_LIFE {
        idle().push(reader);
    }
    Ok(text)
}

struct Reader {
    child: Child,
    replies: BufReader<ChildStdout>,
    /// No less than the processor's time that it has taken.
    worked: Duration,
}

impl Reader {
    fn start() -> Result<Self> {
        let mut command = Command::new(std::env::current_exe()?);
        command.arg("pdf-text").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn()?;
        let replies = BufReader::new(child.stdout.take().context("it has no output")?);
        Ok(Self { child, replies, worked: Duration::ZERO })
    }

    fn is_running(&mut self) -> bool {
        matches!(self.child.try_wait(), Ok(None))
    }

    fn ask(&mut self, bytes: &[u8]) -> Option<PdfText> {
        // The child reads all of a PDF before it writes, so neither pipe can block the other.
        let input = self.child.stdin.as_mut()?;
        input.write_all(&(bytes.len() as u64).to_le_bytes()).ok()?;
        input.write_all(bytes).ok()?;
        let mut lines = self.replies.by_ref().take(MOST_OUTPUT).split(b'\n').map_while(Result::ok);
        let reply = lines.find(|line| line.starts_with(REPLY.as_bytes()))?;
        serde_json::from_slice(&reply[REPLY.len()..]).ok()
    }
}

impl Drop for Reader {
    fn drop(&mut self) {
        // Both fail only if it has ended already.
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

/// The hidden command `pdf-text`: PDFs on standard input, their texts on standard output.
pub(crate) fn serve() -> Result<Exit> {
    #[cfg(unix)]
    restrain_self();
    let (mut input, mut length, mut bytes) = (io::stdin().lock(), [0; 8], Vec::new());
    while input.read_exact(&mut length).is_ok() {
        bytes.clear();
        input.by_ref().take(u64::from_le_bytes(length)).read_to_end(&mut bytes)?;
        let text = pdf_text(&bytes);
        output::print_text(&format!("\n{REPLY}"))?;
        output::print_json(&text)?;
    }
    Ok(Exit::Success)
}

/// The limit on time counts the processor's, so a busy machine does not change what is read.
#[cfg(unix)]
fn restrain_self() {
    use rustix::process::{Resource, Rlimit, setrlimit};
    let seconds = WORKING_LIFE.as_secs() + if cfg!(debug_assertions) { 30 } else { 5 };
    for (resource, most) in
        [(Resource::As, 512 << 20), (Resource::Cpu, seconds), (Resource::Core, 0)]
    {
        // A refusal means that a lower limit holds already, or that the system has no such limit.
        setrlimit(resource, Rlimit { current: Some(most), maximum: Some(most) }).ok();
    }
}
