//! Engine options, declared once for the command line and both panels.

use serde::Serialize;

type Word = &'static str;

#[derive(Debug, Serialize)]
pub struct EngineOption {
    pub name: &'static str,
    title: &'static str,
    pub default: &'static str,
    /// Empty for free text. A switch has `on` and `off`.
    pub choices: &'static [&'static str],
}

impl EngineOption {
    /// The first choice is the default.
    pub(crate) const fn choice(name: Word, title: Word, choices: &'static [Word]) -> EngineOption {
        EngineOption { name, title, default: choices[0], choices }
    }

    pub(super) const fn text(name: Word, title: Word, default: Word) -> EngineOption {
        EngineOption { name, title, default, choices: &[] }
    }

    /// It is on by default.
    pub(super) const fn switch(name: Word, title: Word) -> EngineOption {
        EngineOption::choice(name, title, &["on", "off"])
    }

    pub(crate) fn check(&self, value: &str) -> Result<(), String> {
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
    pub fn new(
        engine: &str,
        declared: &[EngineOption],
        given: &[(String, String)],
    ) -> Result<Options, String> {
        let mut values: Vec<_> = declared.iter().map(|o| (o.name, o.default.to_owned())).collect();
        for (name, value) in given {
            let Some(index) = declared.iter().position(|option| option.name == name) else {
                let known: Vec<&str> = declared.iter().map(|option| option.name).collect();
                let known = if known.is_empty() { "none".to_owned() } else { known.join(", ") };
                return Err(format!("`{engine}` has no option `{name}`; it has {known}."));
            };
            declared[index].check(value)?;
            values[index].1.clone_from(value);
        }
        Ok(Options(values))
    }

    pub(crate) fn get(&self, name: &str) -> &str {
        let found = self.0.iter().find(|(known, _)| *known == name);
        &found.expect("an engine reads only the options that it declares").1
    }

    pub(super) fn is_on(&self, name: &str) -> bool {
        self.get(name) == "on"
    }
}
