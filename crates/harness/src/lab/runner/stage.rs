//! Writes a student's files where their program can run.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fs;
use std::io;

use cnfgrade_notation::decode;

use crate::lab::Entry;
use crate::lab::language::{BUILD, Language, Recipe};
use crate::scratch::Scratch;

/// The files of one submission.
pub(super) struct Stage(BTreeMap<String, Vec<u8>>);

impl Stage {
    pub(super) fn new(files: BTreeMap<String, Vec<u8>>) -> Self {
        Self(files)
    }

    pub(super) fn files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.0.iter().map(|(path, bytes)| (path.as_str(), bytes.as_slice()))
    }

    /// A scratch copy, with the entry's inputs where it looks for them.
    pub(super) fn copy(&self, entry: Option<&Entry>, recipe: &Recipe) -> io::Result<Scratch> {
        let mut files: BTreeMap<_, _> =
            self.files().map(|(path, bytes)| (path, as_source(path, bytes))).collect();
        let scratch = Scratch::new()?;
        fs::create_dir(scratch.work().join(BUILD))?;
        if let Some(Entry { inputs, .. }) = entry {
            for (place, file) in &inputs.copies {
                let bytes = self.0.get(file).map(|it| with_line_ends(it, inputs.wants_crlf));
                files.extend(bytes.map(|bytes| (place.as_str(), bytes)));
            }
            fs::create_dir_all(scratch.work().join(&inputs.folder)).or_else(unless_ours)?;
        }
        files.extend(
            recipe.support.iter().map(|(path, text)| (path.as_str(), text.as_bytes().into())),
        );
        // Windows would take a drive's name or a backslash for a way out of the copy.
        let stays_inside = |path: &str| cfg!(unix) || !path.contains(['\\', ':']);
        for (path, bytes) in files.into_iter().filter(|(path, _)| stays_inside(path)) {
            let file = scratch.work().join(path);
            let folder = file.parent().map_or(Ok(()), fs::create_dir_all);
            folder.and_then(|()| fs::write(&file, bytes)).or_else(unless_ours)?;
        }
        Ok(scratch)
    }
}

/// A name that is too long, or both a file's and a folder's, only leaves that file out.
fn unless_ours(error: io::Error) -> io::Result<()> {
    use io::ErrorKind::{QuotaExceeded, StorageFull};
    if matches!(error.kind(), StorageFull | QuotaExceeded) { Err(error) } else { Ok(()) }
}

/// Compilers want plain UTF-8, whatever the student's editor saved.
fn as_source<'a>(path: &str, bytes: &'a [u8]) -> Cow<'a, [u8]> {
    let text = Language::of(path).and_then(|_| decode(bytes).ok());
    text.map_or(bytes.into(), |text| text.into_bytes().into())
}

/// On Windows a program that reads lines never sees the CR, unless it asks for it.
fn with_line_ends(bytes: &[u8], wants_crlf: bool) -> Cow<'_, [u8]> {
    let Ok(text) = str::from_utf8(bytes) else {
        return bytes.into();
    };
    let plain = text.replace("\r\n", "\n");
    if wants_crlf { plain.replace('\n', "\r\n") } else { plain }.into_bytes().into()
}
