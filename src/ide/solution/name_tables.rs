//! A puzzle that gives each thing one place, such as the zebra puzzle, as a table: a column for each
//! place, with the names of the things that are there.

use super::cells::{Members, cells};
use super::choice::Choice;
use super::variables::Variable;
use crate::ide::Snapshot;
use crate::logic::Var;
use crate::logic::families::Family;
use crate::logic::words::{LABEL, shortened};
use crate::view::Grid;

/// More would make the table too wide or too long to read.
const MAX_PLACES: usize = 12;
const MAX_THINGS: usize = 200;
/// Things that have only numbers are easier to read on a board, until that has this many rows.
const MANY_ROWS: usize = 16;

/// A thing's name, its place among the columns, and the variable that says so.
type Thing<'a> = (&'a str, usize, Var);

pub(super) struct NameTable<'a> {
    places: &'a [String],
    /// Each family starts a new row.
    families: Vec<(&'a Family, Vec<Thing<'a>>)>,
}

impl<'a> NameTable<'a> {
    /// Families with the same places share a table, as `colour[h,c]` and `pet[h,p]` do.
    pub(super) fn all(snapshot: &Snapshot, families: &'a [Family]) -> Vec<NameTable<'a>> {
        let mut tables: Vec<NameTable<'a>> = Vec::new();
        for family in families {
            let axes = (0..family.axes.len()).rev().filter(|_| family.axes.len() <= 2);
            let readings =
                axes.filter_map(|axis| Some((&family.axes[axis], things(snapshot, family, axis)?)));
            // Where both indices have names, the places are the one that other families have too.
            let sharing = |places: &Vec<String>| {
                families.iter().filter(|it| it.axes.contains(places)).count()
            };
            let Some((places, things)) = readings.min_by_key(|it| std::cmp::Reverse(sharing(it.0)))
            else {
                continue;
            };
            match tables.iter_mut().find(|table| table.places == *places) {
                Some(table) => table.families.push((family, things)),
                None => tables.push(NameTable { places, families: vec![(family, things)] }),
            }
        }
        tables.retain(|table| {
            let things = table.families.iter().map(|it| it.1.len()).sum::<usize>();
            (table.places.len().max(3)..=MAX_THINGS).contains(&things)
        });
        tables
    }

    pub(super) fn holds(&self, family: &Family) -> bool {
        self.families.iter().any(|(own, _)| own.pattern == family.pattern)
    }

    pub(super) fn grid(&self, snapshot: &Snapshot) -> Grid<Choice> {
        let width = self.places.len();
        let (mut rows, mut members) = (Vec::new(), Vec::<Members<'_>>::new());
        let mut heights = vec![0; width];
        for (family, things) in &self.families {
            // The families of one index, such as `red[h]`, are one thing each and fill rows together.
            let mut label = (family.axes.len() > 1).then(|| stem(family));
            if label.is_some() {
                heights.fill(rows.len());
            }
            for &(name, place, var) in things {
                if heights[place] == rows.len() {
                    let label = label.take().filter(|_| self.families.len() > 1);
                    rows.push(shortened(label.unwrap_or_default(), 12));
                    members.resize(rows.len() * width, Vec::new());
                }
                members[heights[place] * width + place] =
                    vec![(Some(name), Variable::new(&snapshot.verdict, var))];
                heights[place] += 1;
            }
        }
        let patterns = self.families.iter().map(|(family, _)| shortened(&family.pattern, 40));
        let mut title = LABEL.at_most(5).join(patterns, self.families.len());
        if snapshot.document.has_inferred_name(self.families[0].0.members[0].1) {
            title += " (inferred)";
        }
        Grid {
            title: title + ", with what is true in each column",
            rows,
            columns: self.places.iter().map(|place| shortened(place, 12)).collect(),
            cells: cells(snapshot, &members),
            block: 0,
            actions: Vec::new(),
        }
    }
}

/// `red` for `red[_]` and for `red_#`.
fn stem(family: &Family) -> &str {
    family.pattern.trim_end_matches(|it: char| !it.is_alphanumeric())
}

/// The things of a family whose places lie along `axis`, if the model gives each exactly one.
fn things<'a>(snapshot: &Snapshot, family: &'a Family, axis: usize) -> Option<Vec<Thing<'a>>> {
    let places = Some(family.axes[axis].len()).filter(|it| (2..=MAX_PLACES).contains(it))?;
    let other = (family.axes.len() == 2).then_some(1 - axis);
    let names =
        other.map_or(vec![stem(family)], |it| family.axes[it].iter().map(String::as_str).collect());
    let has_words = names.iter().all(|name| name.parse::<i64>().is_err());
    let is_telling = match other {
        Some(_) => has_words || names.len() >= MANY_ROWS.max(2 * places),
        // Single letters, as in `p1` and `q1`, are rather the variables of an exercise.
        None => names[0].len() > 2 && places > 2,
    };
    is_telling.then_some(())?;
    let mut found = vec![None; names.len()];
    for (place, var) in
        family.members.iter().filter(|it| snapshot.verdict.value(it.1) == Some(true))
    {
        let thing = other.map_or(0, |other| place[other]);
        if found[thing].replace((names[thing], place[axis], *var)).is_some() {
            return None;
        }
    }
    found.into_iter().collect()
}
