//! Whatever happens to a solver, the server goes on; whatever happens to the server, no solver does.

use std::collections::BTreeSet;
use std::thread;
use std::time::Duration;

use serde_json::json;

use crate::solver::editor::{says, unlimited_client};
use crate::solver::endless;
use crate::solver::processes::{await_end, await_workers, children, eventually, signal};
use crate::support::lsp::{Client, File};
use crate::support::{dimacs, pigeonhole};

fn recovers(client: &mut Client, file: &File) {
    client.edit(file, 0..client.text(file).len(), "p cnf 1 1\n1 0\n");
    client.diagnostic(file, "sat");
}

#[test]
fn a_solver_that_dies_leaves_the_file_undecided() {
    for (how, reason) in [(libc::SIGKILL, "was killed (signal 9)"), (libc::SIGABRT, "aborted")] {
        let mut client = unlimited_client();
        let file = client.open("a.cnf", &endless());
        signal(await_workers(client.wire.child.id())[0], how);
        assert_eq!(
            says(&mut client, &file, &format!("because the solver {reason}"))["code"],
            "unknown"
        );
        recovers(&mut client, &file);
    }
}

#[test]
fn the_memory_cap_leaves_the_file_undecided() {
    let mut client = Client::with_settings(json!({"solve": {"timeout": 600, "memoryLimit": 32}}));
    let wide: String = (1..40_000).map(|n| format!("{n}1 {n}2 {n}3 {n}4 {n}5 0\n")).collect();
    let file = client.open("a.cnf", &(endless() + &wide));
    says(&mut client, &file, "Undecided, because the memory limit of 32 MB was reached.");
    recovers(&mut client, &file);
}

#[test]
fn a_trace_whose_solver_aborts_ends_alone() {
    let mut client = Client::with_settings(json!({"solve": {"enable": false}}));
    let file = client.open("a.cnf", &endless());
    client.request("cnfls/trace/start", file.params(json!({"engine": "cdcl"}))).unwrap();
    signal(await_workers(client.wire.child.id())[0], libc::SIGABRT);
    let last = client.wait_for("cnfls/trace/events", |batch| !batch["result"].is_null());
    assert!(last["result"] == "unknown" && last["reason"].as_str().unwrap().contains("aborted"));
    client.configure(json!({"solve": {"timeout": 600}}));
    recovers(&mut client, &file);
}

#[test]
fn no_worker_outlives_a_killed_server() {
    let mut client = unlimited_client();
    client.open("a.cnf", &endless());
    let worker = await_workers(client.wire.child.id())[0];
    client.wire.child.kill().unwrap();
    await_end(worker);
}

#[test]
fn no_external_solver_outlives_its_worker_or_the_server() {
    let command = json!(["sh", "-c", "trap '' TERM; sleep 600 & wait", "{file}"]);
    for kills_server in [true, false] {
        let mut client =
            Client::with_settings(json!({"solve": {"timeout": 600, "command": command}}));
        client.open("a.cnf", "p cnf 1 1\n1 0\n");
        let worker = await_workers(client.wire.child.id())[0];
        let solver = await_workers(worker)[0];
        let helper = await_workers(solver)[0];
        let arguments = std::fs::read_to_string(format!("/proc/{solver}/cmdline")).unwrap();
        let input = std::path::Path::new(arguments.split_terminator('\0').next_back().unwrap());
        assert!(input.exists());
        signal(if kills_server { client.wire.child.id() } else { worker }, libc::SIGKILL);
        [worker, solver, helper].into_iter().for_each(await_end);
        eventually("the formula's file to go", || (!input.exists()).then_some(()));
    }
}

#[test]
fn fifty_files_share_two_solvers_and_the_newest_goes_first() {
    let mut client = unlimited_client();
    let text = endless();
    let files: Vec<File> = (0..50).map(|n| client.open(&format!("{n}.cnf"), &text)).collect();
    let server = client.wire.child.id();
    await_workers(server);
    for _ in 0..20 {
        client.idle(Duration::from_millis(20));
        // A worker that ends while /proc is being read can be counted beside its successor.
        let (first, second) = (children(server), children(server));
        assert!(first.iter().filter(|pid| second.contains(pid)).count() <= 2, "{first:?}");
    }
    recovers(&mut client, &files[0]);
}

#[test]
fn actions_share_two_solvers_and_end_at_the_time_limit() {
    let mut client = Client::with_settings(json!({"solve": {"timeout": 2}}));
    // The verdict is quick, but whatever is removed from its core leaves the endless part.
    let file = client.open("a.cnf", &(endless() + "1000 0\n-1000 0\n"));
    says(&mut client, &file, "A minimal core");
    let action = json!({"id": "correction-set", "uri": file.uri});
    let command = json!({"command": "cnfls.action", "arguments": [action]});
    let requests = [(); 3].map(|()| client.send("workspace/executeCommand", command.clone()));
    let server = client.wire.child.id();
    // The workers are counted for as long as any of the actions runs.
    let (errors, most) = thread::scope(|scope| {
        let replies = scope.spawn(|| requests.map(|request| client.reply(request).unwrap_err()));
        let mut most = 0;
        while !replies.is_finished() {
            let (first, second) = (children(server), children(server));
            most = most.max(first.iter().filter(|pid| second.contains(pid)).count());
        }
        (replies.join().unwrap(), most)
    });
    // The third is the file's live solver.
    assert!((2..=3).contains(&most), "{most}");
    for error in errors {
        assert_eq!(
            error["message"],
            "No such set was found, because the time limit of 2 s ran out."
        );
    }
}

#[test]
fn one_worker_answers_a_verdict_its_core_and_the_minimal_core() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.cnf");
    std::fs::write(&path, dimacs(&pigeonhole(7))).unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_cnfls"));
    command.arg("core").arg(path).stdout(std::process::Stdio::null());
    // On a busy machine, the worker can come and go between two looks at /proc.
    let workers = eventually("a run in which a worker is seen", || {
        let (mut child, mut workers) = (command.spawn().unwrap(), BTreeSet::new());
        while child.try_wait().unwrap().is_none() {
            workers.extend(children(child.id()));
        }
        assert!(child.wait().unwrap().success());
        (!workers.is_empty()).then_some(workers)
    });
    assert_eq!(workers.len(), 1, "{workers:?}");
}
