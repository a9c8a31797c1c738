//! The verdict: CaDiCaL, started from a hint if there is one, and raced on small problems.

use std::sync::Arc;
use std::thread::{self, JoinHandle};

use cadical_sys::TerminateFlag;

use super::instance::Instance;
use super::proof::Derivations;
use super::sat::Sat;
use super::{Outcome, send};
use crate::logic::{Budget, Lit, Model, Problem, Var};
use crate::solve::decide::wire::Reply;
use crate::solve::engine::{self, Answer, Events, Stats};

/// Look-ahead does not finish random problems above this size, and loses on structured ones.
const RACE_VARIABLES: usize = 700;
const RACE_CLAUSES: usize = 20_000;
/// CaDiCaL runs alone for this many conflicts, so that an easy file always gets the same model.
const HEAD_START: i32 = 1000;
const RIVAL: &str = "lookahead";

pub fn decide(instance: &Instance, race: bool, core: bool, hint: &Model, memory: usize) -> Outcome {
    let hint: Vec<Lit> =
        hint.literals().iter().filter_map(|&lit| instance.numbering.dense(lit)).collect();
    let mut sat = Sat::new(&[]);
    let derivations = core.then(|| Derivations::record(&mut sat, memory));
    sat.load(instance);

    let race = race && instance.var_count() <= RACE_VARIABLES && instance.cnf.len() <= RACE_CLAUSES;
    let early = if race || !hint.is_empty() { head_start(&mut sat, &hint) } else { None };
    let verdict = match early {
        Some(is_satisfiable) => sat.decided(instance, is_satisfiable),
        None if race => run_race(&mut sat, instance),
        None => {
            let is_satisfiable = sat.solve([]);
            sat.decided(instance, is_satisfiable)
        }
    };
    let last = match derivations {
        Some(derivations) if matches!(verdict, Reply::Decided { model: None, .. }) => {
            send(&verdict);
            // This returns at once unless the rival won, which leaves no proof.
            if sat.solve([]) {
                return Err("the two embedded solvers disagree".to_owned());
            }
            Reply::Core(derivations.borrow().core(instance)?)
        }
        _ => verdict,
    };
    // Freeing a large solver would only delay the reply of a process that is about to end.
    std::mem::forget(sat);
    Ok(last)
}

/// A hint is dropped afterwards: CaDiCaL would hold to it for ever, however bad it is.
fn head_start(sat: &mut Sat, hint: &[Lit]) -> Option<bool> {
    hint.iter().for_each(|lit| sat.raw.phase(lit.to_dimacs()));
    sat.raw.limit("conflicts", HEAD_START);
    let answer = sat.try_solve();
    if answer.is_none() {
        hint.iter().for_each(|lit| sat.raw.unphase(lit.to_dimacs()));
    }
    answer
}

fn run_race(sat: &mut Sat, instance: &Instance) -> Reply {
    let (rival_won, budget) = (TerminateFlag::new(), Budget::unlimited());
    let rival = start_rival(instance, rival_won.clone(), budget.clone());
    sat.raw.connect_terminator(rival_won);
    let answer = sat.try_solve();
    sat.raw.disconnect_terminator();
    budget.cancel.cancel();
    if let Some(is_satisfiable) = answer {
        return sat.decided(instance, is_satisfiable);
    }
    let (model, stats) = rival.join().ok().flatten().expect("only an answer stops CaDiCaL");
    let vars = (0..instance.var_count()).map(Var::from_index);
    let values = model.map(|model| vars.map(|var| model.is_true(var.positive())).collect());
    instance.decided(values, RIVAL, &stats)
}

fn start_rival(
    instance: &Instance,
    won: TerminateFlag,
    budget: Budget,
) -> JoinHandle<Option<(Option<Model>, Stats)>> {
    let problem = Arc::new(Problem::from(instance.cnf.clone()));
    thread::spawn(move || {
        let mut rival = engine::start(RIVAL, problem.clone(), &[]).ok()?;
        let model = match engine::run(&mut *rival, &problem, &mut Events::unheard(), &budget) {
            Answer::Sat(model) => Some(model),
            Answer::Unsat => None,
            Answer::Unknown(_) => return None,
        };
        won.terminate();
        Some((model, rival.stats()))
    })
}
