//! What a file's name and first bytes say about it.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::limits;

/// The kinds of file, in the order in which a submission's are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Markdown,
    Notebook,
    /// Word's or LibreOffice's.
    Office,
    Rtf,
    Latex,
    Text,
    Pdf,
    Html,
    /// It holds only an address.
    Shortcut,
    /// It has an odd extension or none, and is read if it is text.
    Unknown,
    /// A project's settings, or a list of its dependencies.
    Settings,
    /// What a compiler or a tool wrote.
    Built,
    Source,
    Picture,
    Zip,
    /// A document or archive that could hold the answer, in a format that is not opened.
    Closed,
}

const EXTENSIONS: [(Kind, &str); 15] = [
    (Kind::Markdown, "md markdown mdown mkd mdx rmd qmd rst adoc org typ"),
    (Kind::Notebook, "ipynb"),
    (Kind::Office, "docx docm dotx odt ott"),
    (Kind::Rtf, "rtf"),
    (Kind::Latex, "tex ltx latex"),
    (Kind::Text, "txt text log out output stdout jff jflap cfg cnf bnf grammar"),
    (Kind::Pdf, "pdf"),
    (Kind::Html, "html htm xhtml"),
    (Kind::Shortcut, "url webloc website desktop gdoc"),
    (
        Kind::Settings,
        "lock sum mod iml sln slnx csproj fsproj vcxproj filters user props targets pbxproj plist \
         xcworkspacedata config editorconfig properties gradle cmake cbp depend layout css scss \
         sty cls bib",
    ),
    (
        Kind::Built,
        "class jar pyc pyo o obj a so dylib exe dll pdb lib wasm cache map suo xcuserstate ico ttf \
         otf woff woff2 aux toc fls fdb_latexmk interp tokens",
    ),
    (
        Kind::Source,
        "py pyw java kt kts scala groovy js mjs cjs jsx ts tsx vue c h cc cpp cxx hpp cs fs vb go \
         rs rb php swift dart hs ml ex exs erl clj lisp rkt scm lua pl r jl zig nim odin pas m sh \
         ps1 bat cmd",
    ),
    (Kind::Picture, "png jpg jpeg jfif jpe gif webp avif bmp heic heif tif tiff svg"),
    (Kind::Zip, "zip"),
    (Kind::Closed, "rar 7z tar gz tgz bz2 xz zst doc pages ppt pptx xls xlsx ods odp mht mhtml"),
];

#[rustfmt::skip]
const SETTINGS: [&str; 15] = [
    "package.json", "package-lock.json", "tsconfig.json", "pnpm-lock.yaml", "composer.json",
    "project.assets.json", "pom.xml", "cargo.toml", "pyproject.toml", "pipfile", "makefile",
    "dockerfile", "gradlew", "mvnw", "license",
];

impl Kind {
    pub(crate) fn of(path: &str) -> Self {
        static BY_EXTENSION: LazyLock<HashMap<&str, Kind>> = LazyLock::new(|| {
            let each =
                |(kind, list): (Kind, &'static str)| list.split(' ').map(move |it| (it, kind));
            EXTENSIONS.into_iter().flat_map(each).collect()
        });
        let name = base_name(path).to_ascii_lowercase();
        match extension(&name) {
            _ if SETTINGS.contains(&name.as_str()) => Self::Settings,
            None if name == "readme" => Self::Markdown,
            extension => {
                extension.and_then(|it| BY_EXTENSION.get(it)).map_or(Self::Unknown, |it| *it)
            }
        }
    }

    /// The kind that the first bytes prove, else this one.
    pub(crate) fn proved_by(self, bytes: &[u8]) -> Self {
        const PROGRAMS: [&[u8]; 5] =
            [b"\x7FELF", b"MZ\x90\0", b"\xCF\xFA\xED\xFE", b"\xCA\xFE\xBA\xBE", b"\0asm"];
        let starts =
            |start: &[u8]| bytes.get(..start.len()).is_some_and(|b| b.eq_ignore_ascii_case(start));
        match self {
            _ if starts(b"%PDF-") => Self::Pdf,
            _ if starts(b"{\\rtf") => Self::Rtf,
            _ if starts(b"<!doctype html") || starts(b"<html>") => Self::Html,
            Self::Office | Self::Pdf => self,
            _ if starts(b"PK\x03\x04") => Self::Office,
            _ if starts(b"\x89PNG") || starts(b"\xFF\xD8\xFF") => Self::Picture,
            _ if PROGRAMS.into_iter().any(starts) => Self::Built,
            Self::Unknown if starts(b"#!/") => Self::Source,
            _ => self,
        }
    }

    /// The most bytes that a file of this kind may have.
    pub(crate) fn limit(self) -> u64 {
        match self {
            Self::Text | Self::Latex | Self::Unknown | Self::Settings | Self::Built => {
                limits::TEXT_BYTES
            }
            Self::Source | Self::Shortcut => limits::SOURCE_BYTES,
            Self::Picture => limits::PICTURE_BYTES,
            _ => limits::DOCUMENT_BYTES,
        }
    }
}

pub(crate) fn base_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

pub(crate) fn extension(path: &str) -> Option<&str> {
    let (stem, extension) = base_name(path).rsplit_once('.')?;
    (!stem.is_empty()).then_some(extension)
}

/// What operating systems, editors and version control leave beside people's files.
pub(crate) fn is_clutter(name: &str) -> bool {
    let is_listed = |listed: &&str| listed.eq_ignore_ascii_case(name);
    name.starts_with('.')
        || name.starts_with("~$")
        || name.ends_with('~')
        || name.ends_with(":Zone.Identifier")
        || ["__MACOSX", "Thumbs.db", "desktop.ini"].iter().any(is_listed)
}

/// A folder of other people's code, or of what a build wrote.
pub(crate) fn is_foreign_folder(name: &str) -> bool {
    const NAMES: [&str; 13] = [
        "node_modules",
        "bower_components",
        "vendor",
        "venv",
        "site-packages",
        "__pycache__",
        "target",
        "obj",
        "CMakeFiles",
        "htmlcov",
        "lcov-report",
        "_build",
        "dist-newstyle",
    ];
    NAMES.contains(&name) || name.starts_with("cmake-build-") || name.ends_with(".egg-info")
}
