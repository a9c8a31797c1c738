//! Folding pairs that exclude each other into "at most one". Scripts write the pairs in any order,
//! and one pair may serve a row and a box, so the groups are found by their shape in an array.

use rustc_hash::{FxHashMap, FxHashSet};

use super::arrays::{Array, Arrays, MAX_AXES, Place, distinct};
use super::clause_sets::ClauseSets;
use super::constraint::{ConstraintId, Constraints, Form};
use super::exclusions::{Edge, Exclusions};
use crate::logic::{Budget, ClauseId, Interrupt, Lit, Var};

/// What the folding has seen that may be a slip.
#[derive(Default)]
pub(super) struct Remarks {
    pub gaps: Vec<Gap>,
    /// The pairs that the file has fewer times than the others that serve as many groups.
    pub scarce: Vec<Edge>,
}

/// All lines along an axis have most of their pairs, and lack the same ones.
pub(super) struct Gap {
    pub array: usize,
    pub axis: usize,
    /// Of the first line.
    pub vars: Vec<Var>,
    pub lacking: Vec<(Var, Var)>,
    pub clause: ClauseId,
}

struct Folder<'a> {
    sets: &'a ClauseSets,
    exclusions: &'a Exclusions,
    constraints: &'a mut Constraints,
    /// The groups that a block keeps to at most one.
    in_blocks: FxHashSet<Vec<Var>>,
    is_covered: Vec<bool>,
    covers: Vec<(u32, ConstraintId)>,
    remarks: Remarks,
}

pub(super) fn fold(
    arrays: &Arrays,
    sets: &ClauseSets,
    exclusions: &Exclusions,
    constraints: &mut Constraints,
    budget: &Budget,
) -> Result<Remarks, Interrupt> {
    let is_taken = |edge| constraints.owner(exclusions.first_copy(edge)).is_some();
    let is_covered = (0..exclusions.len()).map(is_taken).collect();
    let (in_blocks, covers, remarks) = Default::default();
    let mut folder =
        Folder { sets, exclusions, constraints, in_blocks, is_covered, covers, remarks };
    folder.blocks();
    for (index, array) in arrays.all.iter().enumerate() {
        // The largest parts go first, since a plane that is a clique has only cliques for its lines.
        let mut masks = Vec::from_iter(1..1usize << array.rank());
        masks.sort_by_key(|mask| std::cmp::Reverse(mask.count_ones()));
        for mask in masks {
            budget.check()?;
            folder.whole_axes(index, array, mask);
        }
        let numeric = |&axis: &usize| array.starts[axis].is_some();
        for across in (0..array.rank()).filter(numeric) {
            for along in (0..across).filter(numeric) {
                [1, -1]
                    .into_iter()
                    .for_each(|slope| folder.diagonals(array, [along, across], slope));
            }
        }
    }
    folder.regions(arrays, budget)?;
    folder.share_out_clauses();
    Ok(folder.remarks)
}

