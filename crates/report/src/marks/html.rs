//! The class's page and each student's feedback page. The templates are in `html/`.

mod overview;
mod pictures;
mod snippet;

use std::io;
use std::sync::LazyLock;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{Environment, Error, UndefinedBehavior, Value, context};
use sha2::{Digest, Sha256};

use super::{Detail, Record, Row};
use crate::escape::escape_html;
use crate::printable::is_steering;
use overview::Overview;

/// The CSS of the pages, and of a [`student_view`].
pub const PAGE_STYLE: &str = include_str!("html/style.css");
const SCRIPT: &str = include_str!("html/report.js");
const TEMPLATES: [(&str, &str); 8] = [
    ("frame.html", include_str!("html/frame.html")),
    ("parts.html", include_str!("html/parts.html")),
    ("student.html", include_str!("html/student.html")),
    ("answer.html", include_str!("html/answer.html")),
    ("query.html", include_str!("html/query.html")),
    ("feedback.html", include_str!("html/feedback.html")),
    ("report.html", include_str!("html/report.html")),
    ("charts.html", include_str!("html/charts.html")),
];

/// One student's pieces of the class's page, as HTML.
#[derive(Clone, Debug)]
pub struct Card {
    /// The entry in the review queue; empty if the instructor need not look.
    pub query: String,
    /// The student's view.
    pub view: String,
}

impl Card {
    /// The pieces for a detail that is worded for the instructor.
    pub fn of(entry: &Record, detail: &Detail) -> io::Result<Self> {
        let is_queued = detail.needs_attention;
        let detail = Value::from(Serde(detail));
        let mut pictures = Value::from(Serde(pictures::of(entry)));
        let mut query = String::new();
        if is_queued {
            // The page holds each picture once, and its script copies them into the view.
            let pictures = std::mem::replace(&mut pictures, Vec::<Value>::new().into());
            let snippet = snippet::for_overrides(entry);
            query = render("query.html", context!(it => detail.clone(), pictures, snippet))?;
        }
        let view = render("student.html", context!(it => detail, pictures))?;
        Ok(Self { query, view })
    }
}

/// The page for one student, from a detail that is worded for the student.
pub fn student_page(entry: &Record, detail: &Detail) -> io::Result<String> {
    let pictures = Serde(pictures::of(entry));
    render("feedback.html", context!(it => Serde(detail), pictures))
}

/// One student's view without its pictures, as a piece of HTML.
pub fn student_view(detail: &Detail) -> io::Result<String> {
    render("student.html", context!(it => Serde(detail), pictures => Vec::<Value>::new()))
}

/// The page for the class.
///
/// `links` are the paths of the feedback pages, and `card` gives the card of the row at an index.
/// Where a class is too large for all cards to be in the page, it links to the feedback instead.
pub fn class_page(
    title: &str,
    rows: &[Row],
    links: &[String],
    card: impl FnMut(usize) -> io::Result<Card>,
) -> io::Result<String> {
    let overview = Overview::new(rows, links, card)?;
    let script = Value::from_safe_string(SCRIPT.into());
    let script_hash = Value::from_safe_string(STANDARD.encode(Sha256::digest(SCRIPT)));
    let class = Serde(overview);
    render("report.html", context!(title, class, script, script_hash))
}

fn render(name: &str, context: Value) -> io::Result<String> {
    static ENGINE: LazyLock<Result<Environment<'static>, Error>> = LazyLock::new(engine);
    let engine = ENGINE.as_ref().map_err(|it| io::Error::other(it.to_string()))?;
    let page = engine.get_template(name).and_then(|it| it.render(context));
    let page = page.map_err(io::Error::other)?;
    let is_unfit = |c| is_steering(c) && !matches!(c, '\n' | '\t');
    Ok(page.replace(is_unfit, "\u{fffd}"))
}

fn engine() -> Result<Environment<'static>, Error> {
    let mut engine = Environment::new();
    let mut syntax = SyntaxConfig::builder();
    engine.set_syntax(syntax.trim_blocks(true).lstrip_blocks(true).build()?);
    engine.set_undefined_behavior(UndefinedBehavior::Strict);
    engine.add_global("style", Value::from_safe_string(PAGE_STYLE.into()));
    engine.add_filter("prose", |text: &str| Value::from_safe_string(prose(text)));
    for (name, source) in TEMPLATES {
        engine.add_template(name, source)?;
    }
    Ok(engine)
}

/// A message as HTML, with what stands between backticks as code.
pub(super) fn prose(text: &str) -> String {
    let mut html = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('`')
        && let Some((code, after)) = after.split_once('`')
    {
        html += &format!("{}<code>{}</code>", escape_html(before), escape_html(code));
        rest = after;
    }
    html + &escape_html(rest)
}
