//! Brings one student's folder to the commit that is to be graded.

use std::fs;
use std::path::Path;
use std::time::Duration;

use crate::deadline::Deadline;
use crate::elsewhere;
use crate::error::{Failure, Result};
use crate::git::Git;
use crate::link::{Link, without_password};

pub(crate) struct Fetched {
    pub(crate) is_new: bool,
    pub(crate) commit: String,
    pub(crate) committed: String,
    /// What the link points to inside the repository.
    pub(crate) path: Option<String>,
    pub(crate) submodules: Vec<String>,
    pub(crate) unmerged_branches: Vec<String>,
}

/// Marks a clone as ours. Nothing without it is ever changed.
const MARK: &str = ".git/cnfgrade";
/// The commit that we last checked out.
const COLLECTED: &str = "refs/cnfgrade/collected";

pub(crate) fn bring(
    link: &Link,
    into: &Path,
    name: &str,
    deadline: Option<&Deadline>,
    limit: Duration,
) -> Result<Fetched> {
    let folder = into.join(name);
    if let Ok(existing) = fs::symlink_metadata(&folder) {
        if !existing.is_dir() || !folder.join(MARK).is_file() {
            return Err(Failure::NotOurs(folder));
        }
        let git = Git::new(&folder, limit);
        ensure_untouched(&git)?;
        return check_out(&git, link, &list_refs(&git, link)?, deadline);
    }
    // The folder appears whole or not at all.
    let scratch = tempfile::Builder::new().prefix(".collecting-").tempdir_in(into)?;
    let clone = scratch.path().join("clone");
    fs::create_dir(&clone)?;
    let git = Git::new(&clone, limit);
    git.run(&["init", "--quiet", "--template="])?;
    let listing = list_refs(&git, link)?;
    // Objects can be fetched only into a repository that names them by the same hash.
    let own = git.run(&["config", "--default=sha1", "extensions.objectFormat"])?;
    let theirs = if listing.find('\t') == Some(64) { "sha256" } else { "sha1" };
    if own != theirs {
        fs::remove_dir_all(clone.join(".git"))?;
        git.run(&["init", "--quiet", "--template=", &format!("--object-format={theirs}")])?;
    }
    git.run(&["config", "--", "remote.origin.url", &without_password(&link.repository)])?;
    fs::write(clone.join(MARK), "")?;
    fs::create_dir_all(clone.join(".git/info"))?;
    // The student's own attributes could start a filter that the instructor has installed.
    fs::write(
        clone.join(".git/info/attributes"),
        "* -filter -text -ident -working-tree-encoding\n",
    )?;
    let fetched = check_out(&git, link, &listing, deadline)?;
    fs::rename(&clone, &folder).map_err(|cause| Failure::NotCreated(folder, cause))?;
    Ok(Fetched { is_new: true, ..fetched })
}

fn ensure_untouched(git: &Git<'_>) -> Result<()> {
    let commits = git.run(&["rev-parse", "HEAD", COLLECTED])?;
    let has_moved = commits.lines().next() != commits.lines().last();
    let edits =
        git.run(&["status", "--porcelain", "--untracked-files=no", "--ignore-submodules"])?;
    if edits.is_empty() && !has_moved { Ok(()) } else { Err(Failure::Edited) }
}

fn list_refs(git: &Git<'_>, link: &Link) -> Result<String> {
    git.run(&["ls-remote", "--", &link.repository])
}

fn check_out(
    git: &Git<'_>,
    link: &Link,
    listing: &str,
    deadline: Option<&Deadline>,
) -> Result<Fetched> {
    let refs: Vec<_> = listing.lines().filter_map(|line| line.split_once('\t')).collect();
    let (tip, path) = target(&refs, link.page.as_deref())?;
    let wanted = ["+refs/heads/*:refs/remotes/origin/*", "+refs/tags/*:refs/cnfgrade/tags/*"];
    // Without `--update-shallow`, git passes over a shallow source's branches and reports success.
    let fetch =
        ["fetch", "--quiet", "--prune", "--no-tags", "--update-shallow", "--", &link.repository];
    git.run(&[&fetch[..], &wanted].concat())?;
    let Some((commit, committed)) = git.last_commit(tip, deadline)? else {
        let is_cut = git.run(&["rev-parse", "--is-shallow-repository"])? == "true";
        return Err(if is_cut { Failure::TooShallow } else { Failure::NothingInTime });
    };
    let submodules = elsewhere::submodules(git, &commit)?;
    let unmerged_branches = elsewhere::unmerged_branches(git, &commit, deadline)?;
    git.run(&["checkout", "--quiet", "--detach", "--no-overwrite-ignore", &commit, "--"])?;
    git.run(&["update-ref", COLLECTED, &commit])?;
    Ok(Fetched { is_new: false, commit, committed, path, submodules, unmerged_branches })
}

/// The id of the commit that a link means, and the path that follows the branch in it.
fn target<'a>(
    refs: &[(&'a str, &str)],
    page: Option<&'a str>,
) -> Result<(&'a str, Option<String>)> {
    let is_id =
        |text: &str| (7..=64).contains(&text.len()) && text.bytes().all(|b| b.is_ascii_hexdigit());
    let id_of =
        |name: &str| refs.iter().find(|(id, other)| *other == name && is_id(id)).map(|(id, _)| *id);
    let Some(page) = page else {
        let branches: Vec<_> = refs
            .iter()
            .map(|(_, name)| *name)
            .filter(|name| name.starts_with("refs/heads/"))
            .collect();
        let only = branches.first().copied().filter(|_| branches.len() == 1);
        let mut defaults = ["HEAD", "refs/heads/main", "refs/heads/master"].into_iter().chain(only);
        return match defaults.find_map(id_of) {
            Some(id) => Ok((id, None)),
            None if branches.is_empty() => Err(Failure::Empty),
            None => Err(Failure::NoDefaultBranch),
        };
    };
    let cuts = page.match_indices('/').map(|(at, _)| at).chain([page.len()]);
    for (name, path) in cuts.rev().map(|at| page.split_at(at)) {
        let named =
            id_of(&format!("refs/heads/{name}")).or_else(|| id_of(&format!("refs/tags/{name}")));
        if let Some(id) = named.or_else(|| id_of(name)).or(Some(name).filter(|name| is_id(name))) {
            return Ok((id, path.strip_prefix('/').map(String::from)));
        }
    }
    Err(Failure::NoSuchBranch)
}
