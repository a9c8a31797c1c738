//! Ordered resolution with subsumption (Bachmair and Ganzinger), one inference at a time.
//!
//! The smallest unprocessed clause is resolved with every processed clause whose maximal
//! literal is the negation of its own.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{AtomOrder, Derivation, Line, Rule, is_proper_set, resolvent};
use crate::logic::{Clause, ClauseId, Cnf, EventSink};

pub(crate) struct Ordered {
    pub derivation: Derivation,
    /// Resolutions and factorings made, whether or not their result was kept.
    pub inferences: usize,
    /// With literals descending, so that clauses compare as multisets.
    waiting: BinaryHeap<Reverse<(Clause, Line)>>,
    /// Input lines with a repeated literal, the last first.
    unfactored: Vec<Line>,
    /// The processed clauses, by maximal literal.
    by_maximal: Vec<Vec<Line>>,
    /// The given clause, and how many partners it has been resolved with.
    given: Option<(Line, usize)>,
}

impl Ordered {
    /// Lists the input. None of it takes part before [`Ordered::admit`].
    pub(crate) fn new(cnf: &Cnf, order: AtomOrder) -> Ordered {
        let by_maximal = vec![Vec::new(); 2 * order.atoms().len()];
        let mut derivation = Derivation::new(order);
        for (id, clause) in cnf.iter() {
            derivation.list(&derivation.order.ranked_clause(clause), Rule::Input(id));
        }
        let (waiting, unfactored) = Default::default();
        Ordered { derivation, inferences: 0, waiting, unfactored, by_maximal, given: None }
    }

    /// Lets the input take part, but for `redundant`, which is ascending and has every tautology.
    pub(crate) fn admit(&mut self, redundant: &[ClauseId], events: &mut EventSink<'_>) {
        for index in 0..self.derivation.pool.listed_count() {
            let (line, id) = (Line::from_index(index), ClauseId::from_index(index));
            if redundant.binary_search(&id).is_ok() {
                continue;
            }
            self.derivation.emit_input(line, 0, events);
            if !is_proper_set(self.derivation.pool.clause(line)) {
                self.unfactored.push(line);
            } else if self.derivation.pool.activate(line).is_none() {
                self.enqueue(line);
            }
        }
        self.unfactored.reverse();
    }

    fn enqueue(&mut self, line: Line) {
        let descending = self.derivation.pool.clause(line).iter().rev().copied().collect();
        self.waiting.push(Reverse((descending, line)));
    }

    /// Makes one inference. Gives `false` when the set is saturated or holds the empty clause.
    pub(crate) fn infer(&mut self, events: &mut EventSink<'_>) -> bool {
        if self.derivation.pool.empty_clause().is_some() {
            return false;
        }
        let Some((rule, clause)) = self.next_factoring().or_else(|| self.next_resolution()) else {
            return false;
        };
        self.inferences += 1;
        let Some(clause) = clause else {
            self.derivation.emit_useless(rule, None, 0, events);
            return true;
        };
        if let Some(subset) = self.derivation.pool.find_subset(&clause) {
            self.derivation.emit_useless(rule, Some((&clause, subset)), 0, events);
        } else {
            let (line, _) = self.derivation.add(&clause, rule, 0, events);
            self.enqueue(line);
        }
        true
    }

    fn next_factoring(&mut self) -> Option<(Rule, Option<Clause>)> {
        let line = self.unfactored.pop()?;
        let mut set = self.derivation.pool.clause(line).to_vec();
        set.dedup();
        Some((Rule::Factoring(line), Some(set)))
    }

    fn next_resolution(&mut self) -> Option<(Rule, Option<Clause>)> {
        let pool = &self.derivation.pool;
        loop {
            let (line, resolved) = match self.given.take() {
                Some(given) => given,
                None => (self.waiting.pop()?.0.1, 0),
            };
            if !pool.is_live(line) {
                continue;
            }
            let maximal = *pool.clause(line).last().expect("the empty clause ends the run");
            let partners = &mut self.by_maximal[(!maximal).index()];
            if resolved == 0 {
                partners.retain(|&partner| pool.is_live(partner));
            }
            let Some(&partner) = partners.get(resolved) else {
                self.by_maximal[maximal.index()].push(line);
                continue;
            };
            self.given = Some((line, resolved + 1));
            if pool.is_live(partner) {
                let (parents, pivot) = ([line.min(partner), line.max(partner)], maximal.var());
                let clause = resolvent(pool.clause(line), pool.clause(partner), pivot);
                return Some((Rule::Resolution { parents, pivot }, clause));
            }
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        // A waiting clause is a second copy, in an allocation of its own.
        self.derivation.bytes() + 128 * self.waiting.len()
    }
}
