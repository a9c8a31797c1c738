//! Unit propagation under assumptions, among the clauses that are live at one time of a history. That
//! time only moves backwards.
//!
//! The clauses that the refutation is known to need are the core. Another clause propagates only when
//! no core clause can, which keeps the core small, and with it the number of lemmas to check.

use super::history::{History, Id, NONE};
use crate::analysis::proof_check::codes::{Code, FALSE, OPEN, TRUE};
use crate::logic::Interrupt;

/// Where a clause starts in the arena. There stand its id, its length, where the last search for a
/// watch has ended, and its literals, of which the first two are watched. The id of a clause that has been removed is [`NONE`].
type Offset = u32;
const HEADER: usize = 3;

const CORE: usize = 0;
const OTHERS: usize = 1;

#[derive(Clone, Copy)]
struct Watch {
    /// Another literal of the clause. While it is true, the clause need not be read.
    blocker: Code,
    clause: Offset,
}

pub(super) struct Propagator<'a> {
    history: &'a History,
    time: Id,
    /// The deletions that have been made by this time, and the number of literals fixed by then.
    deletions: &'a [Id],
    fixed_count: usize,
    /// Copies of the live clauses, which lie closer together than in the history.
    arena: Vec<u32>,
    /// The words in the arena that belong to removed clauses.
    garbage: usize,
    /// For each clause, or [`NONE`].
    offsets: Vec<Offset>,
    is_core: Vec<bool>,
    /// For the core and for the other clauses, by literal.
    watches: [Vec<Vec<Watch>>; 2],
    values: Vec<i8>,
    /// The assumed literals and their consequences, without the fixed ones.
    trail: Vec<Code>,
    /// For each variable on the trail; [`NONE`] for an assumption.
    reasons: Vec<Offset>,
    /// For the core and for the other clauses, how much of the trail has been propagated.
    heads: [usize; 2],
    /// A measure of the work so far that is the same in every run.
    pub ticks: u64,
}

