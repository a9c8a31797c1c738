//! Finding the claim in an answer: competition output, MiniSat's result file, a model in comments, or
//! a bare list of literals or names.

use bigdecimal::BigDecimal;

use super::values::{Origin, Values};
use crate::logic::words::{shortened, visible};
use crate::logic::{Lit, Model};
use crate::syntax::Document;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Claim {
    /// It may be partial. A MaxSAT solver also gives the cost, and may say that it is the least.
    Assignment {
        literals: Vec<Lit>,
        cost: Option<BigDecimal>,
        is_optimal: bool,
    },
    /// Values under which the file is not valid, as `cnfls valid` and limboole print them.
    Counterexample(Vec<Lit>),
    Unsatisfiable,
}

impl Claim {
    /// Whether the answer says that no assignment costs less.
    pub(super) fn is_optimal(&self) -> bool {
        matches!(self, Claim::Assignment { is_optimal: true, .. })
    }

    pub(super) fn literals(&self) -> &[Lit] {
        match self {
            Claim::Assignment { literals, .. } | Claim::Counterexample(literals) => literals,
            Claim::Unsatisfiable => &[],
        }
    }

    /// Adds values for variables that have none.
    pub(super) fn extend(&mut self, more: &[Lit]) {
        if let Claim::Assignment { literals, .. } | Claim::Counterexample(literals) = self {
            let all: Model = literals.iter().chain(more).copied().collect();
            *literals = all.literals().to_vec();
        }
    }

    /// Whether this is a MaxSAT solver's answer, which need not satisfy every clause.
    pub(super) fn is_about_cost(&self) -> bool {
        matches!(self, Claim::Assignment { cost, is_optimal, .. } if cost.is_some() || *is_optimal)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Satisfiable,
    Optimal,
    NotValid,
    Unsatisfiable,
    Unknown,
}

/// A line's number, counted from 1, and its text.
type Line<'a> = (usize, &'a str);

/// The error is a sentence that says why the answer claims nothing about this document.
pub fn read(answer: &str, document: &Document) -> Result<Claim, String> {
    let numbered = (1..)
        .zip(answer.lines())
        .flat_map(|(n, line)| line.split('\r').map(move |l| (n, l.trim())));
    let mut values = Values::new(document);
    let (mut status, mut lines) = (None, Vec::new());
    for (number, line) in numbered.filter(|(_, line)| !line.is_empty()) {
        match read_status(line).filter(|_| !values.is_name(line)) {
            Some(new) if *status.get_or_insert(new) != new => {
                return Err(format!(
                    "Line {number} of the answer gives a second, different verdict."
                ));
            }
            Some(_) => {}
            None => lines.push((number, line)),
        }
    }
    // In a bare list, `v`, `c` and `o` may be the names of variables.
    let is_keyword = |word: &str| status.is_some() || !values.is_name(word);
    let starting = |keywords: &[&str]| -> Vec<Line<'_>> {
        let rest = |line| keywords.iter().try_fold(line, |rest, keyword| after(keyword, rest));
        let found = lines.iter().filter_map(|&(number, line)| Some((number, rest(line)?)));
        found.filter(|_| is_keyword(keywords[0])).collect()
    };
    let cost = starting(&["o"]).last().map(read_cost).transpose()?;
    let marked = [&["v"][..], &["c", "v"], &["%", "v"]].map(starting);
    let has_own_values = !marked[0].is_empty();
    let has_marks = marked.iter().any(|found| !found.is_empty());
    // Solvers draw rules such as `c------`, which in a bare list could be a name.
    let is_from_solver =
        status.is_some() && (has_own_values || status == Some(Status::Unsatisfiable));
    let is_comment = |line: &str| {
        let is_rule = |rest: &str| is_from_solver && !rest.starts_with(char::is_alphanumeric);
        line.starts_with(['%', '#'])
            || ["c", "o"].iter().any(|k| is_keyword(k) && after(k, line).is_some())
            || line.strip_prefix('c').is_some_and(is_rule)
    };
    let mut rest = lines.iter().copied().filter(|(_, line)| !is_comment(line));
    let value_lines = match marked.into_iter().find(|found| !found.is_empty()) {
        _ if status == Some(Status::Unsatisfiable) => {
            if has_own_values || cost.is_some() {
                return Err("The answer says unsatisfiable, and yet gives values.".to_owned());
            }
            return rest.next().map_or(Ok(Claim::Unsatisfiable), |line| Err(unread(line)));
        }
        // The comment that `insert-model` writes stands in the file that it is about.
        Some(found) if !has_own_values && status.is_none() && is_formula(answer, document) => found,
        Some(found) => match rest.find(|(_, line)| after("v", line).is_none()) {
            Some(line) => return Err(unread(line)),
            None => found,
        },
        None => rest.collect(),
    };
    if status == Some(Status::Unknown) && !has_own_values {
        return Err("The answer says that the solver gave up.".to_owned());
    }
    let is_optimal = status == Some(Status::Optimal);
    let is_maxsat =
        is_optimal || cost.is_some() || document.dimacs().is_some_and(|it| it.has_soft_clauses());
    let origin = Origin { is_from_solver, is_marked: has_own_values, is_maxsat };
    values.read(&value_lines, origin)?;
    // Only a verdict or a mark makes an answer of no values. A lone `0` is a proof's empty clause.
    let is_announced =
        status == Some(Status::NotValid) || values.is_complete() && (status.is_some() || has_marks);
    let literals = values.into_literals();
    if literals.is_empty() && !is_announced {
        return Err("The answer gives no values.".to_owned());
    }
    Ok(match status {
        Some(Status::NotValid) => Claim::Counterexample(literals),
        _ => Claim::Assignment { literals, cost, is_optimal },
    })
}

fn is_formula(answer: &str, document: &Document) -> bool {
    !Document::new(answer, document.language()).has_errors()
}

/// A line that was passed over would seem to have been verified with the rest.
fn unread((number, line): Line<'_>) -> String {
    format!(
        "Line {number} of the answer, `{}`, is no verdict, value or comment, so it cannot be \
         checked.",
        visible(&shortened(line, 40))
    )
}

/// What follows `keyword` on a line that it starts, unless the line sets a variable of that name.
fn after<'a>(keyword: &str, line: &'a str) -> Option<&'a str> {
    let rest = line.strip_prefix(keyword)?;
    let is_setting = rest.trim_start().strip_prefix('=').is_some_and(|r| !r.starts_with('='));
    (rest.chars().next().is_none_or(char::is_whitespace) && !is_setting).then(|| rest.trim_start())
}

fn read_status(line: &str) -> Option<Status> {
    // Limboole writes `% SATISFIABLE formula (satisfying assignment follows)`.
    let limboole = || Some(line.strip_prefix("% ")?.split_once(" formula")?.0);
    Some(match after("s", line).or_else(limboole).unwrap_or(line) {
        "SAT" | "sat" | "SATISFIABLE" => Status::Satisfiable,
        "INVALID" | "not valid" => Status::NotValid,
        "OPTIMUM FOUND" => Status::Optimal,
        "UNSAT" | "unsat" | "UNSATISFIABLE" => Status::Unsatisfiable,
        "UNKNOWN" | "unknown" | "INDET" | "INDETERMINATE" => Status::Unknown,
        _ => return None,
    })
}

fn read_cost(&(number, text): &Line<'_>) -> Result<BigDecimal, String> {
    // An exponent could make a number of any length out of a few characters.
    let cost = text.parse().ok().filter(|_| !text.contains(['e', 'E']));
    cost.ok_or(format!("Line {number} of the answer starts with `o`, but gives no cost."))
}
