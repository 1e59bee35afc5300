//! Rosters, class listings and documents, through the crate's public interface.
#![allow(clippy::unwrap_used, reason = "a failure here fails the test")]

mod class;
mod documents;
mod files;
mod office;
mod pdf;
mod roster;

use std::fs;
use std::io::{Cursor, Write};

use cnfgrade_intake::{Class, Layout, Opened, list_class, pdf_text};
use tempfile::TempDir;

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A class of empty files.
fn class_of(names: &[&str]) -> Class {
    let files: Vec<_> = names.iter().map(|name| (*name, &[][..])).collect();
    list_class(folder(&files).path(), Layout::default()).unwrap()
}

/// One student's only file, read.
fn read_file(name: &str, bytes: &[u8]) -> Opened {
    let folder = folder(&[(name, bytes)]);
    let class = list_class(folder.path(), Layout::default()).unwrap();
    class.submissions[0].open(&pdf_text)
}
