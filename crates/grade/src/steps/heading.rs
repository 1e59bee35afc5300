//! What a heading suggests that its stage is, in English, Romanian or Russian.

use cnfgrade_convert::Step;
use cnfgrade_notation::Stage;

use super::Steps;

/// A longer line is prose, which may mention any step.
const MAX_WORDS: usize = 40;
/// A stem of this many letters may be misspelt by one.
const FUZZY_FROM: usize = 7;

/// What a heading suggests. It is a hint only.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Hints {
    /// The steps that it names.
    pub(crate) steps: Steps,
    /// Whether it speaks of the input.
    pub(crate) input: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Topic {
    Names(Step),
    Useless,
    Input,
    /// "Before removing ε" names a step that its stage has not had yet.
    Before,
    New,
}

/// The beginnings of words. A final `.` asks for the whole word, a final `!` for no misspelling.
#[rustfmt::skip]
const STEMS: &[(Topic, &[&str])] = &[
    (Topic::Names(Step::Epsilon), &[
        "ε", "ϵ", "ɛ", "λ", "epsilon", "eps.", "lambda", "null", "empty", "del.", "vid.", "vide.",
        "эпсилон", "пуст", "лямбда",
    ]),
    (Topic::Names(Step::Unit), &[
        "unit", "renam", "chain", "redenum", "цепн", "единичн", "переимен",
    ]),
    (Topic::Names(Step::Inaccessible), &[
        "inaccessib", "unaccessib", "inaccesib", "accessib", "unreach", "reachab", "недостижим",
        "достижим", "недоступн",
    ]),
    (Topic::Names(Step::Nonproductive), &[
        "productiv!", "nonproductiv", "unproductiv", "neproductiv", "nongenerat", "generating.",
        "непродуктивн", "продуктивн!", "непроизводящ", "непорождающ", "бесплодн",
    ]),
    (Topic::Useless, &["useless", "inutil", "бесполезн"]),
    (Topic::Names(Step::Terminals), &["term.", "terminal!", "терминал"]),
    (Topic::Names(Step::Split), &[
        "split", "bin.", "binar", "long", "break", "lung", "длинн", "разби",
    ]),
    (Topic::Names(Step::Cnf), &[
        "cnf", "fnc.", "chomsky", "chomksy", "normal", "final", "result", "rezultat", "хомск",
        "нормальн", "нфх", "результат", "итог",
    ]),
    (Topic::Names(Step::Start), &["start", "axiom", "стартов", "аксиом"]),
    (Topic::New, &["new", "fresh", "add", "introduc", "nou", "нов"]),
    (Topic::Input, &[
        "original", "initial", "input", "given", "intrare", "исходн", "начальн", "входн",
    ]),
    (Topic::Before, &["before", "inainte", "до.", "перед."]),
];

impl Hints {
    pub(crate) fn of(stage: &Stage) -> Self {
        let heading = stage.heading.as_ref();
        heading.map_or_else(Self::default, |heading| Self::read(&heading.text))
    }

    fn read(text: &str) -> Self {
        let text: String = text.chars().flat_map(char::to_lowercase).map(plain).collect();
        let words = text.split(|c: char| !c.is_alphabetic());
        let mut topics = Vec::new();
        let mut previous = "";
        for (count, word) in words.filter(|word| !word.is_empty()).enumerate() {
            if count == MAX_WORDS {
                return Self::default();
            }
            let is_nonterminal = previous == "non" && word.starts_with("term");
            topics.extend(topic_of(word).filter(|_| !is_nonterminal));
            previous = word;
        }
        Self::from_topics(&topics)
    }

