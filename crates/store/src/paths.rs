//! Names of files.

use std::ffi::OsString;
use std::io;
use std::path::{Component, Path, PathBuf};

const KEPT: &str = "kept-";

/// Whether this is the name of an edited file that was set aside, such as `0001.kept-2.toml`.
pub fn is_kept_copy(path: &Path) -> bool {
    let label = path.file_stem().map(Path::new).and_then(Path::extension);
    let number = label.and_then(|label| label.to_str()?.strip_prefix(KEPT));
    number.is_some_and(|number| number.parse::<u32>().is_ok())
}

/// `marks.kept-1.csv` for `marks.csv`, or the next such name that is free.
pub(crate) fn free_kept_name(path: &Path) -> PathBuf {
    let mut names = (1..).map(|number| labelled(path, &format!("{KEPT}{number}")));
    names.find(|name| !exists(name)).unwrap_or_default()
}

/// The label goes before the extension, so that the same program opens the file.
pub(crate) fn labelled(path: &Path, label: &str) -> PathBuf {
    let mut ending = OsString::from(label);
    if let Some(extension) = path.extension() {
        ending.extend([".".as_ref(), extension]);
    }
    path.with_extension(ending)
}

/// A hidden name beside the file.
pub(crate) fn hidden_beside(path: &Path, ending: &str) -> PathBuf {
    let mut name = OsString::from(".");
    name.extend([path.file_name().unwrap_or_default(), ending.as_ref()]);
    path.with_file_name(name)
}

/// A link that leads nowhere exists too.
pub(crate) fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// The path without links and `..`, though its end may not exist yet.
pub(crate) fn resolved(path: &Path) -> io::Result<PathBuf> {
    let mut whole = PathBuf::new();
    let path = if path.as_os_str().is_empty() { Path::new(".") } else { path };
    for part in std::path::absolute(path)?.components() {
        if part == Component::ParentDir {
            whole.pop();
        } else {
            whole.push(part);
            whole = whole.canonicalize().unwrap_or(whole);
        }
    }
    Ok(whole)
}
