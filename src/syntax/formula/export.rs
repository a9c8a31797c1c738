//! A formula file's premises as DIMACS.

use super::{Fresh, Kind, Parse};
use crate::logic::formula::{Definitions, Method, TooLarge};
use crate::logic::words::counted;
use crate::logic::{Cnf, ItemId, Names, Renumbering, Var};
use crate::syntax::dimacs;

impl Parse {
    /// With a `c 1 name` line for each variable. Without a `method`, these are the clauses that the
    /// verdict is about, which keep the model count, under the titles of their sections. With one,
    /// the document has no templates.
    pub fn dimacs(&self, method: Option<Method>) -> Result<String, TooLarge> {
        let (mut origins, mut vars) = (Vec::new(), self.premise_vars());
        let (cnf, names): (Cnf, Names) = match method {
            None => {
                let problem = self.problem();
                origins = problem.origins.unwrap_or_default();
                (problem.cnf, problem.names)
            }
            Some(Method::Equivalent(_)) => (
                self.premises().root().equivalent_clauses()?.iter().collect(),
                self.names().clone(),
            ),
            Some(Method::Definitions(encoding)) => {
                let mut fresh = Fresh::new(self);
                let definitions =
                    Definitions::new(self.premises().root(), encoding, || fresh.var());
                (definitions.clauses().collect(), fresh.names)
            }
        };
        // What came from DIMACS without names gets its numbers back.
        let number = |var: &Var| names.get(*var)?.strip_prefix('x')?.parse::<u32>().ok();
        if vars.iter().all(|var| number(var).is_some()) {
            vars.sort_by_key(number);
        }
        vars.extend(cnf.vars().into_iter().filter(|var| var.index() >= self.variables().count()));

        let (mut numbers, mut dense_names) = (Renumbering::default(), Names::default());
        for var in vars {
            dense_names.insert(numbers.insert(var.positive()).var(), names.var(var));
        }
        let cnf = cnf.map_literals(|lit| numbers.insert(lit));
        let note = self.goals_left_out().map_or_else(String::new, |note| format!("c {note}\n"));
        Ok(note + &self.with_titles(&dimacs::print(&cnf, &dense_names), &origins))
    }

    /// `printed` ends with a line for each of `origins`.
    fn with_titles(&self, printed: &str, origins: &[ItemId]) -> String {
        let (sections, mut section_of) = (self.sections(), vec![None; self.statement_count()]);
        for (index, section) in sections.iter().enumerate() {
            section.items.iter().for_each(|items| section_of[items.clone()].fill(Some(index)));
        }
        let mut lines = printed.split_inclusive('\n');
        let mut text: String =
            lines.by_ref().take(printed.lines().count() - origins.len()).collect();
        for (index, run) in origins.chunk_by(|a, b| section_of[a.0] == section_of[b.0]).enumerate()
        {
            // A bare title such as `3 queens` would read as a name.
            match section_of[run[0].0] {
                Some(at) => text += &format!("c [{}]\n", sections[at].title),
                None if index > 0 => text += "c [other premises]\n",
                None => {}
            }
            text.extend(lines.by_ref().take(run.len()));
        }
        text
    }

    /// What to say where only the premises are carried over.
    pub(crate) fn goals_left_out(&self) -> Option<String> {
        let goals = self.count(Kind::Goal);
        (goals > 0)
            .then(|| format!("These are the premises alone, without {}.", counted(goals, "goal")))
    }
}
