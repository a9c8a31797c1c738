//! Values that the user assumes without changing the file. They outlast edits, and follow their
//! variables when those are renumbered or renamed.

use rustc_hash::FxHashMap;

use crate::logic::{Lit, Problem, Var};
use crate::syntax::{Document, Language, dimacs, formula};

/// How a pin knows its variable after an edit. In a formula file, any edit can change the numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Identity {
    Number(Var),
    Name(String),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Pins(Vec<(Identity, bool)>);

impl Identity {
    fn of(document: &Document, var: Var) -> Identity {
        match document.names().get(var) {
            Some(name) if document.language() != Language::Dimacs => Identity::Name(name.into()),
            _ => Identity::Number(var),
        }
    }
}

impl Pins {
    /// Every variable of `lits` must occur once.
    pub(super) fn of(document: &Document, lits: &[Lit]) -> Pins {
        Pins(
            lits.iter().map(|lit| (Identity::of(document, lit.var()), lit.is_positive())).collect(),
        )
    }

    /// How many are held, even if their variables are gone or the file has errors.
    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn value(&self, document: &Document, var: Var) -> Option<bool> {
        let identity = Identity::of(document, var);
        self.0.iter().find(|(pinned, _)| *pinned == identity).map(|&(_, value)| value)
    }

    /// `None` unpins.
    pub(crate) fn set(&mut self, document: &Document, var: Var, value: Option<bool>) {
        let identity = Identity::of(document, var);
        self.0.retain(|(pinned, _)| *pinned != identity);
        self.0.extend(value.map(|value| (identity, value)));
    }

    /// A pin whose variable is gone has no effect, but is kept in case the variable comes back.
    pub(super) fn literals(&self, document: &Document, problem: &Problem) -> Vec<Lit> {
        let var = |identity: &Identity| match identity {
            Identity::Number(var) => Some(*var).filter(|var| !problem.internal.contains(var)),
            Identity::Name(name) => document.formulas()?.variables().find(name),
        };
        self.0.iter().filter_map(|(identity, value)| Some(var(identity)?.lit(*value))).collect()
    }

    /// Moves the pins if the edit from `old` to `new` only renumbered or renamed variables. That is
    /// read from the two texts, because an editor does not say which edit undoes which.
    pub(super) fn follow(&mut self, old: &Document, new: &Document) {
        match (old.dimacs().zip(new.dimacs()), old.formulas().zip(new.formulas())) {
            _ if self.0.is_empty() => {}
            (Some((before, after)), _) if is_renumbering(old, new) => {
                let moved = moved_numbers(before, after);
                // A variable that the renumbering has dropped must not leave its pin to another.
                self.0.retain_mut(|(identity, _)| match identity {
                    Identity::Number(var) => moved.get(var).map(|&new| *var = new).is_some(),
                    Identity::Name(_) => true,
                });
            }
            (_, Some((before, after))) => {
                for index in (0..self.0.len()).rev() {
                    if let Identity::Name(name) = &self.0[index].0
                        && let Some(renamed) = renamed(name, before, after).map(Identity::Name)
                        && self.0.iter().all(|(other, _)| *other != renamed)
                    {
                        self.0[index].0 = renamed;
                    }
                }
            }
            _ => {}
        }
    }
}

/// Whether either text is what renumbering makes of the other.
fn is_renumbering(old: &Document, new: &Document) -> bool {
    let gives = |sparse: &Document, dense: &Document| {
        let is_dense = |it: &Document| it.dimacs().is_some_and(dimacs::Parse::is_dense);
        !is_dense(sparse)
            && is_dense(dense)
            && sparse
                .renumber()
                .is_ok_and(|edits| sparse.text().edited(&edits) == dense.text().to_string())
    };
    old.size() == new.size() && (gives(old, new) || gives(new, old))
}

fn moved_numbers(old: &dimacs::Parse, new: &dimacs::Parse) -> FxHashMap<Var, Var> {
    let vars = |parse: &dimacs::Parse| -> Vec<Var> {
        let in_items = parse.items().flat_map(|item| item.lits).map(|lit| lit.var());
        in_items.chain(parse.mentions().map(|mention| mention.lit.var())).collect()
    };
    let by_name: FxHashMap<&str, Var> =
        new.names().sorted().into_iter().map(|(var, name)| (name, var)).collect();
    let named = old.names().sorted().into_iter();
    let named = named.filter_map(|(var, name)| Some((var, *by_name.get(name)?)));
    named.chain(vars(old).into_iter().zip(vars(new))).collect()
}

/// The new name, if `name` has given way to one that is new and every formula has kept its shape.
fn renamed(name: &str, old: &formula::Parse, new: &formula::Parse) -> Option<String> {
    let var = old.variables().find(name).filter(|_| new.variables().find(name).is_none())?;
    let successor = new.names().get(var).filter(|it| old.variables().find(it).is_none())?;
    let is_same =
        old.statements().map(|it| it.meaning()).eq(new.statements().map(|it| it.meaning()));
    is_same.then(|| successor.to_owned())
}
