//! A bound on the number of workers, however many files are open.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Condvar, Mutex, PoisonError};
use std::time::Duration;

use super::locked;
use crate::logic::Cancel;

/// When a document was last touched; later is higher.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank(u64);

/// One stretch of work that needs slots.
#[derive(Clone, Default)]
pub struct Ticket {
    pub rank: Rank,
    pub cancel: Cancel,
    /// Raised, with `cancel`, when a slot is taken back for a document that was touched later.
    pub evicted: Cancel,
}

pub struct Pools {
    /// For verdicts, goals and the proof's core.
    pub deciding: Pool,
    /// For minimal cores and backbones, which must not hold up another file's verdict.
    pub explaining: Pool,
    /// For work without a time limit, which is never thrown away to make room.
    pub patient: Pool,
    last_rank: AtomicU64,
}

impl Default for Pools {
    fn default() -> Pools {
        Pools {
            deciding: Pool::new(2, true),
            explaining: Pool::new(1, true),
            patient: Pool::new(2, false),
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

pub struct Slot<'a> {
    pool: &'a Pool,
    rank: Rank,
}

impl Pool {
    fn new(size: usize, evicts: bool) -> Pool {
        Pool { size, evicts, queue: Mutex::default(), freed: Condvar::new() }
    }

    /// Waits for a slot, unless the ticket is cancelled.
    pub fn acquire(&self, ticket: &Ticket) -> Option<Slot<'_>> {
        let (rank, mut queue) = (ticket.rank, locked(&self.queue));
        queue.waiting.push(rank);
        while !ticket.cancel.is_cancelled() {
            if queue.waiting.iter().all(|&other| other <= rank) {
                if queue.holders.len() < self.size {
                    break;
                }
                let is_outranked =
                    |holder: &Ticket| holder.rank < rank && !holder.cancel.is_cancelled();
                if self.evicts && queue.holders.iter().all(is_outranked) {
                    // The one that started last has the least to lose.
                    let last = queue.holders.last().expect("the pool is full");
                    last.evicted.cancel();
                    last.cancel.cancel();
                }
            }
            // Nobody signals a raised flag, hence the timeout.
            let woken = self.freed.wait_timeout(queue, Duration::from_millis(20));
            queue = woken.unwrap_or_else(PoisonError::into_inner).0;
        }
        queue.waiting.retain(|&other| other != rank);
        self.freed.notify_all();
        (!ticket.cancel.is_cancelled()).then(|| {
            queue.holders.push(ticket.clone());
            Slot { pool: self, rank }
        })
    }
}

impl Slot<'_> {
    pub fn is_of(&self, pool: &Pool) -> bool {
        std::ptr::eq(self.pool, pool)
    }
}

impl Drop for Slot<'_> {
    fn drop(&mut self) {
        locked(&self.pool.queue).holders.retain(|holder| holder.rank != self.rank);
        self.pool.freed.notify_all();
    }
}
