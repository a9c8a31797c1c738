//! The answers of `ide`, in the protocol's shapes.

use lsp_types::*;
use serde_json::json;
use tower_lsp::jsonrpc::Result;

use super::commands::{self, Invocation};
use super::convert::Converter;
use super::{error, viewport};
use crate::ide::{self, CompletionKind, Features, LensTarget, MAX_RESULTS, Role, Symbol};
use crate::logic::words::grouped;
use crate::syntax::Span;

impl Converter {
    fn features(&self) -> Box<dyn Features + '_> {
        self.open.snapshot.features()
    }

    pub(super) fn hover(&self, offset: usize) -> Option<Hover> {
        let hover = self.features().hover(offset)?;
        let (kind, value) = match self.capabilities.markdown_hover {
            // VS Code draws a table's cells with no room between them.
            true if self.capabilities.is_browser => {
                (MarkupKind::Markdown, hover.content.markdown("&emsp;"))
            }
            true => (MarkupKind::Markdown, hover.content.markdown("")),
            false => (MarkupKind::PlainText, hover.content.plain()),
        };
        let content = MarkupContent { kind, value };
        Some(Hover {
            contents: HoverContents::Markup(content),
            range: Some(self.range(hover.span)),
        })
    }

    pub(super) fn highlights(&self, offset: usize) -> Vec<DocumentHighlight> {
        let window = viewport::window(self.text(), self.text().whole(), offset, viewport::WINDOW);
        let highlight = |found: &ide::Occurrence| DocumentHighlight {
            range: self.range(found.span),
            kind: Some(match found.role {
                Role::Positive => DocumentHighlightKind::READ,
                Role::Negative => DocumentHighlightKind::WRITE,
                Role::Mention => DocumentHighlightKind::TEXT,
            }),
        };
        self.features()
            .occurrences(offset, window)
            .iter()
            .take(MAX_RESULTS)
            .map(highlight)
            .collect()
    }

    /// With a note for the user if the list may have been cut.
    pub(super) fn references(
        &self,
        offset: usize,
        with_name: bool,
    ) -> (Vec<Location>, Option<String>) {
        let mut found = self.features().occurrences(offset, self.text().whole());
        let note = (found.len() >= MAX_RESULTS)
            .then(|| format!("Only the first {} references are listed.", grouped(MAX_RESULTS)));
        found.truncate(MAX_RESULTS);
        if !with_name && let Some(name) = self.features().definition(offset) {
            let line = self.text().line_span(self.text().line_of(name.start));
            found.retain(|found| found.role != Role::Mention || !found.span.meets(line));
        }
        (found.iter().map(|found| self.location(found.span)).collect(), note)
    }

    pub(super) fn definition(&self, offset: usize) -> Option<GotoDefinitionResponse> {
        let name = self.features().definition(offset).map(|span| self.location(span));
        name.or_else(|| self.origin(offset)).map(Into::into)
    }

    pub(super) fn prepare_rename(&self, offset: usize) -> Result<PrepareRenameResponse> {
        let target = self.features().prepare_rename(offset).map_err(error::refused)?;
        let range = self.range(target.span);
        Ok(PrepareRenameResponse::RangeWithPlaceholder { range, placeholder: target.placeholder })
    }

    pub(super) fn rename(&self, offset: usize, name: &str) -> Result<WorkspaceEdit> {
        self.workspace_edit(self.open.snapshot.rename(offset, name).map_err(error::refused)?)
    }

    pub(super) fn format(&self) -> Result<Vec<TextEdit>> {
        self.text_edits(self.open.snapshot.format().map_err(error::refused)?)
    }

    pub(super) fn completions(&self, offset: usize) -> CompletionResponse {
        let item = |completion: ide::Completion| CompletionItem {
            label: completion.label,
            detail: completion.detail,
            kind: Some(match completion.kind {
                CompletionKind::Variable => CompletionItemKind::VARIABLE,
                CompletionKind::Keyword => CompletionItemKind::KEYWORD,
            }),
            text_edit: Some(self.text_edit(completion.edit).into()),
            ..Default::default()
        };
        let items = self.features().completions(offset).into_iter().take(MAX_RESULTS).map(item);
        CompletionList { is_incomplete: true, items: items.collect() }.into()
    }

    pub(super) fn symbols(&self) -> DocumentSymbolResponse {
        let mut room = MAX_RESULTS;
        let tree = self.symbol_tree(self.features().symbols(), &mut room);
        if self.capabilities.symbol_tree {
            return tree.into();
        }
        let mut flat = Vec::new();
        self.flatten(tree, None, &mut flat);
        flat.into()
    }

    #[expect(deprecated, reason = "the field `deprecated` must be given")]
    fn symbol_tree(&self, symbols: Vec<Symbol>, room: &mut usize) -> Vec<DocumentSymbol> {
        let convert = |symbol: Symbol| {
            *room = room.checked_sub(1)?;
            Some(DocumentSymbol {
                name: symbol.name,
                detail: symbol.detail,
                kind: match symbol.kind {
                    ide::SymbolKind::Header => SymbolKind::FILE,
                    ide::SymbolKind::Section => SymbolKind::NAMESPACE,
                    ide::SymbolKind::Label => SymbolKind::PROPERTY,
                    ide::SymbolKind::Variable => SymbolKind::VARIABLE,
                },
                tags: None,
                deprecated: None,
                range: self.range(symbol.span),
                selection_range: self.range(symbol.focus),
                children: Some(self.symbol_tree(symbol.children, room)).filter(|c| !c.is_empty()),
            })
        };
        // VS Code drops the whole outline at one blank name.
        symbols.into_iter().filter(|s| !s.name.trim().is_empty()).map_while(convert).collect()
    }

    #[expect(deprecated, reason = "the field `deprecated` must be given")]
    fn flatten(
        &self,
        tree: Vec<DocumentSymbol>,
        parent: Option<&str>,
        flat: &mut Vec<SymbolInformation>,
    ) {
        for symbol in tree {
            flat.push(SymbolInformation {
                name: symbol.name.clone(),
                kind: symbol.kind,
                tags: None,
                deprecated: None,
                location: Location::new((*self.open.uri).clone(), symbol.range),
                container_name: parent.map(str::to_owned),
            });
            self.flatten(symbol.children.unwrap_or_default(), Some(&symbol.name), flat);
        }
    }

    pub(super) fn folds(&self) -> Vec<FoldingRange> {
        let convert = |fold: ide::Fold| FoldingRange {
            start_line: self.position(fold.span.start).line,
            end_line: self.position(fold.span.end.saturating_sub(1)).line,
            kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
            ..Default::default()
        };
        let folds = self.features().folds().into_iter().map(convert);
        let limit = MAX_RESULTS.min(self.capabilities.folding_limit);
        folds.filter(|fold| fold.start_line < fold.end_line).take(limit).collect()
    }

    pub(super) fn selection_range(&self, position: Position) -> Result<SelectionRange> {
        /// Clients read JSON by recursion, and each range nests in the one before.
        const MAX_DEPTH: usize = 64;
        let offset = self.offset(position)?;
        let mut spans = self.features().selection_ranges(offset);
        spans.dedup();
        spans.truncate(MAX_DEPTH);
        let nest = |parent: Option<SelectionRange>, span: Span| {
            Some(SelectionRange { range: self.range(span), parent: parent.map(Box::new) })
        };
        let only_cursor = SelectionRange { range: self.range(Span::empty(offset)), parent: None };
        Ok(spans.into_iter().rev().fold(None, nest).unwrap_or(only_cursor))
    }

    pub(super) fn lenses(&self) -> Vec<CodeLens> {
        let snapshot = &self.open.snapshot;
        let start = self.position(snapshot.document.anchor().start);
        let convert = |lens: ide::Lens| {
            let command = match lens.target {
                LensTarget::Solution(_) if self.capabilities.has_solution_panel => {
                    commands::of_plugin(lens.title, commands::OPEN_SOLUTION, &self.open.uri)
                }
                LensTarget::Solution(None) => Command::new(lens.title, String::new(), None),
                // With no version, since a lens stays on screen while the user types.
                LensTarget::Action(id) | LensTarget::Solution(Some(id)) => {
                    let arguments = vec![json!(Invocation::on_file(id, &self.open.uri))];
                    Command::new(lens.title, commands::RUN_ACTION.to_owned(), Some(arguments))
                }
                LensTarget::Workbench => commands::open_workbench(lens.title, &self.open.uri, None),
            };
            CodeLens { range: Range::new(start, start), command: Some(command), data: None }
        };
        ide::lenses(snapshot, self.capabilities.is_plugin).into_iter().map(convert).collect()
    }
}
