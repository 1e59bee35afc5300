//! Answers to several problems: whose each grammar is, and what each kind of problem asks.

use cnfgrade_convert::{Step, apply};
use cnfgrade_grade::result::Assessment;
use cnfgrade_grade::{Grader, Policy, Verdict, Work};
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::{Source, read_grammar, write_text};
use cnfgrade_variant::{Assignment, AssignmentFile, VariantSet};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::Deserialize;

use crate::support::{Layout, VARIANTS, codes, five_steps, points, write};

#[derive(Deserialize)]
struct Cases {
    assignments: std::collections::HashMap<String, String>,
    cases: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    about: String,
    assignment: String,
    /// A line `=== NAME` begins another file.
    text: String,
    /// For each problem the verdict, then the score or the first finding's code.
    marks: Vec<String>,
}

fn load(text: &str) -> Assignment {
    let file = AssignmentFile::read(&format!("format = 1\n{text}")).unwrap();
    file.load(|_| Ok::<_, ()>(VariantSet::builtin())).unwrap()
}

fn assess(assignment: &Assignment, sources: &[Source]) -> Vec<Assessment> {
    let grader = Grader::for_assignment(assignment, Policy::default());
    grader.assess_problems(&Work::new("student", sources)).into_iter().map(|it| it.result).collect()
}

fn mark(result: &Assessment) -> String {
    match result.verdict {
        Verdict::NeedsReview => format!("review {}", codes(result)[0]),
        verdict => format!("{verdict} {}", points(result).unwrap()),
    }
}

