//! Windows, where a job object holds a worker and all that it starts.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::sync::LazyLock;
use std::time::{Duration, Instant};
use std::{env, ptr, thread};

use windows_sys::Win32::Foundation::STATUS_STACK_BUFFER_OVERRUN;
use windows_sys::Win32::System::Console::{CTRL_C_EVENT, SetConsoleCtrlHandler};
use windows_sys::Win32::System::JobObjects::*;
use windows_sys::Win32::System::ProcessStatus::{K32GetProcessMemoryInfo, PROCESS_MEMORY_COUNTERS};
use windows_sys::Win32::System::Threading::*;
use windows_sys::core::BOOL;

use crate::logic::Cancel;

/// How long an ended solver gets to let go of its file, which cannot be removed until then.
const RELEASE: Duration = Duration::from_secs(2);

/// With wildcards expanded, which the shells of Windows leave to each program.
pub(crate) fn arguments() -> impl Iterator<Item = OsString> {
    wild::args_os()
}

pub(crate) fn own_program() -> io::Result<PathBuf> {
    env::current_exe()
}

/// A process and all that it starts. Windows ends them when this handle closes, and so also when
/// the process that holds it is killed.
pub(crate) struct ProcessGroup(OwnedHandle);

/// This process is in a job too, which each child joins as it is created. Otherwise one that is just
/// starting when its parent ends would stay behind, suspended. The job is never dropped.
static OWN_GROUP: LazyLock<Option<ProcessGroup>> = LazyLock::new(|| {
    let group = ProcessGroup::new().ok()?;
    // SAFETY: the job's handle is open, and that of the current process is always valid.
    unsafe { AssignProcessToJobObject(group.0.as_raw_handle(), GetCurrentProcess()) };
    Some(group)
});

impl ProcessGroup {
    /// The process joins its own job just after its start, so it must start nothing until it has read
    /// its input.
    pub(crate) fn spawn(command: &mut Command) -> io::Result<(Child, ProcessGroup)> {
        LazyLock::force(&OWN_GROUP);
        let group = ProcessGroup::new()?;
        // SAFETY: the handle of the current thread is always valid.
        let is_background = unsafe { GetThreadPriority(GetCurrentThread()) } < 0;
        let priority = if is_background { BELOW_NORMAL_PRIORITY_CLASS } else { 0 };
        // Without a console, the process opens no window and gets no Ctrl-C.
        let mut child = command.creation_flags(DETACHED_PROCESS | priority).spawn()?;
        // SAFETY: both handles are open.
        let joined =
            unsafe { AssignProcessToJobObject(group.0.as_raw_handle(), child.as_raw_handle()) };
        succeeded(joined).inspect_err(|_| _ = child.kill())?;
        Ok((child, group))
    }

    fn new() -> io::Result<ProcessGroup> {
        let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
        limits.BasicLimitInformation.LimitFlags =
            JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
        // SAFETY: the new handle is checked and has no other owner, and `limits` has the stated size.
        unsafe {
            let job = CreateJobObjectW(ptr::null(), ptr::null());
            succeeded((!job.is_null()).into())?;
            let group = ProcessGroup(OwnedHandle::from_raw_handle(job));
            let (class, size) = (JobObjectExtendedLimitInformation, size_of_val(&limits) as u32);
            succeeded(SetInformationJobObject(job, class, (&raw const limits).cast(), size))?;
            Ok(group)
        }
    }

    /// Windows has no request to end, so an outside solver is ended at once too, and then awaited.
    pub(crate) fn end(&self, _leader: &mut Child, has_outside_solver: bool) {
        // SAFETY: the handle is open.
        unsafe { TerminateJobObject(self.0.as_raw_handle(), 1) };
        let start = Instant::now();
        while has_outside_solver && self.process_count() > 0 && start.elapsed() < RELEASE {
            thread::sleep(Duration::from_millis(5));
        }
    }

    fn process_count(&self) -> u32 {
        let mut counts = JOBOBJECT_BASIC_ACCOUNTING_INFORMATION::default();
        let (class, size) = (JobObjectBasicAccountingInformation, size_of_val(&counts) as u32);
        let (job, buffer) = (self.0.as_raw_handle(), (&raw mut counts).cast());
        // SAFETY: the handle is open, and `counts` has the stated size.
        unsafe { QueryInformationJobObject(job, class, buffer, size, ptr::null_mut()) };
        counts.ActiveProcesses
    }
}

