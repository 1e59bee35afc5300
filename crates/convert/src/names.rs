//! Names for helpers, which never collide with a name in use.

use cnfgrade_grammar::{Grammar, NonTerminal, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use crate::MethodError;

/// How helpers are named, such as `X{n}`.
///
/// `{n}` counts from 1, `{letter}` goes through the capital letters, and `{symbol}` is the symbol
/// that the helper is made for. Names in use are passed over; where the pattern offers no other,
/// the name gets `_2`, `_3` and so on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct NamePattern(String);

impl NamePattern {
    pub(crate) fn builtin(pattern: &str) -> Self {
        Self(pattern.to_owned())
    }
}

impl TryFrom<String> for NamePattern {
    type Error = MethodError;

    fn try_from(pattern: String) -> Result<Self, MethodError> {
        let sample = nth_name(&pattern.replace("{symbol}", "A"), 1);
        if sample.starts_with(char::is_alphanumeric) && sample.chars().all(is_name_character) {
            Ok(Self(pattern))
        } else {
            Err(MethodError::Pattern(pattern))
        }
    }
}

/// The names in use during one conversion.
///
/// The input's names stay taken after a step drops them, so that one name has one meaning
/// throughout a worked solution.
pub(crate) struct Names<'a> {
    input: &'a Grammar,
    /// The helpers, and those of the input's names that begin with one of `prefixes`.
    taken: FxHashSet<NonTerminal>,
    /// How the names of the patterns so far begin.
    prefixes: Vec<String>,
    tried: FxHashMap<String, usize>,
}

impl<'a> Names<'a> {
    pub(crate) fn new(input: &'a Grammar) -> Self {
        Self {
            input,
            taken: FxHashSet::default(),
            prefixes: Vec::new(),
            tried: FxHashMap::default(),
        }
    }

    pub(crate) fn fresh(&mut self, pattern: &NamePattern, symbol: &str) -> NonTerminal {
        let prefix = pattern.0.split('{').next().unwrap_or_default();
        if !self.prefixes.iter().any(|known| prefix.starts_with(known)) {
            self.take_names_of_input(prefix);
        }
        let series = if pattern.0.contains("{symbol}") {
            pattern.0.replace("{symbol}", &spell_out(symbol))
        } else {
            pattern.0.clone()
        };
        let mut count = self.tried.get(&series).copied().unwrap_or(0);
        loop {
            count += 1;
            let name = NonTerminal::new(nth_name(&series, count));
            if self.taken.insert(name.clone()) {
                self.tried.insert(series, count);
                return name;
            }
        }
    }

    fn take_names_of_input(&mut self, prefix: &str) {
        self.prefixes.push(prefix.to_owned());
        let mut take = |name: &str| {
            if name.starts_with(prefix) {
                self.taken.insert(NonTerminal::new(name));
            }
        };
        take(self.input.start().name());
        for rule in self.input.rules() {
            take(rule.left.name());
            rule.right.iter().map(Symbol::name).for_each(&mut take);
        }
    }
}

/// The name at this place, from 1, in the series that a pattern stands for.
fn nth_name(series: &str, place: usize) -> String {
    if series.contains("{letter}") {
        let letter = char::from(b'A' + ((place - 1) % 26) as u8);
        let name = match (place - 1) / 26 {
            0 => letter.to_string(),
            lap => format!("{letter}{lap}"),
        };
        let series = series.replace("{letter}", &name);
        series.replace("{n}", &place.to_string())
    } else if series.contains("{n}") {
        series.replace("{n}", &place.to_string())
    } else if place == 1 {
        series.to_owned()
    } else {
        format!("{series}_{place}")
    }
}

fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

/// The symbol in characters that a plain name can hold: `(` gives `T_lparen`.
fn spell_out(symbol: &str) -> String {
    const PUNCTUATION: &str = " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    const WORDS: &str = "space bang dquote hash dollar percent amp quote lparen rparen star plus \
        comma minus dot slash colon semi lt eq gt query at lbracket backslash rbracket caret \
        underscore tick lbrace bar rbrace tilde";
    let mut name = String::new();
    // `S'` gives `S1`, not `Squote1`.
    let bare = symbol.trim_end_matches('\'');
    for c in if bare.is_empty() { symbol } else { bare }.chars() {
        let word = || WORDS.split(' ').nth(PUNCTUATION.find(c)?);
        if c.is_alphanumeric() || (c == '_' && !name.is_empty()) {
            name.push(c);
        } else if let Some(word) = word() {
            name.push_str(word);
        } else {
            name.push_str(&format!("u{:X}", u32::from(c)));
        }
    }
    name
}
