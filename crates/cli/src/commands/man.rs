//! `cnfgrade man`.

use anyhow::Result;
use clap::CommandFactory;
use clap_mangen::Man;

use crate::exit::{self, Exit};
use crate::output::{Format, print_json, print_text};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let page = page()?;
    match args.format {
        Format::Text => print_text(&page)?,
        Format::Json => print_json(&serde_json::json!({ "page": page }))?,
    }
    Ok(Exit::Success)
}

/// One page with a section for each command, so that there is one file to install.
fn page() -> Result<String> {
    let mut program = crate::Cli::command().disable_help_subcommand(true);
    program.build();
    let (whole, mut head) = (Man::new(program.clone()).title("CNFGRADE"), Vec::new());
    whole.render_title(&mut head)?;
    whole.render_name_section(&mut head)?;
    whole.render_synopsis_section(&mut head)?;
    whole.render_options_section(&mut head)?;

    let mut page = String::from_utf8(head)?;
    for command in program.get_subcommands().filter(|command| !command.is_hide_set()) {
        let (part, mut sections) = (Man::new(command.clone()), Vec::new());
        part.render_description_section(&mut sections)?;
        part.render_synopsis_section(&mut sections)?;
        part.render_options_section(&mut sections)?;
        let sections = String::from_utf8(sections)?.replace("\n.SH DESCRIPTION\n", "\n");
        page += &format!(".SH \"cnfgrade {}\"\n", command.get_name());
        page += &sections.replace("\n.SH ", "\n.SS ");
    }
    Ok(format!("{page}.SH \"EXIT STATUS\"\n{}\n", exit::HELP))
}
