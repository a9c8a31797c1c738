//! The variables that have indices, whether a layout gives them or the user's names do.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use crate::logic::Var;
use crate::logic::families::Family;
use crate::logic::layout::{Axis, Layout};

pub(super) const MAX_AXES: usize = crate::logic::families::MAX_INDICES;

/// A member's distance from the start of each axis, and 0 for the axes that its array lacks.
pub(super) type Place = [i32; MAX_AXES];

/// The words that a template would not read as a symbol or as the name of an array.
const RESERVED: [&str; 18] = [
    "all", "and", "any", "atleast", "atmost", "exactly", "false", "for", "goal", "if", "in", "let",
    "mod", "not", "or", "order", "true", "xor",
];

#[derive(Debug)]
pub(crate) struct Array {
    /// What stands before the indices in a template.
    pub stem: String,
    pub(super) labels: Vec<Vec<String>>,
    /// The first value of each index whose values are consecutive integers.
    pub(super) starts: Vec<Option<i32>>,
    /// With the last index running fastest.
    cells: Vec<Option<Var>>,
    /// Its numbering, if it has every member and that is by strides.
    pub layout: Option<Layout>,
    /// The index of which each cell of a board takes one value.
    pub value_axis: Option<usize>,
}

#[derive(Debug, Default)]
pub(crate) struct Arrays {
    pub all: Vec<Array>,
    /// By variable: its array and its place there.
    places: Vec<Option<(u32, Place)>>,
}

fn is_word(text: &str) -> bool {
    text.starts_with(|it: char| it.is_ascii_alphabetic())
        && text.chars().all(|it| it.is_ascii_alphanumeric() || it == '_')
        && !RESERVED.contains(&&*text.to_ascii_lowercase())
}

impl Array {
    fn new(stem: String, labels: Vec<Vec<String>>) -> Array {
        let start = |labels: &Vec<String>| {
            let first = i32::from(labels[0].parse::<i16>().ok()?);
            (first..)
                .zip(labels)
                .all(|(number, label)| *label == number.to_string())
                .then_some(first)
        };
        let cells = vec![None; labels.iter().map(Vec::len).product()];
        Array {
            stem,
            starts: labels.iter().map(start).collect(),
            labels,
            cells,
            layout: None,
            value_axis: None,
        }
    }

    pub(super) fn of_layout(layout: &Layout) -> Array {
        let labels =
            |axis: &Axis| (axis.start..).take(axis.size).map(|it| it.to_string()).collect();
        let array = Array::new(layout.name.clone(), layout.axes.iter().map(labels).collect());
        Array { cells: layout.vars().map(Some).collect(), layout: Some(layout.clone()), ..array }
    }

    /// `None` where a template could not spell its indices.
    pub(super) fn of_family(family: &Family) -> Option<Array> {
        let is_number = |label: &str| label.parse::<i32>().is_ok_and(|it| it.to_string() == label);
        family.axes.iter().flatten().all(|it| is_word(it) || is_number(it)).then_some(())?;
        let stem = family.pattern.split(['[', '(', '{', '#']).next()?.trim_end_matches('_');
        let mut array =
            Array::new(if is_word(stem) { stem } else { "x" }.to_owned(), family.axes.clone());
        for (place, var) in &family.members {
            let position = array
                .position(&std::array::from_fn(|at| place.get(at).map_or(0, |it| *it as i32)))?;
            // `x[1,2]` and `x[1, 2]` are two variables with one place.
            array.cells[position].replace(*var).is_none().then_some(())?;
        }
        Some(Array { layout: array.fitted_layout(), ..array })
    }

    pub(crate) fn rank(&self) -> usize {
        self.labels.len()
    }

    pub(super) fn size(&self, axis: usize) -> i32 {
        self.labels.get(axis).map_or(1, |labels| labels.len() as i32)
    }

    fn position(&self, place: &Place) -> Option<usize> {
        let within = |position: usize, axis: usize| {
            let size = self.size(axis);
            (0..size)
                .contains(&place[axis])
                .then(|| position * size as usize + place[axis] as usize)
        };
        (0..MAX_AXES).try_fold(0, within)
    }

