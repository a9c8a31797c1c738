//! One look-ahead: set a literal, propagate on the node's copy of the formula, measure, undo.

use super::residual::{Code, Residual, code, literal, negated};
use super::weights::Weights;
use crate::engines::splitting::ClauseDb;
use crate::logic::{Lit, Var};

// These values are chosen so that the sum of two gives the state of a pair of literals.
const FREE: u8 = 0;
const FALSE: u8 = 1;
const TRUE: u8 = 4;

/// What one look-ahead found.
#[derive(Default)]
pub(super) struct Look {
    /// The literal tried, and then those that it implies.
    pub lits: Vec<Lit>,
    pub has_failed: bool,
    /// Clauses that lost a literal and are not satisfied.
    pub shortened: usize,
    /// What is left of that clause, when there is exactly one.
    pub remainder: Vec<Lit>,
    pub score: f32,
}

/// The clauses that shrink when one literal becomes true, without its negation.
#[derive(Clone, Default)]
struct Shrinking {
    binaries: Vec<Code>,
    ternaries: Vec<[Code; 2]>,
    longs: Vec<u32>,
}

#[derive(Default)]
struct Assignment {
    values: Vec<u8>,
    /// The literals of the look-ahead in progress.
    trail: Vec<Code>,
}

pub(super) struct LookaheadProber {
    residual: Residual,
    pub weights: Weights,
    shrinking: Vec<Shrinking>,
    assignment: Assignment,
    /// How much of the search's trail `assignment` holds.
    followed: usize,
    /// Ternary clauses that were left with two free literals; only the first `pair_count` count.
    pairs: Vec<[Code; 2]>,
    pair_count: usize,
    touched_longs: Vec<u32>,
    is_touched: Vec<bool>,
}

impl Assignment {
    fn value(&self, code: Code) -> u8 {
        self.values[code as usize]
    }

    fn set(&mut self, code: Code, value: u8, opposite: u8) {
        self.values[code as usize] = value;
        self.values[negated(code) as usize] = opposite;
    }

    fn imply(&mut self, code: Code) {
        self.set(code, TRUE, FALSE);
        self.trail.push(code);
    }

    fn free_codes(&self, clause: &[Code]) -> impl Iterator<Item = Code> {
        clause.iter().copied().filter(|&code| self.value(code) == FREE)
    }
}

impl LookaheadProber {
    pub(super) fn new(vars: usize) -> LookaheadProber {
        LookaheadProber {
            residual: Residual::default(),
            weights: Weights::new(vars),
            shrinking: vec![Shrinking::default(); 2 * vars],
            assignment: Assignment { values: vec![FREE; 2 * vars], trail: Vec::new() },
            followed: 0,
            pairs: Vec::new(),
            pair_count: 0,
            touched_longs: Vec::new(),
            is_touched: Vec::new(),
        }
    }

    /// Starts afresh from a fully propagated formula, whose active variables are given.
    pub(super) fn load(&mut self, db: &ClauseDb, active: &[Var]) {
        self.residual.copy(db);
        self.weights.estimate(&self.residual, active);
        self.assignment.values.fill(FREE);
        self.followed = db.trail().len();
        for lit in active.iter().flat_map(|var| [var.positive(), var.negative()]) {
            let lists = &mut self.shrinking[lit.index()];
            lists.binaries.clear();
            lists.ternaries.clear();
            lists.longs.clear();
        }
        for &[a, b] in &self.residual.binaries {
            self.shrinking[negated(a) as usize].binaries.push(b);
            self.shrinking[negated(b) as usize].binaries.push(a);
        }
        for &[a, b, c] in &self.residual.ternaries {
            for (code, rest) in [(a, [b, c]), (b, [a, c]), (c, [a, b])] {
                self.shrinking[negated(code) as usize].ternaries.push(rest);
            }
        }
        for (index, clause) in self.residual.longs().enumerate() {
            for &code in clause {
                self.shrinking[negated(code) as usize].longs.push(index as u32);
            }
        }
        self.pairs.resize(self.residual.ternaries.len() + 1, [0; 2]);
        self.is_touched.resize(self.residual.longs().len(), false);
    }

