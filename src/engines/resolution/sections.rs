//! The parts of a view that the resolution engines share.

use crate::engines::{Row, Section, Widget};
use crate::logic::clauses::{Derivation, Line, Rule};
use crate::logic::words::{counted, grouped};
use crate::logic::{Lit, Names};
use crate::view::{Column, MAX_NODES, Node, Source, Tone, Window, Windows};

pub(super) fn note(title: &str, text: String) -> Section {
    Section::new("next", title, Widget::Note { text, actions: Vec::new() })
}

pub(super) fn source(derivation: &Derivation, line: Line) -> Source {
    derivation.input(line).map(Source::from).unwrap_or_default()
}

pub(super) fn clause_tone(clause: &[Lit]) -> Tone {
    match clause.len() {
        0 => Tone::Conflict,
        1 => Tone::Unit,
        _ => Tone::Plain,
    }
}

/// Every line with its rule and parents. Lines that `has_left` are muted, and say so.
pub(super) fn derivation_table(
    derivation: &Derivation,
    names: &Names,
    windows: &Windows,
    text: impl Fn(Line, Window) -> String,
    has_left: impl Fn(Line) -> bool,
) -> Section {
    let total = derivation.pool.listed_count();
    let columns = vec![
        Column::number("No."),
        Column::text("Clause"),
        Column::text("Rule"),
        Column::text("State"),
    ];
    let window = windows.get("derivation");
    let table = window.table(columns, total, |index| {
        let line = Line::from_index(index);
        let (tone, state) = if has_left(line) {
            (Tone::Muted, "dropped")
        } else {
            (clause_tone(derivation.pool.clause(line)), "")
        };
        let rule = derivation.reason(derivation.rule(line), names);
        let cells = vec![line.to_string(), text(line, window), rule, state.to_owned()];
        Row { cells, tone, source: source(derivation, line), ..Row::default() }
    });
    Section::new("derivation", format!("Derivation ({})", grouped(total)), table)
}

/// What the empty clause rests on, once there is one. Of a long refutation, the end is drawn.
pub(super) fn refutation_graph(
    derivation: &Derivation,
    names: &Names,
    windows: &Windows,
) -> Option<Section> {
    let empty = derivation.pool.empty_clause()?;
    let all = derivation.ancestry(empty);
    let window = windows.get("refutation");
    let shown = &all[all.len().saturating_sub(window.most(MAX_NODES))..];
    let mut title = format!("Refutation ({})", counted(all.len(), "clause"));
    if shown.len() < all.len() {
        title += &format!(": the last {}", shown.len());
    }
    let node = |&line: &Line| {
        let rule = derivation.rule(line);
        let (detail, tone) = match rule {
            Rule::Input(_) => ("input".to_owned(), Tone::Muted),
            Rule::Factoring(_) => ("factoring".to_owned(), Tone::Plain),
            Rule::Resolution { pivot, .. } => (
                format!("on {}", names.lit(derivation.order.original(pivot.positive()))),
                Tone::Plain,
            ),
        };
        Node {
            parents: rule
                .parents()
                .iter()
                .filter_map(|parent| shown.binary_search(parent).ok())
                .collect(),
            label: window.clause(names, &derivation.original(line)),
            detail: format!("{line}, {detail}"),
            tone: if line == empty { Tone::Conflict } else { tone },
            current: line == empty,
            source: source(derivation, line),
        }
    };
    let nodes = if window.hidden { Vec::new() } else { shown.iter().map(node).collect() };
    Some(Section::new("refutation", title, Widget::Graph { nodes }))
}
