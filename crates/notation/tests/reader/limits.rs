//! Input past a limit is refused, and large input within the limits is read.

use cnfgrade_notation::{MAX_ANSWER_BYTES, Problem, read_answer, read_grammar};

#[test]
fn each_limit_has_its_refusal() {
    let problem = |text: String| read_answer(&text, None).unwrap_err().problem;
    assert!(matches!(problem("x".repeat(MAX_ANSWER_BYTES + 1)), Problem::TooLarge(_)));
    assert!(matches!(problem("[".repeat(100_000)), Problem::TooDeep(_)));
    assert!(matches!(problem("S -> a\n".repeat(60_000)), Problem::TooManyRules(_)));
    assert!(matches!(problem(format!("S -> {}", "ab".repeat(200_000))), Problem::RulesTooLong(_)));
    assert!(matches!(problem("; ;\n".repeat(200_000)), Problem::TooManyWords(_)));
    let jflap = format!("<structure><type>grammar</type>{}", "<a>".repeat(100_000));
    assert!(matches!(problem(jflap), Problem::TooDeep(_)));
}

#[test]
fn a_long_chain_is_one_grammar() {
    let rule = |index| format!("A{index} -> a A{}\n", index + 1);
    let grammar = read_grammar(&(0..20_000).map(rule).collect::<String>()).unwrap();
    assert_eq!((grammar.start().name(), grammar.rules().len()), ("A0", 20_000));
}

#[test]
fn a_long_log_is_passed_over() {
    for (line, count) in [("x\n", 600_000), ("checked [3, 4)\n", 500), ("(( rejected\n", 500)] {
        let log = line.repeat(count);
        let text = format!("{log}Result\nS -> AA\nA -> a\n\n{log}");
        let answer = read_answer(&text, None).unwrap();
        let result = answer.result().unwrap();
        assert_eq!(result.grammar.rules().len(), 2, "{line}");
        assert_eq!(result.lines.start().0 as usize, count + 2, "{line}");
        assert_eq!((result.leftovers(), answer.doubts.as_slice()), (&[][..], &[][..]), "{line}");
    }
}
