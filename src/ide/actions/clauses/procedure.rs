//! What the procedures on clauses share: titles, refusals, and turning a rewrite into edits.

use super::{Explanation, idle, selection};
use crate::ide::actions::{Context, Outcome};
use crate::logic::clauses::{Declined, Task};
use crate::logic::words::{counted, grouped, shortened};
use crate::logic::{Budget, EventSink, Rewrite, Var};
use crate::syntax::{ClauseSet, Dialect, Document, Edit, Scope};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keeps {
    Meaning,
    Satisfiability,
    /// The branch in which the variable has this value.
    Branch(bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Variable,
    File,
    /// The whole file, unless a variable is given.
    Either,
}

pub struct Procedure {
    /// The name by which `cnfls apply` knows the procedure.
    pub id: &'static str,
    /// How its title starts; a variable's name follows, where it has one.
    pub verb: &'static str,
    pub keeps: Keeps,
    pub subject: Subject,
    /// What is usually said when it changes nothing.
    pub idle: &'static str,
    /// Up to this many bytes of text, it is run for its title, which then has exact figures.
    pub preview_size: usize,
    pub run: fn(Call<'_>, &mut EventSink<'_>) -> Result<Rewrite, Declined>,
}

/// What a procedure is run on.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub set: &'a ClauseSet,
    pub var: Option<Var>,
    pub budget: &'a Budget,
}

impl<'a> Call<'a> {
    pub(super) fn task(self) -> Task<'a> {
        Task { cnf: &self.set.problem.cnf, frozen: &self.set.frozen, budget: self.budget }
    }

    pub(super) fn variable(self) -> Result<Var, Declined> {
        self.var.ok_or(Declined::Inapplicable("it needs a variable"))
    }
}

impl Keeps {
    /// `(keeps meaning)`, as a title ends.
    fn note(self, document: &Document) -> String {
        let kept = match self {
            Keeps::Meaning => "keeps meaning",
            Keeps::Satisfiability => "keeps satisfiability",
            Keeps::Branch(_) => "keeps one branch",
        };
        let warning = if self.changes_count(document) { ", changes the model count" } else { "" };
        format!("({kept}{warning})")
    }

    /// Whether the file is meant for a model counter, whose answer would change.
    pub(crate) fn changes_count(self, document: &Document) -> bool {
        self != Keeps::Meaning && document.counts_models()
    }
}

/// A variable's name, short enough for a title.
pub(super) fn short_name(document: &Document, var: Var) -> String {
    shortened(&document.names().var(var), 40)
}

/// `6 clauses become`.
pub(super) fn clauses_become(count: usize) -> String {
    format!("{} {}", counted(count, "clause"), if count == 1 { "becomes" } else { "become" })
}

impl Procedure {
    /// `Resolve on 3`.
    pub(super) fn heading(&self, document: &Document, var: Option<Var>) -> String {
        match (var.map(|var| short_name(document, var)), self.keeps) {
            (Some(name), Keeps::Branch(value)) => format!("{} {name}: set it {value}", self.verb),
            (Some(name), _) if self.subject == Subject::Either => {
                format!("{} of {name}", self.verb)
            }
            (Some(name), _) => format!("{} {name}", self.verb),
            (None, _) => self.verb.to_owned(),
        }
    }

    /// The edits, none when nothing changes. The steps go to `explanation`, if there is one.
    pub(crate) fn edits(
        &self,
        document: &Document,
        var: Option<Var>,
        budget: &Budget,
        mut explanation: Option<&mut Explanation>,
    ) -> Result<Vec<Edit>, String> {
        var.map_or(Ok(()), |var| selection::require_expanded(document, var))?;
        let set = self.clauses(document, var)?;
        let comment = match (self.keeps, var) {
            (Keeps::Branch(value), Some(var)) => {
                let comment =
                    format!("Split: {} is {value} in this branch.", document.names().var(var));
                if let Some(parse) = document.formulas()
                    && set.frozen.contains(&var)
                {
                    if let Some(explanation) = explanation {
                        let name = document.names().var(var);
                        explanation.say(&format!(
                            "Put {value} for {name} in every premise and goal, and simplify."
                        ));
                    }
                    return Ok(parse.substitute(var, value, Some(&comment)));
                }
                Some(comment)
            }
            _ => None,
        };
        let call = Call { set: &set, var, budget };
        let rewrite = match &mut explanation {
            Some(explanation) => {
                explanation.record(document, &set, |events| (self.run)(call, events))
            }
            None => (self.run)(call, &mut EventSink::discarding()),
        };
        let rewrite = rewrite.map_err(|declined| self.refusal(document, var, &declined))?;
        if let Some(explanation) = explanation {
            let summary =
                || format!("In all: {} {}.", self.effect(&rewrite), self.keeps.note(document));
            let is_idle = rewrite.is_empty();
            explanation.say(&if is_idle {
                self.why_idle(document, var, budget)
            } else {
                summary()
            });
        }
        Ok(if rewrite.is_empty() {
            Vec::new()
        } else {
            document.rewrite(&set, &rewrite, comment.as_deref())
        })
    }

