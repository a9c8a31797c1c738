//! Reading clauses back into the rules that made them.
//!
//! 1. Blocks of clauses with helper variables, and counts that are spelled out, become constraints.
//! 2. The constraints whose variables form *lines* give the layouts away.
//! 3. Under those, or under the user's indexed names, pairs fold into "at most one", and constraints
//!    that are shifts of each other make a rule. What fits no rule stays a fact.
//! 4. A rule with a gap or an odd member is irregular.
//!
//! Layouts and rules are guesses, but each constraint is proved to say what its clauses say. So a bad
//! guess makes the description longer, and never false. The order of the clauses does not matter.

mod arrays;
mod blocks;
mod clause_sets;
mod cliques;
mod constraint;
mod dimensions;
mod domain;
mod exclusions;
mod gathering;
mod helpers;
mod inference;
mod irregular;
mod lines;
mod naming;
mod notation;
mod projection;
mod refinement;
mod rule;
mod spelled;
mod terms;

use std::sync::Arc;

use arrays::Arrays;
use blocks::Prover;
pub(crate) use clause_sets::ClauseSets;
pub(crate) use constraint::{ConstraintId, Constraints, Form};
use exclusions::Exclusions;
use irregular::Evidence;
pub(crate) use irregular::Irregularity;
pub(crate) use naming::{Declared, MOST_NAMES, Misfit, Naming};
pub(crate) use notation::{NamedSets, formula};
pub(crate) use projection::{Block, Meanings};
pub(crate) use rule::Rule;
use rustc_hash::FxHashMap;

use super::words::LABEL;
use super::{Budget, ClauseId, Interrupt, Lit, Names, Var};

/// How many clauses of a large file decide whether it is worth a closer look.
pub(crate) const SAMPLE_SIZE: usize = 4096;

#[derive(Debug, Default)]
pub(crate) struct Structure {
    /// `None` where nothing is added to what the file says of its variables.
    pub(crate) naming: Option<Arc<Naming>>,
    pub(crate) arrays: Arrays,
    /// Without arrays and blocks, there are none.
    pub(crate) constraints: Constraints,
    pub(crate) rules: Vec<Rule>,
    pub(crate) irregularities: Vec<Irregularity>,
    pub(crate) misfits: Vec<Misfit>,
    /// The inputs of each block that is no count.
    unproved_inputs: Vec<Vec<Var>>,
    /// For each clause of such a block, the place of its inputs there.
    unproved_blocks: FxHashMap<ClauseId, usize>,
}

/// Whether some of these clauses are shifts of each other, as those of a script's loops are.
pub(crate) fn has_repetition<'a>(sample: impl Iterator<Item = &'a [Lit]>) -> bool {
    let mut counts = FxHashMap::<Vec<usize>, usize>::default();
    for clause in sample.filter(|clause| clause.len() > 1) {
        let lowest = clause.iter().map(|lit| lit.var().positive().index()).min().unwrap_or(0);
        *counts
            .entry(arrays::distinct(clause.iter().map(|lit| lit.index() - lowest)))
            .or_default() += 1;
    }
    // Random clauses over few variables meet a shift of theirs by chance, but hardly several.
    25 * counts.into_values().filter(|&count| count > 3).sum::<usize>() >= SAMPLE_SIZE
}

