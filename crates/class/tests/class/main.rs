//! The library, as another program uses it.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

mod isolation;
mod pictures;
mod problems;
mod regrading;
mod screenshots;
mod similar;
mod stored;
mod uploads;
mod zeros;

use std::fs;
use std::path::PathBuf;
use std::sync::LazyLock;

use cnfgrade_class::{Class, Options, Record};
use cnfgrade_grade::{Grader, Policy};
use cnfgrade_intake::{PdfReader, pdf_text};
use cnfgrade_variant::VariantSet;

/// A right answer to variant 13.
const RIGHT: &str = "S -> XB | DA | a | b | BD | BA | PQ | YQ\nA -> a | b | BD | BA | PQ | YQ\n\
    B -> b | BA\nD -> BA\nP -> YD\nQ -> AB\nX -> a\nY -> b";
/// It lacks the word `b`.
const WRONG: &str = "S -> XB | DA | a | BD | BA | PQ | YQ\nA -> a | b | BD | BA | PQ | YQ\n\
    B -> b | BA\nD -> BA\nP -> YD\nQ -> AB\nX -> a\nY -> b";

static VARIANTS: LazyLock<VariantSet> = LazyLock::new(VariantSet::builtin);
static GRADER: LazyLock<Grader<'_>> = LazyLock::new(|| Grader::new(&VARIANTS, Policy::default()));

/// A class of variant 13 in `class/`, with the instructor's files beside it.
struct Course(tempfile::TempDir);

impl Course {
    fn new(files: &[(&str, &str)]) -> Self {
        let course = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            fs::create_dir_all(course.path(name).parent().unwrap()).unwrap();
            fs::write(course.path(name), text).unwrap();
        }
        course
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn open(&self) -> Class<'static> {
        self.open_with(&pdf_text)
    }

    fn open_with<'a>(&self, pdf: PdfReader<'a>) -> Class<'a> {
        let existing = |name| Some(self.path(name)).filter(|path| path.exists());
        let mut options = Options::default();
        options.variant = "13".parse().ok();
        options.roster = existing("roster.csv");
        options.overrides = existing("overrides.toml");
        options.moodle_worksheet = existing("worksheet.csv");
        options.canvas_gradebook = existing("gradebook.csv");
        options.out = Some(self.path("marks"));
        options.threads = 4.try_into().ok();
        Class::open(&self.path("class"), &GRADER, pdf, &options).unwrap()
    }
}

/// The student, the verdict, and the reason unless it is `correct`.
fn summary(Record { result, .. }: Record) -> String {
    let reason = result.findings.first().filter(|_| result.verdict.code() != "correct");
    let reason = reason.map(|it| format!(" ({})", it.kind.code())).unwrap_or_default();
    format!("{}: {}{reason}", result.student, result.verdict)
}
