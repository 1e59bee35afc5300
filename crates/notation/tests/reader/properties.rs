//! What holds for every grammar and every text.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal};
use cnfgrade_notation::{
    decode, read_answer, read_grammar, read_rule_list, write_jff, write_rule_list, write_text,
    write_toml,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::printer::{Style, styles};

const VARIANT: &str = "S -> aB | bA | A\nA -> a | aS | ABab\nB -> b | bS | ε\nC -> AB";

fn config() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        // `PROPTEST_CASES` asks for more.
        cases: ProptestConfig::default().cases * 4,
        ..ProptestConfig::default()
    }
}

/// A grammar in CNF over the variant's names and some helpers, in any order.
fn result(style: &Style, helpers: usize, pairs: &[[Index; 3]], turn: Index) -> Grammar {
    let helpers =
        (0..helpers).map(|index| style.helpers.replace('#', &(index * 3 + 1).to_string()));
    let names: Vec<_> = ["S", "A", "B"]
        .map(String::from)
        .into_iter()
        .chain(helpers)
        .map(NonTerminal::new)
        .collect();
    let letter = |place: usize| Terminal::new(["a", "b"][place % 2]).into();
    // Each name is used, so that no helper can pass for a new start.
    let chain = names
        .windows(2)
        .map(|pair| Rule::new(pair[0].clone(), [pair[1].clone().into(), names[1].clone().into()]));
    let letters =
        names.iter().enumerate().map(|(place, name)| Rule::new(name.clone(), [letter(place)]));
    let pairs = pairs.iter().map(|[left, one, two]| {
        Rule::new(
            left.get(&names).clone(),
            [one.get(&names).clone().into(), two.get(&names).clone().into()],
        )
    });
    let mut rules: Vec<_> = chain.chain(letters).chain(pairs).collect();
    let turn = turn.index(rules.len());
    rules.rotate_left(turn);
    Grammar::new(names[0].clone(), rules)
}

fn awkward_grammars() -> impl Strategy<Value = Grammar> {
    let nonterminals = [
        "S",
        "A",
        "B",
        "S0",
        "S'",
        "S1",
        "A1",
        "AB",
        "X_1",
        "P",
        "E",
        "Start",
        "Vn",
        "Epsilon",
        "expr",
        "a",
        "1",
        "noun phrase",
        "Ж",
        "<",
        "a|b",
        "x-",
        "ε",
    ];
    let terminals = [
        "a", "b", "e", "1", "S", "id", "ε", "|", "->", "'", "\"", "'\"", "\\", "#", "$", " ", "(",
        ")", "[", ",", ":", "<", "’", "\n", "\\mid", "VAR:x", "...", "or",
    ];
    let name = || select(nonterminals.to_vec()).prop_map(NonTerminal::new);
    let letter = select(terminals.to_vec()).prop_map(Terminal::new);
    let symbol = prop_oneof![name().prop_map(Symbol::from), letter.prop_map(Symbol::from)];
    let rule = (name(), vec(symbol, 0..4)).prop_map(|(left, right)| Rule::new(left, right));
    (name(), vec(rule, 0..8)).prop_map(|(start, rules)| Grammar::new(start, rules))
}

fn jumbles() -> impl Strategy<Value = String> {
    let pieces = [
        "S", "A", "a", "X1", "P", "ε", "e", "->", "→", ":", "=", "|", ",", ";", "/", " ", "  ",
        "\n", "\n", "\u{2028}", "[", "]", "{", "}", "(", ")", "'", "\"", "<", ">", "\\", "#", "-",
        "1.", "...", "Start", "Rules", "left", "right", "set", "Terminal", "CNF", "\x1b[",
        "S -> a", "'S': ",
    ];
    vec(select(pieces.to_vec()), 0..40).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_mix_of_habits_reads_back(
        style in styles(),
        helpers in 0..6_usize,
        pairs in vec(any::<[Index; 3]>(), 0..10),
        turn: Index,
        prints_input: bool,
    ) {
        let variant = read_grammar(VARIANT).unwrap();
        let result = result(&style, helpers, &pairs, turn);
        let input = if prints_input { style.print(&variant) } else { String::new() };
        let Style { noise, heading, .. } = style;
        let text = format!("{input}{noise}\n\n{heading}\n{}\n{noise}\n", style.print(&result));
        let answer = read_answer(&text, Some(&variant)).unwrap();
        let stages: Vec<_> = answer.stages.iter().map(|stage| write_text(&stage.grammar)).collect();

        prop_assert_eq!(answer.result().map(|stage| &stage.grammar), Some(&result), "{}\n{:#?}", text, stages);
        prop_assert_eq!(answer.stages[0].grammar == variant, prints_input, "{}", text);
        prop_assert_eq!(answer.stages.len(), 1 + usize::from(prints_input), "{}", text);
        prop_assert_eq!(answer.doubts, [], "{}", text);
    }

    #[test]
    fn what_is_written_reads_back(grammar in awkward_grammars()) {
        let texts = [write_text(&grammar), write_toml(&grammar), serde_json::to_string(&grammar).unwrap()];
        for text in texts.into_iter().chain(write_jff(&grammar)) {
            prop_assert_eq!(read_grammar(&text), Ok(grammar.clone()), "{}", text);
        }
        let rules = write_rule_list(&grammar);
        prop_assert_eq!(read_rule_list(grammar.start(), &[], &[], &rules), Ok(grammar), "{:?}", rules);
    }

    #[test]
    fn no_text_makes_the_reader_panic(text in jumbles(), bytes in vec(any::<u8>(), 0..60)) {
        let variant = read_grammar(VARIANT).unwrap();
        for text in [text].into_iter().chain(decode(&bytes)) {
            let lines = text.split(['\n', '\r']).count() as u32;
            drop(read_grammar(&text));
            for stage in read_answer(&text, Some(&variant)).into_iter().flat_map(|answer| answer.stages) {
                prop_assert!(stage.lines.start().0 >= 1 && stage.lines.end().0 <= lines, "{:?}", text);
            }
        }
    }
}
