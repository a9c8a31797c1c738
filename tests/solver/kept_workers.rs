//! The processes that the real server keeps between edits.

use std::collections::BTreeSet;
use std::fs;

use serde_json::json;

use crate::solver::live::padding;
use crate::solver::processes::{await_end, await_workers, children, eventually, signal};
use crate::support::dimacs;
use crate::support::lsp::{Client, File};
use crate::support::wire::memory_of;

/// With nothing to do after a verdict, the only worker that stays is the live solver.
fn client_for_verdicts() -> Client {
    Client::with_settings(json!({"solve": {"timeout": 600, "backbone": false, "count": false}}))
}

fn open(client: &mut Client, name: &str) -> File {
    let file = client.open(name, &(dimacs(&padding()) + "$01 0\n"));
    client.diagnostic(&file, "sat");
    file
}

/// Negates the last clause, which the model cannot survive, and waits for the verdict.
fn flip_unit(client: &mut Client, file: &File) {
    let (end, is_negative) = (client.text(file).len() - 4, client.text(file).ends_with("-1 0\n"));
    client.edit(file, end - usize::from(is_negative)..end, if is_negative { "" } else { "-" });
    client.diagnostic(file, "sat");
    client.inbox.clear();
}

/// The worker that is the only one before and after each of several verdicts.
fn live_solver(client: &mut Client, file: &File) -> u32 {
    let server = client.wire.child.id();
    eventually("a worker that outlasts edits", || {
        let before = await_workers(server);
        let stays = |_| {
            flip_unit(client, file);
            children(server) == before
        };
        (before.len() == 1 && (0..5).all(stays)).then(|| before[0])
    })
}

#[test]
fn the_live_solver_ends_with_its_file_and_with_the_server() {
    let mut client = client_for_verdicts();
    let file = open(&mut client, "a.cnf");
    let worker = live_solver(&mut client, &file);
    client.close(&file);
    await_end(worker);

    let file = open(&mut client, "b.cnf");
    let worker = live_solver(&mut client, &file);
    client.wire.child.kill().unwrap();
    await_end(worker);
}

#[test]
fn a_live_solver_that_dies_is_replaced_and_costs_no_verdict() {
    let mut client = client_for_verdicts();
    let file = open(&mut client, "a.cnf");
    let worker = live_solver(&mut client, &file);
    signal(worker, libc::SIGKILL);
    flip_unit(&mut client, &file);
    assert_ne!(live_solver(&mut client, &file), worker);
}

#[test]
fn many_files_keep_two_live_solvers() {
    let mut client = client_for_verdicts();
    let files: Vec<File> = (0..6).map(|n| open(&mut client, &format!("{n}.cnf"))).collect();
    let server = client.wire.child.id();
    files.iter().for_each(|file| flip_unit(&mut client, file));
    eventually("two workers", || (children(server).len() == 2).then_some(()));
    files.iter().for_each(|file| client.close(file));
    eventually("no worker", || children(server).is_empty().then_some(()));
}

#[test]
fn a_thousand_edits_leave_no_memory_process_or_pipe_behind() {
    let mut client = Client::with_settings(json!({"solve": {"timeout": 600}}));
    let (file, server) = (open(&mut client, "a.cnf"), client.wire.child.id());
    let mut workers = BTreeSet::new();
    let mut after = |edits: usize| {
        for _ in 0..edits {
            flip_unit(&mut client, &file);
            workers.extend(children(server));
        }
        eventually("the last task to end", || {
            let lenses = client.list("textDocument/codeLens", file.params(json!({})));
            lenses.iter().all(|lens| lens["command"]["title"] != "Stop").then_some(())
        });
        eventually("the live solver alone", || {
            let [worker] = children(server)[..] else { return None };
            let descriptors = fs::read_dir(format!("/proc/{server}/fd")).unwrap().count();
            Some((client.wire.memory("VmRSS") + memory_of(worker, "VmRSS")?, descriptors))
        })
    };
    let ((early, early_descriptors), (late, late_descriptors)) = (after(200), after(1000));
    // One copy of the clauses for each edit would be 40 MB.
    assert!(late < early + (8 << 20), "from {early} to {late} bytes");
    assert!(late_descriptors <= early_descriptors + 3, "{early_descriptors}, {late_descriptors}");
    client.close(&file);
    eventually("no worker", || children(server).is_empty().then_some(()));
    workers.into_iter().for_each(await_end);
}
