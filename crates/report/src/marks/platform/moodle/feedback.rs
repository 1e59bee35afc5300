//! What Moodle shows to students: a comment, and a file.

use std::collections::HashMap;
use std::io::{self, Cursor, Write};

use cnfgrade_intake::Platform;
use cnfgrade_variant::Ask;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{Worksheet, participant};
use crate::marks::file_names::stem;
use crate::marks::html::prose;
use crate::marks::{Detail, Row};
use crate::printable::is_steering;

/// The findings as HTML for the worksheet, from a detail that is worded for the student.
pub fn moodle_comment(detail: &Detail) -> String {
    let html: String = [detail].into_iter().chain(&detail.problems).map(paragraphs).collect();
    html.replace('\n', "<br>").replace(is_steering, " ")
}

fn paragraphs(detail: &Detail) -> String {
    let notes = detail.notes.iter().map(|note| {
        let place = note.place.as_ref().map(|place| format!(" ({place})"));
        let lesson = note.lesson.as_ref().map(|it| format!("<br>{}", prose(it)));
        prose(&(note.message.clone() + &place.unwrap_or_default())) + &lesson.unwrap_or_default()
    });
    let verdict = match &detail.heading {
        Some(heading) => {
            let score = detail.score.as_ref().map(|it| format!(", {it}")).unwrap_or_default();
            format!("<b>{}.</b> {}{score}.", prose(&heading.title), detail.verdict_name)
        }
        None => format!("{}.", detail.verdict_name),
    };
    // Here equality is often not proved, which the verdict alone would hide.
    let success = detail.success.as_deref().filter(|_| detail.terms.ask == Ask::Language);
    let paragraphs = [verdict].into_iter().chain(success.map(prose)).chain(notes);
    let paragraphs = paragraphs.chain(detail.repair.as_deref().map(prose));
    paragraphs.map(|it| format!("<p>{it}</p>")).collect()
}

/// The zip for "Upload multiple feedback files in a zip"; `None` if Moodle knows no student.
///
/// `page` gives the feedback for the row at an index. An answer that needs review is left out.
pub fn moodle_feedback_zip(
    rows: &[Row],
    worksheet: Option<&Worksheet>,
    mut page: impl FnMut(usize) -> io::Result<String>,
) -> io::Result<Option<Vec<u8>>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let recipients = recipients(rows, worksheet);
    let is_empty = recipients.is_empty();
    for (index, number) in recipients {
        let row = &rows[index];
        let group = row.identity.submitted_as.as_ref().filter(|_| row.is_member);
        // Moodle splits the path at `_`, and goes by the number alone.
        let name = stem(&group.unwrap_or(&row.student).replace('_', " ")).replace('-', " ");
        let path = format!("{name}_{number}_assignsubmission_file/feedback.html");
        zip.start_file(path, SimpleFileOptions::default())?;
        zip.write_all(page(index)?.as_bytes())?;
    }
    let bytes = zip.finish()?.into_inner();
    Ok((!is_empty).then_some(bytes))
}

/// The places of the rows whose feedback is sent, each with its participant's or group's number.
fn recipients<'a>(rows: &'a [Row], worksheet: Option<&'a Worksheet>) -> Vec<(usize, &'a str)> {
    let own = rows.iter().map(|row| row.identity.platform_id.as_ref());
    let own = own.map(|id| Some(id.filter(|it| it.platform == Platform::Moodle)?.id.as_str()));
    let mut numbers: Vec<_> = own.collect();
    // Where groups hand in, Moodle takes any number for a group's, which only the download has.
    if let Some(sheet) = worksheet.filter(|it| it.group_column(super::names_of(rows)).is_none()) {
        for (cells, owner) in sheet.grid.rows.iter().zip(sheet.matches(rows).owners) {
            if let Some(owner) = owner {
                numbers[owner].get_or_insert(participant(&cells[sheet.identifier]));
            }
        }
    }
    let mut sharing = HashMap::<_, Vec<_>>::new();
    for (index, number) in numbers.into_iter().enumerate() {
        sharing.entry(number.unwrap_or_default()).or_default().push(index);
    }
    // All members see the one file, so it must say nothing that is meant for one of them.
    let sent = |(number, places): (&'a str, Vec<usize>)| {
        let first = &rows[places[0]];
        let are_alike = places.iter().all(|&it| is_alike(&rows[it], first));
        (!number.is_empty() && first.score.is_some() && are_alike).then(|| (places[0], number))
    };
    let mut recipients: Vec<_> = sharing.into_iter().filter_map(sent).collect();
    recipients.sort_unstable();
    recipients
}

fn is_alike(one: &Row, other: &Row) -> bool {
    (&one.score, &one.reason) == (&other.score, &other.reason)
        && one.problems.iter().zip(&other.problems).all(|(one, other)| is_alike(one, other))
}
