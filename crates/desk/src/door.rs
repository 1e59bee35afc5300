//! Turns away whoever is not the instructor's page, and hands the rest to the desk.

use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::Duration;

use crate::http::{Request, Response, Status};
use crate::page;

/// The wait for a connection that says nothing.
const PATIENCE: Duration = Duration::from_secs(30);

/// The body of a request to the desk, and where its answer goes.
type Call = (Vec<u8>, Sender<Response>);

/// What each connection's thread knows.
pub(crate) struct Door {
    port: u16,
    key: String,
    desk: Sender<Call>,
    is_closed: AtomicBool,
}

impl Door {
    pub(crate) fn new(port: u16, key: String, desk: Sender<Call>) -> Self {
        Self { port, key, desk, is_closed: AtomicBool::new(false) }
    }

    /// The listener's thread sees the flag only when somebody knocks.
    pub(crate) fn close(&self) {
        self.is_closed.store(true, Ordering::SeqCst);
        TcpStream::connect((Ipv4Addr::LOCALHOST, self.port)).ok();
    }

    pub(crate) fn admit(self: Arc<Self>, listener: &TcpListener) {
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
