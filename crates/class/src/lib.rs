//! Grades a class from what its students handed in, and regrades one student.
//!
//! [`Class::open`] finds who the students are and checks the instructor's files. [`Class::grade`]
//! grades them all, in parallel, and [`Class::mark`] does so and writes the report and the exports.
//! [`Class::examine`] keeps one student's work open, so that it can be graded again under another
//! override. Nothing here prints: warnings are data.
//!
//! ```
//! use cnfgrade_class::{Class, Options, Override};
//! use cnfgrade_grade::{Grader, Policy, Verdict};
//! use cnfgrade_intake::pdf_text;
//! use cnfgrade_variant::{Variant, VariantSet};
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let folder = tempfile::tempdir()?;
//! std::fs::write(folder.path().join("one.txt"), "S -> A T | A B\nT -> S B\nA -> a\nB -> b")?;
//! std::fs::write(folder.path().join("two.txt"), "S -> A T\nT -> S B | b\nA -> a\nB -> a")?;
//!
//! let task = "format = 1\nid = '1'\n[grammar]\nrules = ['S -> a S b | a b']";
//! let variants = VariantSet::new([Variant::from_toml(task)?])?;
//! let grader = Grader::new(&variants, Policy::default());
//! let mut options = Options::default();
//! options.variant = Some("1".parse()?);
//!
//! let class = Class::open(folder.path(), &grader, &pdf_text, &options)?;
//! let graded = class.grade(|record| record.result.verdict);
//! assert_eq!(graded.students, [Verdict::Correct, Verdict::Incorrect]);
//!
//! let mut examination = class.examine(&class.students()[1]);
//! let mut retyped = Override::default();
//! retyped.grammar = Some("S -> A T\nT -> S B | b\nA -> a\nB -> b".into());
//! assert_eq!(examination.grade(Some(&retyped))?.result.verdict, Verdict::Correct);
//! # Ok(())
//! # }
//! ```

mod bonus;
mod class;
pub mod converters;
mod decisions;
mod error;
mod examination;
mod grading;
mod material;
mod members;
mod options;
mod out_folder;
mod output;
mod overrides;
mod pictures;
mod programs;
mod ruling;
mod similar;
mod student;
mod warning;

pub use class::Class;
pub use cnfgrade_intake::Override;
pub use cnfgrade_report::marks::Record;
pub use decisions::Change;
pub use error::{Error, FileProblem};
pub use examination::Examination;
pub use grading::Graded;
pub use options::{Options, Run};
pub use out_folder::RUN_RECORD;
pub use output::{Format, Marks, View};
pub use ruling::OverrideError;
pub use similar::{Choices, SimilarPair, similar_pairs};
pub use student::Student;
pub use warning::Warning;
