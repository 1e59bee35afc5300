//! The compilers and interpreters that are installed.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::language::Language;
use super::path::quoted;
use super::tool::{Tool, dotted};
use crate::process::{self, Job};
use crate::sandbox::{Extras, own_path};
use crate::scratch::Scratch;
use crate::{CommandLine, Ending, HarnessError, Host, Limits, Run};

/// Any of these marks a folder as one that an installer made for a toolchain.
const LANDMARKS: [&str; 6] =
    ["conda-meta", "lib/modules", "src/runtime", "include/node", "host/fxr", "lib/python3.*/os.py"];

/// The newest copy of a tool.
pub(super) struct Installed {
    tool: &'static Tool,
    /// The folder that holds all of it.
    pub(super) prefix: PathBuf,
    program: PathBuf,
    version: Vec<u32>,
}

impl Installed {
    pub(super) fn title(&self) -> String {
        format!("{} {}", self.tool.name, dotted(&self.version))
    }

    pub(super) fn is_old(&self) -> bool {
        self.version.as_slice() < self.tool.wanted
    }

    /// A line of shell that means this copy wherever it names the tool.
    pub(super) fn chosen_in(&self, line: &str) -> String {
        let name = self.program.file_name().unwrap_or_default().to_string_lossy();
        let folder = self.program.parent().unwrap_or(&self.program).to_string_lossy();
        let (command, folder) = (self.tool.command(), quoted(&folder));
        if name == command {
            format!("PATH={folder}:$PATH; {line}")
        } else {
            line.replacen(&format!("{command} -"), &format!("{folder}/{} -", quoted(&name)), 1)
        }
    }
}

pub(super) struct Toolchains {
    /// Of two copies of one version, the one under the earlier prefix is used.
    prefixes: Vec<PathBuf>,
    found: Vec<(&'static Tool, OnceLock<Option<Installed>>)>,
}

impl Toolchains {
    /// Looks in these folders and in the system's, once a tool is asked for.
    pub(super) fn new(folders: &[PathBuf]) -> Self {
        let folders = folders.iter().filter_map(|folder| fs::canonicalize(folder).ok());
        Self {
            prefixes: folders.chain(["/usr/local", "/usr"].map(PathBuf::from)).collect(),
            found: Language::all_tools().map(|tool| (tool, OnceLock::new())).collect(),
        }
    }

    pub(super) fn newest(
        &self,
        wanted: &Tool,
        host: &Host,
    ) -> Result<Option<&Installed>, HarnessError> {
        let Some((tool, found)) = self.found.iter().find(|(it, _)| std::ptr::eq(*it, wanted))
        else {
            return Ok(None);
        };
        if let Some(found) = found.get() {
            return Ok(found.as_ref());
        }
        let mut newest = None::<Installed>;
        for program in self.copies(tool) {
            let version = version_of(&program, tool, host)?;
            if version > newest.as_ref().map_or(Vec::new(), |it| it.version.clone()) {
                let prefix = self.prefixes.iter().find(|it| program.starts_with(it));
                newest = Some(Installed {
                    tool,
                    prefix: prefix.cloned().unwrap_or_default(),
                    program,
                    version,
                });
            }
        }
        Ok(found.get_or_init(|| newest).as_ref())
    }

    fn copies(&self, tool: &Tool) -> Vec<PathBuf> {
        // A toolchain's folder may be its `bin` itself.
        let places = || tool.places.iter().copied().chain([tool.command()]);
        let all =
            self.prefixes.iter().flat_map(|prefix| places().flat_map(|it| expand(prefix, it)));
        let mut seen = BTreeSet::new();
        let is_new = |it: &PathBuf| fs::canonicalize(it).is_ok_and(|real| seen.insert(real));
        all.filter(|it| it.is_file()).filter(is_new).collect()
    }
}

/// The folders of the toolchains on the instructor's `PATH` that a sandbox would not show.
///
/// A program can read all that is in them, so only a folder that holds nothing private will do.
pub(super) fn on_own_path(private: &[PathBuf]) -> Vec<PathBuf> {
    let own = [std::env::home_dir(), std::env::current_dir().ok()].into_iter().flatten();
    let private: Vec<_> =
        private.iter().cloned().chain(own).filter_map(|it| fs::canonicalize(it).ok()).collect();
    let is_toolchain = |folder: &&Path| {
        LANDMARKS.iter().any(|landmark| !expand(folder, landmark).is_empty())
            && !folder.starts_with("/usr")
            && !folder.ends_with(".local")
            && !private.iter().any(|it| it.starts_with(folder))
    };
    let programs = own_path()
        .into_iter()
        .flat_map(|it| Language::all_tools().map(move |tool| it.join(tool.command())));
    let mut folders = Vec::new();
    for program in programs.filter_map(|it| fs::canonicalize(it).ok()) {
        // The outermost, since a toolchain within an environment uses that one's libraries.
        let folder = program.ancestors().skip(1).take(4).filter(is_toolchain).last();
        folders.extend(folder.map(Path::to_owned).filter(|it| !folders.contains(it)));
    }
    folders
}

/// The paths that exist and fit the pattern, in order.
fn expand(prefix: &Path, pattern: &str) -> Vec<PathBuf> {
    let mut paths = vec![prefix.to_owned()];
    for part in pattern.split('/') {
        let fitting = |folder: &PathBuf| match part.strip_suffix('*') {
            None => vec![folder.join(part)],
            Some(start) => {
                let entries = fs::read_dir(folder).into_iter().flatten().flatten();
                let fitting =
                    entries.filter(|it| it.file_name().to_string_lossy().starts_with(start));
                fitting.map(|it| it.path()).collect()
            }
        };
        paths = paths.iter().flat_map(fitting).filter(|it| it.exists()).collect();
    }
    paths.sort();
    paths
}

/// Empty if the program does not work where students' programs run.
fn version_of(program: &Path, tool: &Tool, host: &Host) -> Result<Vec<u32>, HarnessError> {
    let line = format!("{} {}", quoted(&program.to_string_lossy()), tool.version_option);
    let run = ask(host, &line)?;
    let lines = run.stdout.lines().chain(run.stderr.lines());
    let versions = lines.filter(|_| run.ending == Ending::Exited(0)).map(version_in);
    Ok(versions.max().unwrap_or_default())
}

/// Runs a line of our own where students' programs run.
pub(super) fn ask(host: &Host, line: &str) -> Result<Run, HarnessError> {
    process::run(&Job {
        host,
        command: &CommandLine::in_shell(line),
        input: "",
        limits: &Limits::CASE,
        scratch: &Scratch::new().map_err(HarnessError::Scratch)?,
        size_before: 0,
        extras: &Extras::default(),
    })
}

fn version_in(line: &str) -> Vec<u32> {
    let from_digit = line.trim_start_matches(|c: char| !c.is_ascii_digit());
    let version = from_digit.split(|c: char| !c.is_ascii_digit() && c != '.').next();
    version.unwrap_or_default().split('.').map_while(|number| number.parse().ok()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_compare_as_numbers() {
        assert!(version_in("Python 3.13.0rc1") > version_in("Python 3.9.18"));
        assert_eq!(version_in("go version go1.26.3 linux/amd64"), [1, 26, 3]);
        assert_eq!(version_in("openjdk full version \"25.0.2+10\""), [25, 0, 2]);
        assert_eq!(version_in("10.0.401 [/usr/lib/dotnet/sdk]"), [10, 0, 401]);
    }
}
