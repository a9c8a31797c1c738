//! A bound on the number of workers and threads, however many files are open.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use parking_lot::{Mutex, MutexGuard};

use crate::logic::Cancel;
use crate::sat::IdleWorkers;

/// When a document was last touched; later is higher.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank(u64);

/// A piece of work's place in the queue for a slot, and the means to take the slot back.
#[derive(Clone, Default)]
pub(super) struct Ticket {
    pub rank: Rank,
    pub cancel: Cancel,
    /// Raised, with `cancel`, when a slot is taken back for a document that was touched later.
    pub evicted: Cancel,
}

pub(super) struct Pools {
    /// For reading a document's messages and making its problem, which needs a thread but no worker.
    pub preparing: Arc<Pool>,
    /// For verdicts, goals and the proof's core.
    pub deciding: Arc<Pool>,
    /// For minimal cores and backbones, which must not hold up another file's verdict.
    pub explaining: Arc<Pool>,
    /// For work without a time limit, which is never thrown away to make room.
    pub unlimited: Arc<Pool>,
    /// For code actions, which the user waits for and which are never thrown away either.
    pub actions: Arc<Pool>,
    /// Workers that hold no slot, and wait for the next edit.
    pub idle: IdleWorkers,
    last_rank: AtomicU64,
}

impl Default for Pools {
    fn default() -> Pools {
        Pools {
            preparing: Pool::new(4, false),
            deciding: Pool::new(2, true),
            explaining: Pool::new(1, true),
            unlimited: Pool::new(2, false),
            actions: Pool::new(2, false),
            idle: IdleWorkers::default(),
            last_rank: AtomicU64::new(0),
        }
    }
}

impl Pools {
    pub(super) fn next_rank(&self) -> Rank {
        Rank(self.last_rank.fetch_add(1, Ordering::Relaxed))
    }
}

pub(super) struct Pool {
    size: usize,
    evicts: bool,
    queue: Mutex<Queue>,
}

#[derive(Default)]
struct Queue {
    /// In the order in which they started.
    holders: Vec<Arc<Ticket>>,
    /// The highest rank is the last.
    waiting: Vec<Waiter>,
}

struct Waiter {
    ticket: Ticket,
    grant: Box<dyn FnOnce(Slot) + Send>,
}

/// Dropping it may call another ticket's `grant`, so that must not happen under a lock.
pub(super) struct Slot {
    pool: Arc<Pool>,
    ticket: Arc<Ticket>,
}

impl Pool {
    fn new(size: usize, evicts: bool) -> Arc<Pool> {
        Arc::new(Pool { size, evicts, queue: Mutex::default() })
    }

    /// A slot, if one is free. While one is, nothing waits.
    pub(super) fn try_acquire(self: &Arc<Pool>, ticket: &Ticket) -> Option<Slot> {
        let mut queue = self.queue.lock();
        (queue.holders.len() < self.size).then(|| self.hand_out(&mut queue, ticket.clone()))
    }

    /// Calls `grant` when it is the ticket's turn, unless it is cancelled first. No thread waits
    /// meanwhile: the call is made by this one, or by the one that frees the slot.
    pub(super) fn enqueue(
        self: &Arc<Pool>,
        ticket: Ticket,
        grant: impl FnOnce(Slot) + Send + 'static,
    ) {
        let mut queue = self.queue.lock();
        let place = queue.waiting.partition_point(|other| other.ticket.rank < ticket.rank);
        queue.waiting.insert(place, Waiter { ticket, grant: Box::new(grant) });
        self.serve_next(queue);
    }

    /// Waits for a slot, unless the ticket is cancelled.
    pub(super) fn acquire(self: &Arc<Pool>, ticket: &Ticket) -> Option<Slot> {
        let (sender, granted) = mpsc::channel();
        self.enqueue(ticket.clone(), move |slot| _ = sender.send(slot));
        // Cancelling a ticket does not wake this thread, so it looks again every so often.
        while !ticket.cancel.is_cancelled() {
            if let Ok(slot) = granted.recv_timeout(Duration::from_millis(20)) {
                return Some(slot);
            }
        }
        None
    }

    fn hand_out(self: &Arc<Pool>, queue: &mut Queue, ticket: Ticket) -> Slot {
        let ticket = Arc::new(ticket);
        queue.holders.push(ticket.clone());
        Slot { pool: self.clone(), ticket }
    }

    /// To be called after each new waiter and each freed slot.
    fn serve_next(self: &Arc<Pool>, mut queue: MutexGuard<'_, Queue>) {
        let is_cancelled = |waiter: &mut Waiter| waiter.ticket.cancel.is_cancelled();
        let cancelled: Vec<Waiter> = queue.waiting.extract_if(.., is_cancelled).collect();
        let has_room = queue.holders.len() < self.size;
        let granted = queue.waiting.pop_if(|_| has_room);
        let granted = granted.map(|next| (next.grant, self.hand_out(&mut queue, next.ticket)));
        if let Some(next) = queue.waiting.last().filter(|_| self.evicts) {
            let is_outranked = |holder: &Arc<Ticket>| {
                holder.rank < next.ticket.rank && !holder.cancel.is_cancelled()
            };
            if queue.holders.iter().all(is_outranked) {
                // Evicting the holder that started last throws away the least work.
                let last = queue.holders.last().expect("the pool is full");
                last.evicted.cancel();
                last.cancel.cancel();
            }
        }
        // A cancelled waiter may be all that is left of a closed document, with its workers.
        drop((queue, cancelled));
        if let Some((grant, slot)) = granted {
            grant(slot);
        }
    }
}

impl Slot {
    /// Whether it is one of that pool, and its ticket still holds.
    pub(super) fn is_valid_for(&self, pool: &Arc<Pool>) -> bool {
        Arc::ptr_eq(&self.pool, pool) && !self.ticket.cancel.is_cancelled()
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        let mut queue = self.pool.queue.lock();
        queue.holders.retain(|holder| !Arc::ptr_eq(holder, &self.ticket));
        self.pool.serve_next(queue);
    }
}
