//! An engine's whole run as a read-only document, for editors with or without a panel.

use std::sync::Arc;

use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::ide::trace::{self, Traced};
use crate::logic::Budget;
use crate::workbench::trace::{Format, Limits, Player, Script, transcript};

/// Later events are left out of the text, but the run goes on to its answer.
const MAX_EVENTS: usize = 5_000;

macro_rules! explanations {
    ($($action:ident: $engine:literal, $scope:ident, $procedure:literal;)*) => {$(
        pub(super) const $action: Action = Action {
            id: concat!("explain-", $engine),
            kind: concat!("source.trace.explain.", $engine),
            scope: Scope::$scope,
            offer: |context| {
                trace::check(context.document)?;
                Ok(concat!("Explain ", $procedure, " step by step").to_owned())
            },
            compute: Compute::Command(|context, budget| explain($engine, context, budget)),
        };
    )*};
}

explanations! {
    DPLL: "dpll", File, "DPLL";
    LEARNING: "learning", File, "clause learning";
    DP: "dp", File, "Davis-Putnam elimination";
    ORDERED: "ordered", File, "ordered resolution";
    SATURATE: "saturate", File, "level saturation";
    LOOKAHEAD: "lookahead", Palette, "look-ahead search";
    WALK: "walk", Palette, "local search";
    CDCL: "cdcl", Palette, "CaDiCaL's search";
}

fn explain(engine: &str, context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
    let traced = Arc::new(Traced::new(context.document.clone(), engine, &[], context.range.start)?);
    // Every engine counts as a solver here, since `cdcl` and `ordered` start one.
    budget.admit().map_err(|reason| format!("Nothing is explained, because {reason}."))?;
    let settings = &context.snapshot.settings;
    let budget =
        Limits { time: settings.timeout, ..trace::limits(settings) }.budget(budget.cancel.clone());
    let player = Player::new(traced.clone(), Script::new())?;
    let text = traced.heading() + &transcript(player, u64::MAX, MAX_EVENTS, Format::Text, &budget);
    Ok(Outcome::text(engine, text))
}
