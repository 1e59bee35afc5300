//! A process and all that it started, as Linux shows them in `/proc`.

use std::collections::HashSet;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::Command;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process, kill_process_group};

use super::Usage;

/// The variable by which a process is known after it has left its parent and its group.
const MARK: &str = "CNFGRADE_RUN";
/// How long to go on killing. A process that waits on a dead disk cannot be ended at all.
const PATIENCE: Duration = Duration::from_secs(10);

pub(super) struct Family {
    first: i32,
    /// `MARK=value`.
    mark: String,
    /// When the first process started. No older one can be a member.
    since: u64,
    /// The members so far, each with its start, since ids are used again.
    known: HashSet<(i32, u64)>,
}

/// What `/proc/<id>/stat` says.
struct Process {
    id: i32,
    parent: i32,
    group: i32,
    threads: u64,
    started: u64,
    is_alive: bool,
}

impl Family {
    /// Sets a command apart from all others, and gives the mark for [`Self::new`].
    pub(super) fn mark(command: &mut Command) -> String {
        static RUNS: AtomicU64 = AtomicU64::new(0);
        let number = RUNS.fetch_add(1, Ordering::Relaxed);
        let value = format!("{}-{number}", std::process::id());
        command.process_group(0).env(MARK, &value);
        format!("{MARK}={value}")
    }

    /// The family of a process that has not been waited for.
    pub(super) fn new(first: u32, mark: String) -> Self {
        let first = first.cast_signed();
        Self {
            first,
            mark,
            since: Process::read(first).map_or(0, |process| process.started),
            known: HashSet::new(),
        }
    }

    pub(super) fn usage(&mut self) -> Usage {
        let mut usage = Usage::default();
        let mut files = HashSet::new();
        for member in self.members() {
            usage.tasks += member.threads;
            usage.memory += member.memory();
            let nameless = member.open_files().filter(|it| it.is_file() && it.nlink() == 0);
            let new = nameless.filter(|file| files.insert((file.dev(), file.ino())));
            usage.nameless_files += new.map(|file| file.blocks() * 512).sum::<u64>();
        }
        usage
    }

    /// Kills every member, and waits until none is left.
    pub(super) fn end(&mut self) {
        let deadline = Instant::now() + PATIENCE;
        loop {
            let members = self.members();
            // A failure means that the process has ended already.
            Pid::from_raw(self.first).map(|group| kill_process_group(group, Signal::KILL));
            let alive = members.iter().filter(|member| member.is_alive);
            let ids: Vec<_> = alive.filter_map(|it| Pid::from_raw(it.id)).collect();
            if ids.is_empty() || Instant::now() > deadline {
                return;
            }
            for id in ids {
                kill_process(id, Signal::KILL).ok();
            }
            thread::sleep(Duration::from_millis(1));
        }
    }

    fn members(&mut self) -> Vec<Process> {
        let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
        let ids = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
        let processes = ids.filter_map(Process::read);
        let (mut members, mut others): (Vec<_>, Vec<_>) =
            processes.filter(|process| process.started >= self.since).partition(|process| {
                process.group == self.first
                    || self.known.contains(&(process.id, process.started))
                    || process.has_variable(&self.mark)
            });
        let mut searched = 0;
        while searched < members.len() {
            let parents: HashSet<_> = members[searched..].iter().map(|it| it.id).collect();
            searched = members.len();
            members.extend(others.extract_if(.., |other| parents.contains(&other.parent)));
        }
        self.known = members.iter().map(|it| (it.id, it.started)).collect();
        members
    }
}

impl Process {
    fn read(id: i32) -> Option<Self> {
        let stat = fs::read(format!("/proc/{id}/stat")).ok()?;
        // The name comes first, in brackets, and may hold anything.
        let rest = stat.rsplit(|&byte| byte == b')').next()?;
        let fields: Vec<_> = str::from_utf8(rest).ok()?.split_whitespace().collect();
        let threads = fields.get(17)?.parse().ok()?;
        Some(Self {
            id,
            parent: fields[1].parse().ok()?,
            group: fields[2].parse().ok()?,
            threads,
            started: fields.get(19)?.parse().ok()?,
            is_alive: fields[0] != "Z" || threads > 1,
        })
    }

    /// A file about it. The newest thread has them all, where the first may have ended.
    fn path(&self, name: &str) -> PathBuf {
        let own = PathBuf::from(format!("/proc/{}", self.id));
        let threads = (self.threads > 1).then(|| fs::read_dir(own.join("task")));
        let newest = threads.and_then(|threads| threads.ok()?.flatten().last());
        newest.map_or(own, |thread| thread.path()).join(name)
    }

    fn file(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_default()
    }

    fn has_variable(&self, variable: &str) -> bool {
        let environment = self.file("environ");
        let mut variables = environment.split(|&byte| byte == 0);
        variables.any(|other| other == variable.as_bytes())
    }

    /// The bytes that it has written to, without the code that it shares with others.
    fn memory(&self) -> u64 {
        let kibibytes = |line: &str| -> Option<u64> {
            let (key, value) = line.split_once(':')?;
            let counts = matches!(key, "RssAnon" | "RssShmem" | "VmSwap");
            value.split_whitespace().next().filter(|_| counts)?.parse().ok()
        };
        let status = self.file("status");
        let status = String::from_utf8_lossy(&status);
        status.lines().filter_map(kibibytes).sum::<u64>() << 10
    }

    fn open_files(&self) -> impl Iterator<Item = fs::Metadata> {
        let entries = fs::read_dir(self.path("fd"));
        let entries = entries.into_iter().flatten().flatten();
        entries.filter_map(|entry| fs::metadata(entry.path()).ok())
    }
}
