//! The verdict in a few words, for the status bar and the code lenses.

use super::findings::lines_together;
use super::goals::goal_count;
use super::readings;
use crate::analysis::count::{Count, Over};
use crate::analysis::quantified::Truth;
use crate::document::{Pending, Satisfied, SectionMode, State, Task, Verdict};
use crate::ide::refutation::{self, is_refutation};
use crate::ide::{Lens, LensTarget, Snapshot};
use crate::logic::words::{counted, grouped};
use crate::logic::{Model, Var, cost_text};
use crate::syntax::Dialect;

/// The `verdict` and `text` of `cnfls/status`.
pub fn status(snapshot: &Snapshot) -> (&'static str, String) {
    let Snapshot { document, verdict, .. } = snapshot;
    let (name, word) = match verdict.state {
        _ if document.has_errors() => return ("none", "Has errors".to_owned()),
        _ if snapshot.hides_verdict => {
            return ("none", "Verdict hidden by the workbench".to_owned());
        }
        _ if let Some(standing) = refutation::standing(snapshot) => {
            return ("unsat", standing.to_owned());
        }
        State::Absent(_) => return ("none", format!("No verdict for {}", document.dialect())),
        State::Unasked => ("none", "Not solved"),
        State::Solving => ("solving", "Solving…"),
        State::Unknown(_) => ("unknown", "Undecided"),
        State::Sat(_) => ("sat", "Satisfiable"),
        State::Unsat(_) => ("unsat", "Unsatisfiable"),
        State::Quantified(Truth { is_true: true, .. }) => ("sat", "True (unverified)"),
        State::Quantified(_) => ("unsat", "False (unverified)"),
    };
    let pins = Some(verdict.pins.len()).filter(|&n| n > 0).map(|n| counted(n, "pin"));
    let off = Some(verdict.sections.count(SectionMode::Off)).filter(|&n| n > 0);
    let conditions = pins.into_iter().chain(off.map(|n| format!("{} off", counted(n, "section"))));
    let mut text = word.to_owned();
    for (condition, joint) in conditions.zip([" with ", " and "]) {
        text.extend([joint, &condition]);
    }
    let facts = [goal_count(snapshot), verdict.satisfied().and_then(amount)];
    for (fact, joint) in facts.into_iter().flatten().zip([": ", "; "]) {
        text.extend([joint, &fact]);
    }
    if verdict.has_model() {
        text.extend(document.emptiness().map(|words| format!("; the file {words}")));
    }
    if matches!(verdict.state, State::Sat(_) | State::Unsat(_)) {
        text.extend(lines_together(document).map(|lines| format!(" ({lines} together)")));
        text += &readings::aside(document.other_readings().iter());
    }
    (name, text)
}

/// How many models there are, or how good the best is, as far as that is known.
fn amount(satisfied: &Satisfied) -> Option<String> {
    if let Some(solution) = &satisfied.solution {
        let kind = match (satisfied.is_best, &satisfied.optimizing) {
            (true, Pending::Ready(())) => "optimum",
            (true, _) => "best cost so far",
            (false, _) => "a model of cost",
        };
        return Some(format!("{kind} {}", cost_text(&solution.cost)));
    }
    let says_more = |count: &&Count| {
        count.limit.is_none()
            || !count.counts_own_models()
            || count.total.to_u64().is_none_or(|bound| bound > 2)
    };
    match (satisfied.count.ready().filter(says_more), satisfied.is_unique.ready()) {
        (Some(count), _) => Some(count.words()),
        (None, Some(true)) => Some("exactly one model".to_owned()),
        (None, Some(false)) => Some("at least 2 models".to_owned()),
        (None, None) => None,
    }
}

pub fn lenses(snapshot: &Snapshot) -> Vec<Lens> {
    let verdict = &snapshot.verdict;
    let lens = |title: &str, target| Lens { title: title.to_owned(), target };
    let label = status(snapshot).1 + &detail(snapshot).map_or(String::new(), |d| format!(" ({d})"));
    let has_marks = verdict.core().is_some_and(|located| !located.items.is_empty());
    let target = LensTarget::Solution(has_marks.then_some("next-core-clause"));
    let is_running = verdict.due().is_some() && !snapshot.document.has_errors();
    let is_unasked = matches!(verdict.state, State::Unasked) && !snapshot.document.has_errors();
    let is_cut_short = verdict.is_unfinished() && !matches!(verdict.state, State::Unasked);
    let actions = [
        (is_running, "Stop", "stop-solving"),
        (is_cut_short, "Keep going", "solve"),
        (is_unasked, "Solve", "solve"),
        (verdict.satisfied().is_some_and(|it| !it.is_only_model()), "Next model", "next-model"),
        (verdict.held_pins.count() > 0, "Clear pins", "clear-pins"),
    ];
    let actions = actions.into_iter().filter(|&(applies, ..)| applies);
    let actions = actions.map(|(_, title, id)| lens(title, LensTarget::Action(id)));
    [lens(&label, target)].into_iter().chain(actions).collect()
}

