//! A proof by unit propagation alone, as a chain of sentences such as "A needs B".

use super::propagator::Propagator;
use crate::logic::words::SENTENCE;
use crate::logic::{ClauseId, Cnf, Lit, Names};

/// One clause of a chain, with the literal that it forces once its others are false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub clause: ClauseId,
    /// `None` for an empty clause.
    pub forced: Option<Lit>,
}

/// The links that lead to `goal`, or to a conflict if there is no goal; `None` if propagation does
/// not get there. A conflict's last link forces a literal that an earlier one has made false.
pub fn chain(cnf: &Cnf, goal: Option<Lit>) -> Option<Vec<Link>> {
    let mut propagator = Propagator::new(cnf);
    let conflict = propagator.assume_units().err();
    let original = |lit| propagator.dense.original(lit);
    let link = |&(lit, reason): &(Lit, Option<ClauseId>)| Link {
        clause: reason.expect("nothing is assumed"),
        forced: Some(original(lit)),
    };
    let mut links: Vec<Link> = propagator.trail.iter().map(link).collect();
    match goal {
        Some(goal) => links.truncate(links.iter().position(|link| link.forced == Some(goal))? + 1),
        None => {
            let clause = conflict?;
            let mut falsified = links.iter().filter_map(|link| Some(!link.forced?));
            let forced = falsified.rfind(|lit| cnf.clause(clause).contains(lit));
            links.push(Link { clause, forced });
        }
    }
    // Going backwards, a link stays only if a later one that stays needs what it forces.
    let last = links.pop()?;
    let mut needed: rustc_hash::FxHashSet<Lit> =
        cnf.clause(last.clause).iter().map(|&lit| !lit).collect();
    let mut kept = vec![last];
    for link in links.into_iter().rev() {
        if link.forced.is_some_and(|lit| needed.contains(&lit)) {
            needed.extend(cnf.clause(link.clause).iter().map(|&lit| !lit));
            kept.push(link);
        }
    }
    kept.reverse();
    Some(kept)
}

/// What `clause` says when it is read as forcing `forced`, without a full stop.
pub(crate) fn reading(clause: &[Lit], forced: Option<Lit>, names: &Names) -> String {
    let Some(forced) = forced else { return "the empty clause can never hold".to_owned() };
    let others = |sign: bool, separator| {
        let mut vars: Vec<Lit> = clause
            .iter()
            .copied()
            .filter(|&lit| lit != forced && lit.is_positive() == sign)
            .map(|lit| lit.var().positive())
            .collect();
        vars.dedup();
        (
            vars.len(),
            names.list(&vars, SENTENCE.joined_by(if vars.len() == 2 { separator } else { ", " })),
        )
    };
    let (name, (true_count, are_true)) = (names.var(forced.var()), others(false, " and "));
    let (false_count, are_false) = others(true, " or ");
    let ending = if true_count == 1 { "s" } else { "" };
    match (forced.is_positive(), true_count, false_count) {
        (true, 0, 0) => format!("{name} is required"),
        (false, 0, 0) => format!("{name} is ruled out"),
        (true, _, 0) => format!("{are_true} need{ending} {name}"),
        (false, _, 0) => format!("{are_true} exclude{ending} {name}"),
        (true, 0, _) => format!("without {are_false}, only {name} is left"),
        (true, ..) => format!("without {are_false}, {are_true} need{ending} {name}"),
        (false, ..) => {
            let given = if true_count == 0 { String::new() } else { format!(" with {are_true}") };
            let one_of = if false_count > 2 { "one of " } else { "" };
            format!("{name}{given} would need {one_of}{are_false}, so it is ruled out")
        }
    }
}
