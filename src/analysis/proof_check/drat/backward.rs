//! Checking the lemmas that a conflict needs, from the last to the first, on two threads.
//!
//! Each thread has a checker of its own. The leader checks the lemmas that it knows to be in the core,
//! and jumps ahead whenever the follower comes near. The follower checks every core lemma that the
//! leader has left out. It never passes the place that the leader has last reported, so when it comes
//! to a lemma, it knows whether any later one needs it. Only the follower can therefore leave the
//! clauses outside the core out of a RAT, and the leader passes on to it every lemma that fails.
//!
//! Which lemmas are needed depends on when each thread learns of the other's core, and a wrong lemma
//! fails a proof only if it is needed. So that a proof gets the same verdict in every run, the threads
//! work in rounds that are measured in ticks, and each reads the other's reports at fixed rounds.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;

use super::checker::{Candidates, Checker, Failure};
use super::history::{History, Id};
use crate::analysis::proof_check::feed::no_thread;
use crate::logic::{Budget, Interrupt};

/// The first rounds are short, so that the threads share a small proof too.
const FIRST_ROUND: u64 = 64;
/// Longer rounds were no faster, and make the threads learn later of each other's core.
const LONGEST_ROUND: u64 = 200_000;
/// A thread reads a report this many rounds late, so that it seldom has to wait for it.
const LAG: usize = 2;
const ROUNDS_PER_PROGRESS: usize = 256;

/// What a thread has done in one round.
struct Report {
    /// It will check no lemma from this one on.
    position: Id,
    checked: Vec<Id>,
    new_in_core: Vec<Id>,
    /// It has run out of lemmas before its round was over.
    was_idle: bool,
}

/// Gives a needed lemma that is wrong, if there is one.
pub(super) fn check(
    history: &History,
    conflict: Id,
    budget: &Budget,
) -> Result<Option<Failure>, Interrupt> {
    if history.lemmas().is_empty() {
        return Ok(None);
    }
    let ((to_follower, from_leader), (to_leader, from_follower)) = (channel(), channel());
    let start = |sender, receiver| Lane::new(history, conflict, sender, receiver, budget);
    let (led, followed) = thread::scope(|scope| -> Result<_, Interrupt> {
        let lead = move || start(to_follower, from_follower)?.lead();
        let leader = thread::Builder::new().spawn_scoped(scope, lead).map_err(no_thread)?;
        let followed = start(to_leader, from_leader).and_then(|lane| lane.follow(budget));
        Ok((leader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)), followed))
    })?;
    match (led, followed) {
        (_, Err(Stop::Wrong(failure))) => Ok(Some(failure)),
        (Err(Stop::Interrupted(reason)), _) | (_, Err(Stop::Interrupted(reason))) => Err(reason),
        (Ok(()), Ok(())) => Ok(None),
        _ => unreachable!("a thread is left alone only by one that has failed"),
    }
}

enum Stop {
    Wrong(Failure),
    Interrupted(Interrupt),
    LeftAlone,
}

impl From<Interrupt> for Stop {
    fn from(reason: Interrupt) -> Stop {
        Stop::Interrupted(reason)
    }
}

/// The work of one thread.
struct Lane<'a> {
    checker: Checker<'a>,
    first_lemma: Id,
    position: Id,
    /// For each clause, whether the other thread has checked it.
    is_checked: Vec<bool>,
    rounds: usize,
    round_ticks: u64,
    sender: Sender<Report>,
    receiver: Receiver<Report>,
}

impl<'a> Lane<'a> {
    fn new(
        history: &'a History,
        conflict: Id,
        sender: Sender<Report>,
        receiver: Receiver<Report>,
        budget: &'a Budget,
    ) -> Result<Lane<'a>, Stop> {
        let mut checker = Checker::new(history, history.now() - 1, budget)?;
        checker.require_conflict(conflict)?;
        Ok(Lane {
            checker,
            first_lemma: history.lemmas().start,
            position: history.now(),
            is_checked: vec![false; history.now() as usize],
            rounds: 0,
            round_ticks: FIRST_ROUND,
            sender,
            receiver,
        })
    }

    fn lead(mut self) -> Result<(), Stop> {
        // The distance to keep grows quickly while the follower is idle, and otherwise shrinks slowly.
        let mut distance: Id = 1;
        while self.position > self.first_lemma {
            if let Some(report) = self.receive()? {
                distance = match report.was_idle {
                    true => distance.saturating_add(distance / 8 + 1),
                    false => distance - distance / 64,
                };
                let ahead = report.position.saturating_sub(distance);
                self.position = ahead.clamp(self.first_lemma, self.position);
            }
            self.work_down_to(self.first_lemma, Candidates::Live)?;
        }
        Ok(())
    }

    fn follow(mut self, budget: &Budget) -> Result<(), Stop> {
        let (end, mut leader) = (self.position, self.position);
        while self.position > self.first_lemma {
            if leader > self.first_lemma {
                leader = self.receive()?.map_or(leader, |report| report.position);
            }
            self.work_down_to(leader, Candidates::Core)?;
            if self.rounds.is_multiple_of(ROUNDS_PER_PROGRESS) {
                budget.report((end - self.position) as usize, (end - self.first_lemma) as usize);
            }
        }
        Ok(())
    }

    /// Takes in the report that is due before the next round. The first rounds have none.
    fn receive(&mut self) -> Result<Option<Report>, Stop> {
        if self.rounds < LAG {
            return Ok(None);
        }
        let report = self.receiver.recv().map_err(|_| Stop::LeftAlone)?;
        report.checked.iter().for_each(|&id| self.is_checked[id as usize] = true);
        report.new_in_core.iter().try_for_each(|&id| self.checker.propagator.add_to_core(id))?;
        Ok(Some(report))
    }

    /// Works for one round, on no lemma below `lowest`.
    fn work_down_to(&mut self, lowest: Id, candidates: Candidates) -> Result<(), Stop> {
        self.checker.check_limits()?;
        let (end, mut checked) = (self.checker.propagator.ticks + self.round_ticks, Vec::new());
        while self.position > lowest && self.checker.propagator.ticks < end {
            self.position -= 1;
            let lemma = self.position;
            if self.checker.propagator.is_core(lemma) && !self.is_checked[lemma as usize] {
                match (self.checker.check(lemma, candidates)?, candidates) {
                    (None, _) => checked.push(lemma),
                    (Some(failure), Candidates::Core) => return Err(Stop::Wrong(failure)),
                    (Some(_), Candidates::Live) => {}
                }
            }
        }
        self.rounds += 1;
        self.round_ticks = LONGEST_ROUND.min(self.round_ticks + self.round_ticks / 4);
        let new_in_core = std::mem::take(&mut self.checker.new_in_core);
        let was_idle = self.checker.propagator.ticks < end;
        // The other thread may have finished.
        self.sender.send(Report { position: self.position, checked, new_in_core, was_idle }).ok();
        Ok(())
    }
}
