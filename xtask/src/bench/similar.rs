//! What looking for similar answers adds to grading a large class.

use std::path::Path;
use std::time::Instant;

use anyhow::Result;
use cnfgrade_class::{Choices, Class, Options, similar_pairs};
use cnfgrade_grade::{Grader, Policy};
use cnfgrade_variant::VariantSet;

const STUDENTS: usize = 10_000;

pub(super) fn run(scratch: &Path) -> Result<()> {
    let (folder, mut options) = (scratch.join("many"), Options::default());
    options.roster = Some(super::languages::class::write(&folder, STUDENTS)?);
    let variants = VariantSet::builtin();
    let grader = Grader::new(&variants, Policy::default());
    let class = Class::open(&folder, &grader, &cnfgrade_intake::pdf_text, &options)?;
    let records = class.grade(|record| record).students;

    let started = Instant::now();
    let choices = Vec::from_iter(records.iter().map(|record| Choices::of(record, &grader)));
    let listing = started.elapsed();
    let pairs = similar_pairs(&choices).len();
    println!("\n| Similar answers among {STUDENTS} | One core |\n|---|---|");
    println!("| Listing each answer's choices | {listing:.0?} |");
    println!("| Finding the {pairs} pairs | {:.0?} |", started.elapsed() - listing);
    Ok(())
}
