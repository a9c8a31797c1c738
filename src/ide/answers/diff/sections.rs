//! A comparison in the Solution panel, and as a table in a terminal.

use std::sync::Arc;

use super::{Asker, Differences, Rule, change};
use crate::document::diff::Witness;
use crate::document::{Pending, Task, Verdict};
use crate::ide::Snapshot;
use crate::ide::solution::{self, Choice, Row, Section, action, at_line, button, origin_button};
use crate::ide::verdict::capitalised;
use crate::logic::words::{grouped, shortened};
use crate::logic::{Problem, Var};
use crate::view::{Column, Tone, Widget, Window, Windows};

impl Differences {
    /// The whole panel, while the document is being compared with another text.
    pub(crate) fn panel(snapshot: &Snapshot, windows: &Windows) -> Option<Vec<Section>> {
        let verdict = &snapshot.verdict;
        let asker = Asker::Panel(snapshot.arrangements.clone());
        let answer = verdict.diff.ready().map(|diff| Differences { diff: diff.clone(), asker });
        let (title, text) = match (&answer, &verdict.diff) {
            (Some(answer), _) => (capitalised(&answer.title()), answer.sentences().join(" ")),
            (_, Pending::Unasked) => return None,
            (_, Pending::Failed(reason)) => {
                ("Not compared".to_owned(), format!("There is no comparison, because {reason}."))
            }
            _ => (format!("{}…", Task::Diff.title()), String::new()),
        };
        let is_at_work = answer
            .as_ref()
            .map_or(verdict.diff.failure().is_none(), |it| it.diff.forced == Pending::Due);
        let buttons = [
            answer.as_ref().and_then(Differences::other_witness),
            verdict.has_unfinished_diff().then(|| action("Keep going", 's', "solve")),
            is_at_work.then(|| action("Stop", 'S', "stop-solving")),
            Some(button("End the comparison", 'x', Choice::EndDiff)),
        ];
        let note = Widget::Note { text, actions: buttons.into_iter().flatten().collect() };
        let details = answer.iter().flat_map(|answer| answer.details(windows));
        Some([Section::new("verdict", title, note)].into_iter().chain(details).collect())
    }

    /// The sides whose witnesses are shown, and then those whose witnesses are not.
    fn witnessed(&self) -> (Vec<usize>, Option<usize>) {
        let mut sides = Vec::from_iter(self.asked().filter(|&it| self.diff.witness(it).is_some()));
        let Asker::Panel(arrangements) = &self.asker else { return (sides, None) };
        sides.sort_by_key(|&side| Some(side) != arrangements.witness);
        let hidden = sides.drain(sides.len().min(1)..).next();
        (sides, hidden)
    }

    fn other_witness(&self) -> Option<solution::Button> {
        let side = self.witnessed().1?;
        let title = format!("Show a solution of {}", shortened(&self.version(side).name, 40));
        Some(button(title, 'n', Choice::Witness { side }))
    }

    pub(super) fn details(&self, windows: &Windows) -> Vec<Section> {
        let (mut sections, mut values) = (Vec::new(), Vec::new());
        for side in self.witnessed().0 {
            // What follows from the first witness stands before the second.
            sections.append(&mut values);
            let (witness, rules) =
                (self.diff.witness(side).expect("it has one"), self.broken(side));
            let at_fault = self.diff.files.shared_in(1 - side, &witness.broken);
            let table = self.rule_table(1 - side, &rules, Some(witness), windows.get("broken"));
            sections.push(Section::new("broken", self.broken_title(side, rules.len()), table));
            sections.extend(self.boards(witness, &at_fault, windows));
            values.push(self.values(side, witness, &at_fault, windows));
        }
        for side in self.asked() {
            let (id, rules) = (["open-b", "open-a"][side], self.open(side));
            let table = self.rule_table(1 - side, &rules, None, windows.get(id));
            values.extend(
                (!rules.is_empty()).then(|| Section::new(id, self.open_title(side), table)),
            );
        }
        // In a panel, the short lists must not be pushed out of view by the long one.
        let lists = self.forced_table(windows).into_iter().chain(self.unshared_table(windows));
        match self.asker {
            Asker::Panel(_) => sections.into_iter().chain(lists).chain(values).collect(),
            Asker::CommandLine { .. } => sections.into_iter().chain(values).chain(lists).collect(),
        }
    }

