//! Checking an answer, by solving where it claims more than its values show.

use std::sync::Arc;

use bigdecimal::{BigDecimal, Zero};

use super::judge::{Judgement, judge};
use super::proof::{self, ProofCheck};
use super::read::{Claim, read};
use crate::analysis::verdict::{Plan, decide};
use crate::analysis::{core, optimum};
use crate::document::optimum::as_written;
use crate::document::{item_name, items_of};
use crate::logic::words::{LABEL, SENTENCE, counted};
use crate::logic::{Answer, Budget, Interrupt, ItemId, Lit, Model, Part, Problem, cost_text};
use crate::sat::Query;
use crate::syntax::{Dialect, Document, Proof, Submission, violation};

#[derive(Debug, Default)]
pub(crate) struct Check {
    pub is_verified: bool,
    /// Why it is or is not, in a sentence. That ends in a colon where it is about `items`.
    pub finding: Option<String>,
    pub items: Vec<ItemId>,
    /// Whether the items are false under the answer's values, and ought not to be.
    pub has_falsified: bool,
    pub values: Model,
    /// Whether the values leave some item open, and make none false.
    pub is_partial: bool,
    pub cost: Option<BigDecimal>,
    /// What kept the solver from deciding a claim.
    pub limit: Option<Interrupt>,
    /// The details, where the answer is a proof.
    pub proof: Option<ProofCheck>,
}

/// Checks `answer` against the document and the pins. The error says why the document has no answer
/// that could be checked.
pub(crate) fn check(
    answer: Submission,
    document: &Document,
    pins: &[Lit],
    budget: &Budget,
) -> Result<Check, String> {
    document.check()?;
    let check_proof = |proof| proof::check(proof, document, pins, budget).map(Check::of_proof);
    let claim = match answer {
        Submission::Proof(proof) => return check_proof(proof),
        // `1 -2 0` could be a step of a proof too, so the other readings come first.
        Submission::Text(text) => match read(&text, document) {
            Err(fault) => match Proof::recognized(text.into_bytes()) {
                Some(proof) => return check_proof(proof),
                None => Err(fault),
            },
            claim => claim,
        },
    };
    if document.dialect() == Dialect::Qdimacs {
        return Err("This is a qdimacs file, and no one assignment shows that it is true.".into());
    }
    let mut claim = match claim {
        Ok(claim) => claim,
        Err(fault) => return Ok(Check::refused(fault)),
    };
    claim.extend(pins);
    let values: Model = claim.literals().iter().copied().collect();
    if let Some(&pin) = pins.iter().find(|&&pin| values.is_true(!pin)) {
        let pin = document.names().setting(pin);
        return Ok(Check::refused(format!("The answer contradicts the pin {pin}.")));
    }
    let checker = Checker { document, problem: Arc::new(document.problem()?), pins, budget };
    Ok(Check { values, ..checker.check(&claim) })
}

impl Check {
    fn verified(finding: impl Into<String>) -> Check {
        Check { is_verified: true, ..Check::refused(finding) }
    }

    fn refused(finding: impl Into<String>) -> Check {
        Check { finding: Some(finding.into()), ..Check::default() }
    }

    fn of_proof(proof: ProofCheck) -> Check {
        let (is_verified, limit) = (proof.is_verified, proof.limit.clone());
        let check = Check::refused(&proof.finding);
        Check { is_verified, limit, proof: Some(proof), ..check }
    }

    fn undecided(claim: &str, reason: Interrupt) -> Check {
        let finding = format!("Whether {claim} is undecided, because {reason}.");
        Check { limit: Some(reason), ..Check::refused(finding) }
    }

    /// The instances of a template that the values make false, as in `n = ann`.
    pub(crate) fn instances(&self, item: ItemId, document: &Document) -> Option<String> {
        violation(document, item, &|var| self.values.value(var))?.instances()
    }

    /// `line 3`, or `line 3, with n = ann`.
    pub(crate) fn place(&self, item: ItemId, document: &Document) -> String {
        let instances = self.instances(item, document).map(|it| format!(", with {it}"));
        format!("line {}{}", document.item_line(item) + 1, instances.unwrap_or_default())
    }

    /// All of it in one line.
    pub(crate) fn message(&self, document: &Document) -> String {
        let verdict = if self.is_verified { "Verified" } else { "Not verified" };
        let all_true = || format!("The assignment makes every {} true.", item_name(document));
        let mut finding = self.finding.clone().unwrap_or_else(all_true);
        finding.get_mut(..1).into_iter().for_each(str::make_ascii_lowercase);
        let places = self.items.iter().map(|&item| self.place(item, document));
        match LABEL.joined_by("; ").join(places, self.items.len()) {
            places if places.is_empty() => format!("{verdict}: {finding}"),
            places => format!("{verdict}: {finding} {places}."),
        }
    }
}

