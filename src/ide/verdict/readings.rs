//! What a result says about a sign whose other common reading would change it.

use crate::logic::ItemId;
use crate::syntax::formula::OtherReading;
use crate::syntax::{Document, Fix};

pub(super) fn of_premises(document: &Document) -> impl Iterator<Item = &OtherReading> {
    document.other_readings().iter().filter(|reading| reading.changes_models)
}

pub(super) fn of_goal(
    document: &Document,
    goal: Option<ItemId>,
) -> impl Iterator<Item = &OtherReading> {
    let changes = move |it: &&OtherReading| goal.is_some_and(|goal| it.changes_goal(goal));
    document.other_readings().iter().filter(changes)
}

/// To follow a sentence.
pub(crate) fn sentences<'a>(readings: impl Iterator<Item = &'a OtherReading>) -> String {
    readings.map(|reading| format!(" {}", reading.sentence)).collect()
}

/// ` (^ is xor)`, to follow a label.
pub(crate) fn aside<'a>(readings: impl Iterator<Item = &'a OtherReading>) -> String {
    let labels = Vec::from_iter(readings.map(|reading| reading.label.as_str()));
    if labels.is_empty() { String::new() } else { format!(" ({})", labels.join("; ")) }
}

pub(super) fn fixes<'a>(readings: impl Iterator<Item = &'a OtherReading>) -> Vec<Fix> {
    readings.filter_map(|reading| reading.fix.clone()).collect()
}
