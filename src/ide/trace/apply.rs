//! "Apply to file": the engine's current clauses as an edit of the document.

use rustc_hash::FxHashMap;

use super::{TraceQuery, Traced};
use crate::engines::Engine;
use crate::logic::{Clause, Cnf, Rewrite, normalized};
use crate::syntax::{ClauseSet, Edit, Intent};

impl Traced {
    pub(crate) fn can_apply(&self, engine: &dyn Engine) -> bool {
        engine.current_clauses().is_some() && self.rewritable().is_some()
    }

    /// Clauses that the engine has kept keep their text.
    pub fn apply(&self, engine: &dyn Engine) -> Result<Vec<Edit>, String> {
        let current = engine.current_clauses().ok_or("This engine has no clauses to apply.")?;
        let set = self.rewritable().ok_or(match self.query {
            TraceQuery::Goal(_) => "These clauses include the negated goal; ignore the goal first.",
            _ => "The engine works on a translation of this file, not on its own clauses.",
        })?;
        // With the empty clause there is no model that the rest of the file could tell apart.
        if !current.clauses().any(<[_]>::is_empty) {
            let remaining = current.vars();
            let mut vars = set.problem.cnf.vars().into_iter();
            let is_lost =
                |var: &_| set.frozen.contains(var) && remaining.binary_search(var).is_err();
            if let Some(var) = vars.find(is_lost) {
                return Err(format!(
                    "{} is gone from the engine's clauses but also occurs elsewhere in the file, \
                     so the edit could change the answer. Step back to where it still occurs.",
                    set.problem.names.var(var)
                ));
            }
        }
        let rewrite = difference(&set.problem.cnf, &current);
        if rewrite.is_empty() {
            return Ok(Vec::new());
        }
        self.document.verified(self.document.rewrite(set, &rewrite, None), Intent::Rewrite)
    }

    fn rewritable(&self) -> Option<&ClauseSet> {
        if let TraceQuery::Goal(_) = self.query {
            return None;
        }
        let same = |set: &ClauseSet| sorted(&set.problem.cnf) == sorted(&self.problem.cnf);
        self.rewritable.get_or_init(|| self.document.clause_set().ok().filter(same)).as_ref()
    }
}

/// The clauses that constrain anything, in a form that can be compared.
fn sorted(cnf: &Cnf) -> Vec<Clause> {
    let mut clauses: Vec<Clause> = cnf.clauses().filter_map(normalized).collect();
    clauses.sort_unstable();
    clauses.dedup();
    clauses
}

fn difference(old: &Cnf, new: &Cnf) -> Rewrite {
    let mut missing: FxHashMap<Option<Clause>, usize> = FxHashMap::default();
    for clause in new.clauses() {
        *missing.entry(normalized(clause)).or_default() += 1;
    }
    let mut take = |clause: &[_]| match missing.get_mut(&normalized(clause)) {
        Some(count @ 1..) => {
            *count -= 1;
            true
        }
        _ => false,
    };
    let removed = old.ids().filter(|&id| !take(old.clause(id))).collect();
    let added = new.clauses().filter(|clause| take(clause)).map(<[_]>::to_vec).collect();
    Rewrite { removed, added, replaced: Vec::new() }
}
