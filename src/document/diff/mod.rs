//! How the solutions of two files differ, over the main variables that they share.

mod over;
mod pairing;

use std::fmt;
use std::sync::Arc;

pub(crate) use over::Over;
pub(crate) use pairing::Matching;
use pairing::Pairing;
use rustc_hash::FxHashMap;

use super::Pending;
use crate::analysis::diff::Sides;
pub(crate) use crate::analysis::diff::{Inclusion, Witness};
use crate::logic::{Budget, ClauseId, Cnf, Interrupt, Lit, Model, Problem, Renumbering, Var};
use crate::syntax::Document;

/// A text to compare, with what a sentence calls it.
#[derive(Clone)]
pub struct Version {
    pub(crate) name: String,
    pub(crate) document: Document,
}

/// Two are equal only if they are the same one.
impl PartialEq for Version {
    fn eq(&self, other: &Version) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Version {}

impl fmt::Debug for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(f)
    }
}

/// One file's solutions, as against the other's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Same,
    Fewer,
    More,
    Different,
    /// These two answer a question about one direction.
    Within,
    NotWithin,
}

/// Cheap to clone. A *side* is 0 for the first file and 1 for the second.
#[derive(Clone, Debug)]
pub(crate) struct Diff {
    pub files: Arc<Files>,
    /// Otherwise it was only asked whether the first file's solutions are solutions of the second.
    pub is_two_way: bool,
    /// For each side, whether all its solutions are solutions of the other.
    pub inclusions: [Inclusion; 2],
    /// Why a direction that was asked about is open.
    pub limit: Option<Interrupt>,
    /// It is sought only where both files have solutions, and those differ.
    pub forced: Pending<Arc<[ForcedChange]>>,
}

#[derive(Debug)]
pub(crate) struct Files {
    pub versions: [Version; 2],
    pub problems: [Problem; 2],
    pub pairing: Pairing,
    /// The clauses of the problems under their own ids, with the place of each pair as its variable.
    sides: Arc<Sides>,
}

/// A shared variable that is not forced alike in both files.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct ForcedChange {
    /// Its place among the pairs.
    pub shared: Var,
    /// Its value in every solution of each side, where it has one.
    pub values: [Option<bool>; 2],
}

impl Files {
    /// The documents have their structure. `pins` are literals of the first, and hold for both. The
    /// error is a clause that can follow "because".
    pub(crate) fn new(
        versions: [Version; 2],
        over: Option<&Over>,
        pins: &[Lit],
    ) -> Result<Files, String> {
        let [a, b] = versions.each_ref().map(Version::problem);
        let problems = [a?, b?];
        let pairing = Pairing::new([0, 1].map(|it| (&versions[it].document, &problems[it])), over);
        // An empty file, as a generator leaves that has failed, would have the solutions of any other.
        if pairing.pairs.is_empty() && pairing.unshared.iter().any(|vars| !vars.is_empty()) {
            let [a, b] = [0, 1].map(|side| {
                let Version { name, document } = &versions[side];
                let first =
                    pairing.unshared[side].first().map(|&it| document.shown_names().var(it));
                format!("{name} has {}", first.map_or("none".to_owned(), |it| format!("`{it}`")))
            });
            return Err(format!("the files share no variable; {a}, and {b}"));
        }
        let sides = joined(&problems, &pairing.pairs, pins).map_err(|pin| {
            format!(
                "the pinned variable `{}` is not compared",
                versions[0].document.shown_names().var(pin)
            )
        })?;
        Ok(Files { versions, problems, pairing, sides: Arc::new(sides) })
    }

    /// The literal of a side that stands for this literal of a shared variable.
    pub(crate) fn lit(&self, side: usize, shared: Lit) -> Lit {
        let lit = self.pairing.pairs[shared.var().index()][side];
        if shared.is_positive() { lit } else { !lit }
    }

    /// The shared values of a witness, as literals of a side.
    pub(crate) fn values(&self, side: usize, witness: &Witness) -> Model {
        let shared = witness.model.literals().iter().take(self.sides.shared);
        shared.map(|&lit| self.lit(side, lit)).collect()
    }

    /// The shared variables of these clauses of a side, ascending.
    pub(crate) fn shared_in(&self, side: usize, clauses: &[ClauseId]) -> Vec<Var> {
        let clauses = clauses.iter().map(|&id| self.sides.cnfs[side].clause(id));
        let mut vars = Cnf::from_iter(clauses).vars();
        vars.retain(|var| var.index() < self.sides.shared);
        vars
    }
}

