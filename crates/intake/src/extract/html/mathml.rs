//! Formulas in MathML, as web pages and LibreOffice keep them.

use super::Element;
use crate::extract::flow::Flow;
use crate::extract::signs;
use crate::extract::table::Parting;
use crate::extract::tag::Tag;

/// The signs of an `mfenced`, which are in no text.
#[derive(Default)]
pub(super) struct Fences {
    separator: String,
    close: String,
}

pub(super) fn start(tag: &Tag, parent: Option<&mut Element>, flow: &mut Flow) -> Fences {
    if let Some(parent) = parent {
        parent.children += 1;
        match (parent.name.as_str(), parent.children) {
            ("msub" | "msubsup", 2) => flow.style.is_subscript = true,
            ("mfrac", 2) => flow.text("/"),
            ("munder" | "munderover", 2) => flow.doubt("a label under a formula"),
            ("mfenced", 2..) => flow.text(&parent.math.separator),
            _ => {}
        }
    }
    match tag.name.as_str() {
        "mtable" => flow.start_table(Parting::Space),
        "mtr" | "mlabeledtr" => flow.start_row(),
        "mtd" => flow.start_cell(),
        "mspace" if tag.get("linebreak") == Some("newline") => flow.end_line(),
        "mspace" => flow.text(" "),
        "mfenced" => {
            let sign = |key, default| {
                signs::typed(tag.get(key).filter(|it| it.len() <= 8).unwrap_or(default))
            };
            flow.text(&sign("open", "("));
            return Fences { separator: sign("separators", ","), close: sign("close", ")") };
        }
        _ => {}
    }
    Fences::default()
}

pub(super) fn end(element: &Element, flow: &mut Flow) {
    if element.name == "mtable" {
        flow.end_table();
    }
    flow.text(&element.math.close);
}

/// Writes the text and says so, if it is part of a formula.
pub(super) fn text(open: &[Element], text: &str, flow: &mut Flow) -> bool {
    if !open.iter().any(|element| element.name == "math") {
        return false;
    }
    let is_over = matches!(open, [.., over, _] if over.name == "mover" && over.children == 2);
    let accent = text.trim().chars().next().and_then(signs::accent).filter(|_| is_over);
    let is_words = open.last().is_some_and(|element| element.name == "mtext");
    match accent {
        Some(accent) => flow.text(&accent.to_string()),
        None if is_words => flow.text(&signs::typed(&text.replace('\n', " "))),
        None => flow.text(&signs::typed(&text.trim().replace('\n', " "))),
    }
    true
}
