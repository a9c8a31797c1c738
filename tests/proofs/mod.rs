//! Checking DRAT and LRAT proofs.

mod command_line;
mod drat;
mod editor;
mod lrat;
mod peers;
mod reading;
mod reference;
mod steps;

use cnfls::document::claim::{ProofCheck, check_steps};
use cnfls::logic::{Budget, Cnf};
use cnfls::syntax::Proof;

use crate::support::{Ran, cnfls};

/// Unsatisfiable, but not by unit propagation.
const SQUARE: &str = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

/// In this process, and without a solver.
fn check(cnf: &Cnf, proof: impl Into<Vec<u8>>) -> ProofCheck {
    let proof = Proof::recognized(proof.into()).expect("it has the shape of a proof");
    check_steps(proof, &cnf.clone().into(), &Budget::unlimited()).unwrap()
}

/// The proof comes from standard input.
fn verify(file: &str, proof: impl AsRef<[u8]>, options: &[&str]) -> Ran {
    let path = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&path, file).unwrap();
    cnfls(&[&["verify", path.path().to_str().unwrap(), "-"], options].concat(), proof)
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packed, bytes).unwrap();
    packed.finish().unwrap()
}

/// What `cnfls solve --proof` writes.
fn own_proof(file: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof");
    assert_eq!(cnfls(&["solve", "-", "--proof", path.to_str().unwrap()], file).status, 20);
    std::fs::read_to_string(path).unwrap()
}
