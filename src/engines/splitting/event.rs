//! The events of a splitting search, and their sentences. Each is emitted before it takes effect.

use super::formatter::{DenseEvent, Formatter};
use crate::logic::words::{counted, grouped};
use crate::logic::{ClauseId, Lit, Var};

/// The heuristic's result on the problem that the user has just finished.
#[derive(Clone, Copy)]
pub(super) struct Baseline {
    pub branches: u64,
    pub has_finished: bool,
}

pub(super) enum SearchEvent<'a> {
    Unit(Lit, ClauseId),
    Pure(Lit),
    Tautology(ClauseId),
    Subsumed {
        clause: ClauseId,
        by: ClauseId,
    },
    /// With the strategy's reason, as words that can follow "because".
    Split(Lit, &'a dyn Fn(&Formatter<'_>) -> String),
    Chosen(Lit),
    Freed(Var),
    /// A propagated value that lost its reason.
    Withdrawn(Lit),
    Conflict(ClauseId),
    /// With the number of splits left behind that had failed on both sides.
    Backtrack(Lit, usize),
    Satisfied,
    Refuted,
    Compared(Baseline),
}

impl DenseEvent for SearchEvent<'_> {
    fn subject(&self) -> (&'static str, Option<Lit>, Option<ClauseId>) {
        match *self {
            SearchEvent::Unit(lit, clause) => ("propagate", Some(lit), Some(clause)),
            SearchEvent::Pure(lit) => ("pure", Some(lit), None),
            SearchEvent::Tautology(clause) | SearchEvent::Subsumed { clause, .. } => {
                ("reduce", None, Some(clause))
            }
            SearchEvent::Split(lit, _) | SearchEvent::Chosen(lit) => ("decide", Some(lit), None),
            SearchEvent::Freed(var) => ("free", Some(var.positive()), None),
            SearchEvent::Withdrawn(lit) => ("free", Some(lit), None),
            SearchEvent::Conflict(clause) => ("conflict", None, Some(clause)),
            SearchEvent::Backtrack(lit, _) => ("backtrack", Some(lit), None),
            SearchEvent::Satisfied => ("sat", None, None),
            SearchEvent::Refuted => ("unsat", None, None),
            SearchEvent::Compared(_) => ("compare", None, None),
        }
    }

    fn sentence(&self, formatter: &Formatter<'_>) -> String {
        let state = formatter.state;
        match *self {
            SearchEvent::Unit(lit, id) if state.db.clause(id).len() == 1 => {
                format!(
                    "Propagate {}: {} is a unit clause.",
                    formatter.setting(lit),
                    formatter.clause(id)
                )
            }
            SearchEvent::Unit(lit, id) => format!(
                "Propagate {}: every other literal of {} is false.",
                formatter.setting(lit),
                formatter.clause(id)
            ),
            SearchEvent::Pure(lit) => format!(
                "Set {}: {} is pure, as no open clause holds {}. This satisfies {}.",
                formatter.setting(lit),
                formatter.lit(lit),
                formatter.lit(!lit),
                counted(state.db.count(lit), "clause")
            ),
            SearchEvent::Tautology(id) => format!(
                "Drop {}: it holds a literal and its negation, so it is always true.",
                formatter.clause(id)
            ),
            SearchEvent::Subsumed { clause, by } => subsumed(formatter, clause, by),
            SearchEvent::Split(lit, reason) => format!(
                "Split on {}, because {}. Try {} first.",
                formatter.var(lit.var()),
                reason(formatter),
                formatter.setting(lit)
            ),
            SearchEvent::Chosen(lit) => format!("You set {}.", formatter.setting(lit)),
            SearchEvent::Freed(var) => format!("You free {}.", formatter.var(var)),
            SearchEvent::Withdrawn(lit) => {
                format!("Free {} too: its clause no longer forces it.", formatter.var(lit.var()))
            }
            SearchEvent::Conflict(id) if state.db.clause(id).is_empty() => {
                "Conflict: the input holds the empty clause, which nothing satisfies.".to_owned()
            }
            SearchEvent::Conflict(id) => {
                format!("Conflict: every literal of {} is false.", formatter.clause(id))
            }
            SearchEvent::Backtrack(lit, exhausted) => backtrack(formatter, lit, exhausted),
            SearchEvent::Satisfied => satisfied(formatter),
            SearchEvent::Refuted if state.branches == 0 => {
                "The conflict depends on no decision, so the clauses are unsatisfiable.".to_owned()
            }
            SearchEvent::Refuted => {
                "Every case ends in a conflict, so the clauses are unsatisfiable.".to_owned()
            }
            SearchEvent::Compared(baseline) => format!(
                "You took {}; the heuristic takes {}{}.",
                branches(state.branches),
                if baseline.has_finished { "" } else { "at least " },
                grouped(baseline.branches as usize)
            ),
        }
    }
}

fn branches(count: u64) -> String {
    format!("{} {}", grouped(count as usize), if count == 1 { "branch" } else { "branches" })
}

fn subsumed(formatter: &Formatter<'_>, clause: ClauseId, by: ClauseId) -> String {
    let db = &formatter.state.db;
    let mut smaller = formatter.remainder(by);
    if db.width(by) < db.clause(by).len() {
        smaller += &format!(", which is what remains of {}", formatter.clause(by));
    }
    format!("Drop {}: it contains {smaller}.", formatter.clause(clause))
}

fn backtrack(formatter: &Formatter<'_>, lit: Lit, exhausted: usize) -> String {
    let past = match exhausted {
        0 => String::new(),
        _ => format!(" past {} that failed on both sides", counted(exhausted, "split")),
    };
    format!(
        "Backtrack{past}: {} has no model, so try {}.",
        formatter.setting(!lit),
        formatter.setting(lit)
    )
}

fn satisfied(formatter: &Formatter<'_>) -> String {
    let db = &formatter.state.db;
    let ending = match db.var_count() - db.trail().len() {
        0 => String::new(),
        1 => " The one variable still free may take any value.".to_owned(),
        free => format!(" The {} still free may take any value.", counted(free, "variable")),
    };
    format!("No open clause is left, so the clauses are satisfiable.{ending}")
}
