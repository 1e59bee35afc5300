//! People's names, apart from order, case, accents and punctuation.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// What is the same for two ways of writing one name: `Ană Pop` and `pop_ana`.
pub fn name_key(name: &str) -> Option<String> {
    Name::new(name).key()
}

/// What is the same for a group's name and for what a platform makes of it: `Team A`, `teama`.
pub fn group_key(name: &str) -> String {
    fold(name).chars().filter(|c| c.is_alphanumeric()).collect()
}

/// Lower case, without accents.
pub(super) fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let letters = text.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase);
    // Unicode does not take the stroke off these.
    let unstroked = letters.map(|c| match c {
        'ł' => 'l',
        'ø' => 'o',
        'đ' => 'd',
        'ı' => 'i',
        _ => c,
    });
    unstroked.collect::<String>().replace('ß', "ss")
}

#[derive(Debug)]
pub(super) struct Name {
    /// In the order written.
    pub(super) words: Vec<String>,
    /// In the order written, without leading zeros.
    pub(super) numbers: Vec<String>,
}

impl Name {
    pub(super) fn new(text: &str) -> Self {
        let text = fold(text).replace(['\'', '’'], "");
        let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        let numbers = text.split(|c: char| !c.is_ascii_digit()).filter(|n| !n.is_empty());
        Self {
            words: words.map(String::from).collect(),
            numbers: numbers.map(|number| number.trim_start_matches('0').into()).collect(),
        }
    }

    /// The same for `Ană Pop` and `pop_ana`. `None` if there is no letter or digit to go by.
    pub(super) fn key(&self) -> Option<String> {
        let mut words = self.words.clone();
        words.sort();
        let is_blank = words.is_empty() && self.numbers.is_empty();
        (!is_blank).then(|| format!("{}/{:?}", words.join(" "), self.numbers))
    }

    /// The words run together as Canvas does, with each in turn first.
    pub(super) fn run_together(&self) -> Vec<String> {
        let turned = |at| {
            let (before, after) = self.words.split_at(at);
            format!("{}{}/{:?}", after.concat(), before.concat(), self.numbers)
        };
        (0..self.words.len().min(8)).map(turned).collect()
    }

    /// Whether a person might take the two for the same: one has the other within it, or they
    /// differ by a slip of typing.
    pub(super) fn resembles(&self, other: &Self) -> bool {
        let is_within = |part: &Self, whole: &Self| {
            part.key().is_some()
                && part.words.iter().all(|word| whole.words.contains(word))
                && part.numbers.iter().all(|number| whole.numbers.contains(number))
        };
        let is_slip = |ours: &String| {
            let theirs = other.run_together();
            theirs.iter().any(|theirs| strsim::osa_distance(ours, theirs) <= letters(self) / 6)
        };
        is_within(self, other)
            || is_within(other, self)
            || (self.numbers == other.numbers && self.run_together().first().is_some_and(is_slip))
    }
}

fn letters(name: &Name) -> usize {
    name.words.iter().map(|word| word.chars().count()).sum::<usize>().min(12)
}
