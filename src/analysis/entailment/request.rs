//! The worker's side. A solver sets all of its variables again for each question, so none gets more
//! than it needs: the claims go in batches, and are first tried on the premises near them alone.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use crate::logic::{Cnf, Lit, Model, Renumbering, Var};
use crate::sat::{NEIGHBOURHOOD, Neighbours, Solver, WorkerRequest, WorkerState};

const BATCH: usize = 256;
/// For one conjunct.
const CONFLICTS: i32 = 1000;
/// A batch that has had this many models of the premises near it is left to all the premises.
const MOST_LOCAL_MODELS: usize = 16;

/// The clauses that make one conjunct of a claim false.
#[derive(Serialize, Deserialize)]
pub(super) struct Denial {
    pub claim: usize,
    pub cnf: Cnf,
}

/// The denials are in the order of their claims, and the worker's problem is the premises.
#[derive(Serialize, Deserialize)]
pub(crate) struct Settle(pub(super) Vec<Denial>);

/// What has been found since the last reply.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Settled {
    pub entailed: Vec<usize>,
    /// The indices of denials, all of different claims, that `model` satisfies with the premises.
    pub satisfied: Vec<usize>,
    pub model: Model,
}

impl Settle {
    pub(super) fn denials_of(&self, claim: usize) -> &[Denial] {
        let start = self.0.partition_point(|it| it.claim < claim);
        &self.0[start..self.0.partition_point(|it| it.claim <= claim)]
    }
}

impl WorkerRequest for Settle {
    type Reply = Settled;

    fn run(self, WorkerState { instance, .. }: &mut WorkerState) -> Result<Settled, String> {
        let mut search = ClaimSearch::new(&self.0);
        let original = |lit| instance.numbering.original(lit);
        let mut open: Vec<usize> = (0..self.0.len()).collect();
        if instance.cnf.literals().len() > NEIGHBOURHOOD {
            let neighbours = Neighbours::new(instance);
            for batch in open.chunks(BATCH) {
                let lits = batch.iter().flat_map(|&index| self.0[index].cnf.literals());
                let near = neighbours.of(lits.filter_map(|&lit| instance.numbering.dense(lit)));
                search.try_batch(&near.map_literals(original), batch, false);
            }
            open.retain(|&index| !search.is_refuted[index]);
        }
        let premises = instance.cnf.map_literals(original);
        // Each batch loads the premises again, which as many denials make up for.
        for batch in open.chunks(BATCH.max(premises.len())) {
            search.try_batch(&premises, batch, true);
        }
        Ok(Settled::default())
    }
}

struct ClaimSearch<'a> {
    denials: &'a [Denial],
    /// By denial.
    is_refuted: Vec<bool>,
    /// By claim: how many of its denials are not refuted, or `None` once it needs no more work
    /// because it has a counterexample or is too hard.
    unrefuted: Vec<Option<usize>>,
}

impl ClaimSearch<'_> {
    fn new(denials: &[Denial]) -> ClaimSearch<'_> {
        let mut counts = vec![0; denials.last().map_or(0, |last| last.claim + 1)];
        denials.iter().for_each(|denial| counts[denial.claim] += 1);
        let unrefuted = counts.into_iter().map(Some).collect();
        ClaimSearch { denials, is_refuted: vec![false; denials.len()], unrefuted }
    }

    /// A model is a counterexample only where `premises` are all that there are.
    fn try_batch(&mut self, premises: &Cnf, indices: &[usize], are_all_premises: bool) {
        let denials: Vec<&Denial> = indices.iter().map(|&index| &self.denials[index]).collect();
        let (mut batch, mut news) = (Batch::new(premises, &denials), Settled::default());
        let (mut is_satisfied, mut local_models) = (vec![false; denials.len()], 0);
        for (place, denial) in denials.iter().enumerate() {
            let Some(unrefuted) = &mut self.unrefuted[denial.claim] else { continue };
            if is_satisfied[place] || local_models == MOST_LOCAL_MODELS {
                continue;
            }
            match batch.solve(place) {
                Some(false) => {
                    (self.is_refuted[indices[place]], *unrefuted) = (true, *unrefuted - 1);
                    news.entailed.extend((*unrefuted == 0).then_some(denial.claim));
                }
                Some(true) => {
                    let model = batch.model();
                    for (place, denial) in denials.iter().enumerate().skip(place) {
                        is_satisfied[place] |= model.first_unsatisfied(&denial.cnf).is_none();
                        if are_all_premises
                            && is_satisfied[place]
                            && self.unrefuted[denial.claim].take().is_some()
                        {
                            news.satisfied.push(indices[place]);
                        }
                    }
                    if are_all_premises {
                        Settle::send_partial(Settled { model, ..std::mem::take(&mut news) });
                    } else {
                        local_models += 1;
                    }
                }
                None => self.unrefuted[denial.claim] = None,
            }
            if news.entailed.len() == BATCH {
                Settle::send_partial(std::mem::take(&mut news));
            }
        }
        Settle::send_partial(news);
    }
}

