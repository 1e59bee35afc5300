//! `cnfgrade audit`.

use crate::support::Scratch;

#[test]
fn the_known_facts_of_the_lab_are_reported() {
    let text = Scratch::new().run(&["audit"]).exits(0).stdout;
    let facts = [
        "generate every word, ε aside: 1, 4, 6, 17, 20, 22, 26",
        "have ε in the language: 4, 10, 20, 26",
        "have a non-productive symbol as given: 12, 15, 28, 31",
        "give the step `nonproductive` work: 3, 11, 15, 19, 27, 31",
        "use a symbol that is not declared: 19",
        "declare a symbol that no rule has: 16, 32",
    ];
    for fact in facts {
        assert!(text.contains(&format!("  {fact}\n")), "{fact}\n{text}");
    }
    assert!(!text.contains("the lab's variant"));
}

#[test]
fn each_weakness_is_found_where_it_is_and_nowhere_else() {
    let cases = [
        ("finite", "S -> a | ab | abb | abbbbb"),
        ("few-short-words", "S -> aaSb | abab"),
        ("no-middling-words", "S -> a | b | ab | aaaaSbbbb"),
        ("dense", "S -> aT | bT', 'T -> aT | bT | aa | ab | ba | bb"),
        ("every-word", "S -> SS | a | b | c | d"),
        ("same-as-lab", "S -> xS | yS | ε"),
        ("same-language", "S -> aSb | c"),
        ("same-language", "S -> zT | x', 'T -> Sy"),
        // As many words of each length as the two above, but no renaming of them.
        ("idle-step", "S -> abS | c"),
    ];
    let scratch = Scratch::new();
    for (index, (_, rules)) in cases.iter().enumerate() {
        scratch.write(&format!("{index}.toml"), format!("[grammar]\nrules = ['{rules}']"));
    }
    let entries = scratch.run(&["audit", ".", "--check", "--format", "json"]).exits(1).json();
    let having = |code: &str| -> Vec<usize> {
        let has = |index: &usize| {
            entries[index]["weaknesses"].to_string().contains(&format!("\"{code}\""))
        };
        (0..cases.len()).filter(has).collect()
    };
    for (index, (code, _)) in cases.iter().enumerate() {
        assert!(having(code).contains(&index), "{code}: {}", entries[index]);
    }
    assert_eq!(having("finite"), [0]);
    assert_eq!(having("every-word"), [4, 5]);
    assert_eq!(having("same-language"), [6, 7]);
    assert_eq!(having("same-as-lab"), [5]);
    assert!((1..cases.len()).contains(&having("uneven-effort").len()));
}

#[test]
fn a_mistake_that_redundant_rules_hide_is_reported() {
    let scratch = Scratch::new();
    let hidden = "deleted the ε rules and added nothing";
    for (rules, is_hidden) in [("S -> aA | B', 'B -> a", true), ("S -> aA", false)] {
        scratch.write("1.toml", format!("[grammar]\nrules = ['{rules}', 'A -> bS | ε']"));
        assert_eq!(scratch.run(&["audit", "."]).exits(0).stdout.contains(hidden), is_hidden);
    }
}
