//! An answer keeps its verdict whatever stands around it.

use cnfgrade_convert::{EmptyWord, Method, convert};
use cnfgrade_grammar::{Grammar, Rule};

use cnfgrade_variant::{Variant, VariantSet};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Marks;
use crate::support::Scratch;

const TITLES: &[&str] = &[
    "# Chomsky Normal Form",
    "# Laboratory work 5",
    "# Lexer and scanner",
    "# Determinism in finite automata",
    "# Forma normală Chomsky",
    "# Отчёт",
];
const PATHS: &[&str] = &["lab5/README.md", "reports/report5.md", "cnf.md", "src/Lab 5/notes5.md"];
const CAPTIONS: &[&str] = &[
    "## Results\n\nChomsky normal form:",
    "## Output\n\nThe final grammar:",
    "## Conclusions / Screenshots / Results\n\nThe program prints this CNF:",
    "## Rezultate\n\nGramatica în forma normală Chomsky:",
];
/// What may stand before or after the answer. `@other` is another variant's conversion.
const SECTIONS: &[&str] = &[
    "## Theory\n\nEvery rule has one of these shapes:\n\n- A → BC\n- A → a\n- S → ε",
    "## Theory\n\n### An example\n\n```\nS -> ASA | aB\nA -> B | S\nB -> b | ε\n```\n\nIn normal form:\n\n\
     ```\nS -> AZ | UB | a | SA | AS\nA -> b | AZ | UB | a | SA | AS\nZ -> SA\nU -> a\nB -> b\n```",
    "## Implementation\n\n```python\ndef to_cnf(rules):\n    fresh = {}\n    for left, rights in rules.items():\n        \
     fresh[left] = split(rights)\n    return fresh\n```",
    "## Implementation\n\nA long rule such as `A -> bCD` becomes `A -> YZ`, with `Y -> b` and `Z -> CD`.",
    "## Conclusion\n\nIn Chomsky normal form a rule is A -> BC or A -> a, which suits the CYK algorithm.",
    "## Bonus\n\nThe program takes any grammar.\n\n@other",
    "## A worked example from the seminar\n\n@other",
];
/// The other files of a repository.
const FILES: &[(&str, &str)] = &[
    (
        "lab1/README.md",
        "# Regular grammars\n\nVariant 3\n\n## Result\n\n```\nS -> aB | bA\nA -> bS | a\nB -> aB | bS | b\n```",
    ),
    ("lab1/output.txt", "S -> aB | bA\nA -> bS | aD | a\nB -> b | bS\nD -> aD | a"),
    (
        "lab2/report.md",
        "# Finite automata\n\nThe Chomsky hierarchy has four types.\n\n![](dfa.png)",
    ),
    ("lab6/grammar.txt", "S -> S + T | T\nT -> T * F | F\nF -> ( S ) | a"),
    ("lab5/task.md", "# Chomsky Normal Form\n\nConvert your variant. For example:\n\n@other"),
    ("lectures/cnf.md", "# Normal forms\n\n@other"),
    ("lab5/main.py", "def remove_unit_rules(rules):\n    return rules\n\nprint(to_cnf(read()))"),
];

fn fenced(grammar: &Grammar) -> String {
    let side = |rule: &Rule| rule.right.iter().map(|it| it.name()).collect::<Vec<_>>().join(" ");
    let line = |rule: &Rule| {
        format!("{} -> {}", rule.left, if rule.is_epsilon() { "ε".into() } else { side(rule) })
    };
    let lines: Vec<_> = grammar.rules().iter().map(line).collect();
    match lines.is_empty() {
        true => "```\nStart: S\nP = {}\n```".into(),
        false => format!("```\n{}\n```", lines.join("\n")),
    }
}

fn normal_form(variant: &Variant) -> Grammar {
    convert(&variant.grammar, &Method::lab(), EmptyWord::Drop).unwrap()
}

/// The right result, one with a slip, one that has lost most of its rules, or an empty one.
fn result(variant: &Variant, dice: &mut ChaCha8Rng) -> Grammar {
    let right = normal_form(variant);
    let is_lost =
        |rule: &Rule, every: usize| right.rules().get_index_of(rule).unwrap().is_multiple_of(every);
    match dice.random_range(0..5) {
        0 | 1 => right.clone(),
        2 => right.filtered(|rule| {
            rule.left != *right.start() || rule.right.len() > 1 && !is_lost(rule, 2)
        }),
        3 => right.filtered(|rule| is_lost(rule, 3)),
        _ => right.filtered(|_| false),
    }
}

#[test]
fn an_answer_keeps_its_verdict_in_any_report_and_repository() {
    let (scratch, mut dice) = (Scratch::new(), ChaCha8Rng::seed_from_u64(11));
    let set = VariantSet::builtin();
    let variants: Vec<_> = set.iter().collect();
    let mut roster = "student,variant\n".to_owned();
    let count = 120;
    for student in 0..count {
        let [own, other] = variants.sample_array(&mut dice).unwrap();
        let other = format!(
            "Variant {}:\n\n{}\n\nIts normal form:\n\n{}",
            other.id,
            fenced(&other.grammar),
            fenced(&normal_form(other))
        );
        let result = fenced(&result(own, &mut dice));
        let input = format!("The given grammar:\n\n{}\n\n", fenced(&own.grammar));
        let input = if dice.random_bool(0.5) { input.as_str() } else { "" };
        let bare = format!("{input}Chomsky normal form:\n{result}").replace("```", "");
        scratch.write(&format!("bare/{student}.txt"), bare);
        let mut pick = |all: &[&'static str]| *all.choose(&mut dice).unwrap();
        let (title, caption, path) = (pick(TITLES), pick(CAPTIONS), pick(PATHS));
        let [before, after] = [(); 2].map(|()| pick(SECTIONS).replace("@other", &other));
        let report = format!(
            "{title}\n\nVariant {}\n\n{before}\n\n## Task\n\n{input}{caption}\n\n{result}\n\n{after}\n",
            own.id
        );
        scratch.write(&format!("class/{student}/{path}"), report);
        for (path, text) in FILES.sample(&mut dice, 3) {
            scratch.write(&format!("class/{student}/{path}"), text.replace("@other", &other));
        }
        roster += &format!("{student},{}\n", own.id);
    }
    scratch.write("roster.csv", roster);
    let bare = Marks::of(&scratch, &["bare", "--roster", "roster.csv"]);
    let mut failures = Vec::new();
    for args in [&["class", "--roster", "roster.csv"][..], &["class"]] {
        let marks = Marks::of(&scratch, args);
        for (name, alone) in bare.students.iter().filter(|it| bare.verdict(it.0) != "needs-review")
        {
            if ["verdict", "variant"].iter().any(|key| marks.students[name][key] != alone[key]) {
                failures.push(format!(
                    "{args:?} {name}: {:?}, not {}",
                    marks.reason(name),
                    alone["verdict"]
                ));
            }
        }
    }
    let decided = bare.students.keys().filter(|name| bare.verdict(name) != "needs-review").count();
    assert!(decided * 10 >= count * 8, "only {decided} bare answers are decided");
    assert!(failures.is_empty(), "in {}:\n{}", scratch.keep().display(), failures.join("\n"));
}
