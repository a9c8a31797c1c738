//! What the server tells the editor that it can do.

use lsp_types::*;
use serde_json::json;

use super::actions::FIX_ALL;
use super::capabilities::Capabilities;
use super::{commands, viewport};
use crate::ide::actions;
use crate::syntax::Encoding;

pub(super) fn new(editor: &Capabilities) -> ServerCapabilities {
    ServerCapabilities {
        position_encoding: Some(match editor.encoding {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(TextDocumentSyncCapability::Options(TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            ..Default::default()
        })),
        hover_provider: Some(true.into()),
        completion_provider: Some(CompletionOptions::default()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_link_provider: Some(DocumentLinkOptions {
            resolve_provider: Some(false),
            work_done_progress_options: Default::default(),
        }),
        document_symbol_provider: Some(OneOf::Left(true)),
        document_formatting_provider: Some(OneOf::Left(true)),
        inlay_hint_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
        code_action_provider: Some(code_actions(editor)),
        rename_provider: Some(match editor.prepares_rename {
            true => OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            }),
            false => OneOf::Left(true),
        }),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: vec![commands::RUN_ACTION.to_owned()],
            ..Default::default()
        }),
        semantic_tokens_provider: Some(
            SemanticTokensOptions {
                legend: viewport::legend(),
                range: Some(true),
                full: Some(SemanticTokensFullOptions::Bool(true)),
                ..Default::default()
            }
            .into(),
        ),
        experimental: Some(json!({"cnflsActions": action_ids()})),
        ..Default::default()
    }
}

/// Lets a plugin complete any action's id.
fn action_ids() -> Vec<&'static str> {
    actions::all().map(|action| action.id).chain([commands::FIX_ALL_ID]).collect()
}

fn code_actions(editor: &Capabilities) -> CodeActionProviderCapability {
    if !editor.action_literals {
        return true.into();
    }
    let mut kinds: Vec<_> = actions::all().map(|a| a.kind).chain(["quickfix", FIX_ALL]).collect();
    kinds.sort_unstable();
    kinds.dedup();
    CodeActionProviderCapability::Options(CodeActionOptions {
        code_action_kinds: Some(kinds.into_iter().map(CodeActionKind::new).collect()),
        resolve_provider: Some(true),
        ..Default::default()
    })
}
