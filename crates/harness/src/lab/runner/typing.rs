//! What to tell a program that asks for something before it converts.
//!
//! A grammar or a variant's number is never typed in: the result would not be the student's.

use cnfgrade_grade::result::ProgramRun;
use cnfgrade_notation::vocabulary::Terms;

use super::outcome::rules_in;
use crate::lab::Entry;
use crate::lab::pattern::Pattern;

/// The lab is the fifth or the fourth of the course, and a menu of its own begins with it.
const USUAL_CHOICES: [&str; 3] = ["5", "4", "1"];
const MOST_PAUSES: usize = 30;

static OPTION: Pattern = Pattern::new(r"^\W*(\d{1,2})\W");
static PAUSE: Pattern = Pattern::new(r"(?i)\b(press|hit|apas\w*)\b|нажми");
static ASKS_VARIANT: Pattern = Pattern::new(r"(?i)variant|вариант");

/// One way to answer.
#[derive(Default)]
pub(super) struct Reply {
    pub(super) typed: String,
    pub(super) argument: Option<String>,
    /// A guess at a menu may start another lab.
    is_choice: bool,
}

impl Reply {
    pub(super) fn has_helped(&self, before: &ProgramRun, after: &ProgramRun) -> bool {
        // The menu itself may name the normal form, each time that it is shown.
        let is_new = |line: &&str| !before.output.lines().any(|old| old == *line);
        let mut new_lines = after.output.lines().filter(is_new);
        rules_in(&after.output) > rules_in(&before.output)
            && (!self.is_choice || new_lines.any(names_normal_form))
    }
}

/// The replies to try, after a run that was given nothing.
pub(super) fn replies(entry: &Entry, run: &ProgramRun) -> Vec<Reply> {
    let mut replies = Vec::new();
    if !(entry.reads_input || entry.reads_arguments) || has_converted(&run.output) {
        return replies;
    }
    let typing = |typed: String| Reply { typed, ..Reply::default() };
    let file = entry.inputs.offered.as_ref();
    if entry.reads_arguments {
        replies.extend(file.map(|file| Reply { argument: Some(file.clone()), ..Reply::default() }));
    }
    if !entry.reads_input {
        return replies;
    }
    replies.extend(file.map(|file| typing(format!("{file}\n"))));
    let prompt: Vec<_> = run.output.trim_end().lines().rev().take(12).collect();
    if prompt.first().is_some_and(|line| PAUSE.is_in(line)) {
        replies.push(typing("\n".repeat(MOST_PAUSES)));
    }
    let lines = run.output.lines().take(500).filter(|line| names_normal_form(line));
    let offered = lines.flat_map(|line| OPTION.groups(line)).next();
    let choices = match offered {
        Some(number) => vec![number],
        None if prompt.iter().any(|line| ASKS_VARIANT.is_in(line)) => Vec::new(),
        None => USUAL_CHOICES.to_vec(),
    };
    let choices = choices.into_iter().map(|number| typing(format!("{number}\n")));
    replies.extend(choices.map(|reply| Reply { is_choice: true, ..reply }));
    replies
}

fn names_normal_form(line: &str) -> bool {
    Terms::of(line).names_normal_form()
}

/// Whether rules follow the last line that names the normal form.
fn has_converted(output: &str) -> bool {
    let lines: Vec<_> = output.lines().collect();
    let heading = lines.iter().rposition(|line| names_normal_form(line));
    heading.is_some_and(|heading| rules_in(&lines[heading..].join("\n")) > 0)
}
