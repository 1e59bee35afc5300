//! Why a variant file cannot be read.

use std::fmt;

use cnfgrade_notation::Line;

/// A variant file that cannot be read. The caller adds the file's name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct VariantError {
    /// The line at fault, unless it is the whole file.
    pub line: Option<Line>,
    /// The cause. Its wording includes the remedy.
    pub problem: VariantProblem,
}

impl fmt::Display for VariantError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.problem),
            None => self.problem.fmt(f),
        }
    }
}

/// The causes of a [`VariantError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum VariantProblem {
    /// The text is not TOML, or has a wrong key or type.
    #[error("{0}")]
    Toml(String),
    /// `format` is not one that this version knows.
    #[error(
        "this file has format {0}, and this cnfgrade reads format {known}; \
         correct the number, or install a newer cnfgrade",
        known = crate::FORMAT
    )]
    UnknownFormat(i64),
    /// There is no `[grammar]`.
    #[error("there is no [grammar]; add that line, and under it `rules = [\"S -> a S | b\"]`")]
    NoGrammar,
    /// There is no `id`, and no file name to stand in for it.
    #[error("the variant has no id; add a line such as `id = \"1\"` at the top")]
    NoId,
    /// `rules` is empty.
    #[error("the grammar has no rules; write them as `rules = [\"S -> a S | b\"]`")]
    NoRules,
    /// A rule cannot be read.
    #[error("{0}")]
    Rule(cnfgrade_notation::Problem),
    /// The start is nowhere in the rules.
    #[error("the start `{0}` has no rules; set `start` to one of the left sides")]
    UnknownStart(String),
    /// A name is declared as both kinds of symbol.
    #[error("`{0}` is in both `nonterminals` and `terminals`; remove it from one")]
    DeclaredTwice(String),
    /// A mending removes a rule that the grammar lacks.
    #[error("the mending removes `{0}`, which is not in [grammar]; copy the rule from there")]
    NoSuchRule(String),
    /// An assignment does not say which format it has.
    #[error("`format` is missing; begin the file with `format = {}`", crate::FORMAT)]
    NoFormat,
    /// An assignment has no problems, or more than this.
    #[error("an assignment has 1 to {0} problems; begin each with the line `[[problems]]`")]
    ProblemCount(usize),
    /// A problem's id is blank, or an earlier problem's.
    #[error("the id `{0}` is blank or taken; give each problem its own, such as `id = \"2\"`")]
    ProblemId(String),
    /// A problem's points are no usable number.
    #[error("`points` is out of range; give a number from 0.01 to 1000000")]
    Points,
    /// A problem has both a grammar and a folder of variants, or neither.
    #[error(
        "give the problem either a grammar, as `rules = [\"S -> a S | b\"]`, or a folder with \
         one for each student, as `variants = \"exam/variants\"`"
    )]
    RulesOrVariants,
    /// The method cannot convert the grammar.
    #[error("{0}")]
    Convert(cnfgrade_convert::ConvertError),
}
