//! Better models by flipping variables, with clause weights that grow at each local minimum (Lei and
//! Cai, "Solving (weighted) partial MaxSAT by dynamic local search for SAT", 2018).

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::weighted::Weighted;
use crate::logic::clauses::ByLiteral;
use crate::logic::{ClauseId, Cnf, Var, normalized};

/// What a hard clause, or a soft one of average weight, gains in penalty at a time.
const STEP: i64 = 100;
/// A flip is the best of this many improving ones.
const SAMPLES: usize = 15;
/// How often a local minimum is left by a random flip in a false clause, and not by the best one.
const NOISE: f64 = 0.2;
/// A soft clause's penalty grows to at most so many steps. No one limit suits all files, so the
/// turns go through these.
const SOFT_LIMITS: [i64; 3] = [1, 10, 1000];

/// Searches from the best model for about this many visits to clauses.
pub fn improve(weighted: &mut Weighted<'_>, visits: u64, turn: u64) {
    let Some(mut best) = weighted.best.clone() else { return };
    let mut walk = Walk::new(weighted, best.clone(), turn);
    let (mut least, mut flipped) = (walk.cost, Vec::new());
    while walk.visits < visits
        && let Some(var) = walk.choose()
    {
        walk.flip(var);
        flipped.push(var);
        if walk.false_hard.items.is_empty() && walk.cost < least {
            least = walk.cost;
            flipped.drain(..).for_each(|var| best[var] = walk.values[var]);
        }
    }
    weighted.offer(best);
}

#[derive(Clone, Copy, Default)]
struct ClauseState {
    /// 0 for a hard clause. Each clause of a group has the group's whole weight.
    weight: u128,
    step: i64,
    penalty: i64,
    true_count: u32,
    /// The XOR of the true literals' variables, which names the only one when there is just one.
    true_vars: usize,
}

struct Walk {
    cnf: Cnf,
    occurrences: ByLiteral<ClauseId>,
    clauses: Vec<ClauseState>,
    values: Vec<bool>,
    /// By how much flipping each variable would lower the penalties of the false clauses.
    scores: Vec<i64>,
    last_flips: Vec<u64>,
    /// The variable that was just flipped, which is not flipped straight back.
    latest: Option<usize>,
    improving: IndexSet,
    false_hard: IndexSet,
    false_soft: IndexSet,
    cost: u128,
    soft_limit: i64,
    visits: u64,
    rng: ChaCha8Rng,
}

impl Walk {
    fn new(weighted: &Weighted<'_>, values: Vec<bool>, turn: u64) -> Walk {
        let mut weights = vec![0; weighted.instance.cnf.len()];
        for ((_, ids), &weight) in weighted.soft.iter().zip(&weighted.weights) {
            ids.iter().for_each(|id| weights[id.index()] = weight);
        }
        let average = weighted.weights.iter().sum::<u128>() as f64 / weighted.weights.len() as f64;
        let (mut cnf, mut clauses) = (Cnf::new(), Vec::new());
        for (clause, weight) in weighted.instance.cnf.clauses().zip(weights) {
            let Some(clause) = normalized(clause).filter(|set| !set.is_empty()) else { continue };
            let share = if weight == 0 { 1.0 } else { weight as f64 / average };
            let step = (STEP as f64 * share).ceil() as i64;
            let mut state = ClauseState { weight, step, ..ClauseState::default() };
            for lit in clause.iter().filter(|lit| lit.holds_in(&values)) {
                state.true_count += 1;
                state.true_vars ^= lit.var().index();
            }
            cnf.push(clause);
            clauses.push(state);
        }
        let mut walk = Walk {
            occurrences: ByLiteral::occurrences(&cnf, 2 * values.len()),
            scores: vec![0; values.len()],
            last_flips: vec![0; values.len()],
            improving: IndexSet::new(values.len()),
            false_hard: IndexSet::new(cnf.len()),
            false_soft: IndexSet::new(cnf.len()),
            latest: None,
            cost: 0,
            soft_limit: SOFT_LIMITS[turn as usize % SOFT_LIMITS.len()],
            visits: 0,
            rng: ChaCha8Rng::seed_from_u64(turn),
            cnf,
            clauses,
            values,
        };
        for index in 0..walk.clauses.len() {
            walk.note_falsity(index, walk.clauses[index].true_count == 0);
            walk.penalize(index);
        }
        walk
    }

