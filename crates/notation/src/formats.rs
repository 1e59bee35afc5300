//! Formats with a fixed syntax: those that we write, and JFLAP's.

pub(crate) mod jflap;
pub(crate) mod json;
pub(crate) mod text;
pub(crate) mod toml;
