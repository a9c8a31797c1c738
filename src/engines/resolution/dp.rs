//! Davis and Putnam's procedure (1960): eliminate one variable after another.
//!
//! An elimination takes two steps. The resolvents go to the merge list while their parents leave;
//! then the list is merged in, with subsumption. After either, the clauses and the merge list
//! together are as satisfiable as the input.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::dp_model::rebuild_model;
use super::ending::{refuted, satisfied, undecided};
use crate::engines::{Engine, EngineKind, EngineOption, Section, Stats, Status, Steer};
use crate::logic::clauses::{Derivation, Line, Rule, resolvent};
use crate::logic::words::counted;
use crate::logic::{Budget, Cnf, Event, EventSink, Interrupt, Lit, Model, Names, Problem, Var};
use crate::view::{Samples, Windows};

pub(super) const KIND: EngineKind = EngineKind {
    name: "dp",
    title: "Davis-Putnam: eliminate variables by resolution",
    options: &[EngineOption::choice("heuristic", "Next variable", &["product", "growth", "first"])],
    start: |problem, options| {
        let score: Score = match options.get("heuristic") {
            "growth" => |positive, negative| positive * negative - positive - negative,
            "first" => |_, _| 0,
            _ => PRODUCT,
        };
        Ok(Box::new(Elimination::new(problem, score)))
    },
};

/// Rates a variable by its positive and negative occurrences; the lowest goes first.
type Score = fn(i64, i64) -> i64;

pub(super) const PRODUCT: Score = |positive, negative| positive * negative;

/// Variables and clauses are in the ranked numbers of the derivation.
pub(super) struct Elimination {
    pub problem: Arc<Problem>,
    pub derivation: Derivation,
    /// `None` when no merge is due.
    pub merge_list: Option<MergeList>,
    /// The variables that still occur, the suggested one first.
    pub candidates: BTreeSet<(i64, Var)>,
    scores: Vec<Option<i64>>,
    score: Score,
    /// Each eliminated variable with the clauses that held it positively, to rebuild a model.
    eliminated: Vec<(Var, Vec<Line>)>,
    model: Option<Model>,
    pub peak_clauses: usize,
    pub peak_width: usize,
    pub clause_counts: Samples,
    resolvents: usize,
    steps: usize,
}

#[derive(Default)]
pub(crate) struct MergeList {
    pub clauses: Cnf,
    pub rules: Vec<Rule>,
}

impl Elimination {
    pub(super) fn new(problem: Arc<Problem>, score: Score) -> Elimination {
        let derivation = Derivation::of_input(&problem.cnf, &[]);
        let pool = &derivation.pool;
        let var_count = derivation.order.atoms().len();
        let mut engine = Elimination {
            peak_width: pool.live().map(|line| pool.clause(line).len()).max().unwrap_or(0),
            problem,
            derivation,
            merge_list: None,
            candidates: BTreeSet::new(),
            scores: vec![None; var_count],
            score,
            eliminated: Vec::new(),
            model: None,
            peak_clauses: 0,
            clause_counts: Samples::default(),
            resolvents: 0,
            steps: 0,
        };
        (0..var_count).for_each(|index| engine.rescore(Var::from_index(index)));
        engine.record();
        engine
    }

    /// The positive and the negative occurrences.
    pub(super) fn counts(&self, var: Var) -> [usize; 2] {
        [var.positive(), var.negative()].map(|lit| self.derivation.pool.count(lit))
    }

    pub(super) fn suggested(&self) -> Option<Var> {
        let is_open = self.derivation.pool.empty_clause().is_none();
        self.candidates.first().filter(|_| is_open).map(|&(_, var)| var)
    }

    fn rescore(&mut self, var: Var) {
        let [positive, negative] = self.counts(var);
        let new = (positive + negative > 0).then(|| (self.score)(positive as i64, negative as i64));
        let old = std::mem::replace(&mut self.scores[var.index()], new);
        if old != new {
            old.map(|old| self.candidates.remove(&(old, var)));
            self.candidates.extend(new.map(|new| (new, var)));
        }
    }

    fn rescore_within(&mut self, lines: &[Line]) {
        for &line in lines {
            for place in 0..self.derivation.pool.clause(line).len() {
                self.rescore(self.derivation.pool.clause(line)[place].var());
            }
        }
    }

