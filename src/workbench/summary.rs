//! An engine's view as plain text.

use crate::engines::Engine;
use crate::view::text::{self, LineOf};
use crate::view::{Widget, Windows};

const MAX_PRINTED_ROWS: usize = 5_000;
/// The notes, tables and trees that [`Engine::is_in_summary`] asks for, each after a blank line.
pub fn summary(engine: &dyn Engine, line_of: LineOf<'_>) -> Vec<String> {
    let mut lines = Vec::new();
    for section in engine.view(&Windows::for_text(MAX_PRINTED_ROWS)) {
        let body = match section.widget {
            _ if !engine.is_in_summary(section.id) => continue,
            Widget::Note { text, actions } if actions.is_empty() => {
                text.lines().map(str::to_owned).collect()
            }
            widget @ (Widget::Table { total: 1.., .. } | Widget::Tree { .. }) => {
                text::widget(&widget, line_of)
            }
            _ => continue,
        };
        if !body.is_empty() {
            lines.extend([String::new(), section.title]);
            lines.extend(body.iter().map(|line| format!("  {line}")));
        }
    }
    lines
}
