//! The work on one document.

use std::sync::{Arc, Mutex};
use std::time::Duration;
use std::{mem, thread};

use super::slots::{Pools, Rank, Slot, Ticket};
use super::{file_name, locked, proof};
use crate::ide::Settings;
use crate::ide::verdict::{Inquiry, News, Request, State, Task, Verdict};
use crate::logic::words::grouped;
use crate::logic::{Cancel, Interrupt};
use crate::server::{Editor, Open, background};

/// Above this size a solve waits for a pause in typing, since even starting one costs something.
const LARGE_FILE: usize = 1 << 20;
const TYPING_PAUSE: Duration = Duration::from_millis(150);

pub struct Desk {
    editor: Editor,
    pools: Arc<Pools>,
    inbox: Mutex<Inbox>,
}

#[derive(Default)]
struct Inbox {
    notes: Vec<Note>,
    /// The revision and the settings of the last note about them.
    known: Option<(u64, Arc<Settings>)>,
    rank: Rank,
    /// Ends the task at hand.
    cancel: Cancel,
    /// Ends the proofs that are being written.
    proofs: Cancel,
    has_thread: bool,
    /// Lies here while there is no thread.
    case: Option<Case>,
    is_closed: bool,
}

enum Note {
    Revise(Box<Open>),
    Request(Request),
}

struct Case {
    open: Open,
    inquiry: Inquiry,
    was_just_edited: bool,
}

impl Desk {
    pub fn new(editor: Editor, pools: Arc<Pools>) -> Desk {
        Desk { editor, pools, inbox: Mutex::default() }
    }

    pub fn revise(self: Arc<Self>, open: &Open) {
        let mut inbox = locked(&self.inbox);
        let (revision, settings) = (open.revision, &open.snapshot.settings);
        let known = inbox.known.replace((revision, settings.clone()));
        if known.is_some_and(|known| known.0 == revision && solve_alike(&known.1, settings)) {
            return;
        }
        mem::take(&mut inbox.proofs).cancel();
        // A text that nobody has looked at yet never needs looking at.
        inbox.notes.pop_if(|note| matches!(note, Note::Revise(_)));
        self.leave(&mut inbox, Note::Revise(Box::new(open.clone())));
    }

    pub fn request(self: Arc<Self>, open: &Open, request: Request) {
        let mut inbox = locked(&self.inbox);
        if matches!(request, Request::Stop | Request::WriteProof) {
            mem::take(&mut inbox.proofs).cancel();
        }
        match request {
            Request::WriteProof => proof::write(&self.editor, &self.pools, open, &inbox.proofs),
            _ => self.leave(&mut inbox, Note::Request(request)),
        }
    }

    pub fn close(&self) {
        let mut inbox = locked(&self.inbox);
        inbox.is_closed = true;
        inbox.cancel.cancel();
        inbox.proofs.cancel();
    }

    fn leave(self: &Arc<Self>, inbox: &mut Inbox, note: Note) {
        inbox.notes.push(note);
        inbox.rank = self.pools.next_rank();
        inbox.cancel.cancel();
        if !mem::replace(&mut inbox.has_thread, true) {
            let (desk, case) = (self.clone(), inbox.case.take());
            drop(background::spawn(move || desk.work(case)));
        }
    }

    fn work(&self, mut case: Option<Case>) {
        loop {
            let mut inbox = locked(&self.inbox);
            let is_due = case.as_ref().is_some_and(|case| case.inquiry.due().is_some());
            if inbox.is_closed || (inbox.notes.is_empty() && !is_due) {
                (inbox.has_thread, inbox.case) = (false, case);
                return;
            }
            inbox.cancel = Cancel::default();
            let ticket =
                Ticket { rank: inbox.rank, cancel: inbox.cancel.clone(), ..Ticket::default() };
            let notes = mem::take(&mut inbox.notes);
            drop(inbox);

            let mut open = case.as_ref().map(|case| case.open.clone());
            let round = background::guarded(|| {
                for note in notes {
                    if let Note::Revise(newest) = &note {
                        open = Some(Open::clone(newest));
                    }
                    read(note, &mut case);
                }
                case.as_mut().map(|case| self.advance(case, &ticket))
            });
            if let (Err(error), Some(open)) = (round, open) {
                case = None;
                let reason = Interrupt::Other(format!("of a fault in cnfls ({})", error.message));
                let state = State::Unknown(reason);
                self.editor.set_verdict(&open, Verdict { state, ..Verdict::default() });
            }
        }
    }

