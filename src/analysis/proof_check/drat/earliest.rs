//! Finding the first wrong lemma of a proof that has failed, whether it is needed or not. A slip in
//! one lemma often shows first in a much later one, which was derived from what that lemma should be.
//!
//! A checker only moves backwards. So the lemmas are cut into stretches, which two threads take in
//! their order, and each stretch gets a checker of its own.

use std::ops::Range;
use std::thread;

use parking_lot::Mutex;

use super::checker::{Candidates, Checker, Failure};
use super::history::{History, Id};
use crate::logic::{Budget, Interrupt};

/// Stretches start this short, since a proof of another formula fails in its first lines. They then
/// double until each is a fixed share of the lemmas.
const FIRST_STRETCH: Id = 256;
const SHARES: Id = 16;
const LEMMAS_PER_POLL: Id = 64;

struct Search {
    lemmas: Range<Id>,
    /// The start of the next stretch.
    next: Id,
    earliest: Option<Failure>,
}

impl Search {
    fn next_stretch(&mut self) -> Option<Range<Id>> {
        let (start, longest) = (self.next, self.lemmas.len() as Id / SHARES);
        let length = (start - self.lemmas.start).min(longest).max(FIRST_STRETCH);
        self.next = start.saturating_add(length).min(self.lemmas.end);
        Some(start..self.next).filter(|stretch| !stretch.is_empty() && self.earliest.is_none())
    }

    fn has_failure_before(&self, lemma: Id) -> bool {
        self.earliest.as_ref().is_some_and(|failure| failure.lemma < lemma)
    }
}

/// Gives the first wrong lemma before `end`. After an interrupt, which it gives too, that is only the
/// first among those that were checked.
pub(super) fn find(
    history: &History,
    end: Id,
    budget: &Budget,
) -> (Option<Failure>, Option<Interrupt>) {
    let start = history.lemmas().start;
    let search = Mutex::new(Search { lemmas: start..end, next: start, earliest: None });
    let work = || loop {
        let Some(stretch) = search.lock().next_stretch() else { return Ok(()) };
        budget.report((stretch.start - start) as usize, (end - start) as usize);
        check_stretch(history, stretch, &search, budget)?;
    };
    let limit = thread::scope(|scope| {
        // Without a second thread, this one takes every stretch.
        let second = thread::Builder::new().spawn_scoped(scope, work).ok();
        let own: Result<(), Interrupt> = work();
        let other = second.map(|it| it.join().unwrap_or_else(|it| std::panic::resume_unwind(it)));
        own.and(other.unwrap_or(Ok(()))).err()
    });
    (search.into_inner().earliest, limit)
}

fn check_stretch(
    history: &History,
    stretch: Range<Id>,
    search: &Mutex<Search>,
    budget: &Budget,
) -> Result<(), Interrupt> {
    let mut checker = Checker::new(history, stretch.end - 1, budget)?;
    for lemma in stretch.clone().rev() {
        if lemma.is_multiple_of(LEMMAS_PER_POLL) {
            checker.check_limits()?;
            if search.lock().has_failure_before(stretch.start) {
                break;
            }
        }
        if let Some(failure) = checker.check(lemma, Candidates::Live)? {
            let mut search = search.lock();
            if !search.has_failure_before(lemma) {
                search.earliest = Some(failure);
            }
        }
    }
    Ok(())
}
