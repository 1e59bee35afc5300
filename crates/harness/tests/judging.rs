//! Suites against converters that are functions, so that no process is needed.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

use std::sync::atomic::{AtomicUsize, Ordering};

use cnfgrade_convert::{EmptyWord, Method, Mistake, convert, convert_with_mistake, work};
use cnfgrade_grade::{EmptyWordRule, Policy, Tolerance};
use cnfgrade_grammar::Grammar;
use cnfgrade_harness::{
    Case, CaseOptions, Ending, Fault, Limit, Limits, Outcome, Report, Run, StdinFormat, Suite,
    default_cases,
};
use cnfgrade_notation::{read_grammar, show_right, write_rules, write_text};
use cnfgrade_variant::{Variant, VariantSet};

const TIMED_OUT: Ending = Ending::Stopped(Limit::Time(Limits::CASE.time));

fn suite_of(cases: Vec<Case>) -> Suite {
    Suite { cases, policy: Policy::default(), format: StdinFormat::Json, jobs: 2, shrink_runs: 300 }
}

fn suite() -> Suite {
    suite_of(default_cases(&VariantSet::builtin(), CaseOptions::default()))
}

fn only(rules: &str) -> Suite {
    suite_of(vec![Case::new("given", &read_grammar(rules).unwrap())])
}

fn test_ending(suite: &Suite, program: impl Fn(&Grammar) -> (Ending, String) + Sync) -> Report {
    let converter = |input: &str| {
        let (ending, stdout) = program(&serde_json::from_str(input).unwrap());
        let stderr = String::new();
        Ok(Run { ending, stdout, stderr })
    };
    suite.test(&converter).unwrap()
}

fn test(suite: &Suite, print: impl Fn(&Grammar) -> String + Sync) -> Report {
    test_ending(suite, |grammar| (Ending::Exited(0), print(grammar)))
}

fn cnf(grammar: &Grammar) -> Grammar {
    convert(grammar, &Method::lab(), EmptyWord::Drop).unwrap()
}

/// `S -> AB | a`, with a line for the start even when it has no rules.
fn glued(grammar: &Grammar) -> String {
    let mut groups = grammar.by_left();
    groups.entry(grammar.start()).or_default();
    let lines = groups.iter().map(|(left, rules)| {
        let rights = rules.iter().map(|it| show_right(&it.right).replace(' ', ""));
        format!("{left} -> {}\n", rights.collect::<Vec<_>>().join(" | "))
    });
    lines.collect()
}

/// As Python prints a dictionary of lists of lists.
fn dictionary(grammar: &Grammar) -> String {
    let groups = grammar.by_left().into_iter().map(|(left, rules)| {
        let rights: Vec<_> = rules.iter().map(|rule| &rule.right).collect();
        format!("'{left}': {}", serde_json::json!(rights))
    });
    format!("{{{}}}\n", groups.collect::<Vec<_>>().join(", ")).replace('"', "'")
}

fn steps(
    grammar: &Grammar,
    method: &Method,
    keep: EmptyWord,
    show: fn(&Grammar) -> String,
) -> String {
    let working = work(grammar, method, keep).unwrap();
    let shown =
        working.steps.iter().map(|it| format!("\nAfter {}:\n{}", it.step, show(&it.grammar)));
    format!("Input grammar:\n{}{}", show(grammar), shown.collect::<String>())
}

