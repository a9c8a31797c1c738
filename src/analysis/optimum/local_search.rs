//! Better models by flipping variables, with clause weights that grow at each local minimum (Lei and
//! Cai, "Solving (weighted) partial MaxSAT by dynamic local search for SAT", 2018).

use std::borrow::Cow;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::weighted::Weighted;
use crate::logic::{Assignment, ClauseId, Cnf, Lit, Support, Var, normalized};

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
pub(super) fn improve(weighted: &mut Weighted<'_>, visits: u64, turn: u64) {
    let Some(mut best) = weighted.best.clone() else { return };
    let mut walk = Walk::new(weighted, best.clone(), turn);
    let (mut least, mut flipped) = (walk.scores.cost, Vec::new());
    while walk.scores.visits < visits
        && let Some(var) = walk.choose()
    {
        walk.flip(var);
        flipped.push(var);
        if walk.scores.false_hard.items.is_empty() && walk.scores.cost < least {
            least = walk.scores.cost;
            flipped.drain(..).for_each(|var| best[var] = walk.assignment.values()[var]);
        }
    }
    weighted.offer(best);
}

#[derive(Clone, Copy)]
struct Stake {
    /// 0 for a hard clause. Each clause of a group has the group's whole weight.
    weight: u128,
    step: i64,
    penalty: i64,
}

struct Walk {
    assignment: Assignment<'static>,
    scores: Scores,
    last_flips: Vec<u64>,
    /// The variable that was just flipped, which is not flipped straight back.
    latest: Option<usize>,
    soft_limit: i64,
    rng: ChaCha8Rng,
}

/// What the clauses' weights and penalties make of an assignment.
struct Scores {
    stakes: Vec<Stake>,
    /// By how much flipping each variable would lower the penalties of the false clauses.
    gains: Vec<i64>,
    improving: IndexSet,
    false_hard: IndexSet,
    false_soft: IndexSet,
    cost: u128,
    visits: u64,
}

impl Walk {
    fn new(weighted: &Weighted<'_>, values: Vec<bool>, turn: u64) -> Walk {
        let mut weights = vec![0; weighted.instance.cnf.len()];
        for ((_, ids), &weight) in weighted.soft.iter().zip(&weighted.weights) {
            ids.iter().for_each(|id| weights[id.index()] = weight);
        }
        let average = weighted.weights.iter().sum::<u128>() as f64 / weighted.weights.len() as f64;
        let (mut cnf, mut stakes) = (Cnf::new(), Vec::new());
        for (clause, weight) in weighted.instance.cnf.clauses().zip(weights) {
            let Some(clause) = normalized(clause).filter(|set| !set.is_empty()) else { continue };
            let share = if weight == 0 { 1.0 } else { weight as f64 / average };
            let step = (STEP as f64 * share).ceil() as i64;
            cnf.push(clause);
            stakes.push(Stake { weight, step, penalty: 0 });
        }
        let (var_count, ids) = (values.len(), cnf.ids());
        let mut walk = Walk {
            scores: Scores {
                stakes,
                gains: vec![0; var_count],
                improving: IndexSet::new(var_count),
                false_hard: IndexSet::new(cnf.len()),
                false_soft: IndexSet::new(cnf.len()),
                cost: 0,
                visits: 0,
            },
            assignment: Assignment::of_sets(Cow::Owned(cnf), values),
            last_flips: vec![0; var_count],
            latest: None,
            soft_limit: SOFT_LIMITS[turn as usize % SOFT_LIMITS.len()],
            rng: ChaCha8Rng::seed_from_u64(turn),
        };
        for id in ids {
            walk.scores.note_falsity(id, walk.assignment.support(id) == Support::None);
            walk.penalize(id);
        }
        walk
    }

    /// `None` when every clause holds.
    fn choose(&mut self) -> Option<usize> {
        let rank = |walk: &Walk, var: usize| (walk.scores.gains[var], !walk.last_flips[var]);
        if !self.scores.improving.items.is_empty() {
            let samples: [usize; SAMPLES] =
                std::array::from_fn(|_| self.scores.improving.sample(&mut self.rng));
            self.scores.visits += SAMPLES as u64;
            let others = samples.into_iter().filter(|&var| Some(var) != self.latest);
            if let Some(var) = others.max_by_key(|&var| rank(self, var)) {
                return Some(var);
            }
        }
        let Scores { false_hard, false_soft, .. } = &self.scores;
        let is_feasible = false_hard.items.is_empty();
        let falsified = if is_feasible { false_soft } else { false_hard };
        let chosen = (!falsified.items.is_empty()).then(|| falsified.sample(&mut self.rng))?;
        for index in falsified.items.clone() {
            let Stake { penalty, step, .. } = self.scores.stakes[index];
            self.scores.visits += 1;
            if !is_feasible || penalty < step * self.soft_limit {
                self.penalize(ClauseId::from_index(index));
            }
        }
        let lits = self.assignment.clause(ClauseId::from_index(chosen));
        if self.rng.random_bool(NOISE) {
            return Some(lits[self.rng.random_range(0..lits.len())].var().index());
        }
        lits.iter().map(|lit| lit.var().index()).max_by_key(|&var| rank(self, var))
    }

    fn flip(&mut self, index: usize) {
        let (var, scores) = (Var::from_index(index), &mut self.scores);
        (self.last_flips[index], self.latest) = (scores.visits, Some(index));
        scores.visits += self.assignment.occurrence_count(var) as u64;
        let now_true = var.lit(!self.assignment.values()[index]);
        self.assignment.make_true_observed(now_true, |id, cnf, [before, after]| {
            let penalty = scores.stakes[id.index()].penalty;
            scores.credit(cnf.clause(id), before, -penalty);
            scores.note_falsity(id, after == Support::None);
            scores.credit(cnf.clause(id), after, penalty);
        });
    }

    fn penalize(&mut self, id: ClauseId) {
        let Stake { penalty, step, .. } = &mut self.scores.stakes[id.index()];
        *penalty += *step;
        let step = *step;
        self.scores.credit(self.assignment.clause(id), self.assignment.support(id), step);
    }
}

impl Scores {
    /// Counts `penalty` of a clause in the gains of the variables that would change its value.
    fn credit(&mut self, clause: &[Lit], support: Support, penalty: i64) {
        let mut add = |var: Var, amount: i64| {
            self.visits += 1;
            self.gains[var.index()] += amount;
            self.improving.set(var.index(), self.gains[var.index()] > 0);
        };
        match support {
            Support::None => clause.iter().for_each(|lit| add(lit.var(), penalty)),
            Support::Only(var) => add(var, -penalty),
            Support::Several => self.visits += 1,
        }
    }

    fn note_falsity(&mut self, id: ClauseId, is_false: bool) {
        let weight = self.stakes[id.index()].weight;
        let falsified = if weight == 0 { &mut self.false_hard } else { &mut self.false_soft };
        if falsified.set(id.index(), is_false) {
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
