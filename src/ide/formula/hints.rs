//! Inlay hints, which all stand at the ends of statements so that the formulas stay readable.

use super::File;
use super::by_itself::ByItself;
use crate::ide::verdict::goal_hints;
use crate::ide::{InlayHint, MAX_RESULTS, Snapshot};
use crate::logic::Var;
use crate::logic::formula::Witnesses;
use crate::logic::words::LABEL;
use crate::syntax::Span;
use crate::syntax::formula::{Kind, Parse, Statement};

pub(super) fn within(file: &File<'_, Parse>, range: Span) -> Vec<InlayHint> {
    let mut hints = goal_hints(file.snapshot, range);
    let valid = hints.iter().filter(|hint| hint.label.starts_with("✓ valid"));
    let said_valid = Vec::from_iter(valid.map(|hint| hint.offset));
    let statements = file.parse.statements_in(range).filter(|it| range.touches(it.span().end));
    let mut spare_steps = Witnesses::SPARE_STEPS;
    for statement in statements.take(MAX_RESULTS) {
        let offset = statement.span().end;
        let is_told = !file.snapshot.hides_verdict && said_valid.binary_search(&offset).is_err();
        let by_itself = is_told
            .then(|| ByItself::of(file.parse, statement, &mut spare_steps)?.label())
            .flatten();
        let labels = by_itself.into_iter().chain(values(file.snapshot, statement));
        hints.extend(labels.map(|label| InlayHint { offset, label }));
    }
    hints.sort_by_key(|hint| hint.offset);
    hints
}

/// The values of a premise's variables, once the user has pinned one or asked for another model. Goals
/// get none, since the model is not their counterexample.
fn values(snapshot: &Snapshot, statement: Statement<'_>) -> Option<String> {
    let Snapshot { document, verdict, settings, .. } = snapshot;
    let is_asked_for = !verdict.pins.is_empty() || verdict.satisfied()?.is_chosen;
    if !(is_asked_for && settings.model_hints && statement.kind() == Kind::Premise) {
        return None;
    }
    let mut seen = rustc_hash::FxHashSet::default();
    let vars = statement.occurrences().map(|(_, local)| statement.var(local));
    let setting = |var: Var| {
        let pinned = if verdict.pin(var).is_some() { " (pinned)" } else { "" };
        let value = verdict.pin(var).or(verdict.value(var))?;
        Some(document.names().setting(var.lit(value)) + pinned)
    };
    let settings = Vec::from_iter(vars.filter(|&var| seen.insert(var)).filter_map(setting));
    let count = settings.len();
    (count > 0).then(|| LABEL.join(settings.into_iter(), count))
}
