//! Minimal cores by deletion, with clause-set refinement and model rotation (Belov, Lynce and
//! Marques-Silva, "Towards efficient MUS extraction", 2012).
//!
//! Invariant: the parts that are needed or open are unsatisfiable together, and a needed part has
//! an assignment that satisfies all the others.
//!
//! Where a parity or counting argument refutes the core, CaDiCaL may never refute any part of it. It then
//! gets a limited number of conflicts, and the arguments and local search answer what they can.

use serde::{Deserialize, Serialize};

use super::find_core;
use super::rotation::{Membership, Rotation};
use crate::analysis::portfolio::arguments::{Conclusion, conclude};
use crate::analysis::portfolio::local_search::quick_model;
use crate::logic::{Argument, Budget, ClauseId, Core, Interrupt, Lit, Part};
use crate::sat::worker::ProgressSender;
use crate::sat::{Instance, Query, Solver, WorkerRequest, WorkerState};

/// Within an argument's core, CaDiCaL gets this many conflicts for a part before the arguments are
/// asked, and this many for all the parts together.
const QUICK_CONFLICTS: i32 = 300;
const ALL_CONFLICTS: u64 = 100_000;
const TOO_HARD: &str =
    "neither CaDiCaL nor the argument can tell whether every part of it is needed";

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
pub(crate) struct Minimize(Core);

impl WorkerRequest for Minimize {
    type Reply = Core;

    fn run(self, state: &mut WorkerState) -> Result<Core, String> {
        // The solver that found the core would only count against the memory cap.
        state.solver = None;
        let (instance, argument) = trim(&state.instance, self.0, state.memory)?;
        let members = instance.members(|_| true);
        let mut minimizer = Minimizer::new(&instance, &members, argument);
        let (mut progress, mut shown) = (ProgressSender::start(), members.len());
        // Pins come first, so a core does without them where it can.
        for index in 0..members.len() {
            if minimizer.memberships[index] == Membership::Undecided && !minimizer.test(index)? {
                Minimize::send_partial(minimizer.core(false)?);
                return Err(TOO_HARD.to_owned());
            }
            if progress.report(|| members.len() - minimizer.undecided().count(), members.len())
                && minimizer.kept().count() < shown
            {
                shown = minimizer.kept().count();
                Minimize::send_partial(minimizer.core(false)?);
            }
        }
        minimizer.core(true)
    }
}

/// Takes the core of an argument, if there is one. Otherwise takes the proof's core of the core for as
/// long as that removes a fair share.
fn trim(
    whole: &Instance,
    core: Core,
    memory: usize,
) -> Result<(Instance, Option<Argument>), String> {
    let mut before = whole.cnf.len();
    let mut instance = whole.restricted(|part| core.contains(part));
    if core.argument.is_some() {
        return Ok((instance, core.argument));
    }
    if let Some(Conclusion::Refuted(core)) = conclude(&instance)? {
        return Ok((instance.restricted(|part| core.contains(part)), core.argument));
    }
    while instance.cnf.len() * 10 < before * 9 {
        before = instance.cnf.len();
        let core = find_core(&instance, memory)?.ok_or("the core turned out to be satisfiable")?;
        instance = instance.restricted(|part| core.contains(part));
    }
    Ok((instance, None))
}

struct Minimizer<'a> {
    instance: &'a Instance,
    members: &'a [(Part, Vec<ClauseId>)],
    memberships: Vec<Membership>,
    solver: Solver,
    rotation: Rotation<'a>,
    /// The last part was needed, so the next one probably is too.
    expects_model: bool,
    /// What refutes the whole instance, if that is not CaDiCaL.
    argument: Option<Argument>,
    /// The arguments have settled the last hard part, and so are asked first.
    expects_argument: bool,
}

/// What is known of the other parts, once one is left out.
enum Rest {
    Model(Vec<bool>),
    /// The parts are unsatisfiable even without those at these indices.
    Refuted(Vec<usize>),
}

