//! Grammars and variants named on the command line.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result, anyhow, bail, ensure};
use cnfgrade_convert::{Method, MethodError};
use cnfgrade_grade::Policy;
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::{Line, decode, read_grammar};
use cnfgrade_variant::{VariantFile, VariantId, VariantSet};
use rayon::prelude::*;

/// `--variants DIR`.
#[derive(clap::Args)]
pub(crate) struct VariantsArg {
    /// Use the variant files in this folder in place of the built-in 32
    #[arg(long, value_name = "DIR")]
    pub(crate) variants: Option<PathBuf>,
}

impl VariantsArg {
    pub(crate) fn load(&self) -> Result<VariantSet> {
        load_variants(self.variants.as_deref())
    }
}

/// `[DIR]` or `--variants DIR`, for a command that works on a whole set.
#[derive(clap::Args)]
pub(crate) struct SetArg {
    /// A folder of variant files, or one such file [default: the built-in 32]
    #[arg(conflicts_with = "variants")]
    dir: Option<PathBuf>,
    #[command(flatten)]
    variants: VariantsArg,
}

impl SetArg {
    pub(crate) fn path(&self) -> Option<&Path> {
        self.dir.as_deref().or(self.variants.variants.as_deref())
    }
}

/// The variants at `path`, or else the built-in ones.
pub(crate) fn load_variants(path: Option<&Path>) -> Result<VariantSet> {
    let Some(path) = path else {
        return Ok(VariantSet::builtin());
    };
    let files = read_variant_files(path)?.into_iter();
    Ok(VariantSet::new(files.map(|(_, file)| file.variant))?)
}

/// `GRAMMAR`, `-` or `--variant ID`.
#[derive(clap::Args)]
pub(crate) struct GrammarArg {
    /// A file with a grammar, or - for standard input
    #[arg(required_unless_present = "variant", conflicts_with = "variant")]
    grammar: Option<PathBuf>,
    /// Use this variant's grammar
    #[arg(long, value_name = "ID")]
    variant: Option<VariantId>,
    #[command(flatten)]
    variants: VariantsArg,
}

impl GrammarArg {
    pub(crate) fn load(&self) -> Result<Grammar> {
        Ok(self.load_with_method()?.0)
    }

    /// The grammar, and the method that its variant records.
    pub(crate) fn load_with_method(&self) -> Result<(Grammar, Option<Method>)> {
        match (&self.variant, &self.grammar) {
            (Some(id), _) => {
                let variant = self.variants.load()?.find(id)?.clone();
                Ok((variant.grammar, variant.method))
            }
            (None, Some(path)) => Ok((read_grammar_file(path)?, None)),
            (None, None) => bail!("name a grammar file, or give --variant"),
        }
    }
}

/// Reads a grammar in any notation. `-` is standard input.
pub(crate) fn read_grammar_file(path: &Path) -> Result<Grammar> {
    read_grammar(&read_text_file(path)?).map_err(|error| error_at(path, error.line, error.problem))
}

/// A built-in method by its name, or a course's own from its file.
pub(crate) fn load_method(name: impl AsRef<Path>) -> Result<Method> {
    let path = name.as_ref();
    let name = path.to_string_lossy();
    if let Some(method) = Method::named(&name.to_lowercase()) {
        return Ok(method);
    }
    if !path.exists() && path.extension().is_none() {
        bail!(MethodError::Unknown(name.into_owned()));
    }
    Method::from_toml(&read_text_file(path)?).map_err(|error| error_at(path, None, error))
}

/// The policy in this file, or else the default one.
pub(crate) fn load_policy(path: Option<&Path>) -> Result<Policy> {
    let Some(path) = path else {
        return Ok(Policy::default());
    };
    Policy::from_toml(&read_text_file(path)?).map_err(|error| error_at(path, None, error))
}

/// Reads text, however it was saved. `-` is standard input.
pub(crate) fn read_text_file(path: &Path) -> Result<String> {
    decode(&read_bytes(path)?).map_err(|error| error_at(path, error.line, error.problem))
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    Ok(cnfgrade_intake::read_input(path)?)
}

/// An error in the form `file:line: cause`, which editors can follow.
pub(crate) fn error_at(path: &Path, line: Option<Line>, cause: impl Display) -> anyhow::Error {
    let line = line.map(|line| format!(":{line}")).unwrap_or_default();
    anyhow!("{}{line}: {cause}", name_of(path))
}

fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// The variants at `path` in the order of their ids, or an error that lists the bad files.
pub(crate) fn read_variant_files(path: &Path) -> Result<Vec<(PathBuf, VariantFile)>> {
    let mut files = for_variant_files(path, |path| {
        let file = VariantFile::read(&read_text_file(path)?, stem_of(path));
        file.map_err(|error| error_at(path, error.line, error.problem))
    })?;
    files.sort_by(|(_, a), (_, b)| a.variant.id.cmp(&b.variant.id));
    for [(first, a), (second, b)] in files.array_windows() {
        let (id, first, second) = (&a.variant.id, first.display(), second.display());
        ensure!(
            *id != b.variant.id,
            "{first} and {second} both have the id `{id}`; give each variant its own `id`"
        );
    }
    Ok(files)
}

/// The name that stands in for a variant file's `id`.
pub(crate) fn stem_of(path: &Path) -> Option<&str> {
    path.file_stem()?.to_str()
}

/// Runs `task` on each variant file at `path`, in parallel, and reports the failures together.
pub(crate) fn for_variant_files<T: Send>(
    path: &Path,
    task: impl Fn(&Path) -> Result<T> + Sync,
) -> Result<Vec<(PathBuf, T)>> {
    const SHOWN: usize = 20;
    let run = |path: PathBuf| task(&path).map(|value| (path, value));
    let results: Vec<_> = variant_paths(path)?.into_par_iter().map(run).collect();
    let errors = results.iter().filter_map(|result| result.as_ref().err());
    let mut errors: Vec<_> = errors.map(|error| format!("{error:#}")).collect();
    if errors.len() > SHOWN {
        let more = format!("{} more files cannot be read", errors.len() - SHOWN);
        errors.splice(SHOWN.., [more]);
    }
    ensure!(errors.is_empty(), "{}", errors.join("\nerror: "));
    results.into_iter().collect()
}

/// One file, the `.toml` files of a folder, or those of an exam's `variants` folder.
fn variant_paths(path: &Path) -> Result<Vec<PathBuf>> {
    if path.is_file() {
        return Ok(vec![path.to_owned()]);
    }
    let is_exam = path.join("exam.toml").is_file() && path.join("variants").is_dir();
    let folder = if is_exam { path.join("variants") } else { path.to_owned() };
    let entries = fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let entries = entries.with_context(|| format!("cannot read {}", folder.display()))?;
    let mut paths: Vec<_> = entries.iter().map(fs::DirEntry::path).collect();
    // Editors and macOS leave hidden copies, such as `._01.toml`.
    paths.retain(|path| {
        let is_hidden = stem_of(path).is_some_and(|stem| stem.starts_with(['.', '~']));
        let extension = path.extension().unwrap_or_default();
        let is_copy = is_hidden || cnfgrade_store::is_kept_copy(path);
        extension.eq_ignore_ascii_case("toml") && !is_copy && !path.is_dir()
    });
    ensure!(
        !paths.is_empty(),
        "{} has no .toml files; name the folder that holds the variants",
        folder.display()
    );
    paths.sort();
    Ok(paths)
}