    /// What to say when it has changed nothing.
    pub(crate) fn why_idle(
        &self,
        document: &Document,
        var: Option<Var>,
        budget: &Budget,
    ) -> String {
        if self.subject == Subject::Variable || document.dialect() == Dialect::Cnf {
            return self.idle.to_owned();
        }
        let Ok(mut set) = self.clauses(document, var) else { return self.idle.to_owned() };
        if set.problem.cnf.is_empty() {
            return idle::no_clauses(document);
        }
        let frozen = std::mem::take(&mut set.frozen);
        let is_held_back = self.keeps == Keeps::Satisfiability
            && !frozen.is_empty()
            && (self.run)(Call { set: &set, var, budget }, &mut EventSink::discarding())
                .is_ok_and(|rewrite| !rewrite.is_empty());
        match is_held_back {
            true => idle::protected(document, &set, self.id == "pure"),
            false => idle::of_clauses(document, self.idle),
        }
    }

    fn clauses(&self, document: &Document, var: Option<Var>) -> Result<ClauseSet, String> {
        let var = var.filter(|_| self.subject == Subject::Variable);
        document.clauses(var.map_or(Scope::All, Scope::Mentioning))
    }

    fn refusal(&self, document: &Document, var: Option<Var>, declined: &Declined) -> String {
        format!("“{}” was declined, because {declined}.", self.heading(document, var))
    }

    /// `6 clauses become 7`, or `drop 2 clauses, shorten 1`.
    fn effect(&self, rewrite: &Rewrite) -> String {
        let Rewrite { removed, replaced, added } = rewrite;
        if self.subject == Subject::Variable && !matches!(self.keeps, Keeps::Branch(_)) {
            return format!("{} {}", clauses_become(removed.len()), grouped(added.len()));
        }
        let counts = [("drop", removed.len()), ("shorten", replaced.len()), ("add", added.len())];
        let parts = counts.into_iter().filter(|&(_, count)| count > 0).enumerate();
        let part = |(place, (verb, count)): (usize, (&str, usize))| {
            format!("{verb} {}", if place == 0 { counted(count, "clause") } else { grouped(count) })
        };
        parts.map(part).collect::<Vec<_>>().join(", ")
    }

    /// The title with exact figures, for which the procedure is run.
    pub(super) fn previewed_title(
        &self,
        document: &Document,
        var: Option<Var>,
    ) -> Result<String, String> {
        let call = Call { set: &self.clauses(document, var)?, var, budget: &Budget::unlimited() };
        let rewrite = (self.run)(call, &mut EventSink::discarding())
            .map_err(|declined| self.refusal(document, var, &declined))?;
        if rewrite.is_empty() {
            return Err(self.why_idle(document, var, call.budget));
        }
        Ok(self.title(document, var, Some(self.effect(&rewrite))))
    }

    pub(super) fn title(
        &self,
        document: &Document,
        var: Option<Var>,
        effect: Option<String>,
    ) -> String {
        let effect = effect.map(|effect| format!(": {effect}")).unwrap_or_default();
        format!("{}{effect} {}", self.heading(document, var), self.keeps.note(document))
    }

    pub(super) fn offer_on_file(&self, context: &Context<'_>) -> Result<String, String> {
        let document = context.document;
        selection::require_no_refutation(document)?;
        if document.text().len() <= self.preview_size {
            return self.previewed_title(document, None);
        }
        selection::require_clauses(document)?;
        Ok(self.title(document, None, None))
    }

    pub(super) fn compute(
        &self,
        context: &Context<'_>,
        budget: &Budget,
    ) -> Result<Vec<Edit>, String> {
        let var = (self.subject == Subject::Variable).then(|| selection::variable(context));
        let (document, var) = (context.document, var.transpose()?);
        let edits = self.edits(document, var, budget, None)?;
        if edits.is_empty() { Err(self.why_idle(document, var, budget)) } else { Ok(edits) }
    }

    pub(super) fn offer_explanation(&self, context: &Context<'_>) -> Result<String, String> {
        self.offer_on_file(context).map(|_| format!("Explain: {}", self.verb))
    }

    pub(super) fn explain(
        &self,
        context: &Context<'_>,
        budget: &Budget,
    ) -> Result<Outcome, String> {
        let mut explanation = Explanation::default();
        explanation.heading(self.verb);
        self.edits(context.document, None, budget, Some(&mut explanation))?;
        Ok(explanation.shown(self.id))
    }
}

/// Declares `ACTION` and `EXPLAIN` for the whole-file `PROCEDURE` of the calling module.
macro_rules! file_actions {
    ($id:literal, $explain_id:literal) => {
        use crate::ide::actions::{Action, Compute, Scope};

        pub(super) const ACTION: Action = Action {
            id: $id,
            kind: concat!("refactor.rewrite.clauses.", $id),
            scope: Scope::File,
            offer: |context| PROCEDURE.offer_on_file(context),
            compute: Compute::Edit(|context, budget| PROCEDURE.compute(context, budget)),
        };

        pub(super) const EXPLAIN: Action = Action {
            id: $explain_id,
            kind: super::explanation::KIND,
            scope: Scope::Palette,
            offer: |context| PROCEDURE.offer_explanation(context),
            compute: Compute::Command(|context, budget| PROCEDURE.explain(context, budget)),
        };
    };
}

pub(super) use file_actions;