type Style = (&'static str, fn(&Grammar) -> String);

const RIGHT: [Style; 11] = [
    ("bare rules", |g| write_rules(&cnf(g))),
    ("glued", |g| glued(&cnf(g))),
    ("dictionary", |g| dictionary(&cnf(g))),
    ("JSON", |g| serde_json::json!(cnf(g)).to_string()),
    ("new start, unnamed", |g| {
        write_rules(&convert(g, &Method::named("sipser").unwrap(), EmptyWord::Keep).unwrap())
    }),
    ("split first", |g| write_text(&convert(g, &Method::compact(), EmptyWord::Keep).unwrap())),
    ("echo and a blank line", |g| format!("{}\n{}\n", StdinFormat::Text.write(g), glued(&cnf(g)))),
    ("echo under headings", |g| {
        format!("Read:\n{}Result:\n{}", write_rules(g), write_rules(&cnf(g)))
    }),
    ("steps", |g| steps(g, &Method::lab(), EmptyWord::Drop, write_rules)),
    ("steps as dictionaries", |g| steps(g, &Method::lab(), EmptyWord::Drop, dictionary)),
    ("steps with starts", |g| {
        steps(g, &Method::named("lesson").unwrap(), EmptyWord::Keep, write_text)
    }),
];

fn assert_every_style_passes(mut suite: Suite) {
    suite.shrink_runs = 0;
    let mut failures = Vec::new();
    for (style, print) in RIGHT {
        for (result, case) in test(&suite, print).cases.iter().zip(&suite.cases) {
            if let Some(fault) = &result.fault {
                let (input, output) = (write_rules(case.grammar()), print(case.grammar()));
                failures
                    .push(format!("== {style}, {}: {fault:?}\n{input}--\n{output}", case.name()));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_right_converter_passes_however_it_prints() {
    let options = CaseOptions { any_names: true, ..CaseOptions::default() };
    let mut cases = default_cases(&VariantSet::builtin(), options);
    // A grammar of unknown names cannot be glued.
    cases.retain(|case| case.name() != "words-as-names");
    assert_every_style_passes(suite_of(cases));
}

/// Shrinking ends among such grammars, where a result looks least like one.
#[test]
fn a_right_converter_passes_on_tiny_grammars() {
    let starts = ["ε", "a", "A", "S", "a A", "A A", "A B", "S S", "A a A"];
    let rests = ["", "| b", "| ε", "| S a"];
    let others = ["A -> a", "A -> ε", "A -> a | ε", "A -> B\nB -> b", "A -> S A"];
    let texts = starts.iter().flat_map(|start| {
        let pairs = rests.iter().flat_map(|rest| others.map(|other| (rest, other)));
        pairs.map(move |(rest, other)| format!("Start: S\nS -> {start} {rest}\n{other}"))
    });
    let cases = texts.map(|text| Case::new("tiny", &read_grammar(&text).unwrap()));
    assert_every_style_passes(suite_of(cases.collect()));
}

#[test]
fn each_known_mistake_is_caught_by_the_default_cases() {
    let mut suite = suite();
    suite.shrink_runs = 0;
    // These two leave the shape and the language right, and only useless symbols behind.
    let harmless = [Mistake::MentionedSymbolKept, Mistake::DeadRulesKept];
    for mistake in Mistake::ALL {
        let print =
            |g: &Grammar| write_text(&convert_with_mistake(g, &Method::lab(), mistake).unwrap());
        suite.policy = Policy::default();
        if harmless.contains(&mistake) {
            assert!(test(&suite, print).passed(), "{mistake:?}");
            suite.policy.strictness.useless_symbols = Tolerance::Forbidden;
        }
        assert!(test(&suite, print).count(Outcome::Wrong) > 0, "{mistake:?}");
    }
}

#[test]
fn a_failure_shrinks_to_the_same_few_rules_and_is_named() {
    let mistake = Mistake::OneOccurrenceAtATime;
    let print =
        |g: &Grammar| write_text(&convert_with_mistake(g, &Method::lab(), mistake).unwrap());
    let mut suite = suite();
    let report = test(&suite, print);
    suite.jobs = 5;
    assert_eq!(report, test(&suite, print));
    let failure = report.smallest_failure.unwrap();
    assert_eq!(failure.grammar.rules().len(), 2);
    assert_eq!(failure.mistakes, [mistake]);

    let mut large = only("S -> a B c | d A\nA -> B C B a | d\nB -> b S | C C\nC -> c | a A | ε");
    let failure = test(&large, print).smallest_failure.unwrap();
    assert!(failure.grammar.rules().len() <= 3 && !failure.ran_out, "{failure:?}");
    large.shrink_runs = 2;
    let failure = test(&large, print).smallest_failure.unwrap();
    assert_eq!((failure.shrink_runs, failure.ran_out), (2, true));
}

#[test]
fn a_program_with_its_variant_built_in_is_not_shrunk() {
    let suite = only("S -> a S b | a b | c");
    let report = test(&suite, |_| "S -> A B | c\nA -> a\nB -> b\n".into());
    let failure = report.smallest_failure.unwrap();
    assert_eq!(failure.grammar, *suite.cases[0].grammar());
    assert_eq!(failure.fault.code(), "missing-word");
}

#[test]
fn a_missing_empty_word_fails_only_where_the_policy_requires_it() {
    for rules in ["S -> a S | ε", "S -> ε"] {
        let mut suite = only(rules);
        assert!(test(&suite, |g| write_text(&cnf(g))).passed());
        suite.policy.strictness.empty_word = EmptyWordRule::Required;
        assert_eq!(test(&suite, |g| write_text(&cnf(g))).count(Outcome::Wrong), 1);
    }
}

#[test]
fn the_empty_language_is_no_free_pass() {
    for output in ["", "Hello\n"] {
        let report = test(&suite(), |_| output.into());
        assert_eq!(report.count(Outcome::Unreadable), report.cases.len());
    }
    for output in ["S -> a\nDone\n", "S -> ε\n", "S -> ε\nDone\n", "S -> a S\n"] {
        let report = test(&only("S -> a S"), |_| output.into());
        assert_eq!(report.count(Outcome::Wrong), 1, "{output}");
    }
}

#[test]
fn an_echo_passes_only_what_is_in_cnf_already() {
    let suite = suite();
    for (result, case) in test(&suite, write_text).cases.iter().zip(&suite.cases) {
        let is_cnf = case.grammar().is_cnf();
        let expected = if is_cnf { Outcome::Pass } else { Outcome::Wrong };
        assert_eq!(result.outcome(), expected, "{}", case.name());
    }
}

#[test]
fn a_program_that_always_loops_is_soon_given_up() {
    let runs = AtomicUsize::new(0);
    let suite = Suite { jobs: 1, ..suite() };
    let report = test_ending(&suite, |_| {
        runs.fetch_add(1, Ordering::Relaxed);
        (TIMED_OUT, String::new())
    });
    assert_eq!(runs.into_inner(), 3);
    assert_eq!(report.count(Outcome::Timeout), suite.cases.len());
    assert!(matches!(report.cases[3].fault, Some(Fault::NotRun(_))));
}

#[test]
fn a_program_that_sometimes_loops_gets_every_case() {
    let loops = |g: &Grammar| g.rules().iter().any(|it| it.unit_target() == Some(&it.left));
    let suite = suite();
    let report = test_ending(&suite, |g| match loops(g) {
        true => (TIMED_OUT, String::new()),
        false => (Ending::Exited(0), write_text(&cnf(g))),
    });
    let looping = suite.cases.iter().filter(|case| loops(case.grammar())).count();
    assert_eq!(report.count(Outcome::Timeout), looping);
    assert_eq!(report.count(Outcome::Pass), suite.cases.len() - looping);
    assert_eq!(report.smallest_failure.unwrap().grammar.rules().len(), 2);
}

#[test]
fn default_cases_have_plain_names_and_the_start_first() {
    let odd = read_grammar("Start: Top\nS -> 'e' | 'id' S\nTop -> S a X1\nX1 -> '+' | ε").unwrap();
    let own = VariantSet::new([Variant::new("1".parse().unwrap(), odd)]).unwrap();
    for variants in [own, VariantSet::builtin()] {
        let cases = default_cases(&variants, CaseOptions::default());
        assert!(cases.len() >= 100);
        let named = cases.iter().filter(|it| it.name().starts_with("variant-"));
        assert_eq!(named.count(), variants.len());
        for case in cases {
            let text = StdinFormat::Text.write(case.grammar());
            assert!(text.starts_with("S -> "), "{text}");
            assert_eq!(read_grammar(&text).unwrap(), *case.grammar());
            for field in text.split_whitespace().filter(|it| !["->", "ε"].contains(it)) {
                assert!(
                    matches!(field.as_bytes(), [b'A'..=b'Z' | b'a'..=b'd' | b'f'..=b'z']),
                    "{text}"
                );
            }
        }
    }
}
