//! Telling formulas from the `$` that programs print for ε.

use super::lookahead::Lookahead;
use super::quotation::unquoted;
use crate::extract::flow::Flow;
use crate::extract::tex::{self, Tex};
use crate::extract::{once, signs};

/// How far the end of a formula may be, in bytes.
const LONGEST: usize = 1 << 15;

pub(super) struct Formula<'a> {
    source: &'a str,
    is_displayed: bool,
}

impl<'a> Formula<'a> {
    /// The formula that `text` starts with, and how many bytes it takes. `before` is its line so far.
    pub(super) fn at_start(
        text: &'a str,
        before: &str,
        ahead: &mut Lookahead,
    ) -> Option<(Self, usize)> {
        let near = &text[..text.floor_char_boundary(LONGEST)];
        let delimiters = [("$$", "$$"), ("$`", "`$"), ("$", "$"), ("\\[", "\\]"), ("\\(", "\\)")];
        let Some((open, close)) = delimiters.into_iter().find(|(open, _)| text.starts_with(open))
        else {
            let length = bare_length(near, ahead)?;
            return Some((Self { source: &text[..length], is_displayed: false }, length));
        };
        let inside = &near[open.len()..];
        let mut end = ahead.find(inside, close)?;
        while close == "$" && inside[..end].ends_with('\\') && !inside[..end].ends_with("\\\\") {
            end += 1 + ahead.find(&inside[end + 1..], close)?;
        }
        let source = &inside[..end];
        let is_displayed = matches!(open, "$$" | "\\[");
        is_formula(open, source, before)
            .then_some((Self { source, is_displayed }, open.len() + end + close.len()))
    }

    pub(super) fn write(&self, tex: &mut Tex, flow: &mut Flow) {
        let lines: Vec<_> = self.source.split('\n').map(unquoted).collect();
        let mut source = lines.join("\n");
        // Some sites take one backslash for themselves.
        for (escaped, meant) in
            [("\\\\}", "\\}"), ("\\\\\\\\", "\\\\"), ("&gt;", ">"), ("&lt;", "<")]
        {
            if source.contains(escaped) && escaped == "\\\\}" {
                source = source.replace("\\\\{", "\\{");
            }
            source = source.replace(escaped, meant);
        }
        // Some sites have `$$` around a lone symbol too.
        let stands_apart = self.is_displayed && (lines.len() > 1 || tex::starts_rule(&source));
        if stands_apart && !flow.is_at_line_start() {
            // The page has space between the sentence and the formula.
            flow.end_line();
            flow.break_line();
        }
        tex.write(&source, tex::Mode::Math, flow);
        if stands_apart {
            flow.end_line();
        }
    }
}

fn is_formula(open: &str, source: &str, before: &str) -> bool {
    let has_command = tex::has_command(source);
    let starts_line = !before.contains(char::is_alphanumeric);
    let is_glued = before.ends_with(|c: char| c.is_alphanumeric() || "@'\"[".contains(c));
    let follows_rule = before.trim_end().ends_with('|') || signs::ends_with_arrow(before);
    let is_tight = source.starts_with(|c: char| c.is_alphanumeric() || "\\{(<".contains(c))
        && !source.ends_with([' ', '|', '>']);
    let is_empty_word =
        follows_rule && source.trim_start_matches(' ').starts_with(['|', ',', '\n']);
    match open {
        _ if source.contains("```") || is_empty_word => false,
        "$" if source.contains('\n') => has_command && !source.contains("\n\n"),
        "$" => has_command || (!is_glued && (is_tight || starts_line)),
        "\\[" => has_command || source.starts_with('\n'),
        "$$" if source.contains('\n') => has_command || starts_line,
        _ => has_command || (!is_glued && !source.contains('\n')),
    }
}

/// The length of an environment or a command that has no delimiters around it.
fn bare_length(text: &str, ahead: &mut Lookahead) -> Option<usize> {
    let command = once!(r"^\\[a-zA-Z]+(?:\{(?:[^{}\n]|\{[^{}\n]*\})*\})*")
        .find(&text[..text.floor_char_boundary(300)])?;
    if let Some(name) =
        command.as_str().strip_prefix("\\begin{").and_then(|it| it.split('}').next())
    {
        let end = format!("\\end{{{name}}}");
        return Some(ahead.find(text, &end).map_or(command.end(), |at| at + end.len()));
    }
    tex::has_command(command.as_str()).then_some(command.end())
}
