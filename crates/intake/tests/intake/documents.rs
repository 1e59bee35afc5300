//! Each format as plain text.

use cnfgrade_intake::{Layout, list_class, pdf_text};
use cnfgrade_notation::{Figure, Source};
use serde::Deserialize;

use crate::{folder, read_file, zip};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Cases {
    case: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    name: String,
    file: String,
    source: String,
    /// Each line with its number; `¶` is a break within one. Blanks are squeezed.
    text: String,
}

fn numbered(document: &Source) -> String {
    let squeezed =
        |line: &str| line.replace('\u{2028}', "¶").split_whitespace().collect::<Vec<_>>().join(" ");
    let lines = document.text.lines().map(squeezed).zip(1..).filter(|(line, _)| !line.is_empty());
    lines.map(|(line, number)| format!("{number} {line}\n")).collect()
}

#[test]
fn markup_and_source_code_are_taken_out() {
    let cases: Cases = toml::from_str(include_str!("documents.toml")).unwrap();
    assert!(!cases.case.is_empty());
    let failure = |case: &Case| {
        let text = numbered(&read_file(&case.file, case.source.as_bytes()).sources[0]);
        (text != case.text).then(|| format!("{}:\n{text}", case.name))
    };
    let failures: Vec<_> = cases.case.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_word_document_gives_what_it_shows() {
    let body = r#"<w:document><w:p><w:pPr><w:pStyle w:val="Heading1"/><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>CNF</w:t></w:r></w:p>
        <w:p><w:r><w:t>S -</w:t></w:r><w:r><w:t>&gt; X</w:t></w:r><w:del><w:r><w:t>old</w:t></w:r></w:del><w:r><w:t>1</w:t><w:br/>
        <w:t>S’ </w:t><w:sym w:font="Wingdings" w:char="F0E0"/><w:t> </w:t><w:sym w:font="Symbol" w:char="65"/></w:r></w:p>
        <w:tbl><w:tr><w:tc><w:p><w:t>A</w:t></w:p></w:tc><w:tc><w:p><w:t>a | b</w:t></w:p></w:tc></w:tr></w:tbl>
        <w:p><a:blip r:embed="r1"/></w:p></w:document>"#;
    let links = br#"<Relationships><Relationship Id="r1" Target="media/a.png"/></Relationships>"#;
    let parts: [(&str, &[u8]); 3] = [
        ("word/document.xml", body.as_bytes()),
        ("word/_rels/document.xml.rels", links),
        ("word/media/a.png", b"PNG"),
    ];
    let contents = read_file("a.docx", &zip(&parts));
    let document = &contents.sources[0];
    assert_eq!(numbered(document), "1 CNF\n2 S -> X1\n3 S' → ε\n4 A -> a | b\n");
    assert_eq!(document.sections[0].level, 1);
    assert_eq!(contents.figure(document.figures[0].id, &pdf_text).unwrap(), b"PNG");
}

#[test]
fn an_open_document_gives_what_it_shows() {
    let body = r#"<x><text:h text:outline-level="2">CNF</text:h><text:p>S<text:s/>→ <text:span>a</text:span></text:p></x>"#;
    let contents = read_file("a.odt", &zip(&[("content.xml", body.as_bytes())]));
    assert_eq!(numbered(&contents.sources[0]), "1 CNF\n2 S → a\n");
}

#[test]
fn pictures_are_found_only_inside_the_submission() {
    let report = "![](../img/my%20run.png) <img src='https://git.example/x/blob/main/img/b.PNG?raw=true'>\n\
        ![][c]\n![](../../other/d.png)\n\n[c]: data:image/png;base64,Qw==\n";
    let files: [(&str, &[u8]); 4] = [
        ("a/lab/r.md", report.as_bytes()),
        ("a/img/my run.png", b"A"),
        ("a/img/b.png", b"B"),
        ("other/d.png", b"D"),
    ];
    let folder = folder(&files);
    let contents =
        list_class(folder.path(), Layout::default()).unwrap().submissions[0].open(&pdf_text);
    let document = &contents.sources[0];
    let bytes = |figure: &Figure| contents.figure(figure.id, &pdf_text).unwrap_or(b"-".into());
    assert_eq!(document.figures.iter().flat_map(bytes).collect::<Vec<_>>(), b"ABC-");
}

#[test]
fn no_mix_of_markup_panics_or_moves_a_line() {
    let pieces = [
        "```",
        "~~~",
        "\n",
        "\n",
        "$$",
        "$",
        "|",
        "|---|",
        "\\",
        "\\to ",
        "{",
        "}",
        "<sub>",
        "<br>",
        "<!--",
        "-->",
        "<table>",
        "</table>",
        "<tr>",
        "<td>",
        "**",
        "`",
        "é",
        "S -> a",
        "# ",
        "> ",
        "def f(",
        "![](",
        "&#10;",
        "\\begin{verbatim}",
        " ",
    ];
    let mut state = 1_u64;
    for round in 0..900 {
        let mut piece = || {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            pieces[(state >> 33) as usize % pieces.len()]
        };
        let source: String = (0..30).map(|_| piece()).chain(["\nend\n"]).collect();
        let name = ["a.md", "a.md", "a.md", "a.tex", "a.html", "a.rtf"][round % 6];
        let document = &read_file(name, source.as_bytes()).sources[0];
        if name == "a.md" {
            assert_eq!(document.text.lines().count(), source.lines().count(), "{source:?}");
        }
    }
}
