//! Whether a text in which no grammar was found may be work on this lab all the same.

/// What a report on this lab says, and what rules in an unknown notation have, in lower case.
#[rustfmt::skip]
const SIGNS: &[&str] = &[
    "normal form", "normalform", "normal_form", "cnf", "forma normal", "нормальн", "нфх",
    "epsilon", "ε", "nullable", "unit production", "unit rule", "productions", "producții",
    "productii", "terminal", "терминал", "->", "→", "⟶", "=>", "::=",
];

/// It errs towards yes: that costs a review, while a wrong no would cost a student every mark.
pub(crate) fn shows_lab_work(text: &str) -> bool {
    let text = text.to_lowercase();
    let names_form = |name| text.contains(name) && !text.contains("hierarch");
    SIGNS.iter().any(|sign| text.contains(sign))
        || ["chomsky", "хомск"].into_iter().any(names_form)
        || has_rule_like_words(&text)
}

/// A start symbol that stands alone, as it does in any way of printing a grammar.
fn has_rule_like_words(text: &str) -> bool {
    let words = text.split(|c: char| !c.is_alphanumeric());
    let mut before_apostrophes = text.matches("'s ").chain(text.matches("’s "));
    words.filter(|word| *word == "s").any(|_| before_apostrophes.next().is_none())
}
