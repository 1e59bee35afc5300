//! Sheets and keys as LaTeX.

use cnfgrade_convert::Method;
use cnfgrade_generate::ExamVariant;
use cnfgrade_grammar::{Grammar, NonTerminal, Terminal};

use super::question::{Answer, Question};
use super::{Frame, Task, wording};
use crate::escape::escape_latex;
use crate::worked::{LATEX_PREAMBLE, grammar_latex, working_latex};

pub(super) fn frame() -> Frame {
    let macros = include_str!("pages.tex");
    let head = format!(
        "\\documentclass[a4paper,11pt]{{article}}\n{LATEX_PREAMBLE}{macros}\
         \\begin{{document}}\n\\raggedright\n\n"
    );
    let tail = "\\end{document}\n".to_owned();
    Frame { head, tail }
}

pub(super) fn sheet(task: Task, student: Option<&str>) -> String {
    // A name in a script that `pdflatex` lacks is left for its owner to write.
    let student = student.map(escape_latex).filter(|it| !it.contains("{[}U+"));
    format!(
        "\\examheader{{{title}}}{{Variant {id}}}\n\\examstudent{{{student}}}\n\n\
         \\textbf{{{task}}}\n\n{given}{steps}{empty_word}\n\n{typing}\\examspace\n\n",
        title = escape_latex(task.title),
        id = escape_latex(task.id.as_str()),
        student = student.unwrap_or_default(),
        task = wording::TASK,
        given = given(task.grammar),
        steps = steps(task.method),
        empty_word = escape_latex(wording::EMPTY_WORD),
        typing = typed(&wording::typing(None)),
    )
}

pub(super) fn paper(title: &str, label: &str, questions: &[Question<'_>], typing: &str) -> String {
    let question = |it: &Question<'_>| {
        let parts = [it.grammar.map(given), it.method.map(steps), it.condition.map(paragraphs)];
        let parts: String = parts.into_iter().flatten().collect();
        let text = format!("{}{}{parts}", heading(&it.heading), paragraphs(it.prompt));
        // A problem that surely fits a page is kept on one.
        if text.len() > 2000 || text.lines().count() > 50 {
            return text;
        }
        format!(
            "\\bigskip\\begin{{minipage}}{{\\linewidth}}\\raggedright\\parskip=0.6ex\n{text}\\end{{minipage}}\n\n"
        )
    };
    format!(
        "\\examheader{{{}}}{{{}}}\n\\examstudent{{}}\n\n{}\n{}",
        escape_latex(title),
        escape_latex(label),
        typed(typing),
        String::from_iter(questions.iter().map(question))
    )
}

pub(super) fn paper_key(title: &str, label: &str, answers: &[Answer<'_>]) -> String {
    let answer = |it: &Answer<'_>| {
        [
            heading(&it.question.heading),
            paragraphs(it.question.prompt),
            grammar_latex(it.grammar),
            it.working.as_ref().map(working_latex).unwrap_or_default(),
            paragraphs(it.others),
        ]
    };
    format!(
        "\\begin{{examkey}}{{{}}}{{{}}}\n{}\\end{{examkey}}\n\n",
        escape_latex(title),
        escape_latex(label),
        String::from_iter(answers.iter().flat_map(answer))
    )
}

fn heading(text: &str) -> String {
    format!("\\subsection*{{\\large {}}}\n\n", escape_latex(text))
}

/// A paragraph for each line.
fn paragraphs(text: &str) -> String {
    text.lines().map(|it| escape_latex(it) + "\n\n").collect()
}

/// A paragraph in which what stands between backticks is typed.
fn typed(text: &str) -> String {
    let part = |(place, part)| match place % 2 {
        0 => escape_latex(part),
        _ => format!("\\mbox{{\\texttt{{{}}}}}", escape_latex(part)),
    };
    format!("{{\\small {}\\par}}\n", String::from_iter(text.split('`').enumerate().map(part)))
}

fn given(grammar: &Grammar) -> String {
    let names = grammar.nonterminals().into_iter().map(NonTerminal::name);
    let letters = grammar.terminals().into_iter().map(Terminal::name);
    let (names, letters) = (symbols(names), symbols(letters));
    format!("\\examsymbols{{{names}}}{{{letters}}}\n{}\\medskip\n", grammar_latex(grammar))
}

/// A list for math mode, in which only one letter or digit can stand as it is.
fn symbols<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let set = |name: &str| match name.as_bytes() {
        [byte] if byte.is_ascii_alphanumeric() => name.to_owned(),
        _ => format!("\\allowbreak\\texttt{{{}}}", escape_latex(name)),
    };
    Vec::from_iter(names.map(set)).join(", ")
}

fn steps(method: &Method) -> String {
    let steps = wording::steps(method).into_iter();
    let steps: String = steps.map(|step| format!("\\item {}\n", escape_latex(&step))).collect();
    format!("{}\n\\begin{{examsteps}}\n{steps}\\end{{examsteps}}\n", wording::ORDER)
}

pub(super) fn key(title: &str, variant: &ExamVariant) -> String {
    let rows = variant.traps.iter().map(wording::trap);
    let rows = rows.map(|(mistake, effect, formula)| {
        let formula = escape_latex(&formula.replace("->", "→"));
        let mistake = escape_latex(mistake);
        format!("\\examtrap{{{mistake}}}{{{effect} \\texttt{{{formula}}}}}\n")
    });
    let [cause, effect] = wording::TRAP_COLUMNS;
    format!(
        "\\begin{{examkey}}{{{title}}}{{Key to variant {id}}}\n\
         \\subsection*{{The given grammar}}\n\n{given}{working}{others}\n\n\
         \\begin{{examtraps}}{{{traps} {id}}}\n\
         \\examtrap{{\\bfseries {cause}}}{{\\bfseries {effect}}}\n{rows}\
         \\end{{examtraps}}\n\\end{{examkey}}\n\n",
        title = escape_latex(title),
        id = escape_latex(variant.variant.id.as_str()),
        given = grammar_latex(&variant.variant.grammar),
        working = working_latex(&variant.working),
        others = wording::OTHER_ANSWERS,
        traps = wording::TRAPS,
        rows = rows.collect::<String>(),
    )
}
