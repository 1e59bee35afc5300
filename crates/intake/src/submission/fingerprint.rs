//! The digest by which an override knows that a submission has changed.
//!
//! Instructors have stored it, so it never changes. That is why it has its own order of files, and
//! sees a zip as release 0.1 did.

use sha2::{Digest, Sha256};

use super::allowance::Allowance;
use super::listing;
use crate::file::{File, Place};
use crate::kind::{base_name, extension};
use crate::{Obstacle, limits};

pub(super) fn of(roots: &[File]) -> String {
    let mut files = listing::files(roots, as_first_released);
    files.sort_by_cached_key(|file| (rank(&file.path), file.path.clone()));
    let (mut digest, mut allowance) = (Sha256::new(), Allowance::new());
    for file in files {
        let bytes = allowance.read(&file, limits::DOCUMENT_BYTES).unwrap_or_default();
        digest.update(Sha256::digest(&file.path));
        digest.update(Sha256::digest(bytes));
    }
    digest.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Without submodules and Deflate64, and with all legacy names in code page 437.
fn as_first_released(mut file: File) -> Option<File> {
    match &file.place {
        Place::Blocked(Obstacle::Submodule(_)) => return None,
        Place::Zipped(archive, index) => {
            file.path = archive.in_cp437(*index, file.path);
            if archive.is_deflate64(*index) {
                file.place = Place::Blocked(Obstacle::broken("zip", "Deflate64"));
            }
        }
        _ => {}
    }
    Some(file)
}

/// Stands for having no extension.
const BARE: &str = "/";

const EXTENSIONS: [&str; 15] = [
    "md markdown mdown mkd mdx rmd qmd rst adoc org typ",
    "ipynb",
    "docx docm",
    "odt",
    "rtf",
    "tex",
    "txt text log out output stdout jff cfg cnf bnf grammar",
    "pdf",
    "html htm xhtml",
    BARE,
    "json toml yaml yml xml csv tsv dat",
    "py java kt kts scala groovy js mjs cjs jsx ts tsx c h cc cpp cxx hpp cs fs go rs rb php swift \
     dart hs ml ex exs erl clj lisp rkt scm lua pl r jl zig nim pas m sh ps1 bat",
    "png jpg jpeg gif webp bmp heic tif tiff svg",
    "zip",
    "rar 7z tar gz tgz bz2 xz zst doc pages ppt pptx xls xlsx ods odp",
];

fn rank(path: &str) -> usize {
    let is_readme = base_name(path).eq_ignore_ascii_case("readme");
    let extension = extension(path).unwrap_or(if is_readme { "md" } else { BARE });
    let has_it = |group: &&str| group.split(' ').any(|it| it.eq_ignore_ascii_case(extension));
    EXTENSIONS.iter().position(has_it).unwrap_or(EXTENSIONS.len())
}
