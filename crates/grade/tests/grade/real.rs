//! The real answers in `../shared`, against their model-labelled verdicts.

use std::collections::BTreeMap;
use std::path::Path;

use cnfgrade_convert::{Mistake, Step};
use cnfgrade_grade::result::{Assessment, FindingKind};
use cnfgrade_grade::{PrintedInput, Verdict};
use cnfgrade_notation::{decode, show_rule};
use cnfgrade_variant::VariantId;
use serde_json::Value;

use crate::support::*;

/// Each answer's label and result, by its name.
fn graded() -> BTreeMap<String, (Value, Assessment)> {
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    let labels = std::fs::read_to_string(shared.join("answers.jsonl")).unwrap();
    let one = |line| {
        let label: Value = serde_json::from_str(line).unwrap();
        let name = label["id"].as_str().unwrap().to_owned();
        let bytes = std::fs::read(shared.join(format!("answers/{name}.txt"))).unwrap();
        let id = VariantId::new(label["variant"].to_string().trim_matches('"'));
        let result = grade(VARIANTS.get(&id).unwrap(), &decode(&bytes).unwrap());
        (name, (label, result))
    };
    let graded: BTreeMap<_, _> = labels.lines().map(one).collect();
    assert_eq!(graded.len(), 60);
    graded
}

#[test]
#[ignore = "needs ../shared"]
fn no_verdict_is_wrong_and_only_four_need_review() {
    let mut reviews = Vec::new();
    for (name, (label, result)) in graded() {
        if result.verdict == Verdict::NeedsReview {
            reviews.push(name);
            continue;
        }
        assert_eq!(result.verdict.code(), label["verdict"], "{name}");
        if label["ambiguous"].is_null() {
            let language = serde_json::to_value(&result.language).unwrap();
            assert_eq!(language["word"], label["difference"]["word"], "{name}");
            assert_eq!(language["kind"], label["difference"]["kind"], "{name}");
        }
    }
    assert_eq!(reviews, ["a05", "a33", "b18", "b32"]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_known_stories_are_told() {
    let graded = graded();
    let result = |name: &str| &graded[name].1;
    let other = FindingKind::DifferentInput(PrintedInput::Variant(VariantId::new("15")));
    assert!(result("a33").findings.iter().any(|it| it.kind == other));
    assert_eq!(codes(result("a05"))[0], "right-for-mended-slip");
    assert_eq!(codes(result("b18"))[0], "right-for-mended-slip");
    assert_eq!(codes(result("b32"))[0], "nonterminal-changed");
    assert_eq!(result("b12").mistakes()[0], Mistake::EpsilonDeletedOnly);
    assert_eq!(wrong_steps(result("a03")), [Step::Nonproductive]);
    assert_eq!(wrong_steps(result("b44")), [Step::Epsilon]);
    let marks = result("b44").steps.iter();
    let mut missing: Vec<_> = marks.flat_map(|it| &it.diff.missing).map(show_rule).collect();
    missing.sort();
    assert_eq!(missing, ["B -> AbB", "B -> BAb"]);
    let blamed = graded
        .iter()
        .filter(|(_, (_, it))| it.verdict == Verdict::Correct && !wrong_steps(it).is_empty());
    // `b37` leaves out both occurrences of `D` or neither, and other rules make up for it.
    assert!(blamed.map(|(name, _)| name).eq(["a03", "b37"]));
}

#[test]
#[ignore = "needs ../shared"]
fn nearly_every_incorrect_answer_is_told_more_than_a_word() {
    let graded = graded();
    let results = graded.values().map(|(_, result)| result);
    let incorrect: Vec<_> = results.filter(|it| it.verdict == Verdict::Incorrect).collect();
    let is_helped = |result: &&&Assessment| {
        let helps = ["wrong-step", "known-mistake", "faulty-rules", "not-cnf"];
        codes(result).iter().any(|code| helps.contains(code))
            || GRADER.evidence_for(result).repair.is_some()
    };
    assert_eq!(incorrect.len(), 33);
    assert!(incorrect.iter().filter(is_helped).count() >= 28);
}
