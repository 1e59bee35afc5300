//! Sheets and keys as LaTeX.

use cnfgrade_generate::ExamVariant;

use super::{Frame, Task, wording};
use crate::worked::{LATEX_PREAMBLE, escape_latex, grammar_latex, working_latex};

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
    let [names, letters] = wording::symbols(task.grammar);
    let steps = wording::steps(task.method).into_iter();
    let steps = steps.map(|step| format!("\\item {}\n", escape_latex(&step)));
    format!(
        "\\examheader{{{title}}}{{Variant {id}}}\n\\examstudent{{{student}}}\n\n\
         \\textbf{{{task}}}\n\n\\examsymbols{{{names}}}{{{letters}}}\n{grammar}\\medskip\n\
         {order}\n\\begin{{examsteps}}\n{steps}\\end{{examsteps}}\n{empty_word}\n\n\\examspace\n\n",
        title = escape_latex(task.title),
        id = escape_latex(task.id.as_str()),
        student = student.unwrap_or_default(),
        task = wording::TASK,
        grammar = grammar_latex(task.grammar),
        order = wording::ORDER,
        steps = steps.collect::<String>(),
        empty_word = escape_latex(wording::EMPTY_WORD),
    )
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
