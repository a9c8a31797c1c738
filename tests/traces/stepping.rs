use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use crate::support::{cnf, pigeonhole, var};
use crate::traces::options;
use cnfls::engines::{self, Engine, Section, Stats, Status, Steer};
use cnfls::logic::{Answer, Budget, ClauseId, Cnf, Event, EventSink, Model, Names, Problem};
use cnfls::view::Windows;
use cnfls::workbench::narration::Sentence;
use cnfls::workbench::trace::{
    Control, Ending, Feed, Limits, MAX_BATCH, Progress, RunState, Subject, Trace, TraceResult,
    VariableName,
};
use futures::executor::block_on;

type Start = Box<dyn Fn(Arc<Problem>) -> Result<Box<dyn Engine>, String> + Send + Sync>;

struct Plain(Arc<Problem>, Start);

impl Subject for Plain {
    fn problem(&self) -> &Problem {
        &self.0
    }

    fn start(&self) -> Result<Box<dyn Engine>, String> {
        self.1(self.0.clone())
    }

    fn line_of(&self, clause: ClauseId) -> Option<usize> {
        Some(clause.index())
    }

    fn ending(&self, answer: &Answer) -> Ending {
        Ending::new(answer, "Yes.", "No.")
    }
}

/// Keeps what a panel keeps.
struct Panel {
    trace: Trace,
    feed: Feed,
    events: Vec<Sentence>,
    dropped: u64,
    progress: Progress,
}

impl Panel {
    fn open(cnf: Cnf, start: Start, stepping: bool, time: Duration) -> Panel {
        let subject = Arc::new(Plain(Arc::new(cnf.into()), start));
        let limits = Limits { time, memory: Budget::DEFAULT_MEMORY };
        let (trace, feed) = Trace::start(subject, stepping, limits).unwrap();
        Panel { trace, feed, events: Vec::new(), dropped: 0, progress: Progress::default() }
    }

    fn stepping(cnf: Cnf, name: &'static str, given: &[(&str, &str)]) -> Panel {
        let given = options(given);
        let start = Box::new(move |problem| engines::start(name, problem, &given));
        Panel::open(cnf, start, true, Duration::MAX)
    }

    fn ticking(ticker: Ticker, time: Duration) -> Panel {
        Panel::open(cnf("1"), Box::new(move |_| Ok(Box::new(ticker.clone()))), false, time)
    }

    fn read_until(&mut self, done: impl Fn(&Progress) -> bool) {
        loop {
            let update = block_on(self.feed.next()).unwrap();
            assert!(update.events.len() <= MAX_BATCH);
            self.events.retain(|event| update.rewound.is_none_or(|step| event.step <= step));
            self.events.extend(update.events);
            self.dropped += update.dropped;
            self.progress = update.progress;
            if done(&self.progress) {
                return;
            }
        }
    }

    fn try_control(&self, control: Control) -> Result<(), String> {
        block_on(self.trace.control(control))
    }

    /// Gives a command that changes the step, and reads until the trace halts.
    fn go(&mut self, control: Control) {
        let before = self.progress.step;
        self.try_control(control).unwrap();
        self.read_until(|now| now.state != RunState::Running && now.step != before);
    }

    fn finish(&mut self) -> Ending {
        self.read_until(|now| now.state == RunState::Finished);
        self.progress.ending.clone().unwrap()
    }

    fn picture(&self) -> (Vec<Sentence>, Stats, Vec<Section>) {
        let read = self
            .trace
            .inspect(|player| (player.engine().stats(), player.engine().view(&Windows::default())));
        let (stats, sections) = block_on(read).unwrap();
        (self.events.clone(), stats, sections)
    }
}

/// Emits one event a step, and counts the sentences that it is asked for.
#[derive(Clone)]
struct Ticker {
    step: u64,
    last: u64,
    end: fn(&Budget) -> Answer,
    sentences: Arc<AtomicU64>,
}

fn ticker(last: u64, end: fn(&Budget) -> Answer) -> Ticker {
    Ticker { step: 0, last, end, sentences: Arc::default() }
}

