//! A bound on the number of workers, however many files are open.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Condvar, Mutex, PoisonError};
use std::time::Duration;

use super::locked;
use crate::logic::Cancel;

/// When a document was last touched; later is higher.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank(u64);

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
    holders: Vec<Holder>,
    waiting: Vec<Rank>,
}

struct Holder {
    rank: Rank,
    cancel: Cancel,
    is_evicted: bool,
}

pub struct Slot<'a> {
    pool: &'a Pool,
    rank: Rank,
}

impl Pool {
    fn new(size: usize, evicts: bool) -> Pool {
        Pool { size, evicts, queue: Mutex::default(), freed: Condvar::new() }
    }

    /// Waits for a slot, unless `cancel` is raised. The pool raises it to take the slot back for a
    /// document that was touched later than all that it serves.
    pub fn acquire(&self, rank: Rank, cancel: &Cancel) -> Option<Slot<'_>> {
        let mut queue = locked(&self.queue);
        queue.waiting.push(rank);
        while !cancel.is_cancelled() {
            if queue.waiting.iter().all(|&other| other <= rank) {
                if queue.holders.len() < self.size {
                    break;
                }
                let is_outranked = |holder: &Holder| holder.rank < rank && !holder.is_evicted;
                if self.evicts && queue.holders.iter().all(is_outranked) {
                    // The one that started last has the least to lose.
                    let last = queue.holders.last_mut().expect("the pool is full");
                    last.is_evicted = true;
                    last.cancel.cancel();
                }
            }
            // Nobody signals a raised flag, hence the timeout.
            let woken = self.freed.wait_timeout(queue, Duration::from_millis(20));
            queue = woken.unwrap_or_else(PoisonError::into_inner).0;
        }
        queue.waiting.retain(|&other| other != rank);
        self.freed.notify_all();
        (!cancel.is_cancelled()).then(|| {
            queue.holders.push(Holder { rank, cancel: cancel.clone(), is_evicted: false });
            Slot { pool: self, rank }
        })
    }
}

impl Slot<'_> {
    pub fn is_evicted(&self) -> bool {
        locked(&self.pool.queue).holders.iter().any(|h| h.rank == self.rank && h.is_evicted)
    }
}

impl Drop for Slot<'_> {
    fn drop(&mut self) {
        locked(&self.pool.queue).holders.retain(|holder| holder.rank != self.rank);
        self.pool.freed.notify_all();
    }
}
