//! Which variable of one file is which of the other.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Over;
use crate::logic::families::families;
use crate::logic::layout::Layout;
use crate::logic::{Lit, Names, Problem, Var};
use crate::syntax::formula::{Flavor, legal_names};
use crate::syntax::{Document, Language};

/// Where the inferred layouts have more variables than this for each named one, the names are only notes on
/// a file that has none otherwise.
const NAMELESS_PER_NAMED: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Matching {
    ByName,
    ByNumber,
    /// The variables of a formula file, taken in the order of their indices, against ascending numbers.
    InOrder,
}

#[derive(Debug)]
pub(crate) struct Pairing {
    /// For each shared variable, a literal of each file that is true with it.
    pub pairs: Vec<[Lit; 2]>,
    /// The main variables of each file that are not shared, ascending.
    pub unshared: [Vec<Var>; 2],
    pub matching: Matching,
    /// Whether nothing but the clauses has told which variables are main.
    pub is_inferred: bool,
    /// Whether a file has variables that are not shared, and that are not listed as such.
    pub has_helpers: bool,
}

/// A file with its variables.
struct Variables<'a> {
    document: &'a Document,
    problem: &'a Problem,
    /// Those that are used or named, ascending. A header may declare billions of others.
    mentioned: Vec<Var>,
    /// Whether it names any main variable.
    has_names: bool,
    /// Whether a variable without a name is a helper for that reason alone.
    names_all_main: bool,
}

impl Pairing {
    /// Without `over`, the variables that are main on both sides are shared.
    pub(super) fn new(files: [(&Document, &Problem); 2], over: Option<&Over>) -> Pairing {
        let files = files.map(|(document, problem)| Variables::new(document, problem));
        let (mut pairs, matching) = candidates(&files);
        let are_dimacs = files.iter().all(Variables::is_dimacs);
        let is_shared = |pair: &[Lit; 2]| {
            let holds = |test: &dyn Fn(&Variables<'_>, Var) -> bool| {
                [0, 1].map(|side| test(&files[side], pair[side].var()))
            };
            match over {
                Some(over) => over.has(0, pair[0].var()) || over.has(1, pair[1].var()),
                None if are_dimacs && holds(&|it, var| it.leaves_nameless(var)) != [false; 2] => {
                    false
                }
                None => {
                    holds(&|it, var| it.is_main(var)) != [false; 2]
                        && holds(&|it, var| it.can_be_main(var)) == [true; 2]
                }
            }
        };
        pairs.retain(is_shared);
        pairs.sort_unstable();
        let mut has_helpers = false;
        let unshared = [0, 1].map(|side| {
            let (file, shared) =
                (&files[side], FxHashSet::from_iter(pairs.iter().map(|it| it[side].var())));
            let is_wanted = |&var: &Var| match over {
                Some(over) => over.has(side, var),
                None => file.is_main(var) && !file.leaves_nameless(var),
            };
            let rest = file.mentioned.iter().copied().filter(|var| !shared.contains(var));
            let (unshared, helpers): (Vec<Var>, Vec<Var>) = rest.partition(is_wanted);
            has_helpers |= !helpers.is_empty();
            unshared
        });
        let is_inferred =
            over.is_none() && !files.iter().any(|it| it.has_names || it.is_projected());
        Pairing { pairs, unshared, matching, is_inferred, has_helpers }
    }
}

impl<'a> Variables<'a> {
    fn new(document: &'a Document, problem: &'a Problem) -> Variables<'a> {
        let mut mentioned = document.variables_in_use();
        mentioned.extend(document.names().vars().filter(|it| it.index() < problem.variables.count));
        mentioned.sort_unstable();
        mentioned.dedup();
        let named = document.names().of_main(problem.variables.count).len();
        let has_names = named > 0 || document.language() != Language::Dimacs;
        let inferred: usize = document.inferred_layouts().iter().map(Layout::size).sum();
        let is_projected = problem.count_terms.projection.is_some();
        let names_all_main = has_names && !is_projected && inferred <= NAMELESS_PER_NAMED * named;
        Variables { document, problem, mentioned, has_names, names_all_main }
    }

    fn is_dimacs(&self) -> bool {
        self.document.language() == Language::Dimacs
    }

    fn is_main(&self, var: Var) -> bool {
        var.index() < self.problem.variables.count && self.problem.is_main(var)
    }

    fn is_projected(&self) -> bool {
        self.problem.count_terms.projection.is_some()
    }

    /// Whether the file uses this variable, and names others but not it. Helpers often lie in a regular
    /// pattern, so it may have an inferred name and pass for main, but its number means nothing in the
    /// file's next version.
    fn leaves_nameless(&self, var: Var) -> bool {
        let is_nameless = self.names_all_main && self.document.names().get(var).is_none();
        is_nameless && self.mentioned.binary_search(&var).is_ok()
    }

    /// A declared variable that no clause uses is taken for no main one, but it is no helper either: the
    /// clauses that the other file has on it may be the very difference.
    fn can_be_main(&self, var: Var) -> bool {
        let is_declared = var.index() < self.problem.variables.count;
        let is_idle = is_declared && self.mentioned.binary_search(&var).is_err();
        self.is_main(var) || (is_idle && !self.is_projected())
    }

    fn main(&self) -> Vec<Var> {
        self.mentioned.iter().copied().filter(|&var| self.is_main(var)).collect()
    }
}

