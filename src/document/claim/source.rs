//! An editor's answer, from its request until it has been checked.

use std::path::PathBuf;

use crate::syntax::{Bytes, Submission, only_file};

/// A check that was interrupted starts again, so this can be opened any number of times.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnswerSource {
    Text(String),
    /// A proof may be too large to hold.
    ProofFile(PathBuf),
}

impl AnswerSource {
    /// Reads the file now, unless it is a proof. The error is a sentence.
    pub(crate) fn of_file(path: PathBuf) -> Result<AnswerSource, String> {
        let file = AnswerSource::ProofFile(path);
        Ok(match file.open()? {
            Submission::Text(text) => AnswerSource::Text(text),
            Submission::Proof(_) => file,
        })
    }

    pub(crate) fn open(&self) -> Result<Submission, String> {
        let (name, opened) = match self {
            AnswerSource::Text(text) => (
                "the answer".to_owned(),
                Submission::text(Bytes::unpacked(text.clone().into_bytes())),
            ),
            AnswerSource::ProofFile(path) => (
                path.display().to_string(),
                only_file(path).and_then(|it| Submission::open(Some(it))),
            ),
        };
        opened.map_err(|cause| format!("Cannot read {name}: {cause}."))
    }
}
