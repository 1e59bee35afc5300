//! What the words before a colon or an equals sign announce.

use super::Declared;
use crate::word_class::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Label {
    Declares(Declared),
    Rules,
    /// The fields of a record such as `{left: "S", right: "aB"}`.
    LeftField,
    RightField,
}

/// Words that a label may have beside its key word.
const FILLERS: &[&str] = &[
    "the",
    "of",
    "set",
    "list",
    "symbol",
    "symbols",
    "character",
    "characters",
    "state",
    "side",
    "hand",
    "is",
    "are",
    "now",
    "new",
    "final",
    "updated",
    "cnf",
    "grammar",
    "simbol",
    "simbolul",
    "simboluri",
    "de",
    "символ",
    "символы",
    "s",
    "v",
    "n",
    "t",
];

pub(super) fn classify(text: &str) -> Option<Label> {
    let is_numbered_name =
        || text.bytes().all(|byte| byte != b' ') && text.bytes().any(|it| it.is_ascii_digit());
    if text.len() > 64 || text.len() < 2 || is_numbered_name() {
        return None;
    }
    // Most are a symbol such as `'S'`. The one key word of one letter is `P`.
    let mut letters = text.bytes().filter(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii());
    if matches!((letters.next(), letters.next()), (None, _) | (Some(b'A'..=b'O' | b'Q'..=b'Z'), None))
    {
        return None;
    }
    let words = words(text);
    let may_be_short = words.clone().next()?.starts_with(['p', 'v', 'σ', 'i', 's']);
    match may_be_short.then(|| String::from_iter(words.clone())).as_deref() {
        // `short_labels` decides these, as they may be non-terminals.
        Some("p") => return None,
        Some("vn" | "vₙ") => return Some(Label::Declares(Declared::NonTerminals)),
        Some("vt" | "vₜ" | "σ") => return Some(Label::Declares(Declared::Terminals)),
        Some("initialsymbol" | "initialstate" | "simbolinitial") => {
            return Some(Label::Declares(Declared::Start));
        }
        _ => {}
    }
    let is_negated = || words.clone().any(|word| word == "non" || word == "not");
    let keys = words.clone().filter(|word| !FILLERS.contains(&&**word) && word != "non");
    let labels: Vec<_> = keys.map(|word| key_word(&word, is_negated)).collect::<Option<_>>()?;
    // "Start variable" declares the start, and "terminal variables" the terminals.
    let preferred = [Declared::Start, Declared::Terminals].map(Label::Declares);
    let first = *labels.first()?;
    if labels.iter().all(|&label| label == first) {
        return Some(first);
    }
    let is_declaration = labels.iter().all(|label| matches!(label, Label::Declares(_)));
    preferred.into_iter().find(|label| is_declaration && labels.contains(label))
}

fn key_word(word: &str, is_negated: impl Fn() -> bool) -> Option<Label> {
    let begins = |stems: &[&str]| stems.iter().any(|stem| word.starts_with(stem));
    Some(match word {
        "vn" => Label::Declares(Declared::NonTerminals),
        "vt" => Label::Declares(Declared::Terminals),
        "left" | "lhs" | "head" | "from" | "key" => Label::LeftField,
        "right" | "rhs" | "body" | "to" | "value" | "values" | "alternatives" => Label::RightField,
        "p" | "patterns" | "rule" | "rules" | "reguli" => Label::Rules,
        _ if begins(&["production", "producti", "producți", "правил", "продукц"]) => {
            Some(Label::Rules).filter(|_| !word.starts_with("productiv"))?
        }
        _ if begins(&["start", "axiom", "начальн", "старт"]) => {
            Label::Declares(Declared::Start)
        }
        _ if begins(&["nonterm", "neterm", "variab", "нетерм"]) => {
            Label::Declares(Declared::NonTerminals)
        }
        _ if begins(&["termin"]) && is_negated() => Label::Declares(Declared::NonTerminals),
        _ if begins(&["termin", "alphabet", "sigma", "терм"]) => {
            Label::Declares(Declared::Terminals)
        }
        _ => return None,
    })
}

/// Whether what precedes a rule on its line is only a number, a bullet or a logger's stamp.
pub(super) fn is_neutral(lead: &str) -> bool {
    const NEUTRAL: &[&str] = &[
        "rule",
        "rules",
        "production",
        "productions",
        "for",
        "of",
        "no",
        "nr",
        "p",
        "r",
        "info",
        "debug",
        "log",
        "root",
        "main",
        "out",
        "map",
        "am",
        "pm",
    ];
    let is_stamp = |part: &&str| {
        let is_dotted = part.trim_end_matches('.').contains('.');
        is_dotted || part.chars().filter(char::is_ascii_digit).count() >= 4
    };
    let mut parts = lead.split_whitespace().filter(|part| !is_stamp(part));
    lead.is_empty()
        || lead.len() < 200
            && parts.all(|part| {
                // A lone capital is a symbol, as in `P Q -> a`.
                !matches!(part, "P" | "R") && words(part).all(|word| NEUTRAL.contains(&&*word))
            })
}

/// The name in a sentence such as "The new start symbol is S0" or in NLTK's `%start S`.
pub(super) fn start_in_sentence(text: &str) -> Option<&str> {
    let (label, name) = text.trim_end_matches('.').rsplit_once(' ')?;
    let is_statement = label.trim() == "%start"
        || (name.starts_with(|c: char| c.is_uppercase() || c == '\'')
            && name.len() <= 4
            && label.contains(' '));
    (is_statement && classify(label) == Some(Label::Declares(Declared::Start))).then(|| {
        let unquoted = name.strip_prefix('\'').and_then(|name| name.strip_suffix('\''));
        unquoted.unwrap_or(name)
    })
}
