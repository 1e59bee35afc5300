//! The instructor's last word.

use super::{Marks, RIGHT, WRONG};
use crate::support::Scratch;

const ARGS: [&str; 5] = ["class", "--variant", "13", "--overrides", "mine.toml"];

#[test]
fn each_key_has_its_effect() {
    let scratch = Scratch::new();
    for name in ["grammar", "verdict", "score", "file/old", "lost/a"] {
        scratch.write(&format!("class/{name}.txt"), WRONG);
    }
    scratch
        .write("class/file/new.txt", RIGHT)
        .write("class/variant.txt", RIGHT)
        .write("class/photo.png", "");
    let overrides = format!(
        "format = 1\n[students]\ngrammar.grammar = '''{RIGHT}'''\nverdict.verdict = 'correct'\n\
        score = {{ score = 4.5, comment = 'Close.' }}\nfile.file = 'new.txt'\nlost.file = 'b.txt'\n\
        variant.variant = 2\nphoto.score = 10\nnobody.score = 1\n"
    );
    scratch.write("mine.toml", overrides);
    let marks = Marks::of(&scratch, &ARGS);
    for name in ["grammar", "verdict", "file", "photo"] {
        assert_eq!(
            (marks.verdict(name), &marks.students[name]["score"]),
            ("correct", &10.0.into()),
            "{name}"
        );
        assert!(marks.codes(name).contains(&"override"), "{name}");
    }
    assert_eq!(
        (marks.verdict("score"), &marks.students["score"]["score"]),
        ("incorrect", &4.5.into())
    );
    assert!(marks.codes("score").contains(&"comment"));
    assert_eq!(marks.students["variant"]["variant"], "2");
    assert_eq!(marks.reason("lost"), ("needs-review", "no-such-file"));
    assert!(marks.stderr.contains("`nobody` matches no student"), "{}", marks.stderr);
    assert_eq!(Marks::of(&scratch, &ARGS).students, marks.students);
}

#[test]
fn a_changed_submission_is_flagged_until_seen_is_deleted() {
    let scratch = Scratch::new();
    let written = "format = 1\n\n# Checked on paper.\n[students.a]\nscore = 9 # one slip\n";
    scratch.write("class/a.txt", WRONG).write("mine.toml", written);
    let is_stale = || Marks::of(&scratch, &ARGS).codes("a").contains(&"stale-override");
    assert!(!is_stale());
    assert!(scratch.read("mine.toml").starts_with(&format!("{written}seen = ")));
    assert!(!is_stale());
    scratch.write("class/a.txt", RIGHT);
    assert!(is_stale() && is_stale());
    scratch.write("mine.toml", written);
    assert!(!is_stale());
}

#[test]
fn a_faulty_file_is_refused_with_the_cause() {
    let cases = [
        ("[students.a]\nscore = 1", "format = 1"),
        ("format = 2\nnew = 1", "update cnfgrade"),
        ("format = 1\nstudents.a.mark = 1", "mark"),
        ("format = 1\nstudents.a.score = 99", "between 0 and"),
        ("format = 1\nstudents.a.verdict = 'fine'", "`fine` is no verdict"),
        ("format = 1\nstudents.a.variant = 99", "no variant `99`"),
        ("format = 1\nstudents.a.grammar = 'see above'", "has no rules"),
    ];
    let scratch = Scratch::new();
    for (text, cause) in cases {
        scratch.write("class/a.txt", RIGHT).write("mine.toml", text);
        let stderr = scratch.run(&[&["grade"], &ARGS[..]].concat()).exits(2).stderr;
        assert!(stderr.contains("mine.toml") && stderr.contains(cause), "{stderr}");
    }
}
