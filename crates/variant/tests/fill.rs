//! `fill` changes the expected parts of a file and nothing else.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

use cnfgrade_convert::{Method, Options as StepOptions, Step};
use cnfgrade_equiv::Options;
use cnfgrade_variant::{VariantFile, fill};

const GRAMMAR: &str = "# Mine\n[grammar]   # hand-written\nrules = [ 'S -> a S b',\n\t'S -> c' ]\n";

/// Fills the text, and checks what holds of every result.
#[track_caller]
fn filled(text: &str, method: Option<&Method>) -> String {
    let new = fill(text, Some("1"), method).unwrap().unwrap();
    let file = VariantFile::read(&new, Some("1"));
    let variant = file.unwrap_or_else(|error| panic!("{error}\n{new}")).variant;
    assert!(variant.verify(&Options::default()).passed(), "{new}");
    assert!(method.is_none_or(|method| variant.method.as_ref() == Some(method)));
    assert_eq!(fill(&new, Some("1"), method), Ok(None), "{new}");
    assert_eq!(fill(&new, Some("1"), None), Ok(None), "{new}");
    for (start, _) in text.match_indices('#') {
        let comment = text[start..].lines().next().unwrap();
        assert!(new.contains(comment), "{comment} is gone from\n{new}");
    }
    new
}

#[test]
fn a_file_without_expected_parts_only_grows() {
    for text in [GRAMMAR, GRAMMAR.trim_end(), &format!("{GRAMMAR}# end")] {
        let new = filled(text, None);
        assert!(new.starts_with(text), "{new}");
        assert!(new.contains("\n\n[expected]\nmethod = \"lab\"\n\n[expected.cnf]\n"));
    }
}

#[test]
fn every_layout_of_expected_keeps_its_comments() {
    let layouts = [
        "# c1\n[expected] # c2\n# c3\nmethod = 'lecture' # c4\n# c5\n",
        "[expected]\nmethod = 'lab'\n# c1\n[expected.cnf] # c2\nstart = 'T' # c3\n# c4\n\
         rules = [ # c5\n# c6\n'S -> c', # c7\n'T -> a' # c8\n, # c9\n'T -> b' # c10\n# c11\n] # c12\n",
        "# c1\n[expected.cnf]\nnonterminals = ['S', # c2\n'Z']\nrules = ['S -> a'] # c3\n",
        "[expected]\ncnf = { rules = ['S -> a'] } # c1\n",
        "[expected]\ncnf.rules = [] # c1\n",
        "# c1\n[expected.method]\nformat = 1 # c2\n# c3\nsteps = ['epsilon', # c4\n'unit', 'cnf']\n",
    ];
    let inline = "# c1\nexpected = { method = 'lab' } # c2\n";
    let after = layouts.map(|layout| format!("{GRAMMAR}{layout}"));
    let before = layouts.iter().chain([&inline]);
    for text in before.map(|it| format!("{it}{GRAMMAR}")).chain(after) {
        for method in [None, Method::named("sipser")] {
            let new = filled(&text, method.as_ref());
            assert!(new.contains(GRAMMAR), "{new}");
        }
    }
}

#[test]
fn a_comment_stays_beside_its_rule() {
    let text = filled(GRAMMAR, None).replace("\"S -> c\",", "\"S -> c\", # the middle");
    let new = filled(&text, Method::named("lecture").as_ref());
    assert!(new.contains("\n    \"S -> c\", # the middle\n"), "{new}");
}

#[test]
fn a_persons_own_answer_stays_if_right_and_becomes_comments_if_not() {
    let rules = "'S -> A T', 'T -> S B', 'A -> a', 'B -> b', 'S -> c'";
    let right = format!("{GRAMMAR}[expected.cnf]\nrules = [{rules}]\n");
    assert_eq!(fill(&right, Some("1"), None), Ok(None));
    let wrong = filled(&right.replace("B -> b", "B -> a"), None);
    assert!(wrong.contains("# \"B -> a\",\n"), "{wrong}");
    assert!(filled(&right, Some(&Method::lab())).contains("# \"T -> S B\",\n"));
}

#[test]
fn a_courses_own_method_is_recorded_whole() {
    let steps = [Step::Cnf, Step::Epsilon, Step::Unit];
    let method = Method::new("ours", &steps, StepOptions::default()).unwrap();
    assert!(filled(GRAMMAR, Some(&method)).contains("\"ours\""));
}
