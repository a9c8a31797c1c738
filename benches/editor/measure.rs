//! What a user does with one file, timed. Times are in milliseconds.

use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::inputs::Input;
use crate::session::{Session, cursor, position};

const REPEATS: usize = 5;
const WORDS_AT_EACH_PLACE: usize = 4;

/// The pauses before keys, in turn. In the longer ones the solver and the lints start, so that the
/// next key meets them at different stages of their work.
const PAUSES: [u64; 7] = [30, 250, 60, 400, 100, 300, 900];

pub struct Figures {
    pub megabytes: f64,
    pub open: f64,
    pub open_memory: f64,
    pub peak_memory: f64,
    pub key_to_hover: f64,
    pub key_to_diagnostics: f64,
    /// Each with its time and the size of its answer in bytes.
    pub requests: Vec<(String, f64, usize)>,
}

pub fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

pub fn percentile(mut values: Vec<f64>, percent: usize) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() * percent).div_ceil(100) - 1]
}

fn peak_megabytes(session: &Session) -> f64 {
    session.wire.memory("VmHWM") as f64 / 1e6
}

pub fn measure(input: &Input) -> Figures {
    let open_once = |_| {
        let (session, time) = Session::open(input);
        (milliseconds(time), peak_megabytes(&session))
    };
    let (times, memories) = (0..REPEATS).map(open_once).unzip();

    let (mut session, _) = Session::open(input);
    session.open_panel();
    session.wait_for_verdict();
    let mut requests = read(&mut session, input);
    let (hovers, diagnostics) = type_words(&mut session, input);
    let peak_memory = peak_megabytes(&session);
    drop(session);
    for kind in ["resolve.variable", "split.true"] {
        requests.extend(rewrite(&mut Session::open(input).0, input, kind));
    }
    Figures {
        megabytes: input.text.len() as f64 / 1e6,
        open: percentile(times, 50),
        open_memory: percentile(memories, 50),
        peak_memory,
        key_to_hover: percentile(hovers, 95),
        key_to_diagnostics: percentile(diagnostics, 95),
        requests,
    }
}

/// The times from each key to a hover that shows it, and to diagnostics.
fn type_words(session: &mut Session, input: &Input) -> (Vec<f64>, Vec<f64>) {
    let (room, word, close) = input.typed;
    let (mut hovers, mut diagnostics, mut pauses) = (Vec::new(), Vec::new(), PAUSES.iter().cycle());
    // From the end, so that the other places stay where they are.
    for &(line, column) in input.places.iter().rev().flat_map(|place| [place; WORDS_AT_EACH_PLACE])
    {
        let keys = word.chars().chain(close.chars()).enumerate();
        for (index, (offset, key)) in [(0, room)].into_iter().chain(keys).enumerate() {
            session.idle(Duration::from_millis(*pauses.next().unwrap()));
            let start = Instant::now();
            session.change(vec![json!({"range": cursor((line, column + offset)), "text": key})]);
            // After the first key, what stood at the place has moved on.
            let moved = if room == '\n' { (line + 1, 0) } else { (line, column + 1) };
            let place = if index == 0 { moved } else { (line, column) };
            let hover = session.hover(place);
            hovers.push(milliseconds(start.elapsed()));
            diagnostics.push(milliseconds(session.diagnostics() - start));

            assert_eq!(hover["range"]["start"], position(place), "{hover}");
            if index > 0 {
                let typed = &word[..index.min(word.len())];
                assert_eq!(hover["range"]["end"], position((line, column + typed.len())));
                assert!(hover["contents"]["value"].as_str().unwrap().contains(typed), "{hover}");
            }
        }
    }
    (hovers, diagnostics)
}

fn menu_params(input: &Input) -> Value {
    json!({"range": cursor(input.places[1]), "context": {"diagnostics": []}})
}

fn read(session: &mut Session, input: &Input) -> Vec<(String, f64, usize)> {
    let at =
        json!({"position": position(input.places[1]), "context": {"includeDeclaration": true}});
    let whole = json!({"range": {"start": position((0, 0)), "end": position((1 << 30, 0))}});
    let requests = [
        ("codeAction", menu_params(input)),
        ("references", at.clone()),
        ("documentHighlight", at),
        ("semanticTokens/full", json!({})),
        ("inlayHint", whole),
        ("documentSymbol", json!({})),
        ("foldingRange", json!({})),
        ("codeLens", json!({})),
    ];
    let time = |(method, params): (&str, Value)| {
        let mut answer = Value::Null;
        let once = |_| {
            let start = Instant::now();
            answer = session.ask(method, params.clone());
            milliseconds(start.elapsed())
        };
        let median = percentile((0..REPEATS).map(once).collect(), 50);
        (method.to_owned(), median, answer.to_string().len())
    };
    requests.map(time).into()
}

/// From listing the actions to the diagnostics of the edited text; `None` where it is not offered.
fn rewrite(session: &mut Session, input: &Input, kind: &str) -> Option<(String, f64, usize)> {
    let start = Instant::now();
    let menu = session.ask("codeAction", menu_params(input));
    let action =
        menu.as_array()?.iter().find(|item| item["kind"] == format!("refactor.rewrite.{kind}"))?;
    let resolved = session.request("codeAction/resolve", action.clone());
    let size = session.apply(&resolved["edit"]);
    Some((format!("apply {kind}"), milliseconds(session.diagnostics() - start), size))
}

/// The time that `cadical` itself reports for reading the text.
pub fn cadical_reading(text: &str) -> f64 {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let once = |_| {
        let mut cadical = Command::new("cadical");
        cadical.args(["-n", "--realtime=true", "--lucky=false", "-c", "0"]).arg(file.path());
        let output = cadical.output().expect("cadical is installed").stdout;
        let output = String::from_utf8_lossy(&output);
        let line =
            output.lines().find(|line| line.starts_with("c parsed ")).expect("it read the file");
        let seconds = line.split(" in ").nth(1).and_then(|rest| rest.split(' ').next()).unwrap();
        seconds.parse::<f64>().unwrap() * 1e3
    };
    percentile((0..3).map(once).collect(), 50)
}
