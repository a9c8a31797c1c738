//! The elimination workbench: the clauses beside the merge list, and the variables to choose from.

use super::dp::Elimination;
use super::sections::{clause_tone, refutation_graph, source};
use crate::logic::clauses::spell;
use crate::logic::words::{counted, grouped};
use crate::logic::{ClauseId, Var};
use crate::solve::engine::Steer;
use crate::solve::engine::view::{Action, Column, Row, Section, Tone, Widget, Window, Windows};

pub fn sections(engine: &Elimination, windows: &Windows) -> Vec<Section> {
    let plot = Widget::Plot { x: "step", series: vec![engine.clause_counts.series("clauses")] };
    let mut sections = vec![Section::new("next", "Elimination", note(engine))];
    sections.extend(refutation_graph(&engine.derivation, &engine.problem.names, windows));
    sections.extend([
        clauses(engine, windows.get("clauses")).in_row("lists"),
        merge_list(engine, windows.get("merge")).in_row("lists"),
        variables(engine, windows.get("variables")).in_row("progress"),
        Section::new("growth", "Clauses over the steps", plot).in_row("progress"),
    ]);
    sections
}

fn resolve_action(engine: &Elimination, ranked: Var) -> Action {
    let var = engine.derivation.order.original(ranked.positive()).var();
    let title = format!("Resolve on {}", engine.problem.names.var(var));
    Action { title, key: 'e', choice: Steer::Resolve { var } }
}

fn note(engine: &Elimination) -> Widget {
    let (next, action) = match (&engine.merge_list, engine.suggested()) {
        _ if engine.derivation.pool.empty_clause().is_some() => {
            ("The set holds the empty clause: the input is unsatisfiable.", None)
        }
        (Some(_), _) => (
            "The resolvents wait to be merged in.",
            Some(Action { title: "Merge".to_owned(), key: 'm', choice: Steer::Merge }),
        ),
        (None, Some(var)) => (
            "Resolve on the suggested variable, choose one in the table, or run to process all.",
            Some(resolve_action(engine, var)),
        ),
        (None, None) => ("No clause is left: the input is satisfiable.", None),
    };
    let (size, width) = (counted(engine.peak_clauses, "clause"), engine.peak_width);
    Widget::Note {
        text: format!("{next} Peak: {size}, width {width}."),
        actions: Vec::from_iter(action),
    }
}

fn clauses(engine: &Elimination, window: Window) -> Section {
    let (derivation, names) = (&engine.derivation, &engine.problem.names);
    let (total, mut lines, mut passed) = (derivation.pool.live_count(), derivation.pool.live(), 0);
    let table = window.table(vec![Column::number("No."), Column::text("Clause")], total, |index| {
        let line = lines.nth(index - passed).expect("rows are asked for in order");
        passed = index + 1;
        let clause = derivation.original(line);
        Row {
            cells: vec![line.to_string(), spell(names, &clause)],
            tone: clause_tone(&clause),
            source: source(derivation, line),
            ..Row::default()
        }
    });
    Section::new("clauses", format!("Clauses ({})", grouped(total)), table)
}

fn merge_list(engine: &Elimination, window: Window) -> Section {
    let none = Default::default();
    let list = engine.merge_list.as_ref().unwrap_or(&none);
    let table = window.table(
        vec![Column::text("Resolvent"), Column::text("From")],
        list.rules.len(),
        |index| {
            let clause = engine
                .derivation
                .order
                .original_clause(list.clauses.clause(ClauseId::from_index(index)));
            let parents: Vec<String> =
                list.rules[index].parents().iter().map(ToString::to_string).collect();
            let cells = vec![spell(&engine.problem.names, &clause), parents.join(", ")];
            Row { cells, tone: clause_tone(&clause), ..Row::default() }
        },
    );
    Section::new("merge", format!("Merge list ({})", grouped(list.rules.len())), table)
}

fn variables(engine: &Elimination, window: Window) -> Section {
    let figures = |var| {
        let [positive, negative] = engine.counts(var);
        [positive, negative, positive * negative, positive + negative]
    };
    let mut vars: Vec<Var> = engine.candidates.iter().map(|&(_, var)| var).collect();
    match window.sort.filter(|_| !window.hidden) {
        Some(0) => vars.sort_unstable(),
        Some(column @ 1..=4) => vars.sort_by_cached_key(|&var| figures(var)[column - 1]),
        _ => {}
    }
    if window.descending {
        vars.reverse();
    }
    let numbers = ["Positive", "Negative", "Product", "Total"].map(Column::number);
    let columns =
        [Column::text("Variable")].into_iter().chain(numbers).map(Column::sortable).collect();
    // Until the merge, the counts lack the resolvents, and so suggest nothing.
    let suggested = engine.suggested().filter(|_| engine.merge_list.is_none());
    let table = window.table(columns, vars.len(), |index| {
        let var = vars[index];
        let name = engine.problem.names.lit(engine.derivation.order.original(var.positive()));
        Row {
            cells: [name].into_iter().chain(figures(var).map(grouped)).collect(),
            tone: if suggested == Some(var) { Tone::Suggested } else { Tone::Plain },
            actions: vec![Action { title: "Resolve".to_owned(), ..resolve_action(engine, var) }],
            ..Row::default()
        }
    });
    Section::new("variables", format!("Variables ({})", grouped(vars.len())), table)
}
