//! Checking someone else's answer in the editor.

use bigdecimal::Zero;

use super::tasks::Listener;
use super::{Analysis, Update};
use crate::analysis::document::{Pins, item_name};
use crate::analysis::optimum::{cost_below, cost_text};
use crate::analysis::verdict::{Plan, decide};
use crate::analysis::verify::{self, Claim, Judgement};
use crate::logic::words::counted;
use crate::logic::{Answer, Budget, Interrupt};
use crate::sat::Query;

impl Analysis {
    pub(super) fn verify(
        &mut self,
        budget: &Budget,
        listener: Listener<'_>,
    ) -> Result<(), Interrupt> {
        let answer = self.wanted.answer.as_deref().expect("the task is due only with an answer");
        let claim = verify::read(answer, &self.document);
        let judged = claim.and_then(|claim| Ok((verify::judge(&claim, &self.document)?, claim)));
        self.verdict.falsified = Default::default();
        let message = match judged {
            Ok((judgement, claim)) => self.act_on(judgement, claim, budget)?,
            Err(reason) => format!("Not verified. {reason}"),
        };
        self.wanted.answer = None;
        listener(Update::Message(message));
        Ok(())
    }

    fn act_on(
        &mut self,
        judgement: Judgement,
        claim: Claim,
        budget: &Budget,
    ) -> Result<String, Interrupt> {
        let unit = item_name(&self.document);
        Ok(match judgement {
            Judgement::Verified { cost: Some(cost) }
                if claim.is_optimal()
                    && let Some(less) = cost_below(&self.document, &cost, budget)? =>
            {
                format!(
                    "Not verified: the answer costs {}, but there is one that costs {}.",
                    cost_text(&cost),
                    cost_text(&less)
                )
            }
            Judgement::Verified { cost } => {
                // Outside wcnf, the cost counts the very items that a model would make true.
                let finding = match cost {
                    None => format!("makes every {unit} true"),
                    Some(cost) if self.has_soft_clauses() || cost.is_zero() => {
                        format!("makes every {unit} true, at a cost of {}", cost_text(&cost))
                    }
                    Some(cost) => {
                        format!("costs {}, so it does not make every {unit} true", cost_text(&cost))
                    }
                };
                let optimality = if claim.is_optimal() { " None costs less." } else { "" };
                format!("Verified: the answer {finding}.{optimality}")
            }
            Judgement::Falsified(items) => {
                let (count, line) =
                    (counted(items.len(), unit), self.document.item_line(items[0]) + 1);
                self.verdict.falsified = items.into();
                format!("Not verified: the answer makes {count} false, the first on line {line}.")
            }
            Judgement::Refutes(item) => {
                let line = self.document.item_line(item) + 1;
                format!("Verified: the counterexample makes line {line} false.")
            }
            Judgement::RefutesNothing => {
                "Not verified: the file's claim holds under this counterexample.".to_owned()
            }
            Judgement::WrongCost { claimed, actual } => {
                format!(
                    "Not verified: the answer claims a cost of {}, but costs {}.",
                    cost_text(&claimed),
                    cost_text(&actual)
                )
            }
            Judgement::Partial { pins, .. } => {
                self.pins = Pins::of(&self.document, &pins);
                self.restart();
                format!(
                    "The answer is partial, so it has become {}. The verdict says whether it can be completed.",
                    counted(pins.len(), "pin")
                )
            }
            Judgement::ClaimsUnsatisfiable => {
                // The claim is about the file, whatever is pinned or switched off here.
                let mut query = Query::new(self.document.problem().map_err(Interrupt::Other)?);
                match decide(&mut query, Plan::default(), budget).answer {
                    Answer::Unsat => "Verified: the file is unsatisfiable.".to_owned(),
                    Answer::Sat(_) => {
                        "Not verified: the answer says unsatisfiable, but the file has a model."
                            .to_owned()
                    }
                    Answer::Unknown(reason) => return Err(reason),
                }
            }
        })
    }
}
