//! What the page may ask. `page/api.js` has the same types.

use std::panic::{AssertUnwindSafe, catch_unwind};

use cnfgrade_class::{Change, Override, similar_pairs};
use cnfgrade_grade::Grader;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::exhibit::Exhibit;
use crate::export::Exporter;
use crate::http::{Response, Status};
use crate::screen::Screen;
use crate::{Desk, Error};

/// A student is named by their place in the class, and a problem by its place in the assignment.
#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "kebab-case")]
enum Question {
    /// What never changes.
    Course,
    /// The students who have changed since a revision, and how far the marks have got.
    News { since: u64 },
    /// All that one student's screen shows.
    Open { student: usize, problem: Option<usize> },
    /// The result under an override that is not saved.
    Try { student: usize, problem: Option<usize>, decided: Option<Box<Override>> },
    /// Saves decisions, and gives the news.
    Save { changes: Vec<Decided>, since: u64 },
    /// One of a student's files.
    File { student: usize, path: String },
    /// The pairs of similar answers.
    Similar,
}

#[derive(Deserialize)]
struct Decided {
    student: usize,
    before: Option<Override>,
    after: Option<Override>,
}

pub(crate) fn answer(desk: &mut Desk<'_>, exporter: &Exporter, body: &[u8]) -> Response {
    let attempt = AssertUnwindSafe(|| ask(desk, exporter, serde_json::from_slice(body)?));
    match catch_unwind(attempt) {
        Ok(Ok(value)) => {
            Response { status: Status::Ok, media_type: "application/json", body: value.to_string() }
        }
        Ok(Err(error @ Error::Class(cnfgrade_class::Error::DecidedMeanwhile(_)))) => {
            Response::refusal(Status::Conflict, error.to_string())
        }
        Ok(Err(error)) => Response::refusal(Status::BadRequest, error.to_string()),
        Err(_) => {
            let why = "cnfgrade failed on this submission; decide it in the overrides file";
            Response::refusal(Status::Failed, why)
        }
    }
}

fn ask(desk: &mut Desk<'_>, exporter: &Exporter, question: Question) -> Result<Value, Error> {
    desk.refresh();
    let grader = desk.course.grader;
    Ok(match question {
        Question::Course => {
            let path = desk.course.path.canonicalize().unwrap_or_default();
            json!({
                "title": path.file_name().unwrap_or_default().to_string_lossy(),
                "variants": Vec::from_iter(grader.variants().ids()),
                "problems": Vec::from_iter(grader.problems().iter().map(problem)),
                "file": desk.file.to_string_lossy(),
            })
        }
        Question::News { since } => news(desk, exporter, since),
        Question::Open { student, problem } => {
            let decided = desk.seats.get(student).and_then(|seat| seat.decided.clone());
            Screen { examination: desk.examination(student)?, problem, grader }
                .sheet(decided.as_ref())?
        }
        Question::Try { student, problem, decided } => {
            Screen { examination: desk.examination(student)?, problem, grader }
                .outcome(decided.as_deref())?
        }
        Question::Save { changes, since } => {
            let change = |it: Decided| Change::new(it.student, it.before, it.after);
            desk.save(changes.into_iter().map(change).collect())?;
            news(desk, exporter, since)
        }
        Question::File { student, path } => {
            let (text, pictures) = desk.examination(student)?.file(&path);
            json!(Exhibit::new(text.as_deref(), &pictures))
        }
        Question::Similar => {
            let pairs = similar_pairs(desk.seats.iter().map(|seat| &seat.choices));
            pairs
                .iter()
                .map(|it| json!({ "students": it.students, "problem": it.problem, "why": it.why }))
                .collect()
        }
    })
}

fn problem(grader: &Grader<'_>) -> Value {
    json!({
        "id": grader.problem().map(|it| &it.id),
        "points": grader.policy().total(),
        "variants": Vec::from_iter(grader.variants().ids()),
    })
}

fn news(desk: &Desk<'_>, exporter: &Exporter, since: u64) -> Value {
    let changed = desk.seats.iter().enumerate().filter(|(_, seat)| seat.revision > since);
    json!({
        "revision": desk.revision,
        "students": Vec::from_iter(changed),
        "trouble": desk.trouble,
        "marks": exporter.progress(),
    })
}
