//! Engine options, declared once for the command line and both panels.

use serde::Serialize;

use super::EngineKind;

#[derive(Debug, Serialize)]
pub struct EngineOption {
    pub name: &'static str,
    pub title: &'static str,
    pub default: &'static str,
    /// Empty for free text. A switch has `on` and `off`.
    pub choices: &'static [&'static str],
}

impl EngineOption {
    pub const fn switch(name: &'static str, title: &'static str, on: bool) -> EngineOption {
        EngineOption {
            name,
            title,
            default: if on { "on" } else { "off" },
            choices: &["on", "off"],
        }
    }

    pub fn check(&self, value: &str) -> Result<(), String> {
        if self.choices.is_empty() || self.choices.contains(&value) {
            return Ok(());
        }
        Err(format!(
            "`{}` cannot be `{value}`; choose from {}.",
            self.name,
            self.choices.join(", ")
        ))
    }
}

/// A checked value for every option of one engine.
#[derive(Clone, Debug)]
pub struct Options(Vec<(&'static str, String)>);

impl Options {
    pub fn new(kind: &EngineKind, given: &[(String, String)]) -> Result<Options, String> {
        let mut values: Vec<_> =
            kind.options.iter().map(|o| (o.name, o.default.to_owned())).collect();
        for (name, value) in given {
            let Some(index) = kind.options.iter().position(|option| option.name == name) else {
                let known: Vec<&str> = kind.options.iter().map(|option| option.name).collect();
                let known = if known.is_empty() { "none".to_owned() } else { known.join(", ") };
                return Err(format!("`{}` has no option `{name}`; it has {known}.", kind.name));
            };
            kind.options[index].check(value)?;
            values[index].1.clone_from(value);
        }
        Ok(Options(values))
    }

    pub fn get(&self, name: &str) -> &str {
        let found = self.0.iter().find(|(known, _)| *known == name);
        &found.expect("an engine reads only the options that it declares").1
    }

    pub fn is_on(&self, name: &str) -> bool {
        self.get(name) == "on"
    }
}