    fn record(&mut self) {
        let waiting = self.merge_list.as_ref().map_or(0, |list| list.clauses.len());
        let held = self.derivation.pool.live_count() + waiting;
        self.peak_clauses = self.peak_clauses.max(held);
        self.clause_counts.push(self.steps as f64, held as f64);
    }

    /// Merges if that is due, and then resolves on `pivot`, if there is one.
    fn advance(
        &mut self,
        pivot: Option<Var>,
        budget: &Budget,
        events: &mut EventSink<'_>,
    ) -> Result<Status, Interrupt> {
        let left_out = self.problem.cnf.len().saturating_sub(self.derivation.pool.live_count());
        if self.steps == 0 && left_out > 0 {
            let words = |_: &Names| {
                format!("Tautologies and duplicates are left out: {}.", counted(left_out, "clause"))
            };
            events.emit(Event::new("reduce", &words));
        }
        self.merge(budget, events)?;
        let is_open = self.derivation.pool.empty_clause().is_none();
        if let Some(pivot) = pivot.filter(|var| is_open && self.scores[var.index()].is_some()) {
            self.resolve(pivot, budget, events)?;
        }
        self.steps += 1;
        self.record();
        if self.merge_list.is_none() && self.derivation.pool.live_count() == 0 {
            let model = rebuild_model(&self.derivation, &self.eliminated, events);
            return Ok(satisfied(self.model.insert(model).clone(), events));
        }
        Ok(refuted(&self.derivation, events).unwrap_or(Status::Running))
    }

    fn resolve(
        &mut self,
        pivot: Var,
        budget: &Budget,
        events: &mut EventSink<'_>,
    ) -> Result<(), Interrupt> {
        let (derivation, pool) = (&self.derivation, &self.derivation.pool);
        let [positive, negative] =
            [pivot.positive(), pivot.negative()].map(|lit| pool.holding(lit).collect::<Vec<_>>());
        let original = derivation.order.original(pivot.positive());
        let words = |names: &Names| {
            let [positive, negative] =
                [&positive, &negative].map(|side| counted(side.len(), "clause"));
            format!(
                "Resolve on {}, which is positive in {positive} and negative in {negative}.",
                names.lit(original)
            )
        };
        events.emit(Event::new("eliminate", &words).about(original));
        let mut list = MergeList::default();
        let pairs =
            negative.iter().flat_map(|&second| positive.iter().map(move |&first| [first, second]));
        for (round, parents) in pairs.enumerate() {
            if round.is_multiple_of(1024) {
                budget.check()?;
                budget.check_memory(derivation.bytes() + list.bytes())?;
            }
            let clause = resolvent(pool.clause(parents[0]), pool.clause(parents[1]), pivot);
            if events.has_listener() {
                emit_resolvent(derivation, parents, clause.as_deref(), events);
            }
            if let Some(clause) = clause {
                self.peak_width = self.peak_width.max(clause.len());
                list.clauses.push(clause);
                list.rules.push(Rule::Resolution { parents, pivot });
            }
        }
        let parents = [&positive[..], &negative].concat();
        let words = |_: &Names| {
            let (new, old) =
                (counted(list.clauses.len(), "resolvent"), counted(parents.len(), "clause"));
            format!("That takes {old} out of the set and puts {new} on the merge list.")
        };
        events.emit(Event::new("resolved", &words));
        parents.iter().for_each(|&parent| self.derivation.pool.remove(parent));
        self.rescore_within(&parents);
        self.eliminated.push((pivot, positive));
        self.resolvents += list.clauses.len();
        self.merge_list = (!list.clauses.is_empty()).then_some(list);
        Ok(())
    }

