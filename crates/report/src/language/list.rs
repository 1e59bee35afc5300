//! Words and their counts, written as they come.

use std::io::{self, Write};

use cnfgrade_equiv::BigUint;
use cnfgrade_grammar::Terminal;

use super::spell;
use crate::printable::printable_json;

/// Writes words that are given as places in an alphabet.
#[derive(Debug)]
pub struct WordWriter {
    letters: Vec<String>,
    is_json: bool,
    gap: &'static str,
    has_written: bool,
}

impl WordWriter {
    /// One word a line. Letters have spaces between them if any has a longer name.
    pub fn text(alphabet: &[Terminal]) -> Self {
        let names = alphabet.iter().map(Terminal::name);
        Self {
            letters: names.clone().map(|it| spell::name(it).into()).collect(),
            is_json: false,
            gap: spell::gap(names),
            has_written: false,
        }
    }

    /// The members of a JSON array, each an array of names.
    pub fn json(alphabet: &[Terminal]) -> Self {
        let quote = |letter: &Terminal| {
            printable_json(&serde_json::Value::from(letter.name()).to_string()).into_owned()
        };
        Self {
            letters: alphabet.iter().map(quote).collect(),
            is_json: true,
            gap: ",",
            has_written: false,
        }
    }

    /// Writes the next word.
    pub fn write(&mut self, word: &[u32], out: &mut impl Write) -> io::Result<()> {
        let (open, close) = match (self.is_json, std::mem::replace(&mut self.has_written, true)) {
            (true, true) => (",[", "]"),
            (true, false) => ("[", "]"),
            (false, _) if word.is_empty() => ("ε", "\n"),
            (false, _) => ("", "\n"),
        };
        out.write_all(open.as_bytes())?;
        for (place, &letter) in word.iter().enumerate() {
            if place > 0 && !self.gap.is_empty() {
                out.write_all(self.gap.as_bytes())?;
            }
            match *self.letters[letter as usize].as_bytes() {
                // A copy of known size needs no call.
                [byte] => out.write_all(&[byte])?,
                ref bytes => out.write_all(bytes)?,
            }
        }
        out.write_all(close.as_bytes())
    }
}

/// Writes counts by length as a JSON array of plain numbers, however many digits they have.
pub fn write_counts_json(counts: &[BigUint], out: &mut impl Write) -> io::Result<()> {
    write!(out, "[")?;
    for (length, count) in counts.iter().enumerate() {
        write!(out, "{}{count}", if length == 0 { "" } else { "," })?;
    }
    write!(out, "]")
}

/// Writes counts by length as a table with a total.
pub fn write_counts_text(counts: &[BigUint], out: &mut impl Write) -> io::Result<()> {
    let total = counts.iter().sum::<BigUint>().to_string();
    let width = total.len().clamp(5, 40);
    writeln!(out, "length  {:>width$}", "words")?;
    for (length, count) in counts.iter().enumerate() {
        writeln!(out, "{length:>6}  {count:>width$}")?;
    }
    writeln!(out, " total  {total:>width$}")
}
