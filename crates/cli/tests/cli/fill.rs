//! `cnfgrade fill`.

use std::fs;

use crate::support::Scratch;

const OWN: &str = "# Întrebarea 1\n[grammar]\nrules = [\"S -> aSb | ε\"]\n";

#[test]
fn a_grammar_alone_is_filled_once_and_then_verifies() {
    let scratch = Scratch::new();
    scratch.write("own/07.toml", OWN).write("own/._07.toml", [0, 5, 22, 7]);
    let words = ["words", "--variants", "own", "--variant", "7", "--max-length", "2"];
    assert!(scratch.run(&words).exits(0).stdout.contains("ab"));
    let fill = ["fill", "own", "--method", "sipser", "--format", "json"];
    assert_eq!(scratch.run(&fill).exits(0).json().as_array().unwrap().len(), 1);
    assert!(scratch.read("own/07.toml").starts_with(OWN));
    assert_eq!(scratch.run(&fill).exits(0).stdout, "[]\n");
    assert!(scratch.run(&["verify", "own"]).exits(0).stdout.contains("sipser"));
}

#[test]
fn a_file_stays_as_it_was_saved() {
    let forms: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| {
            let text = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        },
    ];
    let scratch = Scratch::new();
    for (index, form) in forms.iter().enumerate() {
        scratch.write(&format!("own/{index}.toml"), form(OWN));
    }
    scratch.run(&["fill", "own"]).exits(0);
    let plain = scratch.read("own/0.toml");
    assert!(plain.contains("[expected.cnf]"));
    for (index, form) in forms.iter().enumerate() {
        let saved = fs::read(scratch.path(format!("own/{index}.toml"))).unwrap();
        assert_eq!(saved, form(&plain));
    }
}

#[test]
fn one_bad_file_leaves_all_untouched_and_every_fault_is_named() {
    let scratch = Scratch::new();
    let huge = format!("[grammar]\nrules = ['S -> {}', 'A -> a | ε']", "A b ".repeat(30));
    scratch.write("own/1.toml", OWN).write("own/3.toml", huge);
    scratch.write("own/2.toml", "[grammar]\n\nrules = [S]");
    let errors = scratch.run(&["fill", "own"]).exits(2).stderr;
    assert!(errors.contains("2.toml:3: ") && errors.contains("3.toml:2: "), "{errors}");
    assert!(errors.contains("compact"), "{errors}");
    assert_eq!(scratch.read("own/1.toml"), OWN);
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link() {
    let scratch = Scratch::new();
    scratch.write("real.txt", OWN);
    std::os::unix::fs::symlink("real.txt", scratch.path("1.toml")).unwrap();
    scratch.run(&["fill", "."]).exits(0);
    assert!(scratch.read("real.txt").contains("[expected]"));
}
