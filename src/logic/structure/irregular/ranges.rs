//! Rules whose instances are all there, or all alike, but cover their array unevenly.

use super::{Checker, Slice};
use crate::logic::structure::arrays::distinct;
use crate::logic::structure::cliques::Gap;
use crate::logic::structure::constraint::Form;
use crate::logic::structure::rule::{Role, Rule};
use crate::logic::words::{LABEL, counted, grouped};

impl Checker<'_> {
    /// A loop whose body ignores its index writes one instance in the place of all. Returns whether
    /// this rule is such a one.
    pub(super) fn repeats(&mut self, rule: &Rule) -> bool {
        let file = self.file;
        let copies =
            rule.constraints().map(|id| file.constraints[id].copies as usize).min().unwrap_or(0);
        let is_stuck =
            |&at: &usize| rule.columns[at].role == Role::Index && rule.domain.values[at].len() == 1;
        let stuck =
            (0..rule.columns.len()).filter(is_stuck).map(|at| self.expected(rule, at).len());
        let places = stuck.fold(1, usize::saturating_mul);
        // Many scripts write each pair in both orders.
        let is_repeated =
            places > 1 && (copies == places || (copies == 2 * places && rule.limits_to_one().0));
        let is_usual = |other: &Rule| {
            !std::ptr::eq(other, rule)
                && other.constraints().all(|id| file.constraints[id].copies as usize == copies)
        };
        if !is_repeated || (places == 2 && file.rules.iter().any(is_usual)) {
            return false;
        }
        let noun = match rule.label(file.arrays) {
            Some("boxes") => "box",
            Some(plural) => plural.trim_end_matches('s'),
            None => "constraint",
        };
        let (words, others) = (self.rule_in_words(rule), grouped(places - 1));
        let message = format!(
            "This {noun} is written {places} times, and the other {others} never: {words}."
        );
        let vars = rule.constraints().flat_map(|id| file.constraints.lits(id)).map(|lit| lit.var());
        self.tell(self.first_clause(rule), message, vars);
        true
    }

    /// Groups that overlap where they should tile, or that all stop short.
    pub(super) fn uneven_spreads(&mut self, rule: &Rule) {
        let Some((term, array)) =
            rule.only_term(self.file.arrays).filter(|_| rule.instances.len() > 1)
        else {
            return;
        };
        let (index, partial) = (rule.columns[0].array, term.partial_axes(array));
        let (mut do_overlap, mut left_out, mut vars) = (false, Vec::new(), Vec::new());
        for &axis in &partial {
            let (size, starts, offsets) =
                (array.size(axis), &rule.domain.values[axis], term.spreads[axis].offsets());
            let covered =
                distinct(starts.iter().flat_map(|start| offsets.iter().map(move |it| start + it)));
            let lacking = Vec::from_iter((0..size).filter(|it| covered.binary_search(it).is_err()));
            let (count, is_box) =
                (starts.len() as i32, partial.len() > 1 && rule.limits_to_one() != (false, false));
            let slides = starts.windows(2).all(|it| it[0] + 1 == it[1])
                && count + offsets.len() as i32 >= size;
            let side = term.spreads[axis].run().filter(|_| !slides || count == 1);
            let overlaps = side.is_some_and(|side| {
                covered.len() < starts.len() * offsets.len() && (is_box || side * count == size)
            });
            let tiles = |&other: &usize| {
                other != axis
                    && rule.domain.values[other].len() > 1
                    && rule.domain.values[other] == self.expected(rule, other)
            };
            // Three vertices of a small graph may be a triangle by chance.
            let is_no_graph =
                array.rank() > 2 || self.has_choice(index, axis) || rule.limits_to_one().1;
            let is_stepped = offsets.windows(2).all(|it| it[0] + 2 == it[1])
                && 2 * offsets.len() as i32 + 1 >= size;
            let is_short = !lacking.is_empty()
                && match side {
                    Some(side) if is_box => {
                        (side + 1) * count == size
                            || (size % side == 0 && partial.iter().any(tiles))
                    }
                    Some(side) => {
                        count == 1
                            && side + 1 == size
                            && (size > 4 || is_no_graph)
                            && self.is_expected_whole(index, axis)
                    }
                    None => {
                        count == 1
                            && is_stepped
                            && (size > 6 || is_no_graph)
                            && (size > 4 || rule.limits_to_one() != (false, false))
                    }
                };
            // Misplaced boxes are found in part as "at most one" and in full as "at least one".
            let slice = Slice::new(index, axis, if is_box { &[] } else { &lacking }, size - 1);
            if (overlaps || is_short) && self.told_slices.insert(slice) {
                do_overlap |= overlaps;
                let plural = if lacking.len() > 1 { "s" } else { "" };
                left_out.extend((!lacking.is_empty()).then(|| {
                    format!(
                        "{}{plural} {}",
                        array.noun(axis),
                        array.places_in_words(axis, &lacking)
                    )
                }));
                vars.extend(
                    array
                        .places(|_| true)
                        .iter()
                        .filter(|it| lacking.contains(&it[axis]))
                        .filter_map(|it| array.get(it)),
                );
            }
        }
        let verbs = [
            do_overlap.then(|| "overlap".to_owned()),
            (!left_out.is_empty()).then(|| format!("leave {} out", left_out.join(" and "))),
        ];
        let verbs = Vec::from_iter(verbs.into_iter().flatten()).join(", and ");
        if !verbs.is_empty() {
            let noun = rule.label(self.file.arrays).unwrap_or("constraints");
            let message =
                format!("These {noun} {verbs}. The rule is {}.", self.rule_in_words(rule));
            self.tell(self.first_clause(rule), message, vars);
        }
    }

    /// Pairs along an axis are a graph's edges, unless each line is a choice or nearly all are there.
    pub(super) fn gap(&mut self, Gap { array, axis, vars, lacking, clause }: &Gap) {
        if self.has_choice(*array, *axis) || (lacking.len() <= 2 && vars.len() > 5) {
            let names = self.file.names;
            let listed = LABEL.at_most(3).join(
                lacking.iter().map(|(a, b)| names.clause(&[a.negative(), b.negative()])),
                lacking.len(),
            );
            let lits = Vec::from_iter(vars.iter().map(|var| var.positive()));
            let words = self.file.arrays.constraint_in_words(Form::AT_MOST_ONE, &lits, names);
            let message = format!(
                "For “{words}”, {} missing: {listed}. Each group like it has the same gap.",
                counted(lacking.len(), "clause") + if lacking.len() == 1 { " is" } else { " are" }
            );
            self.tell(*clause, message, lacking.iter().flat_map(|&(a, b)| [a, b]));
        }
    }

    pub(super) fn one_way_diagonals(&mut self, array: usize) {
        let slope = |rule: &Rule| {
            Some(rule.only_term(self.file.arrays)?.0.diagonal()?.2)
                .filter(|_| rule.columns[0].array == array)
        };
        let diagonals = Vec::from_iter(self.file.rules.iter().filter(|rule| slope(rule).is_some()));
        if let [rule] = diagonals[..]
            && rule.instances.len() > 2
            && self.file.arrays.all[array].rank() == 2
        {
            let message = format!(
                "These diagonals all run one way, and none the other. The rule is {}.",
                self.rule_in_words(rule)
            );
            self.tell(self.first_clause(rule), message, []);
        }
    }
}