struct Checker<'a> {
    document: &'a Document,
    problem: Arc<Problem>,
    pins: &'a [Lit],
    budget: &'a Budget,
}

impl Checker<'_> {
    fn check(&self, claim: &Claim) -> Check {
        match judge(claim, self.document, &self.problem) {
            Judgement::Verified { cost: None } => Check { is_verified: true, ..Check::default() },
            Judgement::Verified { cost: Some(cost) } => {
                let check = match claim.is_optimal() {
                    true => self.is_least(&cost),
                    // Without weights, the cost counts the very items that a model would make true.
                    false if self.problem.objective.is_none() && !cost.is_zero() => {
                        Check::verified(format!(
                            "The assignment costs {}, so it does not make every {} true.",
                            cost_text(&cost),
                            item_name(self.document)
                        ))
                    }
                    false => Check::verified(format!("The assignment costs {}.", cost_text(&cost))),
                };
                Check { cost: Some(cost), ..check }
            }
            Judgement::Falsified(items) => {
                let count = counted(items.len(), item_name(self.document));
                let finding = format!("The assignment makes {count} false:");
                Check { items, has_falsified: true, ..Check::refused(finding) }
            }
            Judgement::Refutes(item) => Check {
                items: vec![item],
                ..Check::verified("The counterexample makes this false:")
            },
            Judgement::RefutesNothing => Check::refused(
                "The values are no counterexample: the file's claim holds under them.",
            ),
            Judgement::WrongCost { claimed, actual } => {
                let (claimed, own) = (cost_text(&claimed), cost_text(&actual));
                let finding =
                    format!("The answer gives the cost {claimed}, but its assignment costs {own}.");
                Check { cost: Some(actual), ..Check::refused(finding) }
            }
            Judgement::Partial { open, .. } if claim.is_about_cost() => {
                let finding = "The cost cannot be checked, since these depend on missing values:";
                Check { items: open, ..Check::refused(finding) }
            }
            Judgement::Partial { pins, .. } => Check { is_partial: true, ..self.extends(&pins) },
            Judgement::ClaimsUnsatisfiable => self.is_unsatisfiable(),
        }
    }

    fn query(&self, pins: &[Lit]) -> Query {
        Query::new(self.problem.clone()).pinned(pins)
    }

    fn is_unsatisfiable(&self) -> Check {
        match decide(&mut self.query(self.pins), Plan::default(), self.budget).answer {
            Answer::Unsat => Check::verified("cnfls also finds the file unsatisfiable."),
            Answer::Sat(model) => {
                let model = self.problem.names.list(&self.problem.main_literals(&model), SENTENCE);
                Check::refused(format!("The file is satisfiable; a model is {{{model}}}."))
            }
            Answer::Unknown(reason) => Check::undecided("the file is unsatisfiable", reason),
        }
    }

    fn is_least(&self, cost: &BigDecimal) -> Check {
        let own = cost_text(cost);
        match optimum::below_cost(&self.problem, self.pins, cost, self.budget) {
            Ok(Some(better)) => {
                let less = cost_text(&as_written(self.document, &self.problem, better).cost);
                Check::refused(format!(
                    "The assignment costs {own}, but there is one that costs {less}."
                ))
            }
            Ok(None) => {
                Check::verified(format!("The assignment costs {own}, and none costs less."))
            }
            Err(reason) => {
                Check::undecided(&format!("the assignment's cost, {own}, is the least"), reason)
            }
        }
    }

    fn extends(&self, values: &[Lit]) -> Check {
        let (mut query, budget) = (self.query(values), self.budget);
        let mut core = match core::find(&mut query, budget) {
            Ok(Some(core)) => core,
            Ok(None) => {
                return Check::verified("The assignment is partial, and extends to a model.");
            }
            Err(reason) => {
                return Check::undecided("the partial assignment extends to a model", reason);
            }
        };
        // Values are not to blame in a file that has no model anyway.
        let mut unpinned = self.query(&[]);
        if core.pins().next().is_some()
            && let Ok(Some(own)) = core::find(&mut unpinned, budget)
        {
            (query, core) = (unpinned, own);
        }
        let shrunk = core::minimize(&mut query, &core.clone(), budget, |smaller| core = smaller);
        let core = shrunk.unwrap_or(core);
        let items = items_of(&self.problem, |group| core.contains(Part::Group(group)));
        let values = self.problem.names.list(&Vec::from_iter(core.pins()), SENTENCE);
        let finding = match (values.is_empty(), items.is_empty()) {
            (true, true) => "The file has no model at all.".to_owned(),
            (true, false) => "The file has no model at all, because of these:".to_owned(),
            (false, true) => format!("The assignment is partial, and group 0 rules out {values}."),
            (false, false) => format!("The assignment is partial, and these rule out {values}:"),
        };
        Check { items, ..Check::refused(finding) }
    }
}
