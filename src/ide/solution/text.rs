//! The panel's sections as plain text, for the command line and for editors without the panel.

use super::choice::Section;
use super::variables::{self, Filter};
use super::{Viewport, boards, headline, view};
use crate::engines::view::{Widget, Windows};
use crate::ide::Snapshot;
use crate::logic::words::counted;
use crate::workbench::summary;

/// Everything that the panel shows, with at most `most_rows` rows of each table.
pub fn as_text(snapshot: &Snapshot, most_rows: usize) -> String {
    let viewport = Viewport { windows: Windows::for_text(most_rows), ..Viewport::default() };
    rendered(view(snapshot, &viewport).sections)
}

/// The goals, the boards, the integers and every variable.
pub fn model_as_text(snapshot: &Snapshot) -> String {
    let windows = Windows::for_text(usize::MAX);
    let mut sections = Vec::from_iter(headline::goals(snapshot, &windows));
    if snapshot.verdict.has_model() {
        sections.extend(boards::sections(snapshot, &windows));
        sections.push(variables::table(snapshot, windows.get("variables"), Filter::All, "").0);
    }
    rendered(sections)
}

fn rendered(sections: Vec<Section>) -> String {
    let body = |section: Section| {
        let lines = match section.widget {
            Widget::Note { text, .. } => vec![text],
            Widget::Table { mut columns, total, mut rows, .. } => {
                // A column with nothing in it, such as the status before it is known, is left out.
                for index in (0..columns.len()).rev() {
                    if rows.iter().all(|row| row.cells[index].is_empty()) {
                        columns.remove(index);
                        rows.iter_mut().for_each(|row| drop(row.cells.remove(index)));
                    }
                }
                if columns.iter().any(|column| column.title == "Line") {
                    rows.iter_mut().for_each(|row| row.source = Default::default());
                }
                let mut lines = summary::table(&columns, &rows, &|_| None);
                lines.extend(
                    (total > rows.len())
                        .then(|| format!("… and {}", counted(total - rows.len(), "more row"))),
                );
                lines
            }
            Widget::Grids { grids } => grids
                .iter()
                .flat_map(|it| [vec![it.title.clone()], summary::grid(it)].concat())
                .collect(),
            Widget::Tree { .. }
            | Widget::Graph { .. }
            | Widget::Implications { .. }
            | Widget::Plot { .. } => Vec::new(),
        };
        lines
            .iter()
            .fold(section.title + "\n", |text, line| text + format!("  {line}").trim_end() + "\n")
    };
    sections.into_iter().map(body).collect::<Vec<_>>().join("\n")
}
