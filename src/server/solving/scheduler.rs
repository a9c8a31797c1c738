//! Runs one document's analysis, and takes messages that change its course. A thread is started for
//! it only with a slot, and ends where it would have to wait for another, so the slots bound the
//! threads.

use std::sync::Arc;
use std::time::Duration;
use std::{mem, thread};

use parking_lot::Mutex;
use serde_json::json;

use super::proof;
use super::slots::{Pool, Pools, Slot, Ticket};
use crate::document::{Analysis, Options, Pins, Request, State, Task, Update, Verdict};
use crate::logic::{Cancel, Interrupt};
use crate::server::documents::Entry;
use crate::server::{Editor, OpenDocument, background};
use crate::syntax::Document;

/// Sending a text to a new worker cannot be cancelled, and takes about this long for each megabyte.
/// After an edit, that much time is first given to the next keystroke.
const PAUSE_PER_MEGABYTE: Duration = Duration::from_millis(3);

pub(super) struct Scheduler {
    editor: Editor,
    pools: Arc<Pools>,
    inbox: Mutex<Inbox>,
}

#[derive(Default)]
struct Inbox {
    messages: Vec<Message>,
    /// The revision and options posted last. Other settings must not restart a long solve.
    known: Option<(u64, Options)>,
    /// Raising the ticket's flag ends the task at hand, or the wait for a slot.
    ticket: Ticket,
    /// Ends the proofs that are being written.
    proofs: Cancel,
    /// A thread is at work, or will be once there is a slot for preparing.
    has_thread: bool,
    /// The document's state, kept here while no thread is working on it.
    job: Option<Job>,
    is_closed: bool,
    /// The pins as far as this thread knows them, which a new revision starts with.
    pins: Pins,
    /// A panel shows the solution, and is told of every change.
    is_watched: bool,
}

enum Message {
    Revise(Box<OpenDocument>),
    /// A revision that was outdated before it was read, of which only the pins need to know.
    PassThrough(Box<Document>),
    Request(Request),
}

struct Job {
    open: OpenDocument,
    analysis: Analysis,
    was_just_edited: bool,
}

impl Scheduler {
    pub(super) fn new(editor: Editor, pools: Arc<Pools>) -> Scheduler {
        Scheduler { editor, pools, inbox: Mutex::default() }
    }

    pub(super) fn revise(self: Arc<Self>, open: &OpenDocument) {
        let mut inbox = self.inbox.lock();
        let known = Some((open.revision, open.snapshot.settings.for_analysis()));
        if mem::replace(&mut inbox.known, known.clone()) == known {
            return;
        }
        mem::take(&mut inbox.proofs).cancel();
        // A revision that is still waiting in the inbox is outdated by this one.
        if let Some(Message::Revise(outdated)) =
            inbox.messages.pop_if(|it| matches!(it, Message::Revise(_)))
            && inbox.pins.count() > 0
        {
            inbox.messages.push(Message::PassThrough(Box::new(outdated.snapshot.document)));
        }
        self.show_pins(open, &inbox.pins);
        self.post(&mut inbox, Message::Revise(Box::new(open.clone())));
    }

    pub(super) fn request(self: Arc<Self>, open: &OpenDocument, request: Request) {
        let mut inbox = self.inbox.lock();
        if matches!(request, Request::Stop | Request::WriteProof) {
            mem::take(&mut inbox.proofs).cancel();
        }
        match request {
            Request::Pin(var, value) => inbox.pins.set(&open.snapshot.document, var, value),
            Request::ClearPins => inbox.pins = Pins::default(),
            _ => {}
        }
        // The verdict at hand is withdrawn before the user's request is answered, so that no view
        // which follows it can pass that verdict off as the new one.
        if request.changes_question()
            && let Ok(newest) = self.editor.current(&open.uri)
        {
            let held_pins = inbox.pins.clone();
            self.editor.set_verdict(&newest, Verdict { held_pins, ..Verdict::default() });
            // A fault has ended the last analysis, so a new one has to give the verdict.
            if !inbox.has_thread && inbox.job.is_none() {
                inbox.messages.push(Message::Revise(Box::new(newest)));
            }
        }
        match request {
            Request::Watch(is_watched)
                if mem::replace(&mut inbox.is_watched, is_watched) == is_watched => {}
            Request::WriteProof => proof::write(&self.editor, &self.pools, open, &inbox.proofs),
            _ => self.post(&mut inbox, Message::Request(request)),
        }
    }

