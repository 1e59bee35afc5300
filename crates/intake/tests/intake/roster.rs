//! Rosters as people save them, and matching their names with submissions.

use cnfgrade_intake::{Pairing, Roster, RosterError};

use crate::class_of;

fn rows(bytes: &[u8]) -> Vec<String> {
    let roster = Roster::from_bytes(bytes).unwrap();
    let text =
        |row: cnfgrade_intake::Row| format!("{}={}", row.student, row.variant.unwrap_or_default());
    roster.rows.into_iter().map(text).collect()
}

#[test]
fn layouts_give_the_same_rows() {
    let layouts = [
        "student,variant\nStudent One,7\nStudent Two,12\n",
        "\u{feff}Students, spring; group 1\r\n;;\r\nNr;VARIANT;Student\r\n1;7,00;Student One\r\n;;\r\n2;12;Student\u{a0}Two \r\n",
        "sep=;\nName;Variant (lab 5);Notes\nStudent One;7;\"a, b\nc\"\nStudent Two;=\"12\"\n",
        "First name\tLast name\tVariant\rStudent\tOne\t7\rStudent\tTwo\t12",
        "Nume, Prenume, Varianta\nStudent, \"One\", 7\nStudent, Two, 12\nStudent, Two, 12\n",
        "student,variant\n\"Student\nOne\",７\nStudent Two,1.2E+01\n---\nTotal,19\n",
        "ФИО|Вариант\nStudent One|7\nФИО|Вариант\nStudent Two|12\n",
    ];
    for layout in layouts {
        assert_eq!(rows(layout.as_bytes()), ["Student One=7", "Student Two=12"], "{layout}");
        let utf16: Vec<_> = layout.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(rows(&utf16), rows(layout.as_bytes()), "{layout}");
    }
}

#[test]
fn a_workbook_is_read_from_the_sheet_with_the_header() {
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write(0, 0, "Notes").unwrap();
    let sheet = book.add_worksheet();
    sheet.write(0, 0, "Lab 5").unwrap().write_row(2, 1, ["Student", "Variant"]).unwrap();
    sheet.write(3, 1, 230_417).unwrap().write(3, 2, 7.0).unwrap();
    sheet.write(1_000_000, 16_000, "far away").unwrap();
    assert_eq!(rows(&book.save_to_buffer().unwrap()), ["230417=7"]);
}

#[test]
fn a_hidden_sheet_is_passed_over_and_a_link_is_taken_from_behind_its_text() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let hidden = book.add_worksheet().set_hidden(true);
    hidden.write_row(0, 0, ["Student", "Variant", "Link"]).unwrap().write(1, 0, "old").unwrap();
    let sheet = book.add_worksheet().set_active(true);
    sheet
        .write_row(0, 0, ["Student", "Link"])
        .unwrap()
        .write_column(1, 0, ["a", "b", "c"])
        .unwrap();
    sheet.write_url_with_text(1, 1, "https://git.example/a", "repo").unwrap();
    sheet.write_formula(2, 1, r#"=HYPERLINK("https://git.example/b", "repo")"#).unwrap();
    sheet.write_url_with_text(3, 1, "https://git.example/a", "https://git.example/c").unwrap();
    let roster = Roster::from_bytes(&book.save_to_buffer().unwrap()).unwrap();
    let links: Vec<_> = roster.rows.into_iter().filter_map(|row| row.repository).collect();
    assert_eq!(links, ["a", "b", "c"].map(|name| format!("https://git.example/{name}")));
}

#[test]
fn github_classrooms_rows_are_named_by_the_identifier_or_else_the_login() {
    let roster =
        "identifier,github_username,github_id,name\nStudent One,octo,1,Octo\nStudent Two,,,\n";
    assert_eq!(rows(roster.as_bytes()), ["Student One=", "Student Two="]);
    let grades = "assignment_url,starter_code_url,github_username,roster_identifier,\
        student_repository_name,student_repository_url\nx,y,octo,,lab-octo,z\n";
    let row = &Roster::from_bytes(grades.as_bytes()).unwrap().rows[0];
    assert_eq!((row.student.as_str(), row.repository.as_deref()), ("octo", Some("z")));
}

#[test]
fn what_cannot_be_read_safely_is_refused_with_its_line() {
    let error = |text: &str| Roster::from_bytes(text.as_bytes()).unwrap_err();
    assert_eq!(error("a,1\nb,2\n"), RosterError::NoHeader);
    assert_eq!(error("student,variant\n\nOne, Student,7\n"), RosterError::TooManyCells(3));
    assert_eq!(error("student,variant\n,7\n"), RosterError::NoStudent(2));
    assert_eq!(error("student,variant\n\"a,1\nb,2\n"), RosterError::OpenQuote(2));
    assert!(matches!(
        error("student,variant 1,variant 2\n"),
        RosterError::TwoVariantColumns { .. }
    ));
}

/// For each row: its submission's label, `?` and the doubtful ones, or nothing.
fn matches(roster: &str, files: &[&str]) -> Vec<String> {
    let submissions = class_of(files).submissions;
    let matching = Roster::from_bytes(roster.as_bytes()).unwrap().pair_with(&submissions);
    let text = |pairing| match pairing {
        Pairing::Alone => String::new(),
        Pairing::With(place) => submissions[place].label.clone(),
        Pairing::Doubtful(places) => {
            places.iter().map(|&p: &usize| format!("?{}", submissions[p].label)).collect()
        }
    };
    matching.rows.into_iter().map(text).collect()
}

#[test]
fn order_case_accents_and_zeros_do_not_count() {
    let roster =
        "student;email\nȘtudent Ună;\nTwo, Student;\n417;\nStudent Four;s.four@example.org\n";
    let files = ["una_student.txt", "StudentTwo.md", "00417.txt", "s.four.txt"];
    assert_eq!(matches(roster, &files), ["una_student", "StudentTwo", "00417", "s.four"]);
}

#[test]
fn a_near_or_double_match_is_doubtful() {
    let roster = "student\nStudent Three\nStudent Seventeen\nPupil Ună\nPupil Unâ\nstudent-01\n";
    let files =
        ["Student_Three_lab5.txt", "Student Sevneteen.txt", "pupil_una.txt", "student-02.txt"];
    let expected = ["?Student_Three_lab5", "?Student Sevneteen", "?pupil_una", "?pupil_una", ""];
    assert_eq!(matches(roster, &files), expected);
}

#[test]
fn platform_ids_tell_namesakes_apart() {
    let files = [
        "Student One_11_assignsubmission_file/a.txt",
        "Student One_12_assignsubmission_file/a.txt",
    ];
    let roster = "Identifier,Full name\nParticipant 12,Student One\nParticipant 11,Student One\n";
    assert_eq!(matches(roster, &files), ["Student One (12)", "Student One (11)"]);
    assert_eq!(matches("student\nStudent One\n", &files), ["?Student One (11)?Student One (12)"]);
    assert_eq!(matches("student,id\nPupil Two,11\n", &files), ["?Student One (11)"]);
    assert_eq!(
        matches("student\n\"One, Student\"\n302\n", &["onestudent_301_1_a.txt", "x_302_2_a.txt"]),
        ["onestudent", "x"]
    );
}
