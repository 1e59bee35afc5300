//! What a program's ending and its two streams amount to.

use cnfgrade_grade::result::{ProgramRun, RunFailure};
use cnfgrade_notation::read_answer;

use crate::lab::Entry;
use crate::lab::pattern::Pattern;
use crate::{Ending, Limit, Run};

/// How much is kept of a stream that holds no result.
const KEPT_BYTES: usize = 2000;
/// What a runaway printed after this much only repeats itself.
const RUNAWAY_BYTES: usize = 32 << 10;
const STAND_IN: &str = "cnfgrade: relied on a stand-in for ";

/// The exit code says little: many programs catch an error, print it, and end well.
static CAUGHT_ERROR: Pattern = Pattern::new(
    r"^(Traceback \(|panic: |\s+at \S.*[(:]|[\w.]*(Exception|Error)\b)|[Nn]o such file",
);

/// Adds to a run what came of it.
pub(super) fn record(mut run: ProgramRun, ended: Run, entry: Option<&Entry>) -> ProgramRun {
    let Run { ending, mut stdout, stderr } = ended;
    let (told, said): (Vec<_>, Vec<_>) =
        stderr.split_inclusive('\n').partition(|it| it.starts_with(STAND_IN));
    run.stand_ins =
        told.iter().take(10).map(|line| line[STAND_IN.len()..].trim().to_owned()).collect();
    let mut stderr = said.concat();

    let signs = entry.map_or(&[][..], |entry| entry.language.out_of_input);
    let has_failed =
        ending != Ending::Exited(0) || CAUGHT_ERROR.is_in(&stderr) || CAUGHT_ERROR.is_in(&stdout);
    run.failure = match ending {
        Ending::Stopped(limit) => Some(RunFailure::Stopped(amount(limit))),
        _ if has_failed && signs.iter().any(|it| stderr.contains(it)) => {
            Some(RunFailure::WantsInput)
        }
        _ => has_failed.then_some(RunFailure::Crashed),
    };
    if matches!(ending, Ending::Stopped(_)) {
        for text in [&mut stdout, &mut stderr] {
            text.truncate(text.floor_char_boundary(RUNAWAY_BYTES));
        }
    }
    // A traceback quotes code, which is no result.
    if !stderr.is_empty() && !has_failed && rules_in(&stdout) == 0 && rules_in(&stderr) > 0 {
        std::mem::swap(&mut stdout, &mut stderr);
    }
    run.output = stdout;
    run.errors = end(&stderr);
    run
}

/// How many rules are printed in all.
pub(super) fn rules_in(text: &str) -> usize {
    let stages = read_answer(text, None).unwrap_or_default().stages;
    stages.iter().map(|stage| stage.grammar.rules().len()).sum()
}

/// A compiler's first error is the one that matters.
pub(super) fn beginning(text: &str) -> String {
    let kept = &text[..text.floor_char_boundary(KEPT_BYTES)];
    if kept.len() < text.len() { format!("{kept}…") } else { text.to_owned() }
}

fn end(text: &str) -> String {
    let kept = &text[text.ceil_char_boundary(text.len().saturating_sub(KEPT_BYTES))..];
    if kept.len() < text.len() { format!("…{kept}") } else { text.to_owned() }
}

fn amount(limit: Limit) -> String {
    match limit {
        Limit::Time(time) => format!("{} s", time.as_secs_f64()),
        Limit::Memory(bytes) => format!("{} MiB of memory", bytes >> 20),
        Limit::Output(bytes) => format!("{} KiB of output", bytes >> 10),
        Limit::Tasks(tasks) => format!("{tasks} processes and threads"),
        Limit::Disk(bytes) => format!("{} MiB of new files", bytes >> 20),
    }
}
