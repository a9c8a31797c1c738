//! Gets a count from the circuits at hand, or else from a worker.

use std::sync::Arc;

use num_bigint::BigInt;

use super::answer::{Compiled, Count};
use super::compiled::Conditioned;
use super::counting::Counting;
use super::formula::{Formula, Role};
use super::redundant;
use super::request::{Compile, Reply};
use crate::analysis::backbone;
use crate::logic::{Budget, Interrupt, Lit, Problem, normalized};
use crate::sat::Query;

/// The count and all shares under `pins`. If `compiled`, from an earlier count of the same
/// `counting`, answers for these pins, then no process is started.
pub fn count(
    counting: &Arc<Counting>,
    pins: &[Lit],
    compiled: Option<&Arc<Compiled>>,
    budget: &Budget,
) -> Count {
    let Some(pins) = normalized(pins) else { return Count::none(counting, &[]) };
    let is_usable =
        |kept: &&Arc<Compiled>| Arc::ptr_eq(&kept.counting, counting) && kept.answers(&pins);
    match compiled.filter(is_usable) {
        Some(compiled) => evaluate(compiled.clone(), &pins, budget),
        None => compile_and_evaluate(counting, &pins, true, budget),
    }
}

/// This is often quicker, since a variable that the others determine can be eliminated.
pub fn count_without_shares(counting: &Arc<Counting>, pins: &[Lit], budget: &Budget) -> Count {
    let Some(pins) = normalized(pins) else { return Count::none(counting, &[]) };
    let mut count = compile_and_evaluate(counting, &pins, false, budget);
    count.compiled = None;
    count
}

fn compile_and_evaluate(
    counting: &Arc<Counting>,
    pins: &[Lit],
    wants_shares: bool,
    budget: &Budget,
) -> Count {
    let mut bound = BigInt::ZERO;
    match compile(counting, pins, wants_shares, budget, &mut bound) {
        Ok(compiled) => evaluate(compiled.into(), pins, budget),
        Err(limit) => Count::none(counting, pins).at_least(bound, limit),
    }
}

fn evaluate(compiled: Arc<Compiled>, pins: &[Lit], budget: &Budget) -> Count {
    let further = pins.iter().filter(|pin| !compiled.pins.contains(pin));
    let further: Vec<Lit> = further.filter_map(|&pin| compiled.counting.dense(pin)).collect();
    let none = Count::none(&compiled.counting, pins);
    let mut count = match Conditioned::new(&compiled.circuits, &further, budget) {
        Ok(Some(conditioned)) => none.exactly(conditioned),
        Ok(None) => none,
        Err(limit) => none.at_least(BigInt::ZERO, limit),
    };
    count.compiled = Some(compiled);
    count
}

/// Raises `bound` as lower bounds arrive.
fn compile(
    counting: &Arc<Counting>,
    pins: &[Lit],
    wants_shares: bool,
    budget: &Budget,
    bound: &mut BigInt,
) -> Result<Compiled, Interrupt> {
    redundant::check(counting, budget)?;
    let in_clauses = pins.iter().copied().filter(|&pin| counting.dense(pin).is_some());
    let (optional, mut built_in): (Vec<Lit>, _) =
        in_clauses.partition(|pin| wants_shares && counting.counts(pin.var()));
    let dense =
        |pins: &[Lit]| pins.iter().filter_map(|&pin| counting.dense(pin)).collect::<Vec<_>>();
    let mut formula = counting.formula.with_units(&dense(&built_in));
    for role in formula.roles.iter_mut().filter(|role| !wants_shares && **role == Role::Counted) {
        *role = Role::Unreported;
    }
    let mut request = Compile { formula, pins: dense(&optional), wants_shares, model: None };
    loop {
        let raise = |reply| match reply {
            Reply::AtLeast(higher) if higher > *bound => *bound = higher,
            _ => {}
        };
        match Query::default().ask(&request, budget, raise)? {
            Reply::Compiled { circuits, has_all_pins } => {
                built_in.extend(optional.iter().filter(|_| has_all_pins));
                return Ok(Compiled {
                    counting: counting.clone(),
                    circuits: circuits.into(),
                    pins: built_in.into_iter().collect(),
                });
            }
            Reply::Hard(model) => {
                let Formula { cnf, .. } = request.formula.with_units(&request.pins);
                let forced = backbone::find(&mut Query::new(Problem::from(cnf)), &model, budget)?;
                request.formula = request.formula.with_units(forced.literals());
                request.model = Some(model);
            }
            Reply::OutOfMemory | Reply::AtLeast(_) => return Err(Interrupt::Memory(budget.memory)),
        }
    }
}
