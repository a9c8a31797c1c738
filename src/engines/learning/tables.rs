//! The workbench's tables: the resolutions of a conflict, the trail, the variables and the learned
//! clauses. Those that grow have their newest row first, where a small window shows it.

use super::analysis::Step;
use super::rules::Heuristic;
use super::state::{Learned, LearningState};
use crate::engines::splitting::{assign_action, sorted_table};
use crate::engines::{Row, Section};
use crate::logic::Var;
use crate::logic::words::grouped;
use crate::view::{Column, Tone, Windows};

/// The false clause, and then a row for each step so far.
pub(super) fn analysis(state: &LearningState, windows: &Windows) -> Section {
    let (trail, window) = (&state.trail, windows.get("analysis"));
    let words = trail.words_within(window);
    let columns = ["Step", "With the reason", "Clause"].map(Column::text).to_vec();
    let steps = state.analysis().map_or(&[][..], |analysis| &analysis.steps);
    let mut replay = state.analysis().map(|analysis| analysis.rewound(trail));
    let total = steps.len() + usize::from(replay.is_some());
    let table = window.table(columns, total, |done| {
        let replay = replay.as_mut().expect("there are rows only in a conflict");
        for &step in &steps[replay.steps.len()..done] {
            replay.take(step, trail);
        }
        let Some(&step) = replay.steps.last() else {
            let cells = vec!["conflict".to_owned(), String::new(), words.clause(replay.conflict)];
            let source = trail.source(Some(replay.conflict));
            return Row { cells, tone: Tone::Conflict, source, ..Row::default() };
        };
        let var = |pivot| words.var(trail.lit_at(pivot).var());
        let cells = vec![
            match step {
                Step::Resolve(pivot) => format!("resolve on {}", var(pivot)),
                Step::Minimize(pivot) => format!("minimise on {}", var(pivot)),
                Step::DropFixed => "drop level 0".to_owned(),
            },
            step.pivot().map_or_else(String::new, |pivot| words.reason_at(pivot)),
            words.disjunction(&replay.clause(trail)),
        ];
        let source = trail.source(step.pivot().and_then(|pivot| trail.reason_at(pivot)));
        Row { cells, source, ..Row::default() }
    });
    Section::new("analysis", "Conflict analysis", table)
}

pub(super) fn trail(state: &LearningState, windows: &Windows) -> Section {
    let (trail, window) = (&state.trail, windows.get("trail"));
    let words = trail.words_within(window);
    let columns = vec![Column::number("Level"), Column::text("Literal"), Column::text("Reason")];
    let table = window.table(columns, trail.len(), |age| {
        let position = trail.len() - 1 - age;
        let (level, reason) = (trail.level_at(position), trail.reason_at(position));
        let lit = words.lit(trail.lit_at(position));
        Row {
            cells: vec![level.to_string(), lit, words.reason_at(position)],
            tone: if reason.is_some() { Tone::Plain } else { Tone::Decision },
            source: trail.source(reason),
            ..Row::default()
        }
    });
    Section::new("trail", "Trail, newest first", table)
}

/// In the heuristic's order until the user sorts them.
pub(super) fn variables(state: &LearningState, windows: &Windows) -> Section {
    let (trail, db, window) = (&state.trail, &state.trail.db, windows.get("variables"));
    let has_activities = state.rules.heuristic == Heuristic::Vsids;
    let mut columns = vec![Column::text("Variable").sortable(), Column::text("Value").sortable()];
    columns.extend(has_activities.then(|| Column::number("Activity").sortable()));
    let activity = |var: Var| (state.order.activity(var) as f32).to_bits() as usize;
    let key = |var: Var| match window.sort {
        Some(0) => var.index(),
        Some(1) => db.value(var).map_or(0, |value| 2 - usize::from(value)),
        Some(_) => activity(var),
        None => !activity(var),
    };
    let suggested = state.suggestion().map(|lit| lit.var());
    let row = |var: Var| {
        let (value, tone) = match db.value(var) {
            None if suggested == Some(var) => ("free", Tone::Suggested),
            None => ("free", Tone::Plain),
            Some(true) => ("true", Tone::True),
            Some(false) => ("false", Tone::False),
        };
        let mut cells = vec![trail.words().var(var), value.to_owned()];
        cells.extend(has_activities.then(|| format!("{:.2}", state.order.activity(var))));
        let original = trail.numbers.originals()[var.index()];
        let values = [true, false].into_iter().filter(|_| suggested.is_some() && db.is_free(var));
        let actions = values.map(|value| assign_action(original, Some(value))).collect();
        let reason = db.value(var).and_then(|_| trail.reason_at(trail.position_of(var)));
        Row { cells, tone, source: trail.source(reason), actions }
    };
    let title = format!("Variables: {} free", grouped(db.var_count() - trail.len()));
    Section::new("variables", title, sorted_table(window, columns, db.vars(), key, row))
}

pub(super) fn learned(state: &LearningState, windows: &Windows) -> Section {
    let window = windows.get("learned");
    let (words, total) = (state.trail.words_within(window), state.learned.len());
    let columns = ["Name", "Jump", "Clause"].map(Column::text).to_vec();
    let table = window.table(columns, total, |age| {
        let Learned { clause, from, to } = state.learned[total - 1 - age];
        let cells = vec![
            words.learned_name(clause).unwrap_or_default(),
            format!("{from} → {to}"),
            words.disjunction(state.trail.db.clause(clause)),
        ];
        Row { cells, ..Row::default() }
    });
    Section::new("learned", format!("Learned clauses: {}", grouped(total)), table)
}
