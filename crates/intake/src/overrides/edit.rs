//! Changing the overrides' text, and keeping all that a person typed in it.

use cnfgrade_settings::with_plain_spaces;
use toml_edit::{Decor, DocumentMut, Item, Table, TableLike, Value};

use super::{Override, Overrides};

impl Overrides {
    /// The file's text with each of these entries set, or taken out if it is `None`.
    ///
    /// Only the keys that change are touched. Comments on what is taken out move to the end.
    pub fn with_entries(&self, entries: &[(&str, Option<&Override>)]) -> Option<String> {
        let text = if self.text.is_empty() { "format = 1\n" } else { &self.text };
        let mut document: DocumentMut = with_plain_spaces(text).parse().ok()?;
        let mut comments = String::new();
        let students = subtable(document.as_table_mut(), "students")?;
        for &(name, after) in entries {
            set_entry(students, name, (self.students.get(name), after), &mut comments)?;
        }
        let ending = format!("{}{comments}", document.trailing().as_str().unwrap_or_default());
        document.set_trailing(ending);
        Some(document.to_string())
    }
}

/// The table under a key, which gets no header of its own if it has to be made.
fn subtable<'t>(parent: &'t mut dyn TableLike, key: &str) -> Option<&'t mut dyn TableLike> {
    if !parent.contains_key(key) {
        let mut unwritten = Table::new();
        unwritten.set_implicit(true);
        parent.insert(key, Item::Table(unwritten));
    }
    parent.get_mut(key)?.as_table_like_mut()
}

fn set_entry(
    entries: &mut dyn TableLike,
    name: &str,
    (before, after): (Option<&Override>, Option<&Override>),
    comments: &mut String,
) -> Option<()> {
    if !entries.contains_key(name) {
        entries.insert(name, Item::Table(Table::new()));
    }
    let nothing = Override::default();
    let (old, new) = (before.unwrap_or(&nothing), after.unwrap_or(&nothing));
    let table = entries.get_mut(name)?.as_table_like_mut()?;
    for ((key, old), (_, new)) in keys(old).zip(keys(new)) {
        if old.as_ref().map(Value::to_string) != new.as_ref().map(Value::to_string) {
            set(table, key, new, comments);
        }
    }
    let added = new.problems.keys().filter(|id| !old.problems.contains_key(*id));
    for id in old.problems.keys().chain(added) {
        let change = (old.problems.get(id), new.problems.get(id));
        set_entry(subtable(table, "problems")?, id, change, comments)?;
    }
    if after.is_none() {
        set(entries, name, None, comments);
    }
    Some(())
}

fn keys(decided: &Override) -> impl Iterator<Item = (&'static str, Option<Value>)> {
    let Override {
        variant,
        file,
        grammar,
        entry,
        command,
        input,
        verdict,
        score,
        adjust,
        comment,
        seen,
        problems: _,
    } = decided;
    let text = |text: &Option<String>| text.as_deref().map(Value::from);
    let number = |it: f64| if it.fract() == 0.0 { Value::from(it as i64) } else { Value::from(it) };
    [
        ("variant", text(variant)),
        ("file", text(file)),
        ("grammar", text(grammar)),
        ("entry", text(entry)),
        ("command", text(command)),
        ("input", text(input)),
        ("verdict", text(verdict)),
        ("score", score.map(number)),
        ("adjust", adjust.map(number)),
        ("comment", text(comment)),
        ("seen", text(seen)),
    ]
    .into_iter()
}

fn set(table: &mut dyn TableLike, key: &str, new: Option<Value>, comments: &mut String) {
    match (table.get_mut(key).and_then(Item::as_value_mut), new) {
        (Some(old), Some(mut new)) => {
            *new.decor_mut() = old.decor().clone();
            *old = new;
        }
        (None, Some(new)) => drop(table.insert(key, Item::Value(new))),
        (_, None) => {
            comments.extend(table.key(key).into_iter().flat_map(|it| comments_in(it.leaf_decor())));
            match table.remove(key) {
                Some(Item::Value(value)) => comments.extend(comments_in(value.decor())),
                Some(Item::Table(table)) => comments.extend(comments_in(table.decor())),
                _ => {}
            }
        }
    }
}

fn comments_in(decor: &Decor) -> impl Iterator<Item = String> {
    let texts = [decor.prefix(), decor.suffix()].into_iter().filter_map(|it| it?.as_str());
    let lines = texts.flat_map(str::lines).map(str::trim);
    lines.filter(|line| !line.is_empty()).map(|line| format!("{line}\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TYPED: &str = "format = 1\n\n# Asked by mail.\n[students.one]\nvariant = 7\n\
                         # Generous.\nscore = 4.0  # for now\n";

    fn edited(text: &str, name: &str, after: Option<&Override>) -> String {
        let file = Overrides::from_bytes(text.as_bytes()).unwrap();
        let text = file.with_entries(&[(name, after)]).unwrap();
        assert_eq!(Overrides::from_bytes(text.as_bytes()).unwrap().students.get(name), after);
        text
    }

    #[test]
    fn only_what_changes_is_touched_and_no_comment_is_lost() {
        let after = Override { variant: Some("7".into()), score: Some(5.5), ..Override::default() };
        assert_eq!(edited(TYPED, "one", Some(&after)), TYPED.replace("4.0", "5.5"));
        assert!(edited(TYPED, "A. \"B\"", Some(&after)).starts_with(TYPED));
        let left = "format = 1\n# Generous.\n# for now\n# Asked by mail.\n";
        assert_eq!(edited(TYPED, "one", None), left);
    }

    #[test]
    fn every_layout_of_tables_can_be_added_to() {
        let typed = Override { grammar: Some("S -> a\n'''\\".into()), ..Override::default() };
        let after = Override { problems: [("2.1".into(), typed.clone())].into(), ..typed };
        for layout in ["", "students = { one = { score = 1 } }", "students.one.score = 1"] {
            for name in ["one", "two"] {
                edited(&format!("format = 1\n{layout}\n"), name, Some(&after));
            }
        }
    }
}