    /// `None` when every clause holds.
    fn choose(&mut self) -> Option<usize> {
        let rank = |walk: &Walk, var: usize| (walk.scores[var], !walk.last_flips[var]);
        if !self.improving.items.is_empty() {
            let samples: [usize; SAMPLES] =
                std::array::from_fn(|_| self.improving.sample(&mut self.rng));
            self.visits += SAMPLES as u64;
            let others = samples.into_iter().filter(|&var| Some(var) != self.latest);
            if let Some(var) = others.max_by_key(|&var| rank(self, var)) {
                return Some(var);
            }
        }
        let is_feasible = self.false_hard.items.is_empty();
        let falsified = if is_feasible { &self.false_soft } else { &self.false_hard };
        let chosen = (!falsified.items.is_empty()).then(|| falsified.sample(&mut self.rng))?;
        for index in falsified.items.clone() {
            let ClauseState { penalty, step, .. } = self.clauses[index];
            self.visits += 1;
            if !is_feasible || penalty < step * self.soft_limit {
                self.penalize(index);
            }
        }
        let lits = self.cnf.clause(ClauseId::from_index(chosen));
        if self.rng.random_bool(NOISE) {
            return Some(lits[self.rng.random_range(0..lits.len())].var().index());
        }
        lits.iter().map(|lit| lit.var().index()).max_by_key(|&var| rank(self, var))
    }

    fn flip(&mut self, var: usize) {
        self.values[var] = !self.values[var];
        (self.last_flips[var], self.latest) = (self.visits, Some(var));
        let now_true = Var::from_index(var).lit(self.values[var]);
        for (lit, change) in [(now_true, 1), (!now_true, -1)] {
            for place in 0..self.occurrences.get(lit).len() {
                let index = self.occurrences.get(lit)[place].index();
                let ClauseState { penalty, true_count: before, .. } = self.clauses[index];
                self.credit(index, -penalty);
                let clause = &mut self.clauses[index];
                clause.true_count = before.wrapping_add_signed(change);
                clause.true_vars ^= var;
                if before == 0 || clause.true_count == 0 {
                    self.note_falsity(index, before != 0);
                }
                self.credit(index, penalty);
            }
        }
    }

    fn penalize(&mut self, index: usize) {
        self.clauses[index].penalty += self.clauses[index].step;
        self.credit(index, self.clauses[index].step);
    }

    /// Counts `penalty` of this clause in the scores of the variables that would change its value.
    fn credit(&mut self, index: usize, penalty: i64) {
        let mut add = |var: usize, amount: i64| {
            self.visits += 1;
            self.scores[var] += amount;
            self.improving.set(var, self.scores[var] > 0);
        };
        match self.clauses[index] {
            ClauseState { true_count: 0, .. } => {
                let lits = self.cnf.clause(ClauseId::from_index(index));
                lits.iter().for_each(|lit| add(lit.var().index(), penalty));
            }
            ClauseState { true_count: 1, true_vars, .. } => add(true_vars, -penalty),
            _ => self.visits += 1,
        }
    }

    fn note_falsity(&mut self, index: usize, is_false: bool) {
        let weight = self.clauses[index].weight;
        let falsified = if weight == 0 { &mut self.false_hard } else { &mut self.false_soft };
        if falsified.set(index, is_false) {
            self.cost = if is_false { self.cost + weight } else { self.cost - weight };
        }
    }
}

/// Numbers below a limit, with insertion, removal and sampling in constant time.
struct IndexSet {
    items: Vec<usize>,
    places: Vec<Option<u32>>,
}

impl IndexSet {
    fn new(limit: usize) -> IndexSet {
        IndexSet { items: Vec::new(), places: vec![None; limit] }
    }

    /// Returns whether that was a change.
    fn set(&mut self, item: usize, is_member: bool) -> bool {
        match (self.places[item], is_member) {
            (None, true) => {
                self.places[item] = Some(self.items.len() as u32);
                self.items.push(item);
            }
            (Some(place), false) => {
                self.places[self.items[self.items.len() - 1]] = Some(place);
                self.places[self.items.swap_remove(place as usize)] = None;
            }
            _ => return false,
        }
        true
    }

    fn sample(&self, rng: &mut ChaCha8Rng) -> usize {
        self.items[rng.random_range(0..self.items.len())]
    }
}
