//! Ways in which students' programs print a grammar.

use cnfgrade_grammar::{Grammar, Rule, Symbol};

pub(super) const NOTATIONS: [fn(&Grammar) -> String; 6] = [
    |grammar| groups(grammar, "", |left, rights| format!("{left} -> {}\n", rights.join(" | "))),
    |grammar| groups(grammar, " ", |left, rights| format!("{left} → {}\n", rights.join(" | "))),
    |grammar| groups(grammar, "", |left, rights| format!("{left}: [{}]\n", rights.join(", "))),
    |grammar| groups(grammar, " ", |left, rights| format!("  {left} ::= {}\r\n", rights.join("|"))),
    rule_a_line,
    python_dict,
];

fn right(rule: &Rule, gap: &str) -> String {
    match Vec::from_iter(rule.right.iter().map(Symbol::name)).as_slice() {
        [] => "ε".to_owned(),
        names => names.join(gap),
    }
}

fn groups(grammar: &Grammar, gap: &str, print: fn(&str, Vec<String>) -> String) -> String {
    let groups = grammar.by_left().into_iter().map(|(left, rules)| {
        print(left.name(), rules.iter().map(|rule| right(rule, gap)).collect())
    });
    groups.collect()
}

fn rule_a_line(grammar: &Grammar) -> String {
    let lines = grammar.by_left().into_values().flatten();
    lines.map(|rule| format!("{} -> {}\n", rule.left, right(rule, ""))).collect()
}

fn python_dict(grammar: &Grammar) -> String {
    let entries =
        groups(grammar, "", |left, rights| format!("'{left}': ['{}'], ", rights.join("', '")));
    format!("{{{}}}\n", entries.trim_end_matches(", "))
}
