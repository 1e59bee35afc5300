//! A course's own method.

use cnfgrade_convert::{EmptyWord, Method, Step, convert};

use crate::support::{assert_same, read};

const COURSE: &str = r#"
format = 1
name = "Theory 1"
steps = ["start", "epsilon", "unit", "cnf", "empty-word"]

[options]
new_start = "if-on-right-side"
start_name = "{symbol}'"
terminal_helper = "{letter}"
pair_helper = "{symbol}{n}"
split = "left"
share_pairs = false
"#;

#[test]
fn a_course_chooses_its_direction_and_names() {
    let method = Method::from_toml(COURSE).unwrap();
    let grammar = read("S -> a A S | a A A; A -> b");
    let expected = read(
        "Start: S'; S' -> S1 S | S2 A; S -> S3 S | S4 A; A -> b; B -> a
         S3 -> B A; S4 -> B A; S1 -> B A; S2 -> B A",
    );
    let result = convert(&grammar, &method, EmptyWord::Keep).unwrap();
    assert_same(&result, &expected, method.name());
}

#[test]
fn a_method_reads_back_as_itself() {
    let own = Method::from_toml(COURSE).unwrap();
    assert_eq!(Method::from_toml(&toml::to_string(&own).unwrap()), Ok(own.clone()));
    let false_lab = Method::new("lab", own.steps(), own.options().clone()).unwrap();
    for method in Method::builtin().chain([own, false_lab]) {
        let json = serde_json::to_string(&method).unwrap();
        assert_eq!(serde_json::from_str::<Method>(&json).unwrap(), method);
    }
    assert_eq!(serde_json::to_value(Method::lab()).unwrap(), "lab");
}

#[test]
fn the_builtin_methods_pass_the_check_on_a_courses_own() {
    for method in Method::builtin() {
        let copy = Method::new(method.name(), method.steps(), method.options().clone());
        assert_eq!(copy, Ok(method));
    }
}

#[test]
fn steps_are_stored_under_their_names() {
    for step in Step::ALL {
        assert_eq!(serde_json::to_value(step).unwrap(), step.name());
    }
}

#[test]
fn a_faulty_file_is_refused_with_the_remedy() {
    let all = r#"["start", "epsilon", "unit", "cnf", "empty-word"]"#;
    for (old, new, message) in [
        ("format = 1", "format = 2\naardvark = 1", "upgrade cnfgrade"),
        ("format = 1", "", "missing field `format`"),
        ("share_pairs", "share", "unknown field `share`"),
        ("\"left\"", "\"up\"", "line 11"),
        ("{letter}", "{terminal}", "not a pattern for names"),
        ("{letter}", "", "not a pattern for names"),
        (all, r#"["unit", "cnf"]"#, "add `epsilon`"),
        (all, r#"["unit", "epsilon", "cnf"]"#, "put `unit` after"),
        (all, r#"["epsilon", "unit", "cnf", "start"]"#, "put `unit` after"),
        (all, r#"["epsilon", "unit", "split"]"#, "add `terminals`"),
        (all, r#"["epsilon", "unit", "terminals"]"#, "add `split`"),
        ("\"epsilon\"", "\"epsilon\", \"start\"", "listed twice"),
        ("\"epsilon\"", "\"epsilon\", \"empty-word\"", "the last step"),
    ] {
        let error = Method::from_toml(&COURSE.replace(old, new)).unwrap_err();
        assert!(error.to_string().contains(message), "{new}: {error}");
    }
}
