//! Interpolation by a solver (Chockler, Ivrii and Matsliah, "Computing interpolants without
//! proofs"). Unlike an interpolant read off a proof, the result is clauses with no new variables.

use crate::logic::clauses::{Declined, limits};
use crate::logic::words::counted;
use crate::logic::{Budget, Clause, Cnf, Event, EventSink, Interrupt, Names, Var};
use crate::sat::Oracle;

/// Rules out one model of `b` after another, each by a minimal clause that follows from `a`.
pub(super) fn refute_models(
    a: &Cnf,
    b: &Cnf,
    shared: &[Var],
    budget: &Budget,
    events: &mut EventSink<'_>,
) -> Result<Cnf, Declined> {
    let words = "Ordered resolution would not end soon here. Instead, rule out one model of B after another, each by a minimal clause that follows from A.";
    events.emit(Event::new("method", &|_| words.to_owned()));
    let (mut of_a, mut of_b) = (Oracle::new(budget), Oracle::new(budget));
    a.clauses().for_each(|clause| of_a.add(clause));
    b.clauses().for_each(|clause| of_b.add(clause));
    let mut found = Cnf::new();
    while of_b.is_satisfiable(&[])? {
        if found.len() == limits::INTERPOLANT_CLAUSES {
            let reason = format!(
                "the interpolant would pass the limit of {}",
                counted(found.len(), "clause")
            );
            return Err(Interrupt::Other(reason).into());
        }
        let model = of_b.model(shared);
        let assumptions: Vec<_> =
            model.literals().iter().map(|&lit| of_a.assumption(lit)).collect();
        let failed =
            of_a.minimal_failed_assumptions(&assumptions)?.expect("A and B cannot hold together");
        let clause: Clause = failed.into_iter().map(|place| !model.literals()[place]).collect();
        let words = |names: &Names| {
            format!("A implies {}, which a model of B falsifies.", names.short_clause(&clause))
        };
        events.emit(Event::new("derive", &words).nested());
        of_b.add(&clause);
        found.push(clause);
    }
    Ok(found)
}
