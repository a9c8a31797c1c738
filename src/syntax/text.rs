//! The text of a document, addressed in bytes. Lines and columns convert only here.

use std::borrow::Cow;
use std::fmt;

use ropey::Rope;
use serde::Serialize;

use super::{Edit, Span};

pub(super) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The unit in which columns are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16,
}

/// A 0-based line and column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Position {
    pub line: u32,
    pub character: u32,
}

/// Clones share their storage. Lines end at `\n`, `\r\n` or `\r`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    rope: Rope,
    /// For an editor that ends lines at `\n` alone: the same text with a blank for each `\r`, so
    /// that its lines are the editor's and its offsets are those of `rope`.
    editor_lines: Option<Rope>,
}

impl Text {
    pub fn new(text: &str) -> Text {
        Text { rope: Rope::from_str(text), editor_lines: None }
    }

    /// From now on a [`Position`] takes `\r` for a character inside its line, as Neovim does.
    pub(super) fn count_positions_by_lf(&mut self) {
        self.editor_lines = Some(match self.rope.chunks().any(|chunk| chunk.contains('\r')) {
            true => self.rope.chunks().map(|chunk| chunk.replace('\r', " ")).collect(),
            false => self.rope.clone(),
        });
    }

    pub(crate) fn counts_positions_by_lf(&self) -> bool {
        self.editor_lines.is_some()
    }

    /// A text of the same length whose lines are those that a [`Position`] counts.
    pub(crate) fn as_in_editor(&self) -> Text {
        Text { rope: self.editor_lines.as_ref().unwrap_or(&self.rope).clone(), editor_lines: None }
    }

    pub fn len(&self) -> usize {
        self.rope.len_bytes()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Where the text begins after a byte-order mark, which has to stay first.
    pub(crate) fn start(&self) -> usize {
        let first = self.slice(Span::new(0, self.floor_boundary(BYTE_ORDER_MARK.len())));
        if first == BYTE_ORDER_MARK { first.len() } else { 0 }
    }

    /// All from [`Text::start`] on.
    pub(crate) fn body(&self) -> Cow<'_, str> {
        self.slice(Span::new(self.start(), self.len()))
    }

    pub fn whole(&self) -> Span {
        Span::new(0, self.len())
    }

