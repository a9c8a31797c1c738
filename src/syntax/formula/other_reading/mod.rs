//! Signs that books and pasted text use otherwise, such as `^` for "and", or `T` and `F` for the
//! constants. Both readings are sound formulas, so neither is an error. Instead a result says how the
//! sign was read, unless truth tables show that the other reading gives the same result.

mod reading;

pub(crate) use reading::OtherReading;
use unicode_normalization::UnicodeNormalization;

use super::{Flavor, Kind, Parse, Statement};
use crate::logic::formula::{CountingFormulas, Op, Symbol};
use crate::logic::{ItemId, Var};
use crate::syntax::{Edit, Fix, Span, Text};

/// The rows of a truth table times the size of the file. A homework sheet stays far below this.
const MAX_TABLE_WORK: usize = 1 << 20;

/// The truth table of the premises, and for each claim whether it holds.
struct Results {
    models: Vec<bool>,
    claims: Vec<bool>,
}

impl Parse {
    /// The readings that change some result, or may do so in a file too large for a truth table.
    pub(crate) fn other_readings(&self) -> &[OtherReading] {
        let all = if self.has_errors() { &[] } else { self.all_readings() };
        &all[..all.partition_point(OtherReading::changes_result)]
    }

    /// The readings of the signs in this statement, for a result about it alone.
    pub(crate) fn readings_of(
        &self,
        statement: Statement<'_>,
    ) -> impl Iterator<Item = &OtherReading> {
        // Finding them reads the whole file, for which the hover on an ordinary line must not wait.
        let written = self.text.slice(statement.span());
        let is_plain = |name: &str| name.is_ascii() && !matches!(name, "T" | "F");
        let mut later_lines = written.split(['\r', '\n']).skip(1);
        let is_ordinary = !written.contains('^')
            && later_lines.all(|line| conclusion_sign(line).is_none())
            && !written.starts_with("- ")
            && statement.occurrences().all(|(_, local)| is_plain(statement.name(local)));
        let (all, id) = (if is_ordinary { &[] } else { self.all_readings() }, statement.id);
        all.iter().filter(move |reading| reading.statements.binary_search(&id).is_ok())
    }

    /// Those that change a result come first.
    fn all_readings(&self) -> &[OtherReading] {
        self.derived.other_readings.get_or_init(|| {
            if self.flavor != Flavor::Formula {
                return Vec::new();
            }
            let found = [
                self.caret_as_and(),
                self.letters_as_constants(),
                self.dashes_as_bullets(),
                self.overbars_as_negations(),
                self.last_line_as_conclusion(),
            ];
            let mut readings = Vec::from_iter(found.into_iter().flatten());
            self.compare_by_truth_tables(&mut readings);
            readings.sort_by_key(|reading| !reading.changes_result());
            readings
        })
    }

    fn caret_as_and(&self) -> Option<OtherReading> {
        let carets = self.statements().flat_map(|statement| {
            let xors = statement.tree().parts().filter(|it| it.symbol() == Symbol::Binary(Op::Xor));
            let tokens = xors.map(move |node| (statement, statement.token(node.id())));
            tokens.filter(|(_, token)| self.text.slice(*token) == "^")
        });
        let sentence = "`^` is read as exclusive or. Write `&` if it means “and”.";
        let places = carets.map(|(statement, span)| (statement, Edit::replace(span, "&")));
        self.reading("^ is xor".into(), sentence.into(), Some("Replace every `^` with `&`"), places)
    }

    fn letters_as_constants(&self) -> Option<OtherReading> {
        let (names, mut places) = (self.constant_like_names(), Vec::new());
        let constant = |name: &str| self.spelling().constant(name == "T");
        let mut has_spelling = true;
        for &name in &names {
            has_spelling &= self.can_be_constant(name);
            places.extend(self.replacements(name, constant(name)));
        }
        let listed = names.join(" and ");
        let constants = Vec::from_iter(names.iter().map(|name| format!("`{}`", constant(name))));
        let (label, meaning) = match names.len() {
            1 => (format!("{listed} is a variable"), "a constant, which is"),
            _ => (format!("{listed} are variables"), "constants, which are"),
        };
        let constants = constants.join(" and ");
        let sentence = format!("{label} here, not {meaning} written {constants}.");
        let title = format!("Replace every {listed} with {constants}");
        self.reading(label, sentence, has_spelling.then_some(&title), places.into_iter())
    }

