//! Methods: the five built in, and the file in which a course states its own.

use std::fmt;

use cnfgrade_settings::FORMAT;
use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Direction, MethodError, NamePattern, NewStart, Options, Step};

/// A list of steps that takes every grammar to CNF, and their options.
///
/// With serde, a built-in method is its name, and any other is the table of a method file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Method {
    name: String,
    steps: Vec<Step>,
    options: Options,
}

impl Method {
    /// The names of the built-in methods.
    pub const NAMES: [&'static str; 5] = ["lab", "sipser", "lecture", "lesson", "compact"];

    /// The most rules that a step may add to what a person will read, or a variant file hold.
    pub const MAX_SHOWN_RULES: usize = 50_000;

    /// A course's own method. It is refused unless its steps always end in CNF.
    pub fn new(name: &str, steps: &[Step], options: Options) -> Result<Self, MethodError> {
        let steps = steps.strip_suffix(&[Step::EmptyWord]).unwrap_or(steps);
        check_complete(steps)?;
        Ok(Self::unchecked(name, steps, options))
    }

    /// The default method.
    pub fn lab() -> Self {
        use Step::{Cnf, Epsilon, Inaccessible, Nonproductive, Unit};
        let steps = [Epsilon, Unit, Inaccessible, Nonproductive, Inaccessible, Cnf];
        Self::unchecked("lab", &steps, Options::default())
    }

    /// The method for large grammars.
    pub fn compact() -> Self {
        use Step::{Epsilon, Inaccessible, Nonproductive, Split, Start, Terminals, Unit};
        let steps = [Start, Terminals, Split, Epsilon, Unit, Nonproductive, Inaccessible];
        let options = Options::default().splitting(Direction::Balanced);
        Self::unchecked("compact", &steps, options)
    }

    /// The built-in method of this name.
    pub fn named(name: &str) -> Option<Self> {
        use Step::{Epsilon, Inaccessible, Nonproductive, Split, Start, Terminals, Unit};
        let mut options = Options::default();
        let steps: &[Step] = match name {
            "lab" => return Some(Self::lab()),
            "compact" => return Some(Self::compact()),
            "sipser" => {
                options.terminal_helper = NamePattern::builtin("U_{symbol}");
                options.pair_helper = NamePattern::builtin("A{n}");
                &[Start, Epsilon, Unit, Split, Terminals]
            }
            "lecture" => {
                options.terminal_helper = NamePattern::builtin("P_{symbol}");
                options.pair_helper = NamePattern::builtin("Q_{n}");
                &[Epsilon, Unit, Terminals, Split]
            }
            "lesson" => {
                options.new_start = NewStart::IfOnRightSide;
                &[Start, Epsilon, Unit, Nonproductive, Inaccessible, Terminals, Split]
            }
            _ => return None,
        };
        Some(Self::unchecked(name, steps, options))
    }

    /// The five built-in methods.
    pub fn builtin() -> impl Iterator<Item = Self> {
        Self::NAMES.into_iter().filter_map(Self::named)
    }

    /// Reads a method file.
    pub fn from_toml(text: &str) -> Result<Self, MethodError> {
        cnfgrade_settings::read::<File, MethodError>(text)?.into_method()
    }

    /// What the method is called.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The steps in order, without the `empty-word` that may follow them.
    ///
    /// A step that is listed again runs again only where it has work to do.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// How the steps work.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The same steps with other options.
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The same method under this limit on added rules, unless it has set one of its own.
    pub fn limited_by_default_to(&self, max_added_rules: usize) -> Self {
        let mut method = self.clone();
        if self.options.max_added_rules == Options::default().max_added_rules {
            method.options.max_added_rules = max_added_rules;
        }
        method
    }

    pub(crate) fn unchecked(name: &str, steps: &[Step], options: Options) -> Self {
        Self { name: name.to_owned(), steps: steps.to_vec(), options }
    }
}

impl Default for Method {
    fn default() -> Self {
        Self::lab()
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name)
    }
}

fn check_format(format: i64) -> Result<(), MethodError> {
    match format {
        FORMAT => Ok(()),
        _ => Err(MethodError::Format(format)),
    }
}

/// No step brings back ε rules, long rules or terminals in pairs, but two make unit rules.
fn check_complete(steps: &[Step]) -> Result<(), MethodError> {
    let last = |kinds: &[Step]| steps.iter().rposition(|step| kinds.contains(step));
    let (leaves, remedy) = if steps.contains(&Step::EmptyWord) {
        return Err(MethodError::EmptyWordNotLast);
    } else if steps.iter().filter(|step| **step == Step::Start).count() > 1 {
        return Err(MethodError::StartTwice);
    } else if last(&[Step::Epsilon]).is_none() {
        ("ε rules", "add `epsilon`")
    } else if last(&[Step::Unit]) < last(&[Step::Epsilon, Step::Start]) {
        let remedy = "put `unit` after `start` and `epsilon`, which both make them";
        ("unit rules", remedy)
    } else if last(&[Step::Terminals, Step::Cnf]).is_none() {
        ("terminals in pairs", "add `terminals` or `cnf`")
    } else if last(&[Step::Split, Step::Cnf]).is_none() {
        ("long right sides", "add `split` or `cnf`")
    } else {
        return Ok(());
    };
    Err(MethodError::Incomplete { leaves, remedy })
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: i64,
    name: Option<String>,
    steps: Vec<Step>,
    #[serde(default)]
    options: Options,
}

impl File {
    fn into_method(self) -> Result<Method, MethodError> {
        check_format(self.format)?;
        let name = self.name.as_deref().unwrap_or("custom");
        Method::new(name, &self.steps, self.options)
    }
}

impl Serialize for Method {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if Self::named(&self.name).as_ref() == Some(self) {
            return serializer.serialize_str(&self.name);
        }
        let file = File {
            format: FORMAT,
            name: Some(self.name.clone()),
            steps: self.steps.clone(),
            options: self.options.clone(),
        };
        file.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Method {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NameOrTable)
    }
}

struct NameOrTable;

impl<'de> Visitor<'de> for NameOrTable {
    type Value = Method;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a built-in method, or a table with `format` and `steps`")
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<Method, E> {
        Method::named(&name.to_lowercase())
            .ok_or_else(|| E::custom(MethodError::Unknown(name.to_owned())))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Method, A::Error> {
        let file = File::deserialize(MapAccessDeserializer::new(map))?;
        file.into_method().map_err(Error::custom)
    }
}
