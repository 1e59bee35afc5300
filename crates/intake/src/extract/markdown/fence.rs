//! Fenced listings as students write them: left open, or closed at the end of a line of output.

use super::quotation::unquoted;
use crate::extract::once;

pub(super) struct Fence<'a> {
    pub(super) tag: &'a str,
    /// Output that starts on the fence's own line.
    first: &'a str,
    body: &'a str,
    is_quoted: bool,
}

impl<'a> Fence<'a> {
    /// The listing that the text starts with, and how many bytes it takes.
    pub(super) fn at_start(text: &'a str) -> Option<(Self, usize)> {
        let opening = text.split_inclusive('\n').next().filter(|line| line.contains(['`', '~']))?;
        let parts =
            once!(r"^[\s>]*(?:[-*+]\s+|[0-9]+[.)]\s+)?(```+|~~~+)([^`]*)$").captures(opening)?;
        let (_, [marks, info]) = parts.extract();
        let (mark, info) = (&marks[..3], info.trim());
        // A row of tildes is a rule in some program's output.
        if mark == "~~~" && (marks.len() > 4 || info.contains('~')) {
            return None;
        }
        let is_tag = once!(r#"^[\w+#.{}-]*(\s+\w+=.*)?$"#).is_match(info);
        let (mut end, mut taken) = (opening.len(), opening.len());
        for line in text[opening.len()..].split_inclusive('\n') {
            let is_rule = mark == "~~~" && line.trim().len() > 4;
            if line.trim_end().ends_with(mark) && !is_rule {
                end += line.trim_end().trim_end_matches(&mark[..1]).len();
                taken += line.len();
                break;
            }
            // The next fence opens, so this one was left open.
            if marks.len() == 3 && line.contains('`') && once!(r"^\s*```\w+\s*$").is_match(line) {
                break;
            }
            end += line.len();
            taken = end;
        }
        let fence = Self {
            tag: info.split_whitespace().next().filter(|_| is_tag).unwrap_or_default(),
            first: if is_tag { "" } else { info },
            body: &text[opening.len()..end],
            is_quoted: opening.trim_start().starts_with('>'),
        };
        Some((fence, taken))
    }

    /// Its lines, from that of the opening fence on.
    pub(super) fn lines(&self) -> impl Iterator<Item = &'a str> {
        let is_quoted = self.is_quoted;
        let body = self.body.lines().map(move |line| if is_quoted { unquoted(line) } else { line });
        [self.first].into_iter().chain(body)
    }
}
