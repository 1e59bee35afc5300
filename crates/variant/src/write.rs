//! Writes a variant file.

use std::fmt::Display;

use cnfgrade_convert::Method;
use cnfgrade_grammar::{Grammar, Rule};
use cnfgrade_notation::write_rule_list;
use serde::Serialize;
use toml_edit::{Array, ArrayOfTables, DocumentMut, InlineTable, Item, Table, Value, value};

use crate::{FORMAT, Slip, Variant};

impl Variant {
    /// The variant's file. [`Variant::from_toml`] reads it back unchanged.
    pub fn to_toml(&self) -> String {
        let mut file = DocumentMut::new();
        file["format"] = value(FORMAT);
        file["id"] = value(self.id.as_str());
        let mut grammar = Table::new();
        grammar["start"] = value(self.grammar.start().name());
        grammar["nonterminals"] = value(on_one_line(&self.declared.nonterminals));
        grammar["terminals"] = value(on_one_line(&self.declared.terminals));
        grammar["rules"] = value(one_a_line(write_rule_list(&self.grammar)));
        file["grammar"] = Item::Table(grammar);
        let slips = self.slips.iter().map(|slip| self.slip_table(slip));
        file["slips"] = Item::ArrayOfTables(slips.collect::<ArrayOfTables>());
        file["expected"] =
            Item::Table(expected_table(self.method.as_ref(), self.expected.as_ref()));
        file.to_string()
    }

    fn slip_table(&self, slip: &Slip) -> Table {
        let list = |rules: &[Rule]| {
            let part = Grammar::new(self.grammar.start().clone(), rules.iter().cloned());
            on_one_line(&write_rule_list(&part))
        };
        let mut table = Table::new();
        if let Some(symbol) = &slip.symbol {
            table["symbol"] = value(symbol);
        }
        table["note"] = value(&slip.note);
        let mendings = slip.mendings.iter().map(|mending| {
            let (remove, add) = (list(&mending.removed), list(&mending.added));
            InlineTable::from_iter([("remove", remove), ("add", add)])
        });
        if !slip.mendings.is_empty() {
            table["mendings"] = value(one_a_line(mendings));
        }
        table
    }
}

/// `[expected]`, which prints as nothing if it has neither part.
pub(crate) fn expected_table(method: Option<&Method>, cnf: Option<&Grammar>) -> Table {
    let mut expected = Table::new();
    expected.set_implicit(true);
    if let Some(method) = method {
        expected["method"] = value(method_value(method));
    }
    if let Some(cnf) = cnf {
        let mut table = Table::new();
        table["start"] = value(cnf.start().name());
        table["rules"] = value(one_a_line(write_rule_list(cnf)));
        expected["cnf"] = Item::Table(table);
    }
    expected
}

/// A built-in method's name, or the whole of any other, so that the file stands alone.
pub(crate) fn method_value(method: &Method) -> Value {
    let written = method.serialize(toml_edit::ser::ValueSerializer::new());
    written.expect("a method has only strings, small numbers, lists and tables")
}

fn on_one_line(names: &[impl Display]) -> Array {
    names.iter().map(ToString::to_string).collect()
}

pub(crate) fn one_a_line(items: impl IntoIterator<Item = impl Into<Value>>) -> Array {
    let mut array: Array = items.into_iter().collect();
    for item in array.iter_mut() {
        item.decor_mut().set_prefix("\n    ");
    }
    if !array.is_empty() {
        array.set_trailing("\n");
        array.set_trailing_comma(true);
    }
    array
}
