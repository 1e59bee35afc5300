//! An assignment named on the command line.

use std::path::Path;

use anyhow::Result;
use cnfgrade_variant::{Assignment, AssignmentFile};

use crate::input::{error_at, load_variants, read_grammar_file, read_text_file};

/// Reads an assignment file, or a plain grammar as one problem.
pub(crate) fn load_assignment(path: &Path) -> Result<Assignment> {
    if !path.extension().is_some_and(|it| it.eq_ignore_ascii_case("toml")) {
        return Ok(Assignment::of_grammar(read_grammar_file(path)?));
    }
    let file = AssignmentFile::read(&read_text_file(path)?);
    let file = file.map_err(|error| error_at(path, error.line, error.problem))?;
    file.load(|folder| load_variants(Some(&path.with_file_name(folder))))
}
