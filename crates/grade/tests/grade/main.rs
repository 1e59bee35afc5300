//! The grader, from an answer's text to its result.

#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod assignments;
mod cases;
mod evidence;
mod methods;
mod mistakes;
mod net;
mod pictures;
mod policy;
mod properties;
mod real;
mod slips;
mod styles;
mod support;
mod work;
