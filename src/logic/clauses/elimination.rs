//! Resolution: of two clauses, on a variable, and on a variable that a gate defines.

use rustc_hash::FxHashSet;

use super::subsumption::emit_tautology;
use super::{Declined, Gate, Task, limits};
use crate::logic::words::counted;
use crate::logic::{Clause, ClauseId, Cnf, Event, EventSink, Lit, Names, Rewrite, Var, normalized};

/// The literals of both clauses but those of `pivot`, as a sorted set; `None` for a tautology.
pub(crate) fn resolvent(first: &[Lit], second: &[Lit], pivot: Var) -> Option<Clause> {
    let mut lits = Vec::with_capacity(first.len() + second.len());
    lits.extend(first.iter().chain(second).filter(|lit| lit.var() != pivot));
    normalized(&lits)
}

/// The first variable on which two clauses clash, and their resolvent on it as a sorted set. It is
/// a tautology when they clash on another variable too.
pub fn resolve_pair(first: &[Lit], second: &[Lit]) -> Option<(Var, Clause)> {
    let in_second: FxHashSet<Lit> = second.iter().copied().collect();
    let pivot = *first.iter().find(|&&lit| in_second.contains(&!lit))?;
    let mut lits: Clause = first.iter().copied().filter(|&lit| lit != pivot).collect();
    lits.extend(second.iter().filter(|&&lit| lit != !pivot));
    lits.sort_unstable();
    lits.dedup();
    Some((pivot.var(), lits))
}

/// Replaces the clauses that mention `var` by their resolvents on it. Keeps satisfiability.
pub fn resolve(task: Task<'_>, var: Var, events: &mut EventSink<'_>) -> Result<Rewrite, Declined> {
    task.require_unfrozen(var)?;
    let parents = Parents::new(task.cnf, var, events);
    parents.replace(task, &[(&parents.positive, &parents.negative)], events)
}

/// As [`resolve`], but only a gate's clauses meet the others: the remaining resolvents are
/// tautologies or follow from these.
pub fn substitute(
    task: Task<'_>,
    var: Var,
    events: &mut EventSink<'_>,
) -> Result<Rewrite, Declined> {
    task.require_unfrozen(var)?;
    let Some(gate) = Gate::find(task.cnf, var) else {
        return Err(Declined::Inapplicable(
            "no clauses define the variable as an AND, OR or if-then-else gate",
        ));
    };
    let words = |names: &Names| {
        let (count, equation) = (counted(gate.clauses.len(), "clause"), gate.equation(names));
        format!(
            "{count} define the gate {equation}, so it is enough to resolve them against the others."
        )
    };
    events.emit(Event::new("gate", &words).resting_on(&gate.clauses));
    let parents = Parents::new(task.cnf, var, events);
    let [(positive_gate, positive_rest), (negative_gate, negative_rest)] =
        [&parents.positive, &parents.negative].map(|side| -> (Vec<_>, Vec<_>) {
            side.iter().partition(|id| gate.clauses.binary_search(id).is_ok())
        });
    parents.replace(
        task,
        &[(&positive_rest, &negative_gate), (&positive_gate, &negative_rest)],
        events,
    )
}

struct Parents {
    var: Var,
    all: Vec<ClauseId>,
    positive: Vec<ClauseId>,
    negative: Vec<ClauseId>,
}

impl Parents {
    fn new(cnf: &Cnf, var: Var, events: &mut EventSink<'_>) -> Parents {
        let (mut all, mut positive, mut negative) = (Vec::new(), Vec::new(), Vec::new());
        for (id, clause) in cnf.iter() {
            match (clause.contains(&var.positive()), clause.contains(&var.negative())) {
                (false, false) => continue,
                (true, true) => emit_tautology(events, id, clause),
                (true, false) => positive.push(id),
                (false, true) => negative.push(id),
            }
            all.push(id);
        }
        let words = |names: &Names| {
            format!(
                "{} is positive in {} and negative in {}. Resolving a clause of each kind joins their other literals.",
                names.var(var),
                counted(positive.len(), "clause"),
                counted(negative.len(), "clause"),
            )
        };
        events.emit(Event::new("eliminate", &words).about(var.positive()));
        Parents { var, all, positive, negative }
    }

    /// For each pair of lists, resolves every clause of the first with every clause of the second.
    fn replace(
        &self,
        task: Task<'_>,
        sides: &[(&[ClauseId], &[ClauseId])],
        events: &mut EventSink<'_>,
    ) -> Result<Rewrite, Declined> {
        let cnf = task.cnf;
        let other_lits =
            |side: &[ClauseId]| side.iter().map(|&id| cnf.clause(id).len() - 1).sum::<usize>();
        let pairs = sides.iter().map(|(a, b)| a.len() * b.len()).sum();
        let lits =
            sides.iter().map(|(a, b)| other_lits(a) * b.len() + other_lits(b) * a.len()).sum();
        Declined::past(limits::RESOLVENTS, pairs, "resolvents")?;
        Declined::past(limits::RESOLVENT_LITERALS, lits, "literals")?;

        let pairs = sides.iter().flat_map(|&(positive, negative)| {
            negative
                .iter()
                .flat_map(move |&second| positive.iter().map(move |&first| [first, second]))
        });
        let mut seen = FxHashSet::default();
        let mut added = Vec::new();
        for (round, pair) in pairs.enumerate() {
            task.poll(round)?;
            let result = resolvent(cnf.clause(pair[0]), cnf.clause(pair[1]), self.var);
            let is_new = result.as_ref().is_some_and(|result| seen.insert(result.clone()));
            let words = |names: &Names| {
                let [first, second] = pair.map(|id| names.short_clause(cnf.clause(id)));
                let result = match &result {
                    None => "a tautology, which is left out".to_owned(),
                    Some(result) if is_new => names.short_clause(result),
                    Some(result) => format!("{} again", names.short_clause(result)),
                };
                format!("{first} and {second} give {result}.")
            };
            events.emit(Event::new("resolve", &words).resting_on(&pair).nested());
            added.extend(result.filter(|_| is_new));
        }
        let words = |names: &Names| {
            let (old, new) = (counted(self.all.len(), "clause"), counted(added.len(), "resolvent"));
            format!("The {old} on {} can now be replaced by {new}.", names.var(self.var))
        };
        events.emit(Event::new("replace", &words));
        Ok(Rewrite { removed: self.all.clone(), added, ..Rewrite::default() })
    }
}