    fn from_topics(topics: &[Topic]) -> Self {
        let mut steps = Steps::NONE;
        for topic in topics {
            match topic {
                Topic::Names(Step::Start) if !topics.contains(&Topic::New) => {}
                Topic::Names(step) => steps = steps.with(*step),
                Topic::Useless => steps |= Steps::CLEANUP,
                Topic::Input | Topic::Before | Topic::New => {}
            }
        }
        if topics.contains(&Topic::Before) {
            let input = !steps.meets(Steps::SIMPLIFYING);
            let steps = Steps::NONE;
            return Self { steps, input };
        }
        // In "Final rules without ε" the step says more than the word "final".
        if steps.meets(Steps::SIMPLIFYING) {
            steps = steps - Steps::RESHAPING;
        }
        let input = topics.contains(&Topic::Input) && !steps.meets(Steps::SIMPLIFYING);
        Self { steps, input }
    }
}

/// Romanian is typed with and without its diacritics.
fn plain(letter: char) -> char {
    match letter {
        'ă' | 'â' => 'a',
        'î' => 'i',
        'ș' | 'ş' => 's',
        'ț' | 'ţ' => 't',
        other => other,
    }
}

fn topic_of(word: &str) -> Option<Topic> {
    let first = word.as_bytes()[0];
    let fits = |stem: &&str| stem.as_bytes()[0] == first && has_stem(word, stem);
    let entry = STEMS.iter().find(|(_, stems)| stems.iter().any(fits));
    entry.map(|(topic, _)| *topic)
}

fn has_stem(word: &str, stem: &str) -> bool {
    if let Some(whole) = stem.strip_suffix('.') {
        return word == whole;
    }
    if let Some(exact) = stem.strip_suffix('!') {
        return word.starts_with(exact);
    }
    word.starts_with(stem) || stem.chars().count() >= FUZZY_FROM && starts_nearly_with(word, stem)
}

/// Whether one letter changed, left out, put in or swapped makes the word start with the stem.
fn starts_nearly_with(word: &str, stem: &str) -> bool {
    let same = word.chars().zip(stem.chars()).take_while(|(a, b)| a == b);
    let common: usize = same.map(|(letter, _)| letter.len_utf8()).sum();
    let (word, stem) = (&word[common..], &stem[common..]);
    let (word_rest, stem_rest) = (rest(word), rest(stem));
    let is_swapped = word.chars().next() == stem_rest.chars().next()
        && stem.chars().next() == word_rest.chars().next()
        && rest(word_rest).starts_with(rest(stem_rest));
    word_rest.starts_with(stem_rest)
        || word.starts_with(stem_rest)
        || word_rest.starts_with(stem)
        || is_swapped
}

fn rest(text: &str) -> &str {
    let mut letters = text.chars();
    letters.next();
    letters.as_str()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn named(heading: &str) -> String {
        let hints = Hints::read(heading);
        let steps = hints.steps.iter().map(Step::name);
        let names: Vec<_> = steps.chain(hints.input.then_some("input")).collect();
        names.join(" ")
    }

    #[test]
    fn headings_name_their_steps() {
        let cases = [
            ("1. After eliminating ε-productions:", "epsilon"),
            ("Remove epsilion productions", "epsilon"),
            ("Final productions without renamings", "unit"),
            ("No inacessible non-terminals", "inaccessible"),
            ("Non-productive symbols removed", "nonproductive"),
            ("Productions:", ""),
            ("Useless symbols are gone", "inaccessible nonproductive"),
            ("Eliminarea simbolurilor neproductive", "nonproductive"),
            ("Eliminăm simbolurile inaccesibile", "inaccessible"),
            ("Gramatica inițială", "input"),
            ("Удаление цепных правил", "unit"),
            ("Нормальная форма Хомского", "cnf"),
            ("Исходная грамматика", "input"),
            ("Add a new start symbol", "start"),
            ("The grammar we start with", ""),
            ("Before removing unit rules", ""),
            ("Before the conversion", "input"),
            ("Replace terminals, then split long rules", "terminals split"),
        ];
        for (heading, expected) in cases {
            assert_eq!(named(heading), expected, "{heading}");
        }
    }
}
