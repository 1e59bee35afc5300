//! Who the students of a folder or zip are.

use cnfgrade_intake::{Class, Layout, Obstacle, Platform, list_class, pdf_text};

use crate::{class_of, folder, read_file, zip};

fn labels(class: &Class) -> Vec<&str> {
    class.submissions.iter().map(|found| found.label.as_str()).collect()
}

#[test]
fn an_entry_is_named_less_its_extension() {
    let names = [
        "a.txt",
        "a.pdf",
        "b.c.txt",
        "d.e/x.md",
        "f.tar.gz",
        "g.one",
        "g.two",
        "h.xyz",
        ".DS_Store",
        "~$a.docx",
    ];
    let class = class_of(&names);
    assert_eq!(labels(&class), ["a", "b.c", "d.e", "f", "g.one", "g.two", "h"]);
    assert_eq!(class.submissions[0].entries, ["a.pdf", "a.txt"]);
}

#[test]
fn moodle_entries_are_joined_by_number() {
    let class = class_of(&[
        "Student One_11_assignsubmission_file/my_answer.txt",
        "Student One_11_assignsubmission_onlinetext_onlinetext.html",
        "Student One_12_assignsubmission_file_/a.txt",
        "Student Two_13_assignsubmission_file_my_1_answer.txt",
        "Default group_assignsubmission_file/a.txt",
    ]);
    assert_eq!(
        labels(&class),
        ["Default group", "Student One (11)", "Student One (12)", "Student Two"]
    );
    assert_eq!(class.submissions[1].entries.len(), 2);
    let id = class.submissions[3].platform_id.as_ref().unwrap();
    assert_eq!((id.platform, id.id.as_str()), (Platform::Moodle, "13"));
}

#[test]
fn canvas_entries_are_joined_by_user_id() {
    let class = class_of(&[
        "onestudent_301_9001_lab_5_a.txt",
        "onestudent_301_9002_b-1.pdf",
        "two_student_LATE_302_text.html",
        "LATE_anon_x7Yz_9003_a.txt",
    ]);
    assert_eq!(labels(&class), ["anon_x7Yz", "onestudent", "two_student"]);
    let late: Vec<_> = class.submissions.iter().map(|found| found.is_late).collect();
    assert_eq!(late, [true, false, true]);
}

#[test]
fn numbers_in_ordinary_names_are_not_canvas_ids() {
    for names in
        [["lab_5_2026_one.txt", "lab_5_2026_two.txt"], ["one_231_5_a.txt", "two_231_5_a.txt"]]
    {
        let stems = names.map(|name| name.trim_end_matches(".txt"));
        assert_eq!(labels(&class_of(&names)), stems);
    }
}

#[test]
fn the_instructors_files_are_not_students() {
    let folder = folder(&[
        ("a.txt", b""),
        ("b.csv", b"S,A B\n"),
        ("list.csv", b"student,variant\na,1\n"),
        ("mine.toml", b"format = 1\n[students.a]\nscore = 1\n"),
        ("marks/marks.csv", b""),
        ("marks/results.json", b""),
        ("policy.toml", b""),
    ]);
    let not_students = &[folder.path().join("policy.toml")];
    let class = list_class(folder.path(), Layout { not_students, ..Layout::default() }).unwrap();
    assert_eq!(labels(&class), ["a", "b"]);
    assert_eq!(class.passed_over, ["list.csv", "marks", "mine.toml"]);
}

#[test]
fn a_zip_may_wrap_the_class_in_a_folder_and_hold_zips() {
    let inner = zip(&[("lab\\answer.txt", b"S -> a"), ("node_modules/x/README.md", b"no")]);
    let files: [(&str, &[u8]); 4] = [
        ("class/a/x.txt", b"x"),
        ("class/b.zip", &inner),
        ("__MACOSX/class/._b.zip", b""),
        ("../out.txt", b""),
    ];
    let folder = folder(&[("all.zip", &zip(&files))]);
    let class = list_class(&folder.path().join("all.zip"), Layout::default()).unwrap();
    assert_eq!(labels(&class), ["a", "b"]);
    assert_eq!(class.unsafe_entries, ["../out.txt"]);
    let contents = class.submissions[1].open(&pdf_text);
    let paths: Vec<_> = contents.sources.iter().map(|document| &document.path).collect();
    assert_eq!(paths, ["b.zip/lab/answer.txt"]);
}

#[test]
fn zips_nest_only_so_deep() {
    let nested = (0..5).fold(zip(&[("a.txt", b"x")]), |inner, _| zip(&[("z.zip", &inner)]));
    assert_eq!(read_file("z.zip", &nested).unread[0].obstacle, Obstacle::TooDeep);
}

#[test]
fn a_zip_that_understates_a_size_is_still_stopped() {
    let size = 5_u32 << 20;
    let mut bytes = zip(&[("a.txt", &vec![b'x'; size as usize])]);
    while let Some(at) = bytes.windows(4).position(|window| window == size.to_le_bytes()) {
        bytes[at..at + 4].copy_from_slice(&9_u32.to_le_bytes());
    }
    let contents = read_file("z.zip", &bytes);
    assert!(contents.sources.is_empty());
    assert!(matches!(contents.unread[0].obstacle, Obstacle::Swells(_) | Obstacle::Broken { .. }));
}

#[test]
fn the_fingerprint_follows_the_bytes() {
    let fingerprint = |bytes: &[u8]| {
        let folder = folder(&[("a/x.py", bytes)]);
        let class = list_class(folder.path(), Layout::default()).unwrap();
        class.submissions[0].open(&pdf_text).fingerprint()
    };
    assert_eq!(fingerprint(b"1"), fingerprint(b"1"));
    assert_ne!(fingerprint(b"1"), fingerprint(b"2"));
}
