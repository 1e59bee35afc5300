//! What a name says about a file or folder.

use crate::limits;

/// The kinds of file, in the order in which a submission's are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Markdown,
    Notebook,
    Docx,
    Odt,
    Rtf,
    Latex,
    Text,
    Pdf,
    Html,
    /// It has no extension, and may be text or a program.
    Bare,
    /// JSON and the like: now and then an answer, mostly a project's settings.
    Data,
    Source,
    Picture,
    Zip,
    /// A document or archive that could hold the answer, in a format that is not opened.
    Closed,
    Unknown,
}

impl Kind {
    pub(crate) fn of(path: &str) -> Self {
        let name = base_name(path);
        let Some(extension) = extension(name) else {
            let is_readme = name.eq_ignore_ascii_case("readme");
            return if is_readme { Self::Markdown } else { Self::Bare };
        };
        match extension.to_ascii_lowercase().as_str() {
            "txt" | "text" | "log" | "out" | "output" | "stdout" | "jff" | "cfg" | "cnf"
            | "bnf" | "grammar" => Self::Text,
            "md" | "markdown" | "mdown" | "mkd" | "mdx" | "rmd" | "qmd" | "rst" | "adoc"
            | "org" | "typ" => Self::Markdown,
            "ipynb" => Self::Notebook,
            "docx" | "docm" => Self::Docx,
            "odt" => Self::Odt,
            "rtf" => Self::Rtf,
            "tex" => Self::Latex,
            "pdf" => Self::Pdf,
            "html" | "htm" | "xhtml" => Self::Html,
            "json" | "toml" | "yaml" | "yml" | "xml" | "csv" | "tsv" | "dat" => Self::Data,
            "py" | "java" | "kt" | "kts" | "scala" | "groovy" | "js" | "mjs" | "cjs" | "jsx"
            | "ts" | "tsx" | "c" | "h" | "cc" | "cpp" | "cxx" | "hpp" | "cs" | "fs" | "go"
            | "rs" | "rb" | "php" | "swift" | "dart" | "hs" | "ml" | "ex" | "exs" | "erl"
            | "clj" | "lisp" | "rkt" | "scm" | "lua" | "pl" | "r" | "jl" | "zig" | "nim"
            | "pas" | "m" | "sh" | "ps1" | "bat" => Self::Source,
            "png" | "jpg" | "jpeg" | "gif" | "webp" | "bmp" | "heic" | "tif" | "tiff" | "svg" => {
                Self::Picture
            }
            "zip" => Self::Zip,
            "rar" | "7z" | "tar" | "gz" | "tgz" | "bz2" | "xz" | "zst" | "doc" | "pages"
            | "ppt" | "pptx" | "xls" | "xlsx" | "ods" | "odp" => Self::Closed,
            _ => Self::Unknown,
        }
    }

    /// The most bytes that a file of this kind may have.
    pub(crate) fn limit(self) -> u64 {
        match self {
            Self::Text | Self::Latex | Self::Bare | Self::Data | Self::Unknown => {
                limits::TEXT_BYTES
            }
            Self::Source => limits::SOURCE_BYTES,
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
