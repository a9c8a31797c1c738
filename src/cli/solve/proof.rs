//! `cnfls solve --proof`. The file is created before the search, so that a bad path is reported at
//! once, and stays only if it gets a whole proof.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::sync::Arc;

use crate::analysis::drat;
use crate::cli::Failure;
use crate::cli::progress::during;
use crate::document::allows_proof;
use crate::logic::{Answer, Budget, Cnf, Problem, dimacs_lines};
use crate::sat::{Decision, Query};
use crate::syntax::Document;

const NO_PROOF: &str = "cnfls: no proof was written, since the answer is not \"unsatisfiable\"";

fn create(document: &Document, path: &Path) -> Result<File, String> {
    allows_proof(document)?;
    File::create_new(path).map_err(|error| format!("cannot create {}: {error}", path.display()))
}

pub(super) fn by_cadical(
    document: &Document,
    problem: &Arc<Problem>,
    path: &Path,
    budget: &Budget,
) -> Result<Decision, Failure> {
    create(document, path)?;
    let decision = during("Solving", budget, |budget| {
        drat::prove(&mut Query::new(problem.clone()), path, budget)
    });
    if decision.answer != Answer::Unsat {
        eprintln!("{NO_PROOF}");
    }
    Ok(decision)
}

/// The file for an engine's proof. Dropping it unwritten removes the file.
pub(super) struct Pending<'a> {
    path: &'a Path,
    /// Until the proof is whole.
    file: Option<File>,
}

impl<'a> Pending<'a> {
    pub(super) fn new(document: &Document, path: &'a Path) -> Result<Pending<'a>, String> {
        Ok(Pending { path, file: Some(create(document, path)?) })
    }

    pub(super) fn write(mut self, refutation: Option<Cnf>) -> Result<(), String> {
        let (Some(clauses), Some(file)) = (refutation, &self.file) else {
            eprintln!("{NO_PROOF}");
            return Ok(());
        };
        let mut out = BufWriter::new(file);
        dimacs_lines::write_clauses(&mut out, clauses.clauses())
            .and_then(|()| out.flush())
            .map_err(|error| format!("cannot write {}: {error}", self.path.display()))?;
        drop(out);
        self.file = None;
        Ok(())
    }
}

impl Drop for Pending<'_> {
    fn drop(&mut self) {
        if self.file.take().is_some() {
            std::fs::remove_file(self.path).ok();
        }
    }
}
