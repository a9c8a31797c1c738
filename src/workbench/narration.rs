//! An engine's run in words, for `--trace`, saved traces and Explain documents.

use serde::Serialize;

use super::summary::summary;
use crate::engines::{self, Engine};
use crate::logic::words::{counted, shortened};
use crate::logic::{Answer, Budget, Event, EventSink, Names, Problem};
use crate::view::text::{LineOf, source_note};
use crate::workbench::conversion::Conversion;

/// Deeper steps show their depth as a number, or a long search would print mostly blanks.
const MAX_INDENT: usize = 24;
/// A learned clause can hold thousands of literals.
const MAX_SENTENCE: usize = 2_000;
/// After this many routine events, such as flips, only the others are printed.
const MAX_ROUTINE: usize = 10_000;

/// An event in words, as the protocol sends it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Sentence {
    pub kind: &'static str,
    text: String,
    pub step: u64,
    depth: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub literal: Option<i32>,
}

impl Sentence {
    pub(super) fn new(
        event: &Event<'_>,
        step: u64,
        names: &Names,
        line_of: LineOf<'_>,
    ) -> Sentence {
        Sentence {
            kind: event.kind,
            text: shortened(&event.sentence(names), MAX_SENTENCE),
            step,
            depth: event.depth,
            line: event.clauses.first().copied().and_then(line_of),
            literal: event.literal.map(|lit| lit.to_dimacs()),
        }
    }

    /// Indented by depth, and followed by its source line.
    pub(super) fn printed(&self) -> String {
        let mut printed = "  ".repeat(self.depth.min(MAX_INDENT));
        if self.depth > MAX_INDENT {
            printed += &format!("[depth {}] ", self.depth);
        }
        printed + &self.text + &source_note(self.line)
    }
}

/// A whole line that stands for `count` events, or nothing for none.
pub(super) fn gap(count: usize) -> String {
    if count == 0 { String::new() } else { format!("… {} left out\n", counted(count, "event")) }
}

/// Runs `engine` like [`engines::run`], giving `print` a line for each event and then the final
/// tables. The first error from `print` cancels `budget` and is returned.
pub fn narrate<E>(
    engine: &mut dyn Engine,
    problem: &Problem,
    line_of: LineOf<'_>,
    budget: &Budget,
    mut print: impl FnMut(&str) -> Result<(), E>,
) -> Result<Answer, E> {
    let (mut failure, mut routine, mut skipped) = (None, 0, 0);
    let mut listener = |event: &Event<'_>| {
        routine += usize::from(event.is_routine);
        if event.is_routine && routine > MAX_ROUTINE {
            skipped += 1;
        } else if failure.is_none() {
            let printed = Sentence::new(event, 0, &problem.names, line_of).printed();
            let printed = gap(std::mem::take(&mut skipped)) + &printed;
            failure = printed.lines().try_for_each(&mut print).err();
        }
        if failure.is_some() {
            budget.cancel.cancel();
        }
    };
    let answer = engines::run(engine, problem, &mut EventSink::to(&mut listener), budget);
    failure.map_or(Ok(()), Err)?;
    gap(skipped).lines().try_for_each(&mut print)?;
    summary(engine, line_of).iter().try_for_each(|line| print(line))?;
    Ok(answer)
}

/// Gives `print` a line for each step of a conversion, and then its table of definitions.
pub(crate) fn narrate_conversion<E>(
    mut conversion: Conversion,
    budget: &Budget,
    mut print: impl FnMut(&str) -> Result<(), E>,
) -> Result<(), E> {
    conversion.introduce().iter().try_for_each(|line| print(line))?;
    narrate(&mut conversion, &Problem::default(), &|_| None, budget, print).map(drop)
}
