//! Computed indices that run over the edge of their family, as `h+1` does for the last of five
//! houses. The variable beyond the edge is free, and so makes its rule easy to satisfy.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::modelling::{IndexKind, Reach, Value};
use super::names::head_and_indices;
use super::{Kind, Parse, Statement};
use crate::logic::formula::{Formula, Op, Symbol};
use crate::logic::{ItemId, Var};
use crate::syntax::{Code, Edit, Finding, Severity};

/// A family's head, and one of its indices as in [`Reach::axis`].
type Axis<'a> = (&'a str, (usize, usize));

/// The values that an index takes without arithmetic on a binder. Other computed indices do not
/// count, since two rules may well run over the same edge.
struct Extent {
    bounds: (i64, i64),
    /// The first statements in which a binder by itself is the index.
    statements: Vec<ItemId>,
}

impl Extent {
    fn include(&mut self, (least, greatest): (i64, i64)) {
        self.bounds = (self.bounds.0.min(least), self.bounds.1.max(greatest));
    }

    /// Whether `reach` leaves it. An index that goes far beyond it is likelier meant to, as in a
    /// tree's `x[2*i]`, unless several other statements have the extent.
    fn is_left_by(&self, reach: &Reach, statement: ItemId) -> bool {
        let (least, greatest) = (i128::from(self.bounds.0), i128::from(self.bounds.1));
        let beyond =
            (least - i128::from(reach.bounds.0)).max(i128::from(reach.bounds.1) - greatest);
        let others = self.statements.iter().filter(|&&it| it != statement).count();
        beyond > 0 && others >= if 2 * beyond <= greatest - least + 1 { 1 } else { 2 }
    }
}

impl Parse {
    /// One for each statement with such indices, in a document whose templates are all expanded.
    pub(crate) fn edge_warnings(&self) -> &[Finding] {
        self.derived.edge_warnings.get_or_init(|| {
            let mut extents = self.extents();
            if self.templates().all(|it| it.reaches_beyond(&extents).next().is_none()) {
                return Vec::new();
            }
            let denied = self.include_written(&mut extents);
            self.templates().filter_map(|it| it.edge_warning(&extents, &denied)).collect()
        })
    }

    fn extents(&self) -> FxHashMap<Axis<'_>, Extent> {
        let mut extents = FxHashMap::default();
        for statement in self.templates() {
            for reach in statement.reaches().filter(|it| it.kind != IndexKind::Computed) {
                let own = Extent { bounds: reach.bounds, statements: Vec::new() };
                let extent = extents.entry((&*reach.head, reach.axis)).or_insert(own);
                extent.include(reach.bounds);
                // Beside the statement in question, two others are enough.
                let is_new =
                    extent.statements.len() < 3 && !extent.statements.contains(&statement.id);
                extent
                    .statements
                    .extend((is_new && reach.kind == IndexKind::Binder).then_some(statement.id));
            }
        }
        extents
    }

    /// A variable that is written out, such as a first step `at[0]`, belongs to its family. One that
    /// is only made false, as in `!at[white,6]`, settles nothing but itself; those are returned.
    fn include_written<'a>(
        &'a self,
        extents: &mut FxHashMap<Axis<'a>, Extent>,
    ) -> FxHashSet<&'a str> {
        let mut denied = FxHashSet::default();
        for statement in self.statements().filter(|it| it.kind().is_formula()) {
            let is_fact = statement.kind() == Kind::Premise && !statement.is_template();
            for conjunct in statement.tree().chain(Op::And) {
                let names = conjunct.occurrences().map(|(_, local)| statement.name(local));
                if is_fact && conjunct.size() == 2 && conjunct.symbol() == Symbol::Not {
                    denied.extend(names);
                    continue;
                }
                for (axis, value) in names.flat_map(integer_indices) {
                    extents.entry(axis).and_modify(|extent| extent.include((value, value)));
                }
            }
        }
        denied
    }
}

fn integer_indices(name: &str) -> impl Iterator<Item = (Axis<'_>, i64)> {
    head_and_indices(name).into_iter().flat_map(|(head, indices)| {
        let count = indices.clone().count();
        indices
            .enumerate()
            .filter_map(move |(at, index)| Some(((head, (at, count)), index.parse().ok()?)))
    })
}

