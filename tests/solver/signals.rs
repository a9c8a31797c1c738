//! What a command has found so far when it is told to stop.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

use crate::solver::endless;
use crate::solver::processes::{await_end, await_workers, signal};
use crate::support::cnfls;

fn start(arguments: &[&str], input: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cnfls"));
    command.args(arguments).process_group(0).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child
}

/// Signals the command and then its group, as `timeout` does.
fn time_out(child: &Child, how: i32) {
    signal(child.id(), how);
    // SAFETY: a plain system call, on the group of a child that has not been waited for.
    unsafe { libc::killpg(child.id() as i32, how) };
}

#[test]
fn optimize_prints_its_best_model() {
    for (how, status) in [(libc::SIGTERM, 10), (libc::SIGINT, 130)] {
        let mut child = start(&["optimize", "-"], &endless());
        let (mut output, mut printed) =
            (BufReader::new(child.stdout.take().unwrap()), String::new());
        output.read_line(&mut printed).unwrap();
        time_out(&child, how);
        output.read_to_string(&mut printed).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(status), "{printed}");
        let last = |start| printed.lines().rev().find_map(|line| line.strip_prefix(start)).unwrap();
        assert_eq!(last("s "), "SATISFIABLE");
        let is_true = |lit: &cnfls::logic::Lit| {
            (last("v ").as_bytes()[lit.var().index()] == b'1') == lit.is_positive()
        };
        let cnf = crate::support::endless();
        let violated = cnf.clauses().filter(|clause| !clause.iter().any(is_true)).count();
        assert_eq!(last("o "), violated.to_string());
    }
}

#[test]
fn sigterm_gives_what_a_time_limit_gives() {
    let clauses = endless();
    let hard: String = clauses.lines().skip(1).map(|clause| format!("h {clause}\n")).collect();
    for (command, input, status) in
        [("solve", &clauses, 143), ("core", &clauses, 143), ("optimize", &(hard + "1 1 0\n"), 0)]
    {
        let child = start(&[command, "-"], input);
        let worker = await_workers(child.id())[0];
        time_out(&child, libc::SIGTERM);
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{command}");
        let at_limit = cnfls(&[command, "-", "--timeout", "0.5"], input).stdout;
        let printed = String::from_utf8(output.stdout).unwrap();
        assert_eq!(printed.lines().last(), at_limit.lines().last());
        await_end(worker);
    }
}

#[test]
fn a_list_of_models_ends_with_a_whole_line() {
    let mut child = start(&["models", "-", "--limit", "1000000000"], "p cnf 60 1\n1 2 0\n");
    let (mut output, mut printed) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    output.read_line(&mut printed).unwrap();
    time_out(&child, libc::SIGTERM);
    output.read_to_string(&mut printed).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(143));
    assert!(printed.lines().all(|line| line.split(' ').count() == 62), "{printed}");
}
