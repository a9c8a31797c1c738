//! The verdict in a few words, for the status bar and the code lenses.

use crate::analysis::document::{Pending, State, Task, Verdict};
use crate::ide::{Lens, LensTarget, Snapshot};
use crate::logic::Var;
use crate::logic::words::{counted, grouped};

/// The `verdict` and `text` of `cnfls/status`.
pub fn status(Snapshot { document, verdict, .. }: &Snapshot) -> (&'static str, String) {
    let (name, word) = match verdict.state {
        _ if document.has_errors() => return ("none", "Has errors".to_owned()),
        State::Absent(_) => return ("none", format!("No verdict for {}", document.dialect())),
        State::Unasked => ("none", "Not solved"),
        State::Solving => ("solving", "Solving…"),
        State::Unknown(_) => ("unknown", "Undecided"),
        State::Sat(_) => ("sat", "Satisfiable"),
        State::Unsat(_) => ("unsat", "Unsatisfiable"),
    };
    match verdict.pins.len() {
        0 => (name, word.to_owned()),
        pins => (name, format!("{word} with {}", counted(pins, "pin"))),
    }
}

pub fn lenses(snapshot: &Snapshot) -> Vec<Lens> {
    let verdict = &snapshot.verdict;
    let lens = |title: &str, target| Lens { title: title.to_owned(), target };
    let label = status(snapshot).1 + &detail(snapshot).map_or(String::new(), |d| format!(" ({d})"));
    let has_marks = verdict.core().is_some_and(|located| !located.items.is_empty());
    let target =
        if has_marks { LensTarget::Action("next-core-clause") } else { LensTarget::Nothing };
    let is_running = verdict.due().is_some() && !snapshot.document.has_errors();
    let is_absent = matches!(verdict.state, State::Absent(_)) || snapshot.document.has_errors();
    let is_cut_short = verdict.is_unfinished() && !matches!(verdict.state, State::Unasked);
    let actions = [
        (is_running, "Stop", "stop-solving"),
        (is_cut_short, "Keep going", "solve"),
        (!(is_running || is_cut_short || is_absent), "Solve", "solve"),
        (verdict.has_model(), "Next model", "next-model"),
        (!verdict.pins.is_empty(), "Clear pins", "clear-pins"),
    ];
    let actions = actions.into_iter().filter(|&(applies, ..)| applies);
    let actions = actions.map(|(_, title, id)| lens(title, LensTarget::Action(id)));
    [lens(&label, target)].into_iter().chain(actions).collect()
}

fn detail(Snapshot { document, verdict, .. }: &Snapshot) -> Option<String> {
    if let Some(located) = verdict.core() {
        return Some(format!("{}: {}", located.kind(), located.share(document)));
    }
    match &verdict.satisfied()?.forced {
        Pending::Ready(forced) => {
            Some(format!("{} forced", grouped(unpinned(forced.literals().len(), verdict))))
        }
        Pending::Failed(reason) => Some(format!("forced variables unknown: {reason}")),
        Pending::Due | Pending::Unasked => None,
    }
}

/// Every pin is trivially in the backbone, so pins are not counted as forced.
fn unpinned(forced: usize, verdict: &Verdict) -> usize {
    forced.saturating_sub(verdict.pins.len())
}

impl Task {
    /// For a progress bar.
    pub fn title(self) -> &'static str {
        match self {
            Task::Decide => "Solving",
            Task::Core => "Finding a core",
            Task::Goal(_) => "Seeking a counterexample",
            Task::NextModel => "Finding the next model",
            Task::Minimize => "Shrinking the core",
            Task::Backbone => "Finding forced variables",
        }
    }
}

impl Verdict {
    /// The variable's value in a word or two, for an inlay hint.
    pub fn hint(&self, var: Var) -> Option<&'static str> {
        let pick = |value, yes, no| if value { yes } else { no };
        if let Some(value) = self.pin(var) {
            return Some(pick(value, "pinned true", "pinned false"));
        }
        let value = self.value(var)?;
        Some(match self.is_forced(var) {
            true => pick(value, "forced true", "forced false"),
            false => pick(value, "true", "false"),
        })
    }

    /// The same as a sentence, for a hover.
    pub fn describe(&self, var: Var) -> Option<String> {
        if let Some(value) = self.pin(var) {
            return Some(format!("The variable is pinned {value}; the file is unchanged."));
        }
        let value = self.value(var)?;
        let under_pins = if self.pins.is_empty() { "" } else { " under the pins" };
        Some(match (self.is_forced(var), &self.satisfied()?.forced) {
            (true, _) => format!("The variable is forced: {value} in every model{under_pins}."),
            (false, Pending::Ready(_)) => {
                format!("The variable is {value} in the model, and {} in another.", !value)
            }
            (false, _) => format!("The variable is {value} in the model."),
        })
    }
}
