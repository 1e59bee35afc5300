//! Where programs run: under bubblewrap, or with the instructor's own rights.

mod bubblewrap;
mod view;

use std::collections::BTreeMap;
use std::env;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use bubblewrap::Bubblewrap;

use crate::scratch::Scratch;
use crate::source::existing_folder;
use crate::{CommandLine, HarnessError, Limits, launcher};

/// Set for every program.
const VARIABLES: [(&str, &str); 5] = [
    ("LANG", "C.UTF-8"),
    ("PYTHONUTF8", "1"),
    // The order of a Python set decides what many converters print, and a failure must repeat.
    ("PYTHONHASHSEED", "0"),
    ("NO_COLOR", "1"),
    // .NET otherwise maps a file far larger than the limit on disk.
    ("DOTNET_EnableWriteXorExecute", "0"),
];
/// Kept without a sandbox, since installed toolchains find themselves by these.
const INHERITED: [&str; 7] =
    ["HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA", "SYSTEMROOT", "COMSPEC", "PATHEXT"];

/// What programs may see of this machine.
#[derive(Clone, Debug, Default)]
pub struct HostOptions {
    /// Runs them with the instructor's own rights.
    pub no_sandbox: bool,
    /// Folders that they may read. Each one's `bin`, or else itself, goes on the `PATH`.
    pub toolchains: Vec<PathBuf>,
    /// Folders of students' work and keys, to hide even where they lie in a visible folder. The
    /// home folder, the current folder and cnfgrade itself are always hidden.
    pub private: Vec<PathBuf>,
    /// Environment variables to add.
    pub variables: Vec<(OsString, OsString)>,
    /// Once this is set, every program is ended and no other is started.
    pub interrupt: Arc<AtomicBool>,
}

/// What one command sees besides what all do.
#[derive(Default)]
pub(crate) struct Extras {
    /// A folder that it may write to, and that outlasts it. Its `XDG_CACHE_HOME` leads there.
    pub(crate) cache: Option<PathBuf>,
    /// Absolute paths that lead to files of the student's. They need a sandbox.
    pub(crate) links: BTreeMap<String, String>,
}

/// The place in which programs run.
pub struct Host {
    sandbox: Option<Bubblewrap>,
    variables: Vec<(OsString, OsString)>,
    interrupt: Arc<AtomicBool>,
}

impl Host {
    /// Refuses if a sandbox is wanted and there is none.
    pub fn new(options: HostOptions) -> Result<Self, HarnessError> {
        // A file that our own parent left open would be open in every program too.
        #[cfg(unix)]
        close_fds::set_fds_cloexec_threadsafe(3, &[]);
        let toolchains = options.toolchains.iter().map(|path| existing_folder(path));
        let toolchains = toolchains.collect::<Result<Vec<_>, _>>()?;
        let mut path: Vec<_> = toolchains.iter().map(|it| programs_of(it)).collect();
        let mut variables = VARIABLES.map(|(k, v)| (k.into(), v.into())).to_vec();
        let sandbox = if options.no_sandbox {
            path.extend(own_path());
            let inherited = |name: &str| Some((name.into(), env::var_os(name)?));
            variables.extend(INHERITED.into_iter().filter_map(inherited));
            None
        } else {
            path.extend(["/usr/local/bin", "/usr/bin", "/bin"].map(PathBuf::from));
            variables.push(("HOME".into(), bubblewrap::HOME.into()));
            let mounts = view::mounts(&toolchains, &options.private, &path)?;
            Some(Bubblewrap::find(mounts)?)
        };
        let path = env::join_paths(path).map_err(|it| HarnessError::Spawn(io::Error::other(it)))?;
        variables.push(("PATH".into(), path));
        variables.extend(options.variables);
        Ok(Self { sandbox, variables, interrupt: options.interrupt })
    }

    pub(crate) fn is_sandboxed(&self) -> bool {
        self.sandbox.is_some()
    }

    pub(crate) fn go_on(&self) -> Result<(), HarnessError> {
        if self.interrupt.load(Ordering::Relaxed) {
            return Err(HarnessError::Interrupted);
        }
        Ok(())
    }

    /// The process that runs this command line in this scratch copy.
    pub(crate) fn command(
        &self,
        line: &CommandLine,
        scratch: &Scratch,
        limits: &Limits,
        extras: &Extras,
    ) -> Command {
        let caps_tasks = self.sandbox.as_ref().is_some_and(|it| it.counts_own_tasks);
        let mut words = launcher::wrap(line, limits, caps_tasks);
        let variables = self.variables.iter().cloned();
        if let Some(sandbox) = &self.sandbox {
            let mut command = sandbox.command(scratch, extras);
            command.args(words).env_clear().envs(variables);
            command.envs(extras.cache.as_ref().map(|_| ("XDG_CACHE_HOME", bubblewrap::CACHE)));
            return command;
        }
        // Windows looks for the program from our folder, not from the one that it is to run in.
        if cfg!(windows) && line.is_students() {
            words[0] = scratch.work().join(&words[0]).into();
        }
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).current_dir(scratch.work());
        let temp = ["TMPDIR", "TEMP", "TMP"].map(|name| (name, scratch.temp()));
        command.env_clear().envs(temp).envs(variables);
        command.envs(extras.cache.as_ref().map(|folder| ("XDG_CACHE_HOME", folder)));
        command
    }

    /// The error for a launch that printed this and started nothing.
    pub(crate) fn failure(&self, printed: &str) -> HarnessError {
        match self.sandbox {
            Some(_) => HarnessError::SandboxFailed(printed.to_owned()),
            None => HarnessError::Spawn(io::Error::other(printed)),
        }
    }
}

fn programs_of(toolchain: &Path) -> PathBuf {
    let bin = Some(toolchain.join("bin")).filter(|bin| bin.is_dir());
    bin.unwrap_or_else(|| toolchain.to_owned())
}

/// The instructor's `PATH`, less relative folders, in which a student could have put anything.
pub(crate) fn own_path() -> Vec<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    let folders = env::split_paths(&path);
    folders.filter(|folder| folder.is_absolute()).collect()
}
