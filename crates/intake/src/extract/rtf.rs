//! Rich text, which macOS's TextEdit and WordPad save by default.

use super::Extracted;
use super::code::Block;
use super::flow::Flow;
use super::{once, symbol_font};
use crate::submission::Origin;

pub(super) fn extract(source: &str) -> Extracted {
    let tokens = once!(
        r"\\u(-?[0-9]+) ?(?:\\'[0-9a-fA-F]{2}|\?)?|\\'([0-9a-fA-F]{2})|\\([a-zA-Z]+)-?[0-9]* ?|\\((?s).)|[{}]|[^\\{}\n]+"
    );
    let mut flow = Flow::default();
    // The depth of groups, and that of the group whose text is not shown.
    let (mut depth, mut hidden) = (0_usize, None);
    for token in tokens.captures_iter(source) {
        let group = |index| token.get(index).map(|found| found.as_str());
        match (&token[0], group(3).or(group(4))) {
            ("{", _) => depth += 1,
            ("}", _) => {
                hidden = hidden.filter(|&start| start < depth);
                depth = depth.saturating_sub(1);
            }
            _ if hidden.is_some() => {}
            (_, Some("pict" | "NeXTGraphic")) => {
                flow.picture(Origin::Fixed);
                hidden = Some(depth);
            }
            (_, Some("*" | "fonttbl" | "colortbl" | "stylesheet" | "info" | "listtext")) => {
                hidden = Some(depth)
            }
            (_, Some("par" | "line" | "row" | "\n")) => flow.end_paragraph(Block::Prose),
            (_, Some("tab" | "cell" | "~")) => flow.text(" "),
            (_, Some("lquote" | "rquote")) => flow.text("'"),
            (_, Some(escaped @ ("\\" | "{" | "}"))) => flow.text(escaped),
            (_, Some(_)) => {}
            (text, None) => match character(group(1), group(2)) {
                Some('\u{2028}') => flow.text("\n"),
                Some(c) => flow.text(&symbol_font::typed(c).to_string()),
                None => flow.text(text),
            },
        }
    }
    flow.finish()
}

/// A character given by its signed UTF-16 unit, or by its byte.
fn character(unit: Option<&str>, byte: Option<&str>) -> Option<char> {
    let code = match (unit, byte) {
        (Some(unit), _) => unit.parse::<i32>().ok()?.rem_euclid(1 << 16) as u32,
        (_, Some("91" | "92")) => '\'' as u32,
        (_, byte) => u32::from_str_radix(byte?, 16).ok()?,
    };
    Some(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
}