impl Engine for Ticker {
    fn step(&mut self, events: &mut EventSink<'_>, budget: &Budget) -> Status {
        self.step += 1;
        let words = |_: &Names| {
            self.sentences.fetch_add(1, Ordering::Relaxed);
            self.step.to_string()
        };
        events.emit(Event::new(if self.step == self.last { "done" } else { "tick" }, &words));
        if self.step == self.last { Status::Done((self.end)(budget)) } else { Status::Running }
    }

    fn stats(&self) -> Stats {
        vec![("ticks", self.step)]
    }

    fn view(&self, _: &Windows) -> Vec<Section> {
        Vec::new()
    }
}

fn assign(number: u32, value: bool) -> Control {
    Control::Choose { choice: Steer::Assign { var: var(number), value: Some(value) } }
}

#[test]
fn stepping_back_restores_every_earlier_picture_of_every_engine() {
    cnfls::sat::set_worker_program(env!("CARGO_BIN_EXE_cnfls"));
    for kind in engines::kinds() {
        let mut panel = Panel::stepping(pigeonhole(3), kind.name, &[]);
        let mut pictures = Vec::new();
        while panel.progress.state != RunState::Finished && pictures.len() < 25 {
            pictures.push(panel.picture());
            panel.go(Control::Step);
        }
        assert!(pictures.len() > 1, "{}: {:?}", kind.name, panel.progress);
        while let Some(picture) = pictures.pop() {
            panel.go(Control::Back);
            assert_eq!(panel.picture(), picture, "{} at step {}", kind.name, pictures.len());
        }
        assert_eq!(panel.try_control(Control::Back).unwrap_err(), "The trace is at its start.");
    }
}

#[test]
fn stepping_back_replays_choices_and_forgets_the_undone_ones() {
    let manual = || Panel::stepping(pigeonhole(3), "dpll", &[("mode", "manual")]);
    let (mut undone, mut direct) = (manual(), manual());
    for control in [assign(1, true), assign(5, false), assign(9, true), Control::Back] {
        undone.go(control);
    }
    assert!(undone.try_control(Control::Step).unwrap_err().contains("waiting for your choice"));
    for control in [Control::Back, assign(7, true), assign(2, false), Control::Back] {
        undone.go(control);
    }
    for control in [assign(1, true), assign(7, true)] {
        direct.go(control);
    }
    assert_eq!(undone.picture(), direct.picture());
    undone.go(Control::Reset);
    assert_eq!(undone.picture(), manual().picture());
    assert!(undone.try_control(assign(99, true)).unwrap_err().contains("`99`"));
}

#[test]
fn a_run_pauses_at_exactly_the_steps_that_meet_a_breakpoint() {
    let mut whole = Panel::stepping(pigeonhole(3), "dpll", &[]);
    whole.go(Control::Run);
    let end = whole.progress.step;
    let meets = |event: &&Sentence| {
        event.kind == "conflict" || event.literal.is_some_and(|lit| lit.abs() == 5)
    };
    let mut expected: Vec<u64> = whole.events.iter().filter(meets).map(|e| e.step).collect();
    expected.push(end);
    expected.dedup();
    assert!(expected.len() > 6 && (expected.len() as u64) < end);

    let mut panel = Panel::stepping(pigeonhole(3), "dpll", &[]);
    let variable = Some(VariableName::Number(5));
    panel.try_control(Control::Break { conflict: true, variable }).unwrap();
    for step in expected {
        panel.go(Control::Run);
        assert_eq!(panel.progress.step, step);
    }
    assert_eq!(panel.events, whole.events);
}

#[test]
fn a_short_run_is_told_in_full() {
    let mut panel = Panel::ticking(ticker(4000, |_| Answer::Unsat), Duration::MAX);
    assert_eq!(panel.finish().result, TraceResult::Unsat);
    assert!(panel.events.iter().map(|event| event.step).eq(1..=4000));
}

#[test]
fn a_longer_run_is_told_at_both_ends() {
    for last in [5_001, 5_100, 5_201, 9_000] {
        let mut panel = Panel::ticking(ticker(last, |_| Answer::Unsat), Duration::MAX);
        panel.finish();
        let steps: Vec<u64> = panel.events.iter().map(|event| event.step).collect();
        assert!(steps.is_sorted_by(|a, b| a < b) && steps[4_999] == 5_000);
        assert_eq!(steps[steps.len() - 200], last - 199);
        assert_eq!(steps.len() as u64 + panel.dropped, last);
    }
}

