//! How people write the number of a problem.

use std::sync::LazyLock;

use regex::Regex;

use super::{Term, Terms};

/// What students call a problem, in the lab's three languages.
const WORDS: &str = "problem[ae]?|prob|exerci\\pL+|ex|task|question|q|p|part|sarcina|[iî]ntrebarea|\
                     задач[аие]|задани[еяю]|упражнение|вопрос";
/// `2`, `2.14`, `2a`, `2(a)`, `2.a` or `b`.
const NUMBER: &str = r"\d+(?:\.\d+)*(?:\s*\([a-z]\)|\.?[a-z]\b)?|\b[a-z]\b|\([a-z]\)";
/// The marks of headings, lists and comments.
const LEAD: &str = r"^[\s#*_=/%>\[-]*";

static WORDED: LazyLock<Regex> = LazyLock::new(|| {
    let answer = r"(?:(?:answer|solution)\s+(?:to\s+|for\s+)?)?";
    let word = format!(r"(?:{WORDS})[\s._-]*(?:(?:no|nr|№|#)[\s.]*)?");
    regex(&format!(r"{LEAD}{answer}{word}({NUMBER})[\s.:)*\]–—]*"))
});
static BARE: LazyLock<Regex> = LazyLock::new(|| {
    let word = r"(?:(?:example|(?:answer|solution)(?: to| for)?|no|nr|№)[\s.]*)?";
    regex(&format!(r"{LEAD}{word}\(?({NUMBER})(?:[.:)\]]+(?:\s+|\**$)|\s*$|\s)"))
});
static UNNUMBERED: LazyLock<Regex> = LazyLock::new(|| regex(&format!(r"{LEAD}(?:{WORDS})\W*$")));
static IN_PATH: LazyLock<Regex> = LazyLock::new(|| {
    regex(&format!(r"(?:^|[^\pL])(?:{WORDS})[ ._-]*(\d+(?:[._]\d+)*[a-z]?)(?:$|[^\pL\d])"))
});
static IN_WORDS: LazyLock<Regex> =
    LazyLock::new(|| regex(&format!(r"(?:\b(?:{WORDS}|number)[\s.]*|#)({NUMBER})")));
static BY_PLACE: LazyLock<Regex> = LazyLock::new(|| {
    let place = "first|second|third|fourth|fifth|sixth|next|last|other|remaining|prim(?:a|ul)|do(?:ua|ilea)|\
                 tre(?:ia|ilea)|patr(?:a|ulea)|ultim\\pL+|urm[aă]to\\pL+|перв\\pL+|втор\\pL+|трет\\pL+|\
                 четв[её]рт\\pL+|последн\\pL+|следующ\\pL+";
    let count = "one|two|three|four|five|six|unu|doi|trei|patru|один|два|три|четыре";
    let noun = format!("{WORDS}|problemă");
    regex(&format!(
        r"\b(?:(?:{place})\s+(?:{noun}|one|language)|(?:{noun}|number)\s+(?:{count}|{place}))\b"
    ))
});
/// What stands before another problem that is only built on.
static BUILDS_ON: LazyLock<Regex> = LazyLock::new(|| {
    regex(r"\b(?:from|us(?:e|ing)|as in|same|see|result|like|than|start\w*|din|из|как)\b")
});

fn regex(pattern: &str) -> Regex {
    Regex::new(&format!("(?i){pattern}")).expect("a test uses every pattern")
}

/// A number at the start of a line.
///
/// ```
/// use cnfgrade_notation::vocabulary::Numeral;
///
/// assert_eq!(Numeral::at("## Exercise 2.14: palindromes").map(|it| it.number), Some("2.14"));
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Numeral<'t> {
    /// The number alone: `2`, `2.14`, `2(a)` or `b`.
    pub number: &'t str,
    /// The number with its word and its punctuation.
    pub marks: &'t str,
    /// Whether a word such as "Problem" goes with it.
    pub is_worded: bool,
}