    /// Lets pins be cleared at once, although the analysis has not yet caught up with the user.
    fn show_pins(&self, open: &OpenDocument, pins: &Pins) {
        let show = |entry: &mut Entry| entry.open.snapshot.verdict.held_pins = pins.clone();
        self.editor.documents.if_current(open, show);
    }

    pub(super) fn close(&self) {
        let mut inbox = self.inbox.lock();
        inbox.is_closed = true;
        inbox.ticket.cancel.cancel();
        inbox.proofs.cancel();
    }

    fn post(self: &Arc<Self>, inbox: &mut Inbox, message: Message) {
        // Opening or closing a panel must not throw a long solve away.
        if !matches!(message, Message::Request(Request::Watch(_))) {
            inbox.ticket.rank = self.pools.next_rank();
            inbox.ticket.cancel.cancel();
        }
        inbox.messages.push(message);
        if !mem::replace(&mut inbox.has_thread, true) {
            let (scheduler, rank) = (self.clone(), inbox.ticket.rank);
            let ticket = Ticket { rank, ..Ticket::default() };
            self.pools.preparing.enqueue(ticket, |slot| scheduler.start_thread(slot));
        }
    }

    /// The message thread starts it, since a thread inherits the low priority of its creator.
    fn start_thread(self: Arc<Self>, slot: Slot) {
        let scheduler = self.clone();
        self.editor.runtime.clone().spawn(async move {
            if let Err(error) = background::spawn(move || scheduler.work(slot)).await {
                self.report_missing_thread(&error.message);
            }
        });
    }

    /// The messages stay in the inbox, so that the next one tries again with all of them.
    fn report_missing_thread(&self, error: &str) {
        let reason = Interrupt::Other(error.trim_end_matches('.').to_lowercase());
        let mut inbox = self.inbox.lock();
        inbox.has_thread = false;
        let revised = inbox.messages.iter().rev().find_map(|message| match message {
            Message::Revise(open) => Some(OpenDocument::clone(open)),
            _ => None,
        });
        let Some(open) = revised.or_else(|| Some(inbox.job.as_ref()?.open.clone())) else { return };
        let (state, held_pins) = (State::Unknown(reason), inbox.pins.clone());
        self.editor.set_verdict(&open, Verdict { state, held_pins, ..Verdict::default() });
        if inbox.is_watched {
            self.editor.notify("cnfls/solution/changed", json!({"uri": open.uri}));
        }
    }

    /// Goes on with the task that has waited for this slot. A thread that a message has started in
    /// the meantime asks for a slot by itself.
    fn resume(self: Arc<Self>, slot: Slot) {
        let has_thread = mem::replace(&mut self.inbox.lock().has_thread, true);
        if !has_thread {
            self.start_thread(slot);
        }
    }

    fn work(self: Arc<Self>, slot: Slot) {
        let (mut job, mut held) = (self.inbox.lock().job.take(), Some(slot));
        let mut full_pool: Option<Arc<Pool>> = None;
        loop {
            let mut inbox = self.inbox.lock();
            // A wait gets a new ticket too, which no progress bar of an earlier task can cancel.
            if inbox.ticket.cancel.is_cancelled() || full_pool.is_some() {
                inbox.ticket.cancel.cancel();
                inbox.ticket = Ticket { rank: inbox.ticket.rank, ..Ticket::default() };
            }
            let ticket = inbox.ticket.clone();
            let is_due = job.as_ref().is_some_and(|job| job.analysis.due().is_some());
            if inbox.is_closed || (inbox.messages.is_empty() && (!is_due || full_pool.is_some())) {
                (inbox.has_thread, inbox.job) = (false, job);
                let awaited = full_pool.filter(|_| !inbox.is_closed);
                drop(inbox);
                if let Some(pool) = awaited {
                    pool.enqueue(ticket, |slot| self.resume(slot));
                }
                return;
            }
            let messages = mem::take(&mut inbox.messages);
            drop(inbox);

            let mut open = job.as_ref().map(|job| job.open.clone());
            let round = background::guarded(|| {
                for message in messages {
                    if let Message::Revise(newest) = &message {
                        open = Some(OpenDocument::clone(newest));
                    }
                    handle(message, &mut job, &self.pools);
                }
                self.advance(job.as_mut()?, &ticket, held.take())
            });
            full_pool = round.clone().unwrap_or_default();
            if let (Err(error), Some(open)) = (round, open) {
                job = None;
                let reason = Interrupt::Other(format!("of a fault in cnfls ({})", error.message));
                let state = State::Unknown(reason);
                self.editor.set_verdict(&open, Verdict { state, ..Verdict::default() });
            }
        }
    }

