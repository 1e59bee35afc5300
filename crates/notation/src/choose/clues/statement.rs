//! Where a student says which variant is theirs.

use crate::Line;
use crate::vocabulary::{Term, Terms};

/// The most statements of one text that are looked at.
const MOST: usize = 80;
/// What may stand between the word and the number.
const FILLERS: [&str; 13] = [
    "number",
    "numarul",
    "numărul",
    "num",
    "no",
    "nr",
    "n",
    "is",
    "was",
    "este",
    "mea",
    "номер",
    "мой",
];

#[derive(Clone, Debug)]
pub(in crate::choose) struct Statement {
    /// As written, without leading zeros. No variant need have it.
    pub(in crate::choose) id: String,
    pub(in crate::choose) line: Line,
    pub(in crate::choose) stress: Stress,
}

/// How plainly a statement says that the variant is the student's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::choose) enum Stress {
    /// It is an example, an extra, or named after the student's own.
    Aside,
    Plain,
    /// "My variant".
    Own,
}

/// `Variant 7`, `Var. no.: 7`, `varianta nr. 7`, `вариант №7`, `myVariant = 7`, `the 7th variant`.
pub(in crate::choose) fn statements(text: &str) -> Vec<Statement> {
    let mut found = Vec::new();
    if !may_mention(text) {
        return found;
    }
    let mut lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()).peekable();
    while let Some((line, number)) = lines.next().filter(|_| found.len() < MOST) {
        let words = if may_mention(line) { words(line) } else { continue };
        for place in (0..words.len()).filter(|&place| is_variant(&words, place, line)).take(MOST) {
            let mut after =
                words[place + 1..].iter().filter(|it| !FILLERS.contains(&&*it.to_lowercase()));
            let below = || lines.peek().map(|(line, _)| line.trim()).filter(|it| is_number(it));
            let next = after.next().copied();
            // Dots lead to a page number, and one may follow the end of a sentence.
            let id =
                next.filter(|it| is_id(it) && !line.contains("...") && !line.contains(". . ."));
            let id = id
                .or_else(|| ordinal(&words[..place]))
                .or_else(|| (next.is_none() && !line.trim_end().ends_with('.')).then(below)?);
            found.extend(id.map(|id| Statement {
                id: id.trim_start_matches('0').to_owned(),
                line: Line(number),
                stress: stress(&words, place, line),
            }));
        }
    }
    found
}

fn may_mention(text: &str) -> bool {
    let has = |parts: &[&str]| parts.iter().any(|part| text.contains(part));
    text.bytes().fold(false, |has, byte| has | (byte | 0x20 == b'v')) && has(&["var", "Var", "VAR"])
        || !text.is_ascii() && has(&["ариант", "АРИАНТ"])
}

/// Runs of letters, runs of digits, and ids such as `B-12`.
fn words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = line.trim_start_matches(|c: char| !c.is_alphanumeric());
    while let Some(first) = rest.chars().next() {
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let (letters, id) = (
            run(char::is_alphabetic),
            run(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '-'),
        );
        let end = match () {
            _ if !first.is_alphabetic() => run(char::is_numeric).max(first.len_utf8()),
            _ if letters <= 2 => id.max(letters),
            _ => letters,
        };
        words.push(&rest[..end]);
        rest = rest[end..].trim_start_matches(|c: char| !c.is_alphanumeric());
    }
    words
}

fn is_variant(words: &[&str], place: usize, line: &str) -> bool {
    let word = words[place];
    let lower =
        if word.starts_with(['v', 'V', 'в', 'В']) { word.to_lowercase() } else { String::new() };
    let ending = lower.strip_prefix("variant").or_else(|| lower.strip_prefix("вариант"));
    // `var` alone is a keyword of several languages.
    let is_short = matches!(word, "Var" | "VAR") || (word == "var" && line.contains("var."));
    let is_short = is_short && words.get(place + 1).is_some_and(|it| !is_id(it) || is_number(it));
    ending.is_some_and(|it| ["", "a", "ă", "ei", "ul", "а", "у", "е"].contains(&it))
        || word.ends_with("Variant")
        || is_short
}

fn stress(words: &[&str], place: usize, line: &str) -> Stress {
    let speaks_of = |term, near: &[&str]| Terms::of(&near.join(" ")).has(term);
    let (before, after) = (&words[place.saturating_sub(12)..place], &words[place + 1..]);
    let is_second = (place.saturating_sub(4)..place).any(|it| is_variant(words, it, line));
    let nearest = [&before[before.len().saturating_sub(2)..], &after[..after.len().min(2)]];
    match () {
        _ if !is_second && nearest.iter().any(|near| speaks_of(Term::Own, near)) => Stress::Own,
        _ if is_second || speaks_of(Term::Bonus, before) || speaks_of(Term::Example, before) => {
            Stress::Aside
        }
        _ => Stress::Plain,
    }
}

fn ordinal<'a>(before: &[&'a str]) -> Option<&'a str> {
    let [.., number, ending] = *before else { return None };
    (is_number(number) && ["st", "nd", "rd", "th", "й", "ый", "ой", "ий"].contains(&ending))
        .then_some(number)
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_id(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_uppercase() || byte == b'-')
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_variant_is_named_in_many_ways() {
        let cases = [
            ("Variant 7", "7"),
            ("**Var. no.:** 07", "7"),
            ("Varianta nr. 7", "7"),
            ("Вариант №7", "7"),
            ("const myVariant = 7;", "7"),
            ("lab5_variant7.md", "7"),
            ("I have the 7th variant.", "7"),
            ("My variant:\n\n7\n", "7"),
            ("Variant B-12", "B-12"),
            ("My variant . . . . . 3", ""),
            ("Not only the given variant.\n\n3\n", ""),
            ("var x = 7;", ""),
            ("The loop invariant 7", ""),
        ];
        for (text, expected) in cases {
            let ids: Vec<_> = super::statements(text).into_iter().map(|it| it.id).collect();
            assert_eq!(ids.concat(), expected, "{text}");
        }
    }
}
