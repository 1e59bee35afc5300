//! The one reader of the TOML files that people type: variants, methods, profiles, policies,
//! overrides, commands and exams.
//!
//! It checks a file's `format` before anything else, as a later format explains any unknown key.
//! Spaces that came with a paste count as spaces, and a choice may be written in any case.
//!
//! ```
//! #[derive(Debug, PartialEq, serde::Deserialize)]
//! #[serde(rename_all = "kebab-case")]
//! enum Working { Optional, Required }
//!
//! #[derive(serde::Deserialize)]
//! struct Policy { working: Working }
//!
//! # #[derive(Debug)] struct Error;
//! # impl cnfgrade_settings::Refusal for Error {
//! #     fn invalid(_: cnfgrade_settings::Invalid) -> Self { Self }
//! #     fn unknown_format(_: i64, _: usize) -> Self { Self }
//! # }
//! let policy: Policy = cnfgrade_settings::read("format = 1\nworking =\u{a0}'REQUIRED'")?;
//! assert_eq!(policy.working, Working::Required);
//! # Ok::<(), Error>(())
//! ```

mod pasted;

use std::borrow::Cow;
use std::ops::Range;

use serde::de::{DeserializeOwned, Error as _};
use toml::de::{DeTable, Deserializer, Error};

pub use pasted::with_plain_spaces;

/// The format that this release writes and reads.
pub const FORMAT: i64 = 1;
/// Each choice in the wrong case costs one more reading, and no file has this many choices.
const MOST_READINGS: usize = 100;

/// The error of one kind of file.
pub trait Refusal: Sized {
    /// It is not TOML, or has a key or a value that it cannot have.
    fn invalid(fault: Invalid) -> Self;

    /// It has a format that this release does not know, on this line.
    fn unknown_format(format: i64, line: usize) -> Self;

    /// It does not say which format it has. `None` if it need not.
    fn no_format() -> Option<Self> {
        None
    }
}

/// What is wrong with a file, and where.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Invalid {
    /// The line, from 1.
    pub line: usize,
    /// The cause alone.
    pub cause: String,
    /// An error that shows both.
    pub source: Error,
}

/// Reads a file. Spans in the result are places in `text`.
pub fn read<T: DeserializeOwned, E: Refusal>(text: &str) -> Result<T, E> {
    let mut plain = with_plain_spaces(text);
    // A choice that is unknown in any case is reported as it was typed.
    let mut as_typed: Option<Error> = None;
    for _ in 0..MOST_READINGS {
        let table = DeTable::parse(&plain).map_err(|error| E::invalid(invalid(text, error)))?;
        check_format(table.get_ref(), text)?;
        let error = match T::deserialize(Deserializer::from(table)) {
            Ok(value) => return Ok(value),
            Err(error) => error,
        };
        let error = as_typed.filter(|first| first.span() == error.span()).unwrap_or(error);
        let is_lowered = lower_choice(&mut plain, &error);
        as_typed = Some(error);
        if !is_lowered {
            break;
        }
    }
    Err(E::invalid(invalid(text, as_typed.unwrap_or_else(|| Error::custom("it is not read")))))
}

fn check_format<E: Refusal>(table: &DeTable<'_>, text: &str) -> Result<(), E> {
    let Some(value) = table.get("format") else {
        return E::no_format().map_or(Ok(()), Err);
    };
    // What is no number is refused with the other wrong values.
    let number = value.get_ref().as_integer();
    match number.and_then(|it| i64::from_str_radix(it.as_str(), it.radix()).ok()) {
        None | Some(FORMAT) => Ok(()),
        Some(other) => Err(E::unknown_format(other, line_of(text, value.span()))),
    }
}

/// Puts the value that the error is about in lower case, if it is a choice, and says if it did.
fn lower_choice(text: &mut Cow<'_, str>, error: &Error) -> bool {
    let span = error.span().filter(|_| error.message().starts_with("unknown variant"));
    let value = span.and_then(|span| text.to_mut().get_mut(span));
    let value = value.filter(|value| value.contains(|c: char| c.is_ascii_uppercase()));
    value.map(str::make_ascii_lowercase).is_some()
}

fn invalid(text: &str, mut source: Error) -> Invalid {
    let span = source.span().unwrap_or_default();
    let line = line_of(text, span.clone());
    if let Some(cause) = quoted_number(&source).or_else(|| pasted::cause(text, span)) {
        return Invalid { line, source: Error::custom(format!("line {line}: {cause}")), cause };
    }
    source.set_input(Some(text));
    Invalid { line, cause: source.message().to_owned(), source }
}

/// The cause and the remedy, if a number is in quotes.
fn quoted_number(error: &Error) -> Option<String> {
    let (value, kind) =
        error.message().strip_prefix("invalid type: string \"")?.split_once("\", expected ")?;
    let is_number =
        matches!(kind, "i64" | "f64" | "u32" | "u64" | "usize") && value.parse::<f64>().is_ok();
    is_number.then(|| format!("`\"{value}\"` is text, and a number belongs here; write `{value}`"))
}

fn line_of(text: &str, span: Range<usize>) -> usize {
    text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1
}
