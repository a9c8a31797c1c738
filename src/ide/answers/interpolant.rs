//! What follows from one side, contradicts the other, and has only the variables that they share.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::answer::{Answer, Ending};
use super::literals::{add_model, names_of};
use crate::ide::actions::clauses::Explanation;
use crate::ide::actions::clauses::interpolate::{Found, Sides};
use crate::ide::solution::{Section, Viewport};
use crate::logic::{Budget, Lit, Names};
use crate::syntax::Document;
use crate::syntax::formula::OtherReading;
use crate::view::Widget;

pub(crate) struct Interpolant {
    /// Whose format the interpolant takes.
    document: Document,
    /// The names of the variables of both sides.
    names: Names,
    has_numbers: bool,
    /// The error says which limit was reached.
    found: Result<Found, String>,
    steps: Option<Explanation>,
}

impl Interpolant {
    /// `has_numbers` says whether both sides are DIMACS, so that a model can be given by number.
    pub(crate) fn ask(
        sides: Sides<'_>,
        has_numbers: bool,
        wants_steps: bool,
        budget: &Budget,
    ) -> Result<Interpolant, String> {
        let mut steps = wants_steps.then(Explanation::default);
        let found = match sides.interpolate(budget, steps.as_mut()) {
            Err(reason) if budget.check().is_ok() => return Err(reason),
            found => found,
        };
        let (document, names) = (sides.document.clone(), sides.names().clone());
        Ok(Interpolant { document, names, has_numbers, found, steps })
    }
}

impl Answer for Interpolant {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Ok(found) = &self.found else { return Ok(()) };
        self.steps
            .iter()
            .try_for_each(|it| out.write_all(it.as_comments(&self.document).as_bytes()))?;
        let word = |lit: &Lit| match self.has_numbers {
            true => format!("{lit} "),
            false => self.names.lit_with(*lit, "-") + " ",
        };
        match found {
            Found::Interpolant(_, file) => out.write_all(file.as_bytes()),
            Found::Model(model) => {
                writeln!(out, "s SATISFIABLE\nv {}0", model.iter().map(word).collect::<String>())
            }
        }
    }

    fn json(&self) -> Value {
        let mut json = json!({"verdict": "sat", "interpolant": null});
        match &self.found {
            Ok(Found::Interpolant(cnf, file)) => {
                (json["verdict"], json["interpolant"]) = ("unsat".into(), json!(file));
                json["clauses"] = json!(cnf.clauses().collect::<Vec<_>>());
                json["names"] = names_of(cnf.vars(), &self.names);
            }
            Ok(Found::Model(model)) => add_model(&mut json, model, &self.names),
            Err(reason) => (json["verdict"], json["reason"]) = ("unknown".into(), json!(reason)),
        }
        self.steps.iter().for_each(|steps| json["trace"] = json!(steps.lines));
        json
    }

    fn summary(&self) -> String {
        match &self.found {
            Ok(Found::Interpolant(..)) => "A and B contradict each other.".to_owned(),
            Ok(Found::Model(model)) => Sides::no_interpolant(model, &self.names),
            Err(reason) => reason.clone(),
        }
    }

    fn sections(&self, _: &Viewport) -> Vec<Section> {
        let note = |id, title, lines: &[String]| {
            Section::new(id, title, Widget::Note { text: lines.join("\n"), actions: Vec::new() })
        };
        let steps = self.steps.iter().map(|steps| note("steps", "Steps", &steps.lines));
        let clauses = match &self.found {
            Ok(Found::Interpolant(cnf, _)) if cnf.is_empty() => vec!["⊤".to_owned()],
            Ok(Found::Interpolant(cnf, _)) => {
                cnf.clauses().map(|it| self.names.clause(it)).collect()
            }
            _ => return steps.collect(),
        };
        steps.chain([note("interpolant", "Interpolant", &clauses)]).collect()
    }

    fn ending(&self) -> Ending {
        let no_interpolant = "There is no interpolant: A and B are satisfiable together.";
        match &self.found {
            Ok(Found::Interpolant(..)) => Ending::with(0),
            // This is the status of a model in `cnfls solve`.
            Ok(Found::Model(_)) => Ending::with(10).saying([no_interpolant.to_owned()]),
            Err(reason) => Ending::cut_short(1).saying([reason.clone()]),
        }
    }

    fn is_file(&self) -> bool {
        true
    }

    fn depends_on(_: &OtherReading) -> bool {
        true
    }
}
