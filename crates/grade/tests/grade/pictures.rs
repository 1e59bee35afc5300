//! The burden of proof for pictures, on transcripts whose flaws are set by hand.

use cnfgrade_grade::result::{ProgramRun, VariantSource};
use cnfgrade_grade::{Decision, Grader, Policy, Work};
use cnfgrade_notation::{Flaw, Line, Source, SourceKind, Transcript, write_rules};
use cnfgrade_variant::{VariantId, VariantSet};

/// A right answer to variant 13. The rules are on lines 2 to 9.
const RIGHT: &str = "Chomsky normal form:\nS -> XB | DA | a | b | BD | BA | PQ | YQ\n\
    A -> a | b | BD | BA | PQ | YQ\nB -> b | BA\nD -> BA\nP -> YD\nQ -> AB\nX -> a\nY -> b";

fn assigned() -> (VariantId, VariantSource) {
    (VariantId::new("13"), VariantSource::Roster)
}

fn assess(grader: &Grader<'_>, text: &str, flaws: &[(u32, Flaw)]) -> Decision {
    let mut source = Source::new("run.png", text);
    let lines = Line(1)..=Line(text.lines().count() as u32);
    let mut transcript = Transcript::new("run.png".into(), None, lines);
    transcript.flaws = flaws.iter().map(|&(line, flaw)| (Line(line), flaw)).collect();
    (source.kind, source.transcripts) = (SourceKind::Picture, vec![transcript]);
    let sources = [source];
    let mut work = Work::new("", &sources);
    work.assigned = Some(assigned());
    grader.assess(&work)
}

/// The verdict and the suggestion, or for a review its reason too.
fn outcome(text: &str, flaws: &[(u32, Flaw)]) -> String {
    let variants = VariantSet::builtin();
    let result = assess(&Grader::new(&variants, Policy::default()), text, flaws).result;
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

/// The verdict on a picture with these flaws, once its program has printed this result.
fn with_run(text: &str, flaws: &[(u32, Flaw)], printed: &str) -> String {
    let variants = VariantSet::builtin();
    let grader = Grader::new(&variants, Policy::default());
    let shown = assess(&grader, text, flaws);
    assert!(shown.awaits_run(), "the picture decides alone: {:?}", shown.result.verdict);
    let given = write_rules(&variants.get(&assigned().0).unwrap().grammar);
    let mut output = [Source::new("main.py", format!("Input:\n{given}\n{printed}"))];
    output[0].kind = SourceKind::Program;
    let (mut work, runs) = (Work::new("", &output), [ProgramRun::default()]);
    (work.assigned, work.runs) = (Some(assigned()), &runs);
    grader.assess_runs(&work, &shown).result.verdict.to_string()
}

/// The same rules, as another run would name them.
fn renumbered(text: &str) -> String {
    let swapped = |c| match c {
        'P' => 'Y',
        'Y' => 'Q',
        'Q' => 'P',
        _ => c,
    };
    text.chars().map(swapped).collect()
}

#[test]
fn a_run_supplies_what_the_edge_hides_under_any_names() {
    let (top, flaws) = (RIGHT.strip_suffix("\nX -> a\nY -> b").unwrap(), [(7, Flaw::OpenBelow)]);
    let right = renumbered(RIGHT);
    assert_eq!(with_run(top, &flaws, &right), "correct");
    assert_eq!(with_run(top, &flaws, &right.replace("X -> a", "X -> b")), "incorrect");
    // The program has been changed since, in a line that the picture shows whole.
    for (old, new) in [("Q -> AB", "Q -> BA"), ("B -> b | BA", "B -> b"), ("P -> YD", "P -> XD")] {
        assert_eq!(with_run(&top.replace(old, new), &flaws, &right), "needs-review", "{new}");
    }
}

#[test]
fn a_line_that_is_seen_whole_is_not_added_to() {
    let (lacking, right) = (RIGHT.replacen("a | b | ", "a | ", 1), renumbered(RIGHT));
    assert_eq!(with_run(&lacking, &[(2, Flaw::OpenRight)], &right), "correct");
    let tight = [(2, Flaw::OpenAbove), (3, Flaw::OpenRight), (9, Flaw::OpenBelow)];
    assert_eq!(with_run(&lacking, &tight, &right), "needs-review");
    assert_eq!(with_run(&lacking, &tight, RIGHT), "needs-review");
    assert_eq!(with_run(&lacking, &tight, &renumbered(&lacking)), "incorrect");
}

#[test]
fn a_run_tells_a_capital_from_its_small_twin() {
    let printed = RIGHT.replace("D -> BA", "D -> BA | XS");
    assert_eq!(with_run(&printed.replace("XS", "Xs"), &[], &printed), "incorrect");
    assert_eq!(with_run(&printed.replace("XS", "Xh"), &[], &printed), "needs-review");
}

#[test]
fn a_run_mends_only_the_rule_that_the_edge_severs() {
    let entry = |line: &str| {
        let (left, rights) = line.split_once(" -> ").unwrap();
        format!("'{left}': ['{}']", rights.replace(" | ", "', '"))
    };
    let entries = Vec::from_iter(RIGHT.lines().skip(1).map(entry)).join(", ");
    let whole = format!("Chomsky normal form:\n{{{entries}}}");
    let cut = whole[..whole.find(": ['a']").unwrap()].replace("['", "{'").replace("']", "'}");
    let flaws = [(2, Flaw::OpenRight)];
    assert_eq!(with_run(&cut, &flaws, &renumbered(&whole)), "correct");
    assert_eq!(with_run(&cut.replace("'YD'", "'DY'"), &flaws, &whole), "needs-review");
}

#[test]
fn a_run_that_stops_at_the_pictured_step_does_not_make_it_final() {
    let step = "S -> XB | DA | a | b | BD | BA | YDAB | YAB\nA -> a | b | BD | BA | YDAB | YAB\n\
        B -> b | BA\nD -> BA\nX -> a\nY -> b";
    let printed = format!("Step 4, remove useless symbols:\n{step}");
    assert_eq!(with_run(step, &[(6, Flaw::OpenBelow)], &printed), "needs-review");
}