    pub fn slice(&self, span: Span) -> Cow<'_, str> {
        self.rope.byte_slice(span.range()).into()
    }

    pub(crate) fn byte(&self, offset: usize) -> Option<u8> {
        self.rope.get_byte(offset)
    }

    /// The start of the character that holds `offset`, or the end of the text.
    pub fn floor_boundary(&self, offset: usize) -> usize {
        self.rope.char_to_byte(self.rope.byte_to_char(offset.min(self.len())))
    }

    pub(crate) fn line_count(&self) -> usize {
        self.rope.len_lines()
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.rope.byte_to_line(offset)
    }

    /// The end of the text for a line past the last.
    pub fn line_start(&self, line: usize) -> usize {
        self.rope.line_to_byte(line.min(self.line_count()))
    }

    /// The line without its ending.
    pub(crate) fn line_span(&self, line: usize) -> Span {
        let (start, mut end) = (self.line_start(line), self.line_start(line + 1));
        while end > start && matches!(self.rope.byte(end - 1), b'\n' | b'\r') {
            end -= 1;
        }
        Span::new(start, end)
    }

    /// The ending of the first line, which new lines should copy.
    pub(crate) fn line_ending(&self) -> &'static str {
        let end = self.line_span(0).end;
        match (self.byte(end), self.byte(end + 1)) {
            (Some(b'\r'), Some(b'\n')) => "\r\n",
            (Some(b'\r'), _) => "\r",
            _ => "\n",
        }
    }

    pub(crate) fn position(&self, offset: usize, encoding: Encoding) -> Position {
        if self.counts_positions_by_lf() {
            return self.as_in_editor().position(offset, encoding);
        }
        let line = self.line_of(offset);
        let start = self.line_start(line);
        let character = match encoding {
            Encoding::Utf8 => offset - start,
            Encoding::Utf16 => self.utf16_offset(offset) - self.utf16_offset(start),
        };
        Position { line: line as u32, character: character as u32 }
    }

    /// `None` past the last line. A column past its line's end means that end, as LSP asks, and
    /// one inside a character means that character's start.
    pub(crate) fn offset(&self, position: Position, encoding: Encoding) -> Option<usize> {
        if self.counts_positions_by_lf() {
            return self.as_in_editor().offset(position, encoding);
        }
        let (line, column) = (position.line as usize, position.character as usize);
        // Editors that imply a final newline name the end as the start of one more line.
        if line > self.line_count() || (line == self.line_count() && column > 0) {
            return None;
        }
        let span = self.line_span(line);
        Some(match encoding {
            Encoding::Utf8 => self.floor_boundary(span.end.min(span.start + column)),
            Encoding::Utf16 => {
                let unit = self.utf16_offset(span.end).min(self.utf16_offset(span.start) + column);
                self.rope.char_to_byte(self.rope.utf16_cu_to_char(unit))
            }
        })
    }

    fn utf16_offset(&self, offset: usize) -> usize {
        self.rope.char_to_utf16_cu(self.rope.byte_to_char(offset))
    }

    pub fn apply(&mut self, edit: &Edit) {
        let [start, end] = [edit.span.start, edit.span.end].map(|at| self.rope.byte_to_char(at));
        self.rope.remove(start..end);
        self.rope.insert(start, &edit.text);
        if let Some(lines) = &mut self.editor_lines {
            lines.remove(start..end);
            lines.insert(start, &edit.text.replace('\r', " "));
        }
    }

    /// Deletes `span` with the blanks after it, and its whole line when nothing else stands there.
    pub(super) fn deletion(&self, span: Span) -> Edit {
        let is_blank = |at: usize| matches!(self.byte(at), Some(b' ' | b'\t'));
        let end = (span.end..).find(|&at| !is_blank(at)).unwrap_or(span.end);
        let start = (1..=span.start).rev().find(|&at| !is_blank(at - 1)).unwrap_or(0);
        let starts_line = start == 0 || matches!(self.byte(start - 1), Some(b'\r' | b'\n'));
        Edit::delete(match (self.byte(end), self.byte(end + 1)) {
            (Some(b'\r'), Some(b'\n')) if starts_line => Span::new(start, end + 2),
            (Some(b'\r' | b'\n'), _) if starts_line => Span::new(start, end + 1),
            _ => Span::new(span.start, end),
        })
    }

    /// Sorts edits and merges those that touch, since editors apply few large edits much faster.
    pub(super) fn joined(&self, edits: Vec<Edit>) -> Vec<Edit> {
        self.coalesced(edits, 0)
    }

    /// Fewer edits with the same effect: those at most `largest_gap` bytes apart become one.
    pub(crate) fn coalesced(&self, mut edits: Vec<Edit>, largest_gap: usize) -> Vec<Edit> {
        edits.sort_by_key(|edit| edit.span);
        edits.dedup_by(|next, last| {
            let is_near = (last.span.end..=last.span.end + largest_gap).contains(&next.span.start);
            if is_near {
                if last.span.end < next.span.start {
                    last.text.push_str(&self.slice(Span::new(last.span.end, next.span.start)));
                }
                last.text.push_str(&next.text);
                last.span.end = next.span.end;
            }
            is_near
        });
        edits
    }

    /// The one edit that gives `new`, without the lines at both ends that stay; none if all stay.
    pub(crate) fn difference(&self, new: &str) -> Vec<Edit> {
        let old = self.to_string();
        let same = |(old, new): &(&str, &str)| old == new;
        let (old_lines, new_lines) = (old.split_inclusive('\n'), new.split_inclusive('\n'));
        let start: usize = old_lines.zip(new_lines).take_while(same).map(|pair| pair.0.len()).sum();
        let (old_rest, new_rest) = (&old[start..], &new[start..]);
        let backwards =
            old_rest.split_inclusive('\n').rev().zip(new_rest.split_inclusive('\n').rev());
        let kept: usize = backwards.take_while(same).map(|pair| pair.0.len()).sum();
        let edit =
            Edit::replace(Span::new(start, old.len() - kept), &new_rest[..new_rest.len() - kept]);
        Vec::from_iter((old != new).then_some(edit))
    }

    /// The text after all of `edits`. Insertions at one place keep their order.
    pub fn edited(&self, edits: &[Edit]) -> String {
        let mut sorted: Vec<&Edit> = edits.iter().collect();
        sorted.sort_by_key(|edit| edit.span);
        let mut result = String::with_capacity(self.len());
        let mut copied = 0;
        for edit in sorted {
            assert!(copied <= edit.span.start, "edits overlap at byte {copied}");
            result.extend(self.rope.byte_slice(copied..edit.span.start).chunks());
            result.push_str(&edit.text);
            copied = edit.span.end;
        }
        result.extend(self.rope.byte_slice(copied..).chunks());
        result
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rope.fmt(f)
    }
}
