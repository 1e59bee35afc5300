//! Fuzz targets for the parsers that are our own. Each takes any bytes as a file in a class, and
//! grades that class through to its report. See `docs/fuzzing.md`.
//!
//! ```
//! cnfgrade_fuzz::Target::Latex.run(br"$S \to A B \mid {a$");
//! ```
#![allow(clippy::unwrap_used, reason = "a panic is how a target reports a fault")]

use std::fs;
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::LazyLock;

use cnfgrade_class::{Class, Format, Options, View};
use cnfgrade_grade::{Grader, Policy};
use cnfgrade_intake::pdf_text;
use cnfgrade_notation::{decode, read_grammar, write_text};
use cnfgrade_variant::{Assignment, AssignmentFile, VariantId, VariantSet};

static VARIANTS: LazyLock<VariantSet> = LazyLock::new(VariantSet::builtin);
static GRADER: LazyLock<Grader> = LazyLock::new(|| Grader::new(&VARIANTS, Policy::default()));

static HOMEWORK: LazyLock<Assignment> = LazyLock::new(|| {
    let text = "format = 1\nproblems = [
        { id = '1a', ask = 'no-epsilon', rules = ['S -> a S B | A', 'A -> b | ε', 'B -> b B | a'] },
        { id = '1b', variants = 'built-in' },
        { id = '2', ask = 'language', rules = ['S -> a S b | ε'] }]";
    AssignmentFile::read(text).unwrap().load(|_| Ok::<_, ()>(VariantSet::builtin())).unwrap()
});
static HOMEWORK_GRADER: LazyLock<Grader> =
    LazyLock::new(|| Grader::for_assignment(&HOMEWORK, Policy::default()));

/// The folder of marks costs several times what the rest does, so one input in so many gets it.
const WRITTEN_EVERY: usize = 8;
const STUDENTS: [&str; 3] = ["Student One.txt", "two_student_102_lab5.txt", "Ștudent-Три.txt"];

/// A parser, with all that comes after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// An answer in plain text, which is also read as a grammar file.
    Grammar,
    /// A report in LaTeX.
    Latex,
    /// A report in RTF.
    Rtf,
    /// The roster of a class of three.
    Roster,
}

impl Target {
    /// The target of this name, in lower case.
    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::Grammar, Self::Latex, Self::Rtf, Self::Roster];
        all.into_iter().find(|target| format!("{target:?}").eq_ignore_ascii_case(name))
    }

    /// Panics if the input shows a fault.
    pub fn run(self, bytes: &[u8]) {
        let scratch = tempfile::tempdir().unwrap();
        let class = scratch.path().join("class");
        fs::create_dir(&class).unwrap();
        // The length picks the options, so that a saved input is a plain file of its kind.
        let mut options = Options::default();
        options.threads = Some(NonZeroUsize::MIN);
        options.variant = (!bytes.len().is_multiple_of(3)).then(|| VariantId::new("21"));
        options.out = bytes.len().is_multiple_of(WRITTEN_EVERY).then(|| scratch.path().join("out"));
        let file = match self {
            Self::Grammar => {
                check_round_trip(bytes);
                class.join("lab5.txt")
            }
            Self::Latex => class.join("lab5.tex"),
            Self::Rtf => class.join("lab5.rtf"),
            Self::Roster => {
                STUDENTS.iter().for_each(|name| fs::write(class.join(name), "").unwrap());
                options.roster.insert(scratch.path().join("roster.csv")).clone()
            }
        };
        fs::write(file, bytes).unwrap();
        let format = if bytes.len() % 5 < 2 { Format::Json } else { Format::Text };
        let grader = if bytes.len() % 7 < 2 { &HOMEWORK_GRADER } else { &GRADER };
        check_class(&class, grader, &options, format);
    }
}

fn check_round_trip(bytes: &[u8]) {
    if let Ok(grammar) = decode(bytes).and_then(|text| read_grammar(&text)) {
        let text = write_text(&grammar);
        assert_eq!(read_grammar(&text), Ok(grammar), "it does not read back:\n{text}");
    }
}

fn check_class(path: &Path, grader: &Grader<'_>, options: &Options, format: Format) {
    // A roster may be refused, and a lone file may be taken for one.
    let Ok(class) = Class::open(path, grader, &pdf_text, options) else {
        return;
    };
    let mut view = View::default();
    (view.format, view.details) = (format, true);
    let mut printed = Vec::new();
    class.mark(view, || ()).unwrap().print(&mut printed).unwrap();
    let printed = String::from_utf8(printed).unwrap();
    assert!(!printed.contains(['\0', '\r', '\u{9b}', '\u{202e}']), "{printed:?} steers a terminal");
    if format == Format::Json {
        let json: serde_json::Value = serde_json::from_str(&printed).unwrap();
        assert_eq!(json["students"].as_array().unwrap().len(), class.students().len());
    }
}
