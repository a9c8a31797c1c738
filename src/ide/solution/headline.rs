//! The top of the panel: the verdict with what the user can do next, and the goals.

use super::choice::{Button, Choice, Row, Section, action, at_line, button};
use crate::document::{Satisfied, State};
use crate::ide::{Snapshot, verdict};
use crate::logic::structure::Irregularity;
use crate::logic::words::{SENTENCE, counted, grouped, shortened};
use crate::logic::{Answer, Interrupt, ItemId, Lit, cost_text};
use crate::syntax::Document;
use crate::view::{Column, Tone, Widget, Windows};

const MAX_PIN_BUTTONS: usize = 6;
const MAX_IRREGULARITIES: usize = 4;

pub(crate) fn note(snapshot: &Snapshot) -> Section {
    let verdict = &snapshot.verdict;
    let mut sentences = match &verdict.state {
        _ if snapshot.document.has_errors() => {
            vec!["The file has errors, so it has no verdict.".to_owned()]
        }
        State::Absent(reason) => vec![reason.clone()],
        State::Unasked => vec!["Solving is switched off.".to_owned()],
        State::Sat(satisfied) => about_model(snapshot, satisfied),
        // The title has said that much already.
        _ => Vec::from_iter(
            verdict::message(snapshot)
                .map(|it| it.trim_start_matches("Unsatisfiable. ").to_owned()),
        ),
    };
    let task = verdict.due().filter(|_| !snapshot.document.has_errors());
    sentences.extend(task.map(|task| format!("{}…", task.title())));
    let note = Widget::Note { text: sentences.join(" "), actions: buttons(snapshot) };
    Section::new("verdict", verdict::status(snapshot).1, note)
}

fn about_model(snapshot: &Snapshot, satisfied: &Satisfied) -> Vec<String> {
    let (problem, names) = (&snapshot.verdict.problem, snapshot.document.shown_names());
    let changed = problem.main_literals(&satisfied.changed);
    let mut shown = match (satisfied.is_best, satisfied.number()) {
        (true, 1) if satisfied.optimizing.ready().is_some() => {
            "An optimal model is shown".to_owned()
        }
        (true, 1) => "The best model so far is shown".to_owned(),
        _ if satisfied.is_only_model() => "The only model is shown".to_owned(),
        (_, number) => {
            let kind = verdict::capitalised(satisfied.kind_of_model());
            format!("{kind} {} is shown", grouped(number))
        }
    };
    if !changed.is_empty() {
        shown += &format!("; now {}", names.settings(&changed));
    }
    let mut sentences = vec![shown + "."];
    sentences.extend(satisfied.solution.iter().map(|solution| {
        let violated = counted(solution.violated.len(), "soft clause");
        format!("It costs {}, with {violated} violated.", cost_text(&solution.cost))
    }));
    sentences.extend(verdict::as_counterexample(snapshot, &satisfied.model));
    let limit = satisfied.count.ready().and_then(|count| count.limit.as_ref());
    sentences.extend(about_count(limit, verdict::count_notes(&snapshot.verdict)));
    let readings = snapshot.document.other_readings().iter();
    sentences.extend(readings.map(|reading| reading.sentence.clone()));
    let failures = [
        ("count is", satisfied.count.failure()),
        ("forced variables are", satisfied.forced.failure()),
        ("optimum is", satisfied.optimizing.failure()),
    ];
    sentences.extend(
        failures
            .into_iter()
            .filter_map(|(what, reason)| Some(format!("The {what} unknown, because {}.", reason?))),
    );
    sentences
}

/// The sentences that a reader needs beside the number.
pub(crate) fn about_count(
    limit: Option<&Interrupt>,
    notes: Vec<String>,
) -> impl Iterator<Item = String> {
    let limit = limit.map(|reason| format!("the count is not exact, because {reason}"));
    limit.into_iter().chain(notes).map(|note| verdict::capitalised(&note) + ".")
}

