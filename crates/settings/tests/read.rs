//! What is forgiven, and what is named.

use cnfgrade_settings::{Invalid, Refusal, read};
use serde::Deserialize;

#[derive(Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Choice {
    One,
    TheOther,
}

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    format: i64,
    choices: Vec<Choice>,
    note: String,
}

#[derive(Debug)]
struct Message(String);

impl Refusal for Message {
    fn invalid(fault: Invalid) -> Self {
        Self(format!("{}: {}", fault.line, fault.cause))
    }

    fn unknown_format(format: i64, line: usize) -> Self {
        Self(format!("{line}: format {format}"))
    }

    fn no_format() -> Option<Self> {
        Some(Self("no format".into()))
    }
}

#[test]
fn pasted_spaces_and_capitals_change_nothing_but_text_stays_as_typed() {
    for space in ['\u{a0}', '\u{202f}', '\u{200b}', '\u{3000}', '\u{feff}'] {
        let text = "_format_=_1_\n_\nchoices_= [_'ONE',_\"The-Other\"]_# it's_\nnote =_\"A_# B_\"";
        let file = read::<File, Message>(&text.replace('_', &space.to_string())).unwrap();
        let (choices, note) = (vec![Choice::One, Choice::TheOther], format!("A{space}# B{space}"));
        assert_eq!(file, File { format: 1, choices, note });
    }
}

#[test]
fn a_refusal_names_the_line_and_the_cause() {
    for (text, start) in [
        ("new = true", "no format"),
        ("new = true\nformat = 2", "2: format 2"),
        ("```toml\nformat = 1\n```", "1: this is Markdown's fence"),
        ("format = 'one'", "1: invalid type"),
        ("format =\u{a0}1\nchoices = ['ONE', 'Third']", "2: unknown variant `Third`"),
        ("format = 1\nnote = “a”", "2: `“` is a curly quote"),
        ("format = 1\nnote = “a b”", "2: `“` is a curly quote"),
    ] {
        let Message(message) = read::<File, _>(text).unwrap_err();
        assert!(message.starts_with(start), "{text}: {message}");
    }
}
