//! Policy files, and scores that are changed after grading.

use cnfgrade_convert::{EmptyWord, work};
use cnfgrade_grade::result::{Assessment, Finding, FindingKind};
use cnfgrade_grade::{Basis, Grader, Part, Policy, Verdict};
use cnfgrade_variant::VariantId;

use crate::methods::methods;
use crate::support::*;

#[test]
fn the_documented_default_is_the_default() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/grading.md");
    let page = std::fs::read_to_string(page).unwrap();
    let listing = page.split("```toml").nth(1).unwrap().split("```").next().unwrap();
    assert_eq!(Policy::from_toml(listing), Ok(Policy::default()));
    assert_eq!(Policy::default().total(), 10.0);
}

#[test]
fn a_bad_policy_is_refused_with_its_cause() {
    let zeros =
        "shape language epsilon unit inaccessible nonproductive cnf ".replace(' ', " = 0\n");
    let cases = [
        ("[points]\nshape = 1", "`format` is missing"),
        ("format = 2\nnew_key = 1", "has format 2"),
        ("format = 1\n[points]\nshap = 1", "line 3: unknown field `shap`"),
        ("format = 1\n[points]\nunit = -1", "`points.unit` is -1"),
        ("format = 1\n[points]\nsplit = 1", "either to `cnf`, or to both"),
        ("format = 1\n[bonus]\npoints = nan", "`bonus.points` is NaN"),
        ("format = 1\n\n[strictness]\nsteps = \"yes\"", "line 4: unknown variant `yes`"),
        (&format!("format = 1\n[points]\n{zeros}"), "add up to 0"),
    ];
    for (text, cause) in cases {
        let message = Policy::from_toml(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

fn right_result() -> Assessment {
    let variant = VARIANTS.get(&VariantId::new("2")).unwrap();
    grade_result(variant, &right_answer(&variant.grammar))
}

#[test]
fn the_bonus_is_given_once_and_by_the_policy() {
    let mut result = right_result();
    let policy = Policy::default();
    result.award_bonus(99, 100, &policy);
    assert_eq!(points(&result), Some(10.0));
    result.award_bonus(100, 100, &policy);
    assert_eq!(points(&result), Some(11.0));
    let by_share = Policy::from_toml("format = 1\n[bonus]\npoints = 2\naward = \"proportional\"");
    result.award_bonus(1, 3, &by_share.unwrap());
    assert_eq!(points(&result), Some(10.67));
    let score = result.score.as_ref().unwrap();
    assert_eq!(score.out_of, 10.0);
    assert_eq!(score.parts.iter().filter(|it| it.part == Part::Bonus).count(), 1);
}

#[test]
fn the_instructor_has_the_last_word() {
    let (mut result, policy) = (right_result(), Policy::default());
    result.refer(Finding::new(FindingKind::NoResult));
    result.award_bonus(5, 5, &policy);
    assert_eq!(points(&result), None);
    result.set_verdict(Verdict::Correct, &policy);
    assert_eq!(points(&result), Some(11.0));
    result.set_verdict(Verdict::Incorrect, &policy);
    assert_eq!(points(&result), Some(8.0));
    result.set_score(4.5, &policy);
    result.award_bonus(5, 5, &policy);
    assert_eq!(points(&result), Some(4.5));
    assert_eq!(result.score.unwrap().parts[0].basis, Basis::Instructor);
}

#[test]
fn the_policy_of_a_method_pays_its_steps_and_no_others() {
    for method in methods() {
        let policy = Policy::for_method(&method);
        assert_eq!(Policy::from_toml(&policy.to_toml()).as_ref(), Ok(&policy));
        let grader = Grader::new(&VARIANTS, policy);
        for variant in VARIANTS.iter().step_by(3) {
            let steps = work(&variant.grammar, &method, EmptyWord::Keep).unwrap().steps;
            let stages: Stages = steps.into_iter().map(|it| (it.step, it.grammar)).collect();
            let text = write(&variant.grammar, &stages, Layout::Headed);
            let score = grader.assess_text("student", &variant.id, "a.txt", &text).score.unwrap();
            assert_eq!((score.points, score.out_of), (10.0, 10.0), "{text}");
            let mut asked: Vec<_> = method.steps().iter().map(|it| Part::Step(*it)).collect();
            asked.extend([Part::Shape, Part::Language]);
            let paid: Vec<_> = score.parts.iter().map(|it| it.part).collect();
            assert!(paid.iter().all(|it| asked.contains(it)), "{paid:?}");
            assert!(asked.iter().all(|it| paid.contains(it)), "{paid:?}");
        }
    }
}
