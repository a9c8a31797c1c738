//! The questions that go to the solver which holds the premises.
//!
//! For each block of the goal, its helpers are made functions of the premises' variables, and the solver
//! is asked for a model under which those values leave a clause false. If there is none, the block
//! follows. If there is one and no other values help, it is a witness. Otherwise the values that do help
//! give new functions, and the next model has to defeat those too.
//!
//! The functions are those of `order.rs`, unless the block is mostly a copy of the premises. Each helper
//! then takes the value of its twin there.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use rustc_hash::{FxHashMap, FxHashSet};

use super::circuit::Circuit;
use super::inclusion::{Inclusion, Witness};
use super::order::{self, Step};
use super::side::{PlacedBlock, Side};
use super::{broken, counts, twins};
use crate::logic::{Clause, ClauseId, Lit, Model, Var, normalized};
use crate::sat::Solver;

/// The questions take turns, so that a hard one hides no easy witness. In the first turn each call of
/// the solver gets so many conflicts, and in each later one twice as many as before.
const FIRST_CONFLICTS: i32 = 1000;
/// In a turn, a block gets one new set of functions for so many conflicts.
const CONFLICTS_PER_REFINEMENT: i32 = 50;
/// For telling whether the premises have any solution, which is only a remark. A conflict takes longer in
/// a larger file, so there are fewer of them where their product with the literals would exceed the effort.
const VACUITY_CONFLICTS: usize = 10_000;
const VACUITY_EFFORT: usize = 200_000_000;
const MAX_REPORTED: usize = 1000;
const REPORT_INTERVAL: Duration = Duration::from_millis(100);

/// Gives `report` the open clauses from time to time, and at last the answer.
pub(super) fn settle(
    premises: &Side,
    goal: &Side,
    report: &dyn Fn(Inclusion),
) -> Result<(), String> {
    let stated = FxHashSet::from_iter(premises.clauses());
    let plain = goal.plain.iter().filter(|&&id| !stated.contains(goal.cnf.clause(id)));
    let mut blocks = Vec::from_iter(goal.own_blocks());
    counts::remove_implied(&mut blocks, premises);
    let mut open = VecDeque::from_iter(plain.map(|&id| Question::Plain(id)));
    open.extend(blocks.into_iter().map(|it| Question::Block(BlockQuestion::new(it).into())));

    let mut search = Search::new(premises, goal, stated);
    let (mut conflicts, mut reported) = (FIRST_CONFLICTS, None::<Instant>);
    while !open.is_empty() {
        for _ in 0..open.len() {
            if reported.is_none_or(|at| at.elapsed() >= REPORT_INTERVAL) {
                report(Inclusion::Open(
                    open.iter().take(MAX_REPORTED).map(Question::clause).collect(),
                ));
                reported = Some(Instant::now());
            }
            let mut question = open.pop_front().expect("the turn has a question left");
            match search.ask(&mut question, conflicts) {
                Reply::Proved => {}
                Reply::Open => open.push_back(question),
                Reply::Broken(model) => {
                    report(Inclusion::Fails(witness(goal, &question, model)?));
                    return Ok(());
                }
            }
        }
        (conflicts, reported) = (conflicts.saturating_mul(2), None);
    }
    report(Inclusion::Holds { is_vacuous: false });
    let conflicts = VACUITY_CONFLICTS.min(VACUITY_EFFORT / premises.cnf.literals().len().max(1));
    if search.circuit.solver.solve_within(conflicts as i32) == Some(false) {
        report(Inclusion::Holds { is_vacuous: true });
    }
    Ok(())
}

fn witness(goal: &Side, question: &Question<'_>, model: Model) -> Result<Witness, String> {
    let broken = broken::false_clauses(goal, &model);
    match question {
        _ if !broken.is_empty() => Ok(Witness { model, broken, fail_together: false }),
        Question::Plain(_) => Err("the witness turned out to break no clause".to_owned()),
        Question::Block(question) => {
            let broken = broken::core(goal, question.placed, &model)?;
            Ok(Witness { model, broken, fail_together: true })
        }
    }
}