impl Structure {
    pub(crate) fn find(
        mut sets: ClauseSets,
        declared: &Declared<'_>,
        budget: &Budget,
    ) -> Result<Structure, Interrupt> {
        let mut constraints = Constraints::new(sets.cnf.len());
        for (clause, form, lits) in &sets.stated {
            constraints.add_with(*form, lits, &[*clause]);
        }
        declared.main().for_each(|var| sets.freeze(var));
        let exclusions = Exclusions::new(&sets);
        let mut prover = Prover::new(&sets, &exclusions);
        for proved in helpers::find(&sets, &mut prover, budget)? {
            proved.fold(&mut sets, &mut constraints);
        }
        spelled::fold(&sets, &mut constraints);
        let lines = lines::find(&sets, &constraints, &exclusions);
        let layouts = inference::layouts(&lines, &sets, budget)?;
        let mut layouts = Vec::from_iter(
            layouts.into_iter().map(|it| refinement::split(it, &sets, &constraints)),
        );
        if layouts.is_empty() {
            layouts.extend(refinement::board_of_neighbours(&sets, &constraints));
        }

        if layouts.is_empty()
            && declared.main().next().is_none()
            && !blocks::has_counts(&sets, &constraints)
        {
            return Ok(Structure::default());
        }

        // The layouts and the user's names tell helpers that their numbers alone do not.
        layouts.iter().flat_map(|it| it.vars()).for_each(|var| sets.freeze(var));
        let knows_helpers = !layouts.is_empty() || declared.main().next().is_some();
        let open_blocks = |sets: &ClauseSets, constraints: &Constraints| {
            blocks::connected(sets, constraints, |var| {
                knows_helpers && !sets.uses[var.index()].is_frozen
            })
        };
        budget.check()?;
        prover.renew(&sets);
        for proved in blocks::prove_all(open_blocks(&sets, &constraints), &mut prover, &sets) {
            proved.fold(&mut sets, &mut constraints);
        }
        refinement::complete(&mut layouts, &sets, &constraints);
        layouts.iter().flat_map(|it| it.vars()).for_each(|var| sets.freeze(var));

        let mut structure = Structure::default();
        for block in
            open_blocks(&sets, &constraints).into_iter().filter(blocks::Candidate::is_encoding)
        {
            let place = structure.unproved_inputs.len();
            structure.unproved_blocks.extend(block.clauses.into_iter().map(|id| (id, place)));
            structure.unproved_inputs.push(block.inputs);
        }
        structure.misfits = declared.misfits(&layouts, &lines, &sets);
        let naming = Naming::new(layouts, declared, &sets);
        let mut arrays = naming::arrays(naming.as_ref(), declared, &sets);
        if !arrays.all.is_empty() {
            let remarks = cliques::fold(&arrays, &sets, &exclusions, &mut constraints, budget)?;
            add_clauses(&sets, &mut constraints);
            let rules = gathering::rules(&mut constraints, &arrays, budget)?;
            for index in 0..arrays.all.len() {
                arrays.all[index].value_axis = rule::value_axis(index, &rules, &arrays);
            }
            let names = naming.as_ref().map_or(declared.names, |it| &it.names);
            let file = Evidence {
                sets: &sets,
                exclusions: &exclusions,
                constraints: &constraints,
                arrays: &arrays,
                rules: &rules,
                names,
            };
            structure.irregularities = irregular::find(file, &remarks, &lines);
            structure.rules = rules;
        }
        Ok(Structure { naming: naming.map(Arc::new), arrays, constraints, ..structure })
    }

    /// The rule that a clause belongs to.
    pub(crate) fn rule_of(&self, clause: ClauseId) -> Option<usize> {
        Some(self.constraints[self.constraints.owner(clause)?].rule? as usize)
    }

    /// `cells: exactly one of x[i,j,1..9]`.
    pub(crate) fn title(&self, rule: &Rule, names: &Names) -> String {
        let label = rule.label(&self.arrays).map(|label| format!("{label}: "));
        label.unwrap_or_default() + &rule.in_words(&self.arrays, names)
    }

    /// `at most 4 of work[ann,3..7]`.
    pub(crate) fn in_words(&self, id: ConstraintId, names: &Names) -> String {
        self.arrays.constraint_in_words(self.constraints[id].form, self.constraints.lits(id), names)
    }

    /// `i = 1, j = 2`: which instance of its rule a constraint is, unless it is the only one.
    pub(crate) fn binding(&self, id: ConstraintId, names: &Names) -> Option<String> {
        let rule = &self.rules[self.constraints[id].rule? as usize];
        let (row, _) = rule.instances.iter().find(|it| it.1 == id)?;
        Some(rule.binding(row, &self.arrays, names)).filter(|it| !it.is_empty())
    }

    /// Whether this clause is in a block.
    pub(crate) fn has_helpers(&self, clause: ClauseId) -> bool {
        self.constraints.owner(clause).is_some_and(|id| self.constraints[id].has_helpers)
            || self.unproved_block(clause).is_some()
    }

    /// A number for the block that this clause is in, if that is no count.
    pub(crate) fn unproved_block(&self, clause: ClauseId) -> Option<usize> {
        self.unproved_blocks.get(&clause).copied()
    }

    /// What the block says that this clause is in, without its helpers.
    pub(crate) fn block_in_words(&self, clause: ClauseId, names: &Names) -> Option<String> {
        if let Some(id) =
            self.constraints.owner(clause).filter(|&id| self.constraints[id].has_helpers)
        {
            return Some(self.in_words(id, names));
        }
        let inputs = &self.unproved_inputs[self.unproved_block(clause)?];
        Some(format!(
            "a constraint on {}",
            LABEL.join(inputs.iter().map(|&var| names.var(var)), inputs.len())
        ))
    }
}

/// Makes a constraint of each distinct clause that is in none yet.
fn add_clauses(sets: &ClauseSets, constraints: &mut Constraints) {
    let mut open = Vec::from_iter(sets.open(constraints).map(|(id, clause)| (clause, id)));
    open.sort_unstable();
    for copies in open.chunk_by(|a, b| a.0 == b.0) {
        let id = constraints.add(Form::CLAUSE, copies[0].0, copies[0].1);
        copies.iter().for_each(|&(_, clause)| constraints.give(clause, id));
        constraints[id].copies = copies.len() as u32;
    }
}
