//! The CNF or DNF of a formula with the fewest clauses or terms.
//!
//! Everything here works on clauses. The terms of a DNF are the clauses of the negation, with their
//! signs changed.

mod cover;
mod primes;

use super::clauses::{Declined, irredundant};
use super::formula::{Builder, Form, Formula, Op, Sub};
use super::{Budget, Clause, Cnf, Interrupt, Lit};

/// Up to this many variables the search for the fewest clauses always runs to its end.
pub(crate) const ALWAYS_EXACT: usize = 6;
/// Up to this many it is tried, for at most [`SEARCH_STEPS`].
const MAX_SEARCHED: usize = 12;
const SEARCH_STEPS: usize = 50_000_000;

pub struct Minimized {
    pub formula: Formula,
    /// Otherwise it is only irredundant: no literal and no clause or term can be left out.
    pub is_minimal: bool,
}

impl Minimized {
    /// Whether `written` is in `form` already, and would gain nothing.
    pub(crate) fn is_no_smaller_than(&self, written: Sub<'_>, form: Form) -> bool {
        let size = |sub: Sub<'_>| (form.measure(sub), sub.occurrences().count());
        written.is_in(form) && size(written) <= size(self.formula.root())
    }
}

/// `form` is CNF or DNF. An error is a sentence for the user.
pub fn minimize(sub: Sub<'_>, form: Form, budget: &Budget) -> Result<Minimized, String> {
    let is_dual = form == Form::Dnf;
    let stopped =
        |reason: Interrupt| format!("No minimal {} was found, because {reason}.", form.name());
    let formula = if is_dual { sub.to_formula().negated() } else { sub.to_formula() };
    let converted = || -> Result<Cnf, String> {
        sub.check_size(form).map_err(|refusal| refusal.to_string())?;
        Ok(formula
            .root()
            .equivalent_clauses()
            .map_err(|refusal| refusal.to_string())?
            .iter()
            .collect())
    };
    let (mut clauses, is_minimal) = match sub.vars().len() <= MAX_SEARCHED {
        true => by_search(formula.root(), budget).map_err(stopped)?,
        false => by_shrinking(&converted()?, budget).map_err(|it| stopped(it.into()))?,
    };
    // A search that gave up may have done worse than the form as it is written.
    if !is_minimal && sub.is_in(form) && form.measure(sub) <= clauses.len() {
        clauses = irredundant(&converted()?, budget).map_err(|it| stopped(it.into()))?;
    }
    clauses.iter_mut().for_each(|clause| clause.sort_unstable());
    clauses.sort_unstable();
    let (outer, inner) = if is_dual { (Op::Or, Op::And) } else { (Op::And, Op::Or) };
    let formula = Formula::build(|out| {
        out.push_chain(outer, &clauses, |out, clause| {
            out.push_chain(
                inner,
                clause.iter().map(|&lit| if is_dual { !lit } else { lit }),
                Builder::push_lit,
            )
        })
    });
    Ok(Minimized { formula, is_minimal })
}

/// Quine and McCluskey's method: the fewest prime implicates that exclude every false row.
fn by_search(sub: Sub<'_>, budget: &Budget) -> Result<(Vec<Clause>, bool), Interrupt> {
    let vars = sub.vars();
    let is_false = primes::false_rows(sub, &vars);
    let primes = primes::of(&is_false, vars.len());
    let excluding =
        |row: usize| (0..).zip(&primes).filter(|(_, it)| it.contains(row)).map(|it| it.0).collect();
    let rows: Vec<Vec<u32>> =
        (0..is_false.len()).filter(|&row| is_false[row]).map(excluding).collect();
    let widths: Vec<usize> = primes.iter().map(|prime| prime.width()).collect();
    let steps = if vars.len() <= ALWAYS_EXACT { usize::MAX } else { SEARCH_STEPS };
    let (chosen, is_minimal) = cover::smallest(&rows, &widths, steps, budget)?;
    Ok((
        chosen.into_iter().map(|index| primes[index as usize].excluding_clause(&vars)).collect(),
        is_minimal,
    ))
}

fn by_shrinking(cnf: &Cnf, budget: &Budget) -> Result<(Vec<Clause>, bool), Declined> {
    let clauses = irredundant(cnf, budget)?;
    let shrunk: Cnf = clauses.iter().collect();
    // Where no variable has both signs, every prime implicate is needed.
    let lits: rustc_hash::FxHashSet<Lit> = shrunk.literals().iter().copied().collect();
    let is_unate = lits.iter().all(|&lit| !lits.contains(&!lit));
    if is_unate || shrunk.vars().len() > MAX_SEARCHED {
        return Ok((clauses, is_unate));
    }
    Ok(by_search(Formula::cnf(&clauses).root(), budget)?)
}
