//! The sheets and keys of an assignment.

use std::path::{Path, PathBuf};

use cnfgrade_report::exam::{Markup, Paper};
use cnfgrade_store::Claim;
use cnfgrade_variant::{Ask, Assignment};

use crate::error::{Error, Result};
use crate::record;

/// The files that [`write_sheets`] wrote.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sheets {
    /// Each of them.
    pub files: Vec<PathBuf>,
    /// How many different sheets there are.
    pub count: usize,
    /// What a sheet lacks, and what was done with files that a person had made or changed.
    pub warnings: Vec<String>,
}

/// Writes `sheets/` and `keys/` into `out`. The file at `source` is never written over.
pub fn write_sheets(assignment: &Assignment, source: &Path, out: &Path) -> Result<Sheets> {
    if out.join(record::FILE).exists() {
        return Err(Error::HoldsExam(out.to_owned()));
    }
    let unprintable = |cause| Error::Paper(source.to_owned(), cause);
    let papers = Paper::all(assignment).map_err(unprintable)?;
    let title = papers.first().map_or("", Paper::title);
    let folder =
        Claim::new(out, ".cnfgrade-sheets", &["sheets", "keys"]).sparing([source]).open()?;
    let (mut files, mut has_gaps) = (Vec::new(), false);
    let mut write = |name: String, text: String| {
        files.push(out.join(&name));
        folder.write(&name, text)
    };
    for (part, title) in [("sheets", title), ("keys", &format!("{title}: keys"))] {
        for (markup, extension) in [(Markup::Html, "html"), (Markup::Latex, "tex")] {
            let frame = markup.frame(title);
            let mut all = frame.head.clone();
            for paper in &papers {
                let page = if part == "keys" { paper.key(markup) } else { Ok(paper.sheet(markup)) };
                let page = page.map_err(unprintable)?;
                if let Some(stem) = paper.file_stem().filter(|_| markup == Markup::Html) {
                    write(
                        format!("{part}/{stem}.html"),
                        [&*frame.head, &page, &frame.tail].concat(),
                    )?;
                }
                all += &page;
            }
            has_gaps |= markup == Markup::Latex && all.contains("{[}U+");
            write(format!("{part}/all.{extension}"), all + &frame.tail)?;
        }
    }
    for paper in &papers {
        let name = format!("keys/{}.txt", paper.file_stem().unwrap_or("all"));
        write(name, paper.key_text().map_err(unprintable)?)?;
    }
    let is_mute = |it: &&cnfgrade_variant::Problem| it.ask == Ask::Language && it.prompt.is_none();
    let mute = assignment.problems.iter().filter(is_mute).map(|it| {
        format!(
            "the sheet cannot say which language problem {} asks for; give it a `prompt`",
            it.id
        )
    });
    let gaps =
        "pdflatex lacks some of the characters, which all.tex shows as [U+…]; print all.html";
    let mut warnings: Vec<_> = mute.chain(has_gaps.then(|| gaps.into())).collect();
    warnings.extend(folder.commit()?.iter().map(ToString::to_string));
    Ok(Sheets { files, count: papers.len(), warnings })
}
