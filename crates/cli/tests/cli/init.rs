//! `cnfgrade init`. The tutorial's test grades what it writes.

use crate::support::Scratch;

#[test]
fn it_lists_its_files_and_the_next_commands() {
    let scratch = Scratch::new();
    let json = scratch.run(&["init", "new/week 4", "--format", "json"]).exits(0).json();
    let files = json["files"].as_array().unwrap();
    assert!(files.len() > 3 && files.iter().all(|it| scratch.path(it.as_str().unwrap()).is_file()));
    assert_eq!(json["next"][0], "cd 'new/week 4'");

    let next: Vec<_> = json["next"][1].as_str().unwrap().split(' ').collect();
    let mut command = scratch.command(&next[1..]);
    assert!(command.current_dir(scratch.path("new/week 4")).output().unwrap().status.success());
    assert!(scratch.path("new/week 4/marks/marks.csv").is_file());
}

#[test]
fn it_writes_nothing_where_one_of_its_names_is_taken() {
    for own in ["course/roster.csv", "course/samples/real.txt", "course"] {
        let scratch = Scratch::new();
        let run = scratch.write(own, "mine").run(&["init", "course"]).exits(2);
        assert!(run.stderr.contains("; ") && run.stderr.contains("course"), "{}", run.stderr);
        assert_eq!(scratch.read(own), "mine");
        assert!(!scratch.path("course/assignment.toml").exists());
    }
}

#[test]
fn it_adds_to_a_folder_of_other_files() {
    let scratch = Scratch::new();
    let run = scratch.write("notes.txt", "mine").run(&["init", "."]).exits(0);
    assert!(!run.stdout.contains("cd ") && scratch.path("assignment.toml").is_file());
    assert_eq!(scratch.read("notes.txt"), "mine");
}
