//! The marks as one text.

use std::io::{self, Write};

use cnfgrade_report::ci::{github_annotations, junit_xml};
use cnfgrade_report::marks::table;

use super::keep::Pile;
use super::{Format, Marks};

impl Marks {
    /// Writes the view that was asked for.
    pub fn print(&self, out: &mut dyn Write) -> io::Result<()> {
        let Pile { rows, told_rows, cases, pieces, spool, .. } = &self.pile;
        match self.view.format {
            Format::Json => self.pile.write_json(out),
            Format::Junit => write!(out, "{}", junit_xml("cnfgrade grade", cases)),
            Format::Text | Format::Github | Format::Gradescope => {
                write!(out, "{}", github_annotations(cases))?;
                if let [only] = pieces.as_slice() {
                    return write!(out, "{}", spool.get(only.text)?);
                }
                for pieces in pieces.iter().filter(|_| self.view.details) {
                    writeln!(out, "{}\n{}", spool.get(pieces.text)?, "-".repeat(96))?;
                }
                write!(out, "{}", table(if told_rows.is_empty() { rows } else { told_rows }))
            }
        }
    }
}
