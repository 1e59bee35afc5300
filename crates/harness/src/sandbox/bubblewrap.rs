//! The command line of bubblewrap.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::view::Mount;
use super::{Extras, own_path};
use crate::HarnessError;
use crate::scratch::Scratch;

const WORK: &str = "/submission";
pub(super) const HOME: &str = "/home/student";
pub(super) const CACHE: &str = "/cache";
/// Where people keep their files, on the systems that spell paths as Linux does.
const PEOPLES_FOLDERS: [&str; 5] = ["/Users", "/Volumes", "/home", "/media", "/mnt"];

/// No network, no other process, no terminal and no privilege; and no life after ours.
const ISOLATION: &str = "--unshare-all --unshare-user --uid 1000 --gid 1000 --cap-drop ALL \
    --hostname sandbox --new-session --die-with-parent --as-pid-1 --proc /proc --dev /dev";
/// Stops a program from mounting file systems of its own. It came with bubblewrap 0.8.
const NO_NESTING: &str = "--disable-userns";

pub(super) struct Bubblewrap {
    program: PathBuf,
    forbids_nesting: bool,
    mounts: Vec<Mount>,
    /// Whether the kernel counts a sandbox's processes apart from the instructor's others.
    pub(super) counts_own_tasks: bool,
}

impl Bubblewrap {
    pub(super) fn find(mounts: Vec<Mount>) -> Result<Self, HarnessError> {
        if cfg!(not(target_os = "linux")) {
            return Err(HarnessError::NotLinux);
        }
        let mut places = own_path().into_iter().map(|folder| folder.join("bwrap"));
        let program = places.find(|place| place.is_file());
        let program = program.ok_or(HarnessError::NoBubblewrap)?;
        let help = Command::new(&program).arg("--help").output();
        let help = help.map_err(|error| HarnessError::SandboxFailed(error.to_string()))?;
        Ok(Self {
            program,
            forbids_nesting: String::from_utf8_lossy(&help.stdout).contains(NO_NESTING),
            mounts,
            counts_own_tasks: kernel_version() >= vec![5, 14],
        })
    }

    /// The command up to the program that it is to run.
    pub(super) fn command(&self, scratch: &Scratch, extras: &Extras) -> Command {
        let mut command = Command::new(&self.program);
        command.args(ISOLATION.split_whitespace());
        command.args(self.forbids_nesting.then_some(NO_NESTING));
        for (folder, place) in [
            (scratch.work(), WORK),
            (scratch.home(), HOME),
            (scratch.temp(), "/tmp"),
            (scratch.temp(), "/dev/shm"),
        ] {
            command.arg("--bind").arg(folder).arg(place);
        }
        if let Some(cache) = &extras.cache {
            command.arg("--bind").arg(cache).arg(CACHE);
        }
        let mut taken: Vec<_> =
            self.mounts.iter().map(Mount::path).chain([HOME.as_ref()]).collect();
        for (link, file) in &extras.links {
            if is_free(link, &taken) {
                command.args(["--symlink", &format!("{WORK}/{file}"), link]);
                taken.push(link.as_ref());
            }
        }
        for mount in &self.mounts {
            match mount {
                Mount::Shown(path) => command.arg("--ro-bind").args([path, path]),
                Mount::Link { path, target } => command.arg("--symlink").args([target, path]),
                Mount::HiddenFolder(path) => command.arg("--tmpfs").arg(path),
                Mount::HiddenFile(path) => command.args(["--ro-bind", "/dev/null"]).arg(path),
            };
        }
        // These are in memory, where writes would escape the limits. They are closed last, since
        // a toolchain may have to be mounted inside one.
        for mount in &self.mounts {
            if let Mount::HiddenFolder(path) = mount {
                command.arg("--remount-ro").arg(path);
            }
        }
        command.args(["--remount-ro", "/dev", "--remount-ro", "/"]);
        command.args(["--chdir", WORK, "--"]).current_dir("/");
        command
    }
}

/// Whether a link that a student's code asks for can be made without touching anything else.
fn is_free(link: &str, taken: &[&Path]) -> bool {
    let path = Path::new(link);
    PEOPLES_FOLDERS.iter().any(|folder| path.starts_with(folder))
        && link.split('/').skip(1).all(|part| !matches!(part, "" | "." | ".."))
        && !link.contains('\0')
        && !taken.iter().any(|other| path.starts_with(other) || other.starts_with(path))
}

fn kernel_version() -> Vec<u32> {
    let release = fs::read_to_string("/proc/sys/kernel/osrelease").unwrap_or_default();
    let numbers = release.split(|c: char| !c.is_ascii_digit());
    numbers.map_while(|number| number.parse().ok()).collect()
}
