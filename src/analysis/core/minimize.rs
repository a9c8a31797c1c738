//! Minimal cores by deletion, with clause-set refinement and model rotation (Belov, Lynce and
//! Marques-Silva, "Towards efficient MUS extraction", 2012).
//!
//! Invariant: the parts that are needed or open are unsatisfiable together, and a needed part has
//! an assignment that satisfies all the others.

use serde::{Deserialize, Serialize};

use super::find_core;
use super::rotation::{Membership, Rotation};
use crate::logic::{Budget, ClauseId, Core, Interrupt, Lit, Part};
use crate::sat::worker::ProgressSender;
use crate::sat::{Instance, Query, Solver, WorkerRequest, WorkerState};

/// Shrinks `core` until no part can be left out. `smaller` gets some of the cores on the way.
pub fn minimize(
    query: &mut Query,
    core: &Core,
    budget: &Budget,
    smaller: impl FnMut(Core),
) -> Result<Core, Interrupt> {
    query.ask(&Minimize(core.clone()), budget, smaller)
}

#[derive(Serialize, Deserialize)]
pub struct Minimize(Core);

impl WorkerRequest for Minimize {
    type Reply = Core;

    fn run(self, state: &mut WorkerState) -> Result<Core, String> {
        // The solver that found the core would only count against the memory cap.
        state.solver = None;
        let instance = trim(&state.instance, self.0, state.memory)?;
        let members = instance.members(|_| true);
        let mut minimizer = Minimizer::new(&instance, &members);
        let (mut progress, mut shown) = (ProgressSender::start(), members.len());
        // Pins come first, so a core does without them where it can.
        for index in 0..members.len() {
            if minimizer.memberships[index] == Membership::Undecided {
                minimizer.test(index);
            }
            if progress.report(|| members.len() - minimizer.undecided().count(), members.len())
                && let core = minimizer.core(false)
                && core.parts().len() < shown
            {
                shown = core.parts().len();
                Minimize::send_partial(core);
            }
        }
        Ok(minimizer.core(true))
    }
}

/// Takes the proof's core of the core for as long as that removes a fair share.
fn trim(whole: &Instance, core: Core, memory: usize) -> Result<Instance, String> {
    let mut before = whole.cnf.len();
    let mut instance = whole.restricted(|part| core.contains(part));
    while instance.cnf.len() * 10 < before * 9 {
        before = instance.cnf.len();
        let core = find_core(&instance, memory)?.ok_or("the core turned out to be satisfiable")?;
        instance = instance.restricted(|part| core.contains(part));
    }
    Ok(instance)
}

struct Minimizer<'a> {
    instance: &'a Instance,
    members: &'a [(Part, Vec<ClauseId>)],
    memberships: Vec<Membership>,
    solver: Solver,
    rotation: Rotation<'a>,
    /// The last part was needed, so the next one probably is too.
    expects_model: bool,
}

impl<'a> Minimizer<'a> {
    fn new(instance: &'a Instance, members: &'a [(Part, Vec<ClauseId>)]) -> Minimizer<'a> {
        let mut solver = Solver::default();
        solver.load_switchable(instance, members);
        let memberships = vec![Membership::Undecided; members.len()];
        let rotation = Rotation::new(instance, members);
        Minimizer { instance, members, memberships, solver, rotation, expects_model: true }
    }

    fn undecided(&self) -> impl Iterator<Item = usize> {
        (0..self.members.len()).filter(|&index| self.memberships[index] == Membership::Undecided)
    }

    fn core(&self, minimal: bool) -> Core {
        let kept = self.members.iter().zip(&self.memberships);
        Core::new(kept.filter(|(_, s)| **s != Membership::Dropped).map(|(m, _)| m.0), minimal)
    }

    /// Settles whether the part at `index` is needed, and with it as many others as possible.
    fn test(&mut self, index: usize) {
        let instance = self.instance;
        let others: Vec<usize> = self.undecided().filter(|&other| other != index).collect();
        // A model of the others must falsify the part, and saying so shortens the search for
        // one. It spoils refinement, though, which random files need most.
        let negation: Vec<Lit> = match self.members[index].1[..] {
            [clause] if self.expects_model => {
                instance.cnf.clause(clause).iter().map(|&lit| !lit).collect()
            }
            _ => Vec::new(),
        };
        let selectors = others.iter().map(|&other| instance.selector(other));
        self.expects_model = self.solver.solve(selectors.chain(negation.iter().copied()));
        if self.expects_model {
            let values = self.solver.values(instance.var_count());
            for needed in self.rotation.explore(values, &mut self.memberships) {
                self.solver.add([instance.selector(needed)]);
            }
            assert!(self.memberships[index] == Membership::Needed, "a core has no model");
            return;
        }
        let mut dropped = vec![index];
        // A refutation that uses the negation does not show that any other part can be dropped.
        if !negation.iter().any(|&lit| self.solver.failed(lit)) {
            dropped.extend(
                others.iter().filter(|&&other| !self.solver.failed(instance.selector(other))),
            );
        }
        for index in dropped {
            self.memberships[index] = Membership::Dropped;
            self.solver.add([!instance.selector(index)]);
        }
    }
}
