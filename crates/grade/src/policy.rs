//! What a course accepts, and what it gives points for.

mod hints;
mod late;
mod method;
mod problem;

use cnfgrade_convert::Step;
use cnfgrade_settings::{Invalid, Refusal};
use serde::{Deserialize, Serialize};

pub use hints::Hints;
pub use late::Lateness;

/// The newest policy format that this version reads.
const FORMAT: u32 = 1;
/// Far above any marking scale, and low enough for sums to stay exact to the hundredth.
const MAX_POINTS: f64 = 1e6;

/// A marking policy. The default accepts what any common textbook accepts, out of 10.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Policy {
    /// How much students' feedback gives away, if not what each format shows by itself.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hints: Option<Hints>,
    /// What each part is worth.
    pub points: Points,
    /// What is accepted.
    pub strictness: Strictness,
    /// What a working converter adds.
    pub bonus: Bonus,
    /// What late work loses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub late: Option<Lateness>,
}

/// Points are exact to the hundredth.
pub(crate) fn rounded(points: f64) -> f64 {
    // Adding zero turns the -0.0 of an empty sum into 0.0.
    (points * 100.0).round() / 100.0 + 0.0
}

/// What each part of an answer is worth.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Points {
    /// The final grammar is in CNF.
    pub shape: f64,
    /// It generates the variant's language.
    pub language: f64,
    /// The `start` step.
    pub start: f64,
    /// The `epsilon` step, with `empty-word`.
    pub epsilon: f64,
    /// The `unit` step.
    pub unit: f64,
    /// The `inaccessible` step.
    pub inaccessible: f64,
    /// The `nonproductive` step.
    pub nonproductive: f64,
    /// The `cnf` step, which is `terminals` and `split` together.
    pub cnf: f64,
    /// The `terminals` step, where the halves of `cnf` are weighed apart.
    pub terminals: f64,
    /// The `split` step, likewise.
    pub split: f64,
}

impl Default for Points {
    fn default() -> Self {
        Self {
            shape: 2.0,
            language: 3.0,
            start: 0.0,
            epsilon: 1.0,
            unit: 1.0,
            inaccessible: 1.0,
            nonproductive: 1.0,
            cnf: 1.0,
            terminals: 0.0,
            split: 0.0,
        }
    }
}

impl Points {
    pub(crate) fn of_step(&self, step: Step) -> f64 {
        match step {
            Step::Start => self.start,
            Step::Epsilon => self.epsilon,
            Step::Unit => self.unit,
            Step::Inaccessible => self.inaccessible,
            Step::Nonproductive => self.nonproductive,
            Step::Terminals => self.terminals,
            Step::Split => self.split,
            Step::Cnf => self.cnf,
            Step::EmptyWord => 0.0,
        }
    }

    fn by_key(&self) -> [(&'static str, f64); 10] {
        [
            ("points.shape", self.shape),
            ("points.language", self.language),
            ("points.start", self.start),
            ("points.epsilon", self.epsilon),
            ("points.unit", self.unit),
            ("points.inaccessible", self.inaccessible),
            ("points.nonproductive", self.nonproductive),
            ("points.cnf", self.cnf),
            ("points.terminals", self.terminals),
            ("points.split", self.split),
        ]
    }
}

/// What is accepted where textbooks differ.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Strictness {
    /// Whether the answer must generate ε when the variant does.
    pub empty_word: EmptyWordRule,
    /// Whether the start may be on a right side.
    pub start_on_right: Tolerance,
    /// Whether useless symbols may stay.
    pub useless_symbols: Tolerance,
    /// Whether a step must be shown to earn its points.
    pub steps: StepsRule,
}

/// What becomes of ε when the variant generates it. An extra ε is always wrong.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum EmptyWordRule {
    /// The answer may keep it or leave it out.
    #[default]
    Optional,
    /// The answer must keep it.
    Required,
    /// The answer must leave it out.
    Forbidden,
}

/// Whether something is accepted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tolerance {
    /// It is.
    #[default]
    Allowed,
    /// It makes the answer incorrect, and costs the points for shape.
    Forbidden,
}

