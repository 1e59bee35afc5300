//! A program's standard streams. Each has a thread, so that none can block the others.

use std::io::{self, Read, Write};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use cnfgrade_notation::decode;

use super::Event;

/// How long to wait for the end of a stream that a process beyond our reach still holds open.
const PATIENCE: Duration = Duration::from_secs(2);

pub(super) fn feed(pipe: Option<impl Write + Send + 'static>, input: &str) {
    let input = input.to_owned();
    // A program need not read its input, so a broken pipe is no fault.
    thread::spawn(move || pipe?.write_all(input.as_bytes()).ok());
}

/// What a stream has given so far, up to one byte more than its limit.
pub(super) struct Capture(Receiver<Vec<u8>>);

impl Capture {
    pub(super) fn start(
        pipe: Option<impl Read + Send + 'static>,
        most: usize,
        events: Sender<Event>,
    ) -> Self {
        let (sender, pieces) = mpsc::channel();
        thread::spawn(move || {
            let mut pipe = pipe?.take(most as u64 + 1);
            io::copy(&mut pipe, &mut Pieces(sender)).ok();
            (pipe.limit() == 0).then(|| events.send(Event::TooMuchOutput).ok())
        });
        Self(pieces)
    }

    pub(super) fn finish(self) -> Vec<u8> {
        let deadline = Instant::now() + PATIENCE;
        let left = || deadline.saturating_duration_since(Instant::now());
        let mut bytes = Vec::new();
        while let Ok(piece) = self.0.recv_timeout(left()) {
            bytes.extend(piece);
        }
        bytes
    }
}

struct Pieces(Sender<Vec<u8>>);

impl Write for Pieces {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.send(bytes.to_vec()).map_err(io::Error::other)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The bytes as text, in whatever encoding the program chose.
pub(super) fn text(bytes: &[u8]) -> String {
    decode(bytes).unwrap_or_else(|_| String::from_utf8_lossy(bytes).into_owned())
}
