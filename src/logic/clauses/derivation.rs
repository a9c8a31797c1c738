//! Numbered resolution derivations.

use std::collections::BTreeSet;

use super::pool::Pool;
use super::{AtomOrder, Line};
use crate::logic::{Clause, ClauseId, Cnf, Event, EventSink, Lit, Names, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Input(ClauseId),
    /// The pivot is ranked. Literals that both parents hold are factored at once.
    Resolution {
        parents: [Line; 2],
        pivot: Var,
    },
    Factoring(Line),
}

impl Rule {
    pub(crate) fn parents(&self) -> &[Line] {
        match self {
            Rule::Input(_) => &[],
            Rule::Resolution { parents, .. } => parents,
            Rule::Factoring(parent) => std::slice::from_ref(parent),
        }
    }
}

/// Clauses are sorted and in the ranked numbers of `order`. The first lines are the input's
/// clauses, so that line *n* is clause *n*.
pub(crate) struct Derivation {
    pub order: AtomOrder,
    pub pool: Pool,
    rules: Vec<Rule>,
}

impl Derivation {
    pub(super) fn new(order: AtomOrder) -> Derivation {
        Derivation { pool: Pool::new(order.atoms().len()), order, rules: Vec::new() }
    }

    /// Lists the clauses of `cnf` as sets. All are live but tautologies, duplicates, and those in
    /// the ascending list `dropped`.
    pub(crate) fn of_input(cnf: &Cnf, dropped: &[ClauseId]) -> Derivation {
        let mut derivation = Derivation::new(AtomOrder::new(cnf, &[]));
        for (id, clause) in cnf.iter() {
            let mut set = derivation.order.ranked_clause(clause);
            set.dedup();
            let line = derivation.list(&set, Rule::Input(id));
            if is_proper_set(&set) && dropped.binary_search(&id).is_err() {
                derivation.pool.activate(line);
            }
        }
        derivation
    }

    /// Adds a line that is not live.
    pub(super) fn list(&mut self, clause: &[Lit], rule: Rule) -> Line {
        self.rules.push(rule);
        self.pool.list(clause)
    }

    /// Adds a live line for a set that contains no live clause, and retires and gives
    /// those that contain it.
    pub(crate) fn add(
        &mut self,
        clause: &[Lit],
        rule: Rule,
        depth: usize,
        events: &mut EventSink<'_>,
    ) -> (Line, Vec<Line>) {
        let line = self.list(clause, rule);
        self.pool.activate(line);
        let supersets = self.pool.remove_supersets(line);
        if !events.has_listener() {
            return (line, supersets);
        }
        let words =
            |names: &Names| format!("{}, by {}.", self.cite(line, names), self.reason(rule, names));
        let inputs = self.inputs(rule.parents());
        let event = Event::new("derive", &words).about(self.pivot(rule)).routine().nested_by(depth);
        events.emit(event.resting_on(&inputs));
        for &superset in supersets.iter().filter(|_| !clause.is_empty()) {
            let words =
                |names: &Names| format!("Drop {}: it contains {line}.", self.cite(superset, names));
            let event = Event::new("subsumed", &words).nested_by(depth);
            events.emit(event.resting_on(&self.inputs(&[superset])).nested());
        }
        (line, supersets)
    }

    pub(super) fn emit_input(&self, line: Line, depth: usize, events: &mut EventSink<'_>) {
        let words = |names: &Names| format!("{}, from the input.", self.cite(line, names));
        let event = Event::new("input", &words).routine().nested_by(depth);
        events.emit(event.resting_on(self.input(line).as_slice()));
    }

    /// Reports that `rule` gives `clause`, which is a tautology when `None` and otherwise contains
    /// the line given with it.
    pub(crate) fn emit_useless(
        &self,
        rule: Rule,
        clause: Option<(&[Lit], Line)>,
        depth: usize,
        events: &mut EventSink<'_>,
    ) {
        if !events.has_listener() {
            return;
        }
        let words = |names: &Names| {
            let result = clause.map_or("a tautology".to_owned(), |(clause, subset)| {
                let clause = names.short_clause(&self.order.original_clause(clause));
                format!("{clause}, which contains {}", self.cite(subset, names))
            });
            format!("Leave out the {}: it gives {result}.", self.reason(rule, names))
        };
        let event = Event::new("skip", &words).about(self.pivot(rule)).routine().nested_by(depth);
        events.emit(event.resting_on(&self.inputs(rule.parents())));
    }

    pub(crate) fn rule(&self, line: Line) -> Rule {
        self.rules[line.index()]
    }

    /// The input clause that `line` is, if any.
    pub(crate) fn input(&self, line: Line) -> Option<ClauseId> {
        if let Rule::Input(id) = self.rule(line) { Some(id) } else { None }
    }

    pub(crate) fn inputs(&self, lines: &[Line]) -> Vec<ClauseId> {
        lines.iter().filter_map(|&line| self.input(line)).collect()
    }

    fn pivot(&self, rule: Rule) -> Option<Lit> {
        let Rule::Resolution { pivot, .. } = rule else { return None };
        Some(self.order.original(pivot.positive()))
    }

    /// The line's clause in the input's numbers.
    pub(crate) fn original(&self, line: Line) -> Clause {
        self.order.original_clause(self.pool.clause(line))
    }

    /// `#7 (1 ∨ -2)`.
    pub(crate) fn cite(&self, line: Line, names: &Names) -> String {
        format!("{line} {}", names.short_clause(&self.original(line)))
    }

    /// `resolution of #1 and #2 on 3`.
    pub(crate) fn reason(&self, rule: Rule, names: &Names) -> String {
        match rule {
            Rule::Input(_) => "input".to_owned(),
            Rule::Factoring(parent) => format!("factoring of {parent}"),
            Rule::Resolution { parents: [first, second], pivot } => {
                let var = names.lit(self.order.original(pivot.positive()));
                let is_shared = |lit| self.pool.clause(second).binary_search(lit).is_ok();
                let factoring = if self.pool.clause(first).iter().any(is_shared) {
                    ", with factoring"
                } else {
                    ""
                };
                format!("resolution of {first} and {second} on {var}{factoring}")
            }
        }
    }

    /// The live clauses. Those of `input` stay as written, so that an edit can leave them alone.
    pub(crate) fn live_clauses(&self, input: &Cnf) -> Cnf {
        let clause = |line| {
            self.input(line).map_or_else(|| self.original(line), |id| input.clause(id).to_vec())
        };
        self.pool.live().map(clause).collect()
    }

    /// `line` and all that it rests on, ascending.
    pub(crate) fn ancestry(&self, line: Line) -> Vec<Line> {
        let mut pending = BTreeSet::from([line]);
        let mut lines = Vec::new();
        while let Some(latest) = pending.pop_last() {
            pending.extend(self.rule(latest).parents());
            lines.push(latest);
        }
        lines.reverse();
        lines
    }

    pub(crate) fn bytes(&self) -> usize {
        self.pool.bytes() + self.rules.capacity() * size_of::<Rule>()
    }
}

/// Whether a sorted clause has no repeated literal and is no tautology.
pub(super) fn is_proper_set(sorted: &[Lit]) -> bool {
    sorted.windows(2).all(|pair| pair[0].var() != pair[1].var())
}
