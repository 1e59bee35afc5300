//! Jupyter notebooks: their prose and their outputs.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::Extracted;
use super::code::Block;
use super::markdown;
use super::page::Page;
use crate::Obstacle;
use crate::submission::Origin;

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
}

#[derive(Deserialize)]
struct Output<'a> {
    #[serde(borrow)]
    text: Option<&'a RawValue>,
    /// By media type.
    #[serde(default, borrow)]
    data: BTreeMap<String, &'a RawValue>,
}

pub(super) fn extract(source: &str) -> Result<Extracted, Obstacle> {
    let mut page = Page::default();
    write(source, &mut page).map_err(|error| Obstacle::broken("notebook", error))?;
    Ok(page.finish())
}

fn write(source: &str, page: &mut Page) -> serde_json::Result<()> {
    for cell in serde_json::from_str::<Notebook>(source)?.cells {
        let cell: Cell = serde_json::from_str(cell.get())?;
        let source = cell.source.map(joined).unwrap_or_default();
        match cell.cell_type.as_str() {
            "markdown" => markdown::write(&source, page),
            "code" => add(&source, Block::Code, page),
            _ => add(&source, Block::Listing, page),
        }
        // One stream is often stored in several pieces, cut anywhere.
        let mut printed = String::new();
        for output in cell.outputs {
            let output: Output = serde_json::from_str(output.get())?;
            let data = |kind: &str| output.data.get(kind).copied().map(joined);
            if let Some(picture) = data("image/png").or(data("image/jpeg")) {
                add(&std::mem::take(&mut printed), Block::Output, page);
                page.picture(Origin::Base64(picture.into()));
            } else if let Some(marked_up) = data("text/markdown").or(data("text/latex")) {
                add(&std::mem::take(&mut printed), Block::Output, page);
                markdown::write(&marked_up, page);
            } else if let Some(value) = data("text/plain") {
                printed += &format!("\n{}\n", unquoted(&value));
            } else {
                printed += &output.text.map(joined).unwrap_or_default();
            }
        }
        add(&printed, Block::Output, page);
        page.line("");
    }
    Ok(())
}

fn add(text: &str, block: Block, page: &mut Page) {
    let lines: Vec<_> = text.lines().take(crate::limits::TEXT_BYTES as usize).collect();
    page.block(&lines, block);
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
