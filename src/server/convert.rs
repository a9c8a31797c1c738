//! Between byte spans and the protocol's positions, edits and diagnostics.

use std::collections::HashMap;

use lsp_types::*;
use tower_lsp::jsonrpc::{Error, Result};

use super::capabilities::Capabilities;
use super::{Editor, OpenDocument, error};
use crate::syntax::{self, Code, Edit, Encoding, Finding, Severity, Span, Text};

/// Editors apply each edit on its own, so longer lists are joined into fewer, larger edits.
const MAX_EDITS: usize = 5_000;

/// Converts for one revision of one document, and one editor.
pub(super) struct Converter {
    pub open: OpenDocument,
    pub capabilities: Capabilities,
}

pub(super) fn offset(text: &Text, position: Position, encoding: Encoding) -> Option<usize> {
    text.offset(syntax::Position { line: position.line, character: position.character }, encoding)
}

impl Converter {
    pub(super) fn new(editor: &Editor, open: &OpenDocument) -> Converter {
        Converter { open: open.clone(), capabilities: editor.capabilities().clone() }
    }

    /// For what the editor shows unasked, which leaves the verdict out while the workbench is open.
    pub(super) fn shown(editor: &Editor, open: &OpenDocument) -> Converter {
        let mut converter = Converter::new(editor, open);
        if open.has_workbench {
            converter.open.snapshot.hide_verdict();
        }
        converter
    }

    pub(super) fn text(&self) -> &Text {
        self.open.snapshot.document.text()
    }

    pub(super) fn offset(&self, position: Position) -> Result<usize> {
        offset(self.text(), position, self.capabilities.encoding).ok_or_else(|| {
            let line = u64::from(position.line) + 1;
            Error::invalid_params(format!("Line {line} is past the end of the file."))
        })
    }

    /// Editors name "up to the end" with any large line, so a range is cut to the text.
    pub(super) fn span(&self, range: Range) -> Span {
        let [start, end] =
            [range.start, range.end].map(|at| self.offset(at).unwrap_or(self.text().len()));
        Span::new(start.min(end), start.max(end))
    }

    pub(super) fn position(&self, offset: usize) -> Position {
        let position = self.text().position(offset, self.capabilities.encoding);
        Position::new(position.line, position.character)
    }

    pub(super) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub(super) fn location(&self, span: Span) -> Location {
        Location::new((*self.open.uri).clone(), self.range(span))
    }

    pub(super) fn text_edit(&self, edit: Edit) -> TextEdit {
        let (text, mut range) = (self.text(), self.range(edit.span));
        // Neovim implies a line end after its last line, and would add an empty line for another.
        let ends_last_line = edit.span.end == text.len() && edit.text.ends_with(['\n', '\r']);
        if text.counts_positions_by_lf() && ends_last_line && range.end.character > 0 {
            range.end = Position::new(range.end.line + 1, 0);
        }
        TextEdit::new(range, edit.text)
    }

    pub(super) fn text_edits(&self, mut edits: Vec<Edit>) -> Result<Vec<TextEdit>> {
        if !self.open.is_in_sync {
            return Err(error::refused("cnfls lost an edit of this file; close it and reopen it."));
        }
        edits.sort_by_key(|edit| edit.span);
        Ok(joined(edits, self.text()).into_iter().map(|edit| self.text_edit(edit)).collect())
    }

    /// One undo step, tied to the document's version where the editor can check that.
    pub(super) fn workspace_edit(&self, edits: Vec<Edit>) -> Result<WorkspaceEdit> {
        let (uri, edits) = ((*self.open.uri).clone(), self.text_edits(edits)?);
        if !self.capabilities.versioned_edits {
            return Ok(WorkspaceEdit::new(HashMap::from([(uri, edits)])));
        }
        let edit = TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier::new(uri, self.open.version),
            edits: edits.into_iter().map(OneOf::Left).collect(),
        };
        let document_changes = Some(DocumentChanges::Edits(vec![edit]));
        Ok(WorkspaceEdit { document_changes, ..Default::default() })
    }

    pub(super) fn diagnostic(&self, finding: &Finding) -> Diagnostic {
        let related = finding.related.iter().map(|(span, message)| DiagnosticRelatedInformation {
            location: self.location(*span),
            message: message.clone(),
        });
        let has_related = self.capabilities.related_information && !finding.related.is_empty();
        let is_needless = Code::NEEDLESS.contains(&finding.code);
        // Editors underline information, which would make good news look like a fault.
        let is_good_news = matches!(finding.code, Code::Sat | Code::Valid | Code::Entailed);
        Diagnostic {
            range: self.range(finding.span),
            severity: Some(match finding.severity {
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
                Severity::Info if is_good_news => DiagnosticSeverity::HINT,
                Severity::Info => DiagnosticSeverity::INFORMATION,
                Severity::Hint => DiagnosticSeverity::HINT,
            }),
            code: Some(NumberOrString::String(finding.code.name().to_owned())),
            source: Some("cnfls".to_owned()),
            message: finding.message.clone(),
            related_information: has_related.then(|| related.collect()),
            tags: (is_needless && self.capabilities.faded_diagnostics)
                .then(|| vec![DiagnosticTag::UNNECESSARY]),
            ..Default::default()
        }
    }
}

/// Joins sorted edits that touch, whose order editors disagree about, and then those with the least
/// text between them until at most [`MAX_EDITS`] are left.
fn joined(edits: Vec<Edit>, text: &Text) -> Vec<Edit> {
    let mut gaps: Vec<usize> = edits
        .windows(2)
        .map(|pair| pair[1].span.start.checked_sub(pair[0].span.end).expect("edits do not overlap"))
        .collect();
    let widest = match edits.len().checked_sub(MAX_EDITS + 1) {
        Some(surplus) => *gaps.select_nth_unstable(surplus).1,
        None => 0,
    };
    text.coalesced(edits, widest)
}
