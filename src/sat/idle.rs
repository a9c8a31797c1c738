//! Workers that are kept for a later request. There are only a few, however many documents are
//! open, and each is ended if that request does not come.

use std::any::Any;
use std::marker::PhantomData;
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use parking_lot::{Condvar, Mutex, MutexGuard};

const CAPACITY: usize = 2;

/// Cheap to clone; the clones share their workers.
#[derive(Clone, Default)]
pub struct IdleWorkers(Arc<Shared>);

#[derive(Default)]
struct Shared {
    state: Mutex<IdleList>,
    changed: Condvar,
}

#[derive(Default)]
struct IdleList {
    /// The oldest first.
    entries: Vec<Entry>,
    last_id: u64,
    has_timer: bool,
}

struct Entry {
    id: u64,
    deadline: Instant,
    owner: Box<dyn Any + Send>,
}

/// The way back to something that owns a worker. Dropping it ends the worker.
pub(crate) struct Idle<T> {
    workers: IdleWorkers,
    id: u64,
    owner: PhantomData<T>,
}

impl IdleWorkers {
    /// Keeps `owner` for at most `time`, and drops the oldest one if there is no room.
    pub(crate) fn keep<T: Any + Send>(&self, owner: T, time: Duration) -> Idle<T> {
        let mut state = self.0.state.lock();
        state.last_id += 1;
        let id = state.last_id;
        state.entries.push(Entry { id, deadline: Instant::now() + time, owner: Box::new(owner) });
        let evicted = (state.entries.len() > CAPACITY).then(|| state.entries.remove(0));
        if !state.has_timer {
            let workers = self.clone();
            let timer = thread::Builder::new().spawn(move || workers.drop_at_deadlines());
            state.has_timer = timer.is_ok();
        }
        self.0.changed.notify_one();
        // Ending a worker waits for its process, which must not hold up the others.
        drop((state, evicted));
        Idle { workers: self.clone(), id, owner: PhantomData }
    }

    fn drop_at_deadlines(&self) {
        let mut state = self.0.state.lock();
        while let Some(deadline) = state.entries.iter().map(|entry| entry.deadline).min() {
            self.0.changed.wait_until(&mut state, deadline);
            let is_late = |entry: &mut Entry| entry.deadline <= Instant::now();
            let late: Vec<Entry> = state.entries.extract_if(.., is_late).collect();
            MutexGuard::unlocked(&mut state, || drop(late));
        }
        state.has_timer = false;
    }

    fn remove(&self, id: u64) -> Option<Entry> {
        let entry = self.0.state.lock().entries.extract_if(.., |entry| entry.id == id).next();
        self.0.changed.notify_one();
        entry
    }
}

impl<T: Any> Idle<T> {
    /// `None` if its time has run out, or if it had to make room.
    pub(crate) fn take(self) -> Option<T> {
        let owner = self.workers.remove(self.id)?.owner;
        Some(*owner.downcast().expect("it was kept as this type"))
    }
}

impl<T> Drop for Idle<T> {
    fn drop(&mut self) {
        self.workers.remove(self.id);
    }
}
