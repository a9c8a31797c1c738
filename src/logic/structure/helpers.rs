//! Finding blocks where nothing says which variables are helpers.
//!
//! An encoder gives a block's helpers consecutive numbers above all of its inputs. So the variables
//! are taken for helpers one by one, from the highest down, and each block then appears as a
//! connected component just before its highest input is taken.

use rustc_hash::FxHashMap;

use super::blocks::{Candidate, Proved, Prover, prove_all};
use super::clause_sets::{ClauseSets, Use};
use super::projection::MAX_INPUTS;
use crate::logic::clauses::ByLiteral;
use crate::logic::{Budget, ClauseId, DisjointSets, Interrupt, Lit, Var};

/// No counter, totalizer or network has a wider clause.
const MAX_WIDTH: usize = 5;
/// A component is tried at places that look right by chance until that has cost so many times its size.
const MAX_RETRIES: usize = 12;

/// Variables are given by their ranks among those in use.
struct Component {
    clauses: Vec<ClauseId>,
    helpers: Vec<u32>,
    lowest_helper: u32,
    highest_helper: u32,
    /// Each with its signs, a bit for each.
    inputs: FxHashMap<u32, usize>,
    /// How many inputs have each set of signs.
    by_signs: [usize; 4],
    lowest_input: u32,
    input_sum: u64,
    /// The clauses of all tries so far.
    tried: usize,
}

impl Component {
    fn new(helper: u32) -> Component {
        Component {
            clauses: Vec::new(),
            helpers: vec![helper],
            lowest_helper: helper,
            highest_helper: helper,
            inputs: FxHashMap::default(),
            by_signs: [0; 4],
            lowest_input: u32::MAX,
            input_sum: 0,
            tried: 0,
        }
    }

    fn add_input(&mut self, input: u32, signs: usize) {
        let signs = signs | self.remove_input(input);
        self.inputs.insert(input, signs);
        self.by_signs[signs] += 1;
        self.input_sum += u64::from(input);
        self.lowest_input = self.lowest_input.min(input);
    }

    /// Gives the signs that it had.
    fn remove_input(&mut self, input: u32) -> usize {
        let Some(signs) = self.inputs.remove(&input) else { return 0 };
        self.by_signs[signs] -= 1;
        self.input_sum -= u64::from(input);
        signs
    }

    /// A part of a totalizer has its outputs among its inputs, and those have the other sign.
    fn has_like_inputs(&self) -> bool {
        self.inputs.len() > 2 && self.by_signs.contains(&self.inputs.len())
    }

    /// `other` loses the input `taken`, which has become a helper.
    fn merge(&mut self, mut other: Component, taken: u32) {
        other.remove_input(taken);
        if other.clauses.len() > self.clauses.len() {
            std::mem::swap(self, &mut other);
        }
        self.clauses.append(&mut other.clauses);
        self.helpers.append(&mut other.helpers);
        self.lowest_helper = self.lowest_helper.min(other.lowest_helper);
        self.highest_helper = self.highest_helper.max(other.highest_helper);
        self.tried += other.tried;
        other.inputs.into_iter().for_each(|(input, signs)| self.add_input(input, signs));
    }

    /// Rows, columns and boxes of an array all lie symmetrically around their middle.
    fn has_symmetric_inputs(&self, highest: u32) -> bool {
        2 * self.input_sum == self.inputs.len() as u64 * u64::from(self.lowest_input + highest)
    }

    fn is_unbroken(&self) -> bool {
        self.helpers.len() == (self.highest_helper - self.lowest_helper) as usize + 1
    }

    fn candidate(&self, vars: &[Var]) -> Candidate {
        let var = |&rank: &u32| vars[rank as usize];
        let mut inputs: Vec<Var> = self.inputs.keys().map(var).collect();
        inputs.sort_unstable();
        Candidate {
            clauses: self.clauses.clone(),
            helpers: self.helpers.iter().map(var).collect(),
            inputs,
        }
    }
}

fn can_be_in_block(clause: &[Lit]) -> bool {
    clause.len() <= MAX_WIDTH && (clause.len() < 4 || clause.iter().any(|lit| !lit.is_positive()))
}

/// How many inputs are not just the padding of a network or the slack of a ladder. Such a variable is
/// in no other constraint, and has a unit clause or both signs.
fn likely_inputs(
    candidate: &Candidate,
    sets: &ClauseSets,
    occurrences: &ByLiteral<ClauseId>,
) -> usize {
    let mut counts = vec![[0; 2]; candidate.inputs.len()];
    for lit in candidate.clauses.iter().flat_map(|&id| sets.cnf.clause(id)) {
        if let Ok(at) = candidate.inputs.binary_search(&lit.var()) {
            counts[at][usize::from(lit.is_positive())] += 1;
        }
    }
    let is_likely = |(var, counts): &(&Var, [usize; 2])| {
        let all =
            || [var.positive(), var.negative()].into_iter().flat_map(|lit| occurrences.get(lit));
        let own = counts[0] + counts[1];
        all().filter(|&&id| sets.cnf.clause(id).len() > 1).nth(own).is_some()
            || (all().count() == own && counts.contains(&0))
    };
    candidate.inputs.iter().zip(counts).filter(is_likely).count()
}

