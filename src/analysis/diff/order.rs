//! An order in which the helpers of a block get their values, each from the variables before it.
//!
//! A clause is *closed* for its last helper. A helper keeps a default value unless a closed clause needs
//! the other one. That loses no solution if the closed clauses always leave just one value, as those of a
//! gate do, or if no later clause can need the other value, as in a counter that is Horn in its helpers.
//! Where neither holds for any helper, one is *guessed*.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::logic::clauses::ByLiteral;
use crate::logic::structure::Block;
use crate::logic::{Clause, ClauseId, Lit, Var};

/// A gate is sought among so many of the clauses that were closed last, and more where those are wide.
/// To look at all of them each time would take long for a helper that very many clauses have.
const RECENT_CLAUSES: usize = 32;
/// Enough for an XOR of five.
const SPLITS: usize = 4;

/// In the block's own numbers.
pub(super) struct Step {
    /// The helper with its default value.
    pub default: Lit,
    pub is_guessed: bool,
    pub closed: Vec<ClauseId>,
}

pub(super) fn steps(block: &Block) -> Vec<Step> {
    let mut order = Order::new(block);
    for lowest in 0..block.helpers {
        while let Some(helper) = order.queue.pop_front() {
            order.helpers[helper].is_queued = false;
            order.safe_default(helper).into_iter().for_each(|it| order.place(it, false));
        }
        // Encoders number the inputs of a circuit before its gates.
        if !order.helpers[lowest].is_placed {
            order.place(order.var(lowest).negative(), true);
        }
    }
    order.steps
}

struct Order<'a> {
    block: &'a Block,
    occurrences: ByLiteral<ClauseId>,
    /// By clause: how many of its helpers have no place yet.
    unplaced: Vec<usize>,
    /// By literal: how many of its clauses are not closed.
    open: Vec<usize>,
    helpers: Vec<Helper>,
    /// The helpers that have got a closed clause since they were last looked at.
    queue: VecDeque<usize>,
    steps: Vec<Step>,
}

#[derive(Clone, Default)]
struct Helper {
    closed: Vec<ClauseId>,
    /// The width of the widest clause that was closed since it was last looked at.
    widest: usize,
    is_queued: bool,
    is_placed: bool,
}

impl<'a> Order<'a> {
    fn new(block: &'a Block) -> Order<'a> {
        let lit_count = 2 * (block.inputs + block.helpers);
        let occurrences = ByLiteral::occurrences(&block.cnf, lit_count);
        let helpers = |clause: &[Lit]| clause.iter().filter_map(|&it| block.helper(it)).count();
        let mut order = Order {
            block,
            unplaced: block.cnf.clauses().map(helpers).collect(),
            open: (0..lit_count).map(|it| occurrences.get(Lit::from_index(it)).len()).collect(),
            occurrences,
            helpers: vec![Helper::default(); block.helpers],
            queue: VecDeque::new(),
            steps: Vec::new(),
        };
        block.cnf.ids().for_each(|id| order.close_if_due(id));
        // A helper that has one sign only is ready without any closed clause.
        (0..block.helpers).for_each(|helper| order.enqueue(helper));
        order
    }

    fn var(&self, helper: usize) -> Var {
        Var::from_index(self.block.inputs + helper)
    }

    fn enqueue(&mut self, helper: usize) {
        if !std::mem::replace(&mut self.helpers[helper].is_queued, true) {
            self.queue.push_back(helper);
        }
    }

    fn close_if_due(&mut self, id: ClauseId) {
        if self.unplaced[id.index()] != 1 {
            return;
        }
        let clause = self.block.cnf.clause(id);
        let helpers = clause.iter().filter_map(|&lit| Some((lit, self.block.helper(lit)?)));
        let (lit, last) =
            { helpers }.find(|it| !self.helpers[it.1].is_placed).expect("one is left");
        self.open[lit.index()] -= 1;
        self.helpers[last].closed.push(id);
        self.helpers[last].widest = self.helpers[last].widest.max(clause.len());
        self.enqueue(last);
    }

    /// A default that loses no solution, if the helper has one yet.
    fn safe_default(&mut self, helper: usize) -> Option<Lit> {
        let (var, Helper { closed, widest, .. }) = (self.var(helper), &mut self.helpers[helper]);
        let others = |&id: &ClauseId| {
            self.block.cnf.clause(id).iter().copied().filter(|lit| lit.var() != var).collect()
        };
        let recent = closed.iter().rev().take(RECENT_CLAUSES + 2 * std::mem::take(widest));
        match [var.positive(), var.negative()].map(|lit| self.open[lit.index()] == 0) {
            [true, _] => Some(var.negative()),
            _ if is_contradictory(recent.map(others).collect(), SPLITS) => Some(var.negative()),
            [_, true] => Some(var.positive()),
            _ => None,
        }
    }

    fn place(&mut self, default: Lit, is_guessed: bool) {
        let helper = &mut self.helpers[self.block.helper(default).expect("it is a helper")];
        helper.is_placed = true;
        self.steps.push(Step { default, is_guessed, closed: std::mem::take(&mut helper.closed) });
        for id in [default, !default].map(|lit| self.occurrences.get(lit)).concat() {
            self.unplaced[id.index()] -= 1;
            self.close_if_due(id);
        }
    }
}

/// Whether unit propagation and so many nested splits refute the clauses.
fn is_contradictory(clauses: Vec<Clause>, splits: usize) -> bool {
    let under = |lits: &FxHashSet<Lit>| {
        let open = clauses.iter().filter(|it| !it.iter().any(|lit| lits.contains(lit)));
        open.map(|it| it.iter().copied().filter(|&lit| !lits.contains(&!lit)).collect()).collect()
    };
    let Some(shortest) = clauses.iter().min_by_key(|it| it.len()) else { return false };
    match shortest[..] {
        [] => true,
        [_] => {
            let units =
                FxHashSet::from_iter(clauses.iter().filter(|it| it.len() == 1).map(|it| it[0]));
            units.iter().any(|&lit| units.contains(&!lit))
                || is_contradictory(under(&units), splits)
        }
        [first, ..] => {
            let refutes = |lit| is_contradictory(under(&FxHashSet::from_iter([lit])), splits - 1);
            splits > 0 && refutes(first) && refutes(!first)
        }
    }
}
