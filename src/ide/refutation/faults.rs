//! What is wrong with one line of a refutation, in words and with a fix where one is clear.

use std::collections::BTreeSet;

use super::lines::{Line, Refutation};
use super::origin::Origin;
use crate::logic::clauses::{StepFault, check_step};
use crate::logic::words::{SENTENCE, counted};
use crate::logic::{Lit, Names, Var};
use crate::syntax::{Code, Edit, Finding, Severity, Span};

fn wrong(span: Span, message: impl Into<String>) -> Finding {
    Finding::new(Code::WrongStep, Severity::Warning, span, message)
}

/// The lines that this one rightly follows from; none for a given clause.
pub(super) fn parents_of(
    refutation: &Refutation<'_>,
    index: usize,
) -> Result<Vec<usize>, Box<Finding>> {
    let line = &refutation.lines[index];
    let Some(clause) = &line.clause else {
        let message =
            "This is no clause. Each line of a refutation is one disjunction of literals.";
        return Err(wrong(line.span, message).into());
    };
    if let Some(first) = line.label.as_ref().and_then(|label| refutation.labelled(label))
        && first != index
    {
        let message = format!(
            "There is a {} already; give this one a number of its own.",
            refutation.name(first)
        );
        let finding = wrong(line.span, message);
        return Err(finding.related(refutation.lines[first].span, "The first one").into());
    }
    match &line.origin {
        Origin::Premise | Origin::NegatedGoal => Ok(Vec::new()),
        Origin::Unstated => {
            let comment = refutation.parse.spelling().comment();
            let message = format!(
                "This clause does not say where it comes from. End its line with its parents, as \
                 in `{comment} from 1, 2`, or with `{comment} premise`."
            );
            Err(wrong(line.span, message).into())
        }
        Origin::Derived { parents, pivot, span } => {
            let cited = parents.iter().map(|label| cited(refutation, label, index));
            let parents: Vec<(usize, &[Lit])> =
                cited.collect::<Result<_, _>>().map_err(|message| wrong(*span, message))?;
            let step = Step { refutation, line, clause, names: refutation.parse.names() };
            step.check(&parents, pivot.as_deref(), *span).map_err(|finding| {
                parents.iter().fold(*finding, |finding, &(parent, _)| {
                    finding.related(refutation.lines[parent].span, "A parent")
                })
            })?;
            Ok(parents.into_iter().map(|(parent, _)| parent).collect())
        }
    }
}

fn cited<'a>(
    refutation: &'a Refutation<'_>,
    label: &str,
    by: usize,
) -> Result<(usize, &'a [Lit]), String> {
    match refutation.labelled(label) {
        None => Err(format!("No clause is numbered `{label}`.")),
        Some(index) if index == by => Err("A clause cannot be its own parent.".to_owned()),
        Some(index) if index > by => {
            Err(format!("Clause {label} comes later, and a step may use only the lines above it."))
        }
        Some(index) => match &refutation.lines[index].clause {
            Some(clause) => Ok((index, clause)),
            None => Err(format!("The parent {label} is no clause.")),
        },
    }
}

struct Step<'a> {
    refutation: &'a Refutation<'a>,
    line: &'a Line,
    clause: &'a [Lit],
    names: &'a Names,
}

impl Step<'_> {
    /// `citation` is the comment that names the parents.
    fn check(
        &self,
        parents: &[(usize, &[Lit])],
        pivot: Option<&str>,
        citation: Span,
    ) -> Result<(), Box<Finding>> {
        let set = |lits: &[Lit]| BTreeSet::from_iter(lits.iter().copied());
        let (first, second) = match *parents {
            // Factoring, for the books in which a clause can repeat a literal.
            [(_, only)] if set(only) == set(self.clause) => return Ok(()),
            [first, second] => (first, second),
            _ => {
                let count = counted(parents.len(), "parent");
                let message =
                    format!("A step resolves exactly two clauses, and this one names {count}.");
                return Err(wrong(citation, message).into());
            }
        };
        let find = |name: &str| {
            let found = self.refutation.parse.var_written(name);
            found.ok_or_else(|| wrong(citation, format!("No clause has the variable `{name}`.")))
        };
        let pivot = pivot.map(find).transpose()?;
        let labels = [first.0, second.0].map(|it| self.refutation.label(it).unwrap_or_default());
        let pair = format!("{} and {}", labels[0], labels[1]);
        check_step(self.clause, [first.1, second.1], pivot)
            .map_err(|fault| self.finding(fault, &pair, pivot).into())
    }

    fn finding(&self, fault: StepFault, pair: &str, stated: Option<Var>) -> Finding {
        let (names, span) = (self.names, self.line.span);
        match fault {
            StepFault::NoClash => {
                let (on, subject) = match stated {
                    Some(var) => (format!(" on {}", names.var(var)), "it is not"),
                    None => (String::new(), "no variable is"),
                };
                wrong(
                    span,
                    format!(
                        "Clauses {pair} cannot be resolved{on}: {subject} positive in one and negative in the other."
                    ),
                )
            }
            StepFault::SeveralPivots(vars) => {
                let style = SENTENCE.joined_by(" and ");
                let list = style.join(vars.iter().map(|&var| names.var(var)), vars.len());
                wrong(
                    span,
                    format!(
                        "This resolves on {list} at once, and a step removes only one variable. Each \
                     resolvent of {pair} keeps both literals of another, and so is a tautology."
                    ),
                )
            }
            StepFault::Differs { pivot, resolvent, missing, extra } => {
                let (kept, foreign): (Vec<Lit>, Vec<Lit>) =
                    extra.into_iter().partition(|lit| lit.var() == pivot);
                let differences = [
                    (missing, "leaves out", ""),
                    (kept, "keeps", ", which the step removes"),
                    (foreign, "adds", ", which neither parent has"),
                ];
                let differences = differences
                    .iter()
                    .filter(|(lits, ..)| !lits.is_empty())
                    .map(|(lits, verb, why)| format!("{verb} {}{why}", names.list(lits, SENTENCE)));
                let message = format!(
                    "Resolving {pair} on {} gives {}. This line {}.",
                    names.var(pivot),
                    names.short_clause(&resolvent),
                    differences.collect::<Vec<_>>().join("; it ")
                );
                let fix = Edit::replace(self.line.formula, self.refutation.printed(&resolvent));
                wrong(span, message).suggestion("Write the resolvent", vec![fix])
            }
        }
    }
}
