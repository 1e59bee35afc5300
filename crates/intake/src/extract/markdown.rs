//! Markdown, line for line.
//!
//! Students leave fences open, close them at the end of a line of output, and put them straight
//! after HTML. This reads what they meant, where CommonMark would read what they wrote.

use std::collections::HashMap;

use super::Extracted;
use super::code::Block;
use super::inline::Inline;
use super::page::Page;
use super::{html, math, once, table};
use crate::submission::Origin;

pub(super) fn extract(source: &str) -> Extracted {
    let mut page = Page::default();
    write(source, &mut page);
    page.finish()
}

pub(super) fn write(source: &str, page: &mut Page) {
    let definitions = once!(r"(?m)^ {0,3}\[([^\]\n]+)\]: *<?([^\s>]+)>?$").captures_iter(source);
    let links = definitions.map(|link| link.extract().1.into()).collect();
    let inline = Inline::new(source);
    let mut reader = Reader { page, inline, links };
    let lines: Vec<_> = source.lines().collect();
    let mut at = 0;
    while at < lines.len() && !reader.page.is_full() {
        at += reader.next_block(&lines[at..], at == 0);
    }
}

struct Reader<'a> {
    page: &'a mut Page,
    inline: Inline,
    /// The targets of `![text][name]`.
    links: HashMap<&'a str, &'a str>,
}

/// How far to look for the end of a comment or formula that may never have been closed.
const LOOKAHEAD: usize = 400;