impl<'t> Numeral<'t> {
    /// The number that this line starts with, unless it starts a sentence or a rule.
    pub fn at(text: &'t str) -> Option<Self> {
        let worded = WORDED.captures(text);
        let is_worded = worded.is_some();
        let found = worded.or_else(|| BARE.captures(text))?;
        let (number, (marks, rest)) = (found.get(1)?.as_str(), text.split_at(found[0].len()));
        let is_sentence = !is_worded && !marks.contains(['.', ':', ')', ']', '#']);
        // `P1 -> a` and `B: a b` are rules.
        let is_rule = rest.starts_with(['-', '→', '=', ':', '⟶', '|']) && !rest.starts_with("- ")
            || !is_worded && marks.contains(':') && number.starts_with(char::is_uppercase);
        (rest.is_empty() || !is_sentence && !is_rule).then_some(Self { number, marks, is_worded })
    }

    /// Whether it is a letter, as the parts of a problem have.
    pub fn is_letter(self) -> bool {
        !self.number.starts_with(char::is_numeric)
    }

    /// Its place in a list, if a step could have it: no step is `Problem 2`, `2a` or `2.14`.
    pub fn ordinal(self) -> Option<u32> {
        match self.number.trim_matches(['(', ')']).as_bytes() {
            _ if self.is_worded => None,
            [letter] if letter.is_ascii_alphabetic() => {
                Some(u32::from(letter.to_ascii_lowercase() - b'a') + 1)
            }
            _ => self.number.parse().ok(),
        }
    }

    /// What the items of one list have in common.
    pub fn style(self) -> String {
        let kind = if self.ordinal().is_none() {
            "?"
        } else if self.is_letter() {
            "a"
        } else {
            "1"
        };
        self.marks.trim().replacen(self.number.trim_matches(['(', ')']), kind, 1)
    }

    /// The 2 of `hw4_problem2`.
    pub fn in_path(name: &str) -> Option<&str> {
        Some(IN_PATH.captures(name)?.get(1)?.as_str())
    }

    /// The numbers in a sentence such as "Back to problem 2".
    pub fn in_words(text: &str) -> impl Iterator<Item = &str> {
        let found = IN_WORDS.captures_iter(text).filter_map(|it| it.get(1));
        found.filter(|it| !BUILDS_ON.is_match(&text[..it.start()])).map(|it| it.as_str())
    }

    /// The words of a line that may be a problem's number, though nothing says so: "For 2, …".
    pub fn loose_in(text: &str) -> impl Iterator<Item = &str> {
        let words = || text.split(|c: char| c.is_whitespace() || ",;".contains(c));
        let pairs = std::iter::once("").chain(words()).zip(words());
        let is_number = |&(before, word): &(&str, &str)| {
            (word.contains(|c: char| c.is_ascii_digit()) || word.contains(')'))
                && !Terms::of(before).has_any(&[Term::Step, Term::Lab])
        };
        pairs.filter(is_number).map(|(_, word)| word)
    }

    /// Whether a line speaks of some problem with no figure: "the second one", "problem two".
    pub fn is_spelt_in(text: &str) -> bool {
        BY_PLACE.is_match(text)
    }
}

/// Whether a heading is no more than `1(b)`, `b)`, `Problem 2` or `Task`. A plain `2.` may count a step.
pub(crate) fn opens_problem(heading: &str) -> bool {
    let is_problem = |it: Numeral<'_>| {
        !heading[it.marks.len()..].contains(char::is_alphabetic)
            && (it.is_worded || it.number.contains(char::is_alphabetic) && it.marks.contains(')'))
    };
    // The patterns are slow to build, and most headings are plainly no number.
    heading.split_whitespace().nth(3).is_none()
        && !Terms::of(heading).has_any(&[Term::Step, Term::After, Term::Removal, Term::Input])
        && Numeral::at(heading).map_or_else(|| UNNUMBERED.is_match(heading), is_problem)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_problem_is_told_from_a_step() {
        for heading in ["Problem 2", "1(b)", "b)", "(b)", "Task:", "Q3", "Задача 2", "Sarcina 4"]
        {
            assert!(opens_problem(heading), "{heading}");
        }
        for heading in ["2.", "2)", "Step 2", "b) No units", "Task 2: split rules", "Result", ""] {
            assert!(!opens_problem(heading), "{heading}");
        }
    }
}
