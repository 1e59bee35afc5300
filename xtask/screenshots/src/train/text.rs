//! Random lines, some like grammars and some like anything, and the class of each character.

use cnfgrade_picture::UNKNOWN;
use cnfgrade_picture::training::{CLASSES, alphabet};
use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

/// Characters that the network learns to call unknown, so that it names none of them wrongly.
const STRANGE: &str = "αβγδζηθμξπφψωΓΔΘΛΞΠΦΨΩДЖИЛФЦЧШЩЭЮЯджфшщыюяÀÁÄÇÈÉÑÖÜßðøþ§¶©±×÷«»¿£¥←↑↓↔∈∞≠≤≥≡√\
                       █▌░■□▲▶►◆●○★✓✔✗➜❯┌┐└┘├┤┬┴┼╔╗╚╝";
/// Characters that pass for others.
const ALIKE: [(char, char); 8] = [
    ('│', '|'),
    ('─', '-'),
    ('–', '-'),
    ('═', '='),
    ('ϵ', 'ε'),
    ('ɛ', 'ε'),
    ('’', '\''),
    ('ş', 'ș'),
];
const ARROWS: [&str; 12] =
    [" -> ", " -> ", " -> ", "->", " → ", " → ", "→", ": ", " ::= ", " => ", " --> ", " = "];
const SEPARATORS: [&str; 7] = [" | ", " | ", " | ", "|", "|", ", ", " "];
/// Letters about as often as they come in words.
const LETTERS: &str = "eeeeettttaaaoooiiinnnsssrrrhhllddccuummffppggwybvkxjqz";

/// The number of a character's class.
pub(super) fn class(character: char) -> usize {
    let alike = ALIKE.iter().find(|(from, _)| *from == character);
    let character = alike.map_or(character, |&(_, to)| to);
    alphabet().position(|known| known == character || known == UNKNOWN).unwrap_or(CLASSES - 1)
}

/// A line of so many characters.
pub(super) fn line(rng: &mut impl Rng, length: usize) -> String {
    let part: fn(&mut _) -> String = match rng.random_range(0..10) {
        0..4 => rule,
        4..7 => word,
        _ => anything,
    };
    let mut line = " ".repeat(rng.random_range(0..3));
    while line.chars().count() < length {
        line += &part(rng);
    }
    line.chars().take(length).collect()
}

fn pick(rng: &mut impl Rng, characters: &str) -> char {
    characters.chars().nth(rng.random_range(0..characters.chars().count())).unwrap_or(' ')
}

fn one_of<'a>(rng: &mut impl Rng, texts: &[&'a str]) -> &'a str {
    texts.choose(rng).copied().unwrap_or_default()
}

fn symbol(rng: &mut impl Rng) -> String {
    let (capital, digit) = (rng.random_range('A'..='Z'), pick(rng, "0011234555667889"));
    match rng.random_range(0..20) {
        0..4 => pick(rng, "SABCDT").to_string(),
        4..7 => capital.to_string(),
        7..11 => pick(rng, "aaabbbcd").to_string(),
        11..15 => format!("{capital}{digit}"),
        15 => format!("{capital}{}{digit}", pick(rng, "112_")),
        16 => format!("{capital}_{}", pick(rng, "abcdAB")),
        17 => format!("{capital}{}", pick(rng, "₀₁₂₃₄₅₆₇₈₉''")),
        18 => digit.to_string(),
        _ => pick(rng, "εεεεϵλ∅").to_string(),
    }
}

fn rule(rng: &mut impl Rng) -> String {
    let (quote, space) = (one_of(rng, &["", "", "", "", "'", "'", "\""]), one_of(rng, &["", " "]));
    let brackets = [("", ""), ("", ""), ("", ""), ("[", "],"), ("{", "}"), ("(", ")")];
    let (open, close) = brackets.choose(rng).copied().unwrap_or_default();
    let separator = if quote.is_empty() { one_of(rng, &SEPARATORS) } else { ", " };
    let mut bodies = Vec::new();
    for _ in 0..rng.random_range(1..4) {
        let symbols: Vec<String> = (0..rng.random_range(1..4)).map(|_| symbol(rng)).collect();
        bodies.push(format!("{quote}{}{quote}", symbols.join(space)));
    }
    let number = if rng.random_bool(0.3) {
        format!("{}. ", rng.random_range(1..100))
    } else {
        String::new()
    };
    let (head, arrow) = (symbol(rng), one_of(rng, &ARROWS));
    format!("{number}{head}{arrow}{open}{}{close}  ", bodies.join(separator))
}

fn word(rng: &mut impl Rng) -> String {
    let word: String = (0..rng.random_range(2..9)).map(|_| pick(rng, LETTERS)).collect();
    let word = match rng.random_range(0..8) {
        0 => word.to_uppercase(),
        1..4 => word[..1].to_uppercase() + &word[1..],
        _ => word,
    };
    word + one_of(rng, &[" ", " ", " ", " ", ": ", ", ", ". ", "-", "_", "/", "\\", " ("])
}

fn anything(rng: &mut impl Rng) -> String {
    match rng.random_range(0..40) {
        0..4 => " ".to_owned(),
        4..8 => pick(rng, STRANGE).to_string(),
        8 => pick(rng, "--==*._#~─═").to_string().repeat(rng.random_range(2..7)),
        9 => ALIKE[rng.random_range(0..ALIKE.len())].0.to_string(),
        10 => format!(" {} ", pick(rng, "{}{}[]()|")),
        _ => match alphabet().nth(rng.random_range(0..CLASSES - 1)).unwrap_or(' ') {
            // Anywhere but after a letter, a small low mark is a comma.
            subscript @ '₀'..='₉' => format!("{}{subscript}", rng.random_range('A'..='Z')),
            other => other.to_string(),
        },
    }
}
