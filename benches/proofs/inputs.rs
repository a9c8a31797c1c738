//! The files, their proofs, and how a proof is corrupted.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Those of the corpus's folder `hard`, or `None` without the corpus.
pub fn unsatisfiable_files() -> Option<Vec<PathBuf>> {
    let folder = PathBuf::from(std::env::var_os("CNFLS_CORPUS")?);
    let file = |row: &str| match row.split('\t').collect::<Vec<_>>()[..] {
        [path, "verdict", "unsat", ..] if path.starts_with("hard/") => Some(folder.join(path)),
        _ => None,
    };
    Some(fs::read_to_string(folder.join("ANSWERS.tsv")).unwrap().lines().filter_map(file).collect())
}

/// Both solvers write binary DRAT by default.
pub fn prove(solver: &str, file: &Path, proof: &Path) {
    let output = Command::new(solver).arg("-q").arg(file).arg(proof).output();
    let output = output.unwrap_or_else(|error| panic!("{solver}: {error}"));
    assert_eq!(output.status.code(), Some(20), "{solver} on {file:?}: {output:?}");
}

/// Negates the first literal of the middle lemma. The sign is the lowest bit of its first byte.
pub fn corrupt(proof: &Path) {
    let mut bytes = fs::read(proof).unwrap();
    let steps = bytes.split_mut(|&byte| byte == 0);
    let mut lemmas = Vec::from_iter(steps.filter(|step| matches!(step, [b'a', _, ..])));
    let middle = lemmas.len() / 2;
    lemmas[middle][1] ^= 1;
    fs::write(proof, bytes).unwrap();
}
