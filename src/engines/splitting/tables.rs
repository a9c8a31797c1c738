//! The workbench's tables of variables, literals and clauses.

use super::Mode;
use super::clause_db::{Cause, ClauseDb};
use super::formatter::Formatter;
use crate::engines::{Action, Row, Section, Steer, Widget};
use crate::logic::words::grouped;
use crate::logic::{ClauseId, Lit, Var};
use crate::view::{Column, Source, Tone, Window, Windows};

/// A table of `items` in the order of `key`, sorted only as far down as the window reaches.
pub(crate) fn sorted_table<T: Copy + Ord>(
    window: Window,
    columns: Vec<Column>,
    items: impl Iterator<Item = T>,
    key: impl Fn(T) -> usize,
    row: impl Fn(T) -> Row,
) -> Widget {
    if window.hidden {
        return window.table(columns, items.count(), |_| Row::default());
    }
    let direction = if window.descending { usize::MAX } else { 0 };
    let mut keyed: Vec<(usize, T)> = items.map(|item| (key(item) ^ direction, item)).collect();
    let reach = keyed.len().min(window.offset.saturating_add(window.most_rows));
    if reach < keyed.len() {
        keyed.select_nth_unstable(reach);
    }
    keyed[..reach].sort_unstable();
    window.table(columns, keyed.len(), |place| row(keyed[place].1))
}

/// `var` is in the problem's numbers.
pub(crate) fn assign_action(var: Var, value: Option<bool>) -> Action {
    let (title, key) = match value {
        Some(true) => ("True", 't'),
        Some(false) => ("False", 'f'),
        None => ("Free", 'u'),
    };
    Action { title: title.to_owned(), key, choice: Steer::Assign { var, value } }
}

/// Rows carry the actions that `mode` allows.
pub(super) fn variables(
    formatter: &Formatter<'_>,
    mode: Mode,
    suggested: Option<Var>,
    windows: &Windows,
) -> Section {
    let (db, window) = (&formatter.state.db, windows.get("variables"));
    let columns = vec![
        Column::text("Variable").sortable(),
        Column::text("Value").sortable(),
        Column::text("Why"),
        Column::number("Positive").sortable(),
        Column::number("Negative").sortable(),
    ];
    let count = |lit: Lit| if db.is_free(lit.var()) { db.count(lit) } else { 0 };
    let key = |var: Var| match window.sort {
        Some(1) => db.value(var).map_or(0, |value| 2 - usize::from(value)),
        Some(3) => count(var.positive()),
        Some(4) => count(var.negative()),
        _ => var.index(),
    };
    let row = |var: Var| {
        let value = db.value(var);
        let (shown, why, tone) = match value {
            None if suggested == Some(var) => ("free", "suggested", Tone::Suggested),
            None => ("free", "", Tone::Plain),
            Some(true) => ("true", label(db.cause(var)), Tone::True),
            Some(false) => ("false", label(db.cause(var)), Tone::False),
        };
        let mut cells = vec![formatter.var(var), shown.to_owned(), why.to_owned()];
        cells.extend([true, false].map(|sign| match value {
            None => count(var.lit(sign)).to_string(),
            Some(_) => String::new(),
        }));
        let clause = match db.cause(var) {
            Cause::Unit(id) if value.is_some() => Some(id),
            _ => None,
        };
        let may_change = mode == Mode::Manual || (mode == Mode::Interactive && value.is_none());
        let actions = [Some(true), Some(false), None]
            .into_iter()
            .filter(|&new| may_change && new != value)
            .map(|new| assign_action(formatter.state.original(var), new));
        Row { cells, tone, source: source(formatter, clause), actions: actions.collect() }
    };
    let set = db.trail().len();
    let positive = db.trail().iter().filter(|lit| lit.is_positive()).count();
    let [free, yes, no] = [db.var_count() - set, positive, set - positive].map(grouped);
    let title = format!("Variables: {free} free, {yes} true, {no} false");
    Section::new("variables", title, sorted_table(window, columns, db.vars(), key, row))
}

fn label(cause: Cause) -> &'static str {
    match cause {
        Cause::Decision => "decision",
        Cause::Unit(_) => "propagated",
        Cause::Pure => "pure",
        Cause::FailedLiteral => "negation failed",
        Cause::Necessary => "necessary",
        Cause::Autarky => "autarky",
    }
}

