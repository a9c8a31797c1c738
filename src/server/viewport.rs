//! Semantic tokens and inlay hints. Neovim asks for those of the whole buffer, so an answer covers
//! only the text around the place where the user last worked, and is renewed when that moves.

use lsp_types::*;

use super::convert::Converter;
use super::editor::Refresh;
use super::{Editor, OpenDocument};
use crate::ide::TokenKind;
use crate::syntax::{Encoding, Span, Text};

/// The most text that one answer covers, in bytes.
pub(super) const WINDOW: usize = 128 << 10;
const HINT_WINDOW: usize = 32 << 10;
const MAX_HINTS: usize = 4_000;

/// The focus follows the cursor in steps of this many bytes. [`MAX_HINTS`] reach twice as far.
const FOCUS_STEP: usize = 2 << 10;

const TOKEN_TYPES: [&str; 6] = ["comment", "keyword", "number", "variable", "operator", "property"];

pub(super) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TOKEN_TYPES.map(SemanticTokenType::new).to_vec(),
        token_modifiers: vec![SemanticTokenModifier::new("negated")],
    }
}

/// The type's index in the legend, and the modifiers' bits.
fn encode(kind: TokenKind) -> (u32, u32) {
    match kind {
        TokenKind::Comment => (0, 0),
        TokenKind::Keyword => (1, 0),
        TokenKind::Number => (2, 0),
        TokenKind::Variable => (3, 0),
        TokenKind::Negated => (3, 1),
        TokenKind::Operator => (4, 0),
        TokenKind::Label => (5, 0),
    }
}

impl Editor {
    pub(super) fn focus(&self, uri: &Url) -> usize {
        self.documents.lock().get(uri).map_or(0, |entry| entry.focus)
    }

    /// Takes note of where a request shows the user to be.
    pub(super) fn move_focus(&self, open: &OpenDocument, offset: usize) {
        let has_moved = self.documents.if_current(open, |entry| {
            let is_far = entry.focus.abs_diff(offset) > FOCUS_STEP;
            entry.focus = if is_far { offset } else { entry.focus };
            is_far
        });
        let len = open.snapshot.document.text().len();
        // A hint needs two bytes of text at least.
        for (kind, whole_up_to) in [(Refresh::Hints, 2 * MAX_HINTS), (Refresh::Tokens, WINDOW)] {
            if has_moved == Some(true) && len > whole_up_to {
                self.refresh(kind);
            }
        }
    }
}

/// At most `size` bytes of `wanted`, around `focus`.
pub(super) fn window(text: &Text, wanted: Span, focus: usize, size: usize) -> Span {
    if wanted.len() <= size {
        return wanted;
    }
    let start = focus.saturating_sub(size / 2).clamp(wanted.start, wanted.end - size);
    Span::new(text.floor_boundary(start), text.floor_boundary(start + size))
}

pub(super) fn inlay_hints(converter: &Converter, wanted: Span, focus: usize) -> Vec<InlayHint> {
    let window = window(converter.text(), wanted, focus, HINT_WINDOW);
    let mut hints = converter.open.snapshot.features().inlay_hints(window);
    hints.retain(|hint| window.touches(hint.offset));
    let before_focus = hints.partition_point(|hint| hint.offset < focus);
    let first =
        before_focus.saturating_sub(MAX_HINTS / 2).min(hints.len().saturating_sub(MAX_HINTS));
    let convert = |hint: crate::ide::InlayHint| InlayHint {
        position: converter.position(hint.offset),
        label: hint.label.into(),
        padding_left: Some(true),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_right: None,
        data: None,
    };
    hints.into_iter().skip(first).take(MAX_HINTS).map(convert).collect()
}

pub(super) fn semantic_tokens(converter: &Converter, wanted: Span, focus: usize) -> SemanticTokens {
    let window = window(converter.text(), wanted, focus, WINDOW);
    let tokens = converter.open.snapshot.features().tokens(window);
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
        return SemanticTokens::default();
    };
    // One walk along the text; a look-up in the rope for each token takes ten times as long.
    let base = first.span.start;
    let lines = converter.text().as_in_editor();
    let text = lines.slice(Span::new(base, last.span.end));
    let width = |text: &str| match converter.capabilities.encoding {
        Encoding::Utf8 => text.len() as u32,
        Encoding::Utf16 => text.encode_utf16().count() as u32,
    };
    let (mut data, mut previous) = (Vec::with_capacity(tokens.len()), None);
    for token in &tokens {
        let (start, end) = (token.span.start - base, token.span.end - base);
        let step = match previous.replace(start).map(|previous| &text[previous..start]) {
            None => converter.position(base),
            Some(passed) => {
                let breaks = passed.matches(['\n', '\r']).count() - passed.matches("\r\n").count();
                let last_line = passed.rsplit(['\n', '\r']).next().unwrap_or_default();
                Position::new(breaks as u32, width(last_line))
            }
        };
        let (token_type, token_modifiers_bitset) = encode(token.kind);
        data.push(SemanticToken {
            delta_line: step.line,
            delta_start: step.character,
            length: width(&text[start..end]),
            token_type,
            token_modifiers_bitset,
        });
    }
    SemanticTokens { result_id: None, data }
}
