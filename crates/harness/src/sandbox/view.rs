//! What a sandbox shows of this machine: the system and the toolchains, less whatever is private.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};

use crate::HarnessError;

const SYSTEM: [&str; 7] = ["/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/libx32"];
/// How the names begin of what interpreters and compilers need from `/etc`.
const SETTINGS: [&str; 7] =
    ["alternatives", "ld.so.cache", "ld-musl", "java", "maven", "mono", "php"];
/// Folders under `/usr` and `/usr/local` that hold the system itself, and are never hidden whole.
const SHARED: [&str; 8] = ["local", "bin", "sbin", "lib", "lib64", "libexec", "include", "share"];

/// One part of the view. Each is laid over those before it.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Mount {
    Shown(PathBuf),
    Link { path: PathBuf, target: PathBuf },
    HiddenFolder(PathBuf),
    HiddenFile(PathBuf),
}

impl Mount {
    pub(super) fn path(&self) -> &Path {
        match self {
            Self::Shown(path)
            | Self::Link { path, .. }
            | Self::HiddenFolder(path)
            | Self::HiddenFile(path) => path,
        }
    }

    fn hiding(path: PathBuf) -> Self {
        if path.is_dir() { Self::HiddenFolder(path) } else { Self::HiddenFile(path) }
    }
}

/// `programs` are the folders on the sandbox's `PATH`.
pub(super) fn mounts(
    toolchains: &[PathBuf],
    private: &[PathBuf],
    programs: &[PathBuf],
) -> Result<Vec<Mount>, HarnessError> {
    let (mut mounts, mut shown) = system();
    shown.extend_from_slice(toolchains);

    let own = [env::home_dir(), Some(env::temp_dir())];
    let private = private.iter().cloned().chain(own.into_iter().flatten());
    let private: Vec<_> = private.filter_map(resolved).collect();
    let is_private = |it: &&PathBuf| private.contains(it) || it.parent().is_none();
    if let Some(toolchain) = toolchains.iter().find(is_private) {
        return Err(HarnessError::ToolchainIsPrivate(toolchain.clone()));
    }
    let private = private.into_iter().chain(env::current_dir().ok());
    let mut hidden: Vec<_> = private.filter_map(|path| cover(&path, &shown)).collect();
    // cnfgrade is a right converter, and holds the keys to the built-in variants.
    let copies = programs.iter().map(|folder| folder.join("cnfgrade"));
    let copies = copies.chain(env::current_exe().ok()).filter_map(resolved);
    hidden.extend(copies.filter(|copy| nearest(copy, &shown).is_some()));

    let is_in_sight = |path: &&PathBuf| {
        let over = path.parent().and_then(|it| nearest(it, &hidden));
        over.is_none_or(|over| nearest(path, &shown).is_some_and(|it| it.starts_with(over)))
    };
    let covers = hidden.iter().filter(is_in_sight).cloned();
    mounts.extend(covers.map(Mount::hiding));
    mounts.extend(shown.into_iter().map(Mount::Shown));
    // A folder sorts before all that is in it.
    mounts.sort_by(|a, b| a.path().cmp(b.path()));
    mounts.dedup();
    Ok(mounts)
}

/// The system's links, and its folders and files.
fn system() -> (Vec<Mount>, Vec<PathBuf>) {
    let settings = fs::read_dir("/etc").into_iter().flatten().flatten();
    let settings = settings.filter(|entry| {
        let name = entry.file_name();
        SETTINGS.iter().any(|it| name.to_string_lossy().starts_with(it))
    });
    let paths = SYSTEM.map(PathBuf::from).into_iter();
    let (mut links, mut shown) = (Vec::new(), Vec::new());
    for path in paths.chain(settings.map(|entry| entry.path())) {
        match fs::read_link(&path) {
            Ok(target) => links.push(Mount::Link { path, target }),
            Err(_) if path.exists() => shown.push(path),
            Err(_) => {}
        }
    }
    (links, shown)
}

fn resolved(path: PathBuf) -> Option<PathBuf> {
    fs::canonicalize(path).ok()
}

/// The innermost of these folders that is or holds the path.
fn nearest<'a>(path: &Path, folders: &'a [PathBuf]) -> Option<&'a PathBuf> {
    let around = folders.iter().filter(|folder| path.starts_with(folder));
    around.max_by_key(|folder| folder.components().count())
}

/// What to hide for a private path that lies in a shown folder: the outermost folder around it
/// that is not the system's, since classmates and keys lie beside it and beside its parents.
fn cover(path: &Path, shown: &[PathBuf]) -> Option<PathBuf> {
    let root = nearest(path, shown)?;
    let is_shared = |folder: &Path| {
        let inside = folder.strip_prefix("/usr");
        inside.is_ok_and(|it| it.iter().all(|part| SHARED.iter().any(|name| part == *name)))
    };
    let is_own = |folder: &&Path| *folder != root.as_path() && !is_shared(folder);
    Some(path.ancestors().take_while(is_own).last()?.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cover_takes_in_the_neighbours_and_spares_the_system() {
        let shown = ["/usr", "/opt", "/opt/jdk"].map(PathBuf::from);
        for (private, expected) in [
            ("/srv/course/class", None),
            ("/usr/home/teacher", Some("/usr/home")),
            ("/usr/local/share/course/a/b", Some("/usr/local/share/course")),
            ("/usr/local/bin", None),
            ("/opt/course/class/student-01", Some("/opt/course")),
            ("/opt/jdk/keys", Some("/opt/jdk/keys")),
            ("/opt/jdk", None),
        ] {
            let cover = cover(Path::new(private), &shown);
            assert_eq!(cover.as_deref(), expected.map(Path::new), "{private}");
        }
    }
}
