//! A bound on the number of workers, however many files are open.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use parking_lot::{Condvar, Mutex};

use crate::logic::Cancel;
use crate::sat::IdleWorkers;

/// When a document was last touched; later is higher.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank(u64);

/// A piece of work's place in the queue for a slot, and the means to take the slot back.
#[derive(Clone, Default)]
pub struct Ticket {
    pub rank: Rank,
    pub cancel: Cancel,
    /// Raised, with `cancel`, when a slot is taken back for a document that was touched later.
    pub evicted: Cancel,
}

pub struct Pools {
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
    pub fn next_rank(&self) -> Rank {
        Rank(self.last_rank.fetch_add(1, Ordering::Relaxed))
    }
}

pub struct Pool {
    size: usize,
    evicts: bool,
    queue: Mutex<Queue>,
    freed: Condvar,
}

#[derive(Default)]
struct Queue {
    /// In the order in which they started.
    holders: Vec<Ticket>,
    waiting: Vec<Rank>,
}

pub struct Slot {
    pool: Arc<Pool>,
    rank: Rank,
}

impl Pool {
    fn new(size: usize, evicts: bool) -> Arc<Pool> {
        Arc::new(Pool { size, evicts, queue: Mutex::default(), freed: Condvar::new() })
    }

    /// Waits for a slot, unless the ticket is cancelled.
    pub fn acquire(self: &Arc<Pool>, ticket: &Ticket) -> Option<Slot> {
        let (rank, mut queue) = (ticket.rank, self.queue.lock());
        queue.waiting.push(rank);
        while !ticket.cancel.is_cancelled() {
            if queue.waiting.iter().all(|&other| other <= rank) {
                if queue.holders.len() < self.size {
                    break;
                }
                let is_outranked =
                    |holder: &Ticket| holder.rank < rank && !holder.cancel.is_cancelled();
                if self.evicts && queue.holders.iter().all(is_outranked) {
                    // Evicting the holder that started last throws away the least work.
                    let last = queue.holders.last().expect("the pool is full");
                    last.evicted.cancel();
                    last.cancel.cancel();
                }
            }
            // Cancelling a ticket does not wake this thread, so it looks again every so often.
            self.freed.wait_for(&mut queue, Duration::from_millis(20));
        }
        queue.waiting.retain(|&other| other != rank);
        self.freed.notify_all();
        (!ticket.cancel.is_cancelled()).then(|| {
            queue.holders.push(ticket.clone());
            Slot { pool: self.clone(), rank }
        })
    }
}

impl Slot {
    pub fn is_of(&self, pool: &Arc<Pool>) -> bool {
        Arc::ptr_eq(&self.pool, pool)
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        self.pool.queue.lock().holders.retain(|holder| holder.rank != self.rank);
        self.pool.freed.notify_all();
    }
}
