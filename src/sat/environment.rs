//! CaDiCaL takes options and trace files from the environment, and some of them abort it. A worker
//! gets those variables under other names, and gives them back to an outside solver.

use std::env;
use std::process::Command;

const HIDDEN: &str = "CNFLS_HIDDEN_";

pub(super) fn hide_cadical_options(worker: &mut Command) {
    for (name, value) in env::vars_os() {
        if let Some(name) = name.to_str().filter(|name| name.starts_with("CADICAL")) {
            worker.env_remove(name).env(format!("{HIDDEN}{name}"), value);
        }
    }
}

pub(super) fn restore_cadical_options(solver: &mut Command) {
    for (hidden, value) in env::vars_os() {
        if let Some(name) = hidden.to_str().and_then(|name| name.strip_prefix(HIDDEN)) {
            solver.env_remove(&hidden).env(name, value);
        }
    }
}
