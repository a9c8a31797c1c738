//! The `ordered` engine: ordered resolution to the empty clause, or to the canonical model.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::ending::{refuted, satisfied, undecided};
use super::redundancy::{drop_redundant, emit_order};
use super::sections::{derivation_table, note, refutation_graph, source};
use crate::engines::{Engine, EngineKind, EngineOption, Options, Row, Section, Stats, Status};
use crate::logic::clauses::{AtomOrder, CanonicalModel, Declined, Line, Ordered, Task, reduce};
use crate::logic::{Budget, ClauseId, Event, EventSink, Interrupt, Problem, Var};
use crate::view::{Column, Tone, Window, Windows};

pub(super) const KIND: EngineKind = EngineKind {
    name: "ordered",
    title: "Ordered resolution, with the canonical model",
    options: &[EngineOption::text("order", "Atoms from the largest, as a > b > c", "")],
    start,
};

/// Up to these many atoms and clauses, the input's redundant clauses are found by entailment. Past
/// them that could be as hard as the problem itself, and only subsumption is used.
const ENTAILMENT_LIMITS: (usize, usize) = (24, 1_000);

struct OrderedEngine {
    problem: Arc<Problem>,
    ordered: Ordered,
    has_begun: bool,
    canonical: Option<CanonicalModel>,
}

fn start(problem: Arc<Problem>, options: &Options) -> Result<Box<dyn Engine>, String> {
    let given = read_order(options.get("order"), &problem)?;
    let order =
        AtomOrder::new(&problem.cnf, if given.is_empty() { &problem.order } else { &given });
    let ordered = Ordered::new(&problem.cnf, order);
    Ok(Box::new(OrderedEngine { problem, ordered, has_begun: false, canonical: None }))
}

fn read_order(text: &str, problem: &Problem) -> Result<Vec<Var>, String> {
    let (in_use, mut seen) = (problem.cnf.vars(), FxHashSet::default());
    // Blanks separate too, unless they are part of a name.
    let parts =
        text.split(['>', ',']).map(str::trim).flat_map(|part| match problem.names.find(part) {
            Some(_) => vec![part],
            None => part.split_whitespace().collect(),
        });
    let atom = |word| {
        let is_known =
            |var: &Var| in_use.binary_search(var).is_ok() || problem.names.get(*var).is_some();
        match problem.names.find(word).filter(is_known) {
            Some(var) if seen.insert(var) => Ok(var),
            Some(_) => Err(format!("The order names `{word}` twice.")),
            None => Err(format!("The order names `{word}`, which is no variable of this file.")),
        }
    };
    parts.map(atom).collect()
}

impl OrderedEngine {
    fn redundant(
        &self,
        budget: &Budget,
        events: &mut EventSink<'_>,
    ) -> Result<Vec<ClauseId>, Declined> {
        let (cnf, order) = (&self.problem.cnf, &self.ordered.derivation.order);
        let rewrite =
            if order.atoms().len() <= ENTAILMENT_LIMITS.0 && cnf.len() <= ENTAILMENT_LIMITS.1 {
                drop_redundant(cnf, order, budget, events)
            } else {
                reduce(Task { cnf, frozen: &FxHashSet::default(), budget }, events)
            };
        Ok(rewrite?.removed)
    }

    fn advance(
        &mut self,
        budget: &Budget,
        events: &mut EventSink<'_>,
    ) -> Result<Status, Interrupt> {
        budget.check_memory(self.ordered.bytes())?;
        let mut is_saturated = false;
        if self.has_begun {
            is_saturated = !self.ordered.infer(events);
        } else {
            emit_order(&self.ordered.derivation.order, events);
            let redundant = self.redundant(budget, events)?;
            self.ordered.admit(&redundant, events);
            self.has_begun = true;
        }
        let derivation = &self.ordered.derivation;
        Ok(refuted(derivation, events).unwrap_or_else(|| {
            if !is_saturated {
                return Status::Running;
            }
            let words = "Nothing new follows, so the set is saturated. Start with every atom false, and go through the clauses from the smallest.";
            events.emit(Event::new("saturated", &|_| words.to_owned()));
            satisfied(self.canonical.insert(CanonicalModel::new(derivation, events)).model.clone(), events)
        }))
    }

    /// `[3] ∨ 2 ∨ -1`: descending, with the maximal literal in brackets.
    fn marked(&self, line: Line, window: Window) -> String {
        let names = &self.problem.names;
        let mut clause = self.ordered.derivation.original(line);
        clause.reverse();
        let spelled = window.clause(names, &clause);
        let Some(maximal) = clause.first().map(|&lit| names.lit(lit)) else { return spelled };
        format!("[{maximal}]{}", &spelled[1 + maximal.len()..spelled.len() - 1])
    }

    fn model_table(&self, canonical: &CanonicalModel, window: Window) -> Section {
        let names = &self.problem.names;
        let texts = ["Clause", "Interpretation so far", "Produces"].map(Column::text);
        let columns = [Column::number("No.")].into_iter().chain(texts).collect();
        let table = window.table(columns, canonical.turn_count(), |index| {
            let (line, so_far, product) = canonical.turn(index);
            let so_far = format!("{{{}}}", window.list(names, so_far));
            let produced = product.map(|atom| names.lit(atom)).unwrap_or_default();
            Row {
                cells: vec![line.to_string(), self.marked(line, window), so_far, produced],
                tone: if product.is_some() { Tone::True } else { Tone::Plain },
                source: source(&self.ordered.derivation, line),
                ..Row::default()
            }
        });
        Section::new("model", "Canonical model", table)
    }
}

impl Engine for OrderedEngine {
    fn step(&mut self, events: &mut EventSink<'_>, budget: &Budget) -> Status {
        self.advance(budget, events).unwrap_or_else(undecided)
    }

    fn stats(&self) -> Stats {
        let pool = &self.ordered.derivation.pool;
        vec![
            ("inferences", self.ordered.inferences as u64),
            ("derived", (pool.listed_count() - self.problem.cnf.len()) as u64),
            (
                "clauses",
                if self.has_begun { pool.live_count() } else { pool.listed_count() } as u64,
            ),
        ]
    }

    fn view(&self, windows: &Windows) -> Vec<Section> {
        let (derivation, names) = (&self.ordered.derivation, &self.problem.names);
        let order = format!(
            "Order: {}. Each clause's maximal literal is in brackets.",
            derivation.order.chain(names)
        );
        // The empty clause subsumes every line, which would mute the whole refutation.
        let is_open = self.has_begun && derivation.pool.empty_clause().is_none();
        let has_left = |line| is_open && !derivation.pool.is_live(line);
        let mut sections = vec![note("Ordered resolution", order)];
        sections.extend(refutation_graph(derivation, names, windows));
        sections.push(derivation_table(
            derivation,
            names,
            windows,
            |line, window| self.marked(line, window),
            has_left,
        ));
        sections.extend(
            self.canonical
                .iter()
                .map(|canonical| self.model_table(canonical, windows.get("model"))),
        );
        sections
    }

    fn value(&self, var: Var) -> Option<bool> {
        self.canonical.as_ref()?.model.value(var)
    }
}
