//! The labelled class, and the real answers inside reports of each kind.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use super::{Marks, zip};
use crate::support::{Scratch, in_workspace};

fn files_under(folder: &Path, prefix: &str) -> Vec<(String, Vec<u8>)> {
    let entry = |entry: std::io::Result<fs::DirEntry>| {
        let path = entry.unwrap().path();
        let name = format!("{prefix}{}", path.file_name().unwrap().display());
        if path.is_dir() {
            files_under(&path, &format!("{name}/"))
        } else {
            vec![(name, fs::read(path).unwrap())]
        }
    };
    fs::read_dir(folder).unwrap().flat_map(entry).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn the_labelled_class_gets_its_verdicts_as_a_folder_and_as_a_zip() {
    let class = in_workspace("../shared/class");
    let labels: Vec<Value> =
        serde_json::from_slice(&fs::read(format!("{class}.json")).unwrap()).unwrap();
    let files = files_under(class.as_ref(), "class/");
    let files: Vec<_> =
        files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();
    let scratch = Scratch::new();
    scratch.write("class.zip", zip(&files));
    for path in [class.as_str(), "class.zip"] {
        let marks = Marks::of(&scratch, &[path]);
        assert_eq!(marks.students.len(), labels.len());
        for label in &labels {
            let result = &marks.students[label["student"].as_str().unwrap()];
            assert_eq!(result["verdict"], label["verdict"], "{result}");
            assert_eq!(
                result["variant"].as_str().unwrap_or("null"),
                label["variant"].to_string(),
                "{result}"
            );
            assert!(
                label["file"].is_null() || result["source"]["file"] == label["file"],
                "{result}"
            );
        }
    }
}

const OPENING: &str = "# Chomsky Normal Form\n\n## Theory\n\n- A -> BC\n- A -> a\n\nAn example:\n\n\
    ```\nS -> aSb | ab\n```\n\nIt becomes:\n\n```\nS -> XZ | XY\nZ -> SY\nX -> a\nY -> b\n```\n\n\
    ## Code\n\n```\ndef test():\n    expected = {'S': ['AB'], 'A': ['a'], 'B': ['b']}\n```\n\n## Results\n\n";
const CLOSING: &str = "\n\n## Conclusions\n\nA rule such as `A -> BCD` needed a helper.\n";

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// The answer as a file of each kind.
fn wrappings(answer: &str) -> Vec<(&'static str, Vec<u8>)> {
    let report = |body: String| format!("{OPENING}{body}{CLOSING}").into_bytes();
    let each_line = |wrap: &dyn Fn(&str) -> String| answer.lines().map(wrap).collect::<String>();
    let unless_blank = |line: &str, wrapped: String| {
        if line.trim().is_empty() { "\n".into() } else { wrapped }
    };
    let paragraphs =
        each_line(&|line| format!("<w:p><w:r><w:t>{}</w:t></w:r></w:p>", escaped(line)));
    let notebook = json!({"cells": [
        {"cell_type": "markdown", "source": OPENING},
        {"cell_type": "code", "source": "g = {'S': ['aB']}", "outputs": [{"text": answer}]},
    ]});
    vec![
        ("output.txt", answer.into()),
        ("fenced.md", report(format!("```\n{answer}\n```"))),
        ("tagged.md", report(format!("```python\n{answer}\n```"))),
        ("unfenced.md", report(answer.into())),
        ("indented.md", report(each_line(&|line| format!("    {line}\n")))),
        ("quoted.md", report(each_line(&|line| format!("> {line}\n")))),
        ("spans.md", report(each_line(&|line| unless_blank(line, format!("`{line}`\\\n"))))),
        ("breaks.md", report(each_line(&|line| format!("{}<br>", escaped(line))))),
        ("notebook.ipynb", notebook.to_string().into()),
        ("page.html", format!("<h1>CNF</h1><h2>Output</h2><pre>{}</pre>", escaped(answer)).into()),
        ("online.html", each_line(&|line| format!("<p>{}</p>", escaped(line))).into()),
        ("word.docx", zip(&[("word/document.xml", format!("<w:body>{paragraphs}</w:body>").as_bytes())])),
        ("report.tex", format!("\\title{{CNF}}\n\\section{{Results}}\n\\begin{{verbatim}}\n{answer}\n\\end{{verbatim}}\n").into()),
    ]
}

/// Each report lies in a repository beside an earlier lab, which alone states the variant.
#[test]
#[ignore = "needs ../shared"]
fn an_answer_gets_the_same_verdict_inside_a_report_as_bare() {
    let (answers, scratch) = (in_workspace("../shared/answers"), Scratch::new());
    let bare = Marks::of(&scratch, &[&answers, "--roster", &format!("{answers}.csv")]);
    let mut roster = "student,variant\n".to_owned();
    for (name, result) in &bare.students {
        let variant = result["variant"].as_str().unwrap();
        let earlier = format!(
            "# Regular grammars\n\nVariant {variant}\n\nS -> aA | bB\nA -> bS | a\nB -> aB | b\n"
        );
        for (file, bytes) in
            wrappings(&fs::read_to_string(format!("{answers}/{name}.txt")).unwrap())
        {
            scratch.write(&format!("class/{name} {file}/lab1/README.md"), &earlier);
            scratch.write(&format!("class/{name} {file}/chomsky/{file}"), bytes);
            roster += &format!("{name} {file},{variant}\n");
        }
    }
    scratch.write("roster.csv", roster);
    let mut failures = Vec::new();
    for args in [&["class", "--roster", "roster.csv"][..], &["class"]] {
        let marks = Marks::of(&scratch, args);
        assert_eq!(marks.students.len(), bare.students.len() * wrappings("").len());
        for (student, result) in &marks.students {
            let name = student.split(' ').next().unwrap();
            // With no roster, work on another variant is taken for what it is.
            let is_reassigned =
                args.len() == 1 && bare.codes(name).contains(&"right-for-other-variant");
            // The terminal broke a line of this answer inside a string, which an indent then enters.
            let is_altered =
                student == "a06 indented.md" && marks.verdict(student) == "needs-review";
            let differs =
                ["verdict", "variant"].iter().any(|key| result[key] != bare.students[name][key]);
            if differs && !is_reassigned && !is_altered {
                failures.push(format!(
                    "{} {student}: {} for {}, {} {:?}",
                    args.len(),
                    result["verdict"],
                    bare.verdict(name),
                    result["variant"],
                    marks.codes(student)
                ));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
