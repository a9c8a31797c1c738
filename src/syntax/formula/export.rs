//! A formula file's premises as DIMACS.

use super::{Fresh, Kind, Parse};
use crate::logic::formula::{Definitions, Method, TooLarge};
use crate::logic::words::counted;
use crate::logic::{Cnf, Names, Renumbering, Var};
use crate::syntax::dimacs;

impl Parse {
    /// With a `c 1 name` line for each variable. Without a `method`, these are the clauses that the
    /// verdict is about, which keep the model count.
    pub fn dimacs(&self, method: Option<Method>) -> Result<String, TooLarge> {
        let premises = self.premises();
        let (cnf, names): (Cnf, Names) = match method {
            None => {
                let problem = self.problem();
                (problem.cnf, problem.names)
            }
            Some(Method::Equivalent(_)) => {
                (premises.root().equivalent_clauses()?.iter().collect(), self.names().clone())
            }
            Some(Method::Definitions(encoding)) => {
                let mut fresh = Fresh::new(self);
                let definitions = Definitions::new(premises.root(), encoding, || fresh.var());
                (definitions.clauses().collect(), fresh.names)
            }
        };
        let mut vars = premises.root().vars();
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
        Ok(note + &dimacs::print(&cnf, &dense_names))
    }

    /// What to say where only the premises are carried over.
    pub fn goals_left_out(&self) -> Option<String> {
        let goals = self.count(Kind::Goal);
        (goals > 0)
            .then(|| format!("These are the premises alone, without {}.", counted(goals, "goal")))
    }
}
