//! Variable elimination by resolution, where it keeps the count: for a hidden variable, and for one
//! whose value follows from other counted ones (Lagniez, Lonca and Marquis 2016).

use std::collections::VecDeque;

use crate::analysis::count::formula::{Formula, Role};
use crate::logic::{Clause, Lit, Var, normalized};

/// Bounds on the pairs of clauses to resolve, and on the length of a resolvent.
const MOST_PAIRS: usize = 400;
const LONGEST_RESOLVENT: usize = 16;
/// A longer clause is not read for each of its variables, which would take quadratic time.
const LONGEST_PARENT: usize = Bits::BITS as usize + 1;
/// Bounds on the clauses that may define a variable, and on the steps to show that they do.
const MOST_DEFINING: usize = 200;
const DEFINITION_STEPS: u32 = 300;

/// Returns the variables that are gone. Hidden variables that the counted ones define become
/// counted, which changes no count but lets the search decide them at any time.
pub(super) fn eliminate(formula: &mut Formula, effort: u64) -> Vec<Var> {
    if formula.roles.iter().all(|&role| role <= Role::Counted) {
        return Vec::new();
    }
    let mut clauses = Clauses {
        all: Vec::new(),
        occurrences: vec![Vec::new(); 2 * formula.var_count()],
        work: 0,
    };
    formula.cnf.clauses().filter_map(normalized).for_each(|clause| clauses.add(clause));
    let mut candidates: Vec<Var> = formula.vars().collect();
    candidates.sort_by_key(|&var| clauses.pairs(var));
    let mut queue = VecDeque::from(candidates);
    let (mut is_queued, mut gone) = (vec![true; formula.var_count()], Vec::new());
    while let Some(var) = queue.pop_front().filter(|_| clauses.work <= effort) {
        is_queued[var.index()] = false;
        let role = formula.role(var);
        if role <= Role::Counted || clauses.of(var).next().is_none() {
            continue;
        }
        if role != Role::Hidden && clauses.of(var).any(|it| it.len() > LONGEST_RESOLVENT + 1) {
            clauses.work += clauses.degree(var) as u64;
            continue;
        }
        let mut resolvents = clauses.resolvents(var);
        resolvents.take_if(|_| role != Role::Hidden && !clauses.is_almost_simplicial(var));
        let is_defined = (resolvents.is_some() != (role == Role::Hidden))
            && clauses.define(var, |other| formula.role(other) != Role::Hidden);
        let resolvents = resolvents.filter(|_| role == Role::Hidden || is_defined);
        if resolvents.is_none() && !is_defined {
            continue;
        }
        let changed =
            clauses.of(var).filter(|it| resolvents.is_some() || it.len() <= LONGEST_PARENT);
        let neighbours = changed.flatten().map(|lit| lit.var()).filter(|&other| other != var);
        queue.extend(
            neighbours.filter(|other| !std::mem::replace(&mut is_queued[other.index()], true)),
        );
        match resolvents {
            Some(resolvents) => {
                clauses.remove_all(var);
                resolvents.into_iter().for_each(|clause| clauses.add(clause));
                gone.push(var);
            }
            None => formula.roles[var.index()] = Role::Unreported,
        }
    }
    formula.cnf = clauses.all.into_iter().flatten().collect();
    gone
}

struct Clauses {
    /// Each is sorted.
    all: Vec<Option<Clause>>,
    /// By literal.
    occurrences: Vec<Vec<usize>>,
    work: u64,
}

impl Clauses {
    fn add(&mut self, clause: Clause) {
        clause.iter().for_each(|lit| self.occurrences[lit.index()].push(self.all.len()));
        self.all.push(Some(clause));
    }

    fn remove_all(&mut self, var: Var) {
        for lit in [var.positive(), var.negative()] {
            for index in std::mem::take(&mut self.occurrences[lit.index()]) {
                for other in self.all[index].take().into_iter().flatten() {
                    let list = &mut self.occurrences[other.index()];
                    self.work += list.len() as u64 / 8;
                    list.retain(|&listed| listed != index);
                }
            }
        }
    }

    fn with(&self, lit: Lit) -> impl Iterator<Item = &Clause> {
        self.occurrences[lit.index()].iter().flat_map(|&index| &self.all[index])
    }

    fn of(&self, var: Var) -> impl Iterator<Item = &Clause> {
        self.with(var.positive()).chain(self.with(var.negative()))
    }

    fn pairs(&self, var: Var) -> usize {
        self.occurrences[var.positive().index()].len()
            * self.occurrences[var.negative().index()].len()
    }

