//! Sheets and keys as HTML.

use cnfgrade_generate::ExamVariant;

use super::{Frame, Task, wording};
use crate::worked::{HTML_STYLE, escape_html, grammar_html, working_html};

pub(super) fn frame(title: &str) -> Frame {
    let (title, style) = (escape_html(title), include_str!("pages.css"));
    let head = format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{HTML_STYLE}{style}</style>\n</head>\n<body>\n"
    );
    let tail = "</body>\n</html>\n".to_owned();
    Frame { head, tail }
}

pub(super) fn sheet(task: Task, student: Option<&str>) -> String {
    let header = header(task.title, &format!("Variant {}", task.id));
    let (student, statement) = (escape_html(student.unwrap_or_default()), statement(task));
    format!(
        "<section class=\"sheet\">\n{header}<p class=\"who\">Name <span class=\"name\">{student}\
         </span> Group <span></span> Date <span></span></p>\n{statement}\
         <div class=\"space\">Your working</div>\n</section>\n"
    )
}

pub(super) fn key(title: &str, variant: &ExamVariant) -> String {
    let header = header(title, &format!("Key to variant {}", variant.variant.id));
    let given = grammar_html(&variant.variant.grammar);
    format!(
        "<section class=\"key\">\n{header}<div class=\"columns\">\n\
         <h3>The given grammar</h3>\n{given}{}</div>\n</section>\n",
        solution(variant)
    )
}

fn header(title: &str, label: &str) -> String {
    let (title, label) = (escape_html(title), escape_html(label));
    format!("<header><h1>{title}</h1><h2>{label}</h2></header>\n")
}

/// The task, the grammar and the steps.
pub(super) fn statement(task: Task) -> String {
    let [names, letters] = wording::symbols(task.grammar).map(|list| escape_html(&list));
    let steps = wording::steps(task.method).into_iter();
    let steps = steps.map(|step| format!("<li>{}</li>\n", escape_html(&step)));
    format!(
        "<p><strong>{}</strong></p>\n\
         <p class=\"symbols\">Non-terminals: <span class=\"formula\">{{{names}}}</span><br>\n\
         Terminals: <span class=\"formula\">{{{letters}}}</span></p>\n\
         {}<p>{}</p>\n<ol>\n{}</ol>\n<p>{}</p>\n",
        wording::TASK,
        grammar_html(task.grammar),
        wording::ORDER,
        steps.collect::<String>(),
        wording::EMPTY_WORD,
    )
}

/// The working and the mistakes to look for.
pub(super) fn solution(variant: &ExamVariant) -> String {
    let rows = variant.traps.iter().map(wording::trap);
    let rows = rows.map(|(mistake, effect, formula)| {
        let formula = escape_html(&formula.replace("->", "→"));
        let mistake = escape_html(mistake);
        format!(
            "<tr><td>{mistake}</td><td>{effect} <span class=\"formula\">{formula}</span></td></tr>\n"
        )
    });
    let [cause, effect] = wording::TRAP_COLUMNS;
    format!(
        "{}<p>{}</p>\n<h3>{} {}</h3>\n<table class=\"traps\">\n\
         <thead><tr><th>{cause}</th><th>{effect}</th></tr></thead>\n{}</table>\n",
        working_html(&variant.working),
        wording::OTHER_ANSWERS,
        wording::TRAPS,
        escape_html(variant.variant.id.as_str()),
        rows.collect::<String>(),
    )
}
