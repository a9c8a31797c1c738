//! Why a problem is unsatisfiable, in larger units than clauses: the sections that clash, the
//! constraints that the core's clauses belong to, and a chain of propagations.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::Sections;
use crate::analysis::core::minimize;
use crate::logic::clauses::chain::{Link, chain};
use crate::logic::constraints::{self, Shape};
use crate::logic::structure::Form;
use crate::logic::{Budget, ClauseId, Cnf, Core, GroupId, Interrupt, Lit, Part, Problem};
use crate::sat::Query;
use crate::syntax::Document;

/// Constraints are recognised among this many clauses at a time, which bounds the memory.
const MAX_RECOGNISED: usize = 200_000;

/// A minimal core within a minimal set of sections. What lies in no section counts as one more.
/// `core` is any core of the problem under `pins`.
pub fn by_section(
    problem: &Problem,
    pins: &[Lit],
    sections: &Sections,
    core: &Core,
    budget: &Budget,
) -> Result<Core, Interrupt> {
    let unit = |id| match problem.group(id) {
        None => 0,
        Some(_) => sections.of_item(problem.origin(id)).map_or(1, |index| index as u32 + 2),
    };
    let part = |id| Part::Group(GroupId(unit(id) as usize));
    let pinned = core.pins().map(Part::Pin);
    let suspects =
        Core::new(core.support(problem).filter(|&id| unit(id) != 0).map(part).chain(pinned), false);
    let clashing = if suspects.parts().len() > 1 {
        let declared_groups = Some(problem.cnf.ids().map(unit).collect());
        let coarse = Problem { declared_groups, ..Problem::from(problem.cnf.clone()) };
        minimize(&mut Query::new(coarse).pinned(pins), &suspects, budget, drop)?
    } else {
        suspects.clone()
    };
    let mut start = if clashing.parts() == suspects.parts() {
        core.clone()
    } else {
        let within = problem.cnf.ids().filter(|&id| clashing.contains(part(id)));
        let groups = within.filter_map(|id| problem.group(id)).map(Part::Group);
        Core::new(groups.chain(clashing.pins().map(Part::Pin)), false)
    };
    // Where each section has just one of the groups, none can go. Only an argument is still to be found.
    let groups: FxHashSet<_> =
        start.support(problem).filter_map(|id| Some((unit(id), problem.group(id)?))).collect();
    let sections: FxHashSet<u32> = groups.iter().map(|&(section, _)| section).collect();
    let is_one_to_one = groups.len() == sections.len() && sections.len() == clashing.group_count();
    start.minimal |= is_one_to_one && clashing.minimal && clashing.argument.is_none();
    if start.minimal {
        return Ok(start);
    }
    minimize(&mut Query::new(problem.clone()).pinned(pins), &start, budget, drop)
}

/// Clauses of a core that belong to one constraint, or a clause that belongs to none.
#[derive(Clone, Debug)]
pub(crate) struct Folded {
    pub constraint: Option<Grouping>,
    pub clauses: Vec<ClauseId>,
}

#[derive(Clone, Debug)]
pub(crate) enum Grouping {
    /// A constraint that the clauses spell by themselves, and how many clauses it has in all.
    Spelled(Shape, usize),
    /// A constraint of the document's structure, in words, with how many clauses it has if that is known.
    Known { words: String, size: Option<usize>, has_helpers: bool },
}

/// Takes those of `blamed` that the document's structure has folded, or knows to be in a block.
fn fold_by_structure(
    blamed: &mut Vec<ClauseId>,
    problem: &Problem,
    sections: &Sections,
    document: &Document,
) -> Vec<Folded> {
    let Some(structure) = document.structure() else { return Vec::new() };
    let (constraints, names) = (&structure.constraints, document.shown_names());
    let written = |id| ClauseId::from_index(problem.origin(id).0);
    let mut groups = BTreeMap::<_, Vec<ClauseId>>::new();
    blamed.retain(|&id| {
        let owner =
            constraints.owner(written(id)).filter(|&it| constraints[it].form != Form::CLAUSE);
        let key =
            (owner, structure.unproved_block(written(id)), sections.of_item(problem.origin(id)));
        let is_taken = key.0.is_some() || key.1.is_some();
        is_taken.then(|| groups.entry(key).or_default().push(id)).is_none()
    });
    let mut folded = Vec::new();
    for ((owner, ..), clauses) in groups {
        let block = structure.block_in_words(written(clauses[0]), names);
        let (has_helpers, size) = (block.is_some(), owner.map(|id| constraints[id].size as usize));
        let words = block.or_else(|| Some(structure.in_words(owner?, names))).unwrap_or_default();
        folded.push(Folded {
            constraint: Some(Grouping::Known { words, size, has_helpers }),
            clauses,
        });
    }
    folded
}

