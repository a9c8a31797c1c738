//! Textual DRAT proofs. CaDiCaL's own writer would use the dense numbers, not the file's.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use super::Outcome;
use super::instance::Instance;
use super::proof::{ProofListener, listen};
use super::sat::{Sat, from_solver};
use crate::logic::Renumbering;

pub fn prove(instance: &Instance, path: &Path) -> Outcome {
    let failed = |error: io::Error| format!("the proof could not be written: {error}");
    let out = BufWriter::new(File::options().write(true).open(path).map_err(failed)?);
    let numbering = instance.numbering.clone();
    let mut sat = Sat::new(&[]);
    let writer = listen(&mut sat, Writer { out, numbering, error: None, closed: false }, false);
    sat.load(instance);
    let is_satisfiable = sat.solve([]);
    if !is_satisfiable {
        writer.borrow_mut().finish().map_err(failed)?;
    }
    Ok(sat.decided(instance, is_satisfiable))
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
            for &lit in clause {
                write!(self.out, "{} ", self.numbering.original(from_solver(lit)))?;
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
