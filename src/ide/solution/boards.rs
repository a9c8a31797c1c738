//! Names with indices as pictures: two indices make a board, a third that is one-hot makes a cell's
//! value, and a fourth makes several boards.

use rustc_hash::FxHashSet;

use super::choice::{Button, Choice, Section, button, buttons_for};
use super::integers::integers;
use super::variables::Variable;
use crate::ide::Snapshot;
use crate::logic::Var;
use crate::logic::families::{Family, families};
use crate::logic::words::{SENTENCE, grouped, shortened};
use crate::view::{Cell, Grid, Tone, Widget, Windows};

/// A longer side is cut off, and the title says so.
const MAX_SIDE: usize = 64;
const MAX_BOARDS: usize = 8;
/// A cell shows this many true values at most, since all cells are as wide as the widest.
const MAX_VALUES: usize = 3;

pub(crate) fn boards(snapshot: &Snapshot, windows: &Windows) -> Vec<Section> {
    let (names, problem) = (snapshot.document.shown_names(), &snapshot.verdict.problem);
    let families = families(names, |var| problem.is_main(var));
    let main = names.vars().filter(|&var| problem.is_main(var)).count();
    let is_flat = |family: &Family| family.axes.iter().filter(|axis| axis.len() > 1).count() < 2;
    let mut boards = Vec::new();
    for family in families.iter().filter(|it| !is_flat(it) && it.is_array(main)) {
        let order =
            snapshot.arrangements.get(&family.pattern).filter(|it| it.len() == family.axes.len());
        let order = order.cloned().unwrap_or_else(|| first_order(snapshot, family));
        let sheets = order.get(3).map_or(1, |&axis| family.axes[axis].len());
        boards.extend((0..sheets).map(|sheet| (family, order.clone(), sheet)));
    }
    let shown = if windows.get("boards").hidden { 0 } else { MAX_BOARDS };
    let grids = boards
        .iter()
        .take(shown)
        .map(|(family, order, sheet)| board(snapshot, family, order, *sheet))
        .collect();
    let title = match boards.len() {
        1 => "Board".to_owned(),
        ..=MAX_BOARDS => "Boards".to_owned(),
        all => format!("Boards (the first {MAX_BOARDS} of {})", grouped(all)),
    };
    let section =
        (!boards.is_empty()).then(|| Section::new("boards", title, Widget::Grids { grids }));
    section.into_iter().chain(integers(snapshot, &families, windows)).collect()
}

/// The axes for the rows, the columns, the value and the board, as far as there are that many.
fn first_order(snapshot: &Snapshot, family: &Family) -> Vec<usize> {
    let rank = family.axes.len();
    let array = snapshot.document.structure().and_then(|it| it.arrays.holding(family.members[0].1));
    let value = match array.and_then(|it| it.value_axis) {
        _ if rank == 2 => return vec![0, 1],
        Some(axis) => axis,
        None if rank == 3 => one_hot_axis(snapshot, family),
        None => rank - 1,
    };
    let mut order = Vec::from_iter((0..rank).filter(|&axis| axis != value).chain([value]));
    order.rotate_left(rank - 3);
    order
}

/// The axis along which no cell has two true variables, and most have one. Where a model has none,
/// as with a missing constraint, the last axis is taken and cells show several values.
fn one_hot_axis(snapshot: &Snapshot, family: &Family) -> usize {
    let is_true = |var: &Var| snapshot.verdict.value(*var) == Some(true);
    // The last axis stays if it is nearly one-hot, or a Sudoku with one doubled cell would turn.
    let doubled = |axis: usize| {
        let mut seen = FxHashSet::default();
        let trues = family.members.iter().filter(|(_, var)| is_true(var));
        trues
            .filter(|(place, _)| !seen.insert([place[(axis + 1) % 3], place[(axis + 2) % 3]]))
            .count()
    };
    let cells = family.axes[0].len() * family.axes[1].len();
    if 4 * doubled(2) <= cells {
        2
    } else {
        [1, 0].into_iter().find(|&axis| doubled(axis) == 0).unwrap_or(2)
    }
}