fn source(formatter: &Formatter<'_>, clause: Option<ClauseId>) -> Source {
    clause.and_then(|id| formatter.state.input_clause(id)).map(Source::from).unwrap_or_default()
}

/// How many of `clauses` have 0, 1, 2, 3 and more literals left.
fn by_width(db: &ClauseDb, clauses: impl Iterator<Item = ClauseId>) -> [usize; 5] {
    let mut counts = [0; 5];
    for id in clauses {
        counts[db.width(id).min(4)] += 1;
    }
    counts
}

pub(super) fn literals(formatter: &Formatter<'_>, windows: &Windows) -> Section {
    let (db, window) = (&formatter.state.db, windows.get("literals"));
    let mut columns = vec![Column::text("Literal").sortable()];
    columns.extend(["Width 2", "Width 3", "Wider", "Total"].map(|t| Column::number(t).sortable()));
    let counts = |lit: Lit| {
        let [_, _, two, three, wider] = by_width(db, db.open_with(lit));
        [two, three, wider, db.count(lit)]
    };
    let key = |lit: Lit| match window.sort {
        Some(column @ 1..=4) => counts(lit)[column - 1],
        _ => lit.index(),
    };
    let row = |lit: Lit| {
        let mut cells = vec![formatter.lit(lit)];
        cells.extend(counts(lit).map(|count| count.to_string()));
        Row { cells, ..Row::default() }
    };
    let active = db.vars().filter(|&var| db.is_active(var));
    let lits = active.flat_map(|var| [var.positive(), var.negative()]);
    let table = sorted_table(window, columns, lits, key, row);
    Section::new("literals", "Literals in open clauses", table)
}

pub(super) fn open_clauses(formatter: &Formatter<'_>, windows: &Windows) -> Section {
    let (db, window) = (&formatter.state.db, windows.get("clauses"));
    let formatter = &formatter.within(window);
    let open = || db.ids().filter(|&id| db.is_open(id));
    let columns = vec![Column::number("Width"), Column::text("Remaining"), Column::text("Clause")];
    let row = |id: ClauseId| {
        let width = db.width(id);
        let mut whole = formatter.clause(id);
        if formatter.state.input_clause(id).is_none() {
            whole += ", learned";
        }
        Row {
            cells: vec![width.to_string(), formatter.remainder(id), whole],
            tone: [Tone::Conflict, Tone::Unit, Tone::Plain][width.min(2)],
            source: source(formatter, Some(id)),
            ..Row::default()
        }
    };
    let groups: Vec<String> = by_width(db, open())
        .into_iter()
        .zip(["empty", "unit", "of width 2", "of width 3", "wider than 3"])
        .filter(|&(count, _)| count > 0)
        .map(|(count, group)| format!("{} {group}", grouped(count)))
        .collect();
    let summary = if groups.is_empty() { "none".to_owned() } else { groups.join(", ") };
    let table = sorted_table(window, columns, open(), |id| db.width(id), row);
    Section::new("clauses", format!("Open clauses: {summary}"), table)
}

pub(super) fn satisfied_clauses(formatter: &Formatter<'_>, windows: &Windows) -> Section {
    let (db, window) = (&formatter.state.db, windows.get("satisfied"));
    let formatter = &formatter.within(window);
    let closed: Vec<ClauseId> = db.ids().filter(|&id| !db.is_open(id)).collect();
    let columns = vec![Column::text("Clause"), Column::text("By")];
    let table = window.table(columns, closed.len(), |place| {
        let id = closed[place];
        let (by, tone) = match db.clause(id).iter().find(|&&lit| db.is_true(lit)) {
            Some(&lit) => (formatter.lit(lit), Tone::Satisfied),
            None => ("dropped by reduction".to_owned(), Tone::Dropped),
        };
        let cells = vec![formatter.clause(id), by];
        Row { cells, tone, source: source(formatter, Some(id)), ..Row::default() }
    });
    let dropped = closed.iter().filter(|&&id| db.is_dropped(id)).count();
    let mut title = format!("Satisfied clauses: {}", grouped(closed.len() - dropped));
    if dropped > 0 {
        title += &format!("; dropped: {}", grouped(dropped));
    }
    Section::new("satisfied", title, table)
}
