//! Results as terminal text, HTML, tables and platform formats.

pub mod exam;
pub mod language;
pub mod marks;
pub mod run;
pub mod verify;
pub mod worked;
