//! Whether one clause is redundant in the sense of ordered resolution, or follows from the others.

pub(crate) use crate::engines::resolution::redundancy::emit_order;
pub use crate::engines::resolution::redundancy::{Entailment, drop_redundant};
use crate::engines::resolution::redundancy::{ascending, emit_support, entailment};
use crate::logic::clauses::{AtomOrder, Declined, limits};
use crate::logic::words::{SENTENCE, counted};
use crate::logic::{Budget, ClauseId, Cnf, Event, EventSink, Names};

/// Whether one clause is redundant. When it is not, also reports whether the others imply it.
pub fn check_clause(
    cnf: &Cnf,
    id: ClauseId,
    order: &AtomOrder,
    budget: &Budget,
    events: &mut EventSink<'_>,
) -> Result<Entailment, Declined> {
    Declined::past(limits::ENTAILMENT_CLAUSES, cnf.len(), "clauses")?;
    let mut others = ascending(cnf, order);
    let smaller = others.iter().position(|&other| other == id).expect("the clause is in the set");
    others.remove(smaller);
    let found = entailment(cnf, id, &others[..smaller], budget)?;
    let mut emit_outcome = |found: &Entailment, follows: &str, stands: &str| {
        let words = |names: &Names| {
            let clause = names.short_clause(cnf.clause(id));
            match found {
                Entailment::FollowsFrom(support) if support.is_empty() => {
                    format!("{clause} is redundant: it is always true.")
                }
                Entailment::FollowsFrom(support) => {
                    format!("{clause} {follows} {}:", counted(support.len(), "clause"))
                }
                Entailment::Countermodel(model) => {
                    format!(
                        "{clause} {stands} hold and it is false under {}.",
                        names.list(model.literals(), SENTENCE)
                    )
                }
            }
        };
        events.emit(Event::new("redundant", &words).resting_on(&[id]));
        if let Entailment::FollowsFrom(support) = found {
            emit_support(cnf, support, events);
        }
    };
    emit_outcome(
        &found,
        "is redundant: among the smaller ones, it follows from",
        "is not redundant: all smaller clauses",
    );
    if matches!(found, Entailment::Countermodel(_)) && smaller < others.len() {
        let from_all = entailment(cnf, id, &others, budget)?;
        emit_outcome(
            &from_all,
            "can be dropped all the same: with larger ones allowed, it follows from",
            "does not follow from the rest either: all other clauses",
        );
    }
    Ok(found)
}
