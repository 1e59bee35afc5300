//! Shares an override out among the problems of an assignment.

use std::mem::take;

use cnfgrade_grade::{Grader, Verdict};

use crate::{Override, OverrideError};

/// What holds for the sum, and what holds for each problem.
pub(super) fn split(
    stored: &Override,
    grader: &Grader<'_>,
) -> Result<(Override, Vec<Override>), OverrideError> {
    let (mut whole, graders) = (stored.clone(), grader.problems());
    let ids: Vec<_> = graders.iter().filter_map(|it| Some(&it.problem()?.id)).collect();
    let mut parts = vec![Override::default(); graders.len()];
    for (name, part) in take(&mut whole.problems) {
        let place =
            ids.iter().position(|id| id.is_called(&name)).filter(|_| part.problems.is_empty());
        let unknown =
            || OverrideError::UnknownProblem(name, ids.iter().map(ToString::to_string).collect());
        parts[place.ok_or_else(unknown)?] = part;
    }
    let is_incorrect =
        whole.verdict.as_ref().is_some_and(|it| it.eq_ignore_ascii_case(Verdict::Incorrect.code()));
    match parts.as_mut_slice() {
        [] => {}
        [only] => {
            if only.file.is_none() && only.grammar.is_none() {
                (only.file, only.grammar) = (whole.file.clone(), whole.grammar.clone());
            }
            only.verdict = only.verdict.take().or(whole.verdict.take());
            (whole.file, whole.grammar, whole.verdict) = (None, None, None);
        }
        _ if whole.file.is_some() => return Err(OverrideError::NeedsProblem("file")),
        _ if whole.grammar.is_some() => return Err(OverrideError::NeedsProblem("grammar")),
        // It would not say which points are lost.
        _ if is_incorrect && whole.score.is_none() => {
            return Err(OverrideError::NeedsProblem("verdict = \"incorrect\""));
        }
        several => {
            for part in several.iter_mut().filter(|it| it.verdict.is_none() && it.score.is_none()) {
                part.verdict = whole.verdict.clone().filter(|_| !is_incorrect);
            }
        }
    }
    for (part, grader) in parts.iter_mut().zip(graders) {
        let variant = whole.variant.as_ref().filter(|_| grader.variants().len() > 1);
        part.variant = part.variant.take().or(variant.cloned());
        if part.entry.is_none() && part.command.is_none() {
            (part.entry, part.command) = (whole.entry.clone(), whole.command.clone());
        }
        part.input = part.input.take().or(whole.input.clone());
    }
    Ok((whole, parts))
}

pub(super) fn remedy(ids: &[String]) -> String {
    match ids {
        [] => "grade with --assignment, or take out `problems`".into(),
        ids => format!("the assignment has {}", ids.join(", ")),
    }
}
