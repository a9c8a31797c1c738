//! Readers of DRAT and LRAT proofs, in text and binary. They hold one buffer and one batch of steps,
//! however long the proof is.

mod binary;
mod cursor;
mod format;
mod numbers;
mod reader;
mod recognize;
mod text;

pub(crate) use format::ProofFormat;
pub(crate) use reader::ProofReader;
pub(super) use recognize::{
    binary_format, has_two_statements, text_format, unmistakable_text_format,
};
