//! The events of a splitting search, and their sentences. Each is told before it takes effect.

use super::search::Rival;
use super::voice::{Happening, Voice};
use crate::logic::words::{counted, grouped};
use crate::logic::{ClauseId, Lit, Var};

pub enum Story<'a> {
    Unit(Lit, ClauseId),
    Pure(Lit),
    Tautology(ClauseId),
    Subsumed {
        clause: ClauseId,
        by: ClauseId,
    },
    /// With the strategy's reason, as words that can follow "because".
    Split(Lit, &'a dyn Fn(&Voice<'_>) -> String),
    Chosen(Lit),
    Freed(Var),
    /// A propagated value that lost its reason.
    Withdrawn(Lit),
    Conflict(ClauseId),
    /// With the number of splits left behind that had failed on both sides.
    Backtrack(Lit, usize),
    Satisfied,
    Refuted,
    Compared(Rival),
}

impl Happening for Story<'_> {
    fn subject(&self) -> (&'static str, Option<Lit>, Option<ClauseId>) {
        match *self {
            Story::Unit(lit, clause) => ("propagate", Some(lit), Some(clause)),
            Story::Pure(lit) => ("pure", Some(lit), None),
            Story::Tautology(clause) | Story::Subsumed { clause, .. } => {
                ("reduce", None, Some(clause))
            }
            Story::Split(lit, _) | Story::Chosen(lit) => ("decide", Some(lit), None),
            Story::Freed(var) => ("free", Some(var.positive()), None),
            Story::Withdrawn(lit) => ("free", Some(lit), None),
            Story::Conflict(clause) => ("conflict", None, Some(clause)),
            Story::Backtrack(lit, _) => ("backtrack", Some(lit), None),
            Story::Satisfied => ("sat", None, None),
            Story::Refuted => ("unsat", None, None),
            Story::Compared(_) => ("compare", None, None),
        }
    }

    fn sentence(&self, voice: &Voice<'_>) -> String {
        let state = voice.state;
        match *self {
            Story::Unit(lit, id) if state.formula.clause(id).len() == 1 => {
                format!("Propagate {}: {} is a unit clause.", voice.setting(lit), voice.clause(id))
            }
            Story::Unit(lit, id) => format!(
                "Propagate {}: every other literal of {} is false.",
                voice.setting(lit),
                voice.clause(id)
            ),
            Story::Pure(lit) => format!(
                "Set {}: {} is pure, as no open clause holds {}. This satisfies {}.",
                voice.setting(lit),
                voice.lit(lit),
                voice.lit(!lit),
                counted(state.formula.count(lit), "clause")
            ),
            Story::Tautology(id) => format!(
                "Drop {}: it holds a literal and its negation, so it is always true.",
                voice.clause(id)
            ),
            Story::Subsumed { clause, by } => subsumed(voice, clause, by),
            Story::Split(lit, reason) => format!(
                "Split on {}, because {}. Try {} first.",
                voice.var(lit.var()),
                reason(voice),
                voice.setting(lit)
            ),
            Story::Chosen(lit) => format!("You set {}.", voice.setting(lit)),
            Story::Freed(var) => format!("You free {}.", voice.var(var)),
            Story::Withdrawn(lit) => {
                format!("Free {} too: its clause no longer forces it.", voice.var(lit.var()))
            }
            Story::Conflict(id) if state.formula.clause(id).is_empty() => {
                "Conflict: the input holds the empty clause, which nothing satisfies.".to_owned()
            }
            Story::Conflict(id) => {
                format!("Conflict: every literal of {} is false.", voice.clause(id))
            }
            Story::Backtrack(lit, exhausted) => backtrack(voice, lit, exhausted),
            Story::Satisfied => satisfied(voice),
            Story::Refuted if state.branches == 0 => {
                "The conflict depends on no decision, so the clauses are unsatisfiable.".to_owned()
            }
            Story::Refuted => {
                "Every case ends in a conflict, so the clauses are unsatisfiable.".to_owned()
            }
            Story::Compared(rival) => format!(
                "You took {}; the heuristic takes {}{}.",
                branches(state.branches),
                if rival.has_finished { "" } else { "at least " },
                grouped(rival.branches as usize)
            ),
        }
    }
}

fn branches(count: u64) -> String {
    format!("{} {}", grouped(count as usize), if count == 1 { "branch" } else { "branches" })
}

fn subsumed(voice: &Voice<'_>, clause: ClauseId, by: ClauseId) -> String {
    let formula = &voice.state.formula;
    let mut smaller = voice.remainder(by);
    if formula.width(by) < formula.clause(by).len() {
        smaller += &format!(", which is what remains of {}", voice.clause(by));
    }
    format!("Drop {}: it contains {smaller}.", voice.clause(clause))
}

fn backtrack(voice: &Voice<'_>, lit: Lit, exhausted: usize) -> String {
    let past = match exhausted {
        0 => String::new(),
        _ => format!(" past {} that failed on both sides", counted(exhausted, "split")),
    };
    format!("Backtrack{past}: {} has no model, so try {}.", voice.setting(!lit), voice.setting(lit))
}

fn satisfied(voice: &Voice<'_>) -> String {
    let formula = &voice.state.formula;
    let ending = match formula.var_count() - formula.trail().len() {
        0 => String::new(),
        1 => " The one variable still free may take any value.".to_owned(),
        free => format!(" The {} still free may take any value.", counted(free, "variable")),
    };
    format!("No open clause is left, so the clauses are satisfiable.{ending}")
}
