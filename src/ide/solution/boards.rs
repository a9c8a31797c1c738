//! Names with indices as pictures: two indices make a board, a third that is one-hot makes a cell's
//! value, and bits make an integer.

use num_bigint::BigUint;

use super::choice::{Choice, Row, Section, buttons_for};
use super::variables::Variable;
use crate::ide::Snapshot;
use crate::logic::Var;
use crate::logic::families::{Family, families};
use crate::logic::formula::Operand;
use crate::logic::words::{LABEL, grouped, shortened};
use crate::view::{Cell, Column, Grid, Tone, Widget, Windows};

/// A longer side is cut off, and the title says so.
const MAX_SIDE: usize = 64;
const MAX_BOARDS: usize = 8;
const MAX_BITS: usize = 256;

pub(crate) fn boards(snapshot: &Snapshot, windows: &Windows) -> Vec<Section> {
    let families = families(snapshot.document.names(), |var| snapshot.verdict.problem.is_main(var));
    let drawable = families.iter().filter(|it| it.axes.len() > 1 && it.is_drawable());
    let drawable: Vec<&Family> =
        drawable.filter(|it| it.axes.iter().filter(|axis| axis.len() > 1).count() > 1).collect();
    let mut sections = Vec::new();
    if !drawable.is_empty() {
        let shown = if windows.get("boards").hidden { 0 } else { MAX_BOARDS };
        let grids = drawable.iter().take(shown).map(|family| board(snapshot, family)).collect();
        let title = match drawable.len() {
            1 => "Board".to_owned(),
            ..=MAX_BOARDS => "Boards".to_owned(),
            all => format!("Boards (the first {MAX_BOARDS} of {})", grouped(all)),
        };
        sections.push(Section::new("boards", title, Widget::Grids { grids }));
    }
    let words = words(snapshot, &families);
    if !words.is_empty() {
        let columns = vec![
            Column::text("Name"),
            Column::number("Unsigned"),
            Column::number("Signed"),
            Column::number("Bits"),
        ];
        let table = windows.get("integers").table(columns, words.len(), |at| integer(&words[at]));
        sections.push(Section::new(
            "integers",
            format!("Integers ({})", grouped(words.len())),
            table,
        ));
    }
    sections
}

/// The axis along which no cell has two true variables, and most have one. Where a model has none,
/// as with a missing constraint, the last axis is taken and cells show all their values.
fn value_axis(snapshot: &Snapshot, family: &Family) -> usize {
    let is_true = |var: &Var| snapshot.verdict.value(*var) == Some(true);
    // The last axis stays if it is nearly one-hot, or a Sudoku with one doubled cell would turn.
    let doubled = |axis: usize| {
        let mut seen = rustc_hash::FxHashSet::default();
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

fn board(snapshot: &Snapshot, family: &Family) -> Grid<Choice> {
    let value_axis = (family.axes.len() == 3).then(|| value_axis(snapshot, family));
    let sides: Vec<usize> =
        (0..family.axes.len()).filter(|&axis| Some(axis) != value_axis).collect();
    let [height, width] = [sides[0], sides[1]].map(|axis| family.axes[axis].len().min(MAX_SIDE));
    let mut members: Vec<Vec<(Option<&str>, Variable)>> = vec![Vec::new(); height * width];
    for (place, var) in &family.members {
        let (row, column) = (place[sides[0]], place[sides[1]]);
        if row < height && column < width {
            let value = value_axis.map(|axis| family.axes[axis][place[axis]].as_str());
            members[row * width + column].push((value, Variable::new(&snapshot.verdict, *var)));
        }
    }
    let labels = |axis: usize, count| {
        family.axes[axis].iter().take(count).map(|it| shortened(it, 12)).collect()
    };
    let is_cut = family.axes[sides[0]].len() > height || family.axes[sides[1]].len() > width;
    let mut title = shortened(&family.pattern, 80);
    if let Some(axis) = value_axis {
        title += &format!(", with the {} index as the value", ["first", "second", "third"][axis]);
    }
    if is_cut {
        title += &format!(" (the first {MAX_SIDE} rows and columns)");
    }
    // A square of n² by n² cells with n² values is laid out as a Sudoku.
    let is_sudoku =
        value_axis.is_some_and(|axis| family.axes[axis].len() == width) && height == width;
    let block = Some(width.isqrt()).filter(|root| is_sudoku && root * root == width).unwrap_or(0);
    let cells = members.iter().map(|members| cell(snapshot, members)).collect();
    Grid { title, rows: labels(sides[0], height), columns: labels(sides[1], width), cells, block }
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
    let values = trues.iter().map(|(value, _)| shortened(value.unwrap_or("●"), 12));
    let text = if trues.is_empty() {
        "·".to_owned()
    } else {
        LABEL.joined_by("/").join(values, trues.len())
    };
    let setting = snapshot.document.names().setting(variable.var.lit(variable.value));
    let detail = [&setting, variable.status(&snapshot.verdict)]
        .join(", ")
        .trim_end_matches([',', ' '])
        .to_owned();
    let tone = if trues.len() > 1 { Tone::Conflict } else { variable.tone() };
    Cell { text, tone, detail, actions: buttons_for(snapshot, variable.var) }
}

/// A name with its bits, the least significant first.
type Word = (String, Vec<bool>);

/// CBMC's words, and families such as `x[0]` to `x[7]`: one index in brackets that counts from 0.
fn words(snapshot: &Snapshot, families: &[Family]) -> Vec<Word> {
    let is_true = |var: Var| snapshot.verdict.value(var) == Some(true);
    let value = |bit: &Operand| match *bit {
        Operand::Lit(lit) => is_true(lit.var()) == lit.is_positive(),
        Operand::Const(value) => value,
    };
    let of_cbmc = snapshot.document.dimacs().into_iter().flat_map(|parse| parse.words());
    let mut words: Vec<Word> =
        of_cbmc.map(|(name, bits)| (name.clone(), bits.iter().map(value).collect())).collect();
    let known: rustc_hash::FxHashSet<String> = words.iter().map(|word| word.0.clone()).collect();
    for family in families.iter().filter(|it| it.axes.len() == 1 && it.members.len() <= MAX_BITS) {
        let counts_from_zero = family.axes[0].iter().zip(0..).all(|(it, n)| it.parse() == Ok(n));
        let name = family.pattern.strip_suffix("[_]").filter(|it| !known.contains(*it));
        if let Some(name) =
            name.filter(|_| counts_from_zero && family.members.len() == family.axes[0].len())
        {
            let mut bits = vec![false; family.members.len()];
            family.members.iter().for_each(|(place, var)| bits[place[0]] = is_true(*var));
            words.push((name.to_owned(), bits));
        }
    }
    words
}

fn integer((name, bits): &Word) -> Row {
    let unsigned = bits.iter().rev().fold(BigUint::ZERO, |sum, &bit| 2u8 * sum + u8::from(bit));
    let signed = match bits.last() {
        Some(true) => format!("-{}", (BigUint::from(1u8) << bits.len()) - &unsigned),
        _ => unsigned.to_string(),
    };
    let cells = [name, &unsigned.to_string(), &signed].map(|it| shortened(it, 200));
    Row { cells: cells.into_iter().chain([bits.len().to_string()]).collect(), ..Row::default() }
}
