//! Linux and macOS.

mod groups;
mod signals;

use std::env;
pub(crate) use std::env::args_os as arguments;
use std::fs::File;
use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::os::fd::FromRawFd;
use std::os::unix::process::ExitStatusExt;
pub(crate) use std::os::unix::process::parent_id;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};

pub(crate) use groups::{ProcessGroup, WORKER_ENDS_DESCENDANTS, adopt_orphans, end_descendants};
pub(crate) use signals::{STOP, catch_stop_signals, was_terminated, without_interruption};

pub(crate) fn own_program() -> io::Result<PathBuf> {
    // After an upgrade, Linux still has the old binary under this name.
    env::current_exe().map(|path| if path.exists() { path } else { "/proc/self/exe".into() })
}

/// Only Windows opens a window for a console program.
pub(crate) fn hide_console(_: &mut Command) {}

/// Runs no destructors, since another thread may be using the solver's global data.
pub(crate) fn exit_at_once(status: i32) -> ! {
    // SAFETY: the call takes a plain number.
    unsafe { libc::_exit(status) }
}

pub(super) fn abnormal_ending(status: ExitStatus) -> Option<String> {
    Some(match status.signal()? {
        libc::SIGABRT => "aborted".to_owned(),
        signal @ (libc::SIGSEGV | libc::SIGBUS | libc::SIGILL | libc::SIGFPE) => {
            format!("crashed (signal {signal})")
        }
        signal => format!("was killed (signal {signal})"),
    })
}

/// `Stdout` would search binary data for line ends.
pub(crate) fn write_to_raw_stdout(bytes: &[u8]) -> io::Result<()> {
    // SAFETY: descriptor 1 stays open.
    ManuallyDrop::new(unsafe { File::from_raw_fd(1) }).write_all(bytes)
}

/// In bytes. The program's own code is left out: it is shared with the parent, and how much of it
/// is mapped depends on the kernel and its page cache. Linux's `getrusage` would count the parent's
/// memory at the time of the fork.
#[cfg(target_os = "linux")]
pub(crate) fn peak_memory() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = |field: &str| {
        let text = status.lines().find_map(|line| line.strip_prefix(field));
        text.and_then(|text| text.split_whitespace().next()?.parse::<usize>().ok()).unwrap_or(0)
    };
    kilobytes("VmHWM:").saturating_sub(kilobytes("RssFile:")) << 10
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn peak_memory() -> usize {
    // SAFETY: `rusage` is plain data, which the call fills in.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_SELF, &mut usage);
        usage
    };
    usage.ru_maxrss as usize * if cfg!(target_os = "macos") { 1 } else { 1024 }
}

/// For the calling thread, and the processes that it starts.
pub(crate) fn lower_priority() {
    // SAFETY: `sched_attr` is plain numbers, and outlives the call that reads it.
    #[cfg(target_os = "linux")]
    unsafe {
        let mut attributes: libc::sched_attr = std::mem::zeroed();
        attributes.size = size_of::<libc::sched_attr>() as u32;
        attributes.sched_nice = libc::nice(10);
        // Even at a low priority, a thread may finish its slice while a keystroke waits. Since Linux
        // 6.12 it gives way at once to one with shorter slices.
        attributes.sched_runtime = 20_000_000;
        libc::syscall(libc::SYS_sched_setattr, 0, &raw const attributes, 0);
    }
    // SAFETY: the call takes plain numbers.
    #[cfg(target_os = "macos")]
    unsafe {
        libc::pthread_set_qos_class_self_np(libc::qos_class_t::QOS_CLASS_UTILITY, 0);
    }
}

/// Only the folder's own permissions decide that.
pub(crate) fn make_files_removable(_: &Path) -> io::Result<()> {
    Ok(())
}

/// glibc learns to keep freed blocks of up to 32 MB, in a pool for each thread. Every solve and
/// every run of the lints has a new thread, so their arrays would pile up.
pub(crate) fn return_large_blocks() {
    // SAFETY: the call takes plain numbers.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 1 << 20);
    }
}