#[test]
fn an_unread_run_of_millions_of_steps_keeps_little_and_counts_the_rest() {
    let ticker = ticker(2_000_000, |_| Answer::Unsat);
    let mut panel = Panel::ticking(ticker.clone(), Duration::MAX);
    while panel.trace.state() != RunState::Finished {
        std::thread::sleep(Duration::from_millis(5));
    }
    assert_eq!(ticker.sentences.load(Ordering::Relaxed), 5001);
    panel.finish();
    assert_eq!((panel.events.len(), panel.dropped), (5001, 2_000_000 - 5001));
    assert_eq!(panel.events.last().unwrap().kind, "done");
}

#[test]
fn a_pause_ends_the_list_with_the_present_step() {
    let mut panel = Panel::ticking(ticker(u64::MAX, |_| Answer::Unsat), Duration::MAX);
    panel.read_until(|now| now.step > 100_000);
    panel.go(Control::Pause);
    let step = panel.progress.step;
    assert_eq!(panel.events.last().unwrap().step, step);
    assert_eq!(panel.events.len() as u64 + panel.dropped, step);
    panel.go(Control::Back);
    assert_eq!(panel.progress.stats, [("ticks", step - 1)]);
}

#[test]
fn a_slow_run_takes_one_step_until_the_speed_is_raised() {
    let mut panel = Panel::stepping(pigeonhole(3), "walk", &[("flips", "50")]);
    let speed = |steps_per_second| Control::Speed { steps_per_second };
    panel.try_control(speed(Some(0.01))).unwrap();
    panel.try_control(Control::Run).unwrap();
    assert_eq!(block_on(panel.trace.inspect(|player| player.step())), Ok(1));
    assert!(panel.try_control(speed(Some(0.0))).is_err());
    panel.try_control(speed(None)).unwrap();
    assert_eq!(panel.finish().reason, "Undecided, because 50 flips found no model.");
}

#[test]
fn stop_reaches_into_a_step_and_reset_revives_the_trace() {
    let endless = |budget: &Budget| loop {
        if let Err(interrupt) = budget.check() {
            return Answer::Unknown(interrupt);
        }
    };
    let ticker = ticker(2, endless);
    let mut panel = Panel::ticking(ticker.clone(), Duration::MAX);
    while ticker.sentences.load(Ordering::Relaxed) < 2 {
        std::thread::yield_now();
    }
    panel.trace.stop();
    assert_eq!(panel.finish().result, TraceResult::Stopped);
    assert_eq!(block_on(panel.trace.inspect(|player| player.whole_steps())), Ok(1));
    panel.go(Control::Reset);
    panel.go(Control::Step);
    assert_eq!((panel.progress.step, panel.progress.state), (1, RunState::Paused));
}

#[test]
fn dropping_a_trace_stops_it_and_ends_its_feed() {
    let Panel { trace, mut feed, .. } =
        Panel::ticking(ticker(u64::MAX, |_| Answer::Unsat), Duration::MAX);
    drop(trace);
    let last = std::iter::from_fn(|| block_on(feed.next())).last().unwrap();
    assert_eq!(last.progress.ending.unwrap().result, TraceResult::Stopped);
}

#[test]
fn time_limits_wrong_models_and_panics_end_in_unknown() {
    let cases = [
        (ticker(u64::MAX, |_| Answer::Unsat), Duration::from_millis(30), "time limit of 0.03 s"),
        (ticker(3, |_| Answer::Sat(Model::default())), Duration::MAX, "does not satisfy clause 1"),
        (ticker(3, |_| panic!("on purpose")), Duration::MAX, "internal error (on purpose)"),
    ];
    for (ticker, time, cause) in cases {
        let ending = Panel::ticking(ticker, time).finish();
        assert_eq!(ending.result, TraceResult::Unknown);
        assert!(ending.reason.contains(cause), "{}", ending.reason);
    }
}