impl<'a> Statement<'a> {
    fn reaches(self) -> impl Iterator<Item = &'a Reach> {
        self.expansion().into_iter().flat_map(|expansion| &expansion.reaches)
    }

    /// Each computed index that leaves its extent, with the bounds of that.
    fn reaches_beyond(
        self,
        extents: &FxHashMap<Axis<'a>, Extent>,
    ) -> impl Iterator<Item = (&'a Reach, (i64, i64))> {
        self.reaches().filter(|reach| reach.kind == IndexKind::Computed).filter_map(move |reach| {
            let extent = extents.get(&(&*reach.head, reach.axis))?;
            extent.is_left_by(reach, self.id).then_some((reach, extent.bounds))
        })
    }

    fn edge_warning(
        self,
        extents: &FxHashMap<Axis<'a>, Extent>,
        denied: &FxHashSet<&str>,
    ) -> Option<Finding> {
        let (parse, expansion, (origin, template)) =
            (self.parse, self.expansion()?, self.template()?);
        let (mut warning, mut conditions, mut strays) = (None, Vec::new(), Vec::<Var>::new());
        let mut by_atom = FxHashMap::<_, FxHashSet<String>>::default();
        for (reach, (least, greatest)) in self.reaches_beyond(extents) {
            let is_beyond = |(axis, value): (Axis<'_>, i64)| {
                axis == (&*reach.head, reach.axis)
                    && (reach.bounds.0..=reach.bounds.1).contains(&value)
                    && !(least..=greatest).contains(&value)
            };
            let is_stray = |name: &&Arc<str>| {
                integer_indices(name).any(is_beyond) && !denied.contains(&***name)
            };
            let own = Vec::from_iter(expansion.names.iter().filter(is_stray));
            let Some(first) = own.first() else { continue };
            let index = &template.source[reach.index.range()];
            warning.get_or_insert_with(|| {
                let message = format!(
                    "`{index}` runs over the edge, to `{first}`: without arithmetic, this index is in {least}..{greatest}. A variable beyond the edge may be true."
                );
                Finding::new(Code::StrayIndex, Severity::Warning, reach.atom.shifted(origin), message)
            });
            let condition = format!(" if {index} in {}", self.written_range(least, greatest));
            by_atom.entry(reach.atom).or_default().insert(condition.clone());
            conditions.push(Edit::insert(origin + reach.clauses_end, condition));
            strays.extend(own.into_iter().filter_map(|name| parse.variables().find(name)));
        }
        let mut warning = warning?;
        conditions.sort_by(|a, b| (a.span, &a.text).cmp(&(b.span, &b.text)));
        conditions.dedup();
        strays.sort_unstable();
        strays.dedup();
        let units = Formula::cnf(strays.iter().map(|var| [var.lit(false)]));
        let units = [parse.printer(parse.names()).print(units.root())].into_iter();
        let denial = if self.kind() == Kind::Premise {
            self.append(units)
        } else {
            parse.add_premises(units)
        };
        // In `at[h-1] | at[h+1]`, a house at the edge still has one neighbour, and so keeps its rule.
        if by_atom.values().all(|own| Some(own) == by_atom.values().next()) {
            warning = warning.suggestion("Stop at the edge", parse.text.joined(conditions));
        }
        Some(warning.suggestion("Make the variables beyond the edge false", vec![denial]))
    }

    /// With the template's `let` names where they fit, so that it follows a change of size.
    fn written_range(self, least: i64, greatest: i64) -> String {
        let lets = self.template().map_or(&[][..], |(_, template)| &template.lets);
        let named =
            |value: Value| lets.iter().find(|name| self.parse.value_of(name) == Some(&value));
        match (named(Value::Range(least, greatest)), named(Value::integer(greatest))) {
            (Some(range), _) => range.to_string(),
            (_, Some(end)) => format!("{least}..{end}"),
            _ => format!("{least}..{greatest}"),
        }
    }
}