/// Whether the working must be shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum StepsRule {
    /// A step that is not shown earns its points if the result vouches for it.
    #[default]
    Optional,
    /// A step that has work to do earns its points only if it is shown.
    Required,
}

/// What a converter that works on any grammar adds to the score.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Bonus {
    /// The most that it adds.
    pub points: f64,
    /// How it is earned.
    pub award: BonusAward,
}

impl Default for Bonus {
    fn default() -> Self {
        let award = BonusAward::default();
        Self { points: 1.0, award }
    }
}

/// How the bonus is earned.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum BonusAward {
    /// Only by passing every case.
    #[default]
    AllOrNothing,
    /// By the share of cases passed.
    Proportional,
}

/// A policy file that cannot be used. The caller adds the file's name.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PolicyError {
    /// It is not TOML, or has a key or a value that a policy cannot have.
    #[error("line {line}: {cause}")]
    Invalid {
        /// Where.
        line: usize,
        /// What is wrong.
        cause: String,
    },
    /// It does not say which format it has.
    #[error("`format` is missing; begin the file with `format = {FORMAT}`")]
    NoFormat,
    /// It has a format that this version does not know.
    #[error("this policy has format {0}, and this cnfgrade reads format {FORMAT}; update cnfgrade")]
    UnknownFormat(i64),
    /// A number of points is negative, huge or not a number.
    #[error("`{key}` is {value}; give a number from 0 to {MAX_POINTS}")]
    BadPoints {
        /// The key.
        key: &'static str,
        /// Its value.
        value: f64,
    },
    /// Nothing is worth anything.
    #[error("the points add up to 0; give points to at least one part")]
    NoPoints,
    /// It gives points to a half of `cnf`, and to the whole.
    #[error("give points either to `cnf`, or to both `terminals` and `split`")]
    Halves,
}

impl Refusal for PolicyError {
    fn invalid(Invalid { line, cause, .. }: Invalid) -> Self {
        Self::Invalid { line, cause }
    }

    fn unknown_format(format: i64, _: usize) -> Self {
        Self::UnknownFormat(format)
    }

    fn no_format() -> Option<Self> {
        Some(Self::NoFormat)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: i64,
    hints: Option<Hints>,
    #[serde(default)]
    points: Points,
    #[serde(default)]
    strictness: Strictness,
    #[serde(default)]
    bonus: Bonus,
    late: Option<Lateness>,
}

/// The points that a file gives itself, and does not leave to the default.
#[derive(Deserialize)]
struct Keys {
    #[serde(default)]
    points: toml::Table,
}

impl Policy {
    /// Reads a policy file. A key that it leaves out keeps its default.
    pub fn from_toml(text: &str) -> Result<Self, PolicyError> {
        let file = cnfgrade_settings::read::<File, PolicyError>(text)?;
        let given = cnfgrade_settings::read::<Keys, PolicyError>(text)?.points;
        let mut points = file.points;
        if ["terminals", "split", "cnf"].map(|key| given.contains_key(key)) == [true, true, false] {
            points.cnf = 0.0;
        }
        if points.cnf > 0.0 && points.terminals + points.split > 0.0 {
            return Err(PolicyError::Halves);
        }
        let File { hints, strictness, bonus, late, .. } = file;
        let policy = Self { hints, points, strictness, bonus, late };
        policy.check_points()?;
        Ok(policy)
    }

    /// Full marks, without the bonus.
    pub fn total(&self) -> f64 {
        rounded(self.points.by_key().iter().map(|(_, value)| value).sum())
    }

    fn check_points(&self) -> Result<(), PolicyError> {
        let bonus = ("bonus.points", self.bonus.points);
        let late = self.late.iter().flat_map(|late| {
            [("late.per_day", late.per_day), ("late.most", late.most.unwrap_or_default())]
        });
        for (key, value) in self.points.by_key().into_iter().chain([bonus]).chain(late) {
            if !(0.0..=MAX_POINTS).contains(&value) {
                return Err(PolicyError::BadPoints { key, value });
            }
        }
        if self.total() == 0.0 {
            return Err(PolicyError::NoPoints);
        }
        Ok(())
    }
}
