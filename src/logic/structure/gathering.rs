//! Gathering constraints into rules. Constraints with equal terms make a table of their anchors, and
//! a rule is a short description of such a table.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::arrays::{Arrays, distinct};
use super::constraint::{ConstraintId, Constraints, Form};
use super::dimensions::Dimensions;
use super::domain::{Domain, is_range, tally};
use super::rule::{Column, Index, Role, Rule};
use super::terms::{Base, Spread, Term, terms};
use crate::logic::formula::Relation;
use crate::logic::{Budget, Interrupt};

/// A constraint with more terms than this, such as a blocking clause, is a fact.
const MAX_TERMS: usize = 32;
/// Indices that differ in more ways than these are data, such as the ends of a graph's edges.
const FEW_DIFFERENCES: usize = 2;
const MOST_DIFFERENCES: usize = 12;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Shape {
    terms: Vec<Term>,
    /// Its bound is 0, since each instance has its own.
    form: Form,
    /// For each slot, the first one of its dimension that has the same anchor.
    equals: Vec<usize>,
}

/// One axis of one term.
struct Slot<'a> {
    array: usize,
    axis: usize,
    spread: &'a Spread,
    dimension: usize,
}

/// The anchors of each constraint, and then its bound.
type Table = Vec<(Vec<i32>, ConstraintId)>;

fn slots<'a>(terms: &'a [Term], arrays: &Arrays, dimensions: &Dimensions) -> Vec<Slot<'a>> {
    let mut slots = Vec::new();
    for term in terms {
        let Base::Array(array) = term.base else { continue };
        let slot =
            |(axis, spread)| Slot { array, axis, spread, dimension: dimensions.of(array, axis) };
        slots.extend(term.spreads[..term.rank(arrays)].iter().enumerate().map(slot));
    }
    slots
}

/// The rules, in the order of their first clauses. Each constraint learns which one it is in.
pub(super) fn rules(
    constraints: &mut Constraints,
    arrays: &Arrays,
    budget: &Budget,
) -> Result<Vec<Rule>, Interrupt> {
    let dimensions = Dimensions::new(constraints, arrays);
    let mut tables = FxHashMap::<Shape, Table>::default();
    for (done, id) in constraints.ids().enumerate() {
        if done % 4096 == 0 {
            budget.check()?;
        }
        let (form, lits) = (constraints[id].form, constraints.lits(id));
        if lits.iter().all(|lit| arrays.find(lit.var()).is_none()) {
            continue;
        }
        let (terms, mut row) = terms(form, lits, arrays);
        if terms.len() <= MAX_TERMS {
            let slots = slots(&terms, arrays, &dimensions);
            let is_equal =
                |a: usize, b: usize| slots[a].dimension == slots[b].dimension && row[a] == row[b];
            let equals = (0..slots.len())
                .map(|at| (0..at).find(|&it| is_equal(it, at)).unwrap_or(at))
                .collect();
            row.push(form.bound().unwrap_or(0) as i32);
            tables
                .entry(Shape { terms, form: form.with_bound(0), equals })
                .or_default()
                .push((row, id));
        }
    }
    let mut tables = BTreeMap::from_iter(tables);
    tables.values_mut().for_each(|table| table.sort_unstable());
    join_bounds(&mut tables, constraints);

    let mut rules = Vec::new();
    for (shape, table) in &tables {
        budget.check()?;
        let slots = slots(&shape.terms, arrays, &dimensions);
        for (template, rows) in templates(shape, &slots, table, arrays) {
            rules.extend(described(&template, rows));
        }
    }
    rules.sort_by_cached_key(|rule| {
        rule.instances.iter().map(|it| constraints[it.1].first_clause).min()
    });
    for (index, rule) in (0..).zip(&rules) {
        rule.instances.iter().for_each(|&(_, id)| constraints[id].rule = Some(index));
    }
    Ok(rules)
}

/// Makes one table for "exactly" of those for "at most" and "at least", where they have the same rows.
fn join_bounds(tables: &mut BTreeMap<Shape, Table>, constraints: &mut Constraints) {
    let mut pairs = Vec::new();
    let upper_bounds = tables.keys().filter(|shape| shape.form == Form::Count(Relation::AtMost, 0));
    for shape in Vec::from_iter(upper_bounds.cloned()) {
        let with = |relation| Shape { form: Form::Count(relation, 0), ..shape.clone() };
        let (upper, Some(lower)) = (&tables[&shape], tables.get(&with(Relation::AtLeast))) else {
            continue;
        };
        if upper.iter().map(|it| &it.0).eq(lower.iter().map(|it| &it.0)) {
            pairs.extend(upper.iter().zip(lower).map(|(a, b)| (a.1, b.1)));
            tables.remove(&with(Relation::AtLeast));
            let rows = tables.remove(&shape).expect("it was read above");
            tables.entry(with(Relation::Exactly)).or_default().extend(rows);
        }
    }
    constraints.join(&pairs);
}

