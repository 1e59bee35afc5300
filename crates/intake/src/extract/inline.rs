//! The markup within one line of Markdown.
//!
//! A Markdown parser would eat the `_`, `*`, `$` and `<e>` of program output that is pasted in
//! without a fence. So only what is plainly markup is taken out.

use std::borrow::Cow;
use std::collections::HashSet;

use regex::Captures;

use super::{BREAK, html, math, once};

/// What is known of the whole file.
pub(super) struct Inline {
    /// The HTML elements that the file closes. `<b>` without `</b>` is a symbol.
    closed: HashSet<String>,
}

impl Inline {
    pub(super) fn new(source: &str) -> Self {
        let closings = once!(r"</([A-Za-z][A-Za-z0-9]{0,11})>").captures_iter(source);
        let closed = closings.map(|tag| tag[1].to_owned()).collect();
        Self { closed }
    }

    pub(super) fn plain(&self, line: &str) -> String {
        if !line.contains(['`', '*', '_', '<', '&', '\\', '$', '[', '~']) {
            return line.to_owned();
        }
        // Inside backticks all is literal, so it hides from the steps below.
        let line = once!("``(.+?)``|`([^`]+)`").replace_all(line, |span: &Captures| {
            hide(span.get(1).or(span.get(2)).map_or("", |text| text.as_str()))
        });
        let line = once!(r"!\[[^\]]*\](\([^)]*\)|\[[^\]]*\])").replace_all(&line, "");
        let line = once!(r"\[([^\[\]]+)\]\([^()]*[./#][^()]*\)").replace_all(&line, "$1");
        let line = self.without_tags(&line);
        let line = html_escape::decode_html_entities(&line).replace(['\n', '\r'], BREAK);
        let line = without_math(&line);
        let line =
            once!(r"\\([\\|_*<>\[\]{}()#+.!$=-])").replace_all(&line, |c: &Captures| hide(&c[1]));
        let line = without_emphasis(&line);
        let line = line.trim_end().trim_end_matches('\\').trim_end_matches(BREAK);
        line.trim_start_matches(BREAK).chars().map(reveal).collect()
    }

    fn without_tags<'a>(&self, line: &'a str) -> Cow<'a, str> {
        if !line.contains('<') {
            return line.into();
        }
        let line = once!(r"(?i)</?sub>(?:([^<]*)</sub>)?").replace_all(line, |sub: &Captures| {
            html::subscript(sub.get(1).map_or("", |text| text.as_str()))
        });
        let tags = once!(r"<(/?)([A-Za-z][A-Za-z0-9]*)(\s+[\w-]+\s*=[^<>]*|\s*/?)>");
        let line = tags.replace_all(&line, |tag: &Captures| {
            let name = tag[2].to_ascii_lowercase();
            let has_attributes = tag[3].contains('=');
            match name.as_str() {
                "br" | "hr" => BREAK.to_owned(),
                _ if !has_attributes && !self.closed.contains(&tag[2]) => tag[0].to_owned(),
                _ if html::is_block(&name) && !tag[1].is_empty() => BREAK.to_owned(),
                _ => String::new(),
            }
        });
        line.into_owned().into()
    }
}

fn without_math(line: &str) -> Cow<'_, str> {
    let spans = once!(r"(^|[\s(*:,\x{2028}])\$\$?(\s*[\w\\{|][^$]*?)\$\$?");
    let is_math = |text: &str| math::has_command(text) || !text.ends_with(' ');
    let line = spans.replace_all(line, |span: &Captures| match &span[2] {
        text if is_math(text) && !text.starts_with(" |") => {
            format!("{}{}", &span[1], hide(&math::plain(text)))
        }
        _ => span[0].to_owned(),
    });
    if math::has_command(&line) {
        return math::plain(&line).into();
    }
    line
}

fn without_emphasis(line: &str) -> String {
    let line = once!(r"~~[^~\s][^~]*~~").replace_all(line, "");
    let line = once!(r"\*\*+([^*\s](?:[^*]*[^*])?)\*\*+").replace_all(&line, "$1");
    let line = once!(r"(^|[\s(])__([^_\s].*?)__($|[\s.,:;)])").replace_all(&line, "$1$2$3");
    let line = once!(r"(^|[\s(|])\*(\w(?:[^*]*[^*\s])?)\*").replace_all(&line, "$1$2");
    let whole = once!(r"^(\s*(?:[-*+]\s+)?)_(\w.*\S)_([\s.,:;]*)$");
    whole.replace(&line, "$1$2$3").into_owned()
}

/// Where ASCII punctuation waits, in a private plane of Unicode, while markup is taken out.
const HIDDEN: u32 = 0x10_FF00;

fn hide(text: &str) -> String {
    let hidden = |c: char| char::from_u32(HIDDEN + c as u32).filter(|_| c.is_ascii_punctuation());
    text.chars().map(|c| hidden(c).unwrap_or(c)).collect()
}

fn reveal(c: char) -> char {
    (c as u32).checked_sub(HIDDEN).and_then(char::from_u32).unwrap_or(c)
}