enum Question<'a> {
    Plain(ClauseId),
    Block(Box<BlockQuestion<'a>>),
}

impl Question<'_> {
    fn clause(&self) -> ClauseId {
        match self {
            Question::Plain(id) => *id,
            Question::Block(question) => question.placed.clauses[0],
        }
    }
}

struct BlockQuestion<'a> {
    placed: &'a PlacedBlock,
    steps: Vec<Step>,
    /// Whether its helpers take the values of their twins.
    follows_twins: bool,
    /// The clauses that the first functions may leave false, once those are made.
    checks: Option<VecDeque<Clause>>,
    /// Once the first functions have failed: under this literal, all functions so far fail.
    all_fail: Option<Lit>,
    /// It holds the block alone.
    solver: Option<Solver>,
}

impl<'a> BlockQuestion<'a> {
    fn new(placed: &'a PlacedBlock) -> BlockQuestion<'a> {
        let (steps, checks, all_fail, solver) = Default::default();
        BlockQuestion { placed, steps, follows_twins: false, checks, all_fail, solver }
    }

    /// Values for the block's own variables that satisfy it and agree with the model's inputs. Its helpers
    /// keep to the values of their twins where they can.
    fn completion(&mut self, model: &Model, twins: &[Var]) -> Option<Vec<bool>> {
        let PlacedBlock { block, vars, .. } = self.placed;
        let solver = self.solver.get_or_insert_with(|| {
            let mut solver = Solver::for_short_calls();
            block.cnf.clauses().for_each(|clause| solver.add(clause.iter().copied()));
            solver
        });
        let as_twin =
            |at: usize| Var::from_index(at).lit(model.is_true(twins[vars[at].index()].positive()));
        (block.inputs..vars.len())
            .filter(|_| self.follows_twins)
            .for_each(|at| solver.phase(as_twin(at)));
        solver.solve((0..block.inputs).map(as_twin)).then(|| solver.values(vars.len()))
    }
}

enum Reply {
    Proved,
    Open,
    Broken(Model),
}

struct Search<'a> {
    premises: &'a Side,
    goal: &'a Side,
    /// The clauses of the premises.
    stated: FxHashSet<&'a [Lit]>,
    circuit: Circuit,
    var_count: usize,
    /// By the goal's variables; empty until a block needs them. A shared variable is its own twin.
    twins: Vec<Var>,
    has_tied_premises: bool,
}