impl<'a> Minimizer<'a> {
    fn new(
        instance: &'a Instance,
        members: &'a [(Part, Vec<ClauseId>)],
        argument: Option<Argument>,
    ) -> Minimizer<'a> {
        let mut solver = Solver::default();
        solver.load_switchable(instance, members);
        let memberships = vec![Membership::Undecided; members.len()];
        let rotation = Rotation::new(instance, members);
        Minimizer {
            instance,
            members,
            memberships,
            solver,
            rotation,
            expects_model: true,
            argument,
            expects_argument: false,
        }
    }

    fn undecided(&self) -> impl Iterator<Item = usize> {
        (0..self.members.len()).filter(|&index| self.memberships[index] == Membership::Undecided)
    }

    fn kept(&self) -> impl Iterator<Item = Part> {
        let members = self.members.iter().zip(&self.memberships);
        members.filter(|(_, it)| **it != Membership::Dropped).map(|(member, _)| member.0)
    }

    /// The kept parts, with an argument that is about all of them if there is one.
    fn core(&self, minimal: bool) -> Result<Core, String> {
        let mut core = Core::new(self.kept(), minimal);
        if self.argument.is_some() && core.parts().len() == self.members.len() {
            core.argument = self.argument.clone();
            return Ok(core);
        }
        let rest = self.instance.restricted(|part| core.contains(part));
        core.argument = match conclude(&rest)? {
            Some(Conclusion::Refuted(argued)) if argued.parts() == core.parts() => argued.argument,
            // An XOR is no longer recognised once a row that the others forbid has gone.
            _ => self.argument.clone().filter(|_| rest.var_count() == self.instance.var_count()),
        };
        Ok(core)
    }

    /// Settles whether the part at `index` is needed, and with it as many others as possible. Returns
    /// whether that could be done.
    fn test(&mut self, index: usize) -> Result<bool, String> {
        let others: Vec<usize> = self.undecided().filter(|&other| other != index).collect();
        let rest = match self.argument {
            None => self.ask_cadical(index, &others, None),
            Some(_) => self.ask_within_limits(index, &others)?,
        };
        self.expects_model = matches!(rest, Some(Rest::Model(_)));
        match rest {
            None => return Ok(false),
            Some(Rest::Model(values)) => {
                for needed in self.rotation.explore(values, &mut self.memberships) {
                    self.solver.add([self.instance.selector(needed)]);
                }
                assert!(self.memberships[index] == Membership::Needed, "a core has no model");
            }
            Some(Rest::Refuted(unused)) => {
                for dropped in unused.into_iter().chain([index]) {
                    self.memberships[dropped] = Membership::Dropped;
                    self.solver.add([!self.instance.selector(dropped)]);
                }
            }
        }
        Ok(true)
    }

    fn ask_within_limits(
        &mut self,
        index: usize,
        others: &[usize],
    ) -> Result<Option<Rest>, String> {
        let left = |solver: &Solver| ALL_CONFLICTS.saturating_sub(solver.statistic("conflicts"));
        if !self.expects_argument
            && left(&self.solver) > 0
            && let rest @ Some(_) = self.ask_cadical(index, others, Some(QUICK_CONFLICTS))
        {
            return Ok(rest);
        }
        let argued = self.ask_arguments(index, others)?;
        self.expects_argument = argued.is_some();
        Ok(argued.or_else(|| self.ask_cadical(index, others, Some(left(&self.solver) as i32))))
    }

    /// `None` if so many conflicts are not enough.
    fn ask_cadical(
        &mut self,
        index: usize,
        others: &[usize],
        conflicts: Option<i32>,
    ) -> Option<Rest> {
        let instance = self.instance;
        // A model of the others must falsify the part, and saying so shortens the search for
        // one. It spoils refinement, though, which random files need most.
        let negation: Vec<Lit> = match self.members[index].1[..] {
            [clause] if self.expects_model => {
                instance.cnf.clause(clause).iter().map(|&lit| !lit).collect()
            }
            _ => Vec::new(),
        };
        let selectors = others.iter().map(|&other| instance.selector(other));
        let assumptions: Vec<Lit> = selectors.chain(negation.iter().copied()).collect();
        let is_satisfiable = match conflicts {
            None => self.solver.solve(assumptions),
            Some(conflicts) => self.solver.solve_assuming_within(&assumptions, conflicts)?,
        };
        if is_satisfiable {
            return Some(Rest::Model(self.solver.values(instance.var_count())));
        }
        // A refutation that uses the negation does not show that any other part can be dropped.
        if negation.iter().any(|&lit| self.solver.failed(lit)) {
            return Some(Rest::Refuted(Vec::new()));
        }
        let unused = others.iter().filter(|&&other| !self.solver.failed(instance.selector(other)));
        Some(Rest::Refuted(unused.copied().collect()))
    }

    fn ask_arguments(&self, index: usize, others: &[usize]) -> Result<Option<Rest>, String> {
        let parts = Core::new(self.kept().filter(|&part| part != self.members[index].0), false);
        let rest = self.instance.restricted(|part| parts.contains(part));
        // With as many places as needs there is a model, but one wrong step leaves CaDiCaL with too few.
        let conclusion = match quick_model(&rest.cnf) {
            Some(values) => Some(Conclusion::Model(values)),
            None => conclude(&rest)?,
        };
        Ok(conclusion.map(|conclusion| match conclusion {
            Conclusion::Model(values) => {
                let model = rest.numbering.model(&values);
                let vars = self.instance.numbering.originals().iter();
                Rest::Model(vars.map(|var| model.is_true(var.positive())).collect())
            }
            Conclusion::Refuted(core) => {
                let unused = others.iter().filter(|&&other| !core.contains(self.members[other].0));
                Rest::Refuted(unused.copied().collect())
            }
        }))
    }
}
