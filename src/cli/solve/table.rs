//! `cnfls solve --format table`.

use std::io::{self, Write};
use std::sync::Arc;

use super::output::Report;
use crate::analysis::document::{Satisfied, State};
use crate::ide::{Snapshot, solution, verdict};
use crate::logic::Answer;

impl Report<'_> {
    /// With no model, this is the competition format.
    pub fn write_table(&self, out: &mut impl Write) -> io::Result<()> {
        let Answer::Sat(model) = &self.decision.answer else { return self.write_text(out) };
        // Where a goal fails, its counterexample is the model that the reader needs to see.
        let mut answers = self.goals.iter().filter_map(|goal| goal.answer.as_ref());
        let counterexample = answers.find_map(|answer| answer.clone().into_model().ok()?);
        let model = counterexample.as_ref().unwrap_or(model);
        let mut snapshot = Snapshot::new(self.input.document.clone());
        let satisfied = Satisfied { model: Arc::new(model.clone()), ..Satisfied::default() };
        snapshot.verdict.state = State::Sat(satisfied);
        (snapshot.verdict.problem, snapshot.verdict.goals) =
            (self.problem.clone(), self.goals.clone());
        self.note().iter().try_for_each(|note| writeln!(out, "c {note}"))?;
        if let Some(sentence) = verdict::as_counterexample(&snapshot, model) {
            writeln!(out, "c One model is shown. {sentence}")?;
        }
        writeln!(out, "s SATISFIABLE\n")?;
        out.write_all(solution::model_as_text(&snapshot).as_bytes())
    }
}
