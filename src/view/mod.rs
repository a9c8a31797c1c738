//! What panels and terminals show, without knowing what it is about: widgets, and their forms as
//! plain text, Markdown, LaTeX, DOT and SVG.

pub mod figure;
mod samples;
pub mod text;
mod widget;
mod window;

pub use samples::MAX_POINTS;
pub(crate) use samples::Samples;
use widget::Series;
pub(crate) use widget::{Action, Cell, Column, Grid, MAX_HISTORY, Row, Section, Source};
pub use widget::{Level, MAX_NODES, Node, Side, Tone, Vertex, Widget};
pub use window::{MAX_ROWS, Window, Windows};