    /// A dash and a blank before every premise look like a pasted list.
    fn dashes_as_bullets(&self) -> Option<OtherReading> {
        let bullet = |premise| {
            let start = Statement::span(premise).start;
            let is_bullet =
                [start, start + 1].map(|at| self.text.byte(at)) == [b'-', b' '].map(Some);
            is_bullet.then(|| (premise, Edit::delete(Span::new(start, start + 2))))
        };
        let places: Vec<_> = self.of_kind(Kind::Premise).map(bullet).collect::<Option<_>>()?;
        let sentence =
            "The `-` before each premise is read as “not”. Remove it if it marks a list.";
        let title = Some("Remove the `-` before each premise");
        self.reading("- negates".into(), sentence.into(), title, places.into_iter())
    }

    /// `p̄` in a file that also has `p`.
    fn overbars_as_negations(&self) -> Option<OtherReading> {
        let mut places = Vec::new();
        for (_, name) in self.variables().iter().filter(|(_, name)| !name.is_ascii()) {
            let bare: String =
                name.nfd().filter(|it| !"\u{304}\u{305}".contains(*it)).nfc().collect();
            if bare != **name && self.variables().find(&bare).is_some() {
                places.extend(self.replacements(name, &format!("¬{bare}")));
            }
        }
        let sentence = "A name with a bar over it is a variable of its own. Write `¬` for “not”.";
        let title = Some("Replace every bar over a name with `¬`");
        self.reading("a bar does not negate".into(), sentence.into(), title, places.into_iter())
    }

    /// A last line such as `⇒ q` or `|-q`, which goes on with the premise above it.
    fn last_line_as_conclusion(&self) -> Option<OtherReading> {
        let last = self.statement(ItemId(self.statement_count().checked_sub(1)?))?;
        let line = self.text.line_span(self.text.line_of(last.span().end));
        if self.count(Kind::Goal) > 0
            || last.kind() != Kind::Premise
            || line.start <= last.span().start
        {
            return None;
        }
        let written = self.text.slice(line);
        let sign = conclusion_sign(&written)?;
        let blanks = written[sign.len()..].len() - written[sign.len()..].trim_start().len();
        let edit = Edit::replace(Span::new(line.start, line.start + sign.len() + blanks), "goal ");
        let sentence =
            format!("`{sign}` goes on with the line above it. Write `goal` before a conclusion.");
        let (label, title) =
            (format!("{sign} joins two lines"), Some("Make the last line the goal"));
        self.reading(label, sentence, title, [(last, edit)].into_iter())
    }

