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

/// `rate` reads no tabs, so both checkers get a copy with blanks in their place.
pub fn copy_without_tabs(file: &Path, copy: &Path) {
    let blanked = |byte| if byte == b'\t' { b' ' } else { byte };
    fs::write(copy, Vec::from_iter(fs::read(file).unwrap().into_iter().map(blanked))).unwrap();
}

/// Negates the first literal of the lemma that stands this many percent into the proof. The sign is
/// the lowest bit of a literal's first byte.
pub fn corrupt(proof: &Path, percent: usize, copy: &Path) {
    let mut bytes = fs::read(proof).unwrap();
    let steps = bytes.split_mut(|&byte| byte == 0);
    let mut lemmas = Vec::from_iter(steps.filter(|step| matches!(step, [b'a', _, ..])));
    let chosen = lemmas.len() * percent / 100;
    lemmas[chosen][1] ^= 1;
    fs::write(copy, bytes).unwrap();
}