impl<'a> Propagator<'a> {
    /// Unit propagation must give no conflict at this time.
    pub(super) fn new(history: &'a History, time: Id) -> Result<Propagator<'a>, Interrupt> {
        let mut propagator = Propagator {
            history,
            time,
            deletions: history.deletions_until(time),
            fixed_count: history.fixed.partition_point(|fixed| fixed.since <= time),
            arena: Vec::new(),
            garbage: 0,
            offsets: vec![NONE; time as usize],
            is_core: vec![false; history.now() as usize],
            watches: [(); 2].map(|()| vec![Vec::new(); history.code_count()]),
            values: vec![OPEN; history.code_count()],
            trail: Vec::new(),
            reasons: vec![NONE; history.code_count() / 2],
            heads: [0; 2],
            ticks: 0,
        };
        for fixed in &history.fixed[..propagator.fixed_count] {
            propagator.set(fixed.code, TRUE);
        }
        (0..time)
            .filter(|&id| history.is_live(id, time))
            .try_for_each(|id| propagator.attach(id))?;
        Ok(propagator)
    }

    /// In bytes.
    pub(super) fn memory(&self) -> usize {
        // The watches of a short clause take about as much as the clause.
        10 * self.arena.len() + 5 * self.is_core.len() + 52 * self.values.len()
    }

    pub(super) fn value(&self, code: Code) -> i8 {
        self.values[code as usize]
    }

    pub(super) fn is_fixed(&self, code: Code) -> bool {
        (self.history.fixed_index[code as usize >> 1] as usize) < self.fixed_count
    }

    pub(super) fn is_core(&self, id: Id) -> bool {
        self.is_core[id as usize]
    }

    pub(super) fn trail(&self) -> &[Code] {
        &self.trail
    }

    /// The clause that has implied this literal of the trail, unless it was assumed.
    pub(super) fn reason(&self, code: Code) -> Option<(Id, &[Code])> {
        Some(self.reasons[code as usize >> 1]).filter(|&it| it != NONE).map(|it| self.clause(it))
    }

    fn clause(&self, offset: Offset) -> (Id, &[Code]) {
        let (header, rest) = self.arena[offset as usize..].split_at(HEADER);
        (header[0], &rest[..header[1] as usize])
    }

    fn set(&mut self, code: Code, value: i8) {
        (self.values[code as usize], self.values[code as usize ^ 1]) = (value, -value);
    }

    /// Goes back to an earlier time. The trail must be empty.
    pub(super) fn rewind(&mut self, time: Id) -> Result<(), Interrupt> {
        let history = self.history;
        while let Some(last) = history.fixed[..self.fixed_count].last().filter(|it| it.since > time)
        {
            self.set(last.code, OPEN);
            self.fixed_count -= 1;
        }
        (time..self.time).for_each(|id| _ = self.detach(id));
        self.time = time;
        while let Some(id) = history.undo_deletion(&mut self.deletions, time) {
            if id < time {
                self.attach(id)?;
            }
        }
        if 4 * self.garbage > self.arena.len() + self.values.len() {
            self.collect_garbage();
        }
        Ok(())
    }

    /// The trail must be empty.
    pub(super) fn add_to_core(&mut self, id: Id) -> Result<(), Interrupt> {
        let is_new = !std::mem::replace(&mut self.is_core[id as usize], true);
        if is_new && id < self.time && self.detach(id) { self.attach(id) } else { Ok(()) }
    }

    /// Watches the two literals that become false last as time goes forward. If one of them is false
    /// now, the other is true, since propagation is complete at every time. That stays so as time goes
    /// back, until neither is false. So the watches need no repair when a fixed literal is taken back.
    fn attach(&mut self, id: Id) -> Result<(), Interrupt> {
        let (clause, offset) = (self.history.clause(id), self.arena.len());
        // The literal of a unit clause is fixed for as long as the clause is live.
        if clause.len() < 2 {
            return Ok(());
        }
        if offset + HEADER + clause.len() >= NONE as usize {
            return Err(Interrupt::Other("too many clauses are live at once".to_owned()));
        }
        self.arena.extend([id, clause.len() as u32, 0]);
        self.arena.extend_from_slice(clause);
        let lits = &mut self.arena[offset + HEADER..];
        let false_from = |code: Code| match self.values[code as usize] {
            FALSE => self.history.fixed_index[code as usize >> 1],
            _ => NONE,
        };
        for watch in 0..2 {
            if false_from(lits[watch]) != NONE {
                let last = (watch..lits.len()).max_by_key(|&at| false_from(lits[at]));
                lits.swap(watch, last.expect("the clause has two literals"));
            }
        }
        self.watch(offset as Offset);
        Ok(())
    }

    fn watch(&mut self, clause: Offset) {
        let (id, lits) = self.clause(clause);
        let (a, b) = (lits[0], lits[1]);
        let watches = &mut self.watches[if self.is_core[id as usize] { CORE } else { OTHERS }];
        watches[a as usize].push(Watch { blocker: b, clause });
        watches[b as usize].push(Watch { blocker: a, clause });
        self.offsets[id as usize] = clause;
        self.ticks += 8;
    }

    /// Says whether the clause was attached. Its watches are dropped when they are next met.
    fn detach(&mut self, id: Id) -> bool {
        let offset = std::mem::replace(&mut self.offsets[id as usize], NONE);
        if offset != NONE {
            self.garbage += HEADER + self.clause(offset).1.len();
            self.arena[offset as usize] = NONE;
        }
        offset != NONE
    }

    fn collect_garbage(&mut self) {
        self.watches.iter_mut().flatten().for_each(Vec::clear);
        let (mut from, mut to) = (0, 0);
        while from < self.arena.len() {
            let (id, lits) = self.clause(from as Offset);
            let size = HEADER + lits.len();
            if id != NONE {
                self.arena.copy_within(from..from + size, to);
                self.watch(to as Offset);
                to += size;
            }
            from += size;
        }
        self.arena.truncate(to);
        self.garbage = 0;
    }

    /// The literal must be open.
    pub(super) fn assume(&mut self, code: Code) {
        self.set(code, TRUE);
        self.reasons[code as usize >> 1] = NONE;
        self.trail.push(code);
    }

    /// Propagation must have been complete when the trail had this length.
    pub(super) fn backtrack(&mut self, length: usize) {
        for code in self.trail.drain(length..) {
            (self.values[code as usize], self.values[code as usize ^ 1]) = (OPEN, OPEN);
        }
        self.heads = [length; 2];
    }

    /// Gives a clause that has become false, if there is one.
    pub(super) fn propagate(&mut self) -> Option<Id> {
        let mut resume = 0;
        loop {
            while let Some(&code) = self.trail.get(self.heads[CORE]) {
                self.heads[CORE] += 1;
                if let Visit::Conflict(id) = self.visit::<CORE>(code ^ 1, 0) {
                    return Some(id);
                }
            }
            match self.visit::<OTHERS>(*self.trail.get(self.heads[OTHERS])? ^ 1, resume) {
                Visit::Conflict(id) => return Some(id),
                Visit::Paused(next) => resume = next,
                Visit::Done => (self.heads[OTHERS], resume) = (self.heads[OTHERS] + 1, 0),
            }
        }
    }

    /// Goes through the watches of a false literal from the index `next` on. Outside the core, it pauses
    /// after each implied literal.
    #[inline]
    fn visit<const TIER: usize>(&mut self, falsified: Code, mut next: usize) -> Visit {
        let (watches, values, arena) =
            (&mut self.watches[TIER][..], &mut self.values[..], &mut self.arena[..]);
        self.ticks += 4;
        if watches[falsified as usize].is_empty() {
            return Visit::Done;
        }
        let mut list = std::mem::take(&mut watches[falsified as usize]);
        let (start, mut reads, mut outcome) = (next, 0, Visit::Done);
        while let Some(&Watch { blocker, clause }) = list.get(next) {
            if values[blocker as usize] == TRUE {
                next += 1;
                continue;
            }
            reads += 1;
            let [id, length, searched, first, second, rest @ ..] = &mut arena[clause as usize..]
            else {
                unreachable!("a watched clause has a header and two literals")
            };
            if *id == NONE {
                list.swap_remove(next);
                continue;
            }
            let other = *first ^ *second ^ falsified;
            let value = values[other as usize];
            if value == TRUE {
                list[next].blocker = other;
                next += 1;
                continue;
            }
            let rest = &mut rest[..*length as usize - 2];
            match next_watch(rest, searched, values) {
                Some(&mut code) if values[code as usize] == TRUE => {
                    list[next].blocker = code;
                    next += 1;
                }
                Some(code) => {
                    watches[*code as usize].push(Watch { blocker: other, clause });
                    (*first, *second, *code) = (other, *code, falsified);
                    list.swap_remove(next);
                }
                None if value == FALSE => {
                    outcome = Visit::Conflict(*id);
                    break;
                }
                None => {
                    (values[other as usize], values[other as usize ^ 1]) = (TRUE, FALSE);
                    self.reasons[other as usize >> 1] = clause;
                    self.trail.push(other);
                    next += 1;
                    if TIER == OTHERS {
                        outcome = Visit::Paused(next);
                        break;
                    }
                }
            }
        }
        watches[falsified as usize] = list;
        self.ticks += (next - start + 4 * reads) as u64;
        outcome
    }
}

/// Gives a literal that is not false. The search goes round from where the last one ended, since a long
/// clause would otherwise take quadratic time to become false (Gent 2013).
#[inline]
fn next_watch<'a>(lits: &'a mut [Code], searched: &mut u32, values: &[i8]) -> Option<&'a mut Code> {
    let (before, after) = lits.split_at(*searched as usize);
    let find = |part: &[Code]| part.iter().position(|&code| values[code as usize] != FALSE);
    let at = find(after).map(|at| before.len() + at).or_else(|| find(before))?;
    *searched = at as u32;
    Some(&mut lits[at])
}

enum Visit {
    Done,
    /// The index of the next watch.
    Paused(usize),
    Conflict(Id),
}
