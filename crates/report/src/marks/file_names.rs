//! Students' names as file names that are safe on any system.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::Row;

/// In bytes, far below any file system's limit.
const LONGEST: usize = 64;

/// A name for each student's file, without an extension. No two differ only in case or accents.
pub fn file_stems(rows: &[Row]) -> Vec<String> {
    unique_stems(&rows.iter().map(|row| &*row.student).collect::<Vec<_>>())
}

pub(crate) fn unique_stems(names: &[&str]) -> Vec<String> {
    let mut stems: Vec<_> = names.iter().map(|name| stem(name)).collect();
    // A name that is fit as it is keeps its file, whoever else comes to look like it.
    let mut order: Vec<_> = (0..names.len()).collect();
    order.sort_by_key(|&index| stems[index] != names[index]);
    let mut bearers = HashMap::<String, usize>::new();
    for index in order {
        let key = stems[index].nfkd().collect::<String>().to_lowercase().to_uppercase();
        let count = bearers.entry(key).or_default();
        *count += 1;
        if *count > 1 {
            // No stem has a `+`, so this name is nobody else's.
            stems[index] += &format!("+{count}");
        }
    }
    stems
}

/// Letters, digits and `_`, with one `-` for each run of anything else.
pub(super) fn stem(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric() && c != '_');
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let mut stem = words.join("-");
    stem.truncate(stem.floor_char_boundary(LONGEST));
    match stem.as_str() {
        "" => "student".into(),
        _ if is_windows_device(&stem) => stem + "-student",
        _ => stem,
    }
}

fn is_windows_device(stem: &str) -> bool {
    let name = stem.to_ascii_lowercase();
    matches!(name.trim_end_matches(char::is_numeric), "con" | "prn" | "aux" | "nul" | "com" | "lpt")
}

#[cfg(test)]
mod tests {
    use super::unique_stems;

    #[test]
    fn names_give_distinct_files_in_one_folder() {
        let long = "ș".repeat(200);
        let longer = format!("{long}x");
        let cut = "ș".repeat(32);
        let cases = [
            ("a b", "a-b+2"),
            ("a-b", "a-b"),
            ("../../etc/passwd", "etc-passwd"),
            ("C:\\x", "C-x"),
            ("One", "One"),
            ("ONE", "ONE+2"),
            ("ONE+2", "ONE-2"),
            ("NUL", "NUL-student"),
            ("com¹", "com¹-student"),
            ("..", "student"),
            ("", "student+2"),
            (&long, &cut),
            (&longer, &format!("{cut}+2")),
        ];
        assert_eq!(unique_stems(&cases.map(|it| it.0)), cases.map(|it| it.1));
    }
}
