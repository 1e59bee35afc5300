//! The Grammar JSON, alone or inside what `convert --format json` prints.

use cnfgrade_grammar::Grammar;
use serde::Deserialize;

#[derive(Deserialize)]
struct Conversion {
    grammar: Grammar,
}

/// Any other JSON is left to the tolerant reader.
pub(crate) fn read(text: &str) -> Option<Grammar> {
    if !text.trim_start().starts_with('{') || !text.contains("\"terminals\"") {
        return None;
    }
    let whole = || serde_json::from_str::<Conversion>(text).ok();
    serde_json::from_str(text).ok().or_else(|| Some(whole()?.grammar))
}
