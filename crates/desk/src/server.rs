//! Listens, turns away whoever is not the instructor's page, and hands the rest to the desk.

use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::panic::resume_unwind;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::Duration;

use crate::export::Exporter;
use crate::http::{Request, Response, Status};
use crate::{Desk, Error, api, page};

/// How often the overrides file and the flag to stop are looked at.
const TICK: Duration = Duration::from_millis(200);
/// The wait for a connection that says nothing.
const PATIENCE: Duration = Duration::from_secs(30);

/// A port of the loopback address, and the key that opens it.
pub struct Server {
    listener: TcpListener,
    port: u16,
    key: String,
}

/// The body of a request to the desk, and where its answer goes.
type Call = (Vec<u8>, Sender<Response>);

/// What each connection's thread knows.
struct Door {
    port: u16,
    key: String,
    desk: Sender<Call>,
    is_closed: AtomicBool,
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
        let door = Arc::new(Door { port, key, desk: to_desk, is_closed: AtomicBool::new(false) });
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
        // The listener's thread sees the flag only when somebody knocks.
        door.is_closed.store(true, Ordering::SeqCst);
        TcpStream::connect((Ipv4Addr::LOCALHOST, port)).ok();
        Ok(exported?)
    }
}

impl Door {
    fn admit(self: Arc<Self>, listener: &TcpListener) {
        let open = listener.incoming().take_while(|_| !self.is_closed.load(Ordering::SeqCst));
        for stream in open.flatten() {
            let door = Arc::clone(&self);
            thread::Builder::new().spawn(move || door.attend(&stream)).ok();
        }
    }

    fn attend(&self, stream: &TcpStream) -> Option<()> {
        stream.set_read_timeout(Some(PATIENCE)).ok()?;
        stream.set_write_timeout(Some(PATIENCE)).ok()?;
        stream.set_nodelay(true).ok()?;
        self.respond(Request::read(stream)?).send(stream).ok()
    }

    fn respond(&self, request: Request<'_>) -> Response {
        let Some(name) = self.wanted(&request) else {
            let why = "Open the whole address that `cnfgrade review` printed.";
            return Response::refusal(Status::Forbidden, why);
        };
        let found = match (request.method.as_str(), name.as_str()) {
            ("GET", name) => page::file(name),
            ("POST", "api") => Some(self.call(request)),
            _ => None,
        };
        found.unwrap_or_else(|| Response::refusal(Status::NotFound, "There is no such page."))
    }

    /// The path after the key, if the request has the key and comes from the desk's own page.
    ///
    /// Another site's name can be made to mean this machine, and then shows in `Host`.
    fn wanted(&self, request: &Request<'_>) -> Option<String> {
        let host = request.header("host")?;
        let is_here =
            ["127.0.0.1", "localhost"].iter().any(|it| host == format!("{it}:{}", self.port));
        let is_own = request.header("origin").is_none_or(|it| it == format!("http://{host}"));
        let (key, name) = request.path.strip_prefix('/')?.split_once('/')?;
        // The time that this takes does not tell how much of a guess was right.
        let difference = key.bytes().zip(self.key.bytes()).fold(0, |sum, (a, b)| sum | (a ^ b));
        let has_key = key.len() == self.key.len() && difference == 0;
        (is_here && is_own && has_key).then(|| name.to_owned())
    }

    fn call(&self, request: Request<'_>) -> Response {
        let Some(body) = request.body() else {
            return Response::refusal(Status::BadRequest, "the request is too long, or cut short");
        };
        let (reply, answer) = mpsc::channel();
        self.desk.send((body, reply)).ok();
        answer.recv().unwrap_or_else(|_| Response::refusal(Status::Failed, "the desk has closed"))
    }
}
