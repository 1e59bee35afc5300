//! What a class is graded against: the variants or an assignment, and the policy.

use std::path::{Path, PathBuf};

use anyhow::Result;
use cnfgrade_grade::{Grader, Hints, Policy};
use cnfgrade_variant::{Assignment, VariantSet};

use crate::assignment::load_assignment;
use crate::input::{VariantsArg, load_policy};

#[derive(clap::Args)]
pub(crate) struct CourseArgs {
    /// Your own problems, as an assignment file or a plain grammar
    #[arg(long, value_name = "FILE", conflicts_with = "variants")]
    assignment: Option<PathBuf>,
    #[command(flatten)]
    variants: VariantsArg,
    /// A TOML file that sets the points and the strictness
    #[arg(long, value_name = "FILE")]
    policy: Option<PathBuf>,
    /// How much students' feedback gives away; each level includes those before it
    #[arg(long, value_enum, value_name = "LEVEL", help_heading = "Output")]
    hints: Option<Level>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Level {
    /// The verdict and the score
    Verdict,
    /// The least word on which the languages differ, and any rule of a wrong shape
    Word,
    /// The step that went wrong, and the kind of mistake
    Step,
    /// The rules to change
    Repair,
    /// The expected result
    Solution,
}

/// The instructor's files, read.
pub(crate) struct Course {
    task: Task,
    policy: Policy,
}

enum Task {
    Variants(VariantSet),
    Assignment(Assignment),
}

impl CourseArgs {
    pub(crate) fn load(&self) -> Result<Course> {
        let task = match &self.assignment {
            Some(path) => Task::Assignment(load_assignment(path)?),
            None => Task::Variants(self.variants.load()?),
        };
        let mut policy = load_policy(self.policy.as_deref())?;
        policy.hints = self.hints.map(Level::hints).or(policy.hints);
        Ok(Course { task, policy })
    }

    /// The files and folders that are named.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        [&self.assignment, &self.variants.variants, &self.policy]
            .into_iter()
            .flatten()
            .map(|it| &**it)
    }
}

impl Course {
    pub(crate) fn grader(&self) -> Grader<'_> {
        match &self.task {
            Task::Variants(variants) => Grader::new(variants, self.policy.clone()),
            Task::Assignment(assignment) => Grader::for_assignment(assignment, self.policy.clone()),
        }
    }
}

impl Level {
    fn hints(self) -> Hints {
        match self {
            Self::Verdict => Hints::Verdict,
            Self::Word => Hints::Word,
            Self::Step => Hints::Step,
            Self::Repair => Hints::Repair,
            Self::Solution => Hints::Solution,
        }
    }
}
