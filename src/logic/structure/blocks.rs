//! Folding the clauses that are connected through helper variables, a *block*, into the count that
//! they encode. Which variables are helpers is a guess, but what a block means is proved.

use rustc_hash::FxHashMap;

use super::arrays::distinct;
use super::clause_sets::ClauseSets;
use super::constraint::{ConstraintId, Constraints, Form};
use super::exclusions::Exclusions;
use super::projection::{Block, MAX_INPUTS, Meanings};
use crate::logic::{ClauseId, Cnf, DisjointSets, Lit, Var};

/// Only a block with so few inputs is tried together with the binary clauses among them.
const MAX_INPUTS_WITH_PAIRS: usize = 128;

/// Clauses, and a guess at which of their variables are helpers.
#[derive(Clone, Default)]
pub(super) struct Candidate {
    pub clauses: Vec<ClauseId>,
    pub helpers: Vec<Var>,
    /// Ascending.
    pub inputs: Vec<Var>,
}

impl Candidate {
    /// Whether it looks like the encoding of one constraint. A gate is smaller, and a circuit larger.
    pub(super) fn is_encoding(&self) -> bool {
        self.helpers.len() > 2 && (2..=MAX_INPUTS_WITH_PAIRS).contains(&self.inputs.len())
    }
}

pub(super) struct Proved {
    pub candidate: Candidate,
    form: Form,
    lits: Vec<Lit>,
}

pub(super) struct Prover<'a> {
    exclusions: &'a Exclusions,
    meanings: Meanings,
}

impl Prover<'_> {
    pub(super) fn new<'a>(sets: &ClauseSets, exclusions: &'a Exclusions) -> Prover<'a> {
        Prover { exclusions, meanings: Meanings::new(sets.cnf.len()) }
    }

    pub(super) fn prove(&mut self, candidate: Candidate, sets: &ClauseSets) -> Option<Proved> {
        let Candidate { clauses, helpers, inputs } = &candidate;
        Block::can_be_count(inputs.len(), helpers.len()).then_some(())?;
        // Where the inputs exclude each other anyway, the rest of a puzzle can pass for their block.
        self.exclusions.clique(inputs).is_none().then_some(())?;
        let written: Cnf = clauses.iter().map(|&id| sets.cnf.clause(id)).collect();
        let block = |cnf: &Cnf| Block::new(cnf, inputs, helpers);
        let (form, signs) = self.meanings.of(block(&written)).or_else(|| {
            // Encodings that split "at most one" into groups write each group pairwise.
            (inputs.len() <= MAX_INPUTS_WITH_PAIRS).then_some(())?;
            let mut with_pairs = written;
            for ((a, b), _) in self.exclusions.pairs(inputs).filter(|it| it.1.is_some()) {
                with_pairs.push([a.negative(), b.negative()]);
            }
            (with_pairs.len() > clauses.len()).then_some(())?;
            self.meanings.of(block(&with_pairs)).filter(|(form, _)| form.bound() == Some(1))
        })?;
        let lits = inputs.iter().zip(signs).map(|(var, sign)| var.lit(sign)).collect();
        Some(Proved { candidate, form, lits })
    }

    /// Allows new guesses, after others have used up the steps.
    pub(super) fn renew(&mut self, sets: &ClauseSets) {
        self.meanings.renew(sets.cnf.len());
    }
}

impl Proved {
    /// Adds the constraint, unless another block has taken one of its variables for the other kind.
    pub(super) fn fold(self, sets: &mut ClauseSets, constraints: &mut Constraints) {
        let Candidate { clauses, helpers, inputs } = &self.candidate;
        let usage = |var: &Var| sets.uses[var.index()];
        if helpers.iter().any(|var| usage(var).is_frozen)
            || helpers.iter().chain(inputs).any(|var| usage(var).is_folded)
        {
            return;
        }
        helpers.iter().for_each(|var| sets.uses[var.index()].is_folded = true);
        inputs.iter().for_each(|&var| sets.freeze(var));
        constraints.add_with(self.form, &self.lits, clauses).has_helpers = true;
    }
}

/// The blocks among the open clauses, where it is known which variables are helpers.
pub(super) fn connected(
    sets: &ClauseSets,
    constraints: &Constraints,
    is_helper: impl Fn(Var) -> bool,
) -> Vec<Candidate> {
    let with_helpers = sets.open(constraints).map(|(id, clause)| {
        let helpers = clause.iter().map(|lit| lit.var()).filter(|&var| is_helper(var));
        (id, helpers.map(|var| var.index() as u32))
    });
    let candidate = |clauses: Vec<ClauseId>| {
        let vars =
            distinct(clauses.iter().flat_map(|&id| sets.cnf.clause(id)).map(|lit| lit.var()));
        let (helpers, inputs) = vars.into_iter().partition(|&var| is_helper(var));
        Candidate { clauses, helpers, inputs }
    };
    DisjointSets::connect(sets.uses.len(), with_helpers).into_iter().map(candidate).collect()
}

/// Proves each candidate. Those that fail and have the same inputs are tried together, since the
/// bits of a binary encoding share no clause.
pub(super) fn prove_all(
    candidates: Vec<Candidate>,
    prover: &mut Prover<'_>,
    sets: &ClauseSets,
) -> Vec<Proved> {
    let (mut proved, mut failed) = (Vec::new(), Vec::new());
    for candidate in candidates.into_iter().filter(|it| (3..=MAX_INPUTS).contains(&it.inputs.len()))
    {
        match prover.prove(candidate.clone(), sets) {
            Some(found) => proved.push(found),
            None => failed.push(candidate),
        }
    }
    failed.sort_by(|a, b| a.inputs.cmp(&b.inputs));
    for alike in failed.chunk_by(|a, b| a.inputs == b.inputs).filter(|run| run.len() > 1) {
        let united = Candidate {
            clauses: alike.iter().flat_map(|it| it.clauses.iter().copied()).collect(),
            helpers: alike.iter().flat_map(|it| it.helpers.iter().copied()).collect(),
            inputs: alike[0].inputs.clone(),
        };
        proved.extend(prover.prove(united, sets));
    }
    proved
}

/// Whether a count has been folded that is no accident. A few gates of a circuit make a small count
/// or an XOR by chance, and their variables are no helpers.
pub(super) fn has_counts(sets: &ClauseSets, constraints: &Constraints) -> bool {
    let is_count =
        |&id: &ConstraintId| constraints[id].has_helpers && constraints[id].form.bound().is_some();
    let counts = || constraints.ids().filter(is_count);
    let folded: u32 = counts().map(|id| constraints[id].size).sum();
    4 * folded as usize > sets.cnf.len() || counts().any(|id| constraints.lits(id).len() > 5)
}

/// Tells whether some variables are all inputs of one block that allows one of them. The groups that a
/// commander encoding writes pairwise are, and they say nothing about the script's indices.
pub(super) fn within_one_block(constraints: &Constraints) -> impl Fn(&[Var]) -> bool {
    let mut blocks = FxHashMap::<Var, Vec<&[Lit]>>::default();
    let is_choice =
        |&id: &ConstraintId| constraints[id].has_helpers && constraints[id].form.bound() == Some(1);
    for lits in constraints.ids().filter(is_choice).map(|id| constraints.lits(id)) {
        lits.iter().for_each(|lit| blocks.entry(lit.var()).or_default().push(lits));
    }
    move |vars| {
        let has_all =
            |lits: &&[Lit]| vars.iter().all(|var| lits.binary_search(&var.positive()).is_ok());
        blocks.get(&vars[0]).is_some_and(|blocks| blocks.iter().any(has_all))
    }
}
