//! Every figure of every engine, in every format, against the view that a panel gets.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::figures::{FORMATS, seen, without_blanks};
use crate::support::budget;
use cnfls::engines::{Section, Widget};
use cnfls::ide::trace::{self, Traced};
use cnfls::syntax::{Document, Language};
use cnfls::view::Windows;
use cnfls::view::figure::is_figure;
use cnfls::workbench::trace::{Player, Script};

const UNSATISFIABLE: &str = "a | b | c\na | b | !c\na | !b | d\na | !b | !d\n!a | e\n!e | f | g\n!f | g\n!g | h\n!g | !h | !e\n";
const SATISFIABLE: &str = "!a | b & c <-> d\nb | d\n!b | !c\n";

/// What a figure of the section has to say.
fn texts(section: Section) -> Vec<String> {
    let nodes = match section.widget {
        Widget::Table { columns, rows, .. } => {
            let cells = rows.into_iter().flat_map(|row| row.cells);
            return columns.into_iter().map(|column| column.title).chain(cells).collect();
        }
        Widget::Plot { series, .. } => {
            let drawn = series.iter().filter(|series| !series.points.is_empty());
            return drawn.map(|series| series.name.to_owned()).collect();
        }
        Widget::Tree { nodes } | Widget::Graph { nodes } => nodes,
        Widget::Implications { nodes, .. } => nodes.into_iter().map(|it| it.node).collect(),
        Widget::Note { .. } | Widget::Grids { .. } => unreachable!("these are no figures"),
    };
    let pieces = nodes.iter().flat_map(|node| [&node.label, &node.detail]);
    pieces.flat_map(|text| text.split(", ")).map(str::to_owned).collect()
}

/// The fonts of a PDF do not give every symbol back as it was.
fn alphanumeric(text: &str) -> String {
    text.chars().filter(char::is_ascii_alphanumeric).collect()
}

/// Checks each figure once, at the latest of a few steps at which it has something to say.
fn check(engine: &str, options: &[(String, String)], done: &mut BTreeSet<String>) {
    for text in [UNSATISFIABLE, SATISFIABLE] {
        let document = Document::new(text, Language::Formula);
        let traced = Arc::new(Traced::new(document, engine, options, 0).unwrap());
        for last in [7, 3, 2, 1, 500] {
            let mut player = Player::new(traced.clone(), Script::default()).unwrap();
            player.replay(last, &budget()).unwrap();
            for section in traced.view(player.engine(), &Windows::default()) {
                let (id, step) = (section.id, player.step());
                let is_empty = matches!(section.widget, Widget::Table { total: 0, .. });
                let wanted = if is_figure(&section) { texts(section) } else { Vec::new() };
                if is_empty || wanted.is_empty() || !done.insert(format!("{engine} {id}")) {
                    continue;
                }
                let mut arguments =
                    format!("{id} --dialect formula --engine {engine} --step {step}");
                arguments.extend(
                    options.iter().map(|(name, value)| format!(" --option {name}={value}")),
                );
                for format in FORMATS {
                    let plain = if format == "latex" { alphanumeric } else { without_blanks };
                    let found = plain(&seen(text, &arguments, format));
                    for piece in wanted.iter().filter(|piece| !piece.contains('…')) {
                        assert!(
                            found.contains(&plain(piece)),
                            "{arguments} {format}: {piece} in {found}"
                        );
                    }
                }
            }
        }
    }
}

#[test]
#[ignore = "needs peers"]
fn every_figure_compiles_and_says_what_the_panel_does() {
    let mut done = BTreeSet::new();
    let engines = trace::engines(&Document::new(SATISFIABLE, Language::Formula));
    for engine in serde_json::to_value(engines).unwrap().as_array().unwrap() {
        let name = engine["name"].as_str().unwrap();
        check(name, &[], &mut done);
        assert!(done.iter().any(|it| it.starts_with(&format!("{name} "))), "{name} has no figure");
    }
    check("formula", &[("method".to_owned(), "tseitin".to_owned())], &mut done);
    for rare in ["dpll tree", "ordered refutation", "ordered model", "formula definitions"] {
        assert!(done.contains(rare), "{rare} is not in {done:?}");
    }
}