    /// `rules` are those of this side. The panel's own file has links, and the other one buttons.
    fn rule_table(
        &self,
        side: usize,
        rules: &[Rule],
        witness: Option<&Witness>,
        window: Window,
    ) -> Widget<Choice> {
        let document = &self.version(side).document;
        // An inferred section would only repeat the rule, and a formula's label stands in its text.
        let mut sections = if rules.is_empty() { Vec::new() } else { document.sections() };
        sections.retain(|section| section.comment.is_some());
        let has_origins = document.dimacs().is_some_and(|parse| parse.origins().next().is_some());
        let columns = [
            ("Says", true),
            ("Section", !sections.is_empty()),
            ("Made at", has_origins),
            ("In the solution", witness.is_some()),
        ];
        let titles = columns.iter().filter(|it| it.1).map(|it| Column::text(it.0));
        window.table(
            [Column::number("Line")].into_iter().chain(titles).collect(),
            rules.len(),
            |index| {
                let rule = &rules[index];
                let section =
                    sections.iter().find(|it| it.items.iter().any(|it| it.contains(&rule.item.0)));
                let texts = [
                    Some(rule.text.clone()),
                    section.map(|section| section.title.clone()),
                    document.origin(rule.item).map(|origin| origin.to_string()),
                    witness.map(|witness| self.settings(witness, rule)),
                ];
                let texts = texts
                    .into_iter()
                    .zip(columns)
                    .filter(|it| it.1.1)
                    .map(|it| it.0.unwrap_or_default());
                let (source, action) = match side == self.subject() {
                    true => (at_line(rule.line), origin_button(document, rule.item)),
                    false => (
                        Default::default(),
                        Some(button("Open", 'e', Choice::OpenBaseline { line: rule.line })),
                    ),
                };
                let cells = [(rule.line + 1).to_string()].into_iter().chain(texts).collect();
                let tone = if witness.is_some() { Tone::Conflict } else { Tone::Plain };
                Row { cells, tone, source, actions: Vec::from_iter(action) }
            },
        )
    }

    fn boards(&self, witness: &Witness, at_fault: &[Var], windows: &Windows) -> Vec<Section> {
        let (files, side) = (&self.diff.files, self.naming_side());
        let model = files.values(side, witness);
        let shared = Vec::from_iter(model.literals().iter().map(|lit| lit.var()));
        if shared.is_empty() {
            return Vec::new();
        }
        let variables = files.problems[side].variables.with_only(shared);
        let mut verdict =
            Verdict::showing(Arc::new(Problem { variables, ..Problem::default() }), &[], model);
        let mut at_fault =
            Vec::from_iter(at_fault.iter().map(|it| files.lit(side, it.positive()).var()));
        at_fault.sort_unstable();
        verdict.at_fault = Some(at_fault.into());
        let mut snapshot =
            Snapshot { verdict, ..Snapshot::new(self.version(side).document.clone()) };
        if let Asker::Panel(arrangements) = &self.asker {
            snapshot.arrangements = arrangements.clone();
        }
        let mut sections = solution::boards(&snapshot, windows);
        sections.retain_mut(|section| match &mut section.widget {
            // A pin would be about the document's own models, and not about this solution.
            Widget::Grids { grids } => {
                grids.iter_mut().flat_map(|it| &mut it.cells).for_each(|it| it.actions.clear());
                true
            }
            // An integer would be wrong without the bits that are not shared.
            _ => files.pairing.unshared[side].is_empty(),
        });
        sections
    }

    /// The variables of the broken rules come first, and then the true ones.
    fn values(
        &self,
        side: usize,
        witness: &Witness,
        at_fault: &[Var],
        windows: &Windows,
    ) -> Section {
        let mut lits = witness.model.literals()[..self.diff.files.pairing.pairs.len()].to_vec();
        let is_at_fault = |var: Var| at_fault.binary_search(&var).is_ok();
        lits.sort_by_key(|lit| (!is_at_fault(lit.var()), !lit.is_positive()));
        let columns = vec![Column::text("Variable"), Column::text("Value")];
        let table = windows.get("values").table(columns, lits.len(), |index| {
            let (name, value) = self.named(lits[index], true);
            let tone = match value {
                _ if is_at_fault(lits[index].var()) => Tone::Conflict,
                true => Tone::True,
                false => Tone::False,
            };
            Row { cells: vec![shortened(&name, 200), value.to_string()], tone, ..Row::default() }
        });
        let title = format!(
            "Variables in that solution of {} ({})",
            self.version(side).name,
            grouped(lits.len())
        );
        Section::new("values", title, table)
    }

    fn forced_table(&self, windows: &Windows) -> Option<Section> {
        let forced = self.forced(true);
        let columns = vec![Column::text("Variable"), Column::text("Change")];
        let table = windows.get("forced").table(columns, forced.len(), |index| {
            let (name, values) = &forced[index];
            Row { cells: vec![shortened(name, 200), change(*values)], ..Row::default() }
        });
        (!forced.is_empty()).then(|| Section::new("forced", self.forced_title(forced.len()), table))
    }

    /// Sorted by name, so that a misspelt one is likely to stand beside the right one.
    fn unshared_table(&self, windows: &Windows) -> Option<Section> {
        let of = |side| self.unshared(side, true).map(move |name| (name, side));
        let mut names = Vec::from_iter(of(0).chain(of(1)));
        names.sort_by_cached_key(|(name, _)| (name.parse::<u32>().ok(), name.to_lowercase()));
        let columns = vec![Column::text("Variable"), Column::text("Only in")];
        let table = windows.get("unshared").table(columns, names.len(), |index| {
            let (name, side) = &names[index];
            Row {
                cells: vec![shortened(name, 200), self.version(*side).name.clone()],
                ..Row::default()
            }
        });
        let title = format!("Not compared ({})", grouped(names.len()));
        (!names.is_empty()).then(|| Section::new("unshared", title, table))
    }
}