/// The first and the last anchor that these slots, at these distances from it, have room for.
fn room<'a>(slots: impl Iterator<Item = (&'a Slot<'a>, i32)>, arrays: &Arrays) -> (i32, i32) {
    let of_slot = |(slot, distance): (&Slot<'_>, i32)| {
        let array = &arrays.all[slot.array];
        let last = array.size(slot.axis) - 1;
        match *slot.spread {
            // The corners have no diagonal.
            Spread::Diagonal { along, slope: 1 } => (2 - array.size(along), last - 1),
            Spread::Diagonal { along, .. } => (1, array.size(along) + last - 2),
            _ => (-distance, last - slot.spread.reach() - distance),
        }
    };
    slots.map(of_slot).fold((i32::MIN, i32::MAX), |a, b| (a.0.max(b.0), a.1.min(b.1)))
}

/// Whether the anchors in these slots of one dimension keep a few fixed distances, and move along
/// most of it together.
fn move_together(own: &[usize], slots: &[Slot<'_>], table: &Table, arrays: &Arrays) -> bool {
    let others = Vec::from_iter((0..slots.len()).filter(|at| !own.contains(at)));
    let mut by_distances = FxHashMap::<Vec<i32>, Vec<&[i32]>>::default();
    for (row, _) in table {
        by_distances
            .entry(own.iter().map(|&at| row[at] - row[own[0]]).collect())
            .or_default()
            .push(row);
    }
    // A slip makes a distance of its own, which must not count.
    let most = by_distances.values().map(Vec::len).max().unwrap_or(0);
    by_distances.retain(|_, rows| 20 * rows.len() > most);
    let (mut present, mut possible) = (0, 0);
    for (distances, rows) in by_distances.iter().take(MOST_DIFFERENCES) {
        let (first, last) =
            room(own.iter().map(|&at| &slots[at]).zip(distances.iter().copied()), arrays);
        if first < last {
            present += rows.len();
            possible += tally(rows, &others).len() * (last - first + 1) as usize;
        }
    }
    let is_numeric = |&at: &usize| arrays.all[slots[at].array].starts[slots[at].axis].is_some();
    let least_percent = if by_distances.len() <= FEW_DIFFERENCES { 70 } else { 95 };
    // All pairs of indices are shorter as two binders than as a rule for each distance.
    let size = arrays.all[slots[own[0]].array].size(slots[own[0]].axis) as usize;
    own.iter().all(is_numeric)
        && by_distances.len() < (size - 1).max(2)
        && by_distances.len() <= MOST_DIFFERENCES
        && possible > 0
        && 100 * present >= least_percent * possible
}

/// Splits a table into parts that one template can describe, each with a row of its columns for
/// each constraint. The templates have no domains yet.
fn templates(
    shape: &Shape,
    slots: &[Slot<'_>],
    table: &Table,
    arrays: &Arrays,
) -> Vec<(Rule, Table)> {
    // Each slot takes its value from the column of its leader, at some distance.
    let (mut leaders, mut roles) = (shape.equals.clone(), vec![Role::Index; slots.len()]);
    for dimension in distinct(slots.iter().map(|slot| slot.dimension)) {
        let own = Vec::from_iter((0..slots.len()).filter(|&at| slots[at].dimension == dimension));
        if own.iter().all(|&at| leaders[at] == own[0]) {
            continue;
        }
        match move_together(&own, slots, table, arrays) {
            true => own.iter().for_each(|&at| leaders[at] = own[0]),
            false => own.iter().for_each(|&at| roles[at] = Role::Data),
        }
    }
    let leading = distinct(leaders.iter().copied());
    let is_tile = tiles(shape, table, arrays);
    let mut parts = BTreeMap::<(Vec<i32>, bool), Table>::new();
    for (row, id) in table {
        // Symbols have no arithmetic, so a set of them cannot move.
        let is_fixed = |at: &usize| {
            *slots[*at].spread != Spread::Single
                && arrays.all[slots[*at].array].starts[slots[*at].axis].is_none()
        };
        let distances = (0..slots.len()).map(|at| row[at] - row[leaders[at]]);
        let key = distances.chain((0..slots.len()).filter(is_fixed).map(|at| row[at])).collect();
        let columns = leading.iter().chain([&slots.len()]).map(|&at| row[at]).collect();
        parts.entry((key, is_tile(row))).or_default().push((columns, *id));
    }
    let template = |((distances, _), rows): ((Vec<i32>, bool), Table)| {
        let column = |&leader: &usize| {
            let led = (0..slots.len()).filter(|&at| leaders[at] == leader);
            let (first, last) = room(led.map(|at| (&slots[at], distances[at])), arrays);
            let Slot { array, axis, .. } = slots[leader];
            Column { role: roles[leader], array, axis, room: first..=last }
        };
        let bound = Column { role: Role::Bound, array: 0, axis: 0, room: 0..=0 };
        let index = |(leader, &distance): (&usize, &i32)| Index {
            column: leading.partition_point(|it| it < leader),
            distance,
        };
        let rule = Rule {
            form: shape.form,
            terms: shape.terms.clone(),
            indices: leaders.iter().zip(&distances).map(index).collect(),
            columns: leading.iter().map(column).chain([bound]).collect(),
            domain: Default::default(),
            instances: Vec::new(),
        };
        (rule, rows)
    };
    parts.into_iter().map(template).collect()
}

/// Tells the boxes that tile an array from a few others of their shape, such as the extra windows
/// of some Sudokus. Where the boxes mostly lie otherwise, it tells none apart.
fn tiles(shape: &Shape, table: &Table, arrays: &Arrays) -> impl Fn(&[i32]) -> bool + use<> {
    let mut sides = Vec::new();
    if let [term] = &shape.terms[..]
        && let Some(array) = term.array(arrays)
    {
        let side = |axis: usize| Some((axis, term.spreads[axis].run()?, array.size(axis)));
        sides.extend(term.partial_axes(array).into_iter().filter_map(side));
    }
    let corners = FxHashSet::from_iter(
        table
            .iter()
            .filter(|_| !sides.is_empty())
            .map(|(row, _)| Vec::from_iter(sides.iter().map(|it| (row[it.0], it.1)))),
    );
    let on_tiles =
        corners.iter().filter(|corner| corner.iter().all(|(at, side)| at % side == 0)).count();
    let all_tiles: i32 = sides.iter().map(|(_, side, size)| size / side).product();
    if 4 * on_tiles < 3 * all_tiles as usize || 3 * on_tiles <= 2 * corners.len() {
        sides.clear();
    }
    move |row| sides.iter().all(|&(axis, side, _)| row[axis] % side == 0)
}

/// The rules that are shorter than their instances. The other rows stay facts.
fn described(template: &Rule, mut table: Table) -> Vec<Rule> {
    table.sort_unstable();
    // Two blocks can say the same. The second stays a fact.
    table.dedup_by(|a, b| a.0 == b.0);
    let (mut rules, has_spread) = (Vec::new(), !template.terms.iter().all(Term::is_single));
    while !table.is_empty() && rules.len() < 3 {
        let domain = Domain::describing(&Vec::from_iter(table.iter().map(|it| &it.0[..])));
        let instances: Table = table.extract_if(.., |(row, _)| domain.has(row)).collect();
        let is_whole = |at: usize| {
            !domain.listed.contains(&at)
                && domain.values[at].len() > 2
                && template.columns[at].is_filled_by(&domain.values[at])
        };
        let is_worth_it = match template.terms.len() {
            // One count has many clauses, but one clause has any shape by chance.
            _ if has_spread
                && (template.form.with_bound(1) != Form::CLAUSE
                    || domain.values[domain.values.len() - 1] != [1]) =>
            {
                !instances.is_empty()
            }
            _ if has_spread => {
                instances.len() > 2
                    || (instances.len() > 1
                        && template
                            .terms
                            .iter()
                            .flat_map(|it| &it.spreads)
                            .all(|it| is_range(it.offsets())))
            }
            // Clues line up by chance.
            1 => (0..template.columns.len()).any(is_whole) && domain.exceptions.is_empty(),
            _ => instances.len() > 2 && domain.is_product(),
        };
        if !is_worth_it {
            break;
        }
        let Rule { form, terms, indices, columns, .. } = template;
        rules.push(Rule {
            form: *form,
            terms: terms.clone(),
            indices: indices.clone(),
            columns: columns.clone(),
            domain,
            instances,
        });
    }
    rules
}
