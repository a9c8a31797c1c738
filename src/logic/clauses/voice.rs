//! The teaching voice. Steps become sentences only when a listener asks, so silence is free.

use crate::logic::words::grouped;
use crate::logic::{ClauseId, Lit, Names};

/// One step of a procedure, in the input's variable numbers.
#[derive(Clone, Copy)]
pub struct Step<'a> {
    pub kind: &'static str,
    pub words: &'a dyn Fn(&Names) -> String,
    /// The input clauses that the step rests on.
    pub clauses: &'a [ClauseId],
    /// The literal that the step sets or resolves on.
    pub literal: Option<Lit>,
    pub depth: usize,
}

impl<'a> Step<'a> {
    pub fn new(kind: &'static str, words: &'a dyn Fn(&Names) -> String) -> Step<'a> {
        Step { kind, words, clauses: &[], literal: None, depth: 0 }
    }

    pub fn resting_on(self, clauses: &'a [ClauseId]) -> Step<'a> {
        Step { clauses, ..self }
    }

    pub fn about(self, literal: Lit) -> Step<'a> {
        Step { literal: Some(literal), ..self }
    }

    /// A detail of the step before it.
    pub fn nested(self) -> Step<'a> {
        Step { depth: self.depth + 1, ..self }
    }
}

type Listener<'a> = &'a mut dyn FnMut(Step<'_>);

pub struct Voice<'a>(Option<Listener<'a>>);

impl<'a> Voice<'a> {
    pub fn silent() -> Voice<'a> {
        Voice(None)
    }

    pub fn to(listener: Listener<'a>) -> Voice<'a> {
        Voice(Some(listener))
    }

    /// Whether work that only serves a step is worth doing. Results must not depend on it.
    pub fn is_heard(&self) -> bool {
        self.0.is_some()
    }

    #[inline]
    pub fn tell(&mut self, step: Step<'_>) {
        if let Some(listener) = &mut self.0 {
            listener(step);
        }
    }
}

/// The most literals that a sentence spells out in one clause or list.
const SPELLED: usize = 24;

/// A clause for a sentence, cut short when it is very wide.
pub fn spell(names: &Names, clause: &[Lit]) -> String {
    if clause.len() <= SPELLED {
        return names.clause(clause);
    }
    format!("({})", joined(names, clause, " ∨ "))
}

/// `1, -2, 3`, cut short when it is very long.
pub fn spell_list(names: &Names, lits: &[Lit]) -> String {
    joined(names, lits, ", ")
}

pub(super) fn joined(names: &Names, lits: &[Lit], separator: &str) -> String {
    let mut words: Vec<String> = lits.iter().take(SPELLED).map(|&lit| names.lit(lit)).collect();
    if lits.len() > SPELLED {
        words.push(format!("… {} more", grouped(lits.len() - SPELLED)));
    }
    words.join(separator)
}
