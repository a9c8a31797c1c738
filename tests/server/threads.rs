//! The server under a limit on its address space, of which every thread takes some.

use std::process::Command;
use std::{fs, ptr};

use serde_json::json;

use crate::support::lsp::{Client, File, full_capabilities, server_command};
use crate::support::{dimacs, endless};

const UNIT: &str = "p cnf 1 1\n1 0\n";

fn open_many(client: &mut Client, text: &str) -> Vec<File> {
    (0..200).map(|number| client.open(&format!("{number}.cnf"), text)).collect()
}

#[test]
fn two_hundred_files_are_all_decided_within_six_gigabytes() {
    let mut command = Command::new("sh");
    command.args(["-c", r#"ulimit -v 6000000 && exec "$0""#, env!("CARGO_BIN_EXE_cnfls")]);
    let settings = json!({"solve": {"timeout": 600}});
    let mut client = Client::new(command, full_capabilities(), settings);
    for file in open_many(&mut client, UNIT) {
        client.diagnostic(&file, "sat");
    }
}

#[test]
fn a_file_that_waits_for_a_solver_has_no_thread() {
    let mut client = Client::with_settings(json!({"solve": {"timeout": 600}}));
    let hard = dimacs(&endless());
    let files = open_many(&mut client, &hard);
    client.edit(&files[0], 0..hard.len(), UNIT);
    client.diagnostic(&files[0], "sat");
    let threads = fs::read_dir(format!("/proc/{}/task", client.wire.child.id())).unwrap().count();
    assert!(threads < 40, "{threads}");
}

fn limit_address_space(client: &Client, bytes: u64) {
    let (server, mut limit) =
        (client.wire.child.id() as i32, libc::rlimit { rlim_cur: 0, rlim_max: 0 });
    // SAFETY: `limit` outlives both calls, and the server is this test's child.
    unsafe {
        assert_eq!(libc::prlimit(server, libc::RLIMIT_AS, ptr::null(), &mut limit), 0);
        limit.rlim_cur = bytes.min(limit.rlim_max);
        assert_eq!(libc::prlimit(server, libc::RLIMIT_AS, &limit, ptr::null_mut()), 0);
    }
}

#[test]
fn a_thread_that_cannot_start_is_reported_and_the_next_edit_tries_again() {
    let mut command = server_command();
    // A backtrace would need more memory than is left.
    command.env("RUST_BACKTRACE", "0");
    let mut client = Client::new(command, full_capabilities(), json!({}));
    // This leaves room for small allocations, but not for a thread's stack.
    limit_address_space(&client, client.wire.memory("VmSize") as u64 + (16 << 20));
    let file = client.open("a.cnf", UNIT);
    let status = client.wait_for("cnfls/status", |status| status["verdict"] != "solving");
    assert!(status["text"].as_str().unwrap().contains("thread"), "{status}");
    // After a reply, all that the opening has set off has had its turn.
    client.request("$/unknown", json!({})).unwrap_err();
    limit_address_space(&client, u64::MAX);
    let view = client.request("cnfls/solution/view", json!({"uri": file.uri})).unwrap();
    assert!(view.to_string().contains("because a thread cannot be started"), "{view}");
    client.replace(&file, "1 0", "-1 0");
    client.diagnostic(&file, "sat");
}
