//! The handle that all long work is given: its time limit, memory cap, cancellation and progress.
//! Dropping a future does not stop a thread, so the work has to poll this.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// A flag that one thread raises and others poll.
#[derive(Clone, Debug, Default)]
pub struct Cancel {
    flag: Arc<AtomicBool>,
    parent: Option<Arc<Cancel>>,
}

impl Cancel {
    pub fn cancel(&self) {
        self.flag.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.flag.load(Ordering::Relaxed)
            || self.parent.as_ref().is_some_and(|it| it.is_cancelled())
    }
}

/// Why work ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize, thiserror::Error)]
pub enum Interrupt {
    #[error("it was stopped")]
    Cancelled,
    #[error("the time limit of {} s ran out", .0.as_secs_f64())]
    Timeout(Duration),
    #[error("the memory limit of {} MB was reached", .0 >> 20)]
    Memory(usize),
    #[error("this mode needs a user's choices, which only the panel can give")]
    NeedsUser,
    /// Any other cause, as a clause that can follow "because".
    #[error("{0}")]
    Other(String),
}

#[derive(Clone)]
pub struct Budget {
    pub cancel: Cancel,
    /// In bytes.
    pub(crate) memory: usize,
    time: Option<Duration>,
    /// It stays empty while the budget waits to be admitted.
    start: Arc<OnceLock<Instant>>,
    admission: Option<Arc<dyn Fn() + Send + Sync>>,
    progress: Option<Arc<dyn Fn(usize, usize) + Send + Sync>>,
}

impl Budget {
    pub const DEFAULT_MEMORY: usize = 4096 << 20;

    /// The clock starts now.
    pub fn new(time: Option<Duration>, cancel: Cancel) -> Budget {
        let start = Arc::new(Instant::now().into());
        Budget {
            cancel,
            memory: Budget::DEFAULT_MEMORY,
            time,
            start,
            admission: None,
            progress: None,
        }
    }

    pub fn unlimited() -> Budget {
        Budget::new(None, Cancel::default())
    }

    /// A budget with these limits for a part of the work, which can be cancelled without cancelling
    /// the rest.
    pub(crate) fn for_part(&self) -> Budget {
        let cancel = Cancel { flag: Arc::default(), parent: Some(Arc::new(self.cancel.clone())) };
        Budget { cancel, ..self.clone() }
    }

    /// The clock has been running since `start`.
    pub(crate) fn since(self, start: Instant) -> Budget {
        Budget { start: Arc::new(start.into()), ..self }
    }

    pub fn with_memory(self, memory: usize) -> Budget {
        Budget { memory, ..self }
    }

    /// `show` gets how much of the work is done, and how much there is.
    pub(crate) fn with_progress(
        self,
        show: impl Fn(usize, usize) + Send + Sync + 'static,
    ) -> Budget {
        Budget { progress: Some(Arc::new(show)), ..self }
    }

    /// For work that may never need a solver. Before the first one starts, `wait` waits until there
    /// is room for it, and only then does the clock start.
    pub fn with_admission(self, wait: impl Fn() + Send + Sync + 'static) -> Budget {
        Budget { admission: Some(Arc::new(wait)), start: Arc::default(), ..self }
    }

    /// Waits until a solver may start under this budget.
    pub(crate) fn admit(&self) -> Result<(), Interrupt> {
        self.start.get_or_init(|| {
            self.admission.iter().for_each(|wait| wait());
            Instant::now()
        });
        self.check()
    }

    pub(crate) fn report(&self, done: usize, total: usize) {
        self.progress.iter().for_each(|show| show(done, total));
    }

    /// Reads the clock: call it every so many steps, not in the innermost loop.
    pub fn check(&self) -> Result<(), Interrupt> {
        if self.cancel.is_cancelled() {
            return Err(Interrupt::Cancelled);
        }
        match (self.time, self.start.get()) {
            (Some(limit), Some(start)) if start.elapsed() >= limit => {
                Err(Interrupt::Timeout(limit))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn check_memory(&self, used: usize) -> Result<(), Interrupt> {
        if used > self.memory { Err(Interrupt::Memory(self.memory)) } else { Ok(()) }
    }
}
