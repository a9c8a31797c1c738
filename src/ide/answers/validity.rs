//! Whether a file is true under every assignment, or its premises imply its goals.

use std::io::{self, Write};
use std::sync::Arc;

use serde_json::{Value, json};

use super::answer::{Answer, Ending};
use super::literals::add_model;
use crate::document::{Verdict, counterexample_to_claim};
use crate::ide::Snapshot;
use crate::ide::solution::{self, Section, Viewport};
use crate::logic::{Budget, Interrupt, ItemId, Lit, Model};
use crate::syntax::formula::{self, OtherReading};
use crate::syntax::{Document, goal_violation};

pub(crate) struct Validity {
    document: Document,
    pins: Vec<Lit>,
    /// With a value for every variable in use.
    counterexample: Result<Option<Model>, Interrupt>,
}

impl Validity {
    pub(crate) fn ask(
        document: &Document,
        pins: &[Lit],
        budget: &Budget,
    ) -> Result<Validity, String> {
        let (parse, numbering) = formula::as_formulas(document)?;
        let moved: Vec<Lit> = pins.iter().filter_map(|&pin| numbering.dense(pin)).collect();
        let complete = |found: Model| {
            let found = found.literals().iter().map(|&lit| numbering.original(lit));
            let missing = numbering.originals().iter().map(|var| var.negative());
            pins.iter().copied().chain(found).chain(missing).collect()
        };
        let counterexample = counterexample_to_claim(&parse, &moved, budget);
        let counterexample = counterexample.map(|found| found.map(complete));
        Ok(Validity { document: document.clone(), pins: pins.to_vec(), counterexample })
    }

    fn model(&self) -> Option<&Model> {
        self.counterexample.as_ref().ok()?.as_ref()
    }

    /// The line of a template that the counterexample makes false, and the instance that fails. A
    /// template can have thousands.
    fn failing_instance(&self) -> Option<(usize, String)> {
        let (document, model) = (&self.document, self.model()?);
        document.formulas().filter(|parse| parse.has_templates())?;
        (0..document.item_count()).map(ItemId).find_map(|item| {
            let instances = goal_violation(document, item, model)?.instances()?;
            Some((document.item_line(item) + 1, instances))
        })
    }
}

impl Answer for Validity {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Ok(found) = &self.counterexample else { return Ok(()) };
        writeln!(out, "{}", if found.is_some() { "not valid" } else { "valid" })?;
        let mut lits = found.iter().flat_map(Model::literals);
        lits.try_for_each(|&lit| writeln!(out, "{}", self.document.names().setting(lit)))
    }

    fn json(&self) -> Value {
        let mut json = match &self.counterexample {
            Ok(None) => json!({"verdict": "valid", "valid": true}),
            Ok(Some(_)) => json!({"verdict": "not-valid", "valid": false}),
            Err(reason) => {
                json!({"verdict": "unknown", "valid": null, "reason": reason.to_string()})
            }
        };
        (self.model().iter())
            .for_each(|it| add_model(&mut json, it.literals(), self.document.names()));
        if let Some((line, instance)) = self.failing_instance() {
            (json["line"], json["instance"]) = (line.into(), instance.into());
        }
        json
    }

    fn summary(&self) -> String {
        match &self.counterexample {
            Ok(None) => "Valid.".to_owned(),
            Ok(Some(_)) => "Not valid. A counterexample is shown.".to_owned(),
            Err(reason) => format!("Undecided, because {reason}."),
        }
    }

    fn sections(&self, viewport: &Viewport) -> Vec<Section> {
        let Some(model) = self.model() else { return Vec::new() };
        let problem = Arc::new(self.document.problem().expect("it has been written as formulas"));
        let verdict = Verdict::showing(problem, &self.pins, model.clone());
        solution::model(&Snapshot { verdict, ..Snapshot::new(self.document.clone()) }, viewport)
    }

    fn ending(&self) -> Ending {
        let instance =
            self.failing_instance().map(|(line, it)| format!("line {line} fails with {it}"));
        match &self.counterexample {
            Ok(found) => Ending::with(found.is_some().into()).saying(instance),
            // Status 1 would say "not valid".
            Err(reason) => {
                Ending::cut_short(2).saying([format!("there is no answer, because {reason}")])
            }
        }
    }

    fn depends_on(reading: &OtherReading) -> bool {
        reading.changes_claim()
    }

    fn without_time() -> (u8, &'static str) {
        (2, "")
    }
}
