//! The cells of a board.

use super::choice::{Choice, buttons_for};
use super::variables::Variable;
use crate::ide::Snapshot;
use crate::logic::Var;
use crate::logic::words::{SENTENCE, shortened};
use crate::view::{Cell, Tone};

/// A cell shows this many true values at most, since all cells are as wide as the widest.
const MAX_VALUES: usize = 3;
const MAX_MARKED_IRREGULARITIES: usize = 8;

/// The variables of one cell, each with the value that it stands for.
pub(super) type Members<'a> = Vec<(Option<&'a str>, Variable)>;

pub(super) fn cells(snapshot: &Snapshot, members: &[Members<'_>]) -> Vec<Cell<Choice>> {
    let mut cells = Vec::from_iter(members.iter().map(|members| cell(snapshot, members)));
    if let Some(vars) = &snapshot.verdict.at_fault {
        mark(vars, "a broken rule is about it", members, &mut cells);
        return cells;
    }
    let irregular = snapshot.document.structure().into_iter().flat_map(|it| &it.irregularities);
    for found in irregular.take(MAX_MARKED_IRREGULARITIES) {
        mark(&found.vars, "its constraints are irregular", members, &mut cells);
    }
    cells
}

/// Marks the cells that have one of these ascending variables, unless those are most of the board.
fn mark(vars: &[Var], reason: &str, members: &[Members<'_>], cells: &mut [Cell<Choice>]) {
    let is_concerned =
        |at: &usize| members[*at].iter().any(|it| vars.binary_search(&it.1.var).is_ok());
    let concerned = Vec::from_iter((0..cells.len()).filter(is_concerned));
    for &at in concerned.iter().filter(|_| 2 * concerned.len() <= members.len()) {
        if std::mem::replace(&mut cells[at].tone, Tone::Conflict) != Tone::Conflict {
            cells[at].detail += &format!("; {reason}");
        }
    }
}

fn cell(snapshot: &Snapshot, members: &Members<'_>) -> Cell<Choice> {
    let trues: Vec<_> = members.iter().filter(|(_, variable)| variable.value).collect();
    let shown = trues.first().copied().or(members.first().filter(|(value, _)| value.is_none()));
    let Some(&(_, variable)) = shown else {
        let (text, detail) = if members.is_empty() { ("", "") } else { ("·", "no value is true") };
        return Cell {
            text: text.into(),
            tone: Tone::Muted,
            detail: detail.into(),
            actions: vec![],
        };
    };
    let values = Vec::from_iter(trues.iter().map(|(value, _)| shortened(value.unwrap_or("●"), 12)));
    let text = match values.len() {
        0 => "·".to_owned(),
        1..=MAX_VALUES => values.join("/"),
        _ => format!("{}/…", values[0]),
    };
    let setting = snapshot.document.shown_names().setting(variable.var.lit(variable.value));
    let mut detail = [&setting, variable.status(&snapshot.verdict)]
        .join(", ")
        .trim_end_matches([',', ' '])
        .to_owned();
    if values.len() > MAX_VALUES {
        let count = values.len();
        detail +=
            &format!("; {count} values are true: {}", SENTENCE.join(values.into_iter(), count));
    }
    let tone = if trues.len() > 1 { Tone::Conflict } else { variable.tone() };
    Cell { text, tone, detail, actions: buttons_for(snapshot, variable.var) }
}