impl Reader<'_> {
    /// Writes one line for each of the lines that it takes, and says how many it took.
    fn next_block(&mut self, lines: &[&str], is_first: bool) -> usize {
        let line = unquoted(lines[0]);
        let start = line.trim();
        let ending = |mark: &str, from: usize| {
            let mut later = lines.iter().enumerate().take(LOOKAHEAD).skip(from);
            later.find(|(_, line)| line.contains(mark)).map(|(at, _)| at + 1)
        };
        if let Some(taken) = self.fence(lines).or_else(|| self.table(lines)) {
            taken
        } else if start.starts_with("<!--")
            && let Some(taken) = ending("-->", 0)
        {
            // An arrow can look like the end of the comment.
            let mut later = lines.iter().take(LOOKAHEAD);
            let taken =
                later.position(|line| line.trim_end().ends_with("-->")).map_or(taken, |at| at + 1);
            self.page.block(&vec![""; taken], Block::Output);
            taken
        } else if (start.starts_with("$$") && start.matches("$$").count() == 1)
            && let Some(taken) = ending("$$", 1)
        {
            self.formula(&lines[..taken])
        } else if start == "\\["
            && let Some(taken) = ending("\\]", 1)
        {
            self.formula(&lines[..taken])
        } else if start.starts_with("<table")
            && let Some(taken) = ending("</table>", 0)
        {
            self.html_table(&lines[..taken])
        } else {
            let is_title = is_first && lines.get(1).is_some_and(|next| next.starts_with("==="));
            self.prose(line, is_title);
            1
        }
    }

    fn prose(&mut self, line: &str, is_title: bool) {
        self.pictures(line);
        if let Some(parts) = once!(r"^ {0,3}(#{1,6})\s+(.*?)[#\s]*$").captures(line) {
            self.page.heading(&self.inline.plain(&parts[2]), parts[1].len() as u8);
        } else if let Some(tag) = once!(r"^\s*<h([1-6])[\s>]").captures(line) {
            self.page.heading(&self.inline.plain(line), tag[1].as_bytes()[0] - b'0');
        } else if is_title {
            self.page.heading(&self.inline.plain(line), 1);
        } else if line.contains("]: <data:") || line.contains("]: data:") {
            self.page.line("");
        } else {
            self.page.line(self.inline.plain(line));
        }
    }

    fn pictures(&mut self, line: &str) {
        if !line.contains(['!', '<']) {
            return;
        }
        let pictures = once!(
            r#"!\[[^\]]*\](?:\(<?(?<link>(?:[^()">]|\([^()]*\))*)[^)]*\)|\[(?<name>[^\]]*)\])|!\[\[(?<wiki>[^\]|]+)|<img\s[^>]*?src=["']?(?<src>[^"'>]+)"#
        );
        for picture in pictures.captures_iter(line) {
            let link = ["link", "src", "wiki"].iter().find_map(|group| picture.name(group));
            let named = || self.links.get(picture.name("name")?.as_str()).copied();
            if let Some(link) = link.map(|link| link.as_str()).or_else(named) {
                self.page.picture(Origin::of_link(link.trim()));
            }
        }
    }

    fn fence(&mut self, lines: &[&str]) -> Option<usize> {
        let opening =
            once!(r"^[\s>]*(?:[-*+]\s+|[0-9]+[.)]\s+)?(```+|~~~+)([^`]*)$").captures(lines[0])?;
        let (mark, info) = (&opening[1][..3], opening[2].trim());
        // A row of tildes is a rule in some program's output.
        if mark == "~~~" && (opening[1].len() > 4 || info.contains('~')) {
            return None;
        }
        let is_tag = once!(r#"^[\w+#.{}-]*(\s+\w+=.*)?$"#).is_match(info);
        let tag = if is_tag { info.split_whitespace().next().unwrap_or("") } else { "" };
        let is_quoted = lines[0].trim_start().starts_with('>');
        let mut body = vec![if is_tag { "" } else { info }];
        for line in &lines[1..] {
            let line = if is_quoted { unquoted(line) } else { line };
            let bare = line.trim_end().trim_end_matches(&mark[..1]);
            let is_rule = mark == "~~~" && line.trim().len() > 4;
            if line.trim_end().ends_with(mark) && !is_rule {
                body.push(bare);
                break;
            } else if once!(r"^\s*```\w+\s*$").is_match(line) && opening[1].len() == 3 {
                // The next fence opens, so this one was left open.
                break;
            }
            body.push(line);
        }
        if matches!(tag, "math" | "latex" | "tex")
            && body.iter().any(|line| math::has_command(line))
        {
            return Some(self.formula(&body));
        }
        self.page.block(&body, Block::tagged(tag));
        Some(body.len())
    }

    fn formula(&mut self, lines: &[&str]) -> usize {
        let plain: Vec<_> = lines.iter().map(|line| math::plain(unquoted(line))).collect();
        self.page.block(&plain, Block::Output);
        lines.len()
    }

    fn table(&mut self, lines: &[&str]) -> Option<usize> {
        let is_ruler = |line: &&&str| {
            line.contains('|') && once!(r"^[\s|]*:?-+:?(\s*\|\s*:?-+:?)*[\s|]*$").is_match(line)
        };
        lines.get(1).filter(is_ruler).filter(|_| lines[0].contains('|'))?;
        let taken = lines.iter().take_while(|line| line.contains('|')).count();
        let rows = lines[..taken].iter().enumerate().filter(|(at, _)| *at != 1);
        let rows: Vec<_> = rows.map(|(_, line)| self.cells(line)).collect();
        let mut text = table::lines(&rows);
        text.insert(1, String::new());
        for (line, text) in lines.iter().zip(text) {
            self.pictures(line);
            self.page.line(text);
        }
        Some(taken)
    }

    fn cells(&self, row: &str) -> Vec<String> {
        let row = row.trim();
        let cells = once!(r"(?:\\.|`[^`]*`|\$[^$|\\]*\\[^$]*\$|[^|])*\|?")
            .find_iter(row.strip_prefix('|').unwrap_or(row));
        let plain = |cell: &str| self.inline.plain(&cell.trim_end_matches('|').replace("\\|", "|"));
        cells.map(|cell| plain(cell.as_str()).trim().to_owned()).collect()
    }

    /// Its cells are on lines of their own, so all of its text goes on the first.
    fn html_table(&mut self, lines: &[&str]) -> usize {
        let source = lines.join("\n");
        self.pictures(&source);
        let text = html::extract(&source).source.text;
        self.page.line(text.trim_end().replace('\n', super::BREAK));
        self.page.block(&vec![""; lines.len() - 1], Block::Output);
        lines.len()
    }
}

/// Without the `>` of a quotation.
fn unquoted(line: &str) -> &str {
    once!(r"^( {0,3}>( |$))+").find(line).map_or(line, |marks| &line[marks.end()..])
}
