//! The odd one out. A missing constraint leaves a file satisfiable, so no solver mentions it, but it
//! leaves a gap in its family. Each cause is told once. Clues and the edges of a graph are data, and
//! are never irregular.

mod members;
mod numbering;
mod ranges;

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::arrays::{Arrays, distinct};
use super::clause_sets::ClauseSets;
use super::cliques::Remarks;
use super::constraint::{ConstraintId, Constraints, Form};
use super::exclusions::Exclusions;
use super::lines::Line;
use super::rule::{Role, Rule};
use super::terms::Term;
use crate::logic::{ClauseId, Lit, Names, Var};

/// A file that takes more rules than this has not been understood, and its gaps are those of the guess.
const MAX_RULES: usize = 60;

#[derive(Debug)]
pub(crate) struct Irregularity {
    /// The odd clause, or one beside the gap.
    pub clause: ClauseId,
    pub message: String,
    /// The variables that it concerns, ascending.
    pub vars: Vec<Var>,
}

/// All that has been found out about a file.
#[derive(Clone, Copy)]
pub(super) struct Evidence<'a> {
    pub sets: &'a ClauseSets,
    pub exclusions: &'a Exclusions,
    pub constraints: &'a Constraints,
    pub arrays: &'a Arrays,
    pub rules: &'a [Rule],
    pub names: &'a Names,
}

struct Checker<'a> {
    file: Evidence<'a>,
    found: Vec<Irregularity>,
    /// The values that unit clauses give.
    units: FxHashMap<Var, bool>,
    /// The forms of the constraints over each set of literals.
    forms: OnceCell<FxHashMap<&'a [Lit], Vec<Form>>>,
    /// The causes that have been told: missing pairs, odd constraints, and parts of an array's axis.
    told_pairs: FxHashSet<(Var, Var)>,
    told_strays: FxHashSet<ConstraintId>,
    told_slices: FxHashSet<Slice>,
}

/// An array, one of its axes, and the places there that a loop has not reached.
#[derive(PartialEq, Eq, Hash)]
struct Slice(usize, usize, Vec<i32>);

impl Slice {
    /// Places at the end count from the `last` one, since rules of different reach end differently.
    fn new(array: usize, axis: usize, lacking: &[i32], last: i32) -> Slice {
        let start = if lacking.contains(&last) { last + 1 } else { 0 };
        Slice(array, axis, lacking.iter().map(|place| place - start).collect())
    }
}

/// In the order of the file.
pub(super) fn find(file: Evidence<'_>, remarks: &Remarks, lines: &[Line]) -> Vec<Irregularity> {
    if file.rules.iter().filter(|rule| rule.instances.len() > 1).count() > MAX_RULES {
        return Vec::new();
    }
    let unit = |clause: &[Lit]| {
        Some((clause.first()?.var(), clause[0].is_positive())).filter(|_| clause.len() == 1)
    };
    let units = file.sets.cnf.clauses().filter_map(unit).collect();
    let (found, forms, told_pairs, told_strays, told_slices) = Default::default();
    let mut checker = Checker { file, found, units, forms, told_pairs, told_strays, told_slices };
    let arrays = 0..file.arrays.all.len();
    // A wrong stride breaks every rule that it touches, so then nothing else is told.
    arrays.clone().for_each(|array| checker.crossing_lines(array, lines));
    arrays.clone().for_each(|array| checker.misnumbered_clauses(array));
    if checker.found.is_empty() {
        let rules = deliberate_rules(file);
        checker.missing_members(&rules);
        for rule in rules {
            if !checker.repeats(rule)
                && rule.constraints().any(|id| !checker.told_strays.contains(&id))
            {
                checker.uneven_spreads(rule);
            }
        }
        remarks.gaps.iter().for_each(|gap| checker.gap(gap));
        checker.scarce_pairs(&remarks.scarce);
        arrays.clone().for_each(|array| checker.one_way_diagonals(array));
        arrays.for_each(|array| checker.only_negated(array));
    }
    checker.found.sort_by_key(|it| it.clause);
    checker.found
}

/// Clues make a rule by chance, and so do a few among many listed clauses, such as the sums that a
/// puzzle forbids. This leaves those rules out.
fn deliberate_rules(file: Evidence<'_>) -> Vec<&Rule> {
    let kind = |id: ConstraintId| {
        let lits = file.constraints.lits(id);
        (file.constraints[id].form, lits.len(), lits.iter().filter(|it| it.is_positive()).count())
    };
    let is_listed = |rule: &&Rule| rule.columns.iter().any(|it| it.role == Role::Data);
    let in_lists = file.rules.iter().filter(is_listed).flat_map(Rule::constraints);
    let mut listed = FxHashMap::<_, usize>::default();
    in_lists
        .chain(file.constraints.facts())
        .for_each(|id| *listed.entry(kind(id)).or_default() += 1);
    let is_chance = |rule: &&Rule| {
        let like = listed.get(&kind(rule.instances[0].1)).copied().unwrap_or(0);
        matches!(&rule.terms[..], [term] if term.is_single()) || like > 10 * rule.instances.len()
    };
    file.rules.iter().filter(|rule| !is_chance(rule)).collect()
}

impl Checker<'_> {
    fn tell(&mut self, clause: ClauseId, message: String, vars: impl IntoIterator<Item = Var>) {
        self.found.push(Irregularity { clause, message, vars: distinct(vars) });
    }

    fn first_clause(&self, rule: &Rule) -> ClauseId {
        let clauses = rule.constraints().map(|id| self.file.constraints[id].first_clause);
        clauses.min().expect("a rule has instances")
    }

    fn rule_in_words(&self, rule: &Rule) -> String {
        format!("“{}”", rule.in_words(self.file.arrays, self.file.names))
    }

    /// The values that a loop over this column would take: all that there is room for, or where the
    /// rule's boxes are too few for that, those at which they tile the array.
    fn expected(&self, rule: &Rule, at: usize) -> Vec<i32> {
        let (column, values) = (&rule.columns[at], &rule.domain.values[at]);
        let tile = rule
            .only_term(self.file.arrays)
            .filter(|_| column.role == Role::Index)
            .and_then(|(term, array)| {
                let (side, size) = (term.spreads[at].run()?, array.size(at));
                (size % side == 0 && values.len() <= (size / side) as usize).then_some(side)
            });
        column.room.clone().step_by(tile.unwrap_or(1) as usize).collect()
    }

    /// Whether some rule asks for at least one variable along this axis.
    fn has_choice(&self, array: usize, axis: usize) -> bool {
        self.file.rules.iter().any(|rule| {
            let is_along = |(term, of): (&Term, _)| {
                rule.columns[0].array == array && term.line_axis(of) == Some(axis)
            };
            rule.limits_to_one().1 && rule.only_term(self.file.arrays).is_some_and(is_along)
        })
    }

    /// Whether leaving out one place of this axis is more likely a slip than meant. In a roster, one of
    /// a few shifts may be the day off, which most rules rightly skip.
    fn is_expected_whole(&self, array: usize, axis: usize) -> bool {
        let of = &self.file.arrays.all[array];
        let is_cube = (0..of.rank()).all(|it| of.size(it) == of.size(0));
        let is_shift =
            of.rank() > 2 && !is_cube && of.value_axis == Some(axis) && of.size(axis) <= 5;
        match of.size(axis) {
            ..3 => false,
            3 => is_cube || of.rank() == 2,
            _ => !(is_shift && self.has_choice(array, axis)),
        }
    }
}
