//! The page's files, which are in `page/` and in the binary.

use crate::http::{Response, Status};

const CSS: &str = "text/css";
const SCRIPT: &str = "text/javascript";

pub(crate) fn file(name: &str) -> Option<Response> {
    let (media_type, text) = match name {
        "" => ("text/html", include_str!("page/desk.html")),
        "report.css" => (CSS, cnfgrade_report::marks::PAGE_STYLE),
        "desk.css" => (CSS, include_str!("page/desk.css")),
        "api.js" => (SCRIPT, include_str!("page/api.js")),
        "decisions.js" => (SCRIPT, include_str!("page/decisions.js")),
        "desk.js" => (SCRIPT, include_str!("page/desk.js")),
        "dom.js" => (SCRIPT, include_str!("page/dom.js")),
        "evidence.js" => (SCRIPT, include_str!("page/evidence.js")),
        "lists.js" => (SCRIPT, include_str!("page/lists.js")),
        "problems.js" => (SCRIPT, include_str!("page/problems.js")),
        "student.js" => (SCRIPT, include_str!("page/student.js")),
        _ => return None,
    };
    Some(Response { status: Status::Ok, media_type, body: text.into() })
}
