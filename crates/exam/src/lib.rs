//! Writes an exam's folder: variants, sheets, keys, a Moodle bank, the seating and a policy.
//!
//! `cnfgrade-generate` draws the variants. A [`Record`] is all that it takes to draw them again, so
//! an [`ExamFolder`] can be extended without changing a sheet that was handed out.
//! [`write_sheets`] writes the sheets and keys of an assignment.
//!
//! ```
//! use cnfgrade_convert::Method;
//! use cnfgrade_exam::{ExamFolder, Mode, Options, Record};
//! use cnfgrade_generate::{Difficulty, ExamProfile};
//!
//! # let scratch = tempfile::tempdir()?;
//! # let out = scratch.path();
//! let profile = ExamProfile::new(Difficulty::Easy, &Method::lab());
//! let record = Record::new("Resit", 7, Method::lab(), profile)?;
//! let mut options = Options::default();
//! options.count = Some(2);
//! ExamFolder::open(out, &options)?.write(record, |_, _| ())?;
//!
//! (options.mode, options.count) = (Mode::Extend, Some(3));
//! ExamFolder::open(out, &options)?.write(Record::read(out)?, |_, _| ())?;
//! assert!(out.join("sheets/0003.html").is_file());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod files;
mod folder;
mod record;
mod seating;
mod sheets;
mod written;

pub use error::Error;
pub use folder::{ExamFolder, Mode, Options};
pub use record::Record;
pub use seating::MAX_COUNT;
pub use sheets::{Sheets, write_sheets};
pub use written::Written;
