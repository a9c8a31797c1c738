//! The note above the graph: where the search stands, and what its next step will do.

use super::analysis::{Analysis, Step};
use super::event::{LearningEvent, backjump};
use super::rules::Scheme;
use super::state::{LearningState, Phase};
use crate::engines::splitting::assign_action;
use crate::engines::{Action, Section, Widget};
use crate::logic::words::counted;

pub(super) fn section(state: &LearningState) -> Section {
    let actions = state.suggestion().map(|lit| {
        let original = state.trail.numbers.original(lit);
        let title = format!("Decide {}", state.trail.words().setting(lit));
        Action { title, ..assign_action(original.var(), Some(lit.is_positive())) }
    });
    let note = Widget::Note { text: text(state), actions: Vec::from_iter(actions) };
    Section::new("status", "Search", note)
}

fn text(state: &LearningState) -> String {
    let (words, level) = (state.trail.words(), state.trail.level());
    match state.phase {
        Phase::Propagate(lit, reason) => {
            format!("At level {level}, {} forces {}.", words.clause(reason), words.setting(lit))
        }
        Phase::Decide(lit) if state.rules.is_interactive => format!(
            "Decide a free variable. The engine would decide {}, because {}.",
            words.setting(lit),
            state.order.reason(lit)
        ),
        Phase::Decide(_) => format!("At level {level} nothing is forced, so a decision is next."),
        Phase::Restart => format!("At level {level} nothing is forced, and a restart is due."),
        Phase::Conflict(clause) => {
            format!("At level {level}, {} has no literal left.", words.clause(clause))
        }
        Phase::Analyze(ref analysis) if level > 0 => next_in_analysis(analysis, state),
        Phase::Backjump(ref analysis, clause) => format!(
            "{} is learned. Next, jump back {}.",
            words.clause(clause),
            backjump(clause, analysis.backjump_level(&state.trail), words)
        ),
        Phase::Satisfy | Phase::Satisfied => LearningEvent::Satisfied.sentence(words),
        Phase::Analyze(_) | Phase::Refuted(_) => LearningEvent::Refuted.sentence(words),
    }
}

fn next_in_analysis(analysis: &Analysis, state: &LearningState) -> String {
    let (trail, words) = (&state.trail, state.trail.words());
    let clause = words.disjunction(&analysis.clause(trail));
    let subject = if analysis.steps.is_empty() { "The false clause" } else { "The cut's clause" };
    let next = analysis.next_step(trail);
    let standing = match (state.rules.scheme, next) {
        (Scheme::Decisions, None) => "holds only decisions".to_owned(),
        (Scheme::Decisions, Some(_)) => "holds more than decisions".to_owned(),
        (Scheme::FirstUip, _) => match analysis.current_literals(trail)[..] {
            [last] => format!(
                "has one literal of level {}, so {} is the first UIP",
                trail.level(),
                words.lit(!last)
            ),
            ref several => {
                format!("has {} of level {}", counted(several.len(), "literal"), trail.level())
            }
        },
    };
    let next = match next {
        Some(Step::Resolve(pivot)) => {
            format!("resolve on {}, propagated last", words.var(trail.lit_at(pivot).var()))
        }
        Some(Step::Minimize(pivot)) => {
            format!("drop {}, as the others make it false", words.lit(!trail.lit_at(pivot)))
        }
        Some(Step::DropFixed) => "drop what is false at level 0".to_owned(),
        None => "learn the clause".to_owned(),
    };
    format!("{subject} {clause} {standing}. Next, {next}.")
}
