//! Inputs and comparisons that this suite's modules share.

use std::collections::BTreeSet;
use std::sync::Arc;

use cnfls::logic::clauses::{Declined, Task, Voice};
use cnfls::logic::{Budget, Cnf, Lit, Model, Names, Problem, Rewrite, Var};
use cnfls::solve::decide::set_worker_program;
use cnfls::solve::engine::view::{Widget, Windows};
use cnfls::solve::engine::{self, Answer, Engine, Event, Events};
use rand::RngExt;
use rustc_hash::FxHashSet;

use crate::support::{assignments, holds, lit, messy_cnf, rng, var};

/// An unlimited budget, under which a solver may be started.
pub fn budget() -> Budget {
    set_worker_program(env!("CARGO_BIN_EXE_cnfls"));
    Budget::unlimited()
}

pub type Procedure<'a> = &'a dyn Fn(Task<'_>, &mut Voice<'_>) -> Result<Rewrite, Declined>;

pub fn rewrite(cnf: &Cnf, procedure: Procedure<'_>) -> Result<Rewrite, Declined> {
    procedure(Task { cnf, frozen: &FxHashSet::default(), budget: &budget() }, &mut Voice::silent())
}

pub fn after(cnf: &Cnf, procedure: Procedure<'_>) -> Cnf {
    rewrite(cnf, procedure).unwrap().apply(cnf)
}

pub fn set(clause: &[Lit]) -> BTreeSet<Lit> {
    clause.iter().copied().collect()
}

pub fn sets(cnf: &Cnf) -> BTreeSet<BTreeSet<Lit>> {
    cnf.clauses().map(set).collect()
}

pub fn is_tautology(clause: &[Lit]) -> bool {
    clause.iter().any(|&lit| clause.contains(&!lit))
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

/// Messy inputs mostly end by unit propagation, so every other one is made of wider clauses.
pub fn sample(seed: u64) -> Cnf {
    if seed.is_multiple_of(2) {
        return messy_cnf(seed);
    }
    let mut rng = rng(seed);
    let vars = rng.random_range(3..=7);
    let mut cnf = Cnf::new();
    for _ in 0..rng.random_range(2..=4 * vars) {
        let width = rng.random_range(2..=3);
        cnf.push((0..width).map(|_| var(rng.random_range(1..=vars)).lit(rng.random())));
    }
    cnf
}

/// For one seed in fifteen, satisfiable clauses over atoms of their own, so that a real solver is
/// asked where a small input would be decided by trying every assignment.
pub fn padding(seed: u64) -> Cnf {
    Cnf::from_iter(seed.is_multiple_of(15).then(|| (1_000..1_010).map(lit).collect::<Vec<_>>()))
}

pub fn start(name: &str, cnf: &Cnf, options: &[(&str, &str)]) -> Box<dyn Engine> {
    let options: Vec<_> =
        options.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    engine::start(name, Arc::new(cnf.clone().into()), &options).unwrap()
}

/// Runs to the end, and gives each event's kind and sentence.
pub fn narrated(engine: &mut dyn Engine, cnf: &Cnf) -> (Answer, Vec<(&'static str, String)>) {
    let mut told = Vec::new();
    let mut listener =
        |event: &dyn Event| told.push((event.kind(), event.sentence(&Names::default())));
    let problem = Problem::from(cnf.clone());
    (engine::run(engine, &problem, &mut Events::to(&mut listener), &budget()), told)
}

pub fn widget(engine: &dyn Engine, windows: &Windows, id: &str) -> Widget {
    engine.view(windows).into_iter().find(|section| section.id == id).expect(id).widget
}

/// A table's rows, one a line.
pub fn table(engine: &dyn Engine, windows: &Windows, id: &str) -> String {
    let Widget::Table { rows, .. } = widget(engine, windows, id) else {
        panic!("{id} is no table")
    };
    rows.iter()
        .map(|row| row.cells.join(" | ").trim_end_matches([' ', '|']).to_owned() + "\n")
        .collect()
}
