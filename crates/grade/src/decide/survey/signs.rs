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
    let Some(code) =
        lines.map(Terms::of).filter(|it| !it.has(Term::ToDo)).reduce(|all, it| all | it)
    else {
        return false;
    };
    let (path, all) = (Terms::of(&file.path), Terms::of(&file.path) | code);
    let rewrites_rules = code.has(Term::Removal) && code.has(Term::Terminals);
    // Other labs name Chomsky and ε too, but no other has these words.
    all.has(Term::NormalForm) && all.names_normal_form()
        || code.has(Term::Nonproductive)
        || code.early_steps() >= 2
            && code.has(Term::Unit)
            && !code.has(Term::Test)
            && rewrites_rules
        || code.early_steps() >= 1
            && (path.names_normal_form() && all.names_normal_form()
                || rewrites_rules && !all.names_other_lab())
}

/// Whether an address is that of something to read, and not of somebody's work.
pub(super) fn is_reference(url: &str) -> bool {
    ["wikipedia.", "geeksforgeeks.", "tutorialspoint.", "javatpoint."]
        .iter()
        .any(|site| url.contains(site))
}