impl Folder<'_> {
    /// A block that splits its group writes the pairs within each part, which are then its own.
    fn blocks(&mut self) {
        for id in self.constraints.ids() {
            let (constraint, lits) = (&self.constraints[id], self.constraints.lits(id));
            let is_at_most_one =
                constraint.form == Form::AT_MOST_ONE && lits.iter().all(|lit| lit.is_positive());
            if constraint.has_helpers && is_at_most_one {
                let vars = Vec::from_iter(lits.iter().map(|lit| lit.var()));
                let (exclusions, mut edges) = (self.exclusions, Vec::new());
                for &a in &vars {
                    let is_later_input = |b: &Var| a < *b && vars.binary_search(b).is_ok();
                    let others = exclusions.neighbours(a).filter(is_later_input);
                    edges.extend(others.filter_map(|b| exclusions.edge(a, b)));
                }
                self.cover(&edges, id);
                self.in_blocks.insert(vars);
            }
        }
    }

    fn cover(&mut self, edges: &[Edge], id: ConstraintId) {
        edges.iter().for_each(|&edge| self.is_covered[edge] = true);
        self.covers.extend(edges.iter().map(|&edge| (edge as u32, id)));
    }

    /// Adds "at most one" of a clique, unless other groups have all of its pairs.
    fn add(&mut self, vars: &[Var], edges: &[Edge]) {
        if let Some(&own) = edges.iter().find(|&&edge| !self.is_covered[edge]) {
            let lits: Vec<Lit> = vars.iter().map(|var| var.positive()).collect();
            let id =
                self.constraints.add(Form::AT_MOST_ONE, &lits, self.exclusions.first_copy(own));
            self.cover(edges, id);
        }
    }

    /// The variables in use at these places, ascending.
    fn vars(&self, array: &Array, places: impl Iterator<Item = Place>) -> Vec<Var> {
        let is_used = |var: &Var| self.sets.uses[var.index()].is_used();
        distinct(places.filter_map(|place| array.get(&place)).filter(is_used))
    }

    /// Whether a fifth of the pairs can be there, which bounds the cost of looking at all.
    fn may_be_dense(&self, vars: &[Var]) -> bool {
        let degrees: usize = vars.iter().map(|&var| self.exclusions.neighbours(var).len()).sum();
        vars.len() > 2 && 5 * degrees >= vars.len() * (vars.len() - 1)
    }

    /// Tries each part of the array that spans the axes in `mask`.
    fn whole_axes(&mut self, index: usize, array: &Array, mask: usize) {
        let is_spanned = |axis: usize| mask >> axis & 1 == 1;
        let (offsets, origins) = (array.places(is_spanned), array.places(|axis| !is_spanned(axis)));
        let mut broken = Vec::new();
        for origin in &origins {
            let vars = self.vars(
                array,
                offsets.iter().map(|offset| std::array::from_fn(|at| origin[at] + offset[at])),
            );
            match self.may_be_dense(&vars).then(|| self.exclusions.clique(&vars)) {
                Some(Some(edges)) => self.add(&vars, &edges),
                Some(None) if mask.is_power_of_two() && !self.in_blocks.contains(&vars) => {
                    broken.push(vars)
                }
                _ => {}
            }
        }
        if 2 * broken.len() > origins.len() {
            self.broken_lines(index, mask.trailing_zeros() as usize, broken);
        }
    }

    /// Where most lines lack pairs, a loop may have stopped one short, or have skipped some pairs.
    fn broken_lines(&mut self, array: usize, axis: usize, lines: Vec<Vec<Var>>) {
        let exclusions = self.exclusions;
        let lacking = |vars: &[Var]| {
            Vec::from_iter(
                exclusions
                    .pairs(vars)
                    .enumerate()
                    .filter(|it| it.1.1.is_none())
                    .map(|(at, it)| (at, it.0)),
            )
        };
        let (first, size) = (lacking(&lines[0]), lines[0].len());
        let places = |lacking: &[(usize, _)]| Vec::from_iter(lacking.iter().map(|it| it.0));
        let loops = [
            Vec::from_iter(0..size - 1),
            Vec::from_iter(1..size),
            Vec::from_iter((0..size).step_by(2)),
        ];
        let reached =
            |vars: &[Var], places: &[usize]| Vec::from_iter(places.iter().map(|&at| vars[at]));
        // Boxes give some of the pairs that the loop has not written.
        let explains = |places: &&Vec<usize>| {
            let unwritten = (size * (size - 1) - places.len() * (places.len() - 1)) / 2;
            places.len() > 2
                && 2 * first.len() > unwritten
                && exclusions.clique(&reached(&lines[0], places)).is_some()
        };
        if let Some(places) = loops.iter().find(explains) {
            for vars in
                lines.iter().filter(|vars| vars.len() == size).map(|vars| reached(vars, places))
            {
                exclusions.clique(&vars).iter().for_each(|edges| self.add(&vars, edges));
            }
        } else if 4 * first.len() <= size * (size - 1)
            && lines.iter().all(|vars| places(&lacking(vars)) == places(&first))
        {
            let Some(edge) = exclusions.pairs(&lines[0]).find_map(|it| it.1) else { return };
            let (lacking, clause) =
                (first.into_iter().map(|it| it.1).collect(), exclusions.first_copy(edge));
            self.remarks.gaps.push(Gap { array, axis, vars: lines[0].clone(), lacking, clause });
        }
    }

    /// A few short diagonals are cliques by chance, so they count only where many are.
    fn diagonals(&mut self, array: &Array, [along, across]: [usize; 2], slope: i32) {
        let step = |place: &Place, by: i32| {
            let mut next = *place;
            (next[along], next[across]) = (place[along] + by, place[across] + by * slope);
            let is_inside = |axis: usize| (0..array.size(axis)).contains(&next[axis]);
            (is_inside(along) && is_inside(across)).then_some(next)
        };
        let (mut cliques, mut long, mut long_cliques) = (Vec::new(), 0, 0);
        for start in array.places(|_| true).into_iter().filter(|place| step(place, -1).is_none()) {
            let vars = self.vars(array, std::iter::successors(Some(start), |place| step(place, 1)));
            let edges = self.exclusions.clique(&vars);
            long += usize::from(vars.len() > 2);
            long_cliques +=
                usize::from(vars.len() > 2 && (edges.is_some() || self.in_blocks.contains(&vars)));
            cliques.extend(edges.map(|edges| (vars, edges)));
        }
        if long_cliques > 0 && 5 * long_cliques >= 2 * long {
            cliques.iter().for_each(|(vars, edges)| self.add(vars, edges));
        }
    }

    /// A pair in neither one row nor one column lies in a box or region, if all that excludes both
    /// is one clique. A pair along one axis is left alone, since it may be an edge of a graph.
    fn regions(&mut self, arrays: &Arrays, budget: &Budget) -> Result<(), Interrupt> {
        let exclusions = self.exclusions;
        let mut steps_left = 100_000 + 30 * exclusions.len();
        for edge in 0..exclusions.len() {
            if edge % 4096 == 0 {
                budget.check()?;
            }
            let (a, b) = exclusions.ends(edge);
            let Some(((array, p), (other, q))) = arrays.find(a).zip(arrays.find(b)) else {
                continue;
            };
            if self.is_covered[edge]
                || array != other
                || p.iter().zip(q).filter(|(p, q)| **p != *q).count() < 2
            {
                continue;
            }
            let Some(left) = steps_left.checked_sub(exclusions.neighbours(a).len()) else { break };
            steps_left = left;
            let is_common =
                |&var: &Var| exclusions.edge(b, var).is_some() && arrays.find(var).is_some();
            let vars = distinct(exclusions.neighbours(a).filter(is_common).chain([a, b]));
            // Most of a line and a variable that excludes all of that are a clique, but no region.
            let is_region = |edges: &Vec<Edge>| {
                let places =
                    Vec::from_iter(vars.iter().filter_map(|&var| Some(arrays.find(var)?.1)));
                let sides =
                    (0..MAX_AXES).map(|axis| distinct(places.iter().map(|it| it[axis])).len());
                let is_box = sides.clone().product::<usize>() == vars.len();
                let is_new = 10 * edges.iter().filter(|&&edge| !self.is_covered[edge]).count()
                    >= 3 * edges.len();
                vars.len() > 3 && (is_box || (is_new && sides.filter(|&side| side > 2).count() > 1))
            };
            exclusions
                .clique(&vars)
                .filter(is_region)
                .iter()
                .for_each(|edges| self.add(&vars, edges));
        }
        Ok(())
    }

    /// Where several groups have a pair, each copy of its clause goes to the group that stands nearest.
    fn share_out_clauses(&mut self) {
        let Folder { exclusions, constraints, covers, .. } = self;
        covers.sort_unstable();
        let by_edge = || covers.chunk_by(|a, b| a.0 == b.0).map(|run| (run[0].0 as Edge, run));
        let mut fewest_copies = FxHashMap::<ConstraintId, u32>::default();
        let mut tallies = FxHashMap::<(usize, usize), usize>::default();
        for (edge, groups) in by_edge() {
            let copies = exclusions.copies(edge).len();
            *tallies.entry((groups.len(), copies)).or_default() += 1;
            if let [(_, id)] = *groups {
                exclusions.copies(edge).for_each(|clause| constraints.give(clause, id));
                fewest_copies
                    .entry(id)
                    .and_modify(|it| *it = (copies as u32).min(*it))
                    .or_insert(copies as u32);
            }
        }
        fewest_copies.into_iter().for_each(|(id, copies)| constraints[id].copies = copies);
        for (edge, groups) in by_edge() {
            let tally = |copies| tallies.get(&(groups.len(), copies)).copied().unwrap_or(0);
            let copies = exclusions.copies(edge).len();
            if tally(copies) <= 2 && tally(copies + 1) > 2 * tally(copies) {
                self.remarks.scarce.push(edge);
            }
            if groups.len() == 1 {
                continue;
            }
            // Each group gets a copy before the copies run out.
            let mut waiting = Vec::from_iter(groups.iter().map(|it| it.1));
            for (done, clause) in exclusions.copies(edge).enumerate() {
                let distance = |id: &ConstraintId| {
                    constraints[*id].first_clause.index().abs_diff(clause.index())
                };
                let nearest = match copies - done <= waiting.len() {
                    true => waiting.iter().copied().min_by_key(distance),
                    false => groups.iter().map(|it| it.1).min_by_key(distance),
                };
                let nearest = nearest.expect("an edge here has a group");
                waiting.retain(|id| *id != nearest);
                constraints.give(clause, nearest);
            }
        }
    }
}
