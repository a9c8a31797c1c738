//! A comparison in sentences. None begins with a file's name, which could not be capitalised.

use super::{Asker, Differences, Rule};
use crate::document::diff::{Matching, Relation, Witness};
use crate::ide::answers::scope;
use crate::logic::Var;
use crate::logic::words::{LABEL, counted};

impl Differences {
    /// The subject's solutions as against the other side's, in lower case.
    pub(super) fn title(&self) -> String {
        let words = match self.relation() {
            Some(Relation::Within) => "within",
            Some(Relation::NotWithin) => "not within",
            Some(Relation::Same) => "the same solutions as",
            Some(Relation::Fewer) => "fewer solutions than",
            Some(Relation::More) => "more solutions than",
            Some(Relation::Different) => "different solutions from",
            None => "not fully compared with",
        };
        format!("{words} {}", self.version(1 - self.subject()).name)
    }

    pub(super) fn sentences(&self) -> Vec<String> {
        let is_same = self.relation() == Some(Relation::Same) && !self.diff.is_empty(0);
        let directions = self.asked().filter(|_| !is_same).map(|side| self.direction(side));
        let unshared = [self.subject(), 1 - self.subject()].into_iter().filter_map(|side| {
            let (names, file) = (self.unshared(side, true), &self.version(side).name);
            let (count, them) = (names.len(), if names.len() == 1 { "it" } else { "them" });
            (count > 0).then(|| {
                format!("Left out, since only {file} has {them}: {}.", LABEL.join(names, count))
            })
        });
        let forced = self.diff.forced.failure();
        let forced =
            forced.map(|reason| format!("The forced variables are unknown, because {reason}."));
        let parts = (0..2).filter_map(|side| self.part_compared(side));
        directions
            .chain([self.basis()])
            .chain(unshared)
            .chain(self.advice())
            .chain(parts)
            .chain(forced)
            .collect()
    }

    fn direction(&self, side: usize) -> String {
        let [own, other] = [side, 1 - side].map(|side| &self.version(side).name);
        match (self.diff.is_within(side), &self.diff.limit) {
            _ if self.diff.is_empty(side) => format!("There is no solution of {own} at all."),
            (Some(true), _) => format!("Every solution of {own} is one of {other}."),
            (Some(false), _) => format!("Some solutions of {own} are not solutions of {other}."),
            (None, limit) => {
                let reason = limit.as_ref().map(|it| format!(", because {it}")).unwrap_or_default();
                format!("Whether every solution of {own} is one of {other} is open{reason}.")
            }
        }
    }

    /// Over which variables the answer holds.
    fn basis(&self) -> String {
        let files = &self.diff.files;
        let count = files.pairing.pairs.len();
        let how = match files.pairing.matching {
            Matching::ByName => "by name".to_owned(),
            Matching::ByNumber => "by number".to_owned(),
            Matching::InOrder => {
                let pair = |at: usize| {
                    let (shared, nameless) =
                        (Var::from_index(at).positive(), 1 - self.naming_side());
                    format!("`{}` as {}", self.named(shared, true).0, files.lit(nameless, shared))
                };
                let ends = count
                    .checked_sub(1)
                    .map(|last| format!(", from {} to {}", pair(0), pair(last)));
                format!("in order{}", ends.unwrap_or_default())
            }
        };
        let helpers =
            if files.pairing.has_helpers { " Helper variables may take any values." } else { "" };
        format!("That is over {}, matched {how}.{helpers}", counted(count, "shared variable"))
    }

    /// Files without names may have helpers that look like main variables, and only differ in those.
    fn advice(&self) -> Option<String> {
        let differs = (0..2).any(|side| self.diff.witness(side).is_some());
        let is_doubtful = differs && self.diff.files.pairing.is_inferred;
        let way = match self.asker {
            Asker::CommandLine { .. } => "give the others with --over",
            Asker::Panel(_) => "name the others, or list them after `c p show`",
        };
        is_doubtful.then(|| format!("If some of the shared variables are helpers, {way}."))
    }

    fn part_compared(&self, side: usize) -> Option<String> {
        let (name, document) = (&self.version(side).name, &self.version(side).document);
        let goals = (!document.goals().is_empty()).then(|| "the goals are left out".to_owned());
        scope(document).or(goals).map(|note| format!("For {name}, {note}."))
    }

    pub(super) fn broken_title(&self, side: usize, rules: usize) -> String {
        let [own, other] = [side, 1 - side].map(|side| &self.version(side).name);
        let are_joint = rules > 1 && self.diff.witness(side).is_some_and(|it| it.fail_together);
        let together = if are_joint { " taken together" } else { "" };
        format!("A solution of {own} breaks {} of {other}{together}", counted(rules, "rule"))
    }

    pub(super) fn open_title(&self, side: usize) -> String {
        let [own, other] = [side, 1 - side].map(|side| &self.version(side).name);
        format!("Rules of {other} that are not yet proved of {own}")
    }

    pub(super) fn forced_title(&self, count: usize) -> String {
        let [before, after] = [0, 1].map(|side| &self.version(side).name);
        format!("From {before} to {after}, {} became forced or free", counted(count, "variable"))
    }

    /// The witness's values for a rule that it breaks, as in `true: a, b; false: c`.
    pub(super) fn settings(&self, witness: &Witness, rule: &Rule) -> String {
        let value = |var: &Var| self.named(var.lit(witness.model.is_true(var.positive())), true);
        let values = Vec::from_iter(rule.shared.iter().map(value));
        let with = |wanted: bool| {
            let names = Vec::from_iter(values.iter().filter(|it| it.1 == wanted).map(|it| &it.0));
            let list = LABEL.join(names.iter().map(|name| name.to_string()), names.len());
            (!names.is_empty()).then(|| format!("{wanted}: {list}"))
        };
        Vec::from_iter([true, false].into_iter().filter_map(with)).join("; ")
    }
}
