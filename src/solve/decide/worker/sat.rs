//! CaDiCaL in terms of this crate's literals.

use cadical_sys::{CaDiCal, Status};

use super::instance::Instance;
use crate::logic::{ClauseId, Lit, Var};
use crate::solve::decide::Part;
use crate::solve::decide::wire::Reply;

pub struct Sat {
    pub raw: CaDiCal,
}

impl Sat {
    pub fn new(options: &[(&str, i32)]) -> Sat {
        let mut raw = CaDiCal::new();
        // Lucky guesses overwrite the saved phases, ignore hints, and are repeated at every call.
        for &(name, value) in [("lucky", 0)].iter().chain(options) {
            assert!(raw.set(name, value), "CaDiCaL has no option `{name}`");
        }
        Sat { raw }
    }

    pub fn load(&mut self, instance: &Instance) {
        self.raw.resize(instance.var_count() as i32);
        for clause in instance.cnf.clauses() {
            self.add(clause.iter().copied());
        }
    }

    /// Loads the instance so that each of `members` only holds while its selector does.
    pub fn load_switchable(&mut self, instance: &Instance, members: &[(Part, Vec<ClauseId>)]) {
        self.raw.resize((instance.var_count() + members.len()) as i32);
        let mut switches = vec![None; instance.cnf.len()];
        for (index, (_, clauses)) in members.iter().enumerate() {
            // Without this, CaDiCaL eliminates a selector whenever it is not assumed.
            self.raw.freeze(instance.selector(index).to_dimacs());
            for clause in clauses {
                switches[clause.index()] = Some(!instance.selector(index));
            }
        }
        for (clause, switch) in instance.cnf.clauses().zip(switches) {
            self.add(clause.iter().copied().chain(switch));
        }
    }

    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        for lit in clause {
            self.raw.add(lit.to_dimacs());
        }
        self.raw.add(0);
    }

    /// `None` when a limit or a terminator ended the search.
    pub fn try_solve(&mut self) -> Option<bool> {
        match self.raw.solve() {
            Status::SATISFIABLE => Some(true),
            Status::UNSATISFIABLE => Some(false),
            Status::UNKNOWN => None,
        }
    }

    pub fn solve(&mut self, assumptions: impl IntoIterator<Item = Lit>) -> bool {
        for lit in assumptions {
            self.raw.assume(lit.to_dimacs());
        }
        self.try_solve().expect("no limit is set")
    }

    /// Whether the last refutation needed this assumption.
    pub fn needed(&mut self, assumption: Lit) -> bool {
        self.raw.failed(assumption.to_dimacs())
    }

    pub fn value(&mut self, var: Var) -> bool {
        self.raw.val(var.positive().to_dimacs()) > 0
    }

    /// The last model, for the instance's variables.
    pub fn values(&mut self, instance: &Instance) -> Vec<bool> {
        let vars = (0..instance.var_count()).map(Var::from_index);
        vars.map(|var| self.value(var)).collect()
    }

    pub fn decided(&mut self, instance: &Instance, is_satisfiable: bool) -> Reply {
        let stats = ["conflicts", "decisions", "propagations"]
            .map(|name| (name, self.raw.get_statistic_value(name) as u64));
        let values = is_satisfiable.then(|| self.values(instance));
        instance.decided(values, &format!("CaDiCaL {}", CaDiCal::version()), &stats)
    }
}

pub fn from_solver(number: i32) -> Lit {
    Lit::from_dimacs(number).expect("CaDiCaL passes literals")
}