impl<'a> Search<'a> {
    fn new(premises: &'a Side, goal: &'a Side, stated: FxHashSet<&'a [Lit]>) -> Search<'a> {
        let var_count = premises.var_count.max(goal.var_count);
        let mut circuit = Circuit::new(var_count);
        (0..goal.shared).for_each(|index| circuit.solver.freeze(Var::from_index(index).positive()));
        premises.clauses().for_each(|clause| circuit.solver.add(clause.iter().copied()));
        Search {
            premises,
            goal,
            stated,
            circuit,
            var_count,
            twins: Vec::new(),
            has_tied_premises: false,
        }
    }

    fn ask(&mut self, question: &mut Question<'a>, conflicts: i32) -> Reply {
        match question {
            Question::Plain(id) => self.falsify(self.goal.cnf.clause(*id), conflicts),
            Question::Block(question) => self.ask_block(question, conflicts),
        }
    }

    /// Seeks a model of the premises in which the clause is false.
    fn falsify(&mut self, clause: &[Lit], conflicts: i32) -> Reply {
        let (solver, denial) =
            (&mut self.circuit.solver, Vec::from_iter(clause.iter().map(|&it| !it)));
        match solver.solve_assuming_within(&denial, conflicts) {
            Some(true) => Reply::Broken(Model::from_values(&solver.values(self.var_count))),
            Some(false) => Reply::Proved,
            None => Reply::Open,
        }
    }

    fn ask_block(&mut self, question: &mut BlockQuestion<'a>, conflicts: i32) -> Reply {
        for _ in 0..conflicts / CONFLICTS_PER_REFINEMENT {
            let reply = match question.all_fail {
                Some(all_fail) => self.falsify(&[!all_fail], conflicts),
                None => self.falsify_a_check(question, conflicts),
            };
            let Reply::Broken(model) = &reply else { return reply };
            let Some(values) = question.completion(model, &self.twins) else { return reply };
            let all_fail = *question.all_fail.get_or_insert_with(|| self.circuit.fresh());
            let next = self.next_checks(question, model, &values);
            // The first functions join the others here, and leave nothing behind for the next time.
            let first = question.checks.take().map(Vec::from);
            for checks in first.into_iter().chain([next]) {
                let failures = Vec::from_iter(checks.into_iter().map(|it| self.circuit.none(it)));
                self.circuit.solver.add(failures.into_iter().chain([!all_fail]));
            }
        }
        Reply::Open
    }

    /// Takes the checks of the first functions one at a time, and keeps those that are not proved.
    fn falsify_a_check(&mut self, question: &mut BlockQuestion<'a>, conflicts: i32) -> Reply {
        if question.checks.is_none() {
            question.checks = Some(self.first_checks(question).into());
        }
        let checks = question.checks.as_mut().expect("they have just been made");
        for _ in 0..checks.len() {
            let check = checks.pop_front().expect("the turn has a check left");
            let reply = self.falsify(&check, conflicts);
            checks.extend((!matches!(reply, Reply::Proved)).then_some(check));
            if let Reply::Broken(_) = reply {
                return reply;
            }
        }
        if checks.is_empty() { Reply::Proved } else { Reply::Open }
    }

    fn first_checks(&mut self, question: &mut BlockQuestion<'a>) -> Vec<Clause> {
        if self.twins.is_empty() {
            self.twins = twins::find(self.premises, self.goal, self.var_count);
        }
        question.steps = order::steps(&question.placed.block);
        let checks = self.checks_of_twins(question.placed, &FxHashMap::default());
        question.follows_twins = 4 * checks.len() <= question.placed.clauses.len();
        if question.follows_twins { checks } else { self.checks_of_steps(question, |_| false) }
    }

    /// The checks of functions that satisfy the block under this model, as its own `values` do. Steps
    /// without a guess do that under every model, which twins might never learn.
    fn next_checks(
        &mut self,
        question: &BlockQuestion<'a>,
        model: &Model,
        values: &[bool],
    ) -> Vec<Clause> {
        if !question.follows_twins || question.steps.iter().all(|step| !step.is_guessed) {
            return self.checks_of_steps(question, |var| values[var.index()]);
        }
        let own = question.placed.vars.iter().copied().zip(values.iter().copied());
        let fixed = own.filter(|(var, value)| !model.is_true(self.twins[var.index()].lit(*value)));
        self.checks_of_twins(question.placed, &fixed.collect())
    }

    /// The clauses that may be false where each helper has its `fixed` value, or else that of its twin.
    fn checks_of_twins(&self, placed: &PlacedBlock, fixed: &FxHashMap<Var, bool>) -> Vec<Clause> {
        let check = |clause: &[Lit]| {
            clause
                .iter()
                .all(|lit| fixed.get(&lit.var()) != Some(&lit.is_positive()))
                .then_some(())?;
            let rest = clause.iter().filter(|lit| !fixed.contains_key(&lit.var()));
            let twins =
                Vec::from_iter(rest.map(|it| self.twins[it.var().index()].lit(it.is_positive())));
            normalized(&twins).filter(|check| !self.stated.contains(&check[..]))
        };
        placed.clauses.iter().filter_map(|&id| check(self.goal.cnf.clause(id))).collect()
    }

    /// The clauses that may be false where the helpers get their values step by step.
    fn checks_of_steps(
        &mut self,
        question: &BlockQuestion<'a>,
        guess: impl Fn(Var) -> bool,
    ) -> Vec<Clause> {
        if !std::mem::replace(&mut self.has_tied_premises, true) {
            for placed in self.premises.own_blocks() {
                self.circuit.tie(placed, &order::steps(&placed.block));
            }
        }
        self.circuit.checks(question.placed, &question.steps, guess)
    }
}
