//! The burden of proof for pictures, on transcripts whose flaws are set by hand.

use cnfgrade_grade::{Grader, Policy, Work};
use cnfgrade_notation::{Flaw, Line, Source, SourceKind, Transcript};
use cnfgrade_variant::VariantSet;

/// A right answer to variant 13. The rules are on lines 2 to 9.
const RIGHT: &str = "Chomsky normal form:\nS -> XB | DA | a | b | BD | BA | PQ | YQ\n\
    A -> a | b | BD | BA | PQ | YQ\nB -> b | BA\nD -> BA\nP -> YD\nQ -> AB\nX -> a\nY -> b";

/// The verdict and the suggestion, or for a review its reason too.
fn outcome(text: &str, flaws: &[(u32, Flaw)]) -> String {
    let mut source = Source::new("run.png", text);
    let lines = Line(1)..=Line(text.lines().count() as u32);
    let mut transcript = Transcript::new("run.png".into(), None, lines);
    transcript.flaws = flaws.iter().map(|&(line, flaw)| (Line(line), flaw)).collect();
    (source.kind, source.transcripts) = (SourceKind::Picture, vec![transcript]);
    let (variants, sources) = (VariantSet::builtin(), [source]);
    let mut work = Work::new("", &sources);
    work.assigned = Some(("13".parse().unwrap(), cnfgrade_grade::result::VariantSource::Roster));
    let result = Grader::new(&variants, Policy::default()).assess(&work).result;
    match result.suggested {
        Some(it) => format!("{}, perhaps {}", result.findings[0].kind.code(), it.verdict),
        None => result.verdict.to_string(),
    }
}

fn may_be(other: char) -> Flaw {
    Flaw::Glyph { column: 5, other: Some(other) }
}

#[test]
fn a_right_answer_stands_but_for_unread_ink() {
    let tight = [(2, may_be('Y')), (2, Flaw::OpenRight), (9, Flaw::OpenBelow)];
    assert_eq!(outcome(RIGHT, &tight), "correct");
    assert_eq!(outcome(RIGHT, &[(1, Flaw::Ink)]), "correct");
    assert_eq!(outcome(RIGHT, &[(9, Flaw::Ink)]), "picture-unclear, perhaps correct");
}

#[test]
fn a_missing_word_needs_a_whole_and_clear_list() {
    let text = RIGHT.replacen("a | b | ", "a | ", 1);
    assert_eq!(outcome(&text, &[]), "incorrect");
    assert_eq!(outcome(&text, &[(2, may_be('x'))]), "incorrect");
    assert_ne!(outcome(&RIGHT.replace("Y -> b", "Y -> h"), &[]), "incorrect");
    assert_eq!(outcome(&text, &[(5, may_be('D'))]), "picture-unclear, perhaps incorrect");
    for flaw in [(2, Flaw::OpenAbove), (2, Flaw::OpenRight), (9, Flaw::OpenBelow), (9, Flaw::Cut)] {
        assert_eq!(outcome(&text, &[flaw]), "picture-cropped, perhaps incorrect", "{flaw:?}");
    }
}

#[test]
fn hidden_lines_cannot_take_back_an_extra_word() {
    let text = RIGHT.replace("PQ | YQ\nA", "PQ | YQ | XX\nA");
    assert_eq!(outcome(&text, &[(9, Flaw::OpenBelow)]), "incorrect");
    assert_eq!(outcome(&text, &[(9, Flaw::Cut)]), "picture-cropped, perhaps incorrect");
}

#[test]
fn a_unit_rule_counts_where_its_end_is_seen() {
    let last = RIGHT.replace("B -> b | BA", "B -> b | BA | D");
    let first = RIGHT.replace("B -> b | BA", "B -> D | b | BA");
    assert_eq!(outcome(&last, &[(2, Flaw::OpenRight), (9, Flaw::Cut)]), "incorrect");
    assert_eq!(outcome(&last, &[(4, Flaw::OpenRight)]), "picture-cropped, perhaps incorrect");
    assert_eq!(outcome(&first, &[(4, Flaw::OpenRight)]), "incorrect");
    assert_eq!(outcome(&first, &[(4, may_be('b'))]), "picture-unclear, perhaps incorrect");
}

#[test]
fn a_step_with_long_rules_still_to_split_is_no_result() {
    let rules = "S -> XB | DA | a | b | BD | BA | YDAB | YAB\nA -> a | b | BD | BA | YDAB | YAB\n\
        B -> b | BA\nD -> BA\nX -> a\nY -> b";
    assert_eq!(outcome(rules, &[]), "picture-not-final, perhaps incorrect");
    assert_eq!(outcome(&format!("Chomsky normal form:\n{rules}"), &[]), "incorrect");
}

#[test]
fn a_stray_line_does_not_leave_half_a_list_as_the_result() {
    let text = RIGHT.replacen("a | b | ", "a | b\n$ java Main\nS -> ", 1);
    assert_ne!(outcome(&text, &[]), "incorrect");
}
