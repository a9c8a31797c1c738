//! Cubes for cube-and-conquer (Heule, Kullmann, Wieringa and Biere, 2011).
//!
//! The cubes are the leaves of one decision tree, refuted leaves included. Every assignment lies in
//! exactly one of them, so a solver that takes them up need not trust the look-ahead.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::strategy::Lookahead;
use super::{Measure, Rules};
use crate::engines::splitting::{Advance, Cause, ClauseDb, Mark, SplitState, Strategy};
use crate::logic::{Budget, EventSink, Interrupt, Lit, Problem};

/// Only implied literals are learned, so a leaf's state can be rebuilt from its literals alone.
const RULES: Rules = Rules {
    measure: Measure::Weighted,
    failed: true,
    necessary: true,
    autarky: false,
    resolvents: false,
};

#[derive(Clone, Copy, Debug)]
pub struct CubeLimits {
    pub count: usize,
    /// The most literals in one cube.
    pub depth: usize,
}

pub struct Cubes {
    /// From left to right in the tree, in the problem's numbers.
    pub cubes: Vec<Vec<Lit>>,
    /// Why there are fewer than the limits allow. They still cover every assignment.
    pub interrupt: Option<Interrupt>,
}

/// Ordered by how much is left to decide.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Leaf {
    free: usize,
    /// Which side was taken at each split; false is the side that a search would try first.
    turns: Reverse<Vec<bool>>,
    decisions: Vec<Lit>,
    learned: Vec<Lit>,
}

struct Cuber {
    state: SplitState,
    strategy: Lookahead,
    root: Mark,
}

/// Splits the leaf with the most free variables, again and again. `progress` gets their number.
pub fn cubes(
    problem: Arc<Problem>,
    limits: CubeLimits,
    budget: &Budget,
    mut progress: impl FnMut(usize),
) -> Cubes {
    let state = SplitState::new(problem);
    let (strategy, root) = (Lookahead::new(RULES, &state.db), state.db.mark());
    let mut cuber = Cuber { state, strategy, root };
    let (mut open, mut leaves) = (BinaryHeap::from([Leaf::default()]), Vec::new());
    let (mut interrupt, mut bytes) = (None, 0);
    while interrupt.is_none()
        && open.len() + leaves.len() < limits.count
        && let Some(leaf) = open.pop()
    {
        let may_split = leaf.decisions.len() < limits.depth;
        let sides = if may_split { cuber.split(&leaf, budget) } else { Ok(None) };
        match sides {
            Ok(Some(sides)) => {
                bytes += size_of::<Leaf>() + 8 * (leaf.decisions.len() + sides[0].learned.len());
                interrupt = budget.check_memory(bytes).err();
                open.extend(sides);
                progress(open.len() + leaves.len());
            }
            unsplit => {
                interrupt = unsplit.err();
                leaves.push(leaf);
            }
        }
    }
    leaves.extend(open);
    leaves.sort_unstable_by(|a, b| a.turns.0.cmp(&b.turns.0));
    let original = |lit: &Lit| cuber.state.numbers.original(*lit);
    let cubes = leaves.iter().map(|leaf| leaf.decisions.iter().map(original).collect()).collect();
    Cubes { cubes, interrupt }
}

impl Cuber {
    /// `None` when the look-ahead refutes or satisfies the leaf.
    fn split(&mut self, leaf: &Leaf, budget: &Budget) -> Result<Option<[Leaf; 2]>, Interrupt> {
        let db = &mut self.state.db;
        // The root's own literals stay assigned for all other leaves.
        let is_root = leaf.decisions.is_empty();
        if !is_root {
            db.undo(self.root);
        }
        for &lit in leaf.decisions.iter().chain(&leaf.learned) {
            db.assign(lit, Cause::Decision);
        }
        let Some(lit) = self.choose(budget)? else { return Ok(None) };
        let db = &mut self.state.db;
        let mut parent = leaf.clone();
        if is_root {
            self.root = db.mark();
        }
        let is_learned =
            |lit: &&Lit| matches!(db.cause(lit.var()), Cause::FailedLiteral | Cause::Necessary);
        parent.learned.extend(db.trail_since(self.root).iter().filter(is_learned));
        Ok(Some([false, true].map(|turn| {
            let (decision, before) = (if turn { !lit } else { lit }, db.mark());
            db.assign(decision, Cause::Decision);
            propagate(db);
            let mut side = Leaf { free: db.var_count() - db.trail().len(), ..parent.clone() };
            db.undo(before);
            side.turns.0.push(turn);
            side.decisions.push(decision);
            side
        })))
    }

    fn choose(&mut self, budget: &Budget) -> Result<Option<Lit>, Interrupt> {
        self.strategy.begin_node(&self.state.db);
        loop {
            budget.check()?;
            let db = &mut self.state.db;
            propagate(db);
            if db.conflict().is_some() || db.open_count() == 0 {
                return Ok(None);
            }
            if let Advance::Split(lit) =
                self.strategy.advance(&mut self.state, &mut EventSink::discarding())
            {
                return Ok(Some(lit));
            }
        }
    }
}

fn propagate(db: &mut ClauseDb) {
    while db.conflict().is_none()
        && let Some((lit, clause)) = db.next_unit()
    {
        db.assign(lit, Cause::Unit(clause));
    }
}
