//! A command line that can be pasted into a shell.

use std::ffi::{OsStr, OsString};

use cnfgrade_report::printable;

pub(crate) fn command_line(words: &[OsString]) -> String {
    let words: Vec<_> = words.iter().map(|word| quoted(word)).collect();
    words.join(" ")
}

/// For a POSIX shell, or on Windows for PowerShell.
fn quoted(word: &OsStr) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_./:".contains(c);
    match word.to_str().filter(|text| printable(text) == *text) {
        Some(text) if !text.is_empty() && text.chars().all(is_plain) => text.to_owned(),
        _ if cfg!(windows) => {
            let text = word.to_string_lossy();
            // PowerShell takes curly quotes for straight ones.
            let doubled = |c| std::iter::repeat_n(c, 1 + usize::from("'‘’‚‛".contains(c)));
            format!("'{}'", text.chars().flat_map(doubled).collect::<String>())
        }
        Some(text) => format!("'{}'", text.replace('\'', r"'\''")),
        // A student's folder may be named so as to steer a terminal, so it is spelt in escapes.
        None => {
            let escaped = |&byte: &u8| match char::from(byte) {
                c if is_plain(c) && c != ':' => c.to_string(),
                _ => format!("\\{byte:03o}"),
            };
            let bytes = word.as_encoded_bytes().iter();
            format!("$'{}'", bytes.map(escaped).collect::<String>())
        }
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn words_are_quoted_only_where_a_shell_would_change_them() {
        let words = ["./a-1.py", "", "S -> ε", "it's $HOME", "~", "a\n\x1b'"];
        assert_eq!(
            command_line(&words.map(OsString::from)),
            r"./a-1.py '' 'S -> ε' 'it'\''s $HOME' '~' $'a\012\033\047'"
        );
    }
}
