//! Writes `[expected]` into a variant file, and leaves the rest as its author had it.

mod comments;

use cnfgrade_convert::{EmptyWord, Method, convert};
use cnfgrade_equiv::Options;
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::write_rule_list;
use toml_edit::{DocumentMut, Item, TableLike, Value, value};

use crate::write::{expected_table, method_value};
use crate::{VariantError, VariantFile, VariantProblem};

/// The file's text with the expected CNF, or `None` if it needs no change.
///
/// The method is the one given, else the one that the file records, else `lab`. A CNF that a
/// person wrote stays if it is right and no method is given; otherwise it becomes comments.
/// `name` is as in [`VariantFile::read`].
pub fn fill(
    text: &str,
    name: Option<&str>,
    method: Option<&Method>,
) -> Result<Option<String>, VariantError> {
    let file = VariantFile::read(text, name)?;
    let variant = &file.variant;
    let is_own_work = variant.expected.is_some() && variant.method.is_none();
    if is_own_work && method.is_none() && variant.verify(&Options::default()).passed() {
        return Ok(None);
    }
    let method = method.or(variant.method.as_ref()).cloned();
    let method = method.unwrap_or_default();
    let limited = method.limited_by_default_to(Method::MAX_SHOWN_RULES);
    let cnf = convert(&variant.grammar, &limited, EmptyWord::Keep).map_err(|error| {
        VariantError { line: Some(file.grammar_line), problem: VariantProblem::Convert(error) }
    })?;
    let is_same_cnf = variant.expected.as_ref() == Some(&cnf);
    if is_same_cnf && variant.method.as_ref() == Some(&method) {
        return Ok(None);
    }
    let mut document =
        cnfgrade_settings::with_plain_spaces(text).parse::<DocumentMut>().map_err(|error| {
            VariantError { line: None, problem: VariantProblem::Toml(error.message().to_owned()) }
        })?;
    let is_inline = document.get("expected").is_some_and(Item::is_value);
    let expected = document.get_mut("expected");
    let Some(expected) = expected.and_then(Item::as_table_like_mut) else {
        return Ok(Some(appended(text, &method, &cnf)));
    };
    if variant.method.as_ref() != Some(&method) {
        set(expected, "method", method_value(&method));
    }
    if !is_same_cnf {
        set_cnf(expected, &cnf, is_own_work, is_inline);
    }
    Ok(Some(document.to_string()))
}

fn appended(text: &str, method: &Method, cnf: &Grammar) -> String {
    let mut addition = DocumentMut::new();
    addition["expected"] = Item::Table(expected_table(Some(method), Some(cnf)));
    let newlines = text.bytes().rev().take_while(|&byte| byte == b'\n').count();
    let gap = "\n".repeat(2_usize.saturating_sub(newlines));
    format!("{text}{gap}{addition}")
}

fn set_cnf(expected: &mut dyn TableLike, cnf: &Grammar, keep_old: bool, is_inline: bool) {
    let Some(table) = expected.get_mut("cnf").and_then(Item::as_table_like_mut) else {
        let mut new = expected_table(None, Some(cnf))["cnf"].clone();
        if is_inline {
            new.make_value();
        }
        expected.insert("cnf", new);
        return;
    };
    set(table, "start", cnf.start().name().into());
    let old = table.get("rules").and_then(Item::as_array);
    let old = old.cloned().unwrap_or_default();
    let rules = comments::carry_over(&old, write_rule_list(cnf), keep_old);
    set(table, "rules", rules.into());
    if table.contains_key("nonterminals") {
        let names = cnf.nonterminals().into_iter().map(|name| name.name());
        let old = table.get("nonterminals").and_then(Item::as_array);
        let old = old.cloned().unwrap_or_default();
        let names = comments::carry_over(&old, names.map(str::to_owned).collect(), false);
        set(table, "nonterminals", names.into());
    }
}

/// Sets a value, and keeps the comments above and beside the one that it replaces.
fn set(table: &mut dyn TableLike, key: &str, mut new: Value) {
    let Some(item) = table.get_mut(key) else {
        table.insert(key, value(new));
        return;
    };
    match item.as_value() {
        Some(old) => *new.decor_mut() = old.decor().clone(),
        None => new.decor_mut().set_suffix(comments::of_table(item)),
    }
    let was_table = !item.is_value();
    *item = Item::Value(new);
    if was_table && let Some(mut key) = table.key_mut(key) {
        key.fmt();
    }
}
