//! What single words say. Stems cover English, Romanian and Russian; all are hints only.

/// The words of a label or heading in lower case, with `camelCase` and `snake_case` split.
pub(crate) fn words(text: &str) -> Vec<String> {
    let mut words = Vec::<String>::new();
    let mut previous = ' ';
    for c in text.chars().take(400) {
        if c.is_alphabetic() {
            let is_new = !previous.is_alphabetic() || (previous.is_lowercase() && c.is_uppercase());
            match words.last_mut() {
                Some(word) if !is_new => word.extend(c.to_lowercase()),
                _ => words.push(c.to_lowercase().collect()),
            }
        }
        previous = c;
    }
    words
}

/// Whether the text has a word of a human language, as against letters such as `abab`.
pub(crate) fn has_prose(text: &str) -> bool {
    prose_words(text).next().is_some()
}

pub(crate) fn prose_words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_lowercase()).filter(|run| {
        let late_letters = run.chars().filter(|c| *c > 'e').count();
        let is_sayable = !run.is_ascii() || run.contains(['a', 'e', 'i', 'o', 'u']);
        let is_long = run.chars().nth(2).is_some();
        let is_word = is_long && is_sayable && late_letters >= 2 && !run.contains(is_raised);
        (is_word && !is_epsilon(run)) || matches!(*run, "and" | "to" | "is" | "of" | "added")
    })
}

/// Whether the character is a superscript or a subscript.
pub(crate) fn is_raised(c: char) -> bool {
    matches!(c, '²' | '³' | '¹' | 'ʰ'..='ˤ' | 'ᴬ'..='ᶿ' | '⁰'..='ₜ')
}

/// Whether this, as a whole right side, can only mean ε.
pub(crate) fn is_epsilon(text: &str) -> bool {
    let is = |word: &&str| word.eq_ignore_ascii_case(text);
    text.parse().is_ok_and(is_epsilon_sign) || ["epsilon", "eps", "lambda"].iter().any(is)
}

pub(crate) fn is_epsilon_sign(c: char) -> bool {
    matches!(
        c,
        'ε' | 'ϵ' | 'ɛ' | 'Ɛ' | 'є' | 'Є' | 'ԑ' | '𝜀' | '𝜖' | '∊' | '∈' | 'λ' | 'Λ'
    )
}

/// Whether this means ε where the alphabet is known to lack it.
pub(crate) fn may_be_epsilon(text: &str) -> bool {
    let is = |word: &&str| word.eq_ignore_ascii_case(text.trim_matches(['<', '>']));
    [
        "empty",
        "null",
        "nil",
        "none",
        "eps",
        "epsilon",
        "empty string",
    ]
    .iter()
    .any(is)
        || matches!(text, "<e>" | "<ε>")
}

fn mentions(text: &str, stems: &[&str]) -> bool {
    let text = text.to_lowercase();
    stems.iter().any(|stem| text.contains(stem))
}

/// Whether a heading names the normal form.
pub(crate) fn names_normal_form(text: &str) -> bool {
    let stems = [
        "chom",
        "homsk",
        "cnf",
        "cfn",
        "fnc",
        "normal",
        "хомск",
        "нормал",
    ];
    mentions(text, &stems) && !mentions(text, &["hierarch", "ierarh", "иерарх"])
}

/// Whether a heading says that an outcome follows.
pub(crate) fn names_result(text: &str) -> bool {
    names_normal_form(text) || mentions(text, &["final", "result", "rezultat", "результ", "итог"])
}

/// Whether a heading names a step that cannot be the last.
pub(crate) fn names_early_step(text: &str) -> bool {
    let stems = [
        "ε",
        "epsilon",
        "null",
        "empty",
        "unit",
        "renam",
        "redenum",
        "cces",
        "reach",
        "productiv",
        "useless",
        "пуст",
        "цепн",
        "достиж",
        "продуктив",
    ];
    mentions(text, &stems)
}

/// Whether a heading presents a grammar as what should have come out.
pub(crate) fn names_expectation(text: &str) -> bool {
    mentions(
        text,
        &[
            "expect",
            "by hand",
            "manual",
            "on paper",
            "example",
            "exempl",
            "пример",
        ],
    )
}
