//! The errors with which requests fail. Each message is a sentence for the user.

use std::any::Any;

use tower_lsp::jsonrpc::{Error, ErrorCode};

use crate::logic::words::panic_message;

/// LSP's `RequestFailed`, which tower-lsp does not name.
const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);

pub(super) fn with_code(code: ErrorCode, message: impl Into<String>) -> Error {
    Error { code, message: message.into().into(), data: None }
}

/// The request was well formed, but cannot be done.
pub(super) fn refused(reason: impl Into<String>) -> Error {
    with_code(REQUEST_FAILED, reason)
}

pub(super) fn stale() -> Error {
    with_code(ErrorCode::ContentModified, "The file has changed in the meantime; ask again.")
}

pub(super) fn panicked(panic: &(dyn Any + Send)) -> Error {
    let cause = panic_message(panic);
    with_code(ErrorCode::InternalError, format!("cnfls met a bug of its own: {cause}"))
}
