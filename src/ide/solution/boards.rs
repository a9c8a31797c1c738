//! Names with indices as pictures: two indices make a board, a third that is one-hot makes a cell's
//! value, and a fourth makes several boards.

use rustc_hash::FxHashSet;

use super::cells::{Members, cells};
use super::choice::{Button, Choice, Section, button};
use super::integers::integers;
use super::name_tables::NameTable;
use super::variables::Variable;
use crate::ide::Snapshot;
use crate::logic::Var;
use crate::logic::families::{Family, families};
use crate::logic::words::{grouped, shortened};
use crate::view::{Grid, Widget, Windows};

/// A longer side is cut off, and the title says so.
const MAX_SIDE: usize = 64;
const MAX_BOARDS: usize = 8;

pub(crate) fn boards(snapshot: &Snapshot, windows: &Windows) -> Vec<Section> {
    let (names, problem) = (snapshot.document.shown_names(), &snapshot.verdict.problem);
    let families = families(names, |var| problem.is_main(var));
    let main = names.vars().filter(|&var| problem.is_main(var)).count();
    let is_flat = |family: &Family| family.axes.iter().filter(|axis| axis.len() > 1).count() < 2;
    let (mut tables, mut boards) = (NameTable::all(snapshot, &families), Vec::new());
    let has_tables = !tables.is_empty();
    tables.retain(|_| !snapshot.arrangements.prefers_dots);
    let is_in_table = |family: &Family| tables.iter().any(|table| table.holds(family));
    for family in families.iter().filter(|it| !is_flat(it) && it.is_array(main) && !is_in_table(it))
    {
        let orders = &snapshot.arrangements.orders;
        let order = orders.get(&family.pattern).filter(|it| it.len() == family.axes.len());
        let order = order.cloned().unwrap_or_else(|| first_order(snapshot, family));
        let sheets = order.get(3).map_or(1, |&axis| family.axes[axis].len());
        boards.extend((0..sheets).map(|sheet| (family, order.clone(), sheet)));
    }
    let all = tables.len() + boards.len();
    let shown = if windows.get("boards").hidden { 0 } else { MAX_BOARDS };
    let drawn = boards.iter().map(|(family, order, sheet)| board(snapshot, family, order, *sheet));
    let named = tables.iter().map(|table| table.grid(snapshot));
    let mut grids = Vec::from_iter(named.chain(drawn).take(shown));
    if let Some(first) = grids.first_mut().filter(|_| has_tables) {
        let wanted = !snapshot.arrangements.prefers_dots;
        let title = if wanted { "Show as dots" } else { "Show as names" };
        first.actions.push(button(title, 'b', Choice::Dots { wanted }));
    }
    let title = match all {
        1 => "Board".to_owned(),
        ..=MAX_BOARDS => "Boards".to_owned(),
        all => format!("Boards (the first {MAX_BOARDS} of {})", grouped(all)),
    };
    let section = (all > 0).then(|| Section::new("boards", title, Widget::Grids { grids }));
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
    let mut members: Vec<Members<'_>> = vec![Vec::new(); height * width];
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
    let actions = if sheet == 0 { arrangements(family, order) } else { Vec::new() };
    Grid {
        title,
        rows: labels(sides[0], height),
        columns: labels(sides[1], width),
        cells: cells(snapshot, &members),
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
        (order.len() > 2).then(|| button("Another index as the value", 'v', arrange(turned)));
    [button("Swap rows and columns", 'd', arrange(swapped))].into_iter().chain(turn).collect()
}
