//! What the benchmarks share. Each uses only some of it.
#![allow(dead_code)]

#[path = "../../tests/support/wire.rs"]
pub mod wire;

use std::time::{Duration, Instant};

use serde_json::Value;

impl wire::Wire {
    /// Drops the messages before the first that `is_wanted`.
    pub fn wait_for(&mut self, timeout: Duration, is_wanted: impl Fn(&Value) -> bool) -> Value {
        let deadline = Instant::now() + timeout;
        std::iter::from_fn(|| self.receive(deadline)).find(is_wanted).expect("the server answers")
    }
}

/// The binary to measure: `CNFLS_SERVER`, or else the one that cargo has built.
pub fn program() -> String {
    std::env::var("CNFLS_SERVER").unwrap_or_else(|_| env!("CARGO_BIN_EXE_cnfls").to_owned())
}

/// The upper one, of an even number of times.
pub fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// User and system time so far, of `libc::RUSAGE_SELF` or of `libc::RUSAGE_CHILDREN`.
pub fn cpu_seconds(who: libc::c_int) -> f64 {
    // SAFETY: all zeros is a valid `rusage`, and `getrusage` writes only to it.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        assert_eq!(libc::getrusage(who, &mut usage), 0);
        usage
    };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    seconds(usage.ru_utime) + seconds(usage.ru_stime)
}
