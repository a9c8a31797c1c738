//! The events of a look-ahead, and their sentences.

use super::Measure;
use super::prober::Look;
use crate::logic::words::counted;
use crate::logic::{ClauseId, Lit};
use crate::solve::engine::splitting::{Happening, Voice};

pub enum Story<'a> {
    Looked(&'a Look, Measure),
    Failed(Lit),
    /// A literal, and one side of the variable that implies it either way.
    Necessary(Lit, Lit),
    Autarky(&'a [Lit]),
    Resolvent(&'a Look, [Lit; 2]),
}

impl Happening for Story<'_> {
    fn subject(&self) -> (&'static str, Option<Lit>, Option<ClauseId>) {
        match *self {
            Story::Looked(..) => ("look", None, None),
            Story::Failed(lit) => ("failed", Some(!lit), None),
            Story::Necessary(lit, _) => ("necessary", Some(lit), None),
            Story::Autarky(lits) => ("autarky", Some(lits[0]), None),
            Story::Resolvent(..) => ("resolvent", None, None),
        }
    }

    fn sentence(&self, voice: &Voice<'_>) -> String {
        match *self {
            Story::Looked(look, measure) => looked(look, measure, voice),
            Story::Failed(lit) => {
                format!("Set {}: {} is a failed literal.", voice.setting(!lit), voice.lit(lit))
            }
            Story::Necessary(lit, side) => format!(
                "Set {}: it is necessary, as both {} and {} imply it.",
                voice.setting(lit),
                voice.lit(side),
                voice.lit(!side)
            ),
            Story::Autarky(&[lit]) => format!(
                "Set {}: it satisfies every clause that it touches (an autarky).",
                voice.setting(lit)
            ),
            Story::Autarky(lits) => format!(
                "Set {}: together they satisfy every clause that they touch (an autarky).",
                voice.list(lits)
            ),
            Story::Resolvent(look, resolvent) => format!(
                "Add {} for this branch: {} leaves only {} unsatisfied, so once {} holds, {} is \
                 safe to set.",
                voice.disjunction(&resolvent),
                voice.lit(resolvent[0]),
                voice.disjunction(&look.remainder),
                voice.lit(!resolvent[1]),
                voice.lit(resolvent[0])
            ),
        }
    }
}

fn looked(look: &Look, measure: Measure, voice: &Voice<'_>) -> String {
    let implied = &look.lits[1..];
    let implied = if implied.is_empty() { "nothing".to_owned() } else { voice.list(implied) };
    let outcome = match measure {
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
    format!("Look ahead: {} implies {implied}, {outcome}.", voice.lit(look.lits[0]))
}

/// The score of a look-ahead that ends in a conflict. Its square is still finite.
pub const CONFLICT_SCORE: f32 = 1e15;

pub fn score(score: f32) -> String {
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
