//! A proof as a sequence of batches.

use std::io::Read;

use super::ProofFormat;
use super::binary::Binary;
use super::numbers::Numbers;
use super::text::Text;
use crate::logic::proof::{Batch, ProofSystem, ReadFault};

/// A batch of this size fits the processor's cache, and makes handing it to a thread cheap.
const BATCH: usize = 1 << 14;

enum Form<R> {
    Text(Text<R>),
    Binary(Binary<R>),
}

/// The steps before a fault come first, and nothing follows it.
pub(crate) struct ProofReader<R> {
    form: Form<R>,
    system: ProofSystem,
    /// The most literals, and the most ids, that a batch may hold.
    most: usize,
    has_ended: bool,
    fault: Option<ReadFault>,
}

impl<R: Read> ProofReader<R> {
    /// A step is refused if it would take a good part of `memory` bytes.
    pub(crate) fn new(source: R, format: ProofFormat, memory: usize) -> ProofReader<R> {
        let form = match format.is_binary {
            true => Form::Binary(Binary::new(source)),
            false => Form::Text(Text::new(source)),
        };
        let most = BATCH + memory / 64;
        ProofReader { form, system: format.system, most, has_ended: false, fault: None }
    }

    fn fill(&mut self, batch: &mut Batch) {
        while !self.has_ended && batch.size() < BATCH {
            let (read, cursor) = match &mut self.form {
                Form::Text(it) => (it.read_step(self.system, batch, self.most), &mut it.cursor),
                Form::Binary(it) => (it.read_step(self.system, batch, self.most), &mut it.cursor),
            };
            if !matches!(read, Ok(true)) {
                let failure = cursor.error.take().map(|it| ReadFault::Unreadable(it.to_string()));
                (self.has_ended, self.fault) = (true, failure.or(read.err()));
            }
        }
    }
}

impl<R: Read> Iterator for ProofReader<R> {
    type Item = Result<Batch, ReadFault>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_ended {
            return self.fault.take().map(Err);
        }
        let mut batch = Batch::default();
        self.fill(&mut batch);
        Some(Ok(batch))
    }
}
