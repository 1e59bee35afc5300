//! In a Graphviz graph `->` is an edge. Only the labels can hold rules.

use super::quoting::{content, quoted_length};

/// Leaves of each graph its labels that have an arrow. Line numbers stay.
pub(super) fn labels_only(text: String) -> String {
    if !text.contains("digraph") {
        return text;
    }
    let (mut kept, mut depth) = (String::with_capacity(text.len()), 0);
    for line in text.lines() {
        let start = line.trim_start().trim_start_matches("strict ");
        if depth > 0 || (start.starts_with("digraph") && line.contains('{')) {
            depth += line.matches('{').count();
            depth = depth.saturating_sub(line.matches('}').count());
            kept.push_str(&rules(line).collect::<Vec<_>>().join("; "));
        } else {
            kept.push_str(line);
        }
        kept.push('\n');
    }
    kept
}

fn rules(line: &str) -> impl Iterator<Item = String> {
    let label = |after: &str| {
        let value = after.trim_start().strip_prefix('=')?.trim_start();
        let length = value.starts_with('"').then(|| quoted_length(value))??;
        Some(content(&value[..length].replace("\\l", "\\n")).replace('\n', "; "))
    };
    let labels = line.split("label").skip(1).filter_map(label);
    labels.filter(|label| label.contains('→') || label.contains("->"))
}