    /// Takes over what the search has assigned, and fully propagated, since the last call.
    pub(super) fn follow(&mut self, db: &ClauseDb) {
        for &lit in &db.trail()[self.followed..] {
            self.assignment.set(code(lit), TRUE, FALSE);
        }
        self.followed = db.trail().len();
    }

    /// Returns false when the clause is there already.
    pub(super) fn add_binary(&mut self, [a, b]: [Lit; 2]) -> bool {
        let is_new = !self.shrinking[(!a).index()].binaries.contains(&code(b));
        if is_new {
            self.shrinking[(!a).index()].binaries.push(code(b));
            self.shrinking[(!b).index()].binaries.push(code(a));
        }
        is_new
    }

    /// Leaves the literals set, for [`LookaheadProber::holds`], until [`LookaheadProber::undo`].
    pub(super) fn look(&mut self, lit: Lit, look: &mut Look) {
        look.has_failed = !self.propagate(code(lit));
        look.lits.clear();
        look.lits.extend(self.assignment.trail.iter().map(|&code| literal(code)));
        look.remainder.clear();
        if !look.has_failed {
            self.measure(look);
        }
    }

    pub(super) fn holds(&self, lit: Lit) -> bool {
        self.assignment.value(code(lit)) == TRUE
    }

    pub(super) fn undo(&mut self) {
        while let Some(code) = self.assignment.trail.pop() {
            self.assignment.set(code, FREE, FREE);
        }
        for index in self.touched_longs.drain(..) {
            self.is_touched[index as usize] = false;
        }
    }

    /// Returns false on a conflict.
    fn propagate(&mut self, first: Code) -> bool {
        let assignment = &mut self.assignment;
        assignment.imply(first);
        let (mut next, mut pair_count) = (0, 0);
        while let Some(&code) = assignment.trail.get(next) {
            next += 1;
            let lists = &self.shrinking[code as usize];
            for &other in &lists.binaries {
                match assignment.value(other) {
                    FREE => assignment.imply(other),
                    FALSE => return false,
                    _ => {}
                }
            }
            for &[a, b] in &lists.ternaries {
                let sum = assignment.value(a) + assignment.value(b);
                // Writing always, and advancing only sometimes, avoids a mispredicted branch.
                self.pairs[pair_count] = [a, b];
                pair_count += usize::from(sum == FREE);
                if sum == FALSE {
                    assignment.imply(if assignment.value(a) == FREE { a } else { b });
                } else if sum == 2 * FALSE {
                    return false;
                }
            }
            for &index in &lists.longs {
                if !std::mem::replace(&mut self.is_touched[index as usize], true) {
                    self.touched_longs.push(index);
                }
                let clause = self.residual.long(index as usize).iter().copied();
                let mut rest = clause.filter(|&code| assignment.value(code) != FALSE);
                match (rest.next(), rest.next()) {
                    (None, _) => return false,
                    (Some(last), None) if assignment.value(last) == FREE => assignment.imply(last),
                    _ => {}
                }
            }
        }
        self.pair_count = pair_count;
        true
    }

    /// After propagation, a clause with a false literal is satisfied or has two free ones.
    fn measure(&self, look: &mut Look) {
        let (assignment, weights) = (&self.assignment, &self.weights);
        let is_open = |&[a, b]: &[Code; 2]| assignment.value(a) + assignment.value(b) == FREE;
        let pairs = &self.pairs[..self.pair_count];
        let (mut shortened, mut score) = (0, 0.0);
        for pair in pairs {
            let open = u8::from(is_open(pair));
            shortened += usize::from(open);
            score += f32::from(open) * weights.of(pair[0]) * weights.of(pair[1]);
        }
        let mut last: &[Code] = &[];
        for clause in self.touched_longs.iter().map(|&index| self.residual.long(index as usize)) {
            if clause.iter().all(|&code| assignment.value(code) != TRUE) {
                let add = |(width, sum), code| (width + 1, sum + weights.of(code));
                let (width, sum) = assignment.free_codes(clause).fold((0, 0.0), add);
                score += Weights::of_clause(width, sum);
                (shortened, last) = (shortened + 1, clause);
            }
        }
        if shortened == 1 {
            let clause = pairs.iter().find(|pair| is_open(pair)).map_or(last, |pair| pair);
            look.remainder.extend(assignment.free_codes(clause).map(literal));
        }
        (look.shortened, look.score) = (shortened, score);
    }
}
