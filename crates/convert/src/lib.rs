//! Conversion to Chomsky normal form: steps, methods, and known mistakes as faulty steps.
//!
//! [`convert`] gives the result of a [`Method`], [`work`] gives the grammar after each of its
//! steps, and [`Working::explanations`] gives the reasons. [`apply`] runs one [`Step`] alone.
//!
//! ```
//! use cnfgrade_convert::{EmptyWord, Method, Step, work};
//!
//! let grammar = cnfgrade_notation::read_grammar("S -> aSb | ε")?;
//! let working = work(&grammar, &Method::lab(), EmptyWord::Keep)?;
//! assert_eq!(working.steps[0].step, Step::Epsilon);
//! assert!(working.result().is_cnf() && working.result().has_empty_word());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod explain;
mod method;
mod mistake;
mod names;
mod options;
mod run;
mod step;
mod steps;
mod working;

pub use error::{ConvertError, MethodError};
pub use explain::{Analysis, Change, Explanation, Found, Reach};
pub use method::Method;
pub use mistake::Mistake;
pub use names::NamePattern;
pub use options::{Direction, EmptyWord, NewStart, Options};
pub use run::{
    apply, apply_with, convert, convert_with_mistake, outcomes_with_mistake, work, work_steps,
    work_with_mistake,
};
pub use step::Step;
pub use working::{WorkedStep, Working};
