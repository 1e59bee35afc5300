//! LaTeX commands as the characters that they print.

use super::{BREAK, once};

/// The text of one line of LaTeX.
pub(super) fn plain(line: &str) -> String {
    let mut out = String::with_capacity(line.len());
    let mut rest = line;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '\\' => rest = command(rest, &mut out),
            // `X_{1} Y` and `X_{1}Y` print alike, and `S^{\prime}` is `S'`.
            '^' if rest.trim_start_matches('{').starts_with(['\\', '\'']) => {}
            '{' | '}' | '$' => {}
            '~' | '&' => out.push(' '),
            _ => out.push(c),
        }
    }
    out.trim_end().trim_end_matches(BREAK).to_owned()
}

/// Whether the line has a command that is written for a reader, where `\n` and `C:\Users` are not.
pub(super) fn has_command(line: &str) -> bool {
    let is_known = |rest: &str| {
        let name = split_name(rest).0;
        (symbol(name).is_some() && name.len() > 1)
            || matches!(name, "begin" | "end")
            || is_style(name)
    };
    line.contains('\\')
        && !once!(r"[A-Z]:\\[A-Z]\w+\\").is_match(line)
        && line.split('\\').skip(1).any(is_known)
}

/// Writes the command that `rest` starts with, and gives what follows it.
fn command<'a>(rest: &'a str, out: &mut String) -> &'a str {
    let (name, after) = split_name(rest);
    if let Some(symbol) = symbol(name) {
        out.push_str(symbol);
        return after;
    }
    match name {
        "" => {}
        "begin" | "end" => {
            let has_columns = name == "begin"
                && ["{array", "{tabular", "{longtable", "{alignat"]
                    .iter()
                    .any(|e| after.starts_with(e));
            let after = skip(after, '{', '}');
            return skip(if has_columns { skip(after, '{', '}') } else { after }, '[', ']');
        }
        "hspace" | "vspace" | "label" | "ref" | "cite" | "color" | "textcolor" | "tag"
        | "usepackage" | "documentclass" | "includegraphics" | "href" => {
            return skip(skip(after.trim_start_matches('*'), '[', ']'), '{', '}');
        }
        _ => return after,
    }
    let mut chars = rest.chars();
    match chars.next() {
        Some('\\') => {
            out.push_str(BREAK);
            return skip(chars.as_str(), '[', ']');
        }
        Some(',' | ';' | ':' | ' ') => out.push(' '),
        Some('!' | '(' | ')' | '[' | ']') | None => {}
        Some(escaped) => out.push(escaped),
    }
    chars.as_str()
}

fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()))
}

/// Passes over a short argument, if the text starts with one.
fn skip(text: &str, open: char, close: char) -> &str {
    let end = text.char_indices().take(200).find(|&(_, c)| c == close);
    match end {
        Some((end, _)) if text.starts_with(open) => &text[end + 1..],
        _ => text,
    }
}

fn is_style(name: &str) -> bool {
    let family = name.strip_prefix("text").or(name.strip_prefix("math"));
    matches!(family, Some("" | "tt" | "bf" | "it" | "rm" | "sf" | "cal"))
}

fn symbol(name: &str) -> Option<&'static str> {
    Some(match name {
        "to" | "rightarrow" | "longrightarrow" | "rarr" | "textrightarrow" | "mapsto" => " → ",
        "Rightarrow" | "Longrightarrow" | "implies" => " ⇒ ",
        "mid" | "vert" | "lvert" | "rvert" | "textbar" => " | ",
        "epsilon" | "varepsilon" | "eps" | "textepsilon" => "ε",
        "lambda" => "λ",
        "Lambda" => "Λ",
        "alpha" => "α",
        "beta" => "β",
        "gamma" => "γ",
        "Sigma" => "Σ",
        "emptyset" | "varnothing" => "∅",
        "prime" | "textquotesingle" => "'",
        "lbrace" => "{",
        "rbrace" => "}",
        "langle" | "textless" | "lt" => "<",
        "rangle" | "textgreater" | "gt" => ">",
        "textunderscore" => "_",
        "in" => "∈",
        "cup" => "∪",
        "dots" | "ldots" | "cdots" | "vdots" => "...",
        "cdot" | "space" | "enspace" => " ",
        "quad" | "qquad" => "  ",
        "newline" | "par" | "cr" => BREAK,
        _ => return None,
    })
}
