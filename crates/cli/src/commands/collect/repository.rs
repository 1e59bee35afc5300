//! Brings one student's folder to the commit that is to be graded.

use std::fs;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use super::deadline::Deadline;
use super::elsewhere;
use super::git::Git;
use super::link::{Link, without_password};

pub(super) struct Fetched {
    pub(super) is_new: bool,
    pub(super) commit: String,
    pub(super) committed: String,
    /// What the link points to inside the repository.
    pub(super) path: Option<String>,
    pub(super) submodules: Vec<String>,
    pub(super) unmerged_branches: Vec<String>,
}

/// Marks a clone as ours. Nothing without it is ever changed.
const MARK: &str = ".git/cnfgrade";
/// The commit that we last checked out.
const COLLECTED: &str = "refs/cnfgrade/collected";

pub(super) fn bring(
    link: &Link,
    into: &Path,
    name: &str,
    deadline: Option<&Deadline>,
    limit: Duration,
) -> Result<Fetched> {
    let folder = into.join(name);
    if let Ok(existing) = fs::symlink_metadata(&folder) {
        let is_ours = existing.is_dir() && folder.join(MARK).is_file();
        ensure!(
            is_ours,
            "{} is there already and `collect` did not make it; move it away",
            folder.display()
        );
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
    fs::rename(&clone, &folder).with_context(|| format!("cannot create {}", folder.display()))?;
    Ok(Fetched { is_new: true, ..fetched })
}

fn ensure_untouched(git: &Git<'_>) -> Result<()> {
    let commits = git.run(&["rev-parse", "HEAD", COLLECTED])?;
    let has_moved = commits.lines().next() != commits.lines().last();
    let edits =
        git.run(&["status", "--porcelain", "--untracked-files=no", "--ignore-submodules"])?;
    ensure!(
        edits.is_empty() && !has_moved,
        "the folder was changed by hand and is left as it is; move it away, and put corrections in an overrides file"
    );
    Ok(())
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
        let cut =
            if is_cut { ", but the repository is shallow and lacks its older history" } else { "" };
        bail!("there is no commit before the deadline{cut}");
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
            None if branches.is_empty() => bail!("the repository is empty"),
            None => bail!("the repository has no default branch; link to one of its branches"),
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
    bail!("the link names a branch that the repository does not have; ask for a new link")
}