/// The clauses of the core's groups, ascending, with those of one constraint together.
fn fold(core: &Core, problem: &Problem, sections: &Sections, document: &Document) -> Vec<Folded> {
    let mut blamed: Vec<ClauseId> =
        core.support(problem).filter(|&id| problem.group(id).is_some()).collect();
    let mut folded = fold_by_structure(&mut blamed, problem, sections, document);
    let section = |id: &ClauseId| sections.of_item(problem.origin(*id));
    let all: Vec<ClauseId> = problem.cnf.ids().collect();
    // A constraint lies within one section, even where two sections share clauses.
    for run in
        all.chunk_by(|a, b| section(a) == section(b)).flat_map(|run| run.chunks(MAX_RECOGNISED))
    {
        let wanted = &blamed[blamed.partition_point(|id| *id < run[0])
            ..blamed.partition_point(|id| *id <= run[run.len() - 1])];
        if wanted.is_empty() {
            continue;
        }
        let cnf: Cnf = run.iter().map(|&id| problem.cnf.clause(id)).collect();
        let local: Vec<ClauseId> =
            wanted.iter().map(|id| ClauseId::from_index(id.index() - run[0].index())).collect();
        let mut left: FxHashSet<ClauseId> = wanted.iter().copied().collect();
        for found in constraints::containing(&cnf, &local) {
            let members = found.clauses.iter().map(|id| run[id.index()]);
            let clauses: Vec<ClauseId> = members.filter(|id| left.remove(id)).collect();
            if !clauses.is_empty() {
                folded.push(Folded {
                    constraint: Some(Grouping::Spelled(found.shape, found.clauses.len())),
                    clauses,
                });
            }
        }
        folded.extend(left.into_iter().map(|id| Folded { constraint: None, clauses: vec![id] }));
    }
    folded.sort_unstable_by_key(|it| it.clauses[0]);
    folded
}

/// A link of a chain, with the problem's clause behind it; `None` for a pin or an assumption.
pub(crate) type LocatedLink = (Option<ClauseId>, Option<Lit>);

/// How propagation gets from the core, its pins and `assumed` to `goal`, or else to a conflict.
pub(crate) fn chain_of(
    core: &Core,
    problem: &Problem,
    assumed: Option<Lit>,
    goal: Option<Lit>,
) -> Option<Vec<LocatedLink>> {
    // Pins and the assumption go first, so that the chain starts from what the user has said.
    let units: Vec<Lit> = assumed.into_iter().chain(core.pins()).collect();
    let support: Vec<ClauseId> = core.support(problem).collect();
    let cnf: Cnf =
        units.chunks(1).chain(support.iter().map(|&id| problem.cnf.clause(id))).collect();
    let locate = |link: Link| {
        (link.clause.index().checked_sub(units.len()).map(|at| support[at]), link.forced)
    };
    Some(chain(&cnf, goal)?.into_iter().map(locate).collect())
}

/// What the Solution panel shows of a core.
#[derive(Debug)]
pub(crate) struct Blame {
    pub folded: Vec<Folded>,
    pub chain: Option<Vec<LocatedLink>>,
}

impl Blame {
    pub(super) fn new(
        core: &Core,
        problem: &Problem,
        sections: &Sections,
        document: &Document,
    ) -> Blame {
        Blame {
            folded: fold(core, problem, sections, document),
            chain: chain_of(core, problem, None, None),
        }
    }
}
