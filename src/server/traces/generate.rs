//! `cnfls/generate`, behind the editors' commands that open a new file.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;

use crate::logic::generate::{Generator, fresh_seed};
use crate::server::{Backend, background, error};
use crate::syntax::dimacs;

/// At most about 40 MB, since VS Code does not send larger documents back.
const MAX_LITERALS: usize = 3_000_000;

/// The plugins select the formulas, so that what is pasted or typed takes their place.
const STARTER: &str = "\
% Formulas
% One on each line, with ¬ ∧ ∨ → ↔ or ! & | -> <->
% A tautology says so; hover over any other line.
% The code actions (light bulb) of a line show its
% truth table and CNF, or compare two selected ones.

(a) p -> (q -> p)
(b) !(p & q)
(c) !p | !q
";

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Params {
    Random { k: usize, n: usize, m: usize, seed: Option<u64> },
    Pigeonhole { holes: usize },
    Starter,
}

pub(super) async fn generate(_: &Backend, params: Params) -> Result<Value> {
    let generator = match params {
        Params::Random { k, n, m, seed } => {
            Generator::random(k, n, m, seed.unwrap_or_else(fresh_seed))
        }
        Params::Pigeonhole { holes } => Generator::pigeonhole(holes),
        Params::Starter => return Ok(json!({"text": STARTER})),
    };
    let generator = generator
        .and_then(|generator| generator.at_most(MAX_LITERALS))
        .map_err(|reason| error::refused(format!("That formula cannot be made: {reason}.")))?;
    background::compute(move || {
        let mut text = Vec::new();
        dimacs::write_generated(&mut text, generator).expect("writing to memory does not fail");
        json!({"text": String::from_utf8_lossy(&text)})
    })
    .await
}
