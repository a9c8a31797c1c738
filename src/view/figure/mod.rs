//! A section of an engine's view as a file of its own.
//!
//! Markdown, DOT and LaTeX's tables leave the layout to their readers. SVG and TikZ have none of
//! their own, so `layout/` and `draw/` make one [`Drawing`], which both write out, and which the
//! panel in VS Code shows of an implication graph.

mod content;
mod dot;
mod draw;
mod drawing;
mod latex;
mod layout;
mod markdown;
mod svg;
mod text;

use content::Content;
use drawing::Drawing;
use serde::Deserialize;

use crate::logic::words::grouped;
use crate::view::{Section, Widget, Window, Windows};

/// A table is held in memory several times over while it is written.
const MAX_ROWS: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Svg,
    Dot,
    Latex,
    Markdown,
}

impl Format {
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Format::Svg => "svg",
            Format::Dot => "dot",
            Format::Latex => "tex",
            Format::Markdown => "md",
        }
    }
}

/// Whether a section is a table, tree, graph or plot.
pub fn is_figure<C>(section: &Section<C>) -> bool {
    !matches!(section.widget, Widget::Note { .. } | Widget::Grids { .. })
}

/// All of the section `id` of a view. Of `window`, only the order of a table's rows counts.
pub(crate) fn figure<C>(
    view: impl Fn(&Windows) -> Vec<Section<C>>,
    id: &str,
    window: Window,
    format: Format,
) -> Result<String, String> {
    let find = |window: Window| {
        let mut sections = view(&Windows::only(id, window));
        sections.retain(is_figure);
        let known: Vec<&str> = sections.iter().map(|section| section.id).collect();
        sections.into_iter().find(|section| section.id == id).ok_or_else(|| {
            format!("There is no figure `{id}` at this step; choose from {}.", known.join(", "))
        })
    };
    if let Widget::Table { total, .. } = find(Window { hidden: true, ..window })?.widget
        && total > MAX_ROWS
    {
        let (total, most) = (grouped(total), grouped(MAX_ROWS));
        return Err(format!("The table has {total} rows, and a figure holds at most {most}."));
    }
    write(find(window.whole())?, format)
}

/// The shapes that the widget's SVG is made of, for a panel to draw. `None` where there is nothing
/// to draw, or too much.
pub(crate) fn picture<C>(widget: Widget<C>) -> Option<Drawing> {
    draw::draw(&Content::new(widget)?, text::ems).ok()
}

pub fn write<C>(section: Section<C>, format: Format) -> Result<String, String> {
    let title = text::printable(&section.title);
    let content = Content::new(section.widget)
        .ok_or_else(|| format!("“{title}” has nothing to draw at this step."))?;
    match format {
        Format::Svg => svg::write(&title, &content),
        Format::Dot => Ok(dot::write(&title, &content)),
        Format::Latex => latex::write(&title, &content),
        Format::Markdown => Ok(markdown::write(&title, &content)),
    }
}