/// The upper part of a counter is a counter too, so blocks can lie within each other. The one that
/// says most comes first.
pub(super) fn find(
    sets: &ClauseSets,
    prover: &mut Prover<'_>,
    budget: &Budget,
) -> Result<Vec<Proved>, Interrupt> {
    let vars: Vec<Var> = sets.vars(Use::is_used).collect();
    let mut ranks = vec![0; sets.uses.len()];
    (0..).zip(&vars).for_each(|(rank, var)| ranks[var.index()] = rank);
    let rank_of = |lit: &Lit| ranks[lit.var().index()];
    let occurrences = ByLiteral::occurrences(&sets.cnf, 2 * sets.uses.len());
    let mut groups = DisjointSets::new(vars.len());
    // By the root of each group; `None` for one that cannot become a block.
    let mut components: Vec<Option<Box<Component>>> = vars.iter().map(|_| None).collect();
    let (mut proved, mut blocks_with_input) = (Vec::new(), vec![0u32; vars.len()]);
    // An output that nothing reads has one sign only, and does not end its block.
    let mut last_with_both_signs = u32::MAX;
    for (rank, &var) in vars.iter().enumerate().rev().map(|(rank, var)| (rank as u32, var)) {
        if rank % 256 == 0 {
            budget.check()?;
        }
        let (mut roots, mut own) = (Vec::new(), Vec::new());
        for &id in [var.positive(), var.negative()].into_iter().flat_map(|lit| occurrences.get(lit))
        {
            match sets.cnf.clause(id).last().map(rank_of) {
                Some(highest) if highest > rank => roots.push(groups.find(highest)),
                _ => own.push(id),
            }
        }
        roots.sort_unstable();
        roots.dedup();
        let usage = sets.uses[var.index()];

        let mut candidates = Vec::new();
        for &root in &roots {
            let Some(component) = &mut components[root as usize] else { continue };
            let ends_here =
                component.is_unbroken() && last_with_both_signs < component.lowest_helper;
            let may_end_here =
                component.has_symmetric_inputs(rank) || blocks_with_input[rank as usize] > 0;
            let size = component.clauses.len();
            if component.has_like_inputs()
                && (ends_here || may_end_here)
                && component.tried <= MAX_RETRIES * size
            {
                component.tried += size;
                candidates.push(component.candidate(&vars));
            }
        }
        for found in prove_all(candidates, prover, sets) {
            found
                .candidate
                .inputs
                .iter()
                .for_each(|it| blocks_with_input[ranks[it.index()] as usize] += 1);
            proved.push(found);
        }

        // Some encoders rule out an output that no other clause has, which would break their block in two.
        let is_ruled_out =
            !usage.is_positive && own.iter().all(|&id| sets.cnf.clause(id).len() == 1);
        if is_ruled_out && roots.is_empty() && (rank as usize) < vars.len() - 1 {
            roots.push(groups.find(rank + 1));
        }
        // A choice among variables that nothing else asks for is the script's own. Without this, all
        // but one vertex of a graph that must be coloured can pass for that vertex's helpers.
        let begins_choice = matches!(*occurrences.get(var.positive()), [id] if {
            let clause = sets.cnf.clause(id);
            clause.len() > 1 && clause[0].var() == var && clause.iter().all(|lit| lit.is_positive())
        });
        let is_possible = !usage.is_frozen
            && !begins_choice
            && blocks_with_input[rank as usize] < 2
            && own.iter().all(|&id| can_be_in_block(sets.cnf.clause(id)))
            && roots.iter().all(|&root| components[root as usize].is_some());
        let others: Vec<_> =
            roots.iter().filter_map(|&root| components[root as usize].take()).collect();
        groups.join(roots.into_iter().chain([rank]));
        if is_possible {
            let mut component = Component::new(rank);
            let lits = own.iter().flat_map(|&id| sets.cnf.clause(id));
            lits.filter(|lit| lit.var() != var).for_each(|lit| {
                component.add_input(rank_of(lit), 1 << u8::from(lit.is_positive()))
            });
            component.clauses = own;
            others.into_iter().for_each(|other| component.merge(*other, rank));
            components[rank as usize] =
                (component.inputs.len() <= 2 * MAX_INPUTS).then(|| component.into());
        }
        if usage.is_positive && usage.is_negative {
            last_with_both_signs = rank;
        }
    }
    proved.sort_by_cached_key(|it| {
        let Candidate { inputs, helpers, .. } = &it.candidate;
        let likely = likely_inputs(&it.candidate, sets, &occurrences);
        std::cmp::Reverse((likely, if likely == 0 { inputs.len() } else { 0 }, helpers.len()))
    });
    Ok(proved)
}
