//! The `inaccessible` and `nonproductive` steps.

use cnfgrade_grammar::Grammar;

pub(crate) fn drop_inaccessible(grammar: &Grammar) -> Grammar {
    let accessible = grammar.accessible();
    grammar.filtered(|rule| accessible.contains(&rule.left))
}

pub(crate) fn drop_nonproductive(grammar: &Grammar) -> Grammar {
    let productive = grammar.productive();
    grammar.filtered(|rule| rule.nonterminals().all(|name| productive.contains(name)))
}
