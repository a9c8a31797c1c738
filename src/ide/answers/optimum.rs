//! A model of least cost.

use std::io::{self, Write};

use bigdecimal::BigDecimal;
use serde_json::{Value, json};

use super::answer::{Answer, Ending, verdict_json};
use super::literals::{add_model, write_names, write_values};
use crate::document::State;
use crate::ide::Snapshot;
use crate::ide::solution::{self, Row, Section, Viewport, at_line, wording};
use crate::ide::verdict::about_best;
use crate::logic::words::grouped;
use crate::logic::{ItemId, cost_text};
use crate::view::{Column, Tone};

pub(crate) struct Optimum(pub Snapshot);

impl Answer for Optimum {
    /// The `o` lines have been written while the search ran.
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Snapshot { document, verdict, .. } = &self.0;
        let satisfied = match &verdict.state {
            State::Sat(satisfied) => satisfied,
            State::Unknown(reason) => {
                return writeln!(out, "c no model was found, because {reason}\ns UNKNOWN");
            }
            _ => return writeln!(out, "s UNSATISFIABLE"),
        };
        let limit = satisfied.optimizing.failure();
        if let Some(reason) = limit {
            writeln!(out, "c the cost may not be the least, because {reason}")?;
        }
        if let Some(bound) = &satisfied.lower_bound {
            writeln!(out, "c lower bound: {}", cost_text(bound))?;
        }
        let model = verdict.problem.completed(&satisfied.model);
        let lits = model.literals();
        write_names(out, document, lits.iter().map(|lit| lit.var()))?;
        writeln!(out, "s {}", if limit.is_some() { "SATISFIABLE" } else { "OPTIMUM FOUND" })?;
        // Where billions of numbers are skipped, only the older format of literals stays short.
        if lits.last().is_some_and(|last| last.var().index() >= lits.len()) {
            return write_values(out, lits);
        }
        let bits: String =
            lits.iter().map(|lit| if lit.is_positive() { '1' } else { '0' }).collect();
        writeln!(out, "v {bits}")
    }

    fn json(&self) -> Value {
        let Snapshot { document, verdict, .. } = &self.0;
        let (mut json, satisfied) = (verdict_json(&self.0, None), verdict.satisfied());
        json["cost"] = satisfied.and_then(|it| Some(cost_text(&it.best()?.cost))).into();
        json["optimal"] = satisfied.is_some_and(|it| it.optimizing.ready().is_some()).into();
        let Some(satisfied) = satisfied else { return json };
        if let Some(reason) = satisfied.optimizing.failure() {
            json["reason"] = reason.to_string().into();
            json["lower_bound"] = satisfied.lower_bound.as_deref().map(cost_text).into();
        }
        let model = verdict.problem.completed(&satisfied.model);
        add_model(&mut json, model.literals(), document.names());
        let violated = |(item, cost)| {
            let (line, text) = (document.item_line(item) + 1, wording::item(document, item));
            json!({"line": line, "text": text, "cost": cost_text(&cost)})
        };
        json["violated"] = self.violated().into_iter().map(violated).collect();
        json
    }

    fn summary(&self) -> String {
        match &self.0.verdict.state {
            State::Sat(satisfied) => about_best(satisfied).unwrap_or_default(),
            State::Unknown(reason) => format!("No model was found, because {reason}."),
            _ => "What must hold is unsatisfiable, so there is no optimum.".to_owned(),
        }
    }

    fn sections(&self, viewport: &Viewport) -> Vec<Section> {
        let (document, violated) = (&self.0.document, self.violated());
        let columns = vec![Column::number("Line"), Column::text("Says"), Column::number("Cost")];
        let table = viewport.windows.get("violated").table(columns, violated.len(), |index| {
            let (item, cost) = &violated[index];
            let line = document.item_line(*item);
            let cells =
                vec![(line + 1).to_string(), wording::item(document, *item), cost_text(cost)];
            Row { cells, tone: Tone::Conflict, source: at_line(line), ..Row::default() }
        });
        let title = format!("Violated ({})", grouped(violated.len()));
        let table = (!violated.is_empty()).then(|| Section::new("violated", title, table));
        solution::model(&self.0, viewport).into_iter().chain(table).collect()
    }

    fn ending(&self) -> Ending {
        let ending = match &self.0.verdict.state {
            State::Sat(satisfied) if satisfied.optimizing.ready().is_some() => Ending::with(30),
            State::Sat(_) => Ending::cut_short(10),
            State::Unsat(_) => Ending::with(20),
            _ => Ending::cut_short(0),
        };
        Ending { expects_termination: true, ..ending }
    }

    fn without_time() -> (u8, &'static str) {
        (0, "s UNKNOWN\n")
    }
}

impl Optimum {
    /// Each item that the model on show violates, with what it adds to the cost.
    fn violated(&self) -> Vec<(ItemId, BigDecimal)> {
        let verdict = &self.0.verdict;
        let solution = verdict.satisfied().and_then(|satisfied| satisfied.solution.as_ref());
        let items = solution.map_or(&[][..], |solution| &solution.violated);
        let mut costs = verdict.problem.costs(items);
        let instances = items.chunk_by(ItemId::eq);
        instances.map(|run| (run[0], costs.by_ref().take(run.len()).sum())).collect()
    }
}
