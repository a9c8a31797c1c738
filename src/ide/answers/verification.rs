//! Whether someone else's answer is right.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::answer::{Answer, Ending};
use crate::document::claim::{Check, ProofCheck};
use crate::ide::solution::{Row, Section, Viewport, at_line, wording};
use crate::logic::words::{grouped, shortened};
use crate::logic::{ItemId, cost_text};
use crate::syntax::Document;
use crate::view::Column;

/// The text quotes at most this many items.
const QUOTED: usize = 100;

pub(crate) struct Verification {
    pub document: Document,
    pub check: Check,
}

impl Answer for Verification {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Verification { document, check } = self;
        writeln!(out, "s {}VERIFIED", if check.is_verified { "" } else { "NOT " })?;
        check.finding.iter().try_for_each(|finding| writeln!(out, "c {finding}"))?;
        for &item in check.items.iter().take(QUOTED) {
            let text = shortened(&document.text().slice(document.item_span(item)), 200);
            let text = text.replace(char::is_control, " ");
            writeln!(out, "c {}: {text}", check.place(item, document))?;
        }
        match check.items.len().saturating_sub(QUOTED) {
            0 => Ok(()),
            more => writeln!(out, "c … {} more", grouped(more)),
        }
    }

    fn json(&self) -> Value {
        let Verification { document, check } = self;
        let item = |&item: &ItemId| {
            let mut json = json!({"line": document.item_line(item) + 1, "text": wording::item(document, item)});
            check.instances(item, document).into_iter().for_each(|it| json["instance"] = it.into());
            json
        };
        let verdict = match (check.is_verified, &check.limit) {
            (true, _) => "verified",
            (false, None) => "not-verified",
            (false, Some(_)) => "unknown",
        };
        let mut json = json!({"verdict": verdict, "verified": check.is_verified});
        json["message"] = self.summary().into();
        json["lines"] = check.items.iter().map(item).collect();
        check.cost.iter().for_each(|cost| json["cost"] = cost_text(cost).into());
        check.limit.iter().for_each(|reason| json["reason"] = reason.to_string().into());
        check.proof.iter().for_each(|proof| json["proof"] = proof_json(proof));
        json
    }

    fn summary(&self) -> String {
        self.check.message(&self.document)
    }

    fn sections(&self, viewport: &Viewport) -> Vec<Section> {
        let Verification { document, check } = self;
        let columns = vec![Column::number("Line"), Column::text("Says"), Column::text("With")];
        let table = viewport.windows.get("lines").table(columns, check.items.len(), |index| {
            let (item, line) = (check.items[index], document.item_line(check.items[index]));
            let instances = check.instances(item, document).unwrap_or_default();
            let cells = vec![(line + 1).to_string(), wording::item(document, item), instances];
            Row { cells, source: at_line(line), ..Row::default() }
        });
        let title = format!("Lines ({})", grouped(check.items.len()));
        Vec::from_iter((!check.items.is_empty()).then(|| Section::new("lines", title, table)))
    }

    fn ending(&self) -> Ending {
        if self.check.is_verified { Ending::with(0) } else { Ending::cut_short(1) }
    }

    fn without_time() -> (u8, &'static str) {
        (1, "s NOT VERIFIED\n")
    }
}

fn proof_json(proof: &ProofCheck) -> Value {
    let format = proof.format;
    let mut json = json!({"format": format.name().to_lowercase(), "binary": format.is_binary});
    proof.line.into_iter().for_each(|line| json["line"] = line.into());
    proof.lemma.iter().for_each(|lemma| json["lemma"] = json!(lemma));
    proof.is_satisfiable.into_iter().for_each(|it| json["satisfiable"] = it.into());
    json
}
