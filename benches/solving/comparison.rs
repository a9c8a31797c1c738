//! One command of ours and one peer on the same file.

use std::fs;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::inputs::Input;
use crate::support::cpu_seconds;

/// A quick pair is run again, at most this often and until it has had this many seconds.
const RUNS: usize = 5;
const ENOUGH: f64 = 2.0;

/// In seconds.
#[derive(Clone, Copy)]
pub struct Time {
    /// User and system time of the process, its threads and its children.
    pub cpu: f64,
    pub wall: f64,
}

pub struct Comparison {
    pub ours: Time,
    pub theirs: Time,
}

pub fn comparisons(command: &str, peer: &str, inputs: &[Input]) -> Vec<Comparison> {
    let comparison = |input: &Input| {
        let file = tempfile::Builder::new().suffix(".cnf").tempfile().unwrap();
        fs::write(&file, &input.text).unwrap();
        let (mut ours, mut theirs) = (Vec::<Time>::new(), Vec::new());
        while ours.len() < RUNS && ours.iter().chain(&theirs).map(|t| t.cpu).sum::<f64>() < ENOUGH {
            let (time, peer_status) = timed(Command::new(peer).arg(file.path()));
            theirs.push(time);
            let (time, status) =
                timed(Command::new(crate::support::program()).arg(command).arg(file.path()));
            ours.push(time);
            assert_eq!(peer_status, if input.is_satisfiable { 10 } else { 20 }, "{}", input.name);
            assert_eq!(status, if command == "solve" { peer_status } else { 0 }, "{}", input.name);
        }
        let (ours, theirs) = (median(ours), median(theirs));
        let shown = |time: Time| format!("{:7.3} s CPU {:7.3} s wall", time.cpu, time.wall);
        println!("{:46} cnfls {}   {peer} {}", input.name, shown(ours), shown(theirs));
        Comparison { ours, theirs }
    };
    inputs.iter().map(comparison).collect()
}

fn median(mut times: Vec<Time>) -> Time {
    times.sort_by(|a, b| a.cpu.total_cmp(&b.cpu));
    times[times.len() / 2]
}

fn timed(command: &mut Command) -> (Time, i32) {
    let (before, start) = (cpu_seconds(libc::RUSAGE_CHILDREN), Instant::now());
    let status = command.stdout(Stdio::null()).status();
    let status = status.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let time = Time {
        cpu: cpu_seconds(libc::RUSAGE_CHILDREN) - before,
        wall: start.elapsed().as_secs_f64(),
    };
    (time, status.code().expect("it ended by itself"))
}
