//! What can go wrong on our side. None of it counts against a student.

use std::io;
use std::path::PathBuf;

/// A reason why a program could not be tested.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum HarnessError {
    /// bubblewrap is not on the `PATH`.
    #[error(
        "students' programs run in a sandbox, which needs bubblewrap; install it with \
         `sudo apt install bubblewrap` (or dnf, or pacman), or give --no-sandbox to run code \
         that you trust with all your rights"
    )]
    NoBubblewrap,
    /// This system is not Linux.
    #[error(
        "students' programs run in a sandbox, which needs Linux and bubblewrap; use a Linux \
         machine, virtual machine or WSL 2, or give --no-sandbox to run code that you trust with \
         all your rights"
    )]
    NotLinux,
    /// bubblewrap failed before the program started. It printed this.
    #[error(
        "the sandbox cannot start ({0}); bubblewrap needs unprivileged user namespaces, so allow \
         them in the kernel, AppArmor or the container, or give --no-sandbox to run code that \
         you trust with all your rights"
    )]
    SandboxFailed(String),
    /// The command names a program that is neither the student's nor installed.
    #[error(
        "there is no program `{0}` where the converter runs; check the name, and if it is \
         installed outside /usr, add its folder with --toolchain"
    )]
    NoProgram(String),
    /// A toolchain folder is one that must stay out of sight.
    #[error(
        "the toolchain {} would show your home, the keys or students' work; name a folder that \
         holds only the toolchain",
        .0.display()
    )]
    ToolchainIsPrivate(PathBuf),
    /// A folder that was named cannot be used.
    #[error("cannot use {}: {cause}; name a folder that exists", path.display())]
    NoFolder {
        /// The folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The scratch copy cannot be made or renewed.
    #[error("cannot make a scratch copy: {0}; make room, or set TMPDIR to another folder")]
    Scratch(io::Error),
    /// The system would not start a process.
    #[error("cannot start a process: {0}; try fewer --jobs")]
    Spawn(io::Error),
    /// The instructor stopped the run.
    #[error("interrupted")]
    Interrupted,
}
