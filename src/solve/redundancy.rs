//! A clause is redundant when it follows from strictly smaller ones in the clause ordering. Of
//! equal clauses, the first counts as the smaller.

use super::oracle::Oracle;
use crate::logic::clauses::{
    AtomOrder, Declined, Step, Voice, compare_ranked, limits, spell, spell_list, tell_tautology,
};
use crate::logic::words::counted;
use crate::logic::{Budget, ClauseId, Cnf, Interrupt, Model, Names, Rewrite, normalized};

/// Finding what a clause follows from costs a solver of its own, so it is told only this often.
const TOLD_SUPPORTS: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entailment {
    /// A minimal set of clauses that is enough, ascending.
    FollowsFrom(Vec<ClauseId>),
    Countermodel(Model),
}

/// Drops every redundant clause. Keeps the meaning.
pub fn drop_redundant(
    cnf: &Cnf,
    order: &AtomOrder,
    budget: &Budget,
    voice: &mut Voice<'_>,
) -> Result<Rewrite, Declined> {
    Declined::past(limits::REDUNDANCY_CLAUSES, cnf.len(), "clauses")?;
    let mut oracle = Oracle::new(budget);
    let (mut kept, mut removed) = (Vec::new(), Vec::new());
    for id in ascending(cnf, order) {
        let denial = oracle.denial(cnf.clause(id));
        if oracle.is_satisfiable(&denial)? {
            oracle.add(cnf.clause(id));
            kept.push(id);
            continue;
        }
        if voice.is_heard() && removed.len() < TOLD_SUPPORTS {
            tell_dropped(cnf, id, &kept, budget, voice)?;
        } else {
            let words = |names: &Names| {
                format!("Drop {}: it follows from smaller clauses.", spell(names, cnf.clause(id)))
            };
            voice.tell(Step::new("redundant", &words).resting_on(&[id]));
        }
        removed.push(id);
    }
    removed.sort_unstable();
    Ok(Rewrite { removed, ..Rewrite::default() })
}

/// Whether one clause is redundant. When it is not, also tells whether the others imply it.
pub fn check_clause(
    cnf: &Cnf,
    id: ClauseId,
    order: &AtomOrder,
    budget: &Budget,
    voice: &mut Voice<'_>,
) -> Result<Entailment, Declined> {
    Declined::past(limits::ENTAILMENT_CLAUSES, cnf.len(), "clauses")?;
    let mut others = ascending(cnf, order);
    let smaller = others.iter().position(|&other| other == id).expect("the clause is in the set");
    others.remove(smaller);
    let found = entailment(cnf, id, &others[..smaller], budget)?;
    let mut tell_outcome = |found: &Entailment, follows: &str, stands: &str| {
        let words = |names: &Names| {
            let clause = spell(names, cnf.clause(id));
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
                        spell_list(names, model.literals())
                    )
                }
            }
        };
        voice.tell(Step::new("redundant", &words).resting_on(&[id]));
        if let Entailment::FollowsFrom(support) = found {
            tell_support(cnf, support, voice);
        }
    };
    tell_outcome(
        &found,
        "is redundant: among the smaller ones, it follows from",
        "is not redundant: all smaller clauses",
    );
    if matches!(found, Entailment::Countermodel(_)) && smaller < others.len() {
        let from_all = entailment(cnf, id, &others, budget)?;
        tell_outcome(
            &from_all,
            "can be dropped all the same: with larger ones allowed, it follows from",
            "does not follow from the rest either: all other clauses",
        );
    }
    Ok(found)
}

/// Tells the ordering that "smaller" refers to.
pub fn tell_order(order: &AtomOrder, voice: &mut Voice<'_>) {
    let words = |names: &Names| {
        format!(
            "Atoms are ordered {}. A negated atom lies just above the atom, and clauses compare by their largest literals first.",
            order.chain(names)
        )
    };
    if !order.atoms().is_empty() {
        voice.tell(Step::new("order", &words));
    }
}

fn ascending(cnf: &Cnf, order: &AtomOrder) -> Vec<ClauseId> {
    let ranked: Cnf = cnf.clauses().map(|clause| order.ranked_clause(clause)).collect();
    let mut ids: Vec<ClauseId> = cnf.ids().collect();
    ids.sort_by(|&a, &b| compare_ranked(ranked.clause(a), ranked.clause(b)));
    ids
}

fn entailment(
    cnf: &Cnf,
    id: ClauseId,
    premises: &[ClauseId],
    budget: &Budget,
) -> Result<Entailment, Interrupt> {
    let mut oracle = Oracle::new(budget);
    cnf.clause(id).iter().for_each(|&lit| oracle.add(&[!lit]));
    let switches: Vec<_> =
        premises.iter().map(|&premise| oracle.add_switchable(cnf.clause(premise))).collect();
    let Some(clash) = oracle.minimal_clash(&switches)? else {
        return Ok(Entailment::Countermodel(oracle.model(&cnf.vars())));
    };
    let mut support: Vec<ClauseId> = clash.into_iter().map(|place| premises[place]).collect();
    support.sort_unstable();
    Ok(Entailment::FollowsFrom(support))
}

fn tell_dropped(
    cnf: &Cnf,
    id: ClauseId,
    smaller: &[ClauseId],
    budget: &Budget,
    voice: &mut Voice<'_>,
) -> Result<(), Interrupt> {
    if normalized(cnf.clause(id)).is_none() {
        tell_tautology(voice, id, cnf.clause(id));
    } else if let Entailment::FollowsFrom(support) = entailment(cnf, id, smaller, budget)? {
        let words = |names: &Names| {
            let (clause, count) =
                (spell(names, cnf.clause(id)), counted(support.len(), "smaller clause"));
            format!("Drop {clause}: it follows from {count}.")
        };
        voice.tell(Step::new("redundant", &words).resting_on(&[id]));
        tell_support(cnf, &support, voice);
    }
    Ok(())
}

fn tell_support(cnf: &Cnf, support: &[ClauseId], voice: &mut Voice<'_>) {
    for &id in support {
        let words = |names: &Names| spell(names, cnf.clause(id));
        voice.tell(Step::new("support", &words).resting_on(&[id]).nested());
    }
}
