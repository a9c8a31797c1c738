//! Reading a proof on a thread of its own. Unpacking and parsing then overlap with checking, and a
//! pipe that has fallen silent cannot keep the budget from ending the check.

use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread;
use std::time::Duration;

use super::Rejection;
use crate::logic::proof::{Batch, ReadFault};
use crate::logic::{Budget, Interrupt};

const POLL: Duration = Duration::from_millis(10);
const WAITING_BATCHES: usize = 8;

pub(super) struct Feed<'a> {
    /// `None` marks the end, so that a reader that has died is not taken for a short proof.
    batches: Receiver<Option<Result<Batch, ReadFault>>>,
    budget: &'a Budget,
}

impl<'a> Feed<'a> {
    pub(super) fn start(
        source: impl Iterator<Item = Result<Batch, ReadFault>> + Send + 'static,
        budget: &'a Budget,
    ) -> Result<Feed<'a>, Interrupt> {
        let (sender, batches) = sync_channel(WAITING_BATCHES);
        let read = move || source.map(Some).chain([None]).all(|batch| sender.send(batch).is_ok());
        thread::Builder::new().spawn(read).map_err(no_thread)?;
        Ok(Feed { batches, budget })
    }

    pub(super) fn next_batch(&self) -> Result<Option<Batch>, Rejection> {
        loop {
            self.budget.check()?;
            return match self.batches.recv_timeout(POLL) {
                Ok(batch) => batch.transpose().map_err(Rejection::Unread),
                Err(RecvTimeoutError::Timeout) => continue,
                Err(RecvTimeoutError::Disconnected) => {
                    Err(Interrupt::Other("the proof's reader has failed".to_owned()).into())
                }
            };
        }
    }
}

pub(super) fn no_thread(error: std::io::Error) -> Interrupt {
    Interrupt::Other(format!("a thread could not be started: {error}"))
}
