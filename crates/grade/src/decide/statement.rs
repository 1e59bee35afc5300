//! Where a student says which variant is theirs.

use cnfgrade_notation::Line;
use cnfgrade_variant::VariantId;

use super::words::Words;

/// `Variant 7`, `Var. no.: 7`, `varianta nr. 7`, `вариант №7`, `VARIANT = 7`, `the 7th variant`.
static STATEMENT: Words = Words::new(concat!(
    r"(?m)(?:(?i:(?:^|[^a-zа-я])(?:variant(?:a|ă|ei|ul)?|вариант[ауе]?|var\.))|Variant|(?:^|[^A-Za-z])Var )",
    r#"(?:[ \t:=#№_*.()"'–—-]|(?i:number|num[aă]rul|num|n[or]|is|was|este|mea|номер)){0,12}"#,
    r"(?:(?<id>[0-9]+|[A-Z][A-Z0-9-]*(?-u:\b))|\n\s*(?<below>[0-9]+)[ \t]*$)",
    r"|(?i:(?-u:\b)(?<before>[0-9]+)(?:-?(?:st|nd|rd|th) variant|(?:-?[ыои]?й)? вариант(?:$|[^а-я])))",
));

/// The most statements of one text that are looked at.
const MOST: usize = 40;

/// The variants that a text names, each with its line. Not every one need exist.
pub(super) fn statements(text: &str) -> Vec<(VariantId, Line)> {
    let (mut line, mut counted) = (1, 0);
    let statement = |parts: regex::Captures| {
        let id = ["id", "below", "before"].iter().find_map(|group| parts.name(group))?;
        line += text[counted..id.start()].matches('\n').count() as u32;
        counted = id.start();
        Some((VariantId::new(id.as_str()), Line(line)))
    };
    STATEMENT.regex().captures_iter(text).take(MOST).filter_map(statement).collect()
}
