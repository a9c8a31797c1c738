//! A run written down, by replaying it: a trace keeps no events of its own.

use serde::Deserialize;
use serde_json::{Value, json};

use super::Player;
use crate::logic::words::{counted, grouped};
use crate::logic::{Budget, Event, EventSink};
use crate::workbench::narration::{Sentence, gap};
use crate::workbench::summary::summary;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Format {
    Text,
    Jsonl,
}

/// Plays `player` up to step `last` or its end. Past `max_events` only the ending is put into
/// words, and the rest is counted.
pub(crate) fn transcript(
    mut player: Player,
    last: u64,
    max_events: usize,
    format: Format,
    budget: &Budget,
) -> String {
    let subject = player.subject().clone();
    let line_of = |clause| subject.line_of(clause);
    let mut page = Page { format, text: String::new(), events: 0, dropped: 0 };
    while player.step() < last && player.can_advance() {
        if let Err(interrupt) = budget.check() {
            player.interrupt(interrupt);
            break;
        }
        let step = player.step() + 1;
        let mut listener = |event: &Event<'_>| {
            if page.events < max_events || event.is_ending() {
                page.event(&subject.sentence(event, step));
            } else {
                page.dropped += 1;
            }
        };
        player.advance(&mut EventSink::to(&mut listener), budget);
    }
    page.gap();
    let stats = player.engine().stats();
    match format {
        Format::Text => {
            summary(player.engine(), &line_of).iter().for_each(|line| page.line(line));
            page.line("");
            let unfinished = || format!("Unfinished after {}.", steps(&player));
            page.line(&player.ending().map_or_else(unfinished, |ending| ending.reason));
            for (name, value) in stats {
                page.line(&format!("{name}: {}", grouped(value as usize)));
            }
        }
        Format::Jsonl => {
            let stats: serde_json::Map<_, _> =
                stats.into_iter().map(|(name, value)| (name.to_owned(), value.into())).collect();
            let mut end = json!({"kind": "end", "step": player.step(), "stats": stats});
            if let Value::Object(ending) = json!(player.ending()) {
                ending.into_iter().for_each(|(field, value)| end[field] = value);
            }
            page.line(&end.to_string());
        }
    }
    page.text
}

fn steps(player: &Player) -> String {
    counted(player.step() as usize, "step")
}

struct Page {
    format: Format,
    text: String,
    events: usize,
    dropped: usize,
}

impl Page {
    fn line(&mut self, line: &str) {
        self.text.extend([line, "\n"]);
    }

    fn event(&mut self, sentence: &Sentence) {
        self.gap();
        self.events += 1;
        self.line(&match self.format {
            Format::Text => sentence.printed(),
            Format::Jsonl => json!(sentence).to_string(),
        });
    }

    fn gap(&mut self) {
        match (std::mem::take(&mut self.dropped), self.format) {
            (0, _) => {}
            (count, Format::Text) => self.text += &gap(count),
            (count, Format::Jsonl) => {
                self.line(&json!({"kind": "dropped", "count": count}).to_string());
            }
        }
    }
}
