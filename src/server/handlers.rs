//! The handlers. Each takes its snapshot before its first `.await`, and computes on another thread.

use std::sync::atomic::Ordering;

use lsp_types::*;
use serde_json::Value;
use tower_lsp::LanguageServer;
use tower_lsp::jsonrpc::{Error, Result};

use super::backend::{Backend, DocumentParams};
use super::capabilities::Capabilities;
use super::commands::{Invocation, MORE_ID, RUN_ACTION};
use super::convert::Converter;
use super::{actions, background, server_capabilities, viewport};

impl Backend {
    pub(super) async fn cancel_progress(&self, params: WorkDoneProgressCancelParams) {
        self.editor.running.lock().get(&params.token).inspect(|flag| flag.cancel());
    }

    pub(super) async fn file_actions(&self, params: DocumentParams) -> Result<Vec<Value>> {
        self.read(&params.text_document, actions::on_file).await
    }

    pub(super) async fn applicable_actions(
        &self,
        params: actions::Candidates,
    ) -> Result<Vec<String>> {
        let document = params.text_document.clone();
        self.read(&document, move |file| actions::applicable(file, params)).await
    }

    pub(super) async fn debug_text(&self, params: DocumentParams) -> Result<String> {
        self.read(&params.text_document, |file| file.text().to_string()).await
    }

    pub(super) async fn debug_panic(&self, params: DocumentParams) -> Result<()> {
        self.read(&params.text_document, |_| panic!("a panic was asked for")).await
    }

    async fn read<T: Send + 'static>(
        &self,
        document: &TextDocumentIdentifier,
        feature: impl FnOnce(&Converter) -> T + Send + 'static,
    ) -> Result<T> {
        let converter = Converter::shown(&self.editor, &self.editor.current(&document.uri)?);
        background::compute(move || feature(&converter)).await
    }

    async fn read_at<T: Send + 'static>(
        &self,
        at: TextDocumentPositionParams,
        feature: impl FnOnce(&Converter, usize) -> T + Send + 'static,
    ) -> Result<T> {
        let offset = self.locate(&at.text_document, at.position)?;
        self.read(&at.text_document, move |file| feature(file, offset)).await
    }

    fn locate(&self, document: &TextDocumentIdentifier, position: Position) -> Result<usize> {
        let open = self.editor.current(&document.uri)?;
        let offset = Converter::new(&self.editor, &open).offset(position)?;
        self.editor.move_focus(&open, offset);
        Ok(offset)
    }

    /// Fails an answer that holds edits if the text has changed by the time that it is ready.
    async fn unless_changed<T>(
        &self,
        uri: &Url,
        answer: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        let open = self.editor.current(uri)?;
        let answer = answer.await?;
        self.editor.check_current(&open).map(|()| answer)
    }

    async fn tokens(
        &self,
        document: TextDocumentIdentifier,
        range: Option<Range>,
    ) -> Result<SemanticTokens> {
        let focus = self.editor.focus(&document.uri);
        self.read(&document, move |file| {
            let wanted = range.map_or(file.text().whole(), |range| file.span(range));
            viewport::semantic_tokens(file, wanted, focus)
        })
        .await
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let capabilities = self.editor.initialize(Capabilities::new(&params));
        self.configure(&params.initialization_options.unwrap_or_default());
        let version = Some(env!("CARGO_PKG_VERSION").to_owned());
        Ok(InitializeResult {
            capabilities: server_capabilities::new(capabilities),
            server_info: Some(ServerInfo { name: "cnfls".to_owned(), version }),
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.watch_configuration().await;
    }

    async fn shutdown(&self) -> Result<()> {
        self.editor.documents.lock().clear();
        self.solving.shutdown();
        self.traces.shutdown();
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        self.configuration_changed(params.settings).await;
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.open(params.text_document);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.change(params);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.close(&params.text_document.uri);
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.read_at(params.text_document_position_params, Converter::hover).await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.read_at(params.text_document_position_params, Converter::highlights).await.map(Some)
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let with_name = params.context.include_declaration;
        let find = move |file: &Converter, offset| file.references(offset, with_name);
        let (locations, note) = self.read_at(params.text_document_position, find).await?;
        if let Some(note) = note {
            self.editor.show_info(note);
        }
        Ok(Some(locations))
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.read_at(params.text_document_position_params, Converter::definition).await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.read_at(params, Converter::prepare_rename).await?.map(Some)
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let RenameParams { text_document_position: at, new_name, .. } = params;
        let uri = at.text_document.uri.clone();
        let edit = self.read_at(at, move |file, offset| file.rename(offset, &new_name));
        self.unless_changed(&uri, edit).await?.map(Some)
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        let edits = self.read(&params.text_document, Converter::format);
        self.unless_changed(&params.text_document.uri, edits).await?.map(Some)
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.read_at(params.text_document_position, Converter::completions).await.map(Some)
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        // An editor keeps this answer until the next edit, so it has to wait for the rules.
        let mut open = self.editor.current(&params.text_document.uri)?;
        let document = open.snapshot.document.clone();
        if background::compute(move || document.lacks_structure() && document.sections().is_empty())
            .await?
        {
            open = self.editor.with_structure(open).await;
        }
        let converter = Converter::new(&self.editor, &open);
        background::compute(move || Some(converter.symbols())).await
    }

    async fn document_link(&self, params: DocumentLinkParams) -> Result<Option<Vec<DocumentLink>>> {
        self.read(&params.text_document, Converter::links).await.map(Some)
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.read(&params.text_document, Converter::folds).await.map(Some)
    }

    async fn selection_range(
        &self,
        params: SelectionRangeParams,
    ) -> Result<Option<Vec<SelectionRange>>> {
        let SelectionRangeParams { text_document, positions, .. } = params;
        let ranges = |file: &Converter| -> Result<Vec<_>> {
            positions.into_iter().map(|position| file.selection_range(position)).collect()
        };
        self.read(&text_document, ranges).await?.map(Some)
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.read(&params.text_document, Converter::lenses).await.map(Some)
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        let (range, focus) = (params.range, self.editor.focus(&params.text_document.uri));
        let hints = move |file: &Converter| viewport::inlay_hints(file, file.span(range), focus);
        self.read(&params.text_document, hints).await.map(Some)
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        Ok(Some(self.tokens(params.text_document, None).await?.into()))
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        Ok(Some(self.tokens(params.text_document, Some(params.range)).await?.into()))
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let CodeActionParams { text_document, range, context, .. } = params;
        self.locate(&text_document, range.start)?;
        let may_be_short = !self.editor.lacks_picker.load(Ordering::Relaxed);
        let menu = move |file: &Converter| {
            actions::menu(file, range, context.only.as_deref(), may_be_short)
        };
        self.unless_changed(&text_document.uri, self.read(&text_document, menu)).await.map(Some)
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        self.resolve(action).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        if params.command != RUN_ACTION {
            return Err(Error::invalid_params(format!("There is no command {}.", params.command)));
        }
        let mut invocation = Invocation::parse(params.arguments.first())?;
        if invocation.id == MORE_ID {
            let Some(chosen) = self.editor.choose_more(&invocation).await? else { return Ok(None) };
            invocation = chosen;
        }
        self.invoke(invocation).await.map(|()| None)
    }
}
