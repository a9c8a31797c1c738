//! The panel's sections as plain text, for the command line and for editors without the panel.

use super::choice::Section;
use super::variables::{self, Filter};
use super::{boards, headline, refutation};
use crate::engines::view::{Widget, Windows};
use crate::ide::Snapshot;
use crate::logic::words::counted;
use crate::workbench::summary;

/// Everything that the panel shows, with at most `most_rows` rows of each table.
pub fn as_text(snapshot: &Snapshot, most_rows: usize) -> String {
    rendered(most_rows, |windows| {
        let mut sections = vec![headline::note(snapshot)];
        sections.extend(headline::goals(snapshot, windows));
        sections.extend(model_sections(snapshot, windows));
        sections.extend(refutation::sections(snapshot, windows));
        sections
    })
}

/// The goals, the boards, the integers and every variable.
pub fn model_as_text(snapshot: &Snapshot) -> String {
    rendered(usize::MAX, |windows| {
        headline::goals(snapshot, windows)
            .into_iter()
            .chain(model_sections(snapshot, windows))
            .collect()
    })
}

fn model_sections(snapshot: &Snapshot, windows: &Windows) -> Vec<Section> {
    if !snapshot.verdict.has_model() {
        return Vec::new();
    }
    let mut sections = boards::sections(snapshot, windows);
    sections.push(variables::table(snapshot, windows.get("variables"), Filter::All, "").0);
    sections
}

fn rendered(most_rows: usize, sections: impl Fn(&Windows) -> Vec<Section>) -> String {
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
            Widget::Tree { .. } | Widget::Graph { .. } | Widget::Plot { .. } => Vec::new(),
        };
        lines
            .iter()
            .fold(section.title + "\n", |text, line| text + format!("  {line}").trim_end() + "\n")
    };
    sections(&Windows::for_text(most_rows)).into_iter().map(body).collect::<Vec<_>>().join("\n")
}