fn buttons(Snapshot { document, verdict, .. }: &Snapshot) -> Vec<Button> {
    let clashing = verdict.clashing_pins().into_iter();
    let free = |pin: Lit| {
        let title = format!("Free {}", shortened(&document.shown_names().var(pin.var()), 30));
        button(title, 'u', Choice::Pin { var: pin.var(), value: None })
    };
    let mut buttons: Vec<Button> = clashing.take(MAX_PIN_BUTTONS).map(free).collect();
    let satisfied = verdict.satisfied();
    let offered = [
        (satisfied.is_some_and(|it| it.number() > 1), "Previous model", 'p', "previous-model"),
        (satisfied.is_some_and(|it| !it.is_only_model()), "Next model", 'n', "next-model"),
        (verdict.core().is_some(), "Find what to remove", 'r', "correction-set"),
        (verdict.core().is_some(), "Extract the core", 'x', "extract-core"),
        (verdict.held_pins.count() > 0, "Clear pins", 'c', "clear-pins"),
        (!verdict.pins.is_empty(), "Write pins into the file", 'i', "write-pins"),
        (verdict.sections.has_modes(), "Reset sections", 'a', "reset-sections"),
        (verdict.is_unfinished(), "Keep going", 's', "solve"),
        (verdict.due().is_some() && !document.has_errors(), "Stop", 'S', "stop-solving"),
    ];
    buttons.extend(
        offered.into_iter().filter(|it| it.0).map(|(_, title, key, id)| action(title, key, id)),
    );
    buttons
}

pub(crate) fn goals(snapshot: &Snapshot, windows: &Windows) -> Option<Section> {
    let (document, verdict) = (&snapshot.document, &snapshot.verdict);
    let goals: Vec<_> = verdict.goals.iter().filter_map(|it| Some((it.statement?, it))).collect();
    let columns = vec![Column::number("Line"), Column::text("Goal"), Column::text("Answer")];
    let table = windows.get("goals").table(columns, goals.len(), |index| {
        let (item, goal) = goals[index];
        let line = document.item_line(item);
        let on_goal =
            |id: &str| Choice::Action { id: id.to_owned(), var: None, item: Some(item.0) };
        let (tone, actions) = match goal.answer {
            Some(Answer::Unsat) => {
                (Tone::Satisfied, vec![button("Proof", 'w', on_goal("prove-goal"))])
            }
            Some(Answer::Sat(_)) => {
                (Tone::Conflict, vec![button("Show", 'w', on_goal("show-counterexample"))])
            }
            _ => (Tone::Muted, Vec::new()),
        };
        // The row's tone has its own symbol.
        let answer = verdict::goal_label(goal, snapshot)
            .unwrap_or_default()
            .trim_start_matches(['✓', '✗', ' '])
            .to_owned();
        let cells = vec![(line + 1).to_string(), super::wording::source(document, item), answer];
        Row { cells, tone, source: at_line(line), actions }
    });
    (!goals.is_empty()).then(|| Section::new("goals", "Goals", table))
}

/// What is odd in the file's rules, with a button that goes to each place.
pub(crate) fn irregularities(document: &Document, windows: &Windows) -> Option<Section> {
    let all = Some(&document.structure()?.irregularities).filter(|all| !all.is_empty())?;
    let shown = &all[..all.len().min(windows.get("irregular").most(MAX_IRREGULARITIES))];
    let line = |found: &Irregularity| document.item_line(ItemId(found.clause.index())) + 1;
    let sentences = shown.iter().map(|it| format!("Line {}: {}", line(it), it.message));
    let go = |found: &Irregularity| {
        let choice = Choice::Action {
            id: "show-irregularity".to_owned(),
            var: None,
            item: Some(found.clause.index()),
        };
        button(format!("Go to line {}", line(found)), 'E', choice)
    };
    let text = SENTENCE.joined_by(" ").at_most(shown.len()).join(sentences, all.len());
    Some(Section::new(
        "irregular",
        "Irregular",
        Widget::Note { text, actions: shown.iter().map(go).collect() },
    ))
}
