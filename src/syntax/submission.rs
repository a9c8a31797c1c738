//! A file that is handed in to be checked: an answer in text, or a proof that is read as a stream.

use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::proof::{self, ProofFormat, ProofReader};
use super::unpacking::Unpacking;
use super::{Bytes, Document};
use crate::logic::Budget;
use crate::logic::proof::{Batch, ReadFault};

/// A text that ends within this many bytes is not streamed.
const HEAD: usize = 1 << 16;

pub(crate) enum Submission {
    /// This may still be a proof. It is one only if it cannot be read as another answer.
    Text(String),
    Proof(Proof),
}

pub struct Proof {
    pub(crate) format: ProofFormat,
    source: Box<dyn Read + Send>,
    /// For a file, how many of its bytes have been read, and its size.
    progress: Option<(Arc<AtomicUsize>, usize)>,
}

impl Submission {
    /// Without a path, this reads standard input. Of a proof, only the start is read yet.
    pub(crate) fn open(path: Option<&Path>) -> Result<Submission, String> {
        let mut stream = Unpacking::open(path).map_err(|error| error.to_string())?;
        let (head, has_ended) = read_head(&mut stream).map_err(|error| error.to_string())?;
        let long_text = || proof::unmistakable_text_format(&head).filter(|_| !has_ended);
        let Some(format) = proof::binary_format(&head).or_else(long_text) else {
            return Submission::text(Bytes::read_rest(head, stream, has_ended)?);
        };
        let progress = (stream.size > 0).then(|| (stream.consumed.clone(), stream.size));
        let source = Box::new(io::Cursor::new(head).chain(stream));
        Ok(Submission::Proof(Proof { format, source, progress }))
    }

    pub(crate) fn text(bytes: Bytes) -> Result<Submission, String> {
        Ok(Submission::Text(bytes.text()?.0.into_owned()))
    }
}

/// Reads past the comments that a solver may print before its proof, and says whether that was all.
fn read_head(stream: &mut Unpacking) -> io::Result<(Vec<u8>, bool)> {
    let mut head = Vec::new();
    loop {
        let wanted = HEAD.max(head.len());
        let has_ended = stream.by_ref().take(wanted as u64).read_to_end(&mut head)? < wanted;
        let is_enough = proof::binary_format(&head).is_some() || proof::has_two_statements(&head);
        if has_ended || is_enough || head.len() >= Document::MAX_SIZE {
            return Ok((head, has_ended));
        }
    }
}

impl Proof {
    /// The bytes as a proof, if they have the shape of one.
    pub fn recognized(bytes: Vec<u8>) -> Option<Proof> {
        let format = proof::binary_format(&bytes).or_else(|| proof::text_format(&bytes))?;
        Some(Proof { format, source: Box::new(io::Cursor::new(bytes)), progress: None })
    }

    /// Reading a file counts as progress of `budget`.
    pub(crate) fn batches(
        self,
        budget: Budget,
    ) -> impl Iterator<Item = Result<Batch, ReadFault>> + Send {
        ProofReader::new(self.source, self.format, budget.memory).inspect(move |_| {
            if let Some((consumed, size)) = &self.progress {
                budget.report(consumed.load(Ordering::Relaxed), *size);
            }
        })
    }
}
