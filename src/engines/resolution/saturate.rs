//! The `saturate` engine: one level of saturation a step.

use std::sync::Arc;

use super::ending::{refuted, satisfied, undecided};
use super::sections::{clause_tone, derivation_table, note, refutation_graph, source};
use crate::engines::{Engine, EngineKind, Row, Section, Stats, Status};
use crate::logic::clauses::{CanonicalModel, Levels, Line};
use crate::logic::words::counted;
use crate::logic::{Budget, Cnf, EventSink, Interrupt, Model, Problem, Var};
use crate::view::{Column, Tone, Window, Windows};

pub(super) const KIND: EngineKind = EngineKind {
    name: "saturate",
    title: "Level saturation, to the prime implicates",
    options: &[],
    start: |problem, _| Ok(Box::new(Saturation { problem, levels: None, model: None })),
};

struct Saturation {
    problem: Arc<Problem>,
    /// `None` before level 0.
    levels: Option<Levels>,
    model: Option<Model>,
}

impl Saturation {
    fn advance(
        &mut self,
        budget: &Budget,
        events: &mut EventSink<'_>,
    ) -> Result<Status, Interrupt> {
        let levels = match &mut self.levels {
            Some(levels) => {
                levels.advance(budget, events)?;
                levels
            }
            None => self.levels.insert(Levels::new(&self.problem.cnf, budget, events)?),
        };
        if !levels.is_saturated() {
            return Ok(Status::Running);
        }
        Ok(refuted(&levels.derivation, events).unwrap_or_else(|| {
            levels.emit_result(events);
            // Prime implicates are saturated under ordered resolution too.
            let model = CanonicalModel::new(&levels.derivation, &mut EventSink::discarding()).model;
            satisfied(self.model.insert(model).clone(), events)
        }))
    }

    fn level_table(&self, levels: &Levels, window: Window) -> Section {
        let columns = vec![Column::text("Set"), Column::number("No."), Column::text("Clause")];
        let sets = levels.table.as_flattened();
        // An empty set takes a row too, since an empty New is how saturation ends.
        let height = |set: &Vec<Line>| set.len().max(1);
        let table = window.table(columns, sets.iter().map(height).sum(), |mut index| {
            let mut place = 0;
            while index >= height(&sets[place]) {
                index -= height(&sets[place]);
                place += 1;
            }
            let name = format!("{}({})", ["New", "Old"][place % 2], place / 2);
            let Some(&line) = sets[place].get(index) else {
                let cells = vec![name, String::new(), "none".to_owned()];
                return Row { cells, tone: Tone::Muted, ..Row::default() };
            };
            let clause = levels.derivation.original(line);
            Row {
                cells: vec![name, line.to_string(), window.clause(&self.problem.names, &clause)],
                tone: if place % 2 == 0 { clause_tone(&clause) } else { Tone::Muted },
                source: source(&levels.derivation, line),
                ..Row::default()
            }
        });
        Section::new("levels", "Levels", table)
    }
}

impl Engine for Saturation {
    fn step(&mut self, events: &mut EventSink<'_>, budget: &Budget) -> Status {
        self.advance(budget, events).unwrap_or_else(undecided)
    }

    fn stats(&self) -> Stats {
        let (level, pairs, clauses) = match &self.levels {
            Some(levels) => {
                (levels.table.len() - 1, levels.pairs, levels.derivation.pool.live_count())
            }
            None => (0, 0, self.problem.cnf.len()),
        };
        vec![("level", level as u64), ("resolvents", pairs as u64), ("clauses", clauses as u64)]
    }

    fn view(&self, windows: &Windows) -> Vec<Section> {
        let state = |text: String| vec![note("Level saturation", text)];
        let Some(levels) = &self.levels else {
            let input = counted(self.problem.cnf.len(), "clause");
            return state(format!(
                "The input has {input}. The first step reduces it, which gives New(0)."
            ));
        };
        let (derivation, pool, names) =
            (&levels.derivation, &levels.derivation.pool, &self.problem.names);
        let level = levels.table.len() - 1;
        let mut sections = state(match pool.empty_clause() {
            Some(_) => format!("Level {level} holds the empty clause: the input is unsatisfiable."),
            None if levels.is_saturated() => {
                format!("Old({level}) holds the {}.", counted(pool.live_count(), "prime implicate"))
            }
            None => {
                format!("The next step resolves New({level}) with New({level}) and Old({level}).")
            }
        });
        sections.push(self.level_table(levels, windows.get("levels")));
        sections.extend(refutation_graph(derivation, names, windows));
        let text = |line, window: Window| window.clause(names, &derivation.original(line));
        let has_left = |line| pool.empty_clause().is_none() && !pool.is_live(line);
        sections.push(derivation_table(derivation, names, windows, text, has_left));
        sections
    }

    fn is_in_summary(&self, section: &str) -> bool {
        section == "levels"
    }

    fn value(&self, var: Var) -> Option<bool> {
        self.model.as_ref()?.value(var)
    }

    fn current_clauses(&self) -> Option<Cnf> {
        Some(self.levels.as_ref()?.derivation.live_clauses(&self.problem.cnf))
    }
}
