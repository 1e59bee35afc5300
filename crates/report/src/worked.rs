//! Grammars and worked solutions as text, Markdown, LaTeX and HTML.
//!
//! A solution is worded once, as a list of blocks, and each format then sets those blocks.

mod block;
mod html;
mod latex;
mod legacy;
mod markdown;
mod narrate;
mod spell;
mod text;
mod wording;

use cnfgrade_convert::Working;
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::write_toml;

pub use html::HTML_STYLE;
pub use latex::{LATEX_PREAMBLE, latex_document};
#[allow(deprecated, reason = "released")]
pub use legacy::{escape_html, escape_latex};
pub use wording::{mistake_label, mistake_sentence, step_title};

/// The worked solution as plain text. Read as a grammar, it is the result.
pub fn working_text(working: &Working) -> String {
    text::set(narrate::titled(working))
}

/// The result as a variant file's `[grammar]`, followed by the worked solution as comments.
pub fn working_toml(working: &Working) -> String {
    let mut file = write_toml(working.result()) + "\n";
    for line in working_text(working).lines() {
        let mark = match line.chars().next() {
            None => "#",
            Some('#') => "",
            Some(_) => "# ",
        };
        file.extend([mark, line, "\n"]);
    }
    file
}

/// The worked solution as a Markdown page.
pub fn working_markdown(working: &Working) -> String {
    markdown::set(narrate::titled(working))
}

/// The steps of the solution as a fragment for a document that has [`LATEX_PREAMBLE`].
///
/// It has no title and does not repeat the input. Each step is a `\subsection*`.
pub fn working_latex(working: &Working) -> String {
    latex::set(narrate::steps(working), &latex::Style::of_working(working))
}

/// The whole worked solution as a document for `pdflatex`.
pub fn working_latex_document(working: &Working) -> String {
    let style = latex::Style::of_working(working);
    latex_document(&latex::set(narrate::titled(working), &style))
}

/// The steps of the solution as a fragment for a page that has [`HTML_STYLE`].
///
/// It has no title and does not repeat the input. Each step begins with an `<h3>`.
pub fn working_html(working: &Working) -> String {
    html::set(narrate::steps(working))
}

/// The grammar as a Markdown code block.
pub fn grammar_markdown(grammar: &Grammar) -> String {
    markdown::set([block::Block::Grammar(grammar)])
}

/// The grammar and its start, as a fragment for a document that has [`LATEX_PREAMBLE`].
pub fn grammar_latex(grammar: &Grammar) -> String {
    let style = latex::Style::of([grammar]);
    latex::set([block::Block::Grammar(grammar)], &style)
}

/// The grammar and its start, as a fragment for a page that has [`HTML_STYLE`].
pub fn grammar_html(grammar: &Grammar) -> String {
    html::set([block::Block::Grammar(grammar)])
}
