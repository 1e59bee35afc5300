//! Jupyter notebooks: their prose and their outputs.

use std::collections::{BTreeMap, HashMap};

use serde::Deserialize;
use serde_json::value::RawValue;

use super::code::Block;
use super::flow::Flow;
use super::{Extracted, Origin};
use super::{html, markdown};
use crate::Obstacle;

#[derive(Deserialize)]
struct Notebook<'a> {
    #[serde(borrow)]
    cells: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
struct Cell<'a> {
    cell_type: String,
    #[serde(borrow)]
    source: Option<&'a RawValue>,
    #[serde(default, borrow)]
    outputs: Vec<&'a RawValue>,
    #[serde(default, borrow)]
    attachments: Option<BTreeMap<String, Data<'a>>>,
}

#[derive(Deserialize)]
struct Output<'a> {
    #[serde(borrow)]
    text: Option<&'a RawValue>,
    #[serde(default, borrow)]
    data: Data<'a>,
}

/// The forms of one value, by media type.
type Data<'a> = BTreeMap<String, &'a RawValue>;

pub(super) fn extract(source: &str) -> Result<Extracted, Obstacle> {
    let mut flow = Flow::default();
    write(source, &mut flow).map_err(|error| Obstacle::broken("notebook", error))?;
    Ok(flow.finish())
}

fn write(source: &str, flow: &mut Flow) -> serde_json::Result<()> {
    for cell in serde_json::from_str::<Notebook>(source)?.cells {
        let cell: Cell = serde_json::from_str(cell.get())?;
        let source = cell.source.map(joined).unwrap_or_default();
        match cell.cell_type.as_str() {
            "markdown" => {
                let pictures = cell.attachments.iter().flatten();
                let pictures = pictures.filter_map(|(name, data)| {
                    Some((format!("attachment:{name}"), picture(data)?))
                });
                markdown::write(&source, pictures.collect(), flow);
            }
            "code" => add(&source, Block::Code, flow),
            _ => add(&source, Block::Listing, flow),
        }
        // One stream is often stored in several pieces, cut anywhere.
        let mut printed = String::new();
        for output in cell.outputs {
            let output: Output = serde_json::from_str(output.get())?;
            printed += &output.text.map(joined).unwrap_or_default();
            if !output.data.is_empty() {
                add(&std::mem::take(&mut printed), Block::Output, flow);
                display(&output.data, flow);
            }
        }
        add(&printed, Block::Output, flow);
        flow.break_line();
    }
    Ok(())
}

/// Writes the form of a value that the notebook shows.
fn display(data: &Data<'_>, flow: &mut Flow) {
    let form = |kind: &str| data.get(kind).copied().map(joined);
    if let Some(picture) = picture(data) {
        flow.picture(picture);
    } else if let Some(marked_up) = form("text/markdown").or_else(|| form("text/latex")) {
        markdown::write(&marked_up, HashMap::new(), flow);
    } else if let Some(page) = form("text/html").or_else(|| form("image/svg+xml")) {
        html::write(&page, flow);
        flow.reset();
    } else if let Some(value) = form("text/plain") {
        add(&unquoted(&value), Block::Output, flow);
    }
}

fn picture(data: &Data<'_>) -> Option<Origin> {
    let found = ["image/png", "image/jpeg", "image/gif"].iter().find_map(|kind| data.get(*kind));
    Some(Origin::Base64(joined(found?).into()))
}

fn add(text: &str, block: Block, flow: &mut Flow) {
    flow.set_block(block);
    flow.lines(text);
    flow.set_block(Block::Prose);
}

/// A text is stored as a string or as a list of them.
fn joined(value: &RawValue) -> String {
    let pieces =
        || serde_json::from_str::<Vec<Box<str>>>(value.get()).map(|pieces| pieces.concat());
    serde_json::from_str(value.get()).or_else(|_| pieces()).unwrap_or_default()
}

/// A string that is shown without `print` has quotes around it and `\n` for its line ends.
fn unquoted(value: &str) -> String {
    let inside = ['\'', '"'].iter().find_map(|&q| value.strip_prefix(q)?.strip_suffix(q));
    match inside {
        Some(text) => text.replace("\\n", "\n").replace("\\t", "\t").replace("\\'", "'"),
        None => value.to_owned(),
    }
}
