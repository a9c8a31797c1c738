//! The verdict and the forced values after changes that the model on show does not survive, with the
//! panel open and all settings at their defaults. Times are in milliseconds.

use std::time::{Duration, Instant};

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use crate::inputs::Input;
use crate::measure::{milliseconds, percentile};
use crate::session::{Session, cursor, position};

const OPENS: usize = 3;
const CHANGES: usize = 11;
/// The count has started by then, as it has when a user has read the forced values.
const READING_TIME: Duration = Duration::from_millis(200);

/// The times from a change to its verdict and to its forced values.
#[derive(Default)]
pub struct Times {
    pub verdicts: Vec<f64>,
    pub forced: Vec<f64>,
}

pub struct Figures {
    /// Here the time for the forced values starts at the verdict.
    pub first: Times,
    pub pin: Times,
    pub added_clause: Times,
    pub replaced_clause: Times,
}

impl Times {
    /// `status` is how the verdict's text begins once the change has had its effect.
    fn note(&mut self, session: &mut Session, start: Instant, status: &str) {
        session.wait_for_status(status);
        self.verdicts.push(milliseconds(start.elapsed()));
        session.wait_for_lens(status, " forced");
        self.forced.push(milliseconds(start.elapsed()));
    }

    pub fn medians(&self) -> (f64, f64) {
        (percentile(self.verdicts.clone(), 50), percentile(self.forced.clone(), 50))
    }
}

pub fn measure(input: &Input) -> Figures {
    let (mut first, mut session) = (Times::default(), None);
    for _ in 0..OPENS {
        drop(session.take());
        let (opened, time) = Session::open(input);
        let (start, session) = (Instant::now() - time, session.insert(opened));
        session.open_panel();
        first.note(session, start, "Satisfiable");
    }
    first.forced.iter_mut().zip(&first.verdicts).for_each(|(forced, verdict)| *forced -= verdict);
    let mut user = User::new(session.expect("the file was opened"), input);

    let mut pin = Times::default();
    for _ in 0..CHANGES {
        let (line, _, value) = user.free_variable();
        let start = Instant::now();
        let action = json!({"id": format!("pin-{}", !value), "range": cursor((line, 0))});
        user.session.act(action);
        pin.note(&mut user.session, start, "Satisfiable with 1 pin");
        user.session.act(json!({"id": "clear-pins"}));
        user.session.wait_for_lens("Satisfiable:", " forced");
    }
    let end = user.lines.len();
    let added_clause = user.write_units(|_| (end, end));
    let replaced_clause = user.write_units(|line| (line, line + 1));
    Figures { first, pin, added_clause, replaced_clause }
}

struct User<'a> {
    session: Session,
    lines: Vec<&'a str>,
    /// For each variable, a line that starts with it and has not been changed.
    places: Vec<(u32, usize)>,
    rng: ChaCha8Rng,
}

impl User<'_> {
    fn new(session: Session, input: &Input) -> User<'_> {
        let lines: Vec<&str> = input.text.lines().collect();
        let first_var = |line: &str| line.trim_start_matches('-').split(' ').next()?.parse().ok();
        let mut places: Vec<(u32, usize)> =
            lines.iter().zip(0..).filter_map(|(line, at)| Some((first_var(line)?, at))).collect();
        places.sort_unstable();
        places.dedup_by_key(|(var, _)| *var);
        User { session, lines, places, rng: ChaCha8Rng::seed_from_u64(1) }
    }

    /// A random variable that is not forced, with its line and its value in the model.
    fn free_variable(&mut self) -> (usize, u32, bool) {
        self.session.idle(READING_TIME);
        loop {
            let (var, line) = *self.places.choose(&mut self.rng).expect("a variable is free");
            self.places.retain(|place| place.0 != var);
            let hover = self.session.hover((line, 0)).to_string();
            let says = |value: &bool| hover.contains(&format!("is {value} in the model, and"));
            if let Some(value) = [true, false].into_iter().find(says) {
                return (line, var, value);
            }
        }
    }

    /// Each unit contradicts the model. It replaces the lines that `lines` gives for its variable's.
    fn write_units(&mut self, lines: impl Fn(usize) -> (usize, usize)) -> Times {
        let mut times = Times::default();
        for _ in 0..CHANGES {
            let (line, var, value) = self.free_variable();
            let (from, to) = lines(line);
            let range = json!({"start": position((from, 0)), "end": position((to, 0))});
            let text = format!("{}{var} 0\n", if value { "-" } else { "" });
            let start = Instant::now();
            self.session.change(vec![json!({"range": range, "text": text})]);
            times.note(&mut self.session, start, "Satisfiable");
        }
        times
    }
}
