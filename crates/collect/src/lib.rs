//! Clones students' repositories as they stood at a deadline.
//!
//! [`Collection::open`] finds each student's link, in a roster or in a platform's download, and
//! [`Collection::fetch`] brings each folder to the commit that is to be graded. It runs the
//! installed git, so that a repository can neither run code nor wait for a password.
//!
//! ```
//! use cnfgrade_collect::{Collection, Options, Status};
//! use cnfgrade_intake::pdf_text;
//!
//! # let scratch = tempfile::tempdir()?;
//! # let (roster, into) = (scratch.path().join("roster.csv"), scratch.path().join("class"));
//! std::fs::write(&roster, "student,repository\none,\ntwo,see my email\n")?;
//! let mut options = Options::default();
//! options.before = Some("2026-03-02 18:00".parse()?);
//!
//! let outcomes = Collection::open(&roster, &into, &pdf_text)?.fetch(&options, || ())?;
//! assert_eq!([outcomes[0].status, outcomes[1].status], [Status::NoLink, Status::Failed]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod collection;
mod deadline;
mod elsewhere;
mod error;
mod git;
mod link;
mod outcome;
mod repository;
mod requests;

pub use collection::{Collection, Options};
pub use deadline::Deadline;
pub use error::Error;
pub use outcome::{Outcome, Status, summary};
