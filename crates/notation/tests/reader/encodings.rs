//! However a file was saved, it gives the same grammar.

use cnfgrade_notation::{Problem, decode, read_grammar};
use encoding_rs::{WINDOWS_1251, WINDOWS_1253};

const TEXT: &str = "Result:\nS → aS | ε\nS → b\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_encoding_and_line_ending_gives_the_same_grammar() {
    let with_mark = format!("\u{feff}{TEXT}");
    let files = [
        with_mark.clone().into_bytes(),
        utf16(&with_mark, u16::to_le_bytes),
        utf16(&with_mark, u16::to_be_bytes),
        utf16(TEXT, u16::to_le_bytes),
        TEXT.replace('\n', "\r\n").into_bytes(),
        TEXT.replace('\n', "\r").into_bytes(),
        TEXT.replace(' ', "\u{a0}").into_bytes(),
        TEXT.replace('S', "\x1b[1;31mS\x1b[0m").into_bytes(),
        [b"\xff", TEXT.as_bytes()].concat(),
        WINDOWS_1253.encode(&TEXT.replace('→', "->")).0.into_owned(),
    ];
    for (place, file) in files.iter().enumerate() {
        assert_eq!(read_grammar(&decode(file).unwrap()), read_grammar(TEXT), "file {place}");
    }
}

#[test]
fn cyrillic_names_survive_a_windows_code_page() {
    let text = "Нормальная форма Хомского:\nS -> ЫЖ\nЫ -> a\nЖ -> b\n";
    assert_eq!(decode(&WINDOWS_1251.encode(text).0).unwrap(), text);
}

#[test]
fn binary_data_is_refused() {
    let bytes: Vec<_> = (0..=255).cycle().take(2000).collect();
    assert_eq!(decode(&bytes).unwrap_err().problem, Problem::Binary);
}
