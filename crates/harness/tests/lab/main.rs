//! Finding and running students' own programs. The cases are in the TOML files beside this one.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

mod cache;
mod finding;
mod running;

use std::collections::BTreeMap;

use cnfgrade_harness::lab::{Entry, Files};
use serde::de::DeserializeOwned;

type Tree = BTreeMap<String, String>;

/// In these cases one right side stands for a whole variant.
fn holds_variant(code: &str) -> bool {
    code.contains("aBdB")
}

fn files(tree: &Tree) -> Files<'_> {
    Files::new(tree.keys(), |path| Some(tree[path].clone().into_bytes()))
}

fn entries(tree: &Tree) -> Vec<Entry> {
    Entry::find(&files(tree), &holds_variant)
}

fn cases<T: DeserializeOwned>(corpus: &str) -> BTreeMap<String, T> {
    let cases: BTreeMap<_, _> = toml::from_str(corpus).unwrap();
    assert!(!cases.is_empty());
    cases
}
