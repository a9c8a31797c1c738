//! A list of distinct models.

use std::io::{self, Write};
use std::sync::Arc;

use serde_json::{Value, json};

use super::answer::{Answer, Ending, scope};
use super::literals::{add_model, write_names};
use crate::analysis::count::{Counting, Over, models};
use crate::document::Verdict;
use crate::ide::Snapshot;
use crate::ide::solution::{self, Section, Viewport};
use crate::ide::verdict::capitalised;
use crate::logic::words::{SENTENCE, counted, grouped};
use crate::logic::{Budget, Interrupt, Lit, Model, Problem};
use crate::syntax::Document;
use crate::view::Widget;

pub(crate) struct Models {
    document: Document,
    problem: Arc<Problem>,
    counting: Counting,
    /// The models that have been found, and not yet written as text.
    kept: Vec<Model>,
    found: usize,
    /// Whether there are no others.
    is_complete: Result<bool, Interrupt>,
}

impl Models {
    /// With none found yet.
    pub(crate) fn new(document: &Document, over: Over) -> Result<Models, String> {
        let (document, problem) = (document.clone(), Arc::new(document.problem()?));
        let counting = Counting::new(&problem, over)?;
        Ok(Models {
            document,
            problem,
            counting,
            kept: Vec::new(),
            found: 0,
            is_complete: Ok(false),
        })
    }

    /// A long list would fill the memory, so where there is a `stream`, the text of each model goes
    /// there at once, and [`Answer::write_text`] has only the last line left to write.
    pub(crate) fn find(
        &mut self,
        pins: &[Lit],
        limit: usize,
        mut stream: Option<&mut dyn Write>,
        budget: &Budget,
    ) -> io::Result<()> {
        let mut written = (stream.as_mut())
            .map_or(Ok(()), |out| write_names(out, &self.document, self.counting.variables()));
        self.is_complete = models(&self.counting, pins, limit, budget, |lits| {
            match &mut stream {
                Some(out) if written.is_ok() => written = write_model(out, lits),
                _ => self.kept.push(lits.collect()),
            }
            self.found += 1;
            budget.report(self.found, limit);
            written.is_ok()
        });
        written
    }

    fn last_line(&self) -> String {
        let found = counted(self.found, "model");
        match &self.is_complete {
            Ok(true) if self.found == 0 => "there is no model".to_owned(),
            Ok(true) => format!("{found}, and there are no others"),
            Ok(false) => "there are more models; --limit lists more".to_owned(),
            Err(reason) => format!("the list ends after {found}, because {reason}"),
        }
    }
}

fn write_model(out: &mut dyn Write, lits: &mut dyn Iterator<Item = Lit>) -> io::Result<()> {
    write!(out, "v")?;
    for lit in lits {
        write!(out, " {lit}")?;
    }
    writeln!(out, " 0")?;
    out.flush()
}

impl Answer for Models {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        (self.kept.iter())
            .try_for_each(|it| write_model(out, &mut it.literals().iter().copied()))?;
        match self.is_complete {
            Ok(true) if self.found == 0 => writeln!(out, "s UNSATISFIABLE"),
            Ok(_) => writeln!(out, "c {}", self.last_line()),
            Err(_) => Ok(()),
        }
    }

    fn json(&self) -> Value {
        let model = |model: &Model| {
            let mut json = json!({});
            add_model(&mut json, model.literals(), self.document.names());
            json
        };
        let verdict = match (self.found, &self.is_complete) {
            (0, Ok(_)) => "unsat",
            (0, Err(_)) => "unknown",
            _ => "sat",
        };
        let mut json = json!({"verdict": verdict, "complete": self.is_complete == Ok(true)});
        json["models"] = self.kept.iter().map(model).collect();
        if let Err(reason) = &self.is_complete {
            json["reason"] = reason.to_string().into();
        }
        scope(&self.document).into_iter().for_each(|note| json["note"] = note.into());
        json
    }

    fn summary(&self) -> String {
        let advice = match self.problem.variables.has_helpers() && !self.counting.is_projected() {
            true => " Some may differ only in helper variables; --main leaves those out.",
            false => "",
        };
        format!("{}.{advice}", capitalised(&self.last_line()))
    }

    fn sections(&self, viewport: &Viewport) -> Vec<Section> {
        let sections = |(index, model): (usize, &Model)| {
            let mut trues = self.problem.main_literals(model);
            trues.retain(|lit| lit.is_positive());
            let text = match self.document.shown_names().list(&trues, SENTENCE.at_most(usize::MAX))
            {
                list if list.is_empty() => "None is true.".to_owned(),
                list => format!("True: {list}"),
            };
            let note = Widget::Note { text, actions: Vec::new() };
            let verdict = Verdict::showing(self.problem.clone(), &[], model.clone());
            let snapshot = Snapshot { verdict, ..Snapshot::new(self.document.clone()) };
            [Section::new("model", format!("Model {}", grouped(index + 1)), note)]
                .into_iter()
                .chain(solution::boards(&snapshot, &viewport.windows))
        };
        self.kept.iter().enumerate().flat_map(sections).collect()
    }

    fn ending(&self) -> Ending {
        let ending = match self.is_complete {
            Ok(_) => Ending::with(0),
            Err(_) => Ending::cut_short(1).saying([self.last_line()]),
        };
        ending.saying(scope(&self.document))
    }
}