fn succeeded(result: BOOL) -> io::Result<()> {
    if result == 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}

/// The parent's job ends them, and no process can leave it.
pub(crate) const WORKER_ENDS_DESCENDANTS: bool = false;

pub(crate) fn adopt_orphans() {}

pub(crate) fn end_descendants() {}

/// A worker cannot outlive its parent's job, so there is nothing to watch.
pub(crate) fn parent_id() -> u32 {
    0
}

/// A console program that a worker starts would get a window of its own.
pub(crate) fn hide_console(command: &mut Command) {
    command.creation_flags(CREATE_NO_WINDOW);
}

/// Runs no destructors, since another thread may be using the solver's global data.
pub(crate) fn exit_at_once(status: i32) -> ! {
    // SAFETY: the handle of the current process is always valid.
    unsafe { TerminateProcess(GetCurrentProcess(), status as u32) };
    std::process::abort()
}

pub(super) fn abnormal_ending(status: ExitStatus) -> Option<String> {
    match status.code()? {
        // Rust's `abort` raises this exception.
        STATUS_STACK_BUFFER_OVERRUN => Some("aborted".to_owned()),
        code if code as u32 >> 28 == 0xC => Some(format!("crashed (exception {code:#X})")),
        _ => None,
    }
}

/// `Stdout` would search binary data for line ends.
pub(crate) fn write_to_raw_stdout(bytes: &[u8]) -> io::Result<()> {
    // SAFETY: the handle of standard output stays open.
    ManuallyDrop::new(unsafe { File::from_raw_handle(io::stdout().as_raw_handle()) })
        .write_all(bytes)
}

pub(crate) static STOP: LazyLock<Cancel> = LazyLock::new(Cancel::default);

/// Windows has no SIGTERM.
pub(crate) fn was_terminated() -> bool {
    false
}

/// From now on the first Ctrl-C raises [`STOP`], and a second one ends the process.
pub(crate) fn catch_stop_signals() -> Cancel {
    extern "system" fn on_event(event: u32) -> BOOL {
        let is_handled = event == CTRL_C_EVENT && !STOP.is_cancelled();
        STOP.cancel();
        is_handled.into()
    }
    // SAFETY: the handler runs on a thread of its own, and only uses an atomic.
    unsafe { SetConsoleCtrlHandler(Some(on_event), true.into()) };
    STOP.clone()
}

/// Ctrl-C is ignored during `work`.
pub(crate) fn without_interruption<T>(work: impl FnOnce() -> T) -> T {
    extern "system" fn ignore(_: u32) -> BOOL {
        true.into()
    }
    // SAFETY: the handler does nothing.
    unsafe { SetConsoleCtrlHandler(Some(ignore), true.into()) };
    let result = work();
    // SAFETY: this removes that handler.
    unsafe { SetConsoleCtrlHandler(Some(ignore), false.into()) };
    result
}

/// In bytes. A job's own limit would count memory that is allocated but never touched, so that the
/// same cap would end a solve sooner than on other systems.
pub(crate) fn peak_memory() -> usize {
    let mut counters = PROCESS_MEMORY_COUNTERS::default();
    let size = size_of_val(&counters) as u32;
    // SAFETY: `counters` has the stated size.
    unsafe { K32GetProcessMemoryInfo(GetCurrentProcess(), &mut counters, size) };
    counters.PeakWorkingSetSize
}

/// For the calling thread, and the workers that it starts.
pub(crate) fn lower_priority() {
    // SAFETY: the handle of the current thread is always valid.
    unsafe { SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL) };
}

/// Only newer versions of Windows remove a read-only file, and not on every file system.
pub(crate) fn make_files_removable(folder: &Path) -> io::Result<()> {
    for entry in fs::read_dir(folder)?.flatten() {
        let mut permissions = entry.metadata()?.permissions();
        #[expect(clippy::permissions_set_readonly_false, reason = "the lint is about Unix")]
        permissions.set_readonly(false);
        fs::set_permissions(entry.path(), permissions)?;
    }
    Ok(())
}

/// The heap of Windows does so by itself.
pub(crate) fn return_large_blocks() {}