/// A solver with some premises, and with denials that each hold only under their selector.
struct Batch {
    solver: Solver,
    numbering: Renumbering,
}

impl Batch {
    fn new(premises: &Cnf, denials: &[&Denial]) -> Batch {
        let vars = denials.iter().flat_map(|it| it.cnf.literals()).map(|lit| lit.var());
        let numbering = Renumbering::new(vars.chain(premises.vars()));
        let mut batch = Batch { solver: Solver::for_short_calls(), numbering };
        let dense = |&lit: &Lit| batch.numbering.dense(lit).expect("the variable is in use");
        batch.solver.declare(batch.numbering.len() + denials.len());
        premises.clauses().for_each(|clause| batch.solver.add(clause.iter().map(dense)));
        let mut units: Vec<Vec<Lit>> = Vec::new();
        for (place, Denial { cnf, .. }) in denials.iter().enumerate() {
            let selector = batch.selector(place);
            batch.solver.freeze(selector);
            batch.solver.phase(!selector);
            cnf.clauses().for_each(|it| batch.solver.add(it.iter().map(dense).chain([!selector])));
            units.push(cnf.clauses().filter(|it| it.len() == 1).flatten().map(dense).collect());
        }
        // This makes one model the counterexample to many claims.
        units.iter().flatten().for_each(|&unit| batch.solver.phase(unit));
        batch.propagate_shared(units);
        batch
    }

    fn selector(&self, place: usize) -> Lit {
        Var::from_index(self.numbering.len() + place).positive()
    }

    /// Given the units of each denial, follows those that many share just once, and switches off the
    /// denials that they refute. In `a -> b`, `a -> c` and so on, that is the `a`.
    fn propagate_shared(&mut self, units: Vec<Vec<Lit>>) {
        let (many, mut uses) = (units.len().isqrt(), FxHashMap::<Lit, usize>::default());
        units.iter().flatten().for_each(|&unit| *uses.entry(unit).or_default() += 1);
        let mut sharing = BTreeMap::<Vec<Lit>, FxHashSet<Lit>>::new();
        for (place, mut shared) in units.into_iter().enumerate() {
            shared.retain(|unit| uses[unit] > many);
            shared.sort_unstable();
            sharing.entry(shared).or_default().insert(!self.selector(place));
        }
        for (shared, switches) in sharing.iter().filter(|(_, switches)| switches.len() > many) {
            let implied = self.solver.implied_by(shared).unwrap_or_default();
            implied
                .into_iter()
                .filter(|it| switches.contains(it))
                .for_each(|it| self.solver.add([it]));
        }
    }

    /// Whether the denial at `place` has a model; `None` if that is too hard.
    fn solve(&mut self, place: usize) -> Option<bool> {
        self.solver.solve_assuming_within(&[self.selector(place)], CONFLICTS)
    }

    fn model(&mut self) -> Model {
        self.numbering.model(&self.solver.values(self.numbering.len()))
    }
}
