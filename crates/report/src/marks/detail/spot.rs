//! Where in its line a rule is printed. The reader keeps only the line.

use std::ops::Range;

use cnfgrade_grammar::{Rule, Symbol};

/// The bytes of the rule's right side, if it stands there plainly, after its own left side.
pub(super) fn spot(line: &str, rule: &Rule) -> Option<Range<usize>> {
    let names: Vec<_> = rule.right.iter().map(Symbol::name).collect();
    let spellings = [names.concat(), names.join(" ")];
    let spellings = spellings.iter().filter(|spelling| !spelling.is_empty());
    let found = spellings.flat_map(|spelling| line.match_indices(spelling.as_str()));
    let mut spans = found.map(|(start, text)| start..start + text.len());
    spans.find(|span| {
        let (before, after) = (line[..span.start].trim_end(), line[span.end..].trim_start());
        !before.ends_with(is_in_name)
            && !after.starts_with(is_in_name)
            && !after.trim_start_matches(['\'', '"', ' ']).starts_with(is_in_arrow)
            && last_left_side(before) == Some(rule.left.name())
    })
}

fn last_left_side(text: &str) -> Option<&str> {
    let (before, _) = text.rsplit_once(is_in_arrow)?;
    let mut names = before.rsplit(|c| !is_in_name(c));
    names.find(|name| !name.is_empty())
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_in_arrow(c: char) -> bool {
    matches!(c, '-' | '=' | ':' | '→' | '⟶' | '⇒')
}

#[cfg(test)]
mod tests {
    use cnfgrade_notation::read_grammar;

    #[test]
    fn a_rule_is_found_only_where_it_stands() {
        for (line, rule, marked) in [
            ("A -> aBC | aB", "A -> a B", "A -> aBC | «aB»"),
            ("A → X B | X", "A -> X", "A → X B | «X»"),
            (
                "{'S': ['B'], 'B': ['b'], 'A': ['B']}",
                "A -> B",
                "{'S': ['B'], 'B': ['b'], 'A': ['«B»']}",
            ),
            ("S -> a, A -> b", "S -> A", "S -> a, A -> b"),
            ("A -> ε", "A -> ε", "A -> ε"),
        ] {
            let mut shown = line.to_owned();
            if let Some(span) = super::spot(line, &read_grammar(rule).unwrap().rules()[0]) {
                shown.insert(span.end, '»');
                shown.insert(span.start, '«');
            }
            assert_eq!(shown, marked);
        }
    }
}
