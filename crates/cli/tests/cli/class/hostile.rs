//! Broken and hostile submissions cost only their own student a finding.

use std::fs;

use super::{Marks, RIGHT, zip};
use crate::support::Scratch;

/// A PDF of one page. `extra` is its object 6, which the page may draw as `/X`.
fn pdf(content: &str, extra: &str) -> Vec<u8> {
    let objects = [
        "<</Type/Catalog/Pages 2 0 R>>".to_owned(),
        "<</Type/Pages/Kids[3 0 R]/Count 1>>".to_owned(),
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>/XObject<</X 6 0 R>>>>>>".to_owned(),
        format!("<</Length {}>>\nstream\n{content}\nendstream", content.len()),
        "<</Type/Font/Subtype/Type1/BaseFont/Courier>>".to_owned(),
        extra.to_owned(),
    ];
    let (mut file, mut table) =
        ("%PDF-1.4\n".to_owned(), "xref\n0 7\n0000000000 65535 f \n".to_owned());
    for (object, number) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    format!("{file}{table}trailer\n<</Size 7/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n", file.len())
        .into()
}

fn locked(mut zip: Vec<u8>) -> Vec<u8> {
    let central = zip.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    zip[6] |= 1;
    zip[central + 8] |= 1;
    zip
}

#[test]
fn each_bad_file_gets_a_finding_that_names_the_cause() {
    let lines: String = RIGHT.lines().map(|line| format!("({line}) Tj 0 -24 Td ")).collect();
    let draws_itself = "<</Type/XObject/Subtype/Form/Length 5>>\nstream\n/X Do\nendstream";
    let answer = zip(&[("a.txt", RIGHT.as_bytes())]);
    let files = [
        ("good.pdf", pdf(&format!("BT /F 12 Tf 50 700 Td {lines}ET"), "null"), ""),
        ("empty.txt", Vec::new(), "empty-text"),
        ("binary.txt", (0..=255).collect(), "binary"),
        ("nested.txt", format!("S -> {}", "[".repeat(5000)).into(), "unreadable"),
        ("bomb.zip", zip(&[("a.txt", &vec![b' '; 5 << 20])]), "too-large"),
        ("escape.zip", zip(&[("../../.profile", b"x")]), "unsafe-path"),
        ("locked.zip", locked(answer.clone()), "locked"),
        ("cut.zip", answer[..40].to_vec(), "broken-file"),
        ("packed.rar", b"Rar!".to_vec(), "unsupported-file"),
        ("torn.pdf", b"%PDF-1.7\nnothing".to_vec(), "broken-file"),
        ("scan.pdf", pdf("", "null"), "no-text"),
        ("loops.pdf", pdf("/X Do", draws_itself), "no-text"),
        ("torn-notebook.ipynb", b"{\"cells\": [".to_vec(), "broken-file"),
        ("huge.txt", Vec::new(), "too-large"),
    ];
    let scratch = Scratch::new();
    for (name, bytes, _) in &files {
        scratch.write(&format!("class/{name}"), bytes);
    }
    fs::File::create(scratch.path("class/huge.txt")).unwrap().set_len(64 << 20).unwrap();
    let marks = Marks::of(&scratch, &["class", "--variant", "13"]);
    for (name, _, code) in files {
        let verdict = match code {
            "" => "correct",
            "empty-text" => "no-answer",
            _ => "needs-review",
        };
        let student = name.split('.').next().unwrap();
        assert_eq!(marks.reason(student), (verdict, code), "{name}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_pdf_cannot_take_more_memory_than_its_limit() {
    // Each run-length filter makes 64 pairs of one, so this comes to 335 MB, and grows by doubling.
    let runs = format!("{}04020080808080>", "8181".repeat(10));
    let form = "/Type/XObject/Subtype/Form/Filter[/AHx/RL/RL/RL/RL]";
    let swells = format!("<<{form}/Length {}>>\nstream\n{runs}\nendstream", runs.len());
    let scratch = Scratch::new();
    scratch.write("class/swells.pdf", pdf("/X Do", &swells));
    let marks = Marks::of(&scratch, &["class", "--variant", "13"]);
    assert_eq!(marks.reason("swells"), ("needs-review", "broken-file"));
}

#[cfg(unix)]
#[test]
fn links_are_not_followed_and_pipes_are_not_opened() {
    use std::os::unix::fs::symlink;

    let scratch = Scratch::new();
    scratch
        .write("class/honest/out.txt", RIGHT)
        .write("class/loops/out.txt", RIGHT)
        .write("class/inside/notes.txt", "");
    symlink("honest/out.txt", scratch.path("class/file.txt")).unwrap();
    symlink("honest", scratch.path("class/folder")).unwrap();
    symlink("../honest/out.txt", scratch.path("class/inside/out.txt")).unwrap();
    symlink(".", scratch.path("class/loops/again")).unwrap();
    let mut zip = zip::ZipWriter::new(fs::File::create(scratch.path("class/zipped.zip")).unwrap());
    zip.add_symlink("out.txt", "../honest/out.txt", zip::write::SimpleFileOptions::default())
        .unwrap();
    zip.finish().unwrap();
    assert!(
        std::process::Command::new("mkfifo")
            .arg(scratch.path("class/pipe.txt"))
            .status()
            .unwrap()
            .success()
    );

    let marks = Marks::of(&scratch, &["class", "--variant", "13"]);
    for name in ["file", "folder", "inside", "zipped"] {
        assert_eq!(marks.reason(name), ("needs-review", "link"), "{name}");
    }
    assert_eq!(marks.reason("pipe"), ("needs-review", "not-a-file"));
    assert_eq!(marks.reason("loops"), ("correct", "link"));
}
