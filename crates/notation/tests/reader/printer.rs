//! Prints grammars as students' programs do, in a random mix of habits.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol};
use proptest::prelude::*;
use proptest::sample::select;

/// Open, between a left side and its alternatives, between alternatives, after them, between
/// groups, close. `@` is the style's arrow.
const LAYOUTS: &[[&str; 6]] = &[
    ["", "@", " | ", "", "\n", ""],
    ["", "@", "|", "", "\n", ""],
    ["P = {\n", "@", " | ", ",", "\n", "\n}"],
    ["", "@", ", ", "", "\n", ""],
    ["", "@", " / ", ";", "\n", ""],
    ["", "@", " | ", "", "\n\n", ""],
    ["[", "@", " | ", "", ", ", "]"],
    ["", "@[", ", ", "]", "\n", ""],
    ["Rules:\n", "@{", ", ", "}", "\n", ""],
    ["", ": ", " | ", "", "\n", ""],
    ["", " = ", " | ", "", "\n", ""],
    ["{", "=[", ", ", "]", ", ", "}"],
    ["Productions: {", ": [", ", ", "]", ",\n ", "}"],
];

#[derive(Clone, Debug)]
pub(crate) struct Style {
    layout: [&'static str; 6],
    arrow: &'static str,
    quote: &'static str,
    glue: &'static str,
    pub(crate) helpers: &'static str,
    epsilon: &'static str,
    bullet: &'static str,
    one_a_line: bool,
    declares: bool,
    pub(crate) heading: &'static str,
    pub(crate) noise: &'static str,
}

pub(crate) fn styles() -> impl Strategy<Value = Style> {
    let marks = (
        select(LAYOUTS),
        select(&[" -> ", "->", " → ", " --> ", "=>", " ::= ", "  ⟶  "][..]),
        select(&["", "", "'", "\""][..]),
        select(&["", " "][..]),
        select(&["X#", "T_#", "Y.#", "D(#)", "N#", "Ж#", "q#", "Var#", "H_{#}", "<n#>"][..]),
        select(&["ε", "eps", "epsilon", "λ", "e", "ϵ"][..]),
        select(&["", "  ", "\t", "- ", "#. ", "#) "][..]),
    );
    let headings = [
        "",
        "Chomsky normal form:",
        "=== STEP 5 ===",
        "Forma normală",
        "Итог:",
        "5) last one",
        "-----",
    ];
    let noise = [
        "",
        "Process finished with exit code 0",
        "Added rule: S -> a",
        "Nullable: {'A'}",
        "Ran 3 tests in 0.002s",
        "took 12 ms (n = 4)",
    ];
    let rest = (any::<bool>(), any::<bool>(), select(headings.to_vec()), select(noise.to_vec()));
    (marks, rest).prop_map(
        |(
            (layout, arrow, quote, glue, helpers, epsilon, bullet),
            (one_a_line, declares, heading, noise),
        )| Style {
            layout,
            arrow,
            quote,
            glue,
            helpers,
            epsilon,
            bullet,
            one_a_line,
            declares,
            heading,
            noise,
        },
    )
}

impl Style {
    pub(crate) fn print(&self, grammar: &Grammar) -> String {
        let [open, arrow, bar, end, between, close] = self.layout;
        let is_list = !end.is_empty() && arrow.ends_with(['[', '{']);
        let quote = if is_list { self.quote } else { "" };
        let right = |rule: &&Rule| {
            let names: Vec<_> = rule.right.iter().map(Symbol::name).collect();
            let text =
                if names.is_empty() { self.epsilon.to_owned() } else { names.join(self.glue) };
            format!("{quote}{text}{quote}")
        };
        let groups: Vec<(&NonTerminal, Vec<&Rule>)> = if self.one_a_line && !is_list {
            grammar.rules().iter().map(|rule| (&rule.left, vec![rule])).collect()
        } else {
            grammar.by_left().into_iter().collect()
        };
        let line = |(place, (left, rules)): (usize, &(_, Vec<_>))| {
            let bullet = if between == "\n" {
                self.bullet.replace('#', &(place + 1).to_string())
            } else {
                String::new()
            };
            let rights: Vec<_> = rules.iter().map(right).collect();
            format!(
                "{bullet}{quote}{left}{quote}{}{}{end}",
                arrow.replace('@', self.arrow),
                rights.join(bar)
            )
        };
        let lines: Vec<_> = groups.iter().enumerate().map(line).collect();
        let names: Vec<_> = grammar.nonterminals().into_iter().map(NonTerminal::name).collect();
        let declarations = format!("Vn = {{{}}}\nVt = {{a, b}}\nStart: S\n", names.join(", "));
        format!(
            "{}{open}{}{close}\n",
            if self.declares { &declarations } else { "" },
            lines.join(between)
        )
    }
}
