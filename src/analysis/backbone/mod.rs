//! Backbones: ask for a model that flips any remaining candidate, until there is none.

mod repair;

use repair::Repair;
use serde::{Deserialize, Serialize};

use crate::logic::{Budget, Interrupt, Lit, Model};
use crate::sat::worker::ProgressSender;
use crate::sat::{Instance, Query, Solver, WorkerRequest, WorkerState};

/// Clause visits for one round of repairs, for each literal of the file.
const REPAIR_EFFORT: usize = 200;

/// The literals of `model` that hold in every model, helper variables aside.
pub fn find(query: &mut Query, model: &Model, budget: &Budget) -> Result<Model, Interrupt> {
    query.ask(&Backbone(query.problem.visible(model).collect()), budget, drop)
}

/// The candidates, which must hold in some model.
#[derive(Serialize, Deserialize)]
pub struct Backbone(Vec<Lit>);

impl WorkerRequest for Backbone {
    type Reply = Model;

    fn run(self, state: &mut WorkerState) -> Result<Model, String> {
        // The solver that found the model would only count against the memory cap.
        state.solver = None;
        backbone(&state.instance, &self.0)
    }
}

fn backbone(instance: &Instance, candidates: &[Lit]) -> Result<Model, String> {
    let mut open: Vec<Lit> =
        candidates.iter().filter_map(|&lit| instance.numbering.dense(lit)).collect();
    let total = open.len();
    let mut solver = Solver::default();
    solver.load(instance);
    // With phases opposite to the candidates, each model tends to refute many of them.
    open.iter().for_each(|&lit| solver.phase(!lit));
    let (mut forced, mut progress) = (Vec::new(), ProgressSender::start());
    for round in 1_usize.. {
        forced.extend(open.extract_if(.., |lit| solver.is_fixed(*lit)));
        if open.is_empty() {
            break;
        }
        solver.constrain(open.iter().map(|&lit| !lit));
        if !solver.solve([]) {
            break;
        }
        let values = solver.values(instance.var_count());
        let mut holds_so_far = critical_literals(instance, &values)?;
        // Repairs that have failed mostly fail again, so they are tried ever more rarely.
        if round.is_power_of_two() {
            let mut repair = Repair::new(&instance.cnf, values, &forced);
            for &lit in &open {
                if holds_so_far[lit.index()]
                    && repair.work < REPAIR_EFFORT * instance.cnf.literals().len()
                {
                    repair.reach(!lit).iter().for_each(|&new| holds_so_far[(!new).index()] = false);
                }
            }
        }
        open.extract_if(.., |lit| !holds_so_far[lit.index()]).for_each(|lit| solver.unphase(lit));
        progress.report(|| total - open.len(), total);
    }
    let forced = forced.into_iter().chain(open);
    Ok(forced.map(|lit| instance.numbering.original(lit)).collect())
}

/// By literal: whether it is some clause's only true one. Any other is false or can be flipped.
fn critical_literals(instance: &Instance, values: &[bool]) -> Result<Vec<bool>, String> {
    let mut critical = vec![false; 2 * values.len()];
    for clause in instance.cnf.clauses() {
        let mut true_lits = clause.iter().filter(|&&lit| lit.holds_in(values));
        let first = true_lits.next().ok_or("the solver's model does not satisfy the clauses")?;
        if true_lits.all(|lit| lit == first) {
            critical[first.index()] = true;
        }
    }
    Ok(critical)
}
