//! What the panel's buttons stand for.

use serde::{Deserialize, Serialize};

use crate::document::{SectionKey, SectionMode};
use crate::ide::Snapshot;
use crate::logic::words::shortened;
use crate::logic::{ItemId, Var};
use crate::syntax::{Document, Span};
use crate::view::{self, Source, Widget};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "do", rename_all = "kebab-case")]
pub(crate) enum Choice {
    /// No value frees the variable.
    Pin {
        var: Var,
        value: Option<bool>,
    },
    Section {
        key: SectionKey,
        mode: SectionMode,
    },
    /// Draws the family of this pattern with its axes in this order: rows, columns, value, board.
    Arrange {
        family: String,
        order: Vec<usize>,
    },
    /// Draws boards of dots in place of a table of names, or the reverse.
    Dots {
        wanted: bool,
    },
    /// In a comparison, shows the solution that only this side has.
    Witness {
        side: usize,
    },
    /// Shows a line, counted from 0, of the text that the document is being compared with.
    OpenBaseline {
        line: usize,
    },
    EndDiff,
    /// Runs the action with this id: on the variable, on the item, or on the file.
    Action {
        id: String,
        var: Option<Var>,
        item: Option<usize>,
    },
}

pub(crate) type Section = view::Section<Choice>;
pub(crate) type Row = view::Row<Choice>;
pub(crate) type Button = view::Action<Choice>;

pub(crate) fn button(title: impl Into<String>, key: char, choice: Choice) -> Button {
    Button { title: title.into(), key, choice }
}

pub(crate) fn action(title: &str, key: char, id: &str) -> Button {
    button(title, key, Choice::Action { id: id.to_owned(), var: None, item: None })
}

/// Opens the script at the place where the item was made, if a comment gives that.
pub(crate) fn origin_button(document: &Document, item: ItemId) -> Option<Button> {
    let title = format!("Open {}", shortened(&document.origin(item)?.to_string(), 40));
    let open = Choice::Action { id: "open-origin".to_owned(), var: None, item: Some(item.0) };
    Some(button(title, 'e', open))
}

/// The letters of the buttons on rows and cells, which act on the one that is selected.
const ROW_KEYS: &str = "tfuwoe";
/// The Neovim plugin maps each of these, so one that is added here goes into its list too.
const SPARE_KEYS: &str = "yABCDFHLPQRTUWXYZ";

/// Gives each button of a note or a board a letter that no other button of the panel has. Where its
/// own is taken it gets a spare one, and there are as many of those as a panel can need.
pub(crate) fn make_keys_distinct(sections: &mut [Section]) {
    let buttons = sections.iter_mut().flat_map(|section| match &mut section.widget {
        Widget::Note { actions, .. } => vec![actions],
        Widget::Grids { grids } => grids.iter_mut().map(|grid| &mut grid.actions).collect(),
        _ => Vec::new(),
    });
    let (mut taken, mut spare) = (ROW_KEYS.to_owned(), SPARE_KEYS.chars());
    for button in buttons.flatten() {
        if taken.contains(button.key) {
            button.key = spare.next().unwrap_or(button.key);
        }
        taken.push(button.key);
    }
}

pub(crate) fn at_line(line: usize) -> Source {
    Source { clause: None, line: Some(line) }
}

/// The first is what a click on the variable does: it frees a pin, asks why a forced variable is
/// forced, and otherwise pins the variable true.
pub(super) fn buttons_for(Snapshot { verdict, .. }: &Snapshot, var: Var) -> Vec<Button> {
    let pin = |value: bool| {
        let (title, key) = if value { ("Pin true", 't') } else { ("Pin false", 'f') };
        button(title, key, Choice::Pin { var, value: Some(value) })
    };
    match (verdict.pin(var), verdict.value(var)) {
        (Some(value), _) => {
            vec![button("Free", 'u', Choice::Pin { var, value: None }), pin(!value)]
        }
        (None, Some(value)) if verdict.is_forced(var) => {
            let why = Choice::Action { id: "why-forced".to_owned(), var: Some(var), item: None };
            vec![button("Why?", 'w', why), pin(!value)]
        }
        (None, _) => vec![pin(true), pin(false)],
    }
}

/// Where an action on this variable or item runs; `None` for one on the file.
pub(crate) fn place_of(document: &Document, var: Option<Var>, item: Option<usize>) -> Option<Span> {
    if let Some(item) = item {
        return (item < document.item_count()).then(|| document.item_span(ItemId(item)));
    }
    let span = document.first_occurrence(var?)?;
    // A literal's span ends in its variable, whatever negations come before.
    let start = document.text().floor_boundary(span.end - 1);
    Some(Span::new(start, start))
}
