//! Listens, and keeps the desk and the writing of the marks going until it is stopped.

use std::net::{Ipv4Addr, TcpListener};
use std::panic::resume_unwind;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::door::Door;
use crate::export::Exporter;
use crate::{Desk, Error, api};

/// How often the overrides file and the flag to stop are looked at.
const TICK: Duration = Duration::from_millis(200);

/// A port of the loopback address, and the key that opens it.
pub struct Server {
    listener: TcpListener,
    port: u16,
    key: String,
}

impl Server {
    /// Listens on this port, or on any free one if it is 0.
    pub fn bind(port: u16) -> Result<Self, Error> {
        let failed = |cause| Error::Listen(port, cause);
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(failed)?;
        let mut random = [0; 16];
        getrandom::fill(&mut random).map_err(|it| Error::NoKey(it.to_string()))?;
        let key = format!("{:032x}", u128::from_le_bytes(random));
        Ok(Self { port: listener.local_addr().map_err(failed)?.port(), listener, key })
    }

    /// The page's address. Whoever has it can change the marks.
    pub fn url(&self) -> String {
        format!("http://{}:{}/{}/", Ipv4Addr::LOCALHOST, self.port, self.key)
    }

    /// Serves until `stop` is set, and then brings the folder of marks up to date.
    pub fn serve(self, mut desk: Desk<'_>, stop: &AtomicBool) -> Result<(), Error> {
        let Self { listener, port, key } = self;
        let (to_desk, calls) = mpsc::channel();
        let door = Arc::new(Door::new(port, key, to_desk));
        let keeper = Arc::clone(&door);
        thread::spawn(move || keeper.admit(&listener));
        let (exporter, course) = (&Exporter::default(), desk.course);
        let exported = thread::scope(|scope| {
            let (to_exporter, revisions) = mpsc::channel();
            let exporting = scope.spawn(move || exporter.follow(course, &revisions));
            let mut announced = None;
            loop {
                let is_last = stop.load(Ordering::Relaxed);
                desk.refresh();
                if announced.replace(desk.revision) != Some(desk.revision) {
                    to_exporter.send(desk.revision).ok();
                }
                if is_last {
                    break;
                } else if let Ok((body, reply)) = calls.recv_timeout(TICK) {
                    reply.send(api::answer(&mut desk, exporter, &body)).ok();
                }
            }
            drop((to_exporter, calls));
            exporting.join().unwrap_or_else(|panic| resume_unwind(panic))
        });
        door.close();
        Ok(exported?)
    }
}