    /// The edits that put `new` wherever the variable `name` is written.
    fn replacements<'a>(&'a self, name: &'a str, new: &str) -> Vec<(Statement<'a>, Edit)> {
        let places = self.mentioning(name).flat_map(|(statement, local)| {
            let own = statement.occurrences().filter(move |&(_, found)| found == local);
            own.map(move |(node, _)| (statement, Edit::replace(statement.token(node), new)))
        });
        places.collect()
    }

    /// An ordering and a clause set have no place for a constant.
    pub(crate) fn can_be_constant(&self, name: &str) -> bool {
        !self.mentioning(name).any(|(statement, local)| {
            let mut own = statement.occurrences().filter(|&(_, found)| found == local);
            statement.kind() == Kind::Order || own.any(|(node, _)| statement.is_in_set(node))
        })
    }

    /// A reading that is taken to change every result that rests on a statement with the sign.
    fn reading<'a>(
        &self,
        label: String,
        sentence: String,
        fix_title: Option<&str>,
        places: impl Iterator<Item = (Statement<'a>, Edit)>,
    ) -> Option<OtherReading> {
        let (statements, mut edits): (Vec<_>, Vec<_>) = places.unzip();
        edits.sort_by_key(|edit| edit.span);
        edits.dedup();
        let first = edits.first()?.span;
        let changes_models = statements.iter().any(|it| it.kind() == Kind::Premise);
        let goals = statements.iter().filter(|it| it.kind() == Kind::Goal).map(|it| Some(it.id));
        let mut changed_claims = if changes_models { self.claims() } else { goals.collect() };
        changed_claims.sort_unstable();
        let fix = fix_title.map(|title| Fix { title: title.to_owned(), edits, automatic: false });
        let mut statements = Vec::from_iter(statements.iter().map(|it| it.id));
        statements.sort_unstable();
        Some(OtherReading {
            first,
            label,
            sentence,
            fix,
            statements,
            changes_models,
            changed_claims,
        })
    }

    fn claims(&self) -> Vec<Option<ItemId>> {
        let goals = Vec::from_iter(self.goals().into_iter().map(Some));
        if goals.is_empty() { vec![None] } else { goals }
    }

    /// Keeps only the changes that truth tables confirm, where the file is small enough for them.
    /// One sign may matter only once the other is read anew, so every combination is tried.
    fn compare_by_truth_tables(&self, readings: &mut [OtherReading]) -> Option<()> {
        readings.first()?;
        let rows = 1usize.checked_shl(u32::try_from(self.variables().count()).ok()?)?;
        let results = |chosen: usize| {
            let mut edits = Vec::new();
            for (_, reading) in readings.iter().enumerate().filter(|it| chosen >> it.0 & 1 == 1) {
                edits.extend(reading.fix.as_ref()?.edits.iter().cloned());
            }
            if edits.is_empty() {
                return self.results(self, rows);
            }
            edits.sort_by_key(|edit| edit.span);
            self.results(&Parse::new(&Text::new(&self.text.edited(&edits)), self.flavor), rows)
        };
        let all: Vec<Results> = (0..1 << readings.len()).map(results).collect::<Option<_>>()?;
        for (index, reading) in readings.iter_mut().enumerate() {
            let pairs = || (0..all.len()).map(|chosen| (&all[chosen], &all[chosen ^ 1 << index]));
            reading.changes_models = pairs().any(|(a, b)| a.models != b.models);
            let differs = |claim: usize| pairs().any(|(a, b)| a.claims[claim] != b.claims[claim]);
            let changed = self.claims().into_iter().enumerate().filter(|it| differs(it.0));
            reading.changed_claims = changed.map(|(_, claim)| claim).collect();
        }
        Some(())
    }

    /// The results of `variant`, with a row for each assignment to this document's variables.
    fn results(&self, variant: &Parse, rows: usize) -> Option<Results> {
        if variant.has_errors() || variant.claims() != self.claims() {
            return None;
        }
        let instances = variant.templates().filter_map(|it| Some(it.expansion()?.size.literals));
        let size = variant.text.len() + instances.sum::<f64>() as usize;
        rows.checked_mul(size).filter(|&work| work <= MAX_TABLE_WORK)?;
        let own = variant.variables().iter().map(|(_, name)| self.variables().find(name));
        let own: Vec<Var> = own.collect::<Option<_>>()?;
        let meanings = |kind| Vec::from_iter(variant.of_kind(kind).map(Statement::meaning));
        let holds = |meaning: &CountingFormulas, row: usize| {
            meaning.value(&|var| Some(row >> own[var.index()].index() & 1 == 1)) == Some(true)
        };
        let (premises, goals) = (meanings(Kind::Premise), meanings(Kind::Goal));
        let models = Vec::from_iter((0..rows).map(|row| premises.iter().all(|it| holds(it, row))));
        let is_entailed = |goal| (0..rows).all(|row| !models[row] || holds(goal, row));
        let claims = match goals.is_empty() {
            true => vec![!models.contains(&false)],
            false => goals.iter().map(is_entailed).collect(),
        };
        Some(Results { models, claims })
    }
}

/// The sign that `line` starts with, if it may be meant to introduce a conclusion.
fn conclusion_sign(line: &str) -> Option<&'static str> {
    ["⇒", "=>", "|-"].into_iter().find(|sign| line.starts_with(sign))
}
