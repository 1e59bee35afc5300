//! Worked solutions in each format.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]
#![allow(deprecated, reason = "`escape_latex` was released")]

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use cnfgrade_convert::{EmptyWord, Method, Mistake, Working, work};
use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Terminal};
use cnfgrade_notation::{read_answer, read_grammar};
use cnfgrade_report::worked::{
    escape_latex, grammar_html, grammar_latex, latex_document, mistake_label, mistake_sentence,
    working_html, working_latex, working_latex_document, working_markdown, working_text,
    working_toml,
};
use cnfgrade_variant::VariantSet;

/// Every step of `lab` has work to do on this.
const BUSY: &str = "S -> aSAb | D | BC\nA -> a | ε\nB -> b\nC -> cC\nD -> AA\nE -> a\n";

fn worked(grammar: &str, method: &str) -> Working {
    let method = Method::named(method).unwrap();
    work(&read_grammar(grammar).unwrap(), &method, EmptyWord::Keep).unwrap()
}

/// Each awkward name as a terminal and as a non-terminal, in rules that every step touches.
fn awkward() -> Grammar {
    let punctuation = (' '..='~').filter(|c| !c.is_alphanumeric()).map(String::from);
    let others = "e ε λ Ж ș 漢 -> -- `` A A_ A_b_c A1' a'b A^2 A__ \n \u{1b}[31m </td> \\end{x}";
    let start = NonTerminal::new("S");
    let mut rules = Vec::new();
    for name in punctuation.chain(others.split(' ').map(String::from)) {
        let (left, letter) = (NonTerminal::new(&name), Terminal::new(&name));
        let (own, letter) = (left.clone().into(), letter.into());
        rules.push(Rule::new(start.clone(), [left.clone().into()]));
        rules.push(Rule::new(left.clone(), [letter, own, start.clone().into()]));
        rules.push(Rule::new(left, []));
    }
    Grammar::new(start, rules)
}

#[test]
fn a_solution_reads_like_a_blackboard() {
    insta::assert_snapshot!("text", working_text(&worked(BUSY, "lab")));
}

#[test]
fn each_format_sets_the_same_solution() {
    let working = worked("S -> aS | ε", "sipser");
    insta::assert_snapshot!("markdown", working_markdown(&working));
    insta::assert_snapshot!("latex", working_latex(&working));
    insta::assert_snapshot!("html", working_html(&working));
}

#[test]
fn the_reader_finds_each_steps_grammar_and_nothing_else() {
    let set = VariantSet::builtin();
    for variant in set.iter() {
        for method in Method::builtin() {
            let working = work(&variant.grammar, &method, EmptyWord::Keep).unwrap();
            let answer = read_answer(&working_text(&working), Some(&variant.grammar)).unwrap();
            let read = answer.stages.iter().map(|stage| &stage.grammar);
            let results = working.steps.iter().map(|worked| &worked.grammar);
            let printed = [&working.input].into_iter().chain(results);
            assert!(read.eq(printed), "variant {} by {method}", variant.id);
        }
    }
}

#[test]
fn a_solution_reads_back_as_its_result() {
    let plain = ["S -> ε", "S -> SS | ε", "S -> aS", "S -> (S)S | ε", BUSY]
        .map(|text| read_grammar(text).unwrap());
    for grammar in plain.into_iter().chain([awkward()]) {
        let working = work(&grammar, &Method::lab(), EmptyWord::Keep).unwrap();
        for text in [working_text(&working), working_toml(&working)] {
            assert!(read_grammar(&text).as_ref() == Ok(working.result()), "{text}");
        }
    }
}

#[test]
fn symbols_stay_text() {
    let working = work(&awkward(), &Method::lab(), EmptyWord::Keep).unwrap();
    let html = working_html(&working) + &grammar_html(&working.input);
    assert_eq!(html.matches("<td>").count(), html.matches("</td>").count());
    assert!(html.contains("&lt;/td&gt;"));
    let markdown = working_markdown(&working);
    assert!(markdown.contains("``` <``> ```"));
    for page in [html, markdown, working_text(&working)] {
        assert!(!page.contains('\u{1b}'));
    }
    assert_eq!(escape_latex("50% of $a_1 #2"), r"50\% of \$a\_1 \#2");
}

#[test]
fn latex_keeps_twin_names_apart() {
    let latex = |text| grammar_latex(&read_grammar(text).unwrap());
    assert!(latex("S -> X1 X1\nX1 -> a").contains(r"$X_{1}\:X_{1}$"));
    let twins = latex("S -> X1 X_1\nX1 -> a\nX_1 -> b");
    assert!(twins.contains(r"$\mathit{X1}\:X_{1}$"), "{twins}");
}

#[test]
fn each_mistake_has_words_of_its_own() {
    for words in [mistake_label, mistake_sentence] {
        assert_eq!(BTreeSet::from(Mistake::ALL.map(words)).len(), Mistake::ALL.len());
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn the_latex_compiles() {
    let characters: String = ('\0'..'\u{400}').chain('\u{2000}'..'\u{2300}').collect();
    let characters: Vec<_> = characters.chars().map(String::from).collect();
    let awkward = work(&awkward(), &Method::compact(), EmptyWord::Keep).unwrap();
    let folder = format!("{}/latex", env!("CARGO_TARGET_TMPDIR"));
    fs::create_dir_all(&folder).unwrap();
    for document in [
        latex_document(&escape_latex(&characters.join(" "))),
        working_latex_document(&awkward),
        working_latex_document(&worked(BUSY, "lab")),
        working_latex_document(&worked("S -> aS", "lesson")),
    ] {
        fs::write(format!("{folder}/solution.tex"), document).unwrap();
        let mut pdflatex = Command::new("pdflatex");
        pdflatex.args(["-interaction=nonstopmode", "-halt-on-error", "solution.tex"]);
        let output = pdflatex.current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "see {folder}/solution.log");
    }
}