    pub(super) fn get(&self, place: &Place) -> Option<Var> {
        self.cells[self.position(place)?]
    }

    /// Every place whose indices on the axes that are not `kept` are 0.
    pub(super) fn places(&self, kept: impl Fn(usize) -> bool) -> Vec<Place> {
        let range = |axis| 0..=if kept(axis) { self.size(axis) - 1 } else { 0 };
        let ranges: [RangeInclusive<i32>; MAX_AXES] = std::array::from_fn(range);
        let place = |row: Vec<i32>| row.try_into().expect("there is a range for each axis");
        product(&ranges.map(Vec::from_iter)).into_iter().map(place).collect()
    }

    /// Each variable with its name in a template.
    pub(crate) fn members(&self) -> impl Iterator<Item = (Var, String)> {
        let member = |place| Some((self.get(&place)?, self.member_name(&place)));
        self.places(|_| true).into_iter().filter_map(member)
    }

    pub(super) fn member_name(&self, place: &Place) -> String {
        let indices = self.labels.iter().zip(place).map(|(labels, &at)| &*labels[at as usize]);
        format!("{}[{}]", self.stem, Vec::from_iter(indices).join(","))
    }

    fn fitted_layout(&self) -> Option<Layout> {
        let axis = |(labels, start): (&Vec<String>, &Option<i32>)| Axis {
            start: start.unwrap_or(1).into(),
            ..Axis::new(labels.len(), 0)
        };
        let vars: Vec<Var> = self.cells.iter().copied().collect::<Option<_>>()?;
        Layout::fitted(
            &self.stem,
            &Vec::from_iter(self.labels.iter().zip(&self.starts).map(axis)),
            &vars,
        )
    }

    /// What an axis is on the board that the Solution panel draws first.
    pub(super) fn noun(&self, axis: usize) -> &'static str {
        let value = (self.rank() > 2).then(|| self.value_axis.unwrap_or(self.rank() - 1));
        match (axis + 1..self.rank()).filter(|&later| Some(later) != value).count() {
            _ if Some(axis) == value => "value",
            _ if self.rank() == 1 => "index",
            0 => "column",
            1 => "row",
            _ => "board",
        }
    }
}

impl Arrays {
    /// An array that shares a variable with an earlier one is left out.
    pub(super) fn new(candidates: impl Iterator<Item = Array>, highest_var: usize) -> Arrays {
        let (mut arrays, mut stems) = (Arrays::default(), FxHashSet::default());
        for mut array in candidates {
            array
                .cells
                .iter_mut()
                .for_each(|cell| _ = cell.take_if(|var| var.index() >= highest_var));
            if array.cells.iter().flatten().any(|&var| arrays.find(var).is_some()) {
                continue;
            }
            while !stems.insert(array.stem.clone()) {
                array.stem.push('_');
            }
            arrays.places.resize(highest_var, None);
            for (place, var) in array.places(|_| true).into_iter().zip(&array.cells) {
                var.iter().for_each(|var| {
                    arrays.places[var.index()] = Some((arrays.all.len() as u32, place))
                });
            }
            arrays.all.push(array);
        }
        arrays
    }

    pub(super) fn find(&self, var: Var) -> Option<(usize, Place)> {
        (*self.places.get(var.index())?).map(|(array, place)| (array as usize, place))
    }

    pub(crate) fn holding(&self, var: Var) -> Option<&Array> {
        Some(&self.all[self.find(var)?.0])
    }
}

/// Every choice of one value from each set, with the last running fastest.
pub(super) fn product(sets: &[Vec<i32>]) -> Vec<Vec<i32>> {
    let extend = |rows: Vec<Vec<i32>>, set: &Vec<i32>| {
        rows.iter().flat_map(|row| set.iter().map(|&value| [row, &[value][..]].concat())).collect()
    };
    sets.iter().fold(vec![Vec::new()], extend)
}

/// The distinct values, ascending.
pub(super) fn distinct<T: Ord>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut values = Vec::from_iter(values);
    values.sort_unstable();
    values.dedup();
    values
}
