//! Serves the page on which an instructor settles a class's open answers.
//!
//! A [`Course`] says what to grade. A [`Desk`] holds the graded class, regrades one student as the
//! page asks, and saves decisions in the overrides file, which is its only state. A [`Server`]
//! puts it on a port of the loopback address, and rewrites the folder of marks after each change.
//!
//! ```
//! use std::sync::atomic::AtomicBool;
//!
//! use cnfgrade_class::Options;
//! use cnfgrade_desk::{Course, Desk, Server};
//! use cnfgrade_grade::{Grader, Policy};
//! use cnfgrade_variant::VariantSet;
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let (class, marks) = (tempfile::tempdir()?, tempfile::tempdir()?);
//! std::fs::write(class.path().join("one.txt"), "S -> A B\nA -> a\nB -> b")?;
//! let variants = VariantSet::builtin();
//! let grader = Grader::new(&variants, Policy::default());
//! let mut options = Options::default();
//! options.out = Some(marks.path().into());
//!
//! let course = Course::new(class.path(), &grader, &cnfgrade_intake::pdf_text, options);
//! let class = course.open()?;
//! let server = Server::bind(0)?;
//! assert!(server.url().starts_with("http://127.0.0.1:"));
//!
//! // It serves until the flag is set, and leaves the marks up to date.
//! server.serve(Desk::new(&course, &class, || ())?, &AtomicBool::new(true))?;
//! assert!(marks.path().join("marks.csv").exists());
//! # Ok(())
//! # }
//! ```

mod api;
mod candidates;
mod course;
mod desk;
mod door;
mod error;
mod exhibit;
mod export;
mod http;
mod page;
mod screen;
mod seat;
mod server;

pub use course::Course;
pub use desk::Desk;
pub use error::Error;
pub use server::Server;
