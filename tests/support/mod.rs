//! Oracles and inputs shared by the test suites.

pub mod encodings;
pub mod families;
pub mod ide;
pub mod lsp;
pub mod wire;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use cnfls::document::{Analysis, Options, Verdict};
use cnfls::logic::generate::Generator;
use cnfls::logic::{Budget, Cnf, Lit, Model, Var};
use cnfls::sat::set_worker_program;
use cnfls::syntax::Document;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub fn lit(number: i32) -> Lit {
    Lit::from_dimacs(number).unwrap()
}

pub fn var(number: u32) -> Var {
    Var::new(number).unwrap()
}

/// Reads `1 -2, 3`; `[]` is the empty clause.
pub fn cnf(text: &str) -> Cnf {
    let clause = |text: &str| -> Vec<Lit> {
        text.split_whitespace()
            .filter(|word| *word != "[]")
            .map(|word| lit(word.parse().unwrap()))
            .collect()
    };
    text.split(',').filter(|text| !text.trim().is_empty()).map(clause).collect()
}

pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// A small clause set that may be empty, and may hold repeats, tautologies, empty clauses and
/// widely spaced variable numbers.
pub fn messy_cnf(seed: u64) -> Cnf {
    let mut rng = rng(seed);
    let vars = rng.random_range(1..=7);
    let spacing = [1, 1, 1, 3, 300_000_000][rng.random_range(0..5)];
    let mut cnf = Cnf::new();
    for _ in 0..rng.random_range(0..=3 * vars + 2) {
        let width = if rng.random_bool(0.01) {
            0
        } else {
            [1, 2, 2, 2, 3, 3, 3, 4][rng.random_range(0..8)]
        };
        cnf.push((0..width).map(|_| var(rng.random_range(1..=vars) * spacing).lit(rng.random())));
    }
    cnf
}

/// Every assignment to `vars`.
pub fn assignments(vars: &[Var]) -> impl Iterator<Item = Model> {
    assert!(vars.len() <= 20, "too many variables for a truth table");
    (0..1u32 << vars.len())
        .map(|row| vars.iter().enumerate().map(|(bit, var)| var.lit(row >> bit & 1 == 1)).collect())
}

pub fn holds(cnf: &Cnf, assignment: &Model) -> bool {
    cnf.clauses().all(|clause| clause.iter().any(|lit| assignment.literals().contains(lit)))
}

/// By truth table.
pub fn is_satisfiable(cnf: &Cnf) -> bool {
    assignments(&cnf.vars()).any(|assignment| holds(cnf, &assignment))
}

/// By truth table.
pub fn are_equivalent(a: &Cnf, b: &Cnf) -> bool {
    let vars = a.clauses().chain(b.clauses()).collect::<Cnf>().vars();
    assignments(&vars).all(|assignment| holds(a, &assignment) == holds(b, &assignment))
}

pub fn dimacs(cnf: &Cnf) -> String {
    let mut text = format!("p cnf {} {}\n", cnf.max_var(), cnf.len());
    for clause in cnf.clauses() {
        text.extend(clause.iter().map(|lit| format!("{lit} ")));
        text.push_str("0\n");
    }
    text
}

/// A file of the public corpus. Tests that call this are marked `#[ignore = "needs CNFLS_CORPUS"]`,
/// and `tests/run` includes them when that variable is set.
pub fn corpus(file: &str) -> PathBuf {
    let folder = std::env::var_os("CNFLS_CORPUS").expect("CNFLS_CORPUS names the corpus folder");
    PathBuf::from(folder).join(file)
}

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Runs `program` with `input` on its standard input.
pub fn run(program: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    let mut stdin = tempfile::tempfile().unwrap();
    std::io::Write::write_all(&mut stdin, input.as_ref()).unwrap();
    std::io::Seek::rewind(&mut stdin).unwrap();
    let output =
        Command::new(program).args(arguments).stdin(Stdio::from(stdin)).output().unwrap_or_else(
            |error| panic!("cannot run {program} (tests/run installs it): {error}"),
        );
    Ran {
        status: output.status.code().expect("the program ended by itself"),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

pub fn cnfls(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    run(env!("CARGO_BIN_EXE_cnfls"), arguments, input)
}

/// An unlimited budget, under which a solver may be started.
pub fn budget() -> Budget {
    set_worker_program(env!("CARGO_BIN_EXE_cnfls"));
    Budget::unlimited()
}

/// Does everything that is due, all within one budget.
pub fn finish(analysis: &mut Analysis, budget: &Budget) {
    while let Some(task) = analysis.due() {
        analysis.perform_within(task, budget);
    }
}

/// All that the options ask for.
pub fn decide(document: &Document, options: Options, budget: &Budget) -> Verdict {
    let mut analysis = Analysis::new(document.clone(), options);
    finish(&mut analysis, budget);
    analysis.into_verdict()
}

pub fn joined(a: &Cnf, b: &Cnf) -> Cnf {
    a.clauses().chain(b.clauses()).collect()
}

/// By truth table.
pub fn implies(premises: &Cnf, conclusion: &Cnf) -> bool {
    let vars = joined(premises, conclusion).vars();
    assignments(&vars).all(|row| !holds(premises, &row) || holds(conclusion, &row))
}

/// The rows over `kept` that extend to a model of `cnf`.
pub fn projection(cnf: &Cnf, kept: &[Var]) -> BTreeSet<Vec<Lit>> {
    let vars: Vec<Var> =
        BTreeSet::from_iter(cnf.vars().into_iter().chain(kept.to_vec())).into_iter().collect();
    let project = |row: Model| {
        row.literals().iter().copied().filter(|lit| kept.contains(&lit.var())).collect()
    };
    assignments(&vars).filter(|row| holds(cnf, row)).map(project).collect()
}

pub fn random(k: usize, n: usize, m: usize, seed: u64) -> Cnf {
    Generator::random(k, n, m, seed).unwrap().cnf()
}

pub fn pigeonhole(holes: usize) -> Cnf {
    Generator::pigeonhole(holes).unwrap().cnf()
}

/// Unsatisfiable, and no solver here can show it. Its variables are below 1,000.
pub fn endless() -> Cnf {
    random(3, 900, 4500, 1)
}

/// `text` is DIMACS or iCNF.
pub fn cadical_finds_model(text: &str) -> bool {
    let ran = run("cadical", &["-q", "-n"], text);
    assert!(ran.status == 10 || ran.status == 20, "{ran:?}");
    ran.status == 10
}

pub fn is_satisfiable_by_cadical(cnf: &Cnf) -> bool {
    cadical_finds_model(&dimacs(cnf))
}
