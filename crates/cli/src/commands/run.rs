//! `cnfgrade run`.

mod class;
mod draft;
mod settings;
mod tester;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use cnfgrade_harness::{CommandLine, Commands, Source, Unbuilt};
use cnfgrade_report::run::{Json, Tested, text};

use crate::exit::Exit;
use crate::output::{Format, print_json, print_text};
use settings::{Settings, option};

#[derive(clap::Args)]
#[command(override_usage = "cnfgrade run [OPTIONS] --dir <DIR> -- <COMMAND>...
       cnfgrade run [OPTIONS] --class <DIR> --commands <FILE> [--out <FILE>]
       cnfgrade run [OPTIONS] --class <DIR> --draft")]
pub(crate) struct Args {
    /// The student's folder; the command runs in a scratch copy of it
    #[arg(long, required_unless_present = "class", conflicts_with = "class", requires = "command")]
    dir: Option<PathBuf>,
    /// A line of shell to run once before the cases, such as 'javac Main.java'
    #[arg(long, value_name = "LINE", conflicts_with = "class")]
    build: Option<String>,
    /// The converter and its arguments
    #[arg(last = true, conflicts_with = "class")]
    command: Vec<OsString>,
    /// What to print
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    class: class::ClassArgs,
    #[command(flatten)]
    settings: Settings,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    match &args.dir {
        Some(dir) => test_one(args, dir),
        None => class::run(&args.class, &args.settings, args.format),
    }
}

fn test_one(args: &Args, dir: &Path) -> Result<Exit> {
    let source = Source::folder(dir)?;
    let commands = Commands {
        build: args.build.clone(),
        run: CommandLine::new(&args.command).context("give the converter's command after --")?,
    };
    let tester = args.settings.tester(&[dir, &dir.join("..")])?;
    let mut target = option("--dir", [dir]);
    target.extend(option("--build", &args.build));
    target.push("--".into());
    target.extend_from_slice(&args.command);
    let tested = args.settings.test(&tester, &source, &commands, &target)?;
    if let Some(Unbuilt::NotCopied(cause)) = &tested.unbuilt {
        let dir = dir.display();
        bail!("cannot copy {dir}: {cause}; name a folder that holds only the program");
    }
    print(&tested, args.format)
}

fn print(tested: &Tested, format: Format) -> Result<Exit> {
    match format {
        Format::Text => print_text(&text(tested))?,
        Format::Json => print_json(&Json::new(tested))?,
    }
    Ok(Exit::success_if(tested.report.passed()))
}
