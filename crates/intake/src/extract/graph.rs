//! Graphviz files. A drawing shows their labels, and their edges only look like rules.

use cnfgrade_notation::Source;

use super::{BREAK, Extracted, once};

pub(super) fn is_graph(text: &str) -> bool {
    let start = || once!(r#"\A(?:\s|(?://|#).*\n)*(?:strict +)?digraph *(?:\w+|"[^"]*")?\s*\{"#);
    text.trim_end().ends_with('}') && text.contains("digraph") && start().is_match(text)
}

pub(super) fn extract(graph: &str) -> Extracted {
    let mut source = Source::default();
    for line in graph.lines() {
        source.text += &labels(line);
        source.text.push('\n');
    }
    source.code = graph.to_owned();
    Extracted { source, origins: Vec::new() }
}

/// What a line of a graph shows.
pub(super) fn labels(line: &str) -> String {
    let labels = once!(r#"label *= *"((?:[^"\\]|\\.)*)""#).captures_iter(line);
    let shown =
        labels.map(|label| once!(r"\\[nlr]").replace_all(&label[1], BREAK).replace('\\', ""));
    shown.collect::<Vec<_>>().join(BREAK)
}
