//! `cnfls solve --format table`.

use std::io::{self, Write};
use std::sync::Arc;

use super::output::Report;
use crate::analysis::document::{Satisfied, State};
use crate::ide::{Snapshot, solution};
use crate::logic::Answer;

impl Report<'_> {
    /// With no model, this is the competition format.
    pub fn write_table(&self, out: &mut impl Write) -> io::Result<()> {
        let Answer::Sat(model) = &self.decision.answer else { return self.write_text(out) };
        let mut snapshot = Snapshot::new(self.input.document.clone());
        let satisfied = Satisfied { model: Arc::new(model.clone()), ..Satisfied::default() };
        snapshot.verdict.state = State::Sat(satisfied);
        (snapshot.verdict.problem, snapshot.verdict.goals) =
            (self.problem.clone(), self.goals.clone());
        writeln!(out, "s SATISFIABLE\n")?;
        out.write_all(solution::model_as_text(&snapshot).as_bytes())
    }
}