    /// Whether all of its neighbours but one share clauses in pairs. Eliminating it then contracts
    /// an edge of the graph, which cannot widen a tree decomposition.
    fn is_almost_simplicial(&mut self, var: Var) -> bool {
        let mut neighbours: Vec<Var> = self.of(var).flatten().map(|lit| lit.var()).collect();
        neighbours.sort_unstable_by_key(|&other| (self.degree(other), other));
        neighbours.dedup();
        neighbours.retain(|&other| other != var);
        if neighbours.len() > LONGEST_RESOLVENT {
            return false;
        }
        let mut missing = Vec::new();
        for (place, &a) in neighbours.iter().enumerate() {
            for &b in &neighbours[place + 1..] {
                self.work += self.degree(a) as u64;
                if self
                    .of(a)
                    .all(|clause| clause.binary_search_by_key(&b, |lit| lit.var()).is_err())
                {
                    missing.push([a, b]);
                }
            }
        }
        let is_in_all = |end: &Var| missing.iter().all(|edge| edge.contains(end));
        missing.first().is_none_or(|edge| edge.iter().any(is_in_all))
    }

    fn degree(&self, var: Var) -> usize {
        [true, false].map(|value| self.occurrences[var.lit(value).index()].len()).iter().sum()
    }

    /// `None` if they would be more than the clauses that they replace, or long.
    fn resolvents(&mut self, var: Var) -> Option<Vec<Clause>> {
        let is_long = |clause: &Clause| clause.len() > LONGEST_PARENT;
        if self.pairs(var) > MOST_PAIRS || self.pairs(var) > 0 && self.of(var).any(is_long) {
            return None;
        }
        self.work += 10 * self.pairs(var) as u64;
        let (most, mut resolvents) = (self.degree(var), Vec::new());
        for positive in self.with(var.positive()) {
            for negative in self.with(var.negative()) {
                let both = positive.iter().chain(negative).copied();
                let both: Clause = both.filter(|lit| lit.var() != var).collect();
                let Some(resolvent) = normalized(&both) else { continue };
                if resolvents.len() == most || resolvent.len() > LONGEST_RESOLVENT {
                    return None;
                }
                resolvents.push(resolvent);
            }
        }
        Some(resolvents)
    }

    /// Whether the variable's clauses over `is_input` leave it no choice: that is so if they cannot
    /// all be true without its help.
    fn define(&mut self, var: Var, is_input: impl Fn(Var) -> bool) -> bool {
        let (mut inputs, mut rests) = (Vec::new(), Vec::new());
        let is_usable = |clause: &&Clause| {
            clause.len() <= LONGEST_PARENT
                && clause.iter().all(|lit| lit.var() == var || is_input(lit.var()))
        };
        for clause in self.of(var).take(MOST_DEFINING).filter(is_usable) {
            let mut rest = [0; 2];
            for lit in clause.iter().filter(|lit| lit.var() != var) {
                let known = inputs.iter().position(|&input| input == lit.var());
                let bit = known.unwrap_or(inputs.len());
                if bit == Bits::BITS as usize {
                    return false;
                }
                inputs.extend(known.is_none().then_some(lit.var()));
                rest[usize::from(lit.is_positive())] |= 1 << bit;
            }
            rests.push(rest);
        }
        let mut steps = DEFINITION_STEPS;
        let is_defined = is_refuted(&rests, [0; 2], &mut steps);
        self.work += u64::from(DEFINITION_STEPS - steps + 10) * rests.len() as u64;
        is_defined
    }
}

/// A set of at most 128 variables. A pair holds the negative literals and the positive ones.
type Bits = u128;

/// Whether the clauses have no model that extends `assigned`; false if the steps run out.
fn is_refuted(clauses: &[[Bits; 2]], assigned: [Bits; 2], steps: &mut u32) -> bool {
    let open = !(assigned[0] | assigned[1]);
    let shortest = clauses
        .iter()
        .filter(|clause| clause[0] & assigned[0] == 0 && clause[1] & assigned[1] == 0)
        .map(|clause| (clause[0] | clause[1]) & open)
        .min_by_key(|vars| vars.count_ones());
    match shortest {
        Some(0) => true,
        Some(vars) if *steps > 0 => {
            *steps -= 1;
            let bit = 1 << vars.trailing_zeros();
            is_refuted(clauses, [assigned[0] | bit, assigned[1]], steps)
                && is_refuted(clauses, [assigned[0], assigned[1] | bit], steps)
        }
        _ => false,
    }
}
