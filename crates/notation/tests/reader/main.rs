//! The reader and the writers, through the public interface.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

mod cases;
mod encodings;
mod limits;
mod printer;
mod properties;