    /// Does the tasks that are due, until the ticket is cancelled, or until a task finds no free
    /// slot. It then returns that task's pool.
    fn advance(&self, job: &mut Job, ticket: &Ticket, mut held: Option<Slot>) -> Option<Arc<Pool>> {
        let Ticket { cancel, evicted, .. } = ticket;
        self.show(&job.open, job.analysis.verdict());
        while let Some(task) = job.analysis.due().filter(|_| !cancel.is_cancelled()) {
            if !job.analysis.asks_kept_workers() && mem::take(&mut job.was_just_edited) {
                pause(job.open.snapshot.document.text().len() >> 20, cancel);
            }
            let pool = match task {
                _ if job.analysis.is_unlimited() => &self.pools.unlimited,
                Task::Decide
                | Task::Core
                | Task::WithoutPins
                | Task::Goal(_)
                | Task::NextModel
                | Task::Counterexample
                | Task::Verify => &self.pools.deciding,
                _ => &self.pools.explaining,
            };
            // The slot is kept from task to task, since the core comes from the verdict's worker.
            held.take_if(|slot| !slot.is_valid_for(pool));
            held = held.or_else(|| pool.try_acquire(ticket));
            if held.is_none() {
                return Some(pool.clone());
            }
            self.perform(job, task, cancel);
            if !self.inbox.lock().messages.is_empty() {
                break;
            }
        }
        drop(held);
        // With no message and no eviction, the flag was raised by the progress bar's cancel button.
        if cancel.is_cancelled() && !evicted.is_cancelled() && !self.has_urgent_message() {
            job.analysis.request(Request::Stop);
            self.show(&job.open, job.analysis.verdict());
        }
        None
    }

    fn has_urgent_message(&self) -> bool {
        self.inbox
            .lock()
            .messages
            .iter()
            .any(|it| !matches!(it, Message::Request(Request::Watch(_))))
    }

    fn perform(&self, Job { open, analysis, .. }: &mut Job, task: Task, cancel: &Cancel) {
        let title = format!("{} in {}", task.title(), open.file_name());
        let progress = self.editor.progress(title, cancel.clone());
        analysis.perform(task, &progress.attached_to(analysis.budget(cancel)), &mut |update| {
            match update {
                Update::Verdict(verdict) => self.show(open, verdict),
                Update::Message(message) => self.editor.show_info(message),
            }
        });
        self.show(open, analysis.verdict());
    }

    fn show(&self, open: &OpenDocument, verdict: &Verdict) {
        // After an edit that was lost, the verdict would be about a text that the user cannot see.
        let absent = || State::Absent("The server's text may differ from the editor's.".to_owned());
        let verdict = match open.is_in_sync {
            true => verdict.clone(),
            false => Verdict { state: absent(), ..Verdict::default() },
        };
        // With a message waiting, the inbox knows of pins that the analysis does not.
        let mut inbox = self.inbox.lock();
        if inbox.messages.is_empty() {
            inbox.pins = verdict.held_pins.clone();
        }
        let is_outdated =
            |it: &Message| matches!(it, Message::Request(it) if it.changes_question());
        // The lock is held until the verdict is stored, or such a request could come in between.
        let is_shown = !inbox.messages.iter().any(is_outdated)
            && self.editor.set_verdict(open, Verdict { held_pins: inbox.pins.clone(), ..verdict });
        let is_watched = inbox.is_watched;
        drop(inbox);
        if is_shown && is_watched {
            self.editor.notify("cnfls/solution/changed", json!({"uri": open.uri}));
        }
    }
}

fn handle(message: Message, job: &mut Option<Job>, pools: &Pools) {
    match (message, job) {
        (Message::Request(request), Some(job)) => job.analysis.request(request),
        (Message::PassThrough(document), Some(job)) => job.analysis.pass_through(*document),
        (Message::Request(_) | Message::PassThrough(_), None) => {}
        (Message::Revise(open), Some(job)) => {
            job.analysis
                .revise(open.snapshot.document.clone(), open.snapshot.settings.for_analysis());
            (job.open, job.was_just_edited) = (*open, true);
        }
        (Message::Revise(open), none) => {
            let analysis = Analysis::new(
                open.snapshot.document.clone(),
                open.snapshot.settings.for_analysis(),
            )
            .keeping_workers(pools.idle.clone());
            *none = Some(Job { open: *open, analysis, was_just_edited: false });
        }
    }
}

fn pause(megabytes: usize, cancel: &Cancel) {
    for _ in (0..megabytes).take_while(|_| !cancel.is_cancelled()) {
        thread::sleep(PAUSE_PER_MEGABYTE);
    }
}
