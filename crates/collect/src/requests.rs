//! Whose repository is where, from a roster or from a platform's download.

use std::collections::HashSet;
use std::path::Path;

use cnfgrade_intake::{
    CheckoutNotes, Layout, PdfReader, Roster, Row, Submission, list_class, read_input,
};
use cnfgrade_notation::Source;

use crate::error::{Error, Failure, Result};
use crate::link::Link;

/// One student's link.
pub(crate) struct Request {
    pub(crate) student: String,
    /// A name that is one folder on any system.
    pub(crate) folder: String,
    /// The link as it is written, and what it means.
    pub(crate) link: Option<(String, Result<Link>)>,
    /// `None` for a row of a roster.
    pub(crate) download: Option<CheckoutNotes>,
}

/// A longer text is a report, whose links may be to anything that it cites.
const MOST_TEXT_AROUND_LINK: usize = 1000;

pub(crate) fn read(path: &Path, into: &Path, pdf: PdfReader<'_>) -> Result<Vec<Request>, Error> {
    let is_zip = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("zip"));
    let requests =
        if path.is_dir() || is_zip { in_download(path, into, pdf)? } else { in_roster(path)? };
    let mut taken = HashSet::new();
    match requests.iter().find(|request| !taken.insert(request.folder.to_lowercase())) {
        Some(second) => Err(Error::SharedFolder(path.to_owned(), second.folder.clone())),
        None => Ok(requests),
    }
}

fn in_download(path: &Path, into: &Path, pdf: PdfReader<'_>) -> Result<Vec<Request>, Error> {
    let unlisted = |cause| Error::Download(path.to_owned(), cause);
    let download = path.canonicalize().map_err(|cause| unlisted(cause.into()))?;
    let into = std::path::absolute(into).map_err(|cause| Error::Folder(into.to_owned(), cause))?;
    let existing = into.ancestors().find_map(|folder| folder.canonicalize().ok());
    if existing.is_some_and(|it| it.starts_with(download)) {
        return Err(Error::InsideDownload(path.to_owned()));
    }
    let class = list_class(path, Layout::default()).map_err(unlisted)?;
    if class.submissions.is_empty() {
        return Err(Error::NoSubmissions(path.to_owned()));
    }
    Ok(class.submissions.iter().map(|it| of_submission(it, pdf)).collect())
}

fn in_roster(path: &Path) -> Result<Vec<Request>, Error> {
    let roster = Roster::from_bytes(&read_input(path)?);
    let roster = roster.map_err(|cause| Error::Roster(path.to_owned(), cause))?;
    if !roster.has_repositories {
        return Err(Error::NoLinks(path.to_owned()));
    }
    let folder = path.parent().unwrap_or(Path::new(""));
    Ok(roster.rows.iter().map(|row| of_row(row, folder)).collect())
}

fn of_row(row: &Row, roster_folder: &Path) -> Request {
    Request {
        student: row.student.clone(),
        folder: folder_name(&row.student).unwrap_or_else(|| format!("row-{}", row.line)),
        link: row.repository.as_ref().map(|it| (it.clone(), Link::parse(it, roster_folder))),
        download: None,
    }
}

fn of_submission(submission: &Submission, pdf: PdfReader<'_>) -> Request {
    let opened = submission.open(pdf);
    let short = opened.sources.iter().filter(|it| it.text.len() <= MOST_TEXT_AROUND_LINK);
    let found: Vec<_> = short.map(|source| (source, links_in(source))).collect();
    let is_only_link = |(source, links): &&(&Source, Vec<_>)| {
        !links.is_empty()
            && source.figures.is_empty()
            && !source.text.contains("->")
            && !source.text.contains('→')
    };
    let mut notes = CheckoutNotes::for_link_in(submission);
    notes.has_files_beside_link = found.iter().filter(is_only_link).count() < opened.files().len();
    Request {
        student: submission.label.clone(),
        folder: folder_name(&submission.label).unwrap_or_else(|| "unnamed".into()),
        link: the_repository(found.into_iter().flat_map(|(_, links)| links).collect()),
        download: Some(notes),
    }
}

/// A student typed these, so none is taken for a path on this machine.
fn links_in(source: &Source) -> Vec<(String, Link)> {
    let link = |text: &str| Some((text.to_owned(), Link::remote(text).ok()?));
    let marked = source.links.iter().filter_map(|it| link(&it.url));
    let words =
        source.text.split_whitespace().map(|it| it.trim_matches(|c| "()[]<>.,;\"'".contains(c)));
    // A link's text may be cut short, so words count only where nothing is marked as a link.
    let bare = words.filter_map(link).filter(|(_, it)| source.links.is_empty() && it.is_at_forge());
    marked.chain(bare).collect()
}

fn the_repository(mut links: Vec<(String, Link)>) -> Option<(String, Result<Link>)> {
    if links.iter().any(|(_, link)| link.is_at_forge()) {
        links.retain(|(_, link)| link.is_at_forge());
    }
    let key = |(_, link): &(_, Link)| link.repository.trim_end_matches(".git").to_lowercase();
    let count = links.iter().map(key).collect::<HashSet<_>>().len();
    // A link to a page names the branch too.
    let (written, link) = links.into_iter().min_by_key(|(_, link)| link.page.is_none())?;
    Some((written, if count == 1 { Ok(link) } else { Err(Failure::SeveralLinks(count)) }))
}

fn folder_name(student: &str) -> Option<String> {
    let safe = student.replace(|c: char| c.is_control() || r#"/\:*?"<>|~"#.contains(c), "_");
    Some(safe.trim_matches(['.', ' ']).chars().take(100).collect())
        .filter(|it: &String| !it.is_empty())
}
