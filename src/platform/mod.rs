//! Everything that depends on the operating system: processes, signals, memory and priorities. The
//! two modules offer the same names.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::process::ExitStatus;

#[cfg(unix)]
pub(crate) use unix::*;
#[cfg(windows)]
pub(crate) use windows::*;

/// How a process ended, to follow its name in a sentence.
pub(crate) fn ending(status: ExitStatus, last_output: &str) -> String {
    let how = abnormal_ending(status)
        .unwrap_or_else(|| format!("ended with status {}", status.code().unwrap_or_default()));
    if last_output.is_empty() { how } else { format!("{how}, saying \"{last_output}\"") }
}