    /// Does the tasks that are due, until the ticket is cancelled.
    fn advance(&self, case: &mut Case, ticket: &Ticket) {
        let Ticket { cancel, evicted, .. } = ticket;
        self.show(&case.open, case.inquiry.verdict());
        let is_large = case.open.snapshot.document.text().len() > LARGE_FILE;
        if mem::take(&mut case.was_just_edited) && is_large && case.inquiry.due().is_some() {
            pause(cancel);
        }
        let mut held: Option<Slot<'_>> = None;
        while let Some(task) = case.inquiry.due().filter(|_| !cancel.is_cancelled()) {
            let pool = match task {
                _ if case.inquiry.is_patient() => &self.pools.patient,
                Task::Minimize | Task::Backbone => &self.pools.explaining,
                _ => &self.pools.deciding,
            };
            // The slot is kept from task to task, since the core comes from the verdict's worker.
            held.take_if(|slot| !slot.is_of(pool));
            held = held.or_else(|| pool.acquire(ticket));
            if held.is_some() {
                self.perform(case, task, cancel);
            }
        }
        drop(held);
        // Nothing else raises the flag but the progress bar's button.
        if cancel.is_cancelled() && !evicted.is_cancelled() && locked(&self.inbox).notes.is_empty()
        {
            case.inquiry.request(Request::Stop);
            self.show(&case.open, case.inquiry.verdict());
        }
    }

    fn perform(&self, Case { open, inquiry, .. }: &mut Case, task: Task, cancel: &Cancel) {
        let title = format!("{} in {}", task.title(), file_name(open));
        let progress = self.editor.progress(title, cancel.clone());
        inquiry.perform(task, cancel, &mut |news| match news {
            News::Verdict(verdict) => self.show(open, verdict),
            News::Message(message) => self.editor.inform(message),
            News::Progress { done, total } => {
                let message = format!("{} of {}", grouped(done), grouped(total));
                progress.report(message, Some((100 * done / total.max(1)) as u32));
            }
        });
        self.show(open, inquiry.verdict());
    }

    fn show(&self, open: &Open, verdict: &Verdict) {
        // After an edit that was lost, the verdict would be about a text that the user cannot see.
        let absent = || State::Absent("The server's text may differ from the editor's.".to_owned());
        let verdict = match open.is_in_sync {
            true => verdict.clone(),
            false => Verdict { state: absent(), ..Verdict::default() },
        };
        self.editor.set_verdict(open, verdict);
    }
}

/// Switching hints or lenses must not throw a long solve away.
fn solve_alike(old: &Settings, new: &Settings) -> bool {
    let Settings { model_hints, name_hints, code_lens, .. } = *old;
    *old == Settings { model_hints, name_hints, code_lens, ..new.clone() }
}

fn read(note: Note, case: &mut Option<Case>) {
    match (note, case) {
        (Note::Request(request), Some(case)) => case.inquiry.request(request),
        (Note::Request(_), None) => {}
        (Note::Revise(open), Some(case)) => {
            case.inquiry.revise(open.snapshot.document.clone(), open.snapshot.settings.clone());
            (case.open, case.was_just_edited) = (*open, true);
        }
        (Note::Revise(open), none) => {
            let inquiry =
                Inquiry::new(open.snapshot.document.clone(), open.snapshot.settings.clone());
            *none = Some(Case { open: *open, inquiry, was_just_edited: false });
        }
    }
}

fn pause(cancel: &Cancel) {
    const STEPS: u32 = 30;
    for _ in (0..STEPS).take_while(|_| !cancel.is_cancelled()) {
        thread::sleep(TYPING_PAUSE / STEPS);
    }
}