/// The pairs that the names or numbers allow, helpers among them.
fn candidates(files: &[Variables<'_>; 2]) -> (Vec<[Lit; 2]>, Matching) {
    let [a, b] = files;
    match [a.is_dimacs(), b.is_dimacs()] {
        [true, false] => with_formulas(a, b),
        [false, true] => {
            let (pairs, matching) = with_formulas(b, a);
            (pairs.into_iter().map(|[b, a]| [a, b]).collect(), matching)
        }
        [true, true] if !(a.has_names && b.has_names) => (by_number(files), Matching::ByNumber),
        [are_dimacs, _] => {
            let mut pairs = by_name(a.document.names(), b.document.names());
            let is_nameless = |var| files.iter().all(|it| it.document.names().get(var).is_none());
            let numbered = if are_dimacs { by_number(files) } else { Vec::new() };
            pairs.extend(numbered.into_iter().filter(|pair| is_nameless(pair[0].var())));
            (pairs, Matching::ByName)
        }
    }
}

fn by_number([a, b]: &[Variables<'_>; 2]) -> Vec<[Lit; 2]> {
    let only_in_b = b.mentioned.iter().filter(|var| a.mentioned.binary_search(var).is_err());
    a.mentioned.iter().chain(only_in_b).map(|var| [var.positive(); 2]).collect()
}

fn by_name(a: &Names, b: &Names) -> Vec<[Lit; 2]> {
    fn named(names: &Names) -> impl Iterator<Item = (&str, Lit)> {
        names.sorted().into_iter().filter_map(|(var, _)| {
            names.value(var.positive()).map(|(name, value)| (name, var.lit(value)))
        })
    }
    let mut unmatched = FxHashMap::from_iter(named(b));
    named(a).filter_map(|(name, lit)| Some([lit, unmatched.remove(name)?])).collect()
}

/// A DIMACS variable also answers to the names that `convert` and `structure` give it in a formula file:
/// its own name made legal, an inferred one such as `x[2,5]`, or `x14`.
fn with_formulas(dimacs: &Variables<'_>, formulas: &Variables<'_>) -> (Vec<[Lit; 2]>, Matching) {
    let (own, wanted) = (dimacs.document.names(), formulas.document.names());
    let legal = |names| legal_names(&dimacs.mentioned, names, Flavor::Formula);
    let (mut pairs, mut taken) = (Vec::new(), [0, 1].map(|_| FxHashSet::default()));
    let mut add = |found: Vec<[Lit; 2]>| {
        for pair in found {
            if [0, 1].iter().all(|&side| !taken[side].contains(&pair[side].var())) {
                [0, 1].into_iter().for_each(|side| _ = taken[side].insert(pair[side].var()));
                pairs.push(pair);
            }
        }
    };
    add(by_name(own, wanted));
    add(by_name(&legal(own), wanted));
    add(by_name(&legal(dimacs.document.shown_names()), wanted));
    // The file may declare an `x14` that none of its clauses uses.
    let numbered = |(var, name): (Var, &str)| {
        let number = Var::new(name.strip_prefix('x')?.parse().ok()?)?;
        let is_idle = number.index() < dimacs.problem.variables.count && own.get(number).is_none();
        is_idle.then_some([number.positive(), var.positive()])
    };
    add(wanted.sorted().into_iter().filter_map(numbered).collect());
    let ordered = in_order(formulas);
    if dimacs.has_names || 2 * pairs.len() > ordered.len() {
        return (pairs, Matching::ByName);
    }
    // A script may leave gaps, as one does that numbers a Sudoku from 111 to 999.
    let numbers = Some(dimacs.main()).filter(|main| main.len() == ordered.len());
    let numbers = numbers.unwrap_or_else(|| (0..ordered.len()).map(Var::from_index).collect());
    let pairs = numbers.into_iter().zip(ordered).map(|(a, b)| [a.positive(), b.positive()]);
    (pairs.collect(), Matching::InOrder)
}

/// The main variables as they first occur, except that each family stands together, ordered by its
/// indices as a script would number it.
fn in_order(formulas: &Variables<'_>) -> Vec<Var> {
    let families = families(formulas.document.names(), |var| formulas.is_main(var));
    let members = families.iter().flat_map(|family| {
        family.members.iter().map(|(place, var)| (*var, (family.members[0].1, &place[..])))
    });
    let (places, mut main) = (FxHashMap::from_iter(members), formulas.main());
    main.sort_by_key(|var| places.get(var).copied().unwrap_or((*var, &[])));
    main
}
