//! The variants in a folder: its `.toml` files, and its plain grammars.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::{CheckedGrammar, Line, Problem, ReadError, check_grammar, decode};
use cnfgrade_variant::{FileKind, Variant, VariantFile, VariantId};
use rayon::prelude::*;

use super::{Warnings, error_at, no_single_grammar, read_bytes, read_text_file, stem_of};
use crate::output::warn;

/// The extensions that a plain grammar may have.
const PLAIN: [&str; 11] =
    ["", "txt", "text", "md", "cfg", "bnf", "ebnf", "gr", "grammar", "jff", "json"];
/// Words in the names of files that quote a grammar or look like one, and are no variant.
const BESIDE: [&str; 10] = [
    "readme", "license", "makefile", "notes", "roster", "students", "answer", "solution", "key",
    "example",
];

/// A variant and where it is from.
pub(crate) struct Filed {
    pub(crate) variant: Variant,
    pub(crate) path: PathBuf,
    /// The line of its expected CNF, or else of its grammar.
    pub(crate) line: Line,
    /// Whether the file is a plain grammar, which cannot hold an expected CNF.
    pub(crate) is_plain: bool,
}

impl Filed {
    /// Reads the text of a file that is said to be one variant.
    pub(crate) fn read(path: &Path, text: &str) -> Result<Self> {
        match FileKind::of(text) {
            FileKind::Assignment => Err(no_single_grammar(path)),
            FileKind::Plain => match check_grammar(text) {
                Ok(read) if !is_toml(path) || is_like_grammar(&read.grammar) => {
                    Ok(Self::plain(path, read))
                }
                Err(error) if !is_toml(path) => Err(error_at(path, error.line, error.problem)),
                _ => Self::toml(path, text),
            },
            _ => Self::toml(path, text),
        }
    }

    fn toml(path: &Path, text: &str) -> Result<Self> {
        let file = VariantFile::read(text, stem_of(path));
        let file = file.map_err(|error| error_at(path, error.line, error.problem))?;
        let line = file.expected_line.unwrap_or(file.grammar_line);
        Ok(Self { variant: file.variant, path: path.to_owned(), line, is_plain: false })
    }

    fn plain(path: &Path, read: CheckedGrammar) -> Self {
        let line = read.line.unwrap_or(Line(1));
        Self {
            variant: Variant::checked(id_of(path), read),
            path: path.to_owned(),
            line,
            is_plain: true,
        }
    }
}

/// The variants at `path` in the order of their ids, or an error that lists the bad files.
pub(crate) fn read_variant_files(path: &Path) -> Result<Vec<Filed>> {
    if path.is_file() {
        return Ok(vec![Filed::read(path, &read_text_file(path)?)?]);
    }
    let (folder, paths) = listing(path)?;
    let (tomls, others): (Vec<_>, Vec<_>) = paths.into_iter().partition(|path| is_toml(path));
    let mut files = for_each(&tomls, |path| Filed::toml(path, &read_text_file(path)?))?;
    files.extend(plain_grammars(others, &files)?);
    ensure!(
        !files.is_empty(),
        "{} has no .toml files and no plain grammars; name the folder that holds the variants",
        folder.display()
    );
    files.sort_by(|a, b| a.variant.id.cmp(&b.variant.id));
    for [a, b] in files.array_windows() {
        let (id, first, second) = (&a.variant.id, a.path.display(), b.path.display());
        let remedy = if a.is_plain {
            "rename one, or move it out"
        } else {
            "give each variant its own `id`"
        };
        ensure!(*id != b.variant.id, "{first} and {second} both have the id `{id}`; {remedy}");
    }
    Ok(files)
}

pub(crate) fn tell_warnings(files: &[Filed]) {
    let mut warnings = Warnings::default();
    files.iter().for_each(|file| warnings.extend(&file.path, &file.variant.warnings));
    warnings.tell();
}

/// Runs `task` on one file, or on each `.toml` file of a folder.
pub(crate) fn for_variant_files<T: Send>(
    path: &Path,
    task: impl Fn(&Path) -> Result<T> + Sync,
) -> Result<Vec<(PathBuf, T)>> {
    let mut paths = vec![path.to_owned()];
    if !path.is_file() {
        let (folder, all) = listing(path)?;
        paths = all.into_iter().filter(|path| is_toml(path)).collect();
        let folder = folder.display();
        ensure!(
            !paths.is_empty(),
            "{folder} has no .toml files; name the folder that holds the variants"
        );
    }
    let values = for_each(&paths, task)?;
    Ok(paths.into_iter().zip(values).collect())
}

