//! The files that the benchmark optimises.

use std::fs;
use std::path::{Path, PathBuf};

use cnfls::logic::dimacs_lines::clause_text;
use cnfls::logic::generate::Generator;
use cnfls::logic::{Cnf, Lit, Var};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The corpus's files with a known optimum, and those that no peer has finished.
pub fn corpus() -> Option<(Vec<PathBuf>, Vec<PathBuf>)> {
    let folder = PathBuf::from(std::env::var_os("CNFLS_CORPUS")?);
    let table = fs::read_to_string(folder.join("ANSWERS.tsv")).expect("the corpus has answers");
    let files = |is_open: bool| {
        let rows = table.lines().map(|line| Vec::from_iter(line.split('\t')));
        let rows = rows.filter(|row| row[1] == "optimum" && (row[2] == "open") == is_open);
        rows.map(|row| folder.join(row[0])).collect()
    };
    Some((files(false), files(true)))
}

pub fn trivial(folder: &Path) -> PathBuf {
    write(folder, "trivial", &Cnf::new(), &units(1, true), 2)
}

pub fn generated(folder: &Path) -> Vec<PathBuf> {
    let random = |k, n, m| Generator::random(k, n, m, 7).expect("the sizes are valid").cnf();
    let positive = |cnf: Cnf| cnf.map_literals(|lit| lit.var().positive());
    let files = [
        ("max-2-sat", Cnf::new(), random(2, 120, 360), 1),
        ("weighted-max-3-sat", Cnf::new(), random(3, 60, 310), 20),
        ("partial-max-2-sat", random(3, 100, 300), random(2, 100, 120), 5),
        ("min-ones", random(3, 90, 330), units(90, false), 1),
        ("vertex-cover", positive(random(2, 110, 400)), units(110, false), 1),
        ("set-cover", positive(random(6, 200, 130)), units(200, false), 100),
        ("sparse-preferences", random(3, 20_000, 6000), units(20_000, true), 1000),
    ];
    files.iter().map(|(name, hard, soft, most)| write(folder, name, hard, soft, *most)).collect()
}

/// A unit and its negation for each variable, and perhaps one clause that mentions them all.
pub fn clashing_pairs(pairs: usize, are_linked: bool) -> Cnf {
    let lits = Vec::from_iter((0..2 * pairs).map(Lit::from_index));
    let link = are_linked.then(|| units(pairs, true));
    lits.chunks(1).chain(link.iter().map(Cnf::literals)).collect()
}

fn units(count: usize, value: bool) -> Cnf {
    (0..count).map(|index| [Var::from_index(index).lit(value)]).collect()
}

/// Weights are random, up to `heaviest`.
fn write(folder: &Path, name: &str, hard: &Cnf, soft: &Cnf, heaviest: u32) -> PathBuf {
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    let hard = hard.clauses().map(|clause| format!("h {}\n", clause_text(clause)));
    let weighted = |clause| format!("{} {}\n", rng.random_range(1..=heaviest), clause_text(clause));
    let path = folder.join(format!("{name}.wcnf"));
    let text = String::from_iter(hard.chain(soft.clauses().map(weighted)));
    fs::write(&path, text).expect("the temporary folder is writable");
    path
}
