//! The events of clause learning, and their sentences.

use super::analysis::{Analysis, Step};
use super::order::Order;
use super::rules::Scheme;
use super::trail::{Trail, Words};
use crate::logic::words::counted;
use crate::logic::{ClauseId, Event, EventSink, Lit, Names};

/// Each is emitted after it has taken effect, except for a backjump and a restart.
#[derive(Clone, Copy)]
pub(super) enum LearningEvent<'a> {
    Decide(Lit, &'a Order),
    Chosen { lit: Lit, suggested: Lit },
    Propagate(Lit, ClauseId),
    Conflict(ClauseId),
    Analyze(Step, &'a Analysis),
    Learn(ClauseId, Scheme),
    Backjump { clause: ClauseId, to: usize },
    Restart { conflicts: u64 },
    Satisfied,
    Refuted,
}

impl LearningEvent<'_> {
    #[inline]
    pub(super) fn emit(self, trail: &Trail, events: &mut EventSink<'_>) {
        if !events.has_listener() {
            return;
        }
        let (kind, literal, clause) = self.subject(trail);
        let words = |names: &Names| self.sentence(trail.words().with_names(names));
        let depth = match self {
            LearningEvent::Decide(..) | LearningEvent::Chosen { .. } => trail.level() - 1,
            LearningEvent::Backjump { to, .. } => to,
            LearningEvent::Restart { .. } | LearningEvent::Satisfied => 0,
            _ => trail.level(),
        };
        let clause = clause.and_then(|id| trail.input_clause(id));
        events.emit(
            Event { depth, ..Event::new(kind, &words) }
                .about(literal.map(|lit| trail.numbers.original(lit)))
                .resting_on(clause.as_slice()),
        );
    }

    /// The event's kind, with the literal and the clause that it concerns.
    fn subject(self, trail: &Trail) -> (&'static str, Option<Lit>, Option<ClauseId>) {
        match self {
            LearningEvent::Decide(lit, _) | LearningEvent::Chosen { lit, .. } => {
                ("decide", Some(lit), None)
            }
            LearningEvent::Propagate(lit, reason) => ("propagate", Some(lit), Some(reason)),
            LearningEvent::Conflict(clause) => ("conflict", None, Some(clause)),
            LearningEvent::Analyze(step, _) => (
                if matches!(step, Step::Resolve(_)) { "resolve" } else { "minimize" },
                step.pivot().map(|pivot| trail.lit_at(pivot)),
                step.pivot().and_then(|pivot| trail.reason_at(pivot)),
            ),
            LearningEvent::Learn(..) => ("learn", None, None),
            LearningEvent::Backjump { .. } => ("backjump", None, None),
            LearningEvent::Restart { .. } => ("restart", None, None),
            LearningEvent::Satisfied => ("sat", None, None),
            LearningEvent::Refuted => ("unsat", None, None),
        }
    }

    pub(super) fn sentence(self, words: Words<'_>) -> String {
        let (db, level) = (&words.trail.db, words.trail.level());
        match self {
            LearningEvent::Decide(lit, order) => format!(
                "Decide {} at level {level}, because {}.",
                words.setting(lit),
                order.reason(lit)
            ),
            LearningEvent::Chosen { lit, suggested } if lit == suggested => {
                format!("You decide {} at level {level}, as the engine would.", words.setting(lit))
            }
            LearningEvent::Chosen { lit, suggested } => format!(
                "You decide {} at level {level}; the engine would decide {}.",
                words.setting(lit),
                words.setting(suggested)
            ),
            LearningEvent::Propagate(lit, reason) => {
                let why = match db.clause(reason).len() {
                    1 => format!("{} is a unit clause", words.clause(reason)),
                    _ => format!("every other literal of {} is false", words.clause(reason)),
                };
                format!("Propagate {} at level {level}: {why}.", words.setting(lit))
            }
            LearningEvent::Conflict(id) if db.clause(id).is_empty() => {
                "Conflict at level 0: the input holds the empty clause.".to_owned()
            }
            LearningEvent::Conflict(id) => {
                format!(
                    "Conflict at level {level}: every literal of {} is false.",
                    words.clause(id)
                )
            }
            LearningEvent::Analyze(step, analysis) => analyzed(step, analysis, words),
            LearningEvent::Learn(id, scheme) => learned(id, scheme, words),
            LearningEvent::Backjump { clause, to } => {
                format!("Jump back {}.", backjump(clause, to, words))
            }
            LearningEvent::Restart { conflicts } => format!(
                "Restart after {}: undo every decision, and keep the learned clauses.",
                counted(conflicts as usize, "conflict")
            ),
            LearningEvent::Satisfied => {
                "Every clause has a true literal, so the clauses are satisfiable.".to_owned()
            }
            LearningEvent::Refuted => {
                "The conflict depends on no decision, so the clauses are unsatisfiable.".to_owned()
            }
        }
    }
}

fn analyzed(step: Step, analysis: &Analysis, words: Words<'_>) -> String {
    let trail = words.trail;
    let result = words.disjunction(&analysis.clause(trail));
    match step {
        Step::Resolve(pivot) => format!(
            "Resolve on {} with its reason {}, which gives {result}.",
            words.var(trail.lit_at(pivot).var()),
            words.reason_at(pivot)
        ),
        Step::Minimize(pivot) => {
            let has_fixed = trail.parents(pivot).any(|parent| trail.level_at(parent) == 0);
            format!(
                "Minimise: resolving on {} with its reason {} adds no literal{}, and gives {result}.",
                words.var(trail.lit_at(pivot).var()),
                words.reason_at(pivot),
                if has_fixed { " above level 0" } else { "" }
            )
        }
        Step::DropFixed => {
            format!("Drop what is false at level 0, and so in every model, which gives {result}.")
        }
    }
}

/// The literal that a learned clause propagates after the backjump.
pub(super) fn asserted(clause: ClauseId, trail: &Trail) -> Lit {
    *trail.db.clause(clause).last().expect("a conflict above level 0 depends on a decision")
}

fn learned(id: ClauseId, scheme: Scheme, words: Words<'_>) -> String {
    let last = asserted(id, words.trail);
    let why = match scheme {
        Scheme::FirstUip => format!(
            "{} is its only literal of level {}, so {} is the first UIP",
            words.lit(last),
            words.trail.level(),
            words.lit(!last)
        ),
        Scheme::Decisions => "it negates the decisions that led to the conflict".to_owned(),
    };
    format!("Learn {}: {why}.", words.clause(id))
}

/// From where to where and why, as words that can follow "jump back".
pub(super) fn backjump(clause: ClauseId, to: usize, words: Words<'_>) -> String {
    let from = words.trail.level();
    let name = words.learned_name(clause).unwrap_or_default();
    let why = match words.trail.db.clause(clause).len() {
        1 => format!("as {name} has one literal"),
        _ => format!("the second highest in {name}"),
    };
    let skipped = match from - to {
        1 => String::new(),
        2 => format!(", skipping level {}", to + 1),
        _ => format!(", skipping levels {} to {}", to + 1, from - 1),
    };
    format!("from level {from} to level {to}, {why}{skipped}")
}