/// The variants among the other files of a folder that has these `.toml` ones.
fn plain_grammars(mut paths: Vec<PathBuf>, tomls: &[Filed]) -> Result<Vec<Filed>> {
    let taken: HashSet<_> =
        tomls.iter().flat_map(|it| [it.variant.id.clone(), id_of(&it.path)]).collect();
    paths.retain(|path| may_be_variant(path) && !taken.contains(&id_of(path)));
    let read = for_each(&paths, |path| {
        let read = read_bytes(path).map(|bytes| check_grammar(&decode(&bytes)?));
        let error = match read {
            // Beside variant files, a grammar in CNF is somebody's answer.
            Ok(Ok(read))
                if !is_like_grammar(&read.grammar)
                    || !tomls.is_empty() && read.grammar.is_cnf() =>
            {
                return Ok(Ok(None));
            }
            Ok(Ok(read)) => return Ok(Ok(Some(Filed::plain(path, read)))),
            Ok(Err(ReadError { problem: Problem::NoGrammar | Problem::Binary, .. })) => {
                return Ok(Ok(None));
            }
            Ok(Err(error)) => error_at(path, error.line, error.problem),
            Err(error) => error,
        };
        if tomls.is_empty() { Err(error) } else { Ok(Err(error)) }
    })?;
    let mut errors = read.iter().filter_map(|it| it.as_ref().err());
    if let Some(error) = errors.next() {
        let count = 1 + errors.count();
        warn(&format!("{error:#}; files left out of the variants for such a reason: {count}"));
    }
    Ok(read.into_iter().flatten().flatten().collect())
}

fn may_be_variant(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    let name = stem_of(path).unwrap_or_default().to_lowercase();
    let mut words = name.split(|c: char| !c.is_alphabetic());
    PLAIN.iter().any(|it| extension.eq_ignore_ascii_case(it))
        && !words.any(|word| BESIDE.contains(&word) || BESIDE.contains(&word.trim_end_matches('s')))
}

/// Lines such as `Ana: 1` or `title = "x"` read as rules too, but none of them uses another.
fn is_like_grammar(grammar: &Grammar) -> bool {
    let defined = grammar.by_left();
    let mut used = grammar.rules().iter().flat_map(|rule| rule.nonterminals());
    grammar.start().name() == "S" || used.any(|name| defined.contains_key(name))
}

fn id_of(path: &Path) -> VariantId {
    VariantId::new(path.file_stem().unwrap_or_default().to_string_lossy())
}

pub(crate) fn is_toml(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("toml"))
}

/// Runs `task` on each file, in parallel, and reports the failures together.
fn for_each<T: Send>(
    paths: &[PathBuf],
    task: impl Fn(&Path) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    const SHOWN: usize = 20;
    let results: Vec<_> = paths.par_iter().map(|path| task(path)).collect();
    let errors = results.iter().filter_map(|result| result.as_ref().err());
    let mut errors: Vec<_> = errors.map(|error| format!("{error:#}")).collect();
    if errors.len() > SHOWN {
        let more = format!("{} more files cannot be read", errors.len() - SHOWN);
        errors.splice(SHOWN.., [more]);
    }
    ensure!(errors.is_empty(), "{}", errors.join("\nerror: "));
    results.into_iter().collect()
}

/// The folder itself, or an exam's `variants` folder, and its files in order.
fn listing(path: &Path) -> Result<(PathBuf, Vec<PathBuf>)> {
    let is_exam = path.join("exam.toml").is_file() && path.join("variants").is_dir();
    let folder = if is_exam { path.join("variants") } else { path.to_owned() };
    let entries = fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let entries = entries.with_context(|| format!("cannot read {}", folder.display()))?;
    let mut paths: Vec<_> = entries.iter().map(fs::DirEntry::path).collect();
    // Editors and macOS leave hidden copies, such as `._01.toml`.
    paths.retain(|path| {
        let is_hidden = stem_of(path).is_some_and(|stem| stem.starts_with(['.', '~']));
        !is_hidden && !cnfgrade_store::is_kept_copy(path) && !path.is_dir()
    });
    paths.sort();
    Ok((folder, paths))
}
