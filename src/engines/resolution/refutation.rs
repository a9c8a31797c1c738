//! A short resolution refutation as text.

use std::sync::Arc;

use super::dp::{Elimination, PRODUCT};
use crate::engines;
use crate::logic::clauses::{Declined, Line, Rule};
use crate::logic::{Answer, Budget, ClauseId, EventSink, Interrupt, Problem};
use crate::view::text::Alignment;

/// The most clauses to refute, and the most lines to print.
pub(crate) const MAX_REFUTED: usize = 500;
const MAX_LINES: usize = 5_000;
/// A core whose elimination takes more than this has no refutation that anyone would read.
const MEMORY: usize = 32 << 20;

/// The numbered lines of a refutation of `problem`, found by variable elimination. `locate` says
/// where an input clause stands, as in `line 7`.
pub fn refutation(
    problem: Arc<Problem>,
    locate: &dyn Fn(ClauseId) -> String,
    budget: &Budget,
) -> Result<String, Declined> {
    Declined::past(MAX_REFUTED, problem.cnf.len(), "clauses")?;
    let mut elimination = Elimination::new(Arc::clone(&problem), PRODUCT);
    let budget = budget.clone().with_memory(MEMORY);
    match engines::run(&mut elimination, &problem, &mut EventSink::discarding(), &budget) {
        Answer::Unsat => {}
        Answer::Sat(_) => return Err(Declined::Inapplicable("the clauses are satisfiable")),
        Answer::Unknown(Interrupt::Memory(_)) => {
            return Err(Declined::Inapplicable("variable elimination finds no short refutation"));
        }
        Answer::Unknown(interrupt) => return Err(interrupt.into()),
    }
    let (derivation, names) = (&elimination.derivation, &problem.names);
    let lines = derivation.ancestry(derivation.pool.empty_clause().expect("the set is refuted"));
    Declined::past(MAX_LINES, lines.len(), "lines")?;

    let number = |line| Line::from_index(lines.binary_search(&line).expect("parents are listed"));
    let row = |&line: &Line| {
        let reason = match derivation.rule(line) {
            Rule::Input(id) => locate(id),
            Rule::Factoring(parent) => format!("factoring of {}", number(parent)),
            Rule::Resolution { parents, pivot } => {
                let ([first, second], var) =
                    (parents.map(number), derivation.order.original(pivot.positive()));
                format!("resolution of {first} and {second} on {}", names.lit(var))
            }
        };
        [number(line).to_string(), names.short_clause(&derivation.original(line)), reason]
    };
    let rows: Vec<[String; 3]> = lines.iter().map(row).collect();
    let alignment = Alignment::new([true, false, false]).fitting(&rows);
    Ok(rows.iter().map(|row| alignment.line(row) + "\n").collect())
}
