//! How text looks, as far as that can change what it means.

use super::once;

/// Within a line, a look's mark says that it holds from there on. Every line starts plain.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Look {
    #[default]
    Plain,
    /// Struck out or hidden.
    Gone,
    /// Grey, as textbooks print what a step has removed.
    Faint,
    /// It may mean removed, or new.
    Red,
    /// In another colour, or set off in another way.
    Marked,
}

const LOOKS: [Look; 5] = [Look::Plain, Look::Gone, Look::Faint, Look::Red, Look::Marked];
/// Unicode keeps the code points from here for a program's own use.
const FIRST_MARK: u32 = 0xFDD0;

impl Look {
    pub(super) fn mark(self) -> char {
        char::from_u32(FIRST_MARK + self as u32).unwrap_or_default()
    }

    pub(super) fn of_mark(c: char) -> Option<Self> {
        LOOKS.get((c as u32).checked_sub(FIRST_MARK)? as usize).copied()
    }

    /// The look of a span inside text that has this one. No colour brings struck text back.
    pub(super) fn with(self, inner: Self) -> Self {
        if self == Self::Gone { self } else { inner }
    }

    /// White counts as plain, since it stands on a dark ground.
    pub(super) fn of_rgb(rgb: [u8; 3]) -> Self {
        let [red, green, blue] = rgb.map(u32::from);
        let (most, least) = (red.max(green).max(blue), red.min(green).min(blue));
        match (most + least) / 2 {
            0x68..=0xE8 if most - least < 0x28 => Self::Faint,
            _ if most - least < 0x38 => Self::Plain,
            _ if red > green * 3 / 2 && red > blue * 3 / 2 => Self::Red,
            _ => Self::Marked,
        }
    }

    /// A colour as CSS, a word processor or LaTeX's `xcolor` names it.
    pub(super) fn of_colour(colour: &str) -> Self {
        let colour = colour.trim().trim_start_matches('#').to_ascii_lowercase();
        if let Some(rgb) = rgb(&colour) {
            return Self::of_rgb(rgb);
        }
        let has = |names: &[&str]| names.iter().any(|name| colour.contains(name));
        let share = colour.strip_prefix("black!").and_then(|share| share.parse::<u8>().ok());
        match colour.as_str() {
            _ if has(&["gray", "grey", "silver", "gainsboro"]) => Self::Faint,
            _ if share.is_some_and(|share| share <= 60) => Self::Faint,
            _ if has(&["black", "white", "auto", "inherit", "initial", "text", "var("]) => {
                Self::Plain
            }
            _ if has(&["red", "crimson", "maroon"]) => Self::Red,
            _ => Self::Marked,
        }
    }
}

fn rgb(colour: &str) -> Option<[u8; 3]> {
    if let Some(parts) = once!(r"^rgba?\( *([0-9]+)[, ]+([0-9]+)[, ]+([0-9]+)").captures(colour) {
        return Some(parts.extract().1.map(|part: &str| part.parse().unwrap_or(u8::MAX)));
    }
    let number = u32::from_str_radix(colour, 16).ok()?;
    match colour.len() {
        3 => Some([8, 4, 0].map(|shift| (number >> shift & 15) as u8 * 17)),
        6 => Some([16, 8, 0].map(|shift| (number >> shift) as u8)),
        _ => None,
    }
}

pub(super) fn has_marks(text: &str) -> bool {
    !text.is_ascii() && text.contains(|c| Look::of_mark(c).is_some())
}

pub(super) fn without_marks(text: &str) -> String {
    text.replace(|c| Look::of_mark(c).is_some(), "")
}

/// Each character with its look.
pub(super) fn characters(line: &str) -> impl Iterator<Item = (char, Look)> {
    let mut look = Look::Plain;
    line.chars().filter_map(move |c| match Look::of_mark(c) {
        Some(next) => {
            look = next;
            None
        }
        None => Some((c, look)),
    })
}

/// How the text that comes next is set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Style {
    pub(super) look: Look,
    pub(super) is_subscript: bool,
    /// It is no part of the document, as a script is not.
    pub(super) is_ignored: bool,
}
