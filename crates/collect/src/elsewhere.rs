//! Work that a repository has, and that the commit's files do not show.

use std::collections::HashSet;

use cnfgrade_notation::vocabulary::Terms;

use crate::deadline::Deadline;
use crate::error::Result;
use crate::git::Git;

const MOST_BRANCHES: &str = "--count=30";
const MOST_FILES: usize = 200;
const MOST_LINES: usize = 20_000;

/// The paths of the commit's submodules, with those that no `.gitmodules` lists.
pub(crate) fn submodules(git: &Git<'_>, commit: &str) -> Result<Vec<String>> {
    let folders = git.run(&["ls-tree", "-r", "-d", "-z", commit])?;
    let links = folders.split('\0').filter(|entry| entry.starts_with("160000 "));
    Ok(links
        .filter_map(|entry| Some(entry.split_once('\t')?.1.to_owned()))
        .take(MOST_FILES)
        .collect())
}

/// The branches that had, by the deadline, work on this lab that the commit lacks.
pub(crate) fn unmerged_branches(
    git: &Git<'_>,
    commit: &str,
    deadline: Option<&Deadline>,
) -> Result<Vec<String>> {
    let unmerged = format!("--no-merged={commit}");
    let format = "--format=%(objectname) %(refname:lstrip=3)";
    let newest_first = "--sort=-committerdate";
    let branches = git.run(&[
        "for-each-ref",
        MOST_BRANCHES,
        newest_first,
        &unmerged,
        format,
        "refs/remotes/origin",
    ])?;
    let mut found = Vec::new();
    for (tip, name) in branches.lines().filter_map(|line| line.split_once(' ')) {
        if let Some((tip, _)) = git.last_commit(tip, deadline)?
            && has_lab(git, commit, &tip, name)?
        {
            found.push(name.to_owned());
        }
    }
    Ok(found)
}

fn has_lab(git: &Git<'_>, commit: &str, tip: &str, name: &str) -> Result<bool> {
    let own_commits = format!("{commit}..{tip}");
    let touched =
        git.run(&["log", "--format=", "--name-only", "--no-renames", "-z", &own_commits, "--"])?;
    let touched: HashSet<_> = touched.split('\0').collect();
    // A branch that was squashed into the commit has touched files, and none of them differs.
    let diff = [
        "--literal-pathspecs",
        "diff",
        "--no-ext-diff",
        "--no-textconv",
        "--no-renames",
        "--no-color",
    ];
    let differing = git.run(
        &[&diff[..], &["--name-only", "-z", "--diff-filter=AM", commit, tip, "--"]].concat(),
    )?;
    let paths = differing.split('\0').filter(|path| !path.is_empty() && touched.contains(path));
    let paths: Vec<_> = paths.take(MOST_FILES).collect();
    if paths.is_empty() {
        return Ok(false);
    }
    let changes = git.run(&[&diff[..], &["--unified=0", commit, tip, "--"], &paths].concat())?;
    let added =
        changes.lines().filter_map(|line| line.strip_prefix('+')).filter(|it| it.len() < 2000);
    let texts: Vec<_> = [name].into_iter().chain(paths).chain(added.take(MOST_LINES)).collect();
    let has_rules = texts.iter().any(|line| line.contains("->") || line.contains('→'));
    let terms = Terms::of(&texts.join("\n"));
    Ok(terms.names_normal_form() || (has_rules && !terms.names_other_lab()))
}
