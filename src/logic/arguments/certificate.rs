//! Checking an argument. This file shares no code with the searches, not even its unit propagation,
//! and it reads only the clauses that the certificate names, so that those are a checked core.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{Clause, ClauseId, Cnf, Lit, Var};

/// An equation is checked row by row, and so cannot be wider than this.
pub(super) const MAX_EQUATION_WIDTH: usize = 16;

#[derive(Clone, Debug)]
pub struct Certificate {
    pub reasoning: Reasoning,
    /// The clauses that state the constraints of the reasoning.
    pub stating: Vec<ClauseId>,
    /// The clauses that force some other literals of those to be false.
    pub(crate) forcing: Vec<ClauseId>,
}

#[derive(Clone, Debug)]
pub enum Reasoning {
    /// The equations add up to 0 = 1.
    Parity(Vec<Equation>),
    /// Each clause needs a true literal, and each literal has a numbered place. Literals of different
    /// clauses in one place exclude each other, and there are fewer places than clauses.
    Counting(Vec<(ClauseId, Vec<(Lit, usize)>)>),
}

/// An odd number of the variables is true, or else an even number.
#[derive(Clone, Debug)]
pub struct Equation {
    pub vars: Vec<Var>,
    pub is_odd: bool,
    /// The clauses that spell it.
    pub clauses: Vec<ClauseId>,
}

impl Certificate {
    pub fn clauses(&self) -> impl Iterator<Item = ClauseId> {
        self.stating.iter().chain(&self.forcing).copied()
    }

    /// Succeeds only if the named clauses of `cnf` are unsatisfiable. An error says which step fails.
    pub fn check(&self, cnf: &Cnf) -> Result<(), &'static str> {
        let mut premises = Premises::new(self.clauses().map(|id| cnf.clause(id)));
        match &self.reasoning {
            Reasoning::Parity(equations) => check_parity(equations, &mut premises),
            Reasoning::Counting(needs) => check_counting(needs, &mut premises),
        }
    }
}

fn check_parity(equations: &[Equation], premises: &mut Premises) -> Result<(), &'static str> {
    let (mut sum, mut is_sum_odd) = (FxHashSet::default(), false);
    for Equation { vars, is_odd, .. } in equations {
        if vars.len() > MAX_EQUATION_WIDTH {
            return Err("an equation is too wide");
        }
        for row in (0..1u32 << vars.len()).filter(|row| (row.count_ones() % 2 == 1) != *is_odd) {
            let forbids_row =
                vars.iter().enumerate().map(|(bit, var)| var.lit(row >> bit & 1 == 0));
            if !premises.imply(forbids_row.collect()) {
                return Err("an equation does not follow from the clauses");
            }
        }
        for var in vars {
            if !sum.remove(var) {
                sum.insert(var);
            }
        }
        is_sum_odd ^= is_odd;
    }
    if sum.is_empty() && is_sum_odd { Ok(()) } else { Err("the equations do not add up to 0 = 1") }
}

fn check_counting(
    needs: &[(ClauseId, Vec<(Lit, usize)>)],
    premises: &mut Premises,
) -> Result<(), &'static str> {
    let mut places: FxHashMap<usize, Vec<(usize, Lit)>> = FxHashMap::default();
    for (need, (_, options)) in needs.iter().enumerate() {
        if !premises.imply(options.iter().map(|&(lit, _)| lit).collect()) {
            return Err("a clause does not need any of its places");
        }
        for &(lit, place) in options {
            let rivals = places.entry(place).or_default();
            if !rivals.iter().all(|&(of, rival)| of == need || premises.imply(vec![!lit, !rival])) {
                return Err("a place can take two");
            }
            rivals.push((need, lit));
        }
    }
    if places.len() < needs.len() { Ok(()) } else { Err("there are enough places") }
}

/// Clauses as sorted sets, with the literals that their units force.
#[derive(Default)]
struct Premises {
    clauses: FxHashSet<Clause>,
    occurrences: FxHashMap<Lit, Vec<usize>>,
    listed: Vec<Clause>,
    true_lits: FxHashSet<Lit>,
    are_refuted: bool,
}

impl Premises {
    fn new<'a>(clauses: impl Iterator<Item = &'a [Lit]>) -> Premises {
        let listed: Vec<Clause> = clauses.map(|clause| as_set(clause.to_vec())).collect();
        let mut premises = Premises::default();
        for (index, clause) in listed.iter().enumerate() {
            clause.iter().for_each(|&lit| premises.occurrences.entry(lit).or_default().push(index));
        }
        let units = listed.iter().filter(|clause| clause.len() == 1).flatten().copied().collect();
        (premises.clauses, premises.listed) = (listed.iter().cloned().collect(), listed);
        premises.are_refuted = premises.meet_conflict(units, &mut Vec::new());
        premises
    }

    /// Whether the clause is a premise, or unit propagation refutes its negation.
    fn imply(&mut self, clause: Clause) -> bool {
        let (clause, mut trail) = (as_set(clause), Vec::new());
        let follows = self.are_refuted
            || self.clauses.contains(&clause)
            || self.meet_conflict(clause.iter().map(|&lit| !lit).collect(), &mut trail);
        trail.iter().for_each(|lit| _ = self.true_lits.remove(lit));
        follows
    }

    /// Makes `assumed` true and propagates. `trail` gets the literals that were not true before.
    fn meet_conflict(&mut self, assumed: Vec<Lit>, trail: &mut Vec<Lit>) -> bool {
        let true_lits = &mut self.true_lits;
        for lit in assumed {
            if true_lits.contains(&!lit) {
                return true;
            }
            trail.extend(true_lits.insert(lit).then_some(lit));
        }
        let mut next = 0;
        while let Some(&lit) = trail.get(next) {
            next += 1;
            for &index in self.occurrences.get(&!lit).into_iter().flatten() {
                let mut open = self.listed[index].iter().filter(|&&it| !true_lits.contains(&!it));
                match (open.next(), open.next()) {
                    (None, _) => return true,
                    (Some(&last), None) => trail.extend(true_lits.insert(last).then_some(last)),
                    _ => {}
                }
            }
        }
        false
    }
}

fn as_set(mut clause: Clause) -> Clause {
    clause.sort_unstable();
    clause.dedup();
    clause
}
