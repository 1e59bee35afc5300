//! One module for each subcommand.

mod audit;
mod collect;
mod completions;
mod convert;
mod equiv;
mod fill;
mod generate;
mod grade;
mod init;
mod man;
mod parse;
mod review;
mod run;
mod sheets;
mod verify;
mod words;

use anyhow::Result;

use crate::exit::Exit;

// Only the chosen command's arguments are built. A doc comment on an `Args` type would then replace
// the command's own line, so those have plain comments.
#[derive(clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    /// Write a small assignment, policy and roster to start from
    Init(init::Args),
    /// Write the sheets and keys of an assignment
    Sheets(sheets::Args),
    /// Grade a class, or one student
    Grade(grade::Args),
    /// Settle what needs a person, in the browser
    Review(review::Args),
    /// Clone or update the repositories in a roster
    Collect(collect::Args),
    /// Convert a grammar to Chomsky normal form
    Convert(convert::Args),
    /// Compare the languages of two grammars
    Equiv(equiv::Args),
    /// List or count the words of a grammar
    Words(words::Args),
    /// Show how a grammar derives a word
    Parse(parse::Args),
    /// Check each variant's expected CNF
    Verify(verify::Args),
    /// Write the expected CNF into variant files
    Fill(fill::Args),
    /// Generate exam variants, with sheets and keys
    Generate(generate::Args),
    /// Say what is weak in each variant of a set
    Audit(audit::Args),
    /// Test a student's converter on many grammars
    Run(run::Args),
    /// Print a completion script for a shell
    Completions(completions::Args),
    /// Print the man page
    Man(man::Args),
    /// What `grade` runs for each PDF
    #[command(hide = true)]
    PdfText,
}

impl Command {
    pub(crate) fn run(self) -> Result<Exit> {
        match self {
            Self::Init(args) => init::run(&args),
            Self::Sheets(args) => sheets::run(&args),
            Self::Grade(args) => grade::run(&args),
            Self::Review(args) => review::run(&args),
            Self::Collect(args) => collect::run(&args),
            Self::Convert(args) => convert::run(&args),
            Self::Equiv(args) => equiv::run(&args),
            Self::Words(args) => words::run(&args),
            Self::Parse(args) => parse::run(&args),
            Self::Verify(args) => verify::run(&args),
            Self::Fill(args) => fill::run(&args),
            Self::Generate(args) => generate::run(&args),
            Self::Audit(args) => audit::run(&args),
            Self::Run(args) => run::run(&args),
            Self::Completions(args) => completions::run(&args),
            Self::Man(args) => man::run(&args),
            Self::PdfText => crate::pdf::serve(),
        }
    }
}
