//! Joining the layouts that were found with what the file itself says of its variables.

use rustc_hash::FxHashSet;

use super::arrays::{Array, Arrays, distinct};
use super::clause_sets::{ClauseSets, Use};
use super::lines::{Fit, Line};
use crate::logic::families::{families, split};
use crate::logic::layout::Layout;
use crate::logic::{Names, Var};

/// Each inferred name is a string of its own, and a naming line may give no more.
pub(crate) const MOST_NAMES: usize = 1 << 18;

/// What a file's comments say.
pub(crate) struct Declared<'a> {
    pub names: &'a Names,
    /// Its naming lines.
    pub layouts: Vec<&'a Layout>,
    pub projection: &'a [Var],
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Naming {
    /// The file's own names, and inferred ones for other variables.
    pub(crate) names: Names,
    /// Ascending.
    pub(crate) main: Vec<Var>,
    /// The inferred layouts, the largest first.
    pub(crate) layouts: Vec<Layout>,
}

/// A naming line that does not fit the variables in use.
#[derive(Debug)]
pub(crate) struct Misfit {
    /// Its place among the file's naming lines.
    pub line: usize,
    /// How many of its names no clause uses.
    pub unused: usize,
    /// The layout that the constraints on its variables have instead.
    pub instead: Option<Layout>,
}

impl Declared<'_> {
    pub(super) fn main(&self) -> impl Iterator<Item = Var> {
        self.names.of_main(usize::MAX).into_iter().chain(self.projection.iter().copied())
    }

    /// `found` are the layouts that the clauses have, whatever the names say.
    pub(super) fn misfits(
        &self,
        found: &[Layout],
        lines: &[Line],
        sets: &ClauseSets,
    ) -> Vec<Misfit> {
        let has_unnamed = sets.vars(Use::is_available).any(|var| self.names.get(var).is_none());
        let misfit = |(line, &declared): (usize, &&Layout)| {
            let mut nested = declared.clone();
            nested.axes.retain(|axis| axis.size > 1);
            nested.axes.sort_by_key(|axis| std::cmp::Reverse(axis.stride));
            let overlaps = |other: &&Layout| {
                2 * declared.numbers().filter(|&it| other.place(it).is_some()).count()
                    > declared.size()
            };
            let other = found.iter().find(overlaps);
            let crosses = |other: &&Layout| {
                let along = |axis: usize| {
                    let own = lines.iter().filter(|it| it.fit(other) == Some(Fit::Whole(axis)));
                    let fits = Vec::from_iter(own.filter_map(|it| it.fit(&nested)));
                    2 * fits.iter().filter(|fit| **fit == Fit::Across).count() > fits.len()
                };
                nested.is_nested() && (0..other.axes.len()).any(along)
            };
            let unused = declared.numbers().filter(|&it| !sets.use_of(it).is_used()).count();
            let is_same =
                other.is_some_and(|it| it.first == declared.first && it.size() == declared.size());
            let misses_variables = has_unnamed && 10 * unused >= declared.size() && !is_same;
            let instead = other.filter(|it| misses_variables || crosses(it));
            let instead = instead.map(|it| Layout { name: declared.name.clone(), ..it.clone() });
            (misses_variables || instead.is_some()).then_some(Misfit { line, unused, instead })
        };
        self.layouts.iter().enumerate().filter_map(misfit).collect()
    }
}

impl Naming {
    /// The user's names win: a layout counts only where most of its variables have none.
    pub(super) fn new(
        mut layouts: Vec<Layout>,
        declared: &Declared<'_>,
        sets: &ClauseSets,
    ) -> Option<Naming> {
        let own = declared.names;
        let mut room = MOST_NAMES;
        layouts.sort_by_key(|layout| std::cmp::Reverse(layout.size()));
        layouts.retain(|layout| {
            let is_nameless =
                2 * layout.vars().filter(|&var| own.get(var).is_some()).count() < layout.size();
            is_nameless && room.checked_sub(layout.size()).map(|left| room = left).is_some()
        });
        let has_blocks = sets.vars(|usage| usage.is_folded).next().is_some();
        if layouts.is_empty() {
            let main = || sets.vars(Use::is_available).collect();
            return (has_blocks && own.is_empty()).then(|| Naming {
                names: own.clone(),
                main: main(),
                layouts,
            });
        }
        let taken = FxHashSet::from_iter(own.sorted().into_iter().map(|(_, name)| split(name).0));
        let stems = ["x", "y", "z", "w"]
            .map(String::from)
            .into_iter()
            .chain((2..).map(|it| format!("x{it}")));
        let stems = stems.filter(|stem| {
            !taken.iter().any(|it| it.strip_prefix(stem).is_some_and(|rest| rest.starts_with('[')))
        });
        let (mut names, mut main) = (own.clone(), own.of_main(sets.uses.len()));
        for (layout, stem) in layouts.iter_mut().zip(stems) {
            layout.name = stem;
            for (position, var) in layout.vars().enumerate().filter(|it| own.get(it.1).is_none()) {
                names.insert(var, layout.member_name(position));
                main.extend(sets.use_of(var.number().into()).is_available().then_some(var));
            }
        }
        Some(Naming { names, main: distinct(main), layouts })
    }
}

/// The inferred layouts, and the families among the user's names.
pub(super) fn arrays(
    naming: Option<&Naming>,
    declared: &Declared<'_>,
    sets: &ClauseSets,
) -> Arrays {
    let main = FxHashSet::from_iter(declared.names.of_main(sets.uses.len()));
    let named = families(declared.names, |var| main.contains(&var));
    let named = named.iter().filter(|it| it.is_array(main.len())).filter_map(Array::of_family);
    let inferred = naming.into_iter().flat_map(|it| &it.layouts).map(Array::of_layout);
    Arrays::new(inferred.chain(named), sets.uses.len())
}
