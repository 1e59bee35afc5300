//! `cnfgrade audit`.

use anyhow::Result;
use cnfgrade_report::verify::{audit_json, audit_text, problems_audit_json, problems_audit_text};
use cnfgrade_variant::audit;

use crate::assignment::{Set, SetArg};
use crate::exit::Exit;
use crate::input::{load_method, load_variants};
use crate::output::{Format, print_json, print_text};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    set: SetArg,
    /// lab, sipser, lecture, lesson, compact or a method file [default: each variant's own, else lab]
    #[arg(long, value_name = "M")]
    method: Option<String>,
    /// Exit with 1 if any variant or problem is weak
    #[arg(long)]
    check: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let method = args.method.as_deref().map(load_method).transpose()?;
    let is_sound = match args.set.open()? {
        Set::Variants(path) => {
            let audits = audit(&load_variants(path)?, method.as_ref());
            match args.format {
                Format::Text => print_text(&audit_text(&audits))?,
                Format::Json => print_json(&audit_json(&audits))?,
            }
            audits.iter().all(|audit| audit.weaknesses.is_empty())
        }
        Set::Assignment(placed) => {
            let audits = placed.assignment.audit(method.as_ref());
            match args.format {
                Format::Text => print_text(&problems_audit_text(&audits))?,
                Format::Json => print_json(&problems_audit_json(&audits))?,
            }
            audits.iter().all(|audit| audit.is_sound())
        }
    };
    Ok(Exit::success_if(is_sound || !args.check))
}
