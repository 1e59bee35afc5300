//! An assignment named on the command line.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::Result;
use cnfgrade_notation::Line;
use cnfgrade_variant::{
    Assignment, AssignmentFile, FileKind, Problem, Variant, VariantId, VariantSet,
};

use crate::input::{
    Filed, VariantsArg, Warnings, error_at, is_toml, read_text_file, read_variant_files,
};

/// Reads an assignment file, or a plain grammar or a variant as one problem, and gives its warnings.
pub(crate) fn load_assignment(path: &Path) -> Result<Assignment> {
    let read = Placed::read(path)?;
    let mut warnings = Warnings::default();
    for problem in &read.assignment.problems {
        for variant in problem.variants.iter() {
            let (path, line) = read.place(problem, variant);
            warnings.extend(path, problem.warnings(variant));
            for other in read.assignment.lacking(problem, variant) {
                let message = format!(
                    "problem {other} has no variant with this one's id; give each student's variants one id"
                );
                warnings.add(path, Some(line), message);
            }
        }
    }
    warnings.tell();
    Ok(read.assignment)
}

/// An assignment, and where each of its grammars is written.
pub(crate) struct Placed {
    pub(crate) assignment: Assignment,
    /// For each problem, its own place, and those of the variants that have files.
    places: Vec<(Place, HashMap<VariantId, Place>)>,
}

type Place = (PathBuf, Line);

impl Placed {
    fn read(path: &Path) -> Result<Self> {
        let text = read_text_file(path)?;
        let refusal = match (FileKind::of(&text), AssignmentFile::read(&text)) {
            (_, Ok(file)) => return Self::of_file(path, file),
            (FileKind::Assignment | FileKind::OtherToml, Err(error)) => {
                return Err(error_at(path, error.line, error.problem));
            }
            (FileKind::Plain, Err(error)) if is_toml(path) => {
                Some(error_at(path, error.line, error.problem))
            }
            _ => None,
        };
        let file = Filed::read(path, &text).map_err(|error| refusal.unwrap_or(error))?;
        let places = vec![((file.path, file.line), HashMap::new())];
        Ok(Self { assignment: Assignment::of_variant(file.variant), places })
    }

    fn of_file(path: &Path, file: AssignmentFile) -> Result<Self> {
        let own = |(line, folder): (_, Option<_>)| ((path.to_owned(), line), folder.is_some());
        let own = Vec::from_iter(file.places().map(own));
        let mut places =
            Vec::from_iter(own.iter().map(|(place, _)| (place.clone(), HashMap::new())));
        let mut folders = places.iter_mut().zip(own).filter(|(_, (_, has_folder))| *has_folder);
        let assignment = file.load(|folder| -> Result<_> {
            let (folder, place) =
                (path.with_file_name(folder), folders.next().map(|(place, _)| place));
            if !folder.exists() {
                let cause = format!(
                    "there is no {}; `variants` is a path from this file's folder",
                    folder.display()
                );
                return Err(error_at(path, place.map(|((_, line), _)| *line), cause));
            }
            let files = read_variant_files(&folder)?;
            if let Some((_, places)) = place {
                places.extend(
                    files.iter().map(|it| (it.variant.id.clone(), (it.path.clone(), it.line))),
                );
            }
            Ok(VariantSet::new(files.into_iter().map(|it| it.variant))?)
        })?;
        Ok(Self { assignment, places })
    }

    pub(crate) fn place(&self, problem: &Problem, variant: &Variant) -> (&Path, Line) {
        let index = self.assignment.problems.iter().position(|it| it.id == problem.id);
        let (own, files) = &self.places[index.unwrap_or_default()];
        let (path, line) = files.get(&variant.id).unwrap_or(own);
        (path, *line)
    }
}

// `[PATH]`, `--variants DIR` or `--assignment FILE`, for a command that checks what is set.
#[derive(clap::Args)]
pub(crate) struct SetArg {
    /// A folder of variants, one variant, or an assignment file [default: the built-in 32]
    #[arg(conflicts_with_all = ["variants", "assignment"])]
    dir: Option<PathBuf>,
    #[command(flatten)]
    variants: VariantsArg,
    /// An assignment file, or a plain grammar
    #[arg(long, value_name = "FILE", conflicts_with = "variants")]
    assignment: Option<PathBuf>,
}

/// What a [`SetArg`] names.
pub(crate) enum Set<'a> {
    /// Those at this path, or else the built-in ones.
    Variants(Option<&'a Path>),
    Assignment(Placed),
}

impl SetArg {
    pub(crate) fn open(&self) -> Result<Set<'_>> {
        let is_assignment = |path: &&Path| {
            path.is_file()
                && read_text_file(path).is_ok_and(|it| FileKind::of(&it) == FileKind::Assignment)
        };
        Ok(match self.assignment.as_deref().or(self.dir.as_deref().filter(is_assignment)) {
            Some(path) => Set::Assignment(Placed::read(path)?),
            None => Set::Variants(self.dir.as_deref().or(self.variants.variants.as_deref())),
        })
    }
}
