//! Inputs and comparisons that this suite's modules share.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::support::{budget, lit, messy_cnf, rng, var};
use cnfls::engines::{self, Engine, Widget};
use cnfls::logic::clauses::{Declined, Task};
use cnfls::logic::{Answer, Cnf, Event, EventSink, Lit, Names, Problem, Rewrite};
use cnfls::view::Windows;
use rand::RngExt;
use rustc_hash::FxHashSet;

pub type Procedure<'a> = &'a dyn Fn(Task<'_>, &mut EventSink<'_>) -> Result<Rewrite, Declined>;

pub fn rewrite(cnf: &Cnf, procedure: Procedure<'_>) -> Result<Rewrite, Declined> {
    procedure(
        Task { cnf, frozen: &FxHashSet::default(), budget: &budget() },
        &mut EventSink::discarding(),
    )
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
    engines::start(name, Arc::new(cnf.clone().into()), &options).unwrap()
}

/// Runs to the end, and gives each event's kind and sentence.
pub fn narrated(engine: &mut dyn Engine, cnf: &Cnf) -> (Answer, Vec<(&'static str, String)>) {
    let mut told = Vec::new();
    let mut listener =
        |event: &Event<'_>| told.push((event.kind, event.sentence(&Names::default())));
    let problem = Problem::from(cnf.clone());
    (engines::run(engine, &problem, &mut EventSink::to(&mut listener), &budget()), told)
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
