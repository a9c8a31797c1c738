//! Ending a worker and all that it has started.
//!
//! A worker leads a process group, and an outside solver joins it. A launcher such as `mpirun` gives
//! its own children other groups, so on Linux the worker also looks for its descendants.

use std::os::unix::process::CommandExt;
use std::process::{self, Child, Command};
use std::time::{Duration, Instant};
use std::{fs, io, ptr, thread};

/// How long an outside solver gets to end its own processes. `mpirun` needs two seconds.
const GRACE: Duration = Duration::from_secs(4);

/// Whether a worker lives to call [`end_descendants`] when its parent lets go of it.
pub(crate) const WORKER_ENDS_DESCENDANTS: bool = true;

/// A process and all that it starts.
pub(crate) struct ProcessGroup {
    leader: u32,
}

impl ProcessGroup {
    pub(crate) fn spawn(command: &mut Command) -> io::Result<(Child, ProcessGroup)> {
        let child = command.process_group(0).spawn()?;
        let group = ProcessGroup { leader: child.id() };
        Ok((child, group))
    }

    /// An outside solver is first asked to end, and this waits while it does.
    pub(crate) fn end(&self, leader: &mut Child, has_outside_solver: bool) {
        if has_outside_solver {
            signal_group(self.leader, libc::SIGTERM);
            // A leader that has ended counts as a member until it has been waited for.
            if holds_within_grace(|| leader.try_wait().is_ok() && !signal_group(self.leader, 0)) {
                return;
            }
        }
        signal_group(self.leader, libc::SIGKILL);
    }
}

/// From now on, a descendant whose parent ends becomes a child of this process, so that
/// [`end_descendants`] still finds it.
pub(crate) fn adopt_orphans() {
    // SAFETY: the call takes plain numbers.
    #[cfg(target_os = "linux")]
    unsafe {
        libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1 as libc::c_ulong);
    }
}

/// Asks all that this worker has started to end, and kills what is left after the grace, with the
/// worker itself.
pub(crate) fn end_descendants() {
    let own = process::id();
    // SAFETY: the call takes plain numbers.
    unsafe { libc::signal(libc::SIGTERM, libc::SIG_IGN) };
    // Each process is asked only once, since a second signal makes `mpirun` leave its ranks behind.
    for process in descendants(own).iter().filter(|process| process.group != own) {
        process.signal(libc::SIGTERM);
    }
    signal_group(own, libc::SIGTERM);
    if !holds_within_grace(has_no_children) {
        // A process may start another just before it is killed, so the search is repeated.
        holds_within_grace(|| {
            let found = descendants(own);
            found.iter().for_each(|process| process.signal(libc::SIGKILL));
            has_no_children() || found.is_empty()
        });
    }
    signal_group(own, libc::SIGKILL);
}

/// Returns whether the group has a member.
fn signal_group(leader: u32, signal: i32) -> bool {
    // SAFETY: the call takes plain numbers. No other group gets this id while one member is left.
    unsafe { libc::killpg(leader as i32, signal) == 0 }
}

fn holds_within_grace(mut condition: impl FnMut() -> bool) -> bool {
    let start = Instant::now();
    while !condition() {
        if start.elapsed() >= GRACE {
            return false;
        }
        thread::sleep(Duration::from_millis(10));
    }
    true
}

/// Collects the children that have ended on the way.
fn has_no_children() -> bool {
    loop {
        // SAFETY: the call accepts a null pointer for the status.
        match unsafe { libc::waitpid(-1, ptr::null_mut(), libc::WNOHANG) } {
            -1 => return true,
            0 => return false,
            _ => {}
        }
    }
}

struct Process {
    id: u32,
    parent: u32,
    group: u32,
}

impl Process {
    fn signal(&self, signal: i32) {
        // SAFETY: the call takes plain numbers.
        unsafe { libc::kill(self.id as i32, signal) };
    }
}

/// It is empty on macOS, which has no /proc.
fn descendants(ancestor: u32) -> Vec<Process> {
    let read = |entry: fs::DirEntry| {
        let id = entry.file_name().to_str()?.parse().ok()?;
        let stat = fs::read(entry.path().join("stat")).ok()?;
        // The program's name stands in brackets and may hold any bytes. The state follows it.
        let stat = String::from_utf8_lossy(&stat);
        let mut numbers = stat.rsplit_once(") ")?.1.split(' ').skip(1).map(str::parse);
        Some(Process { id, parent: numbers.next()?.ok()?, group: numbers.next()?.ok()? })
    };
    let mut others: Vec<Process> =
        fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(read).collect();
    let (mut found, mut parents) = (Vec::new(), vec![ancestor]);
    while let Some(parent) = parents.pop() {
        for child in others.extract_if(.., |process| process.parent == parent) {
            parents.push(child.id);
            found.push(child);
        }
    }
    found
}