impl Version {
    fn problem(&self) -> Result<Problem, String> {
        self.document.problem().map_err(|_| match self.document.has_errors() {
            true => format!("{} has errors", self.name),
            false => format!("{} has quantifiers, and so no solutions to compare", self.name),
        })
    }
}

/// The error is a pin's variable that is not shared.
fn joined(problems: &[Problem; 2], pairs: &[[Lit; 2]], pins: &[Lit]) -> Result<Sides, Var> {
    let places = [0, 1].map(|side| {
        let own = pairs.iter().map(|pair| pair[side]).enumerate();
        // A user may ask for a number that a file does not declare, and that cnfls has used there.
        let own = own.filter(|(_, lit)| !problems[side].internal.contains(&lit.var()));
        FxHashMap::from_iter(
            own.map(|(at, it)| (it.var(), Var::from_index(at).lit(it.is_positive()))),
        )
    });
    let shared = |side: usize, lit: Lit| {
        places[side].get(&lit.var()).map(|&place| if lit.is_positive() { place } else { !place })
    };
    let is_helper = |side: usize, var: &Var| !places[side].contains_key(var);
    let helpers =
        |side: usize| problems[side].cnf.vars().into_iter().filter(move |it| is_helper(side, it));
    let helpers = Renumbering::new(helpers(0).chain(helpers(1)));
    let helper =
        |lit| Lit::from_index(helpers.dense(lit).expect("it is in use").index() + 2 * pairs.len());
    let mut cnfs = [0, 1].map(|side| {
        problems[side].cnf.map_literals(|lit| shared(side, lit).unwrap_or_else(|| helper(lit)))
    });
    for &pin in pins {
        let unit = shared(0, pin).ok_or(pin.var())?;
        cnfs.iter_mut().for_each(|cnf| _ = cnf.push([unit]));
    }
    Ok(Sides { cnfs, shared: pairs.len() })
}

impl Diff {
    pub(crate) fn find(files: Arc<Files>, is_two_way: bool, budget: &Budget) -> Diff {
        let (inclusions, limit) = files.sides.inclusions(is_two_way, budget);
        let mut diff =
            Diff { files, is_two_way, inclusions, limit: None, forced: Pending::Unasked };
        let relation = diff.relation(0);
        diff.limit = limit.filter(|_| relation.is_none());
        let differs =
            matches!(relation, Some(Relation::Fewer | Relation::More | Relation::Different));
        diff.forced = Pending::due_if(differs && !diff.is_empty(0) && !diff.is_empty(1));
        diff
    }

    /// Whether all solutions of this side are solutions of the other, if that is known.
    pub(crate) fn is_within(&self, side: usize) -> Option<bool> {
        match self.inclusions[side] {
            Inclusion::Holds { .. } => Some(true),
            Inclusion::Fails(_) => Some(false),
            Inclusion::Open(_) => None,
        }
    }

    /// `None` while a direction that was asked about is open.
    pub(crate) fn relation(&self, side: usize) -> Option<Relation> {
        if !self.is_two_way {
            return Some(if self.is_within(side)? {
                Relation::Within
            } else {
                Relation::NotWithin
            });
        }
        Some(match (self.is_within(side)?, self.is_within(1 - side)?) {
            (true, true) => Relation::Same,
            (true, false) => Relation::Fewer,
            (false, true) => Relation::More,
            (false, false) => Relation::Different,
        })
    }

    /// Whether this side is known to have no solution.
    pub(crate) fn is_empty(&self, side: usize) -> bool {
        let is_vacuous =
            |it: usize| matches!(self.inclusions[it], Inclusion::Holds { is_vacuous: true });
        is_vacuous(side) || (is_vacuous(1 - side) && self.is_within(side) == Some(true))
    }

    /// A solution that only this side has.
    pub(crate) fn witness(&self, side: usize) -> Option<&Witness> {
        if let Inclusion::Fails(witness) = &self.inclusions[side] { Some(witness) } else { None }
    }

    pub(crate) fn find_forced(&self, budget: &Budget) -> Result<Arc<[ForcedChange]>, Interrupt> {
        let sides = &self.files.sides;
        let Some([a, b]) = sides.forced(&self.inclusions, budget)? else {
            return Ok(Arc::default());
        };
        let change = |shared| ForcedChange { shared, values: [a.value(shared), b.value(shared)] };
        let changes = (0..sides.shared).map(Var::from_index).map(change);
        Ok(changes.filter(|it| it.values[0] != it.values[1]).collect())
    }
}
