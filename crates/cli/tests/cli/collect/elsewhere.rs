//! Unusual repositories, work that is not in the commit, and links from a platform's download.

use super::{collect, commit, git, statuses};
use crate::class::{Marks, RIGHT, WRONG};
use crate::support::{Run, Scratch};

const DAY: &str = "2026-03-01";

#[test]
fn shallow_and_sha256_repositories_are_fetched() {
    let scratch = Scratch::new();
    scratch.write("long/README.md", "");
    git(&scratch, "long", DAY, &["init", "-q", "--object-format=sha256"]);
    let long = commit(&scratch, "long", DAY, RIGHT);
    commit(&scratch, "whole", DAY, WRONG);
    let last = commit(&scratch, "whole", "2026-03-05", RIGHT);
    git(&scratch, ".", DAY, &["clone", "-q", "--no-local", "--depth=1", "whole", "cut"]);
    scratch.write("roster.csv", "student,url\na,long\nb,cut\n");
    for status in ["cloned", "unchanged"] {
        let students = collect(&scratch, &[], 0);
        assert_eq!(statuses(&students), [status; 2]);
        assert_eq!([&students[0]["commit"], &students[1]["commit"]], [&long, &last]);
    }
    let error = &collect(&scratch, &["--before", "2026-03-02"], 1)[1]["error"];
    assert!(error.as_str().unwrap().contains("shallow"), "{error}");
}

#[test]
fn a_branch_with_the_lab_or_a_submodule_is_no_zero() {
    let scratch = Scratch::new();
    let run = |repository, date, commands: &[&str]| {
        for command in commands {
            git(&scratch, repository, date, &command.split(' ').collect::<Vec<_>>());
        }
    };
    for repository in ["one", "two"] {
        scratch
            .write(&format!("{repository}/README.md"), "My labs")
            .write(&format!("{repository}/a.py"), "");
        run(repository, DAY, &["init -q", "add .", "commit -qm Start"]);
    }
    let branches = [
        ("work", "2026-03-02", RIGHT),
        ("lexer", "2026-03-02", "A lexer: text -> tokens"),
        ("too-late", "2026-03-09", RIGHT),
    ];
    for (branch, date, text) in branches {
        run("one", date, &[&format!("checkout -qb {branch}")]);
        commit(&scratch, "one", date, text);
        run("one", date, &["checkout -q -"]);
    }
    let link = format!("update-index --add --cacheinfo 160000,{},labs/5", "1".repeat(40));
    run("two", DAY, &[&link, "commit -qm Lab"]);
    scratch.write("roster.csv", "student,url\na,one\nb,two\n");
    let students = collect(&scratch, &["--before", "2026-03-05"], 0);
    assert_eq!(students[0]["unmerged_branches"], serde_json::json!(["work"]));
    assert_eq!(students[1]["submodules"], serde_json::json!(["labs/5"]));
    let marks = Marks::of(&scratch, &["class", "--variant", "13"]);
    assert_eq!(marks.reason("a"), ("needs-review", "unmerged-branch"));
    assert_eq!(marks.reason("b"), ("needs-review", "submodule"));

    run("one", DAY, &["merge -q --squash work", "commit -qm Merge"]);
    assert_eq!(collect(&scratch, &[], 0)[0]["unmerged_branches"], serde_json::json!([]));
}

#[test]
fn links_come_from_a_download_and_the_marks_go_back_by_its_ids() {
    let scratch = Scratch::new();
    commit(&scratch, "forge/one/labs", DAY, RIGHT);
    let forge = scratch.path("forge");
    // Git turns the web address into this folder, so nothing leaves the machine.
    scratch.write(
        "gitconfig",
        format!("[url \"{}/\"]\ninsteadOf = https://git.example/\n", forge.display()),
    );
    let texts = [
        "<p>Here: https://git.example/one/labs.</p>".to_owned(),
        format!("<p>file://{0}/one/labs {0}/one/labs forge/one/labs</p>", forge.display()),
        "<p>https://git.example/one/labs or https://git.example/one/other</p>".to_owned(),
    ];
    let mut worksheet = "Identifier,Grade,Maximum grade\n".to_owned();
    for (number, text) in (1..).zip(texts) {
        let name =
            format!("download/Participant_{number}_assignsubmission_onlinetext/onlinetext.html");
        scratch.write(&name, text);
        worksheet += &format!("Participant {number},,10.00\n");
    }
    scratch.write("sheet.csv", worksheet);
    let mut command =
        scratch.command(&["collect", "download", "--into", "class", "--format", "json"]);
    let run = Run::of(command.env("GIT_CONFIG_GLOBAL", scratch.path("gitconfig"))).exits(1);
    assert_eq!(
        statuses(run.json()["students"].as_array().unwrap()),
        ["cloned", "no-link", "failed"]
    );

    let args = ["class", "--variant", "13", "--moodle-worksheet", "sheet.csv", "--out", "marks"];
    assert_eq!(
        Marks::of(&scratch, &args).reason("Participant (2)"),
        ("needs-review", "not-collected")
    );
    let rows = "Participant 1,10.00,10.00\r\nParticipant 2,,10.00\r\nParticipant 3,,10.00\r\n";
    assert!(scratch.read("marks/moodle-worksheet.csv").ends_with(rows));
    assert!(scratch.read("marks/results.json").contains(r#""handed_in":"2026-03-01T12:00:00Z""#));
    scratch.run(&["collect", "download", "--into", "download/class"]).exits(2);
}
