//! Submissions that are large in one way each, and still within the stated limits.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use anyhow::Result;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// A right answer to variant 21.
pub(super) const RIGHT: &str = include_str!("../../../../fixtures/class/student-01.txt");
pub(super) const ROSTER: &str = "roster.csv";

pub(super) struct Shape {
    pub(super) title: &'static str,
    /// The smaller of the two sizes that are measured.
    pub(super) size: usize,
    maker: Maker,
}

enum Maker {
    /// The extension of one file, and its text at a size.
    Text(&'static str, fn(usize) -> String),
    /// Writes files of a size at a path that has no extension yet.
    Files(fn(&Path, usize) -> Result<()>),
}

const fn text(
    title: &'static str,
    size: usize,
    kind: &'static str,
    of: fn(usize) -> String,
) -> Shape {
    Shape { title, size, maker: Maker::Text(kind, of) }
}

const fn files(title: &'static str, size: usize, write: fn(&Path, usize) -> Result<()>) -> Shape {
    Shape { title, size, maker: Maker::Files(write) }
}

pub(super) const SHAPES: &[Shape] = &[
    text("A right side of 2n symbols, repaired", 1_000, "txt", long_rule),
    text("A right side of 2n symbols", 12_000, "txt", long_rule),
    text("One nullable symbol n times", 1_200, "txt", one_nullable),
    text("n different nullable symbols", 500, "txt", many_nullable),
    text("n rules, marked rule by rule", 280, "txt", many_rules),
    text("n rules", 2_500, "txt", many_rules),
    text("n wrong rules of the start", 280, "txt", |n| {
        RIGHT.to_owned() + &each(n / 3, |i| format!("S -> A N{i}\nN{i} -> B N{} | a\n", i / 2))
    }),
    text("A chain of n unit rules", 250, "txt", |n| {
        format!("{RIGHT}S -> N0\n{}", each(n, |i| format!("N{i} -> N{}\n", i + 1)))
    }),
    text("A name of n letters in n/20 rules", 4_000, "txt", |n| {
        let (name, users) = ("a".repeat(n), each(n / 20, |i| format!("S -> H N{i}\nN{i} -> a\n")));
        format!("{RIGHT}H -> <{name}> <{name}>\n<{name}> -> a | b\n{users}")
    }),
    text("n stages, marked step by step", 19, "txt", stages),
    text("n stages", 60, "txt", stages),
    text("n short lines", 195_000, "txt", short_lines),
    text("n lines that open a bracket", 10_000, "txt", open_brackets),
    text("n lines of log with arrows", 1_000, "txt", |n| {
        each(n, |i| format!("state {i} -> state {}: read a\n", i + 1)) + RIGHT
    }),
    text("One line of n words", 4_000, "txt", |n| "word, ".repeat(n) + "\n" + RIGHT),
    text("Markdown: n headings", 2_000, "md", |n| {
        each(n, |i| format!("## Step {i}\n\nSee [it](a{i}.md), ![it](a{i}.png)\n\n")) + RIGHT
    }),
    text("Markdown: n marks left open", 4_000, "md", |n| "*a $b [c <d ".repeat(n) + "\n\n" + RIGHT),
    text("Markdown: a table of n rows", 5_000, "md", |n| {
        format!("| a | b |\n|---|---|\n{}\n{RIGHT}", "| **x** | $y_1$ |\n".repeat(n))
    }),
    text("HTML: n elements left open", 10_000, "html", |n| {
        format!("{}<pre>{RIGHT}</pre>", "<div><b><td>x".repeat(n))
    }),
    text("LaTeX: n groups left open", 10_000, "tex", |n| {
        r"\textbf{a $x_{ \begin{b} ".repeat(n) + RIGHT
    }),
    text("LaTeX: n macros", 2_000, "tex", |n| {
        each(n, |i| format!("\\newcommand{{\\m{0}}}{{x}} $\\m{0}$\n\n", letters(i))) + RIGHT
    }),
    text("RTF: n groups left open", 20_000, "rtf", |n| {
        r"{\rtf1 ".to_owned() + &r"{\b x\'e5\par ".repeat(n)
    }),
    files("A zip of n answers", 100, |path, n| {
        zip(
            &path.with_extension("zip"),
            (0..n).map(|i| (format!("lab5/{i}.txt"), stages(1 + i % 2))),
        )
    }),
    files("A spreadsheet of n rows", 10_000, spreadsheet),
    files("n students", 50, |path, n| {
        let write = |i| fs::write(path.with_file_name(format!("{i}.txt")), many_rules(i % 3));
        Ok((0..n).try_for_each(write)?)
    }),
    files("A roster of n that matches none of n files", 100, |path, n| {
        let write = |i| fs::write(path.with_file_name(format!("Anna Q{}.txt", letters(i))), "");
        (0..n).try_for_each(write)?;
        let rows = each(n, |i| format!("Anna Z{}\n", letters(i)));
        Ok(fs::write(path.with_file_name(ROSTER), format!("student\n{rows}"))?)
    }),
];

impl Shape {
    pub(super) fn write(&self, class: &Path, size: usize) -> Result<()> {
        let path = class.join("large");
        match self.maker {
            Maker::Text(extension, of) => Ok(fs::write(path.with_extension(extension), of(size))?),
            Maker::Files(write) => write(&path, size),
        }
    }
}

/// Writes the submissions that could each stall or end a run, and counts them.
pub(super) fn write_oversized(class: &Path) -> Result<usize> {
    let before = fs::read_dir(class)?.count();
    zip(&class.join("longest-rule.zip"), [("lab5.txt".into(), long_rule(120_000))])?;
    for name in ["log-one.zip", "log-two.zip"] {
        zip(&class.join(name), (0..4).map(|i| (format!("lab5/o{i}.txt"), short_lines(1_950_000))))?;
    }
    fs::write(class.join("long-rule.txt"), long_rule(16_000))?;
    fs::write(class.join("one-nullable.txt"), one_nullable(12_000))?;
    fs::write(class.join("many-nullable.txt"), many_nullable(5_000))?;
    fs::write(class.join("brackets.txt"), open_brackets(250))?;
    spreadsheet(&class.join("spreadsheet"), 100_000)?;
    Ok(fs::read_dir(class)?.count() - before)
}

fn each(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

/// A number in letters, for names that can have no digits.
fn letters(number: usize) -> String {
    number.to_string().bytes().map(|digit| char::from(digit - b'0' + b'a')).collect()
}

fn long_rule(pairs: usize) -> String {
    format!("{RIGHT}Y2 → {}\n", "AB".repeat(pairs))
}

fn one_nullable(count: usize) -> String {
    format!("{RIGHT}C → ε\nS → {}\n", "C".repeat(count))
}

fn many_nullable(count: usize) -> String {
    let own = each(count, |i| format!("C{i} → ε\n"));
    format!("{RIGHT}S →{}\n{own}", each(count, |i| format!(" C{i}")))
}

fn many_rules(count: usize) -> String {
    format!("{RIGHT}S -> N0 A\n{}", each(count, |i| format!("N{i} -> A N{}\n", i + 1)))
}

fn stages(count: usize) -> String {
    each(count, |i| format!("Step {i}\n{RIGHT}N{i} -> a\n\n"))
}

fn short_lines(count: usize) -> String {
    "x\n".repeat(count) + RIGHT
}

fn open_brackets(count: usize) -> String {
    "checked span [3, 4)\n".repeat(count) + RIGHT
}

/// One cell a row, in the 1,015th column.
fn spreadsheet(path: &Path, rows: usize) -> Result<()> {
    const SCHEMA: &str = "http://schemas.openxmlformats.org";
    let kind = format!("{SCHEMA}/officeDocument/2006/relationships");
    let link = |to: &str, target: &str| {
        format!(
            r#"<Relationships xmlns="{SCHEMA}/package/2006/relationships"><Relationship Id="r1" Type="{kind}/{to}" Target="{target}"/></Relationships>"#
        )
    };
    let book = format!(
        r#"<workbook xmlns:r="{kind}"><sheets><sheet name="a" sheetId="1" r:id="r1"/></sheets></workbook>"#
    );
    let cells = each(rows, |i| format!(r#"<row r="{0}"><c r="AMA{0}"><v>1</v></c></row>"#, i + 1));
    let parts = [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")),
        ("xl/workbook.xml", book),
        (
            "xl/worksheets/sheet1.xml",
            format!("<worksheet><sheetData>{cells}</sheetData></worksheet>"),
        ),
    ];
    zip(&path.with_extension("xlsx"), parts.map(|(name, text)| (name.to_owned(), text)))
}

fn zip(path: &Path, entries: impl IntoIterator<Item = (String, String)>) -> Result<()> {
    let mut zip = ZipWriter::new(File::create(path)?);
    for (name, text) in entries {
        zip.start_file(name, SimpleFileOptions::default().compression_level(Some(1)))?;
        zip.write_all(text.as_bytes())?;
    }
    Ok(zip.finish()?.flush()?)
}
