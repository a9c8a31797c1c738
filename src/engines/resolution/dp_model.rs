//! A model of the input, once elimination has left no clause.

use crate::logic::clauses::{Derivation, Line};
use crate::logic::{Event, EventSink, Lit, Model, Names, Var};

/// `eliminated` lists each variable, in order, with the clauses that held it positively.
pub(super) fn rebuild_model(
    derivation: &Derivation,
    eliminated: &[(Var, Vec<Line>)],
    events: &mut EventSink<'_>,
) -> Model {
    let order = &derivation.order;
    let words = "No clause is left. Rebuild a model from the last eliminated variable back; all others are false.";
    events.emit(Event::new("rebuild", &|_| words.to_owned()));
    let mut values = vec![false; order.atoms().len()];
    for (var, positive) in eliminated.iter().rev() {
        let is_false = |lit: &Lit| values[lit.var().index()] != lit.is_positive();
        let needing = positive
            .iter()
            .copied()
            .find(|&line| derivation.pool.clause(line).iter().all(is_false));
        values[var.index()] = needing.is_some();
        let chosen = order.original(var.lit(needing.is_some()));
        let words = |names: &Names| match needing {
            Some(line) => format!(
                "Make {} true, since {} needs it.",
                names.var(chosen.var()),
                derivation.cite(line, names)
            ),
            None => {
                format!("Make {} false, since no clause needs it.", names.var(chosen.var()))
            }
        };
        let input = needing.and_then(|line| derivation.input(line));
        events
            .emit(Event::new("assign", &words).about(chosen).resting_on(input.as_slice()).nested());
    }
    order.atoms().iter().zip(values).map(|(var, value)| var.lit(value)).collect()
}
