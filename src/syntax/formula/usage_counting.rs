//! Counting the [`Usage`] of a document, and keeping it up to date by difference.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Kind, Parse, Polarities, Statement, Usage};
use crate::logic::formula::{Op, Sub, Symbol};
use crate::logic::{Clause, Cnf, Placement, Statistics, Var};
use crate::syntax::Span;
use crate::syntax::blocks::Reparsed;

/// After an edit of more bytes than this, counting afresh on demand is the quicker way.
const MAX_DIFFERENCE: usize = 256 << 10;

impl Usage {
    pub(super) fn new(parse: &Parse) -> Usage {
        let (mut numbers, mut counts) = (FxHashMap::<&Arc<str>, Var>::default(), Vec::new());
        let (mut lists, mut placements) = (Cnf::new(), Vec::new());
        for placed in parse.blocks.iter() {
            let number = |name| {
                let unused = Var::from_index(numbers.len());
                *numbers.entry(name).or_insert(unused)
            };
            let vars: Vec<Var> = placed.block.names.iter().map(number).collect();
            counts.resize(numbers.len(), Polarities::default());
            for statement in parse.in_block(placed) {
                for (local, kind, polarity) in statement.signed_occurrences() {
                    counts[vars[local.index()].index()][kind][polarity] += 1;
                }
                for (placement, lits) in statement.literal_lists(|local| vars[local.index()]) {
                    lists.push(lits);
                    placements.push(placement);
                }
            }
        }
        let entry = |(name, var): (&Arc<str>, Var)| (name.clone(), (var, counts[var.index()]));
        Usage {
            statistics: Statistics::new(counts.len(), placements.into_iter().zip(lists.clauses())),
            by_name: numbers.into_iter().map(entry).collect(),
        }
    }

    /// The usage in `new`, given that this is the one in `old`.
    pub(super) fn edited(&self, old: &Parse, new: &Parse, reparsed: Reparsed) -> Option<Usage> {
        fn within(parse: &Parse, span: Span) -> Vec<Statement<'_>> {
            parse.blocks.within(span).flat_map(|placed| parse.in_block(placed)).collect()
        }
        if reparsed.old.len().max(reparsed.new.len()) > MAX_DIFFERENCE {
            return None;
        }
        let (mut gone, mut come) = (within(old, reparsed.old), within(new, reparsed.new));
        let same = gone.iter().zip(&come).take_while(|(a, b)| a.counts_like(**b)).count();
        while gone.len().min(come.len()) > same
            && gone[gone.len() - 1].counts_like(come[come.len() - 1])
        {
            gone.pop();
            come.pop();
        }
        let mut usage = self.clone();
        gone[same..].iter().for_each(|&statement| usage.shift(statement, -1));
        come[same..].iter().for_each(|&statement| usage.shift(statement, 1));
        Some(usage)
    }

    fn shift(&mut self, statement: Statement<'_>, by: i32) {
        for (local, kind, polarity) in statement.signed_occurrences() {
            let name = &statement.names[local.index()];
            let unused = (Var::from_index(self.by_name.size()), Polarities::default());
            let mut entry = self.get(name).unwrap_or(unused);
            entry.1[kind][polarity] = entry.1[kind][polarity].wrapping_add_signed(by);
            self.by_name.insert_mut(name.clone(), entry);
        }
        for (placement, lits) in
            statement.literal_lists(|local| self.by_name[statement.name(local)].0)
        {
            match by {
                1 => self.statistics.add(placement, &lits),
                _ => self.statistics.remove(placement, &lits),
            }
        }
    }
}

impl<'a> Statement<'a> {
    /// Each occurrence in a premise or a goal, with its place in [`Polarities`].
    fn signed_occurrences(self) -> impl Iterator<Item = (Var, usize, usize)> + use<'a> {
        let polarities = self.tree().polarities();
        let occurrences = self.tree().occurrences().filter(move |_| self.kind().is_formula());
        occurrences
            .map(move |(node, local)| (local, self.kind() as usize, polarities[node.0] as usize))
    }

    /// The literals of each conjunct, as [`Statistics`] counts them. What stands in a goal, or in a
    /// conjunct that is not a clause, counts as elsewhere. A template has none.
    pub(super) fn literal_lists(self, number: impl Fn(Var) -> Var) -> Vec<(Placement, Clause)> {
        if !self.kind().is_formula() || self.is_template() {
            return Vec::new();
        }
        let list =
            |conjunct: Sub<'_>| match conjunct.as_clause().filter(|_| self.kind() == Kind::Premise)
            {
                Some(clause) => (
                    Placement::Clause,
                    clause.iter().map(|lit| number(lit.var()).lit(lit.is_positive())).collect(),
                ),
                None => (
                    Placement::Elsewhere,
                    conjunct.occurrences().map(|(_, var)| number(var).positive()).collect(),
                ),
            };
        self.tree().chain(Op::And).into_iter().map(list).collect()
    }

    fn counts_like(self, other: Statement<'_>) -> bool {
        let form = |it: Statement<'_>| (it.kind(), it.is_template(), it.tree().size());
        form(self) == form(other)
            && self.tree().parts().zip(other.tree().parts()).all(|(a, b)| {
                match (a.symbol(), b.symbol()) {
                    (Symbol::Var(a), Symbol::Var(b)) => self.name(a) == other.name(b),
                    (a, b) => a == b,
                }
            })
    }
}