#[test]
fn each_case_gets_its_marks() {
    let Cases { assignments, cases } = toml::from_str(include_str!("assignments.toml")).unwrap();
    let failure = |case: &Case| {
        let text = format!("answer.txt\n{}", case.text);
        let files = text.split("=== ").filter_map(|file| file.split_once('\n'));
        let files = files.filter(|(_, text)| !text.is_empty());
        let sources: Vec<_> = files.map(|(name, text)| Source::new(name, text)).collect();
        let marks: Vec<_> =
            assess(&load(&assignments[&case.assignment]), &sources).iter().map(mark).collect();
        (marks != case.marks).then(|| format!("{}: {marks:?}, not {:?}\n", case.about, case.marks))
    };
    let failures: String = cases.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn the_sum_has_the_points_of_all_and_is_correct_only_if_all_are() {
    let problem = |points, rule| {
        format!("[[problems]]\nask = 'language'\npoints = {points}\nrules = ['{rule}']\n")
    };
    let assignment = load(&(problem(2.5, "S -> a S | b") + &problem(4.0, "S -> x S y | x")));
    let grader = Grader::for_assignment(&assignment, Policy::default());
    let sum = |text: &str| {
        mark(&grader.assess(&Work::new("student", &[Source::new("a.txt", text)])).result)
    };
    assert_eq!(sum("1) S -> aS | b\n2) S -> xSy | x"), "correct 6.5");
    assert_eq!(sum("2) S -> xSy | x"), "incorrect 4");
    assert_eq!(sum("1) S -> aS | b\n2) see my notebook"), "review in-problems");
    assert_eq!(sum(""), "no-answer 0");
    assert_eq!(grader.policy().total(), 6.5);
}

#[test]
fn the_code_is_read_once_and_a_problem_is_the_same_by_itself() {
    let problem = |rule| format!("[[problems]]\nask = 'language'\nrules = ['{rule}']\n");
    let assignment = load(&(problem("S -> a S | b") + &problem("S -> x S y | x")));
    let grader = Grader::for_assignment(&assignment, Policy::default());
    let sources = [Source::new("a.txt", "1) S -> aS | a\n2) S -> xSy | y")];
    let readings = std::cell::Cell::new(0);
    let code = || {
        readings.update(|it| it + 1);
        Vec::new()
    };
    let mut work = Work::new("student", &sources);
    (work.code, work.is_lone) = (&code, false);
    let all = grader.assess_problems(&work);
    assert_eq!(readings.get(), 1);
    for place in 0..=all.len() {
        let alone = grader.assess_problem(&work, place).map(|it| mark(&it.result));
        assert_eq!(alone, all.get(place).map(|it| mark(&it.result)));
    }
}

/// Keys, each with a right answer of another build and a wrong one.
const LANGUAGES: [[&str; 3]; 5] = [
    ["S -> a S b | ε", "S -> T | ε\nT -> aTb | ab", "S -> aSb | a"],
    ["S -> a S a | b S b | a | b | ε", "P -> aPa | bPb | Q\nQ -> a | b | ε", "S -> aSa | bSb | ε"],
    ["S -> a S b S | b S a S | ε", "S -> SS | aSb | bSa | ε", "S -> aSb | bSa | ε"],
    ["S -> ( S ) S | ε", "S -> SS | (S) | ε", "S -> (S) | ε"],
    ["S -> 0 S 1 1 | ε", "S -> 0 X | ε\nX -> S 1 1", "S -> 0 S 1 | ε"],
];

/// One problem, and one student's answer to it.
struct Drawn {
    problem: String,
    answer: String,
    result: Grammar,
}

fn draw(rng: &mut ChaCha8Rng, source: usize) -> Drawn {
    let is_wrong = rng.random_range(0..3) == 0;
    let set = |ask: &str, rules: &str| {
        format!(
            "[[problems]]\nask = '{ask}'\nrules = {:?}\n",
            Vec::from_iter(rules.lines().filter(|it| it.contains("->")))
        )
    };
    if let Some([key, right, wrong]) = LANGUAGES.get(source) {
        let answer = if is_wrong { wrong } else { right };
        return Drawn {
            problem: set("language", key),
            answer: format!("{answer}\n"),
            result: read_grammar(answer).unwrap(),
        };
    }
    let given = &VARIANTS.iter().nth(source - LANGUAGES.len()).unwrap().grammar;
    let (ask, mut stages) = match rng.random_range(0..5) {
        0 => ("no-epsilon", vec![(Step::Epsilon, apply(Step::Epsilon, given).unwrap())]),
        1 => ("no-unit", vec![(Step::Unit, apply(Step::Unit, given).unwrap())]),
        2 => ("no-useless", vec![(Step::Inaccessible, given.trimmed())]),
        _ => ("cnf", five_steps(given, None)),
    };
    let result = &mut stages.last_mut().unwrap().1;
    if is_wrong {
        let lost = result.rules()[1 + rng.random_range(0..result.rules().len() - 1)].clone();
        *result = result.filtered(|rule| *rule != lost);
    }
    let result = result.clone();
    let layout = [Layout::Headed, Layout::Bare, Layout::ResultOnly][rng.random_range(0..3)];
    Drawn { problem: set(ask, &write_text(given)), answer: write(given, &stages, layout), result }
}

#[test]
fn no_answer_is_graded_against_another_problem() {
    let (mut rng, mut failures) = (ChaCha8Rng::seed_from_u64(17), String::new());
    // For answers with a number and without: how many there were, and how many were decided.
    let mut counts = [(0, 0); 2];
    for _ in 0..150 {
        let mut kinds: Vec<_> = (0..LANGUAGES.len() + 9).collect();
        let drawn: Vec<_> = (0..2 + rng.random_range(0..3))
            .map(|_| {
                let kind = kinds.swap_remove(rng.random_range(0..kinds.len()));
                draw(&mut rng, kind)
            })
            .collect();
        let assignment = load(&drawn.iter().map(|it| it.problem.as_str()).collect::<String>());
        let mut order: Vec<_> = (0..drawn.len()).filter(|_| rng.random_range(0..5) > 0).collect();
        (1..order.len()).for_each(|place| order.swap(place, rng.random_range(0..place + 1)));
        let style =
            ["", "", "", "Problem N\n", "N.\n", "Exercise N:\n", "(N)\n"][rng.random_range(0..7)];
        let mut sources = vec![Source::new("a.txt", "")];
        for &place in &order {
            if rng.random_range(0..4) == 0 && !sources[0].text.is_empty() {
                sources.push(Source::new(format!("{}.txt", "x".repeat(sources.len())), ""));
            }
            let label = style.replace('N', &(place + 1).to_string());
            sources.last_mut().unwrap().text += &format!("{label}{}\n", drawn[place].answer);
        }
        for (place, result) in assess(&assignment, &sources).iter().enumerate() {
            let is_answered = order.contains(&place);
            let is_fair = match result.verdict {
                Verdict::NeedsReview => true,
                Verdict::NoAnswer => !is_answered,
                _ => {
                    is_answered
                        && result.grammar.as_ref().unwrap().rules() == drawn[place].result.rules()
                }
            };
            let count = &mut counts[usize::from(style.is_empty())];
            *count = (count.0 + 1, count.1 + usize::from(result.verdict != Verdict::NeedsReview));
            if !is_fair {
                let texts: Vec<_> =
                    sources.iter().map(|it| format!("=== {}\n{}", it.path, it.text)).collect();
                let problems: String = drawn.iter().map(|it| it.problem.as_str()).collect();
                failures += &format!(
                    "problem {}: {}\n{problems}{}\n",
                    place + 1,
                    mark(result),
                    texts.concat()
                );
            }
        }
    }
    assert!(failures.is_empty(), "{failures}");
    let [numbered, unnumbered] = counts.map(|(all, decided)| decided as f64 / f64::from(all));
    assert!(
        numbered > 0.9 && unnumbered > 0.6,
        "decided {numbered} with numbers, {unnumbered} without"
    );
}