/// A few more words for the lens. The Solution panel has the rest.
fn detail(snapshot: &Snapshot) -> Option<String> {
    let Snapshot { document, verdict, hides_verdict, .. } = snapshot;
    if *hides_verdict || lines_together(document).is_some() || is_refutation(document) {
        return None;
    }
    if let Some(located) = verdict.core() {
        return Some(format!("{}: {}", located.kind(), located.share(document)));
    }
    if document.dialect() == Dialect::Qdimacs && !document.has_errors() {
        let advice = "set cnfls.solve.qbfCommand to a solver such as DepQBF";
        return matches!(verdict.state, State::Absent(_)).then(|| advice.to_owned());
    }
    let satisfied = verdict.satisfied()?;
    let is_counted = satisfied.count.ready().is_some() || satisfied.is_unique.ready().is_some();
    let scope = match verdict.problem.count_terms.projection {
        Some(_) => "projected",
        None => "main variables only",
    };
    let scope = (is_counted && verdict.problem.variables.has_helpers()).then(|| scope.to_owned());
    let forced = satisfied.forced.ready().map(|forced| unpinned(forced, verdict));
    let forced = forced.filter(|&count| count > 0 && !satisfied.is_only_model());
    let details =
        Vec::from_iter(scope.into_iter().chain(forced.map(|it| format!("{} forced", grouped(it)))));
    (!details.is_empty()).then(|| details.join("; "))
}

/// What a reader must know to make sense of the number of models. That a model is the only one is
/// known without a count.
pub(crate) fn count_notes(verdict: &Verdict) -> Vec<String> {
    let Some(satisfied) = verdict.satisfied() else { return Vec::new() };
    match (satisfied.count.ready(), satisfied.is_unique.ready()) {
        (Some(count), _) => count.notes(),
        (None, Some(_)) => Vec::from_iter(Over::Main.note(&verdict.problem)),
        (None, None) => Vec::new(),
    }
}

/// How many main variables are forced. Every pin is trivially in the backbone, and does not count.
fn unpinned(forced: &Model, Verdict { problem, pins, .. }: &Verdict) -> usize {
    let pinned = pins.iter().filter(|pin| problem.is_main(pin.var())).count();
    problem.main_literals(forced).len().saturating_sub(pinned)
}

impl Task {
    /// For a progress bar.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Task::Decide => "Solving",
            Task::Core => "Finding a core",
            Task::WithoutPins => "Solving without the pins",
            Task::Counterexample => "Completing the counterexample",
            Task::Goal(_) => "Seeking a counterexample",
            Task::NextModel => "Finding the next model",
            Task::Minimize => "Shrinking the core",
            Task::Backbone | Task::FileBackbone => "Finding forced variables",
            Task::Verify => "Checking the answer",
            Task::Diff => "Comparing solutions",
            Task::Blame => "Finding the sections that clash",
            Task::Structure => "Finding the rules",
            Task::Optimize => "Optimising",
            Task::Uniqueness => "Seeking a second model",
            Task::Count => "Counting models",
            Task::Preload => "Preparing for edits",
        }
    }
}

impl Verdict {
    /// The variable's value in a word or two, for an inlay hint.
    pub(crate) fn hint(&self, var: Var) -> Option<&'static str> {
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

    /// The variable's value and its share of the models, in sentences for a hover.
    pub(crate) fn describe(&self, var: Var) -> Option<String> {
        if let Some(value) = self.pin(var) {
            return Some(format!("It is pinned {value}; the file is unchanged."));
        }
        let under_pins = if self.pins.is_empty() { "" } else { " under the pins" };
        let share = self.share(var).map(|share| format!("It is {}{under_pins}.", share.words()));
        let Some(value) = self.value(var) else { return share };
        let sentence = match (self.is_forced(var), &self.satisfied()?.forced) {
            (true, _) => {
                return Some(format!("It is forced: {value} in every model{under_pins}."));
            }
            (false, Pending::Ready(_)) => {
                format!("It is {value} in the model, and {} in another.", !value)
            }
            (false, _) => format!("It is {value} in the model."),
        };
        Some([sentence].into_iter().chain(share).collect::<Vec<_>>().join(" "))
    }
}