/// `sheet` is the place on the fourth axis of `order`, if there is one.
fn board(snapshot: &Snapshot, family: &Family, order: &[usize], sheet: usize) -> Grid<Choice> {
    let (sides, value_axis) = ([order[0], order[1]], order.get(2).copied());
    let [height, width] = sides.map(|axis| family.axes[axis].len().min(MAX_SIDE));
    let mut members: Vec<Vec<(Option<&str>, Variable)>> = vec![Vec::new(); height * width];
    for (place, var) in &family.members {
        let [row, column] = sides.map(|axis| place[axis]);
        if row < height && column < width && order.get(3).is_none_or(|&axis| place[axis] == sheet) {
            let value = value_axis.map(|axis| family.axes[axis][place[axis]].as_str());
            members[row * width + column].push((value, Variable::new(&snapshot.verdict, *var)));
        }
    }
    let labels = |axis: usize, count| {
        family.axes[axis].iter().take(count).map(|it| shortened(it, 12)).collect()
    };
    let ordinal = |axis: usize| ["first", "second", "third", "fourth"][axis];
    let mut title = shortened(&family.pattern, 80);
    if snapshot.document.has_inferred_name(family.members[0].1) {
        title += " (inferred)";
    }
    title.extend(order.get(3).map(|&axis| {
        format!(
            ", where the {} index is {}",
            ordinal(axis),
            shortened(&family.axes[axis][sheet], 12)
        )
    }));
    title.extend(
        (sides[0] > sides[1]).then(|| format!(", with the {} index as the row", ordinal(sides[0]))),
    );
    title.extend(value_axis.map(|axis| format!(", with the {} index as the value", ordinal(axis))));
    if sides.iter().any(|&axis| family.axes[axis].len() > MAX_SIDE) {
        title += &format!(" (the first {MAX_SIDE} rows and columns)");
    }
    // A square of n² by n² cells with n² values is laid out as a Sudoku.
    let is_sudoku =
        value_axis.is_some_and(|axis| family.axes[axis].len() == width) && height == width;
    let block = Some(width.isqrt()).filter(|root| is_sudoku && root * root == width).unwrap_or(0);
    let mut cells = Vec::from_iter(members.iter().map(|members| cell(snapshot, members)));
    mark_irregular(snapshot, &members, &mut cells);
    let actions = if sheet == 0 { arrangements(family, order) } else { Vec::new() };
    Grid {
        title,
        rows: labels(sides[0], height),
        columns: labels(sides[1], width),
        cells,
        block,
        actions,
    }
}

/// The buttons that draw the family with its axes in another order.
fn arrangements(family: &Family, order: &[usize]) -> Vec<Button> {
    let (mut swapped, mut turned) = (order.to_vec(), order.to_vec());
    swapped.swap(0, 1);
    turned.rotate_right(1);
    let arrange = |order| Choice::Arrange { family: family.pattern.clone(), order };
    let turn =
        (order.len() > 2).then(|| button("Another index as the value", 'D', arrange(turned)));
    [button("Swap rows and columns", 'd', arrange(swapped))].into_iter().chain(turn).collect()
}

/// Marks the cells that an irregularity concerns, unless those are most of the board.
fn mark_irregular(
    snapshot: &Snapshot,
    members: &[Vec<(Option<&str>, Variable)>],
    cells: &mut [Cell<Choice>],
) {
    for found in
        snapshot.document.structure().into_iter().flat_map(|it| &it.irregularities).take(MAX_BOARDS)
    {
        let is_concerned =
            |at: &usize| members[*at].iter().any(|it| found.vars.binary_search(&it.1.var).is_ok());
        let concerned = Vec::from_iter((0..cells.len()).filter(is_concerned));
        for &at in concerned.iter().filter(|_| 2 * concerned.len() <= members.len()) {
            if std::mem::replace(&mut cells[at].tone, Tone::Conflict) != Tone::Conflict {
                cells[at].detail += "; its constraints are irregular";
            }
        }
    }
}

/// `members` are the cell's variables, each with the value that it stands for.
fn cell(snapshot: &Snapshot, members: &[(Option<&str>, Variable)]) -> Cell<Choice> {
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
