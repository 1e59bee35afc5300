//! Sheets and keys as HTML.

use cnfgrade_convert::Method;
use cnfgrade_generate::ExamVariant;
use cnfgrade_grammar::Grammar;

use super::question::{Answer, Question};
use super::{Frame, Task, wording};
use crate::escape::escape_html;
use crate::worked::{HTML_STYLE, grammar_html, working_html};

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
    format!(
        "<section class=\"sheet\">\n{header}{}{}{}\
         <div class=\"space\">Your working</div>\n</section>\n",
        who(student.unwrap_or_default()),
        statement(task),
        typed(&wording::typing(None))
    )
}

pub(super) fn paper(title: &str, label: &str, questions: &[Question<'_>], typing: &str) -> String {
    let question = |it: &Question<'_>| {
        let parts = [it.grammar.map(given), it.method.map(steps), it.condition.map(paragraphs)];
        format!(
            "<div style=\"margin-top: 1.2em; break-inside: avoid\">\n<h3>{}</h3>\n{}{}</div>\n",
            escape_html(&it.heading),
            paragraphs(it.prompt),
            parts.into_iter().flatten().collect::<String>()
        )
    };
    let (header, questions) =
        (header(title, label), String::from_iter(questions.iter().map(question)));
    format!(
        "<section class=\"sheet\">\n{header}{}{}{questions}</section>\n",
        who(""),
        typed(typing)
    )
}

pub(super) fn paper_key(title: &str, label: &str, answers: &[Answer<'_>]) -> String {
    let answer = |it: &Answer<'_>| {
        format!(
            "<h3 style=\"font-size: 1.35em; border-bottom: 0.5pt solid\">{}</h3>\n{}{}{}{}",
            escape_html(&it.question.heading),
            paragraphs(it.question.prompt),
            grammar_html(it.grammar),
            it.working.as_ref().map(working_html).unwrap_or_default(),
            paragraphs(it.others)
        )
    };
    let (header, answers) = (header(title, label), String::from_iter(answers.iter().map(answer)));
    format!(
        "<section class=\"key\">\n{header}<div class=\"columns\">\n{answers}</div>\n</section>\n"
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

fn who(student: &str) -> String {
    format!(
        "<p class=\"who\">Name <span class=\"name\">{}</span> Group <span></span> Date \
         <span></span></p>\n",
        escape_html(student)
    )
}

/// A paragraph for each line.
fn paragraphs(text: &str) -> String {
    let lines = text.lines().filter(|it| !it.trim().is_empty());
    lines.map(|it| format!("<p>{}</p>\n", escape_html(it))).collect()
}

/// A paragraph in which what stands between backticks is typed.
fn typed(text: &str) -> String {
    let part = |(place, part)| match place % 2 {
        0 => escape_html(part),
        _ => format!("<code style=\"white-space: pre\">{}</code>", escape_html(part)),
    };
    format!("<p><small>{}</small></p>\n", String::from_iter(text.split('`').enumerate().map(part)))
}

/// The task, the grammar and the steps.
pub(super) fn statement(task: Task) -> String {
    let (given, steps) = (given(task.grammar), steps(task.method));
    format!(
        "<p><strong>{}</strong></p>\n{given}{steps}<p>{}</p>\n",
        wording::TASK,
        wording::EMPTY_WORD
    )
}

fn given(grammar: &Grammar) -> String {
    let [names, letters] = wording::symbols(grammar).map(|list| escape_html(&list));
    format!(
        "<p class=\"symbols\">Non-terminals: <span class=\"formula\">{{{names}}}</span><br>\n\
         Terminals: <span class=\"formula\">{{{letters}}}</span></p>\n{}",
        grammar_html(grammar)
    )
}

fn steps(method: &Method) -> String {
    let steps = wording::steps(method).into_iter();
    let steps = steps.map(|step| format!("<li>{}</li>\n", escape_html(&step)));
    format!("<p>{}</p>\n<ol>\n{}</ol>\n", wording::ORDER, steps.collect::<String>())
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
