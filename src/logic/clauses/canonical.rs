//! The canonical model of a saturated set.

use super::{Derivation, Line, compare_ranked};
use crate::logic::{Event, EventSink, Lit, Model, Names};

pub(crate) struct CanonicalModel {
    /// The live clauses from the smallest, each with how many atoms were true before its turn.
    turns: Vec<(Line, usize)>,
    /// The true atoms, in the input's numbers, in the order in which they were produced.
    produced: Vec<Lit>,
    pub model: Model,
}

impl CanonicalModel {
    /// The live lines must be saturated under ordered resolution, and without the empty clause.
    pub(crate) fn new(derivation: &Derivation, events: &mut EventSink<'_>) -> CanonicalModel {
        let (pool, order) = (&derivation.pool, &derivation.order);
        let mut ascending: Vec<Line> = pool.live().collect();
        ascending.sort_by(|&a, &b| compare_ranked(pool.clause(a), pool.clause(b)));
        let mut values = vec![false; order.atoms().len()];
        let (mut turns, mut produced) = (Vec::new(), Vec::new());
        for line in ascending {
            turns.push((line, produced.len()));
            let clause = pool.clause(line);
            let holds = clause.iter().any(|lit| lit.holds_in(&values));
            let product = clause.last().filter(|_| !holds).map(|&maximal| {
                values[maximal.var().index()] = true;
                order.original(maximal)
            });
            let words = |names: &Names| match product {
                Some(atom) => {
                    let (clause, atom) = (derivation.cite(line, names), names.lit(atom));
                    format!("{clause} is false so far, so make its maximal atom {atom} true.")
                }
                None => format!("{} is true already.", derivation.cite(line, names)),
            };
            let event = Event::new("produce", &words).about(product);
            events.emit(event.resting_on(derivation.input(line).as_slice()).nested());
            produced.extend(product);
        }
        let model = order.atoms().iter().zip(values).map(|(var, value)| var.lit(value)).collect();
        CanonicalModel { turns, produced, model }
    }

    pub(crate) fn turn_count(&self) -> usize {
        self.turns.len()
    }

    /// A clause, the atoms that were true before it, and the atom that it produced.
    pub(crate) fn turn(&self, index: usize) -> (Line, &[Lit], Option<Lit>) {
        let (line, before) = self.turns[index];
        let after = self.turns.get(index + 1).map_or(self.produced.len(), |next| next.1);
        (line, &self.produced[..before], self.produced[before..after].first().copied())
    }
}
