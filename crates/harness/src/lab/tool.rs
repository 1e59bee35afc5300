//! A compiler or an interpreter that a language needs.

use cnfgrade_grade::result::NeededToolchain;

/// A program that a language needs.
pub(super) struct Tool {
    pub(super) name: &'static str,
    /// Where it may be under a prefix such as `/usr`. The first has the name by which recipes
    /// call it. A `*` stands for any ending of a name.
    pub(super) places: &'static [&'static str],
    /// What makes it print its version, quickly.
    pub(super) version_option: &'static str,
    /// The oldest version that takes nearly all that students write.
    pub(super) wanted: &'static [u32],
    pub(super) install: &'static str,
}

impl Tool {
    pub(super) fn command(&self) -> &str {
        super::path::name(self.places[0])
    }

    pub(super) fn needed(&self) -> NeededToolchain {
        NeededToolchain::new(format!("{} {}", self.name, dotted(self.wanted)), self.install)
    }
}

pub(super) fn dotted(version: &[u32]) -> String {
    version.iter().map(u32::to_string).collect::<Vec<_>>().join(".")
}
