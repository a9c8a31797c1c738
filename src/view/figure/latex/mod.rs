//! A whole document for pdflatex, whose one environment can be pasted into another document.

mod picture;
mod table;

use super::content::Content;
use super::draw::draw;
use super::text;
use crate::logic::latex;

pub(super) fn write(title: &str, content: &Content) -> Result<String, String> {
    let (preamble, body) = match content {
        Content::Table(content) => table::write(title, content),
        _ => picture::write(&draw(content, ems)?)?,
    };
    Ok(format!(
        "% {}\n\\documentclass{{article}}\n{preamble}\\pagestyle{{empty}}\n\
         \\begin{{document}}\n{body}\\end{{document}}\n",
        latex::text(title)
    ))
}

/// A character without a glyph is set as its code point, which takes the room of several.
fn ems(character: char) -> f64 {
    let is_spelled_out =
        !character.is_ascii() && latex::text(&character.to_string()).contains("<U+");
    if is_spelled_out { 4.8 } else { text::ems(character) }
}
