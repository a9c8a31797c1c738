//! How the solutions of two files differ.

mod rules;
mod sections;
mod wording;

use std::io::{self, Write};
use std::sync::Arc;

use rules::Rule;
use serde_json::{Value, json};

use super::answer::{Answer, Ending};
use super::literals::{write_names, write_values};
use crate::document::diff::{Diff, Inclusion, Matching, Relation, Version};
use crate::ide::Arrangements;
use crate::ide::solution::{Section, Viewport};
use crate::logic::words::{grouped, visible};
use crate::logic::{Lit, Names, Var};

/// The text quotes at most this many rules or variables of each kind.
const QUOTED: usize = 20;
const SIDES: [&str; 2] = ["a", "b"];

pub(crate) struct Differences {
    pub diff: Diff,
    pub asker: Asker,
}

pub(crate) enum Asker {
    /// `cnfls diff`, whose answer is about the first file, with the second one's path and warnings.
    CommandLine { other: Value },
    /// The panel of the second file, which shows one witness at a time.
    Panel(Arc<Arrangements>),
}

impl Differences {
    /// The side that the answer is about.
    fn subject(&self) -> usize {
        usize::from(matches!(self.asker, Asker::Panel(_)))
    }

    /// The subject's solutions, as against the other side's.
    fn relation(&self) -> Option<Relation> {
        self.diff.relation(self.subject())
    }

    /// The sides whose solutions were asked about, the subject first.
    fn asked(&self) -> impl Iterator<Item = usize> + use<> {
        [self.subject(), 1 - self.subject()].into_iter().take(1 + usize::from(self.diff.is_two_way))
    }

    fn version(&self, side: usize) -> &Version {
        &self.diff.files.versions[side]
    }

    /// The side with the better names for the shared variables.
    fn naming_side(&self) -> usize {
        let lack = |&side: &usize| {
            let document = &self.version(side).document;
            [document.names(), document.shown_names()].map(Names::is_empty)
        };
        [self.subject(), 1 - self.subject()].into_iter().min_by_key(lack).expect("there are two")
    }

    /// The name of a shared literal's variable, or its number, and the value that the literal gives that.
    fn named(&self, shared: Lit, is_for_people: bool) -> (String, bool) {
        let side = self.naming_side();
        let (document, lit) = (&self.version(side).document, self.diff.files.lit(side, shared));
        let names = if is_for_people { document.shown_names() } else { document.names() };
        let named = names.value(lit).map(|(name, value)| (name.to_owned(), value));
        named.unwrap_or_else(|| (lit.var().to_string(), lit.is_positive()))
    }

    /// The rules of the other side that this side's witness breaks.
    fn broken(&self, side: usize) -> Vec<Rule> {
        let clauses = self.diff.witness(side).map_or(&[][..], |witness| &witness.broken);
        rules::of(&self.diff.files, 1 - side, clauses)
    }

    /// The rules of the other side that are not yet proved of this side's solutions.
    fn open(&self, side: usize) -> Vec<Rule> {
        let Inclusion::Open(clauses) = &self.diff.inclusions[side] else { return Vec::new() };
        rules::of(&self.diff.files, 1 - side, clauses)
    }

    fn unshared(&self, side: usize, is_for_people: bool) -> impl ExactSizeIterator<Item = String> {
        let document = &self.version(side).document;
        let names = if is_for_people { document.shown_names() } else { document.names() };
        self.diff.files.pairing.unshared[side].iter().map(|&var| names.var(var))
    }

    fn word(&self) -> &'static str {
        match self.relation() {
            Some(Relation::Within) => "within",
            Some(Relation::NotWithin) => "not-within",
            Some(Relation::Same) => "same",
            Some(Relation::Fewer) => "fewer",
            Some(Relation::More) => "more",
            Some(Relation::Different) => "different",
            None => "unknown",
        }
    }

    /// The variables that became forced or free, with their name and their forced value on each side.
    fn forced(&self, is_for_people: bool) -> Vec<(String, [Option<bool>; 2])> {
        let changes = self.diff.forced.ready().map_or(&[][..], |it| it).iter();
        let mut forced = Vec::from_iter(changes.map(|change| {
            let (name, sign) = self.named(change.shared.positive(), is_for_people);
            (name, change.values.map(|value| Some(value? == sign)))
        }));
        // The newly dead features of a feature model come first.
        forced.sort_by_key(|(_, [_, after])| (after.is_none(), *after));
        forced
    }
}

/// What has become of a variable with these forced values, before and after.
fn change(values: [Option<bool>; 2]) -> String {
    match values {
        [None, Some(after)] => format!("became forced {after}"),
        [Some(before), Some(after)] => format!("became forced {after}, and was forced {before}"),
        [before, None] => format!("became free, and was forced {}", before == Some(true)),
    }
}

