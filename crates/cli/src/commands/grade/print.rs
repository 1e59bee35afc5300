//! What `grade` prints.

use std::io::{self, BufWriter, Write};

use anyhow::{Context, Result};
use cnfgrade_grade::Grader;
use cnfgrade_report::ci::{github_annotations, junit_xml};
use cnfgrade_report::marks::{Reader, Record, gradescope_json, table};

use super::keep::{Graded, detail};
use super::{Args, Format};
use crate::output::print_text;

pub(super) fn class(args: &Args, grader: &Grader<'_>, class: &Graded) -> Result<()> {
    let in_full =
        |entry: &Record, reader| detail(entry, &grader.evidence_for(&entry.result), grader, reader);
    match args.format {
        Format::Json => {
            let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
            class.write_json(&mut out)?;
            Ok(out.flush()?)
        }
        Format::Junit => print_text(&junit_xml("cnfgrade grade", &class.cases)),
        Format::Gradescope => {
            let entry = class.only.as_ref().context(
                "Gradescope takes one student at a time; add --single to grade the folder as one",
            )?;
            let detail = in_full(entry, Reader::Student);
            print_text(&gradescope_json(&entry.result, &detail, args.gradescope_points))
        }
        Format::Text | Format::Github => {
            print_text(&github_annotations(&class.cases))?;
            if let Some(entry) = &class.only {
                return print_text(&in_full(entry, Reader::Instructor).for_terminal());
            }
            for pieces in class.pieces.iter().filter(|_| args.details) {
                print_text(&format!("{}\n{}\n", class.spool.get(pieces.text)?, "-".repeat(96)))?;
            }
            print_text(&table(&class.rows))
        }
    }
}
