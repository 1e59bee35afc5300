//! Whether words or code that hold no result are work on this lab. A wrong yes costs a review,
//! and a wrong no costs a student every mark.

use cnfgrade_notation::Source;
use cnfgrade_notation::choose::Part;
use cnfgrade_notation::vocabulary::{Term, Terms};

/// A part with this many lines is more than a heading in a list of things to do.
const SUBSTANTIAL: usize = 6;
/// The lines of a program that are looked at.
const MOST_LINES: usize = 5_000;

/// Whether this lab's part of a document has more than its title and a promise.
pub(super) fn has_substance(source: &Source, part: &Part) -> bool {
    let own = |text| {
        let lines = str::lines(text)
            .zip(1..)
            .filter(|(_, number)| (part.lines.start.0..part.lines.end.0).contains(number));
        lines.filter(|(line, _)| !line.trim().is_empty())
    };
    let prose: Vec<_> = own(&source.text).take(SUBSTANTIAL).collect();
    let is_heading = |number| source.sections.iter().any(|it| it.line.0 == number);
    let is_put_off =
        prose.iter().any(|(line, _)| Terms::of(line).has(Term::ToDo) || line.contains("[ ]"));
    prose.len() == SUBSTANTIAL
        || !is_put_off && prose.iter().any(|&(_, number)| !is_heading(number))
        || own(&source.code).next().is_some()
        || source.figures.iter().any(|figure| part.lines.contains(&figure.line))
}

/// Whether a text that is all there is could be an answer in a notation that was not read.
pub(super) fn may_be_work(text: &str) -> bool {
    let terms = Terms::of(text);
    // A start symbol stands alone in any way of printing a grammar.
    let mut starts = text.match_indices('S').map(|(at, _)| (&text[..at], &text[at + 1..]));
    let has_start = starts.any(|(before, after)| {
        !before.ends_with(char::is_alphabetic) && !after.starts_with(char::is_lowercase)
    });
    terms.names_normal_form()
        || terms.names_early_step()
        || terms.has(Term::Terminals)
        || has_start
        || ["->", "→", "⟶", "=>", "::="].iter().any(|arrow| text.contains(arrow))
}

/// Whether a file's code does some of the conversion.
pub(super) fn is_converter(file: &Source) -> bool {
    let lines =
        file.code.lines().take(MOST_LINES).filter(|line| (1..300).contains(&line.trim().len()));
    let (mut code, mut removed) = (None, Terms::default());
    for terms in lines.map(Terms::of).filter(|it| !it.has(Term::ToDo)) {
        code = Some(code.unwrap_or_default() | terms);
        removed = if terms.has(Term::Removal) { removed | terms } else { removed };
    }
    let (Some(code), path): (Option<Terms>, _) = (code, Terms::of(&file.path)) else {
        return false;
    };
    let all = path | code;
    // Other labs name Chomsky, ε and unreachable states too, and any program has `null` in it.
    all.has(Term::NormalForm) && all.names_normal_form()
        || code.has(Term::Nonproductive)
        || removed.has(Term::Unit)
        || removed.early_steps() >= 2 && !all.names_other_lab()
        || code.early_steps() >= 2 && all.names_normal_form()
}

/// Whether an address is that of something to read, and not of somebody's work.
pub(super) fn is_reference(url: &str) -> bool {
    ["wikipedia.", "geeksforgeeks.", "tutorialspoint.", "javatpoint."]
        .iter()
        .any(|site| url.contains(site))
}
