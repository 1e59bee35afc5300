//! The sets, the shape check and the JSON form.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, ShapeFaultKind, Symbol, SymbolSet, Terminal};

/// Rules such as `S:aB`, with capitals for non-terminals and `S` as the start.
fn grammar(rules: &str) -> Grammar {
    let symbol = |letter: char| -> Symbol {
        if letter.is_uppercase() {
            NonTerminal::new(letter.to_string()).into()
        } else {
            Terminal::new(letter.to_string()).into()
        }
    };
    let rules = rules.split(' ').filter_map(|rule| rule.split_once(':'));
    let rules = rules.map(|(left, right)| {
        let right: Vec<_> = right.chars().map(symbol).collect();
        Rule::new(NonTerminal::new(left), right)
    });
    Grammar::new(NonTerminal::new("S"), rules)
}

fn rounds(set: &SymbolSet) -> Vec<String> {
    let names = |round: Vec<NonTerminal>| round.iter().map(NonTerminal::name).collect();
    set.rounds().map(names).collect()
}

#[test]
fn sets_grow_round_by_round() {
    let grammar = grammar("S:AB S:cD A:BB B: C:c D:dD");
    assert_eq!(rounds(&grammar.nullable()), ["B", "A", "S"]);
    assert_eq!(rounds(&grammar.productive()), ["BC", "A", "S"]);
    assert_eq!(rounds(&grammar.accessible()), ["S", "ABD"]);
    assert!(grammar.has_empty_word());
}

#[test]
fn trimming_drops_what_the_unproductive_strands() {
    assert_eq!(grammar("S:AB S:a A:b B:bB").trimmed(), grammar("S:a"));
}

#[test]
fn each_shape_fault_is_named() {
    let cases = [
        ("S:AA S: A:a", None),
        ("S:SS S:a", None),
        ("S:SS S:", Some(ShapeFaultKind::NullableStartOnRight)),
        ("S:AA A:", Some(ShapeFaultKind::EpsilonRule)),
        ("S:A", Some(ShapeFaultKind::UnitRule)),
        ("S:Ab", Some(ShapeFaultKind::TerminalInPair)),
        ("S:AAA", Some(ShapeFaultKind::TooLong)),
    ];
    for (rules, expected) in cases {
        let found = grammar(rules).shape_faults().pop().map(|fault| fault.kind);
        assert_eq!(found, expected, "{rules}");
    }
}

#[test]
fn json_has_the_documented_form() {
    let json = serde_json::to_string(&grammar("S:aB S:")).unwrap();
    let expected = r#"{"start":"S","terminals":["a"],"rules":[["S",["a","B"]],["S",[]]]}"#;
    assert_eq!(json, expected);
}

#[test]
fn json_keeps_a_terminal_apart_from_its_namesake() {
    let start = NonTerminal::new("S");
    let terminals = ["S", "'S'", "'x'"].map(|name| Terminal::new(name).into());
    let grammar = Grammar::new(start.clone(), [Rule::new(start, terminals)]);
    let json = serde_json::to_string(&grammar).unwrap();
    assert_eq!(serde_json::from_str::<Grammar>(&json).unwrap(), grammar);
}
