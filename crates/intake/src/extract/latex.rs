//! LaTeX reports, line for line.

use super::Extracted;
use super::code::Block;
use super::page::Page;
use super::{math, once};
use crate::submission::Origin;

pub(super) fn extract(source: &str) -> Extracted {
    let listing = once!(
        r"\\begin\{(verbatim|Verbatim|lstlisting|minted|alltt)\*?\}(?:.*language=(\w+)|.*\{(\w+)\})?"
    );
    let heading = once!(r"\\(title|chapter|section|subsection|subsubsection)\*?\{");
    let picture = once!(r"\\includegraphics(?:\[[^\]]*\])?\{([^}]*)\}");
    let mut page = Page::default();
    let mut lines = source.lines();
    while let Some(line) = lines.next() {
        let line = without_comment(line);
        if let Some(opening) = listing.captures(line) {
            let end = format!("\\end{{{}", &opening[1]);
            let body: Vec<_> = lines.by_ref().take_while(|line| !line.contains(&end)).collect();
            let tag = opening.get(2).or(opening.get(3)).map_or("", |tag| tag.as_str());
            page.line("");
            page.block(&body, Block::tagged(tag));
            page.line("");
        } else if let Some(heading) = heading.captures(line) {
            let level =
                if &heading[1] == "title" { 1 } else { 2 + heading[1].matches("sub").count() };
            page.heading(&math::plain(line), level as u8);
        } else {
            for link in picture.captures_iter(line) {
                page.picture(Origin::of_link(&link[1]));
            }
            page.line(math::plain(line));
        }
    }
    page.finish()
}

fn without_comment(line: &str) -> &str {
    let mut marks = line.match_indices('%').map(|(at, _)| at);
    &line[..marks.find(|&at| !line[..at].ends_with('\\')).unwrap_or(line.len())]
}
