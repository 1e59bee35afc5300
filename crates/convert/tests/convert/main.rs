//! The converter's tests, as one binary. Their cases are in `../data`.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

mod examples;
mod explanations;
mod large;
mod method_files;
mod mistakes;
mod properties;
mod support;
mod traps;
