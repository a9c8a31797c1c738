//! Backbones: ask for a model that flips any remaining candidate, until there is none.

mod critical;
mod local;
mod repair;
mod witnesses;

use critical::critical_literals;
use repair::Repair;
use serde::{Deserialize, Serialize};
use witnesses::Recorder;
pub(crate) use witnesses::Witnesses;

use crate::logic::{Budget, Interrupt, Lit, Model, Var};
use crate::sat::worker::ProgressSender;
use crate::sat::{Instance, Query, Solver, WorkerRequest, WorkerState};

/// Clause visits for one round of repairs, for each literal of the file.
const REPAIR_EFFORT: usize = 200;

/// The literals of `model` that hold in every model, helper variables aside.
pub fn find(query: &mut Query, model: &Model, budget: &Budget) -> Result<Model, Interrupt> {
    Ok(query.ask(&Backbone::new(query, model, None), budget, drop)?.0)
}

/// Finds the backbone from what is already known, and also gives the witnesses for the next time.
pub(crate) fn update(
    query: &mut Query,
    model: &Model,
    known: Known,
    budget: &Budget,
) -> Result<(Model, Witnesses), Interrupt> {
    query.ask(&Backbone::new(query, model, Some(known)), budget, drop)
}

/// What is left of the backbones of similar problems.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Known {
    /// Literals that are known to follow from the present clauses and pins.
    pub forced: Model,
    pub witnesses: Vec<Witnesses>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Backbone {
    model: Model,
    helpers: Vec<Var>,
    /// Without this, no witnesses are sent back.
    known: Option<Known>,
}

impl Backbone {
    fn new(query: &Query, model: &Model, known: Option<Known>) -> Backbone {
        let helpers = query.problem.internal.iter().copied().collect();
        Backbone { model: model.clone(), helpers, known }
    }
}

impl WorkerRequest for Backbone {
    type Reply = (Model, Witnesses);

    fn run(mut self, state: &mut WorkerState) -> Result<Self::Reply, String> {
        // The solver that found the model would only count against the memory cap.
        state.solver = None;
        let instance = &state.instance;
        let (dense, original) =
            (|lit| instance.numbering.dense(lit), |lit| instance.numbering.original(lit));
        let capacity = self.known.as_ref().map_or(0, |_| 2 * instance.cnf.literals().len());
        let known = self.known.unwrap_or_default();

        let mut search = BackboneSearch::new(instance, capacity);
        let model = self.model.literals().iter().copied();
        search.recorder.note(model.clone().filter_map(dense), [].into_iter());
        self.helpers.sort_unstable();
        let candidates = model.filter(|lit| self.helpers.binary_search(&lit.var()).is_err());
        let (mut forced, mut open): (Vec<Lit>, Vec<Lit>) =
            candidates.filter_map(dense).partition(|&lit| known.forced.is_true(original(lit)));
        let guides: Vec<_> = known.witnesses.iter().map(|it| it.translated(dense)).collect();
        let value = |var: &Var| self.model.is_true(var.positive());
        let values: Vec<bool> = instance.numbering.originals().iter().map(value).collect();
        let is_narrow = local::settle(instance, &values, &mut open, &mut forced);
        let hint = if is_narrow { Model::from_values(&values) } else { Model::default() };
        let forced = search.run(forced, open, &guides, &hint)?.into_iter().map(original).collect();
        Ok((forced, search.recorder.witnesses.translated(|lit| Some(original(lit)))))
    }
}

struct BackboneSearch<'a> {
    instance: &'a Instance,
    recorder: Recorder,
    /// By literal: whether it is a candidate that every model so far has needed.
    is_open: Vec<bool>,
}

impl BackboneSearch<'_> {
    fn new(instance: &Instance, capacity: usize) -> BackboneSearch<'_> {
        let recorder = Recorder::new(instance.var_count(), capacity);
        BackboneSearch { instance, recorder, is_open: vec![false; 2 * instance.var_count()] }
    }

    /// Adds to `forced` those of `open` that hold in every model. The solver keeps to the values of
    /// `hint` where it can.
    fn run(
        &mut self,
        mut forced: Vec<Lit>,
        mut open: Vec<Lit>,
        guides: &[Witnesses],
        hint: &Model,
    ) -> Result<Vec<Lit>, String> {
        let (instance, total) = (self.instance, open.len());
        if open.is_empty() {
            return Ok(forced);
        }
        let mut solver = Solver::default();
        solver.declare(instance.var_count());
        forced.iter().for_each(|&lit| solver.add([lit]));
        solver.load(instance);
        hint.literals().iter().for_each(|&lit| solver.phase(lit));
        for &lit in &open {
            self.is_open[lit.index()] = true;
            // With phases opposite to the candidates, each model tends to refute many of them.
            solver.phase(!lit);
        }
        let mut progress = ProgressSender::start();
        let mut repair: Option<Repair> = None;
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
            self.refute_by_model(&values, &open)?;
            // Repairs that have failed mostly fail again, so they are tried ever more rarely.
            if round.is_power_of_two() {
                let repair = repair.get_or_insert_with(|| Repair::new(&instance.cnf, &values));
                repair.restart(&values, &forced);
                if round == 1 {
                    guides.iter().for_each(|guide| self.follow(guide, repair));
                }
                open.iter().for_each(|&lit| self.refute_by_repair(lit, None, repair));
            }
            open.extract_if(.., |lit| !self.is_open[lit.index()]).for_each(|it| solver.unphase(it));
            progress.report(|| total - open.len(), total);
        }
        forced.extend(open);
        Ok(forced)
    }

    fn refute_by_model(&mut self, values: &[bool], open: &[Lit]) -> Result<(), String> {
        let is_critical = critical_literals(&self.instance.cnf, values)?;
        let refuted = open.iter().filter(|lit| !is_critical[lit.index()]);
        refuted.clone().for_each(|lit| self.is_open[lit.index()] = false);
        let spare = refuted.filter(|lit| lit.holds_in(values)).map(|&lit| !lit);
        self.recorder.note(Model::from_values(values).literals().iter().copied(), spare);
        Ok(())
    }

    fn refute_by_repair(&mut self, candidate: Lit, guide: Option<&[bool]>, repair: &mut Repair) {
        let effort = REPAIR_EFFORT * self.instance.cnf.literals().len();
        if self.is_open[candidate.index()] && repair.work < effort {
            let changes = repair.reach(!candidate, guide);
            changes.iter().for_each(|&new| self.is_open[(!new).index()] = false);
            if !changes.is_empty() {
                self.recorder.note(changes.into_iter(), [].into_iter());
            }
        }
    }

    /// Tries to refute each candidate in the way that worked for an earlier problem.
    fn follow(&mut self, witnesses: &Witnesses, repair: &mut Repair) {
        let mut guide = vec![false; self.instance.var_count()];
        for (changes, spare) in witnesses.steps() {
            changes.iter().for_each(|lit| guide[lit.var().index()] = lit.is_positive());
            for &wanted in changes.iter().chain(spare) {
                self.refute_by_repair(!wanted, Some(&guide), repair);
            }
        }
    }
}
