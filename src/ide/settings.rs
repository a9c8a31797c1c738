//! Every setting, defined once. Tests check the VS Code manifest and the docs against [`TABLE`].

use std::time::Duration;

use serde_json::{Value, json};

use crate::analysis::verdict::SolverChoice;
use crate::document::Options;

/// A row of the table.
pub struct Setting {
    /// Without the leading `cnfls.`.
    pub name: &'static str,
    pub default: fn() -> Value,
    store: fn(&mut Settings, &Value) -> Result<(), &'static str>,
}

macro_rules! settings {
    ($($(#[$doc:meta])* $name:literal $field:ident: $type:ty = $default:tt, $read:ident;)*) => {
        #[derive(Clone, Debug, PartialEq)]
        pub struct Settings {
            $($(#[$doc])* pub $field: $type,)*
        }

        impl Default for Settings {
            fn default() -> Settings {
                Settings { $($field: $read(&json!($default)).expect("a valid default"),)* }
            }
        }

        pub const TABLE: &[Setting] = &[$(Setting {
            name: $name,
            default: || json!($default),
            store: |settings, value| $read(value).map(|value| settings.$field = value),
        },)*];
    };
}

settings! {
    /// Read by the editor plugins alone.
    "server.path" server_path: String = "", text;
    "solve.enable" solve: bool = true, switch;
    "solve.timeout" timeout: Duration = 10, seconds;
    /// In bytes.
    "solve.memoryLimit" memory_limit: usize = 4096, megabytes;
    /// A program and its arguments; empty for the embedded solver.
    "solve.command" solver_command: Vec<String> = [], words;
    /// The outside solver for quantified formulas, which the embedded solver does not decide.
    "solve.qbfCommand" qbf_command: Vec<String> = [], words;
    "solve.minimizeCore" minimize_core: bool = true, switch;
    "solve.backbone" backbone: bool = true, switch;
    "solve.count" count: bool = true, switch;
    "inlayHints.model" model_hints: bool = true, switch;
    "inlayHints.names" name_hints: bool = true, switch;
    "codeLens.enable" code_lens: bool = true, switch;
}

impl Settings {
    pub fn for_analysis(&self) -> Options {
        let Settings { solve, timeout, memory_limit, minimize_core, backbone, count, .. } = *self;
        let solver = match &self.solver_command[..] {
            [] => SolverChoice::Portfolio,
            command => SolverChoice::External(command.to_vec()),
        };
        let qbf_command = self.qbf_command.clone();
        Options {
            solve,
            timeout,
            memory_limit,
            solver,
            minimize_core,
            backbone,
            count,
            goals: true,
            validity: true,
            core: true,
            optimize: true,
            structure: true,
            qbf_command,
        }
    }

    /// Reads nested or dotted names, with or without the `cnfls` section around them. What `given`
    /// leaves out is the default; a wrong value keeps the one in `self`, and gives a complaint.
    pub fn updated(&self, given: &Value) -> (Settings, Vec<String>) {
        let mut leaves = Vec::new();
        collect_leaves(String::new(), given, &mut leaves);
        let (mut settings, mut complaints) = (self.clone(), Vec::new());
        for setting in TABLE.iter().filter(|s| leaves.iter().all(|(name, _)| name != s.name)) {
            (setting.store)(&mut settings, &(setting.default)()).expect("a valid default");
        }
        for (name, value) in leaves {
            match TABLE.iter().find(|setting| setting.name == name) {
                Some(setting) => {
                    if let Err(wanted) = (setting.store)(&mut settings, value) {
                        let value = crate::logic::words::shortened(&value.to_string(), 60);
                        complaints.push(format!("cnfls.{name} must be {wanted}, not {value}."));
                    }
                }
                // The language client of VS Code keeps its own log level in our section.
                None if name.starts_with("trace.") => {}
                None => complaints.push(format!("There is no setting cnfls.{name}.")),
            }
        }
        (settings, complaints)
    }
}

fn collect_leaves<'a>(path: String, value: &'a Value, leaves: &mut Vec<(String, &'a Value)>) {
    let name = if path == "cnfls" { "" } else { path.strip_prefix("cnfls.").unwrap_or(&path) };
    let is_setting = TABLE.iter().any(|setting| setting.name == name);
    match value {
        Value::Null => {}
        // Lua has one empty table for both lists and maps.
        Value::Array(items) if items.is_empty() && !is_setting => {}
        Value::Object(entries) if !is_setting => {
            for (key, value) in entries {
                let path = if name.is_empty() { key.clone() } else { format!("{name}.{key}") };
                collect_leaves(path, value, leaves);
            }
        }
        _ => leaves.push((name.to_owned(), value)),
    }
}

fn text(value: &Value) -> Result<String, &'static str> {
    value.as_str().map(str::to_owned).ok_or("a string")
}

fn switch(value: &Value) -> Result<bool, &'static str> {
    value.as_bool().ok_or("true or false")
}

fn seconds(value: &Value) -> Result<Duration, &'static str> {
    let seconds = value.as_f64().filter(|&seconds| seconds > 0.0 && seconds <= 1e6);
    seconds.map(Duration::from_secs_f64).ok_or("a number of seconds above 0 and up to 1000000")
}

fn megabytes(value: &Value) -> Result<usize, &'static str> {
    let megabytes = value.as_f64().filter(|megabytes| (16.0..=1e7).contains(megabytes));
    megabytes.map(|megabytes| (megabytes as usize) << 20).ok_or("from 16 to 10000000 megabytes")
}

fn words(value: &Value) -> Result<Vec<String>, &'static str> {
    match value {
        Value::Object(entries) if entries.is_empty() => Ok(Vec::new()),
        _ => serde_json::from_value(value.clone()).map_err(|_| "a list of strings"),
    }
}
