//! As much HTTP as one page needs: one request to a connection, and no chunks.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpStream;

const MOST_HEAD_BYTES: u64 = 64 << 10;
const MOST_HEADERS: usize = 100;
/// Room for a comment to each of many thousand students.
const MOST_BODY_BYTES: u64 = 16 << 20;

/// Students' text and pictures can run nothing, fetch nothing, and learn nothing of the key.
const SAFEGUARDS: &str = "Content-Security-Policy: default-src 'none'; script-src 'self'; \
    style-src 'self'; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'\r\nX-Content-Type-Options: nosniff\r\nReferrer-Policy: same-origin\r\n\
    Cross-Origin-Resource-Policy: same-origin\r\nCache-Control: no-store\r\nConnection: close\r\n";

/// A request whose body has not been read.
pub(crate) struct Request<'a> {
    pub(crate) method: String,
    pub(crate) path: String,
    headers: Vec<(String, String)>,
    rest: BufReader<&'a TcpStream>,
}

impl<'a> Request<'a> {
    pub(crate) fn read(stream: &'a TcpStream) -> Option<Self> {
        let (mut rest, mut head) = (BufReader::new(stream), Vec::new());
        let mut limited = (&mut rest).take(MOST_HEAD_BYTES);
        while limited.read_until(b'\n', &mut head).ok()? > "\r\n".len() {}
        let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
        let mut parsed = httparse::Request::new(&mut headers);
        parsed.parse(&head).ok().filter(httparse::Status::is_complete)?;
        let header = |it: &httparse::Header<'_>| {
            (it.name.to_ascii_lowercase(), String::from_utf8_lossy(it.value).into_owned())
        };
        let headers = parsed.headers.iter().map(header).collect();
        let path = parsed.path?.split('?').next()?.to_owned();
        Some(Self { method: parsed.method?.to_owned(), path, headers, rest })
    }

    /// `name` is in lower case.
    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        self.headers.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    pub(crate) fn body(self) -> Option<Vec<u8>> {
        let length = self.header("content-length")?.parse().ok();
        let (length, mut body) = (length.filter(|it| *it <= MOST_BODY_BYTES)?, Vec::new());
        (self.rest.take(length).read_to_end(&mut body).ok()? as u64 == length).then_some(body)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Status {
    Ok,
    BadRequest,
    Forbidden,
    NotFound,
    Conflict,
    Failed,
}

pub(crate) struct Response {
    pub(crate) status: Status,
    pub(crate) media_type: &'static str,
    pub(crate) body: String,
}

impl Response {
    pub(crate) fn refusal(status: Status, why: impl Into<String>) -> Self {
        Self { status, media_type: "text/plain", body: why.into() }
    }

    pub(crate) fn send(&self, mut stream: &TcpStream) -> io::Result<()> {
        let Self { status, media_type, body } = self;
        let status = match status {
            Status::Ok => "200 OK",
            Status::BadRequest => "400 Bad Request",
            Status::Forbidden => "403 Forbidden",
            Status::NotFound => "404 Not Found",
            Status::Conflict => "409 Conflict",
            Status::Failed => "500 Internal Server Error",
        };
        let head = format!(
            "HTTP/1.1 {status}\r\nContent-Type: {media_type}; charset=utf-8\r\n\
             Content-Length: {}\r\n{SAFEGUARDS}\r\n",
            body.len()
        );
        stream.write_all((head + body).as_bytes())
    }
}
