//! The language server: the only layer that knows LSP.
//!
//! One thread handles messages in their order and applies edits. A request takes its snapshot
//! there, and computes elsewhere. Whatever is computed for a document is tied to a revision, and is
//! dropped when that revision is no longer the newest.

mod actions;
mod backend;
mod background;
mod baselines;
mod capabilities;
mod commands;
mod configuration;
mod convert;
mod diff;
mod documents;
mod editor;
mod error;
mod features;
mod files;
mod framing;
mod handlers;
mod more_actions;
mod origins;
mod outbox;
mod outcome;
mod progress;
mod publishing;
mod server_capabilities;
mod solution;
mod solving;
mod sync;
mod traces;
mod transport;
mod viewport;

use std::process::ExitCode;

use backend::Backend;
use documents::OpenDocument;
use editor::Editor;
pub use framing::MAX_MESSAGE;
use tower_lsp::LspService;

/// How many requests compute at once.
const REQUEST_THREADS: usize = 8;

/// Serves one editor on standard input and output, until it says `exit` or goes away.
pub(crate) fn serve() -> std::io::Result<ExitCode> {
    crate::platform::return_large_blocks();
    tracing_subscriber::fmt()
        .with_writer(std::io::stderr)
        .with_max_level(tracing::Level::ERROR)
        .init();
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .max_blocking_threads(REQUEST_THREADS)
        .thread_stack_size(background::STACK_SIZE)
        .build()?;
    let was_shut_down = runtime.block_on(async {
        let outbox = outbox::Outbox::start();
        let builder = LspService::build(|client| Backend::new(Editor::new(client, outbox.clone())))
            .custom_method("window/workDoneProgress/cancel", Backend::cancel_progress)
            .custom_method("cnfls/fileActions", Backend::file_actions)
            .custom_method("cnfls/applicableActions", Backend::applicable_actions)
            .custom_method("cnfls/debug/text", Backend::debug_text)
            .custom_method("cnfls/debug/panic", Backend::debug_panic);
        let (mut service, socket) =
            solution::register(traces::requests::register(builder)).finish();
        let was_shut_down = transport::run(&mut service, socket, &outbox).await;
        service.inner().end();
        outbox.flush();
        was_shut_down
    });
    // Waiting for the threads that still compute would keep the process alive.
    runtime.shutdown_background();
    Ok(if was_shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
