//! Textual DRAT proofs. CaDiCaL's own writer would use the dense numbers, not the file's.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::logic::{Answer, Budget, Lit, Renumbering};
use crate::sat::{Decision, ProofListener, Query, Solver, WorkerRequest, WorkerState};

/// Writes a proof into `path`, which the caller has just created. The file is removed unless the
/// answer is "unsatisfiable".
pub(crate) fn prove(query: &mut Query, path: &Path, budget: &Budget) -> Decision {
    let decision = query.decide(&Prove(path.to_owned()), budget);
    if decision.answer != Answer::Unsat {
        std::fs::remove_file(path).ok();
    }
    decision
}

#[derive(Serialize, Deserialize)]
pub(super) struct Prove(PathBuf);

impl WorkerRequest for Prove {
    type Reply = Decision;

    fn run(self, WorkerState { instance, .. }: &mut WorkerState) -> Result<Decision, String> {
        let failed = |error: io::Error| format!("the proof could not be written: {error}");
        let out = BufWriter::new(File::options().write(true).open(self.0).map_err(failed)?);
        let (mut solver, numbering) = (Solver::for_one_call(), instance.numbering.clone());
        let writer = solver.listen(Writer { out, numbering, error: None, closed: false }, false);
        solver.load(instance);
        let is_satisfiable = solver.solve([]);
        if !is_satisfiable {
            writer.borrow_mut().finish().map_err(failed)?;
        }
        Ok(solver.decision(instance, is_satisfiable))
    }
}

struct Writer {
    out: BufWriter<File>,
    numbering: Renumbering,
    error: Option<io::Error>,
    /// The empty clause has been written, after which nothing counts.
    closed: bool,
}

impl Writer {
    fn line(&mut self, prefix: &str, clause: &[i32]) {
        if self.closed || self.error.is_some() {
            return;
        }
        let mut write = || {
            self.out.write_all(prefix.as_bytes())?;
            for lit in clause.iter().filter_map(|&lit| Lit::from_dimacs(lit)) {
                write!(self.out, "{} ", self.numbering.original(lit))?;
            }
            self.out.write_all(b"0\n")
        };
        self.error = write().err();
        self.closed = prefix.is_empty() && clause.is_empty();
    }

    fn finish(&mut self) -> io::Result<()> {
        // CaDiCaL derives nothing when the input has the empty clause.
        self.line("", &[]);
        self.error.take().map_or_else(|| self.out.flush(), Err)
    }
}

impl ProofListener for Writer {
    fn derived(&mut self, _: i64, clause: &[i32], _: &[i64]) {
        self.line("", clause);
    }

    fn deleted(&mut self, clause: &[i32]) {
        self.line("d ", clause);
    }
}
