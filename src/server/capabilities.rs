//! What the editor can do, read once at the start.

use lsp_types::*;
use serde_json::{Value, json};

use crate::syntax::Encoding;

/// An editor gets nothing that it did not declare.
#[derive(Clone, Debug)]
pub(super) struct Capabilities {
    pub encoding: Encoding,
    /// Neovim keeps a carriage return inside its line, although LSP ends a line there.
    pub counts_positions_by_lf: bool,
    pub markdown_hover: bool,
    /// It turns Markdown into HTML, where others show its source.
    pub is_browser: bool,
    pub related_information: bool,
    pub faded_diagnostics: bool,
    pub action_literals: bool,
    pub resolves_edits: bool,
    pub disabled_actions: bool,
    pub preferred_actions: bool,
    pub applies_edits: bool,
    pub versioned_edits: bool,
    pub prepares_rename: bool,
    pub symbol_tree: bool,
    pub folding_limit: usize,
    pub shows_documents: bool,
    pub progress: bool,
    pub configuration: bool,
    pub registers_configuration: bool,
    pub refreshes_hints: bool,
    pub refreshes_lenses: bool,
    pub refreshes_tokens: bool,
    /// One of our plugins: it has a status bar and the workbench.
    pub is_plugin: bool,
    /// A plugin that also has the Solution panel, and a menu of its own for the explanations.
    pub has_solution_panel: bool,
}

/// The parameters of `initialize` that cnfls uses, in a form that always passes tower-lsp. Its types
/// refuse the whole request over one value that they do not know, even one that LSP allows, so the
/// capabilities travel as plain JSON under `experimental`.
pub(super) fn readable_params(params: &Value) -> Value {
    json!({
        "capabilities": {"experimental": params["capabilities"]},
        "clientInfo": {"name": params["clientInfo"]["name"].as_str().unwrap_or_default()},
        "initializationOptions": params["initializationOptions"],
    })
}

impl Capabilities {
    /// `params` must come from [`readable_params`].
    pub(super) fn new(params: &InitializeParams) -> Capabilities {
        let declared = params.capabilities.experimental.as_ref().unwrap_or(&Value::Null);
        let is_neovim = params.client_info.as_ref().is_some_and(|info| info.name == "Neovim");
        let at = |path: &str| declared.pointer(path).unwrap_or(&Value::Null);
        let is_on = |path: &str| at(path) == true;
        let lists = |path: &str, item: &str| {
            at(path).as_array().is_some_and(|items| items.iter().any(|listed| listed == item))
        };
        let has_utf8 = lists("/general/positionEncodings", "utf-8");
        Capabilities {
            encoding: if has_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            counts_positions_by_lf: is_neovim,
            markdown_hover: lists("/textDocument/hover/contentFormat", "markdown"),
            is_browser: at("/general/markdown/parser") == "marked",
            related_information: is_on("/textDocument/publishDiagnostics/relatedInformation"),
            faded_diagnostics: at("/textDocument/publishDiagnostics/tagSupport/valueSet")
                .as_array()
                .is_some_and(|tags| tags.contains(&json!(DiagnosticTag::UNNECESSARY))),
            action_literals: at("/textDocument/codeAction/codeActionLiteralSupport").is_object(),
            resolves_edits: is_on("/textDocument/codeAction/dataSupport")
                && lists("/textDocument/codeAction/resolveSupport/properties", "edit"),
            disabled_actions: is_on("/textDocument/codeAction/disabledSupport"),
            preferred_actions: is_on("/textDocument/codeAction/isPreferredSupport"),
            applies_edits: is_on("/workspace/applyEdit"),
            versioned_edits: is_on("/workspace/workspaceEdit/documentChanges"),
            prepares_rename: is_on("/textDocument/rename/prepareSupport"),
            symbol_tree: is_on("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            folding_limit: at("/textDocument/foldingRange/rangeLimit")
                .as_u64()
                .map_or(usize::MAX, |limit| limit as usize),
            shows_documents: is_on("/window/showDocument/support"),
            progress: is_on("/window/workDoneProgress"),
            configuration: is_on("/workspace/configuration"),
            registers_configuration: is_on("/workspace/didChangeConfiguration/dynamicRegistration"),
            refreshes_hints: is_on("/workspace/inlayHint/refreshSupport"),
            refreshes_lenses: is_on("/workspace/codeLens/refreshSupport"),
            refreshes_tokens: is_on("/workspace/semanticTokens/refreshSupport"),
            is_plugin: is_on("/experimental/cnfls"),
            has_solution_panel: is_on("/experimental/cnflsSolution"),
        }
    }
}
