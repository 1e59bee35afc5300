//! The sets and reasons behind each step.

use cnfgrade_convert::{Analysis, Change, EmptyWord, Explanation, Found, Method, Step, work};
use cnfgrade_notation::show_rule;

use crate::support::read;

fn explain(grammar: &str, step: Step) -> Explanation {
    let working = work(&read(grammar), &Method::lab(), EmptyWord::Keep).unwrap();
    let index = working.steps.iter().position(|worked| worked.step == step);
    working.explanations().nth(index.unwrap()).unwrap()
}

/// Each round as the rules that put its members in.
fn rounds(analysis: Analysis) -> Vec<String> {
    let (Analysis::Nullable(rounds) | Analysis::Accessible(rounds) | Analysis::Productive(rounds)) =
        analysis
    else {
        panic!("{analysis:?} is not a set");
    };
    let member = |found: &Found| found.by.as_ref().map_or(found.name.to_string(), show_rule);
    let round = |round: &Vec<Found>| round.iter().map(member).collect::<Vec<_>>().join(", ");
    rounds.iter().map(round).collect()
}

#[test]
fn a_round_uses_only_what_earlier_rounds_found() {
    let grammar = "S -> A B | c A | ε; A -> S S | S a; B -> A S | c";
    let nullable = rounds(explain(grammar, Step::Epsilon).analysis);
    assert_eq!(nullable, ["S -> ε", "A -> SS", "B -> AS"]);

    let grammar = "S -> S S | a A; A -> a S | b B; B -> B A | b; C -> c C";
    let accessible = rounds(explain(grammar, Step::Inaccessible).analysis);
    assert_eq!(accessible, ["S", "S -> aA", "A -> bB"]);
    let productive = rounds(explain(grammar, Step::Nonproductive).analysis);
    assert_eq!(productive, ["B -> b", "A -> bB", "S -> aA"]);
}

#[test]
fn a_copy_names_its_rule_and_what_it_lacks() {
    let changes = explain("S -> A c A B; A -> ε; B -> ε", Step::Epsilon).changes;
    let reason = |copy: &str| {
        changes.iter().find_map(|change| match change {
            Change::Shortened { rule, from, without } if show_rule(rule) == copy => {
                let names: Vec<_> = without.iter().map(|name| name.name()).collect();
                Some(format!("{} less {}", show_rule(from), names.join(" ")))
            }
            _ => None,
        })
    };
    assert_eq!(reason("S -> cAB").unwrap(), "S -> AcAB less A");
    assert_eq!(reason("S -> AcA").unwrap(), "S -> AcAB less B");
    assert_eq!(reason("S -> c").unwrap(), "S -> AcAB less A B");
}

#[test]
fn the_closure_follows_chains_and_cycles() {
    let analysis = explain("S -> A; A -> B; B -> A | b; C -> C", Step::Unit).analysis;
    let Analysis::UnitGraph { links, closure } = analysis else {
        panic!("{analysis:?} is not a graph");
    };
    assert_eq!(links.len(), 4);
    let lines = closure.unwrap().into_iter().map(|reach| {
        let targets: String = reach.to.iter().map(|name| name.name()).collect();
        format!("{}: {targets}", reach.from)
    });
    assert_eq!(lines.collect::<Vec<_>>(), ["S: AB", "A: B", "B: A"]);
}
