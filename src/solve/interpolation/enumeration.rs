//! Interpolation by a solver (Chockler, Ivrii and Matsliah, "Computing interpolants without
//! proofs"). Unlike an interpolant read off a proof, the result is clauses with no new variables.

use crate::logic::clauses::{Declined, Step, Voice, limits, spell};
use crate::logic::words::counted;
use crate::logic::{Budget, Clause, Cnf, Interrupt, Names, Var};
use crate::solve::oracle::Oracle;

/// Rules out one model of `b` after another, each by a minimal clause that follows from `a`.
pub fn refute_models(
    a: &Cnf,
    b: &Cnf,
    shared: &[Var],
    budget: &Budget,
    voice: &mut Voice<'_>,
) -> Result<Cnf, Declined> {
    let words = "Ordered resolution would not end soon here. Instead, rule out one model of B after another, each by a minimal clause that follows from A.";
    voice.tell(Step::new("method", &|_| words.to_owned()));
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
        let clash = of_a.minimal_clash(&assumptions)?.expect("A and B cannot hold together");
        let clause: Clause = clash.into_iter().map(|place| !model.literals()[place]).collect();
        let words = |names: &Names| {
            format!("A implies {}, which a model of B falsifies.", spell(names, &clause))
        };
        voice.tell(Step::new("derive", &words).nested());
        of_b.add(&clause);
        found.push(clause);
    }
    Ok(found)
}
