//! One reader, and one answer to each question in every format and in the editor.

mod agreement;
mod formats;
mod helpers;
mod reading;

use serde_json::Value;

use crate::solver::answers::view;
use crate::support::cnfls;
use crate::support::lsp::{Client, File};

/// The one line of JSON that a command prints.
pub fn json(arguments: &[&str], input: impl AsRef<[u8]>) -> Value {
    let ran = cnfls(&[arguments, &["--format", "json"]].concat(), input);
    assert_eq!(ran.stdout.lines().count(), 1, "{arguments:?}: {ran:?}");
    serde_json::from_str(&ran.stdout).unwrap()
}

/// The Solution panel once no work is left.
pub fn settled(client: &mut Client, file: &File, viewport: Value) -> Value {
    crate::solver::processes::eventually("the panel settles", || {
        let shown = view(client, file, viewport.clone());
        let buttons = shown["sections"][0]["actions"].as_array().unwrap();
        let is_busy = shown["pending"] == true || buttons.iter().any(|it| it["title"] == "Stop");
        (!is_busy).then_some(shown)
    })
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is no string"))
}
