//! Which files of a submission are read, and its fingerprint.

use cnfgrade_intake::{Layout, Obstacle, Opened, list_class, pdf_text};

use crate::{folder, read_file, zip};

fn open(files: &[(&str, &[u8])]) -> Opened {
    let layout = Layout { single: true, ..Layout::default() };
    list_class(folder(files).path(), layout).unwrap().submissions[0].open(&pdf_text)
}

/// A zip with one entry, whose name is these bytes and is not said to be UTF-8.
fn zip_with_name(name: &[u8]) -> Vec<u8> {
    let stand_in = "#".repeat(name.len());
    let mut bytes = zip(&[(&stand_in, b"S -> a")]);
    while let Some(at) = bytes.windows(name.len()).position(|it| it == stand_in.as_bytes()) {
        bytes[at..at + name.len()].copy_from_slice(name);
    }
    bytes
}

const SUBMODULES: &[u8] = b"[submodule \"a\"]\n\tpath = lab\n\turl = ../lab.git\n\
    [submodule \"b\"]\n\tpath = here\n\turl = ../here.git\n";

#[test]
fn any_text_is_read_and_no_program_counts_as_unread() {
    let opened = open(&[
        ("main.c", b"int main() {}"),
        ("a.out", b"\x7FELF\0\0\0\0"),
        ("Main.class", b"\xCA\xFE\xBA\xBE"),
        ("package-lock.json", b"{}"),
        ("final.rules", b"S -> a"),
        ("photo.jfif", b""),
        ("shot", b"\x89PNG\r\n"),
    ]);
    assert_eq!(opened.sources.iter().map(|it| &it.path).collect::<Vec<_>>(), ["final.rules"]);
    assert_eq!(opened.pictures().map(|it| it.path()).collect::<Vec<_>>(), ["photo.jfif", "shot"]);
    assert_eq!(opened.unread, []);
    assert_eq!(read_file("a.out", b"\x7FELF\0\0\0\0").unread[0].obstacle, Obstacle::Binary);
}

#[test]
fn a_submodule_without_files_is_unread() {
    let files: [(&str, &[u8]); 2] = [(".gitmodules", SUBMODULES), ("here/a.py", b"")];
    for (opened, path) in [(open(&files), "lab"), (read_file("a.zip", &zip(&files)), "a.zip/lab")] {
        let unread: Vec<_> = opened.unread.iter().map(|it| (&*it.path, &it.obstacle)).collect();
        assert_eq!(unread, [(path, &Obstacle::Submodule("../lab.git".into()))]);
    }
}

#[test]
fn links_come_from_text_markup_and_shortcuts() {
    let files: [(&str, &[u8]); 5] = [
        ("a.txt", b"See https://git.example/a."),
        ("a.md", b"[mine](https://git.example/a) and [the picture](a.png)"),
        ("a.html", b"<meta http-equiv=Refresh content='0; url=https://git.example/a'>"),
        ("a.url", b"[InternetShortcut]\r\nURL=https://git.example/a\r\n"),
        (
            "a.webloc",
            b"<!DOCTYPE plist \"http://x.example/p.dtd\"><string>https://git.example/a</string>",
        ),
    ];
    for (name, bytes) in files {
        let opened = read_file(name, bytes);
        let urls: Vec<_> = opened.sources[0].links.iter().map(|link| &link.url).collect();
        assert_eq!(urls, ["https://git.example/a"], "{name}");
    }
}

#[test]
fn legacy_names_in_zips_are_cyrillic_or_western() {
    for (bytes, name) in
        [(&b"\x8e\xe2\xa2\xa5\xe2.txt"[..], "Ответ.txt"), (b"r\x82ponse.txt", "réponse.txt")]
    {
        assert_eq!(
            read_file("z.zip", &zip_with_name(bytes)).sources[0].path,
            format!("z.zip/{name}")
        );
    }
}

/// The values are those that release 0.1 wrote.
#[test]
fn fingerprints_never_change() {
    let files: [(&str, &[u8]); 6] = [
        (".gitmodules", SUBMODULES),
        ("a.odin", b"1"),
        ("b.jfif", b"2"),
        ("c", b"3"),
        ("d.json", b"4"),
        ("e.md", b"5"),
    ];
    let fingerprint = |bytes: &[u8]| {
        let folder = folder(&[("z.zip", bytes)]);
        let class = list_class(folder.path(), Layout::default()).unwrap();
        class.submissions[0].open(&pdf_text).fingerprint()
    };
    assert_eq!(fingerprint(&zip(&files)), "5b6cb6f4261944fe");
    assert_eq!(fingerprint(&zip_with_name(b"\x8e\xe2\xa2\xa5\xe2.txt")), "2f7e8cc9e9a37a23");
}
