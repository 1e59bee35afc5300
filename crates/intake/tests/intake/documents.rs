//! Each format as plain text.

use cnfgrade_intake::{Layout, list_class, pdf_text};
use cnfgrade_notation::{Figure, GapKind, Source};
use serde::Deserialize;

use crate::{folder, read_file};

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
    /// Then come the gaps: `?` for flattened and `!` for unread.
    text: String,
}

pub(crate) fn numbered(document: &Source) -> String {
    let squeezed =
        |line: &str| line.replace('\u{2028}', "¶").split_whitespace().collect::<Vec<_>>().join(" ");
    let lines = document.text.lines().map(squeezed).zip(1..).filter(|(line, _)| !line.is_empty());
    let gaps = document.gaps.iter().map(|gap| {
        let sign = if gap.kind == GapKind::Unread { '!' } else { '?' };
        format!("{sign} {}-{} {}\n", gap.lines.start(), gap.lines.end(), gap.what)
    });
    lines.map(|(line, number)| format!("{number} {line}\n")).chain(gaps).collect()
}

#[test]
fn markup_is_taken_out() {
    check(include_str!("documents/markup.toml"));
}

#[test]
fn code_is_told_from_output() {
    check(include_str!("documents/code.toml"));
}

#[test]
fn struck_text_is_gone_and_colour_is_a_doubt() {
    check(include_str!("documents/struck.toml"));
}

#[test]
fn formulas_give_what_they_print() {
    check(include_str!("documents/formulas.toml"));
}

fn check(cases: &str) {
    let cases: Cases = toml::from_str(cases).unwrap();
    assert!(!cases.case.is_empty());
    let failure = |case: &Case| {
        let text = numbered(&read_file(&case.file, case.source.as_bytes()).sources[0]);
        (text != case.text).then(|| format!("{}:\n{text}", case.name))
    };
    let failures: Vec<_> = cases.case.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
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
    let pieces: Vec<_> = "```·~~~·~~·\n·\n·$$·$·|·|---|·\\·\\to ·{·}·<sub>·<br>·<!--·-->·<table>·</table>·\
        <tr>·<td>·**·_·`·é·S -> a·# ·> ·def f(·![](·&#10;·\\begin{verbatim}·\\begin{cases}·\\end{cases}·&·\
        \\\\·\\cancel·\\def\\a#1·\\a·<del>·</del>·\\cell·\\u·,· "
        .split('·')
        .collect();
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
