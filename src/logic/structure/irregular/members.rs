//! A rule that lacks a few of its instances, and the clause that stands in the place of one.

use rustc_hash::FxHashMap;

use super::{Checker, Slice};
use crate::logic::formula::Relation;
use crate::logic::structure::arrays::{distinct, product};
use crate::logic::structure::constraint::{ConstraintId, Form};
use crate::logic::structure::domain::{absent, columns, free_size, is_range, tally};
use crate::logic::structure::exclusions::Edge;
use crate::logic::structure::rule::{Role, Rule};
use crate::logic::words::{LABEL, counted, grouped};
use crate::logic::{Lit, Var};

/// Instances that a rule should have, and has not.
struct Missing<'a> {
    rule: &'a Rule,
    /// Each with the bound of the rule's first instance.
    rows: Vec<Vec<i32>>,
    /// How many instances there would be with these.
    total: usize,
    /// For "at most one", the pairs that the file lacks for them.
    pairs: Vec<(Var, Var)>,
    /// Where they are all that have certain values of one index.
    slice: Option<Slice>,
}

impl<'a> Checker<'a> {
    pub(super) fn missing_members(&mut self, rules: &[&'a Rule]) {
        let mut all = Vec::new();
        for &rule in rules {
            // Bounds may differ from instance to instance, so only their places are compared.
            let bound = rule.instances[0].0[rule.columns.len() - 1];
            let rows = distinct(
                rule.instances.iter().map(|(row, _)| [&row[..row.len() - 1], &[bound]].concat()),
            );
            let rows = Vec::from_iter(rows.iter().map(Vec::as_slice));
            all.extend(self.holes(rule, &rows));
            all.extend((0..rule.columns.len()).filter_map(|at| self.short_range(rule, &rows, at)));
        }
        // A row without its pairs also breaks the boxes that it runs through.
        all.sort_by_key(|it| (std::cmp::Reverse(it.pairs.len()), it.rule.terms.len()));
        all.into_iter().for_each(|missing| self.tell_missing(missing));
    }

    /// Gaps within the ranges that the rule's other instances fill.
    fn holes(&self, rule: &'a Rule, rows: &[&[i32]]) -> Option<Missing<'a>> {
        let values = columns(rows);
        let is_looped = |&at: &usize| {
            rule.columns[at].role == Role::Index && values[at] == self.expected(rule, at)
        };
        let listed = Vec::from_iter((0..values.len()).filter(|at| !is_looped(at)));
        let size = free_size(&values, &listed);
        let tuples = distinct(tally(rows, &listed).into_iter().filter(|it| 2 * it.1 > size));
        let (total, present) = (tuples.len() * size, tuples.iter().map(|it| it.1).sum::<usize>());
        (total >= 6 && present < total && 4 * present >= 3 * total).then_some(())?;
        let gaps = tuples
            .iter()
            .filter(|it| it.1 < size)
            .flat_map(|it| absent(rows, &values, &listed, &it.0));
        let missing = self.confirmed(rule, gaps.collect(), total)?;
        let is_box =
            free_size(&columns(&Vec::from_iter(missing.rows.iter().map(Vec::as_slice))), &[])
                == missing.rows.len();
        (is_box || missing.rows.len() <= 3).then_some(missing)
    }

    /// The values of one index that the rule's loop does not reach.
    fn short_range(&self, rule: &'a Rule, rows: &[&[i32]], at: usize) -> Option<Missing<'a>> {
        let (column, values) = (&rule.columns[at], &rule.domain.values[at]);
        (column.role == Role::Index && values.len() > 1).then_some(())?;
        let (expected, array) = (self.expected(rule, at), &self.file.arrays.all[column.array]);
        let lacking =
            Vec::from_iter(expected.iter().copied().filter(|it| values.binary_search(it).is_err()));
        (!lacking.is_empty() && lacking.len() + values.len() == expected.len()).then_some(())?;
        let only = rule.only_term(self.file.arrays).map(|it| it.0);
        let is_box = only.is_some_and(|term| {
            term.partial_axes(array).len() > 1 && term.spreads[at].run().is_some()
        });
        let is_at_end =
            [expected[0], expected[expected.len() - 1]].iter().any(|end| lacking.contains(end));
        // The edges of a ladder are the neighbours in a row, with a gap in the middle.
        let may_be_graph =
            array.rank() == 2 && rule.indices.iter().any(|it| it.column == at && it.distance != 0);
        let is_cut = is_range(&lacking)
            && lacking.len() <= (expected.len() / 4).max(1)
            && (is_at_end || !may_be_graph);
        let is_stepped = values.windows(2).all(|it| it[1] - it[0] == 2)
            && 2 * values.len() + 1 >= expected.len();
        // Without a day off among the shifts, each of them needs its staff.
        let is_demand = only.is_some()
            && rule.form != Form::AT_MOST_ONE.with_bound(0)
            && expected.len() > 2
            && !self.has_choice(column.array, column.axis);
        let is_likely = match only.and_then(|term| term.diagonal()) {
            Some((across, ..)) if across == at => 5 * values.len() >= 2 * expected.len(),
            _ if is_box => lacking.len() == 1,
            _ if !is_demand && !self.is_expected_whole(column.array, column.axis) => false,
            _ => {
                is_cut
                    || (is_stepped
                        && !may_be_graph
                        && (values.len() > 2 || array.rank() == 2 || only.is_some()))
            }
        };
        let others = Vec::from_iter((0..rule.columns.len()).filter(|&it| it != at));
        let tuples = is_likely.then(|| distinct(tally(rows, &others).into_keys()))?;
        (10 * rows.len() >= 9 * tuples.len() * values.len()).then_some(())?;
        let with_values = |tuple: &Vec<i32>| {
            let mut sets = Vec::from_iter(tuple.iter().map(|&value| vec![value]));
            sets.insert(at, lacking.clone());
            product(&sets)
        };
        let missing = self.confirmed(
            rule,
            tuples.iter().flat_map(with_values).collect(),
            tuples.len() * expected.len(),
        )?;
        let is_diagonal = only.is_some_and(|term| term.diagonal().is_some());
        Some(Missing {
            slice: (!is_diagonal).then(|| {
                Slice::new(column.array, column.axis, &lacking, expected[expected.len() - 1])
            }),
            ..missing
        })
    }

    /// Those of `rows` that the file does not have in another form, and that its clues do not excuse.
    fn confirmed(
        &self,
        rule: &'a Rule,
        mut rows: Vec<Vec<i32>>,
        total: usize,
    ) -> Option<Missing<'a>> {
        let file = self.file;
        let lits = |row: &[i32]| rule.lits(row, file.arrays);
        let (mut pairs, width) = (Vec::new(), lits(&rule.instances[0].0).len());
        let is_pairwise = rule.limits_to_one().0
            && rule.constraints().all(|id| !file.constraints[id].has_helpers);
        rows.retain(|row| {
            let (form, lits) = (rule.form_at(row), lits(row));
            let vars = Vec::from_iter(lits.iter().map(|lit| lit.var()));
            let exists = (lits.len() == width || rule.terms[0].diagonal().is_some())
                && vars.iter().all(|var| file.sets.uses[var.index()].is_used());
            if !exists
                || self.is_stated(form, &lits)
                || vars.iter().all(|var| self.units.contains_key(var))
            {
                return false;
            }
            let before = pairs.len();
            let is_pair = form == Form::CLAUSE
                && lits.len() == 2
                && lits.iter().all(|lit| !lit.is_positive());
            if is_pairwise || is_pair || (form == Form::AT_MOST_ONE && vars.len() == 2) {
                pairs.extend(
                    file.exclusions.pairs(&vars).filter(|it| it.1.is_none()).map(|it| it.0),
                );
                return pairs.len() > before || rule.limits_to_one().1;
            }
            true
        });
        // A script may leave out the constraints that a clue settles, but then it leaves out all.
        let has_clue =
            |row: &Vec<i32>| lits(row).iter().any(|lit| self.units.get(&lit.var()) == Some(&true));
        let is_excused = rule.limits_to_one().1
            && rows.iter().all(has_clue)
            && !rule.instances.iter().any(|it| has_clue(&it.0));
        (!rows.is_empty() && !is_excused).then_some(Missing {
            rule,
            rows,
            total,
            pairs,
            slice: None,
        })
    }

    pub(super) fn is_stated(&self, form: Form, lits: &[Lit]) -> bool {
        let constraints = self.file.constraints;
        let forms = self.forms.get_or_init(|| {
            let mut forms = FxHashMap::<_, Vec<Form>>::default();
            constraints.ids().for_each(|id| {
                forms.entry(constraints.lits(id)).or_default().push(constraints[id].form)
            });
            forms
        });
        let exactly = Form::Count(Relation::Exactly, 0);
        let is_like = |other: &Form| [form.with_bound(0), exactly].contains(&other.with_bound(0));
        let is_excluded = |a: Lit, b: Lit| {
            !a.is_positive()
                && !b.is_positive()
                && self.file.exclusions.edge(a.var(), b.var()).is_some()
        };
        forms.get(lits).is_some_and(|forms| forms.iter().any(is_like))
            || matches!(*lits, [a, b] if is_excluded(a, b))
    }

    fn tell_missing(&mut self, Missing { rule, rows, total, pairs, slice }: Missing<'_>) {
        let file = self.file;
        let is_told = !pairs.is_empty() && pairs.iter().all(|pair| self.told_pairs.contains(pair));
        if is_told || slice.is_some_and(|slice| !self.told_slices.insert(slice)) {
            return;
        }
        self.told_pairs.extend(&pairs);
        let (form, lits) = (rule.form_at(&rows[0]), rule.lits(&rows[0], file.arrays));
        let (place, words) = (self.place_in_words(rule, &rows), self.rule_in_words(rule));
        let share = format!("{} of {}", grouped(total - rows.len()), grouped(total));
        let as_clause = |&(a, b): &(Var, Var)| [a.negative(), b.negative()];
        let stray = match (&rows[..], &pairs[..]) {
            (_, [pair]) => self.stray(Form::CLAUSE, &as_clause(pair), &lits),
            ([_], []) => self.stray(form, &lits, &[]),
            _ => None,
        };
        let all_pairs = rows.len() * lits.len() * (lits.len() - 1) / 2;
        let mut vars = Vec::from_iter(
            rows.iter().flat_map(|row| rule.lits(row, file.arrays)).map(|lit| lit.var()),
        );
        let mut message = match pairs.len() {
            few @ 1.. if 4 * few < all_pairs => {
                vars = pairs.iter().flat_map(|&(a, b)| [a, b]).collect();
                let listed = LABEL
                    .at_most(3)
                    .join(pairs.iter().map(|pair| file.names.clause(&as_clause(pair))), few);
                format!(
                    "{share} are complete: for {place}, {words} lacks {}: {listed}.",
                    counted(few, "clause")
                )
            }
            _ => format!("{share}: there is none for {place}. The rule is {words}."),
        };
        let after =
            rule.instances.partition_point(|it| it.0 < rows[0]).min(rule.instances.len() - 1);
        let mut clause = file.constraints[rule.instances[after].1].first_clause;
        if let Some((id, difference)) = stray {
            self.told_strays.insert(id);
            (clause, message) =
                (file.constraints[id].first_clause, format!("This {difference}. {message}"));
        }
        self.tell(clause, message, vars);
    }

    /// `row 9, column 9`: the indices that tell these rows from the rule's others.
    fn place_in_words(&self, rule: &Rule, rows: &[Vec<i32>]) -> String {
        let arrays = self.file.arrays;
        let (values, only) =
            (columns(&Vec::from_iter(rows.iter().map(Vec::as_slice))), rule.only_term(arrays));
        if only.is_some_and(|it| it.0.diagonal().is_some()) {
            let starts = distinct(rows.iter().map(|row| rule.lits(row, arrays)[0]));
            let noun = if starts.len() == 1 { "diagonal" } else { "diagonals" };
            return format!("the {noun} from {}", self.file.names.list(&starts, LABEL.at_most(4)));
        }
        let is_telling = |&at: &usize| {
            rule.columns[at].role != Role::Bound && values[at] != rule.domain.values[at]
        };
        let index = |at: usize, values: &[i32]| {
            let (array, axis) = (&arrays.all[rule.columns[at].array], rule.columns[at].axis);
            let offsets = only.map_or(&[0][..], |it| it.0.spreads[at].offsets());
            let places =
                distinct(values.iter().flat_map(|value| offsets.iter().map(move |it| value + it)));
            format!(
                "{}{} {}",
                array.noun(axis),
                if places.len() > 1 { "s" } else { "" },
                array.places_in_words(axis, &places)
            )
        };
        let telling = Vec::from_iter((0..values.len()).filter(is_telling));
        let of_box = |values: &[Vec<i32>]| {
            Vec::from_iter(telling.iter().map(|&at| index(at, &values[at]))).join(", ")
        };
        match free_size(&values, &[]) == rows.len() || rows.len() > 3 {
            true => of_box(&values),
            false => {
                Vec::from_iter(rows.iter().map(|row| of_box(&columns(&[row])))).join(", or for ")
            }
        }
    }

    /// A constraint that stands alone and is one literal away from this one, with the difference. The
    /// other pairs of a broken `group` stand alone too, and do not count.
    fn stray(&self, form: Form, wanted: &[Lit], group: &[Lit]) -> Option<(ConstraintId, String)> {
        let (constraints, names) = (self.file.constraints, self.file.names);
        let is_alone = |&id: &ConstraintId| {
            let rule = constraints[id].rule.map(|at| &self.file.rules[at as usize]);
            constraints[id].form == form
                && rule.is_none_or(|rule| rule.instances.len() < 3)
                && !constraints.lits(id).iter().all(|&lit| group.contains(&!lit))
        };
        let near = constraints.ids().filter(is_alone).filter_map(|id| {
            let lits = Some(constraints.lits(id))
                .filter(|it| it.len() > 1 && it.len().abs_diff(wanted.len()) <= 1)?;
            let only_in = |a: &[Lit], b: &[Lit]| {
                Vec::from_iter(
                    a.iter().filter(|it| b.binary_search(it).is_err()).map(|&it| names.lit(it)),
                )
            };
            let difference = match (&only_in(lits, wanted)[..], &only_in(wanted, lits)[..]) {
                ([has], [expected]) => format!("has {has} where {expected} is expected"),
                ([has], []) => format!("has {has}, which the others of its kind do not"),
                ([], [expected]) => format!("lacks {expected}"),
                _ => return None,
            };
            Some((id, difference))
        });
        // Among several, the file has such clauses for other reasons.
        Vec::from_iter(near.take(2)).try_into().ok().map(|[only]: [_; 1]| only)
    }

    /// A pair that two groups share hides a slip in one of its copies, but the wrong clause remains.
    pub(super) fn scarce_pairs(&mut self, edges: &[Edge]) {
        for (a, b) in edges.iter().map(|&edge| self.file.exclusions.ends(edge)) {
            let clause = [a.negative(), b.negative()];
            if let Some((id, difference)) = self.stray(Form::CLAUSE, &clause, &[])
                && self.told_strays.insert(id)
            {
                let clause = self.file.names.clause(&clause);
                let message = format!(
                    "This {difference}: {clause} is written once less than the pairs like it."
                );
                self.tell(self.file.constraints[id].first_clause, message, [a, b]);
            }
        }
    }
}
