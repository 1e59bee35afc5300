//! Whose work each file is, and when finding none is a zero.

use crate::{Course, RIGHT, WRONG, summary};

const ROSTER: (&str, &str) = (
    "roster.csv",
    "student,login,group\nStudent One,s_one,Red\nStudent Two,the-2nd,Red\nStudent Three,s3,Blue\n",
);
const ONE: &str = "Student One: correct";
const TWO: &str = "Student Two: correct";
const THREE_ABSENT: &str = "Student Three: no-answer (no-submission)";

#[track_caller]
fn check(files: &[(&str, &str)], expected: &[&str]) {
    let course = Course::new(&[&[ROSTER], files].concat());
    assert_eq!(course.open().grade(summary).students, expected);
}

#[test]
fn a_file_that_matches_nobody_may_be_anybodys() {
    let files = [("class/Student One.txt", RIGHT), ("class/Student Two.txt", "")];
    let two = "Student Two: no-answer (empty-text)";
    check(&files, &[ONE, two, THREE_ABSENT]);
    let doubted = ["Two", "Three"].map(|it| format!("Student {it}: needs-review (unclaimed-work)"));
    for stray in ["scan", "Red"] {
        check(
            &[&files[..], &[(&format!("class/{stray}.txt"), RIGHT)]].concat(),
            &[ONE, &doubted[0], &doubted[1], &format!("{stray}: correct")],
        );
    }
}

#[test]
fn members_share_their_groups_submission() {
    let three = "Student Three: needs-review (unnamed-work)";
    for name in ["Red_3_assignsubmission_file/a.txt", "red_301_9001_a.txt"] {
        check(&[(&format!("class/{name}"), RIGHT)], &[ONE, TWO, three]);
    }
    let roster = "group_name,roster_identifier,assignment_url,student_repository_url\n\
        A,Student One,x,https://git.example/c/lab-a\nA,Student Two,x,https://git.example/c/lab-a\n\
        B,Student Three,x,https://git.example/c/lab-b\n";
    check(&[("roster.csv", roster), ("class/lab-a/cnf.txt", RIGHT)], &[ONE, TWO, three]);
}

#[test]
fn a_groups_override_is_for_each_member_who_has_none() {
    let overrides = "format = 1\n[students.Red]\nscore = 6\n[students.the-2nd]\nscore = 4\n";
    let file = ("class/Red_3_assignsubmission_file/a.txt", RIGHT);
    let course = Course::new(&[ROSTER, ("overrides.toml", overrides), file]);
    let graded = course.open().grade(|it| it.result.score.map(|score| score.points));
    assert_eq!(graded.students, [Some(6.0), Some(4.0), None]);
}

#[test]
fn a_receipt_without_its_files_is_no_zero() {
    let receipt = "Name: Student One (s_one)\n\nFiles:\n\tOriginal filename: big.zip\n";
    check(
        &[("class/Week 9_s_one_attempt_2026-03-02-09-15-00.txt", receipt)],
        &[
            "Student One: needs-review (broken-file)",
            "Student Two: no-answer (no-submission)",
            THREE_ABSENT,
        ],
    );
}

#[test]
fn a_member_with_another_variant_is_not_failed_by_the_groups_work() {
    let roster =
        "student,team,variant\nStudent One,Red,13\nStudent Two,Red,13\nStudent Three,Red,V13\n";
    let file = ("class/Red_3_assignsubmission_file/a.txt", WRONG);
    let verdicts = |roster| {
        let course = Course::new(&[("roster.csv", roster), file]);
        course.open().grade(|it| it.result.verdict.code()).students
    };
    assert_eq!(verdicts(roster), ["incorrect"; 3]);
    assert_eq!(verdicts(&roster.replace("V13", "5")), ["needs-review"; 3]);
}

#[test]
fn a_gradebook_shows_that_a_file_is_a_groups() {
    let gradebook = "Student,ID,Section,CNF (5)\nPoints Possible,,,10\n\"One, Student\",301,A,\n";
    check(
        &[
            ("roster.csv", "student\nTeam A\nStudent Two\n"),
            ("gradebook.csv", gradebook),
            ("class/teama_301_9001_a.txt", RIGHT),
        ],
        &["Team A: correct", "Student Two: needs-review (unnamed-work)"],
    );
}

#[test]
fn nobody_gets_a_zero_in_anonymous_marking() {
    check(
        &[
            ("roster.csv", "Identifier\nParticipant 7\nParticipant 8\n"),
            ("class/Participant_7_assignsubmission_file/a.txt", RIGHT),
        ],
        &["Participant 7: correct", "Participant 8: needs-review (unnamed-work)"],
    );
}

#[test]
fn what_a_platform_puts_before_a_name_is_seen_through() {
    let downloads = [
        ["cnf-2-S_One/a.txt", "cnf-2-the-2nd/a.txt"],
        [
            "A-1-Student One_1_assignsubmission_file_/a.txt",
            "A-1-Student Two_2_assignsubmission_file_/a.txt",
        ],
        [
            "Lab_5_s_one_attempt_2026-03-02-09-15-00_a.txt",
            "Lab_5_the-2nd_attempt_2026-03-02-09-15-00_a_b.txt",
        ],
    ];
    for names in downloads {
        let [one, two] = names.map(|name| format!("class/{name}"));
        check(&[(&one, RIGHT), (&two, RIGHT)], &[ONE, TWO, THREE_ABSENT]);
    }
}

#[test]
fn blackboards_last_attempt_counts_with_what_was_typed_into_it() {
    let typed = format!("Naam: Student Two (77)\n\nTekst:\n{RIGHT}\n");
    let course = Course::new(&[
        ROSTER,
        ("class/CNF_s_one_poging_2026-03-01-09-15-00_old.txt", WRONG),
        ("class/CNF_s_one_poging_2026-03-02-18-00-00_new.txt", RIGHT),
        ("class/CNF_77_poging_2026-03-02-09-15-00.txt", &typed),
        ("class/CNF_77_poging_2026-03-02-09-15-00_main.py", "print()"),
        ("class/CNF_s3_poging_2026-03-01-09-15-00_a.txt", RIGHT),
        ("class/CNF_s3_poging_2026-03-02-09-15-00_a.txt", ""),
    ]);
    let graded = course.open().grade(|it| (it.handed_in.clone().unwrap(), summary(it))).students;
    assert_eq!(graded[0], ("2026-03-02T18:00:00".into(), ONE.into()));
    assert_eq!(graded[1].1, TWO);
    assert_eq!(graded[2].1, "Student Three: needs-review (earlier-attempts)");
}

#[test]
fn a_students_own_marks_and_tables_are_not_the_instructors() {
    let results = r#"{"format":1,"students":[]}"#;
    let own = |folder: &str, marks| {
        let names =
            ["cnf.txt", "results.json", "marks.csv"].map(|it| format!("class/{folder}/{it}"));
        names.into_iter().zip([RIGHT, results, marks])
    };
    let files: Vec<_> =
        own("s_one", "student\na\nb\n").chain(own("guest", "student\ncnf\n")).collect();
    let mut files: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), *text)).collect();
    let table = "name,variant\nStudent Two,13\n";
    files.extend([ROSTER, ("class/two_student.csv", table), ("class/list.csv", table)]);
    let graded = Course::new(&files).open().grade(|it| it.entries.concat());
    assert_eq!(graded.students, ["s_one", "two_student.csv", "", "guest"]);
}
