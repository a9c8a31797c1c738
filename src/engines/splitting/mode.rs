//! Who makes the decisions in a search.

use crate::engines::{EngineOption, Options};

pub(crate) const MODE: EngineOption =
    EngineOption::choice("mode", "Mode", &["automatic", "interactive", "manual"]);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Automatic,
    /// A step is one decision of the user's, with all that follows from it.
    Interactive,
    Manual,
}

impl Mode {
    pub(crate) fn of(options: &Options) -> Mode {
        match options.get(MODE.name) {
            "interactive" => Mode::Interactive,
            "manual" => Mode::Manual,
            _ => Mode::Automatic,
        }
    }
}
