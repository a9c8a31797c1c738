//! `cnfls models`.

use std::io::{self, BufWriter, Write};

use super::arguments::Scope;
use super::progress::during;
use super::question::Question;
use super::{CommandResult, Format};
use crate::ide::answers::Models;

/// List distinct models
#[derive(clap::Args)]
#[command(after_help = "Prints a line `v … 0` for each, over the projection if the file has one. \
Exits with 1 when time or memory runs out first.

Examples:
  cnfls models puzzle.formula
  cnfls models features.dimacs --limit 1000")]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
    /// Stop after this many models
    #[arg(long, value_name = "N", default_value_t = 10)]
    #[arg(value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..))]
    limit: usize,
    #[command(flatten)]
    scope: Scope,
}

pub(super) fn run(Args { question, limit, scope }: Args) -> CommandResult {
    question.answer_with(scope.main, |subject| {
        let mut models = Models::new(subject.document(), scope.over())?;
        let (budget, mut out) = (question.limits.budget(), BufWriter::new(io::stdout().lock()));
        let stream = (question.terms.format == Format::Text).then_some(&mut out as &mut dyn Write);
        during("Listing models", &budget, |it| models.find(&subject.pins, limit, stream, it))?;
        out.flush()?;
        Ok(models)
    })
}
