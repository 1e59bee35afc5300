//! Results as terminal text, HTML, tables and platform formats.

pub mod ci;
pub mod exam;
pub mod language;
pub mod marks;
mod printable;
pub mod run;
mod solution;
pub mod verify;
pub mod worked;

pub use printable::{printable, write_json};
