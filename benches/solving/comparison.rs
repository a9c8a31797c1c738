//! One command of ours and one peer on the same file.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::inputs::Input;
use crate::support::{cpu_seconds, program};

/// A quick pair is run again, at most this often and until it has had this many seconds.
const RUNS: usize = 5;
const ENOUGH: f64 = 1.5;
/// The exit status of `timeout` when it has ended the program.
const TIMED_OUT: i32 = 124;

pub struct Contest {
    command: &'static str,
    peer: &'static [&'static str],
    /// For each run, in seconds.
    limit: u32,
}

/// The limit is the editor's.
pub const VERDICTS: Contest = Contest { command: "solve", peer: &["kissat", "-q"], limit: 10 };
pub const CORES: Contest = Contest { command: "core", peer: &["picomus"], limit: 5 };

#[derive(Clone, Copy)]
pub struct Run {
    /// User and system seconds of the process, its threads and its children.
    pub cpu: f64,
    pub wall: f64,
    pub has_finished: bool,
}

pub struct Comparison {
    pub input: Input,
    pub ours: Run,
    pub theirs: Run,
}

impl Contest {
    pub fn compare(&self, inputs: impl IntoIterator<Item = Input>) -> Vec<Comparison> {
        inputs.into_iter().map(|input| self.comparison(input)).collect()
    }

    /// Our own median alone, for a file on which the peer would only run out of time.
    pub fn ours(&self, input: &Input) -> Run {
        let file = written(input);
        let run = median((0..RUNS).map(|_| self.run_ours(input, file.path())).collect());
        println!("{:54} cnfls {run}", input.name);
        run
    }

    fn comparison(&self, input: Input) -> Comparison {
        let (file, start) = (written(&input), Instant::now());
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        while ours.len() < RUNS && start.elapsed().as_secs_f64() < ENOUGH {
            let (run, status) = self.timed(self.peer, file.path());
            assert!(status == TIMED_OUT || input.allows(status), "{}: {status}", input.name);
            theirs.push(run);
            ours.push(self.run_ours(&input, file.path()));
        }
        let (ours, theirs) = (median(ours), median(theirs));
        println!("{:54} cnfls {ours}   {} {theirs}", input.name, self.peer[0]);
        Comparison { input, ours, theirs }
    }

    fn run_ours(&self, input: &Input, file: &Path) -> Run {
        let (run, status) = self.timed(&[&program(), self.command], file);
        match (self.command, status) {
            (_, TIMED_OUT) | ("core", 0) => run,
            // A core that is not known to be minimal counts as if the time had run out.
            ("core", 1) => Run { wall: self.limit.into(), has_finished: false, ..run },
            ("solve", _) if input.allows(status) => run,
            _ => panic!("{}: cnfls {} exits with {status}", input.name, self.command),
        }
    }

    fn timed(&self, words: &[&str], file: &Path) -> (Run, i32) {
        let mut command = Command::new("timeout");
        command.arg(self.limit.to_string()).args(words).arg(file).stdout(Stdio::null());
        let (before, start) = (cpu_seconds(libc::RUSAGE_CHILDREN), Instant::now());
        let status = command.status().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let (wall, status) =
            (start.elapsed().as_secs_f64(), status.code().expect("it has a status"));
        let cpu = cpu_seconds(libc::RUSAGE_CHILDREN) - before;
        (Run { cpu, wall, has_finished: status != TIMED_OUT }, status)
    }
}

impl std::fmt::Display for Run {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.has_finished {
            true => write!(f, "{:6.3} s wall {:6.3} s CPU", self.wall, self.cpu),
            false => write!(f, "{:26}", "unfinished"),
        }
    }
}

fn written(input: &Input) -> tempfile::NamedTempFile {
    let file = tempfile::Builder::new().suffix(".cnf").tempfile().unwrap();
    fs::write(&file, &input.text).unwrap();
    file
}

fn median(mut runs: Vec<Run>) -> Run {
    runs.sort_by(|a, b| a.wall.total_cmp(&b.wall));
    runs[runs.len() / 2]
}
