//! HTML fragments.

use cnfgrade_grammar::{Grammar, Rule};

use super::block::{Block, Formula, Line, Row, groups, set_line};
use super::spell;
use crate::escape::escape_html;

/// The CSS for the fragments.
pub const HTML_STYLE: &str = "\
.formula { font-family: ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; }
table.grammar, table.changes { border-collapse: collapse; margin: 0.4em 0 0.8em 1.5em; }
table.grammar { break-inside: avoid; }
table.grammar caption { text-align: left; white-space: nowrap; }
table.grammar th { font-weight: normal; text-align: right; white-space: nowrap; }
table.grammar th .formula { white-space: pre; }
table.grammar th, table.grammar td { padding: 0.1em 0.6em 0.1em 0; vertical-align: baseline; }
table.grammar td span { display: inline-block; }
table.changes td { padding: 0.1em 1em 0.1em 0; vertical-align: baseline; }
p.caption { break-after: avoid; margin-bottom: 0; }
";

pub(super) fn set<'a>(blocks: impl IntoIterator<Item = Block<'a>>) -> String {
    let block = |block| match block {
        Block::Title(title) => format!("<h2>{}</h2>\n", escape_html(&title)),
        Block::Heading(heading) => format!("<h3>{}</h3>\n", escape_html(&heading)),
        Block::Sentence(sentence) => format!("<p>{}</p>\n", line(&sentence)),
        Block::List(lines) => {
            let items = lines.iter().map(|item| format!("<li>{}</li>\n", line(item)));
            format!("<ul>\n{}</ul>\n", items.collect::<String>())
        }
        Block::Changes(rows) => {
            let rows: String = rows.iter().map(change).collect();
            format!("<table class=\"changes\">\n{rows}</table>\n")
        }
        Block::Caption(words) => format!("<p class=\"caption\">{}</p>\n", escape_html(&words)),
        Block::Grammar(inner) => grammar(inner),
        Block::Conclusion(words) => format!("<p>{}</p>\n", escape_html(&words)),
    };
    blocks.into_iter().map(block).collect()
}

fn line(line: &Line) -> String {
    set_line(line, escape_html, |formula| match formula {
        Formula::Rule(inner) => rule(inner),
        other => span(&spell::formula(other)),
    })
}

fn span(formula: &str) -> String {
    format!("<span class=\"formula\">{}</span>", escape_html(formula))
}

fn rule(rule: &Rule) -> String {
    let (left, right) = (spell::name(&rule.left), spell::right(&rule.right));
    span(&format!("{left} → {right}"))
}

fn change(row: &Row) -> String {
    let (verb, rule, reason) = (row.verb, rule(&row.rule), line(&row.reason));
    format!("<tr><td>{verb}</td><td>{rule}</td><td>{reason}</td></tr>\n")
}

fn grammar(grammar: &Grammar) -> String {
    let start = span(&spell::name(grammar.start()));
    let mut table = format!("<table class=\"grammar\">\n<caption>Start: {start}</caption>\n");
    for (left, rules) in groups(grammar) {
        let left = span(&format!("{} →", spell::name(left)));
        let rights = rules.iter().map(|rule| span(&spell::right(&rule.right)));
        let rights = rights.collect::<Vec<_>>().join(&span(" | "));
        table += &format!("<tr><th scope=\"row\">{left}</th><td>{rights}</td></tr>\n");
    }
    if grammar.rules().is_empty() {
        table += "<tr><td>There are no rules.</td></tr>\n";
    }
    table + "</table>\n"
}
