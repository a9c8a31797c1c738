//! The literals that are true in every model.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::answer::{Answer, Ending, scope, verdict_json};
use super::literals::{by_name, write_names};
use crate::analysis::count::Over;
use crate::document::State;
use crate::ide::solution::{self, Filter, Section, Viewport};
use crate::ide::verdict::capitalised;
use crate::ide::{Snapshot, verdict};
use crate::logic::{Interrupt, Lit};

pub(crate) struct Backbone {
    pub snapshot: Snapshot,
    pub over: Over,
    /// Whether the text has names in place of numbers.
    pub is_by_name: bool,
}

impl Answer for Backbone {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let (Some(lits), document) = (self.literals(), &self.snapshot.document) else {
            return Ok(());
        };
        if self.is_by_name {
            let names = document.names();
            lits.iter().try_for_each(|&lit| writeln!(out, "b {}", names.lit_with(lit, "-")))?;
        } else {
            write_names(out, document, lits.iter().map(|lit| lit.var()))?;
            lits.iter().try_for_each(|lit| writeln!(out, "b {lit}"))?;
        }
        writeln!(out, "b 0")
    }

    fn json(&self) -> Value {
        let (lits, document) = (self.literals(), &self.snapshot.document);
        let mut json = verdict_json(&self.snapshot, scope(document));
        self.limit().into_iter().for_each(|reason| json["reason"] = reason.to_string().into());
        lits.iter().for_each(|lits| json["values"] = by_name(lits, document.names()));
        json["backbone"] = json!(lits);
        json
    }

    fn summary(&self) -> String {
        let status = || verdict::status(&self.snapshot).1;
        self.shortfall().map_or_else(status, |shortfall| capitalised(&shortfall)) + "."
    }

    fn sections(&self, viewport: &Viewport) -> Vec<Section> {
        let window = viewport.windows.get("variables");
        let forced = [(Filter::ForcedTrue, "forced true"), (Filter::ForcedFalse, "forced false")];
        let table = |(filter, words)| {
            let section = solution::variables(&self.snapshot, window, filter, "");
            Section { title: format!("{}: {words}", section.title), ..section }
        };
        if self.shortfall().is_some() { Vec::new() } else { forced.map(table).into() }
    }

    fn ending(&self) -> Ending {
        let ending =
            self.shortfall().map_or(Ending::with(0), |it| Ending::cut_short(1).saying([it]));
        ending.saying(scope(&self.snapshot.document))
    }
}

impl Backbone {
    fn literals(&self) -> Option<Vec<Lit>> {
        let verdict = &self.snapshot.verdict;
        let forced = verdict.satisfied()?.forced.ready()?;
        Some(match self.over {
            Over::Declared => verdict.problem.visible(forced).collect(),
            Over::Main => verdict.problem.main_literals(forced),
        })
    }

    fn limit(&self) -> Option<&Interrupt> {
        match &self.snapshot.verdict.state {
            State::Unknown(reason) => Some(reason),
            State::Sat(satisfied) => satisfied.forced.failure(),
            _ => None,
        }
    }

    fn shortfall(&self) -> Option<String> {
        match self.limit() {
            Some(reason) => Some(format!("no backbone was found, because {reason}")),
            None if self.snapshot.verdict.has_model() => None,
            None => Some("the file is unsatisfiable, so it has no backbone".to_owned()),
        }
    }
}
