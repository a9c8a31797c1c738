//! The events of a look-ahead, and their sentences.

use super::Measure;
use super::prober::Look;
use crate::engines::splitting::{DenseEvent, Formatter};
use crate::logic::words::counted;
use crate::logic::{ClauseId, Lit};

const CONDITION: &str = " given the clauses and autarkies added so far";

pub(super) enum LookaheadEvent<'a> {
    Looked(&'a Look, Measure),
    Failed(Lit),
    /// A literal, one side of the variable that implies it either way, and whether the engine has
    /// added clauses or autarkies that the file does not imply.
    Necessary(Lit, Lit, bool),
    Autarky(&'a [Lit]),
    Resolvent(&'a Look, [Lit; 2]),
}

impl DenseEvent for LookaheadEvent<'_> {
    fn subject(&self) -> (&'static str, Option<Lit>, Option<ClauseId>) {
        match *self {
            LookaheadEvent::Looked(..) => ("look", None, None),
            LookaheadEvent::Failed(lit) => ("failed", Some(!lit), None),
            LookaheadEvent::Necessary(lit, ..) => ("necessary", Some(lit), None),
            LookaheadEvent::Autarky(lits) => ("autarky", Some(lits[0]), None),
            LookaheadEvent::Resolvent(..) => ("resolvent", None, None),
        }
    }

    fn sentence(&self, formatter: &Formatter<'_>) -> String {
        match *self {
            LookaheadEvent::Looked(look, measure) => looked(look, measure, formatter),
            LookaheadEvent::Failed(lit) => {
                format!(
                    "Set {}: {} is a failed literal.",
                    formatter.setting(!lit),
                    formatter.lit(lit)
                )
            }
            LookaheadEvent::Necessary(lit, side, is_conditional) => format!(
                "Set {}: it is necessary{}, as both {} and {} imply it.",
                formatter.setting(lit),
                if is_conditional { CONDITION } else { "" },
                formatter.lit(side),
                formatter.lit(!side)
            ),
            LookaheadEvent::Autarky(&[lit]) => format!(
                "Set {}: it satisfies every clause that it touches (an autarky).",
                formatter.setting(lit)
            ),
            LookaheadEvent::Autarky(lits) => format!(
                "Set {}: together they satisfy every clause that they touch (an autarky).",
                formatter.list(lits)
            ),
            LookaheadEvent::Resolvent(look, resolvent) => format!(
                "Add {} for this branch: {} leaves only {} unsatisfied, so once {} holds, {} is \
                 safe to set.",
                formatter.disjunction(&resolvent),
                formatter.lit(resolvent[0]),
                formatter.disjunction(&look.remainder),
                formatter.lit(!resolvent[1]),
                formatter.lit(resolvent[0])
            ),
        }
    }
}

fn looked(look: &Look, measure: Measure, formatter: &Formatter<'_>) -> String {
    let implied = &look.lits[1..];
    let implied = if implied.is_empty() { "nothing".to_owned() } else { formatter.list(implied) };
    let effect = match measure {
        _ if look.has_failed => "and then a conflict".to_owned(),
        Measure::Weighted => {
            format!(
                "and shortens {} (score {})",
                counted(look.shortened, "clause"),
                score(look.score)
            )
        }
        Measure::Satisfied => format!("and satisfies {}", counted(look.score as usize, "clause")),
        Measure::Implied => format!("and so sets {}", counted(look.lits.len(), "variable")),
    };
    format!("Look ahead: {} implies {implied}, {effect}.", formatter.lit(look.lits[0]))
}

/// The score of a look-ahead that ends in a conflict. Its square is still finite.
pub(super) const CONFLICT_SCORE: f32 = 1e15;

pub(super) fn score(score: f32) -> String {
    if score >= CONFLICT_SCORE {
        "∞".to_owned()
    } else if score.fract() == 0.0 {
        score.to_string()
    } else {
        // Three significant digits, or a small weight would read as zero.
        let decimals = (2.0 - score.log10().floor()).clamp(0.0, 8.0) as usize;
        format!("{score:.decimals$}")
    }
}
