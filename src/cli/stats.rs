//! `cnfls stats`.

use super::question::Question;
use super::{CommandResult, deadline};
use crate::ide::answers::{OccurrenceTable, Order};

/// Print how often each variable occurs, by sign and by clause width
///
/// A formula file is counted in the clauses that its premises are converted to for the solver.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cnfls stats encoding.cnf
  cnfls stats --sort product encoding.cnf | head")]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
    /// `product` puts the best variable to resolve on first, `total` the best to split on
    #[arg(long, value_enum, default_value_t = Order::Variable)]
    sort: Order,
}

pub(super) fn run(Args { question, sort }: Args) -> CommandResult {
    question.answer(|subject| {
        let table = OccurrenceTable::ask(subject.document(), &subject.pins, sort)?;
        // Counting is no search that could stop halfway, so it is timed as a part of reading.
        deadline::finish_reading();
        Ok(table)
    })
}