/// Names and titles are users' text, and must not begin a line of their own.
fn write_comment(out: &mut dyn Write, text: &str) -> io::Result<()> {
    writeln!(out, "c {}", if text.contains(char::is_control) { visible(text) } else { text.into() })
}

fn write_list(out: &mut dyn Write, lines: impl ExactSizeIterator<Item = String>) -> io::Result<()> {
    let more = lines.len().saturating_sub(QUOTED);
    let rest = (more > 0).then(|| format!("… {} more", grouped(more)));
    lines.take(QUOTED).chain(rest).try_for_each(|line| write_comment(out, &format!("  {line}")))
}

impl Answer for Differences {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "s {}", self.word().to_uppercase().replace('-', " "))?;
        self.sentences().iter().try_for_each(|sentence| write_comment(out, sentence))?;
        let quoted = |rule: &Rule| format!("line {}: {}", rule.line + 1, rule.text);
        for side in self.asked() {
            let (open, broken) = (self.open(side), self.broken(side));
            if !open.is_empty() {
                write_comment(out, &(self.open_title(side) + ":"))?;
                write_list(out, open.iter().map(quoted))?;
            }
            let Some(witness) = self.diff.witness(side) else { continue };
            write_comment(out, &(self.broken_title(side, broken.len()) + ":"))?;
            let with = |rule| match self.settings(witness, rule) {
                settings if settings.is_empty() => quoted(rule),
                settings => format!("{} ({settings})", quoted(rule)),
            };
            write_list(out, broken.iter().map(with))?;
        }
        let forced = self.forced(false);
        if !forced.is_empty() {
            write_comment(out, &(self.forced_title(forced.len()) + ":"))?;
            write_list(out, forced.iter().map(|(name, it)| format!("{name} {}", change(*it))))?;
        }
        // The values are long, and so come after all that people read.
        for (side, witness) in self.asked().filter_map(|it| Some((it, self.diff.witness(it)?))) {
            let (Version { name, document }, values) =
                (self.version(side), self.diff.files.values(side, witness));
            write_comment(out, &format!("That solution of {name}:"))?;
            write_names(out, document, values.literals().iter().map(|lit| lit.var()))?;
            write_values(out, values.literals())?;
        }
        Ok(())
    }

    fn json(&self) -> Value {
        let Differences { diff, asker } = self;
        let rule = |rule: &Rule| {
            let mut json = json!({"line": rule.line + 1, "text": rule.text});
            rule.instance.iter().for_each(|instance| json["instance"] = json!(instance));
            json
        };
        let witness = |side: usize| {
            let witness = diff.witness(side)?;
            let shared = (0..diff.files.pairing.pairs.len()).map(Var::from_index);
            let named =
                shared.map(|it| self.named(it.lit(witness.model.is_true(it.positive())), false));
            Some(json!({
                "only_in": SIDES[side],
                "values": Value::from_iter(named),
                "model": diff.files.values(side, witness).literals(),
                "violates": Value::from_iter(self.broken(side).iter().map(rule)),
            }))
        };
        let by_side = |of: &dyn Fn(usize) -> Value| json!({"a": of(0), "b": of(1)});
        let forced =
            |(name, [a, b]): (String, [Option<bool>; 2])| json!({"name": name, "a": a, "b": b});
        let mut json = json!({
            "relation": self.word(),
            "message": self.summary(),
            "shared": diff.files.pairing.pairs.len(),
            "matched_by": match diff.files.pairing.matching {
                Matching::ByName => "name",
                Matching::ByNumber => "number",
                Matching::InOrder => "order",
            },
            "only_in": by_side(&|side| Value::from_iter(self.unshared(side, false))),
            "within": by_side(&|side| json!(diff.is_within(side))),
            "witnesses": Value::from_iter((0..2).filter_map(witness)),
            "forced": diff.forced.failure().is_none().then(|| Value::from_iter(self.forced(false).into_iter().map(forced))),
        });
        if let Asker::CommandLine { other } = asker {
            json["other"] = other.clone();
        }
        if diff.limit.is_some() {
            json["open"] = by_side(&|side| Value::from_iter(self.open(1 - side).iter().map(rule)));
        }
        let reason = diff.limit.iter().chain(diff.forced.failure());
        reason.for_each(|reason| json["reason"] = reason.to_string().into());
        json
    }

    fn summary(&self) -> String {
        format!("{}: {}. {}", self.version(0).name, self.title(), self.sentences().join(" "))
    }

    fn sections(&self, viewport: &Viewport) -> Vec<Section> {
        self.details(&viewport.windows)
    }

    fn ending(&self) -> Ending {
        match self.relation() {
            Some(Relation::Same | Relation::Within) => Ending::with(0),
            Some(_) => Ending::with(1),
            None => Ending::cut_short(2),
        }
    }

    fn without_time() -> (u8, &'static str) {
        (2, "s UNKNOWN\n")
    }
}
