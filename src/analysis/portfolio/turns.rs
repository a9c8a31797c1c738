//! The methods beside CaDiCaL, in rounds that double in length. The arguments drop out once they have
//! searched to the end, and look-ahead takes part only on small problems.

use std::time::Instant;

use super::arguments::{Arguments, Conclusion};
use super::local_search::LocalSearch;
use super::lookahead::Lookahead;
use crate::logic::arguments::Residual;
use crate::logic::{Answer, Cancel, Core, Lit};
use crate::sat::{Decision, Instance};

/// Rounds stop growing after this one, and the arguments get no turn after it.
const LONGEST_ROUND: u32 = 7;

pub(super) struct Outcome {
    pub decision: Decision,
    pub core: Option<Core>,
}

#[derive(Default)]
pub(super) struct Stops {
    /// Ends all but the first round.
    pub later_rounds: Cancel,
    /// Ends the local search of the first round too.
    pub local_search: Cancel,
}

/// Runs until it has an answer or is stopped.
pub(super) fn run(
    instance: &Instance,
    hint: &[Lit],
    looks_ahead: bool,
    stops: &Stops,
) -> Result<Option<Outcome>, String> {
    // What propagation refutes, CaDiCaL does too.
    let Some(residual) = Residual::new(&instance.cnf) else { return Ok(None) };
    let mut arguments = Arguments::new(instance, &residual);
    let (mut local_search, mut lookahead) = (None, None);
    let without_core = |decision| Ok(Some(Outcome { decision, core: None }));
    for round in 0.. {
        let (start, scale) = (Instant::now(), 1 << LONGEST_ROUND.min(round));
        let (stop_arguments, stop_search) = match round {
            0 => (&Cancel::default(), &stops.local_search),
            _ => (&stops.later_rounds, &stops.later_rounds),
        };
        if round <= LONGEST_ROUND
            && let Some((by, conclusion)) = arguments.take_turn(scale, stop_arguments)?
        {
            return match conclusion {
                Conclusion::Model(values) => without_core(instance.decision(Some(values), by, &[])),
                Conclusion::Refuted(core) => {
                    let argument = core.argument.clone();
                    let decision = Decision { argument, ..Decision::new(Answer::Unsat, by, &[]) };
                    Ok(Some(Outcome { decision, core: Some(core) }))
                }
            };
        }
        if stop_search.is_cancelled() {
            break;
        }
        let search = local_search
            .get_or_insert_with(|| LocalSearch::new(&residual.cnf, residual.var_count(), hint));
        if let Some(values) = search.take_turn(scale, stop_search) {
            let (values, stats) = (residual.completed(values), [("flips", search.flips)]);
            return without_core(instance.decision(Some(values), "local search", &stats));
        }
        if stops.later_rounds.is_cancelled() {
            break;
        }
        if round == 0 && looks_ahead {
            lookahead = Lookahead::suiting(instance);
        }
        let turn = |it: &mut Lookahead<'_>| it.take_turn(start.elapsed(), &stops.later_rounds);
        if let Some(decision) = lookahead.as_mut().and_then(turn) {
            return without_core(decision);
        }
    }
    Ok(None)
}
