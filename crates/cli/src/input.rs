//! Grammars and variants named on the command line. Whatever is loaded here gives its warnings.

mod folder;
mod warnings;

use std::fmt::Display;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use cnfgrade_convert::{Method, MethodError};
use cnfgrade_grade::Policy;
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::{Line, check_grammar, decode};
use cnfgrade_variant::{FileKind, Variant, VariantId, VariantSet};

pub(crate) use self::folder::{
    Filed, for_variant_files, is_toml, read_variant_files, tell_warnings,
};
pub(crate) use self::warnings::Warnings;

// `--variants DIR`.
#[derive(clap::Args)]
pub(crate) struct VariantsArg {
    /// Use the variant files or plain grammars in this folder in place of the built-in 32
    #[arg(long, value_name = "DIR")]
    pub(crate) variants: Option<PathBuf>,
}

impl VariantsArg {
    pub(crate) fn load(&self) -> Result<VariantSet> {
        load_variants(self.variants.as_deref())
    }

    /// One variant. The others' warnings are not given.
    pub(crate) fn find(&self, id: &VariantId) -> Result<Variant> {
        let Some(path) = &self.variants else {
            return Ok(VariantSet::builtin().find(id)?.clone());
        };
        let mut files = read_variant_files(path)?;
        if let Some(place) = files.iter().position(|file| file.variant.id == *id) {
            tell_warnings(&files[place..=place]);
            return Ok(files.swap_remove(place).variant);
        }
        Ok(VariantSet::new(files.into_iter().map(|file| file.variant))?.find(id)?.clone())
    }
}

/// The variants at `path`, or else the built-in ones.
pub(crate) fn load_variants(path: Option<&Path>) -> Result<VariantSet> {
    let Some(path) = path else {
        return Ok(VariantSet::builtin());
    };
    let files = read_variant_files(path)?;
    tell_warnings(&files);
    Ok(VariantSet::new(files.into_iter().map(|file| file.variant))?)
}

// `GRAMMAR`, `-` or `--variant ID`.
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
                let variant = self.variants.find(id)?;
                Ok((variant.grammar, variant.method))
            }
            (None, Some(path)) => Ok((read_grammar_file(path)?, None)),
            (None, None) => bail!("name a grammar file, or give --variant"),
        }
    }
}

/// Reads a grammar in any notation. `-` is standard input.
pub(crate) fn read_grammar_file(path: &Path) -> Result<Grammar> {
    let text = read_text_file(path)?;
    if FileKind::of(&text) == FileKind::Assignment {
        return Err(no_single_grammar(path));
    }
    let read = check_grammar(&text).map_err(|error| error_at(path, error.line, error.problem))?;
    warnings::tell_of(path, &read.warnings);
    Ok(read.grammar)
}

fn no_single_grammar(path: &Path) -> anyhow::Error {
    error_at(
        path,
        None,
        "this is an assignment, and not one grammar; give it to `grade --assignment`, `verify` or `audit`",
    )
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
    anyhow!("{}: {cause}", place(path, line))
}

fn place(path: &Path, line: Option<Line>) -> String {
    let path = if path == Path::new("-") { Path::new("standard input") } else { path };
    let line = line.map(|line| format!(":{line}")).unwrap_or_default();
    format!("{}{line}", path.display())
}

/// The name that stands in for a variant file's `id`.
pub(crate) fn stem_of(path: &Path) -> Option<&str> {
    path.file_stem()?.to_str()
}
