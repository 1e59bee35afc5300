//! What a folder and an update keep.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

use std::fs;
use std::path::Path;

use cnfgrade_store::{Claim, Digest, Folder, Notice, StoreError, is_kept_copy, update};

fn claim(root: &Path) -> Claim {
    Claim::new(root, ".record", &["marks.csv", "pages"])
}

fn drafted(root: &Path, files: &[(&str, &str)]) -> Folder {
    let folder = claim(root).open().unwrap();
    files.iter().for_each(|(name, text)| folder.write(name, text).unwrap());
    folder
}

fn listing(folder: &Path) -> Vec<String> {
    let names = fs::read_dir(folder).unwrap().map(|it| it.unwrap().file_name());
    let mut names: Vec<_> = names.map(|name| name.into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn an_edit_during_the_run_is_kept() {
    let scratch = tempfile::tempdir().unwrap();
    let out = scratch.path();
    drafted(out, &[("marks.csv", "1"), ("pages/a", "1"), ("pages/b", "1")]).commit().unwrap();
    let second = drafted(out, &[("marks.csv", "2")]);
    fs::write(out.join("marks.csv"), "edited").unwrap();
    fs::write(out.join("pages/a"), "edited").unwrap();

    let (path, copy) = (out.join("marks.csv"), out.join("marks.kept-1.csv"));
    assert!(is_kept_copy(&copy) && !is_kept_copy(&path));
    let expected = [Notice::Left(out.join("pages/a")), Notice::Kept { path, copy: copy.clone() }];
    assert_eq!(second.commit().unwrap(), expected);
    assert_eq!(fs::read(copy).unwrap(), b"edited");
    assert_eq!(listing(&out.join("pages")), ["a"]);
}

#[test]
fn a_second_run_is_refused_and_a_failed_one_leaves_nothing() {
    let scratch = tempfile::tempdir().unwrap();
    let out = scratch.path().join("new/marks");
    let first = drafted(&out, &[("marks.csv", "1")]);
    assert!(matches!(claim(&out).open(), Err(StoreError::Busy(_))));
    assert!(first.write("pages/../../up", "").is_err());
    drop(first);
    assert!(listing(scratch.path()).is_empty());
    assert!(claim(&out).open().is_ok());
}

#[test]
fn a_folder_in_the_way_stops_the_run_before_anything_moves() {
    let scratch = tempfile::tempdir().unwrap();
    let out = scratch.path();
    fs::create_dir_all(out.join("pages/a")).unwrap();
    let refused = drafted(out, &[("marks.csv", "1"), ("pages/a", "1")]).commit();
    assert!(matches!(refused, Err(StoreError::InTheWay(_))));
    assert_eq!(listing(out), ["pages"]);
}

#[test]
fn a_record_deletes_nothing_outside_the_parts() {
    let scratch = tempfile::tempdir().unwrap();
    let out = scratch.path();
    drafted(out, &[("pages/a", "same")]).commit().unwrap();
    fs::write(out.join("notes"), "same").unwrap();
    let record = fs::read_to_string(out.join(".record")).unwrap();
    for name in ["notes", "pages/../notes"] {
        fs::write(out.join(".record"), record.replace("pages/a", name)).unwrap();
        drafted(out, &[]).commit().unwrap();
        assert!(out.join("notes").exists());
    }
    fs::write(out.join(".record"), record.replace("format 1", "format 2")).unwrap();
    assert!(matches!(claim(out).open(), Err(StoreError::LaterFormat(_))));
}

#[test]
fn recognised_and_backed_up_files_are_replaced_without_another_copy() {
    let scratch = tempfile::tempdir().unwrap();
    let out = scratch.path();
    fs::write(out.join("marks.csv"), "0").unwrap();
    let mut folder = drafted(out, &[("marks.csv", "1")]);
    folder.recognise("marks.csv", Digest::of("0"));
    assert_eq!(folder.commit().unwrap(), []);
    for text in ["2", "3"] {
        let mut folder = drafted(out, &[("marks.csv", text)]);
        folder.back_up("marks.csv").unwrap();
        assert_eq!(folder.commit().unwrap(), []);
    }
    assert_eq!(listing(out), [".record", "marks.csv", "marks.old-2.csv", "marks.old.csv"]);
    assert_eq!(fs::read(out.join("marks.old.csv")).unwrap(), b"1");
}

fn add(old: &[u8], line: &str) -> Result<Option<Vec<u8>>, StoreError> {
    Ok(Some([old, line.as_bytes()].concat()))
}

#[test]
fn an_update_starts_again_from_what_a_person_saved_meanwhile() {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("overrides.toml");
    fs::write(&path, "first\n").unwrap();
    let change = |old: &[u8]| {
        fs::write(&path, "first\ntheirs\n").unwrap();
        add(old, "ours\n")
    };
    assert!(update(&path, change).unwrap());
    assert_eq!(fs::read_to_string(&path).unwrap(), "first\ntheirs\nours\n");
    assert_eq!(listing(scratch.path()), ["overrides.toml"]);
}

#[test]
fn updates_at_once_all_count() {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("overrides.toml");
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| (0..5).for_each(|_| assert!(update(&path, |it| add(it, "x")).unwrap())));
        }
    });
    assert_eq!(fs::read(&path).unwrap().len(), 20);
}

#[cfg(unix)]
#[test]
fn an_update_keeps_links_and_permissions_and_refuses_a_read_only_file() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let scratch = tempfile::tempdir().unwrap();
    let (path, link) = (scratch.path().join("file"), scratch.path().join("link"));
    fs::write(&path, "a").unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o600)).unwrap();
    symlink(&path, &link).unwrap();
    update(&link, |old| add(old, "b")).unwrap();
    assert!(link.is_symlink() && path.metadata().unwrap().permissions().mode() & 0o777 == 0o600);

    fs::set_permissions(&path, fs::Permissions::from_mode(0o400)).unwrap();
    assert!(matches!(update(&link, |old| add(old, "c")), Err(StoreError::ReadOnly(_))));
    assert_eq!(fs::read(&path).unwrap(), b"ab");
}