    /// The list stays until all of it is merged, so that an interrupt loses no clause.
    fn merge(&mut self, budget: &Budget, events: &mut EventSink<'_>) -> Result<(), Interrupt> {
        let Some(list) = &self.merge_list else { return Ok(()) };
        let words = |_: &Names| {
            format!(
                "Merge {}; a clause that contains another is dropped.",
                counted(list.clauses.len(), "resolvent")
            )
        };
        events.emit(Event::new("merge", &words));
        // With the narrowest first, no resolvent enters only to be subsumed by a later one.
        let mut narrowest_first: Vec<_> = list.clauses.ids().collect();
        narrowest_first.sort_by_key(|&id| list.clauses.clause(id).len());
        let mut changed = Vec::new();
        for (round, id) in narrowest_first.into_iter().enumerate() {
            if round.is_multiple_of(64) {
                budget.check()?;
                budget.check_memory(self.derivation.bytes() + list.bytes())?;
            }
            let (clause, rule) = (list.clauses.clause(id), list.rules[id.index()]);
            if let Some(subset) = self.derivation.pool.find_subset(clause) {
                self.derivation.emit_useless(rule, Some((clause, subset)), 1, events);
            } else {
                let (line, retired) = self.derivation.add(clause, rule, 1, events);
                changed.extend(retired.into_iter().chain([line]));
            }
        }
        self.merge_list = None;
        self.rescore_within(&changed);
        let words = |_: &Names| {
            format!("The set now has {}.", counted(self.derivation.pool.live_count(), "clause"))
        };
        events.emit(Event::new("merged", &words));
        Ok(())
    }
}

impl MergeList {
    fn bytes(&self) -> usize {
        8 * self.clauses.literals().len() + 48 * self.clauses.len()
    }
}

fn emit_resolvent(
    derivation: &Derivation,
    parents: [Line; 2],
    clause: Option<&[Lit]>,
    events: &mut EventSink<'_>,
) {
    let words = |names: &Names| {
        let [first, second] = parents.map(|parent| derivation.cite(parent, names));
        let result = clause.map_or("a tautology, which is left out".to_owned(), |clause| {
            names.short_clause(&derivation.order.original_clause(clause))
        });
        format!("{first} and {second} give {result}.")
    };
    events.emit(Event::new("resolve", &words).resting_on(&derivation.inputs(&parents)).nested());
}

impl Engine for Elimination {
    fn step(&mut self, events: &mut EventSink<'_>, budget: &Budget) -> Status {
        let pivot = self.suggested().filter(|_| self.merge_list.is_none());
        self.advance(pivot, budget, events).unwrap_or_else(undecided)
    }

    fn steer(
        &mut self,
        choice: &Steer,
        events: &mut EventSink<'_>,
        budget: &Budget,
    ) -> Result<Status, String> {
        let pivot = match *choice {
            Steer::Merge if self.merge_list.is_some() => None,
            Steer::Merge => return Err("The merge list is empty.".to_owned()),
            Steer::Resolve { var } => {
                let is_waiting = |lit: Lit| {
                    self.merge_list
                        .iter()
                        .flat_map(|list| list.clauses.literals())
                        .any(|other| other.var() == lit.var())
                };
                let occurs =
                    |&lit: &Lit| self.scores[lit.var().index()].is_some() || is_waiting(lit);
                let pivot = self.derivation.order.ranked(var.positive()).filter(occurs);
                Some(
                    pivot
                        .ok_or_else(|| {
                            format!("No clause mentions {} now.", self.problem.names.var(var))
                        })?
                        .var(),
                )
            }
            _ => return Err("This engine resolves and merges; it assigns no values.".to_owned()),
        };
        Ok(self.advance(pivot, budget, events).unwrap_or_else(undecided))
    }

    fn stats(&self) -> Stats {
        let counters = [
            ("eliminated", self.eliminated.len()),
            ("resolvents", self.resolvents),
            ("clauses", self.derivation.pool.live_count()),
            ("peak clauses", self.peak_clauses),
            ("peak width", self.peak_width),
        ];
        counters.map(|(name, count)| (name, count as u64)).to_vec()
    }

    fn view(&self, windows: &Windows) -> Vec<Section> {
        self.sections(windows)
    }

    fn is_in_summary(&self, _section: &str) -> bool {
        false
    }

    fn value(&self, var: Var) -> Option<bool> {
        self.model.as_ref()?.value(var)
    }

    fn current_clauses(&self) -> Option<Cnf> {
        let mut cnf = self.derivation.live_clauses(&self.problem.cnf);
        for clause in self.merge_list.iter().flat_map(|list| list.clauses.clauses()) {
            cnf.push(self.derivation.order.original_clause(clause));
        }
        Some(cnf)
    }
}
