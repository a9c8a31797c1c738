//! What panels and terminals show, without knowing what it is about: widgets, and their forms as
//! plain text, Markdown, LaTeX, DOT and SVG.

pub mod figure;
mod samples;
pub mod text;
mod widget;
mod window;

pub use samples::{MAX_POINTS, Samples};
pub use widget::{
    Action, Cell, Column, Grid, Level, MAX_HISTORY, MAX_NODES, Node, Row, Section, Series, Side,
    Source, Tone, Vertex, Widget,
};
pub use window::{MAX_ROWS, Window, Windows};
