//! When output is reused.

use std::fs;

use crate::Tree;
use crate::running::{run, runner};

#[test]
#[ignore = "needs bubblewrap and the toolchains"]
fn output_is_reused_until_a_file_or_the_format_changes() {
    let cache = tempfile::tempdir().unwrap();
    let program = "import os\nprint('CNF of aBdB', os.urandom(8).hex())";
    let mut tree = Tree::from([("main.py".into(), program.into())]);
    let output = |tree: &Tree| run(&runner(cache.path(), 60), tree).output;

    let first = output(&tree);
    assert!(first.starts_with("CNF"), "{first}");
    assert_eq!(output(&tree), first);

    tree.insert("notes.txt".into(), "more".into());
    let second = output(&tree);
    assert_ne!(second, first);

    for record in fs::read_dir(cache.path().join("runs")).unwrap() {
        let path = record.unwrap().path();
        let newer = fs::read_to_string(&path).unwrap().replace("\"format\":1", "\"format\":2");
        fs::write(path, newer).unwrap();
    }
    assert_ne!(output(&tree), second);
}

#[test]
#[ignore = "needs bubblewrap and the toolchains"]
fn a_program_does_not_see_the_cache() {
    let cache = tempfile::tempdir().unwrap();
    let places = format!("[{:?}, '/cache']", cache.path());
    let program = format!("import os\nprint('CNF of aBdB', any(map(os.path.exists, {places})))");
    let tree = Tree::from([("main.py".into(), program)]);
    assert_eq!(run(&runner(cache.path(), 60), &tree).output, "CNF of aBdB False\n");
}
