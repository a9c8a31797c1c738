//! The elimination workbench: the clauses beside the merge list, and the variables to choose from.

use super::dp::Elimination;
use super::sections::{clause_tone, refutation_graph, source};
use crate::engines::{Action, Row, Section, Steer, Widget};
use crate::logic::words::{counted, grouped};
use crate::logic::{ClauseId, Var};
use crate::view::{Column, Tone, Window, Windows};

impl Elimination {
    pub(super) fn sections(&self, windows: &Windows) -> Vec<Section> {
        let plot = Widget::Plot { x: "step", series: vec![self.clause_counts.series("clauses")] };
        let mut sections = vec![Section::new("next", "Elimination", self.note())];
        sections.extend(refutation_graph(&self.derivation, &self.problem.names, windows));
        sections.extend([
            self.clauses(windows.get("clauses")).in_row("lists"),
            self.merge_table(windows.get("merge")).in_row("lists"),
            self.variables(windows.get("variables")).in_row("progress"),
            Section::new("growth", "Clauses over the steps", plot).in_row("progress"),
        ]);
        sections
    }

    fn resolve_action(&self, ranked: Var) -> Action {
        let var = self.derivation.order.original(ranked.positive()).var();
        let title = format!("Resolve on {}", self.problem.names.var(var));
        Action { title, key: 'e', choice: Steer::Resolve { var } }
    }

    fn note(&self) -> Widget {
        let (next, action) = match (&self.merge_list, self.suggested()) {
            _ if self.derivation.pool.empty_clause().is_some() => {
                ("The set holds the empty clause: the input is unsatisfiable.", None)
            }
            (Some(_), _) => (
                "The resolvents wait to be merged in.",
                Some(Action { title: "Merge".to_owned(), key: 'm', choice: Steer::Merge }),
            ),
            (None, Some(var)) => (
                "Resolve on the suggested variable, choose one in the table, or run to process all.",
                Some(self.resolve_action(var)),
            ),
            (None, None) => ("No clause is left: the input is satisfiable.", None),
        };
        let (size, width) = (counted(self.peak_clauses, "clause"), self.peak_width);
        Widget::Note {
            text: format!("{next} Peak: {size}, width {width}."),
            actions: Vec::from_iter(action),
        }
    }

    fn clauses(&self, window: Window) -> Section {
        let (derivation, names) = (&self.derivation, &self.problem.names);
        let (total, mut lines, mut passed) =
            (derivation.pool.live_count(), derivation.pool.live(), 0);
        let table =
            window.table(vec![Column::number("No."), Column::text("Clause")], total, |index| {
                let line = lines.nth(index - passed).expect("rows are asked for in order");
                passed = index + 1;
                let clause = derivation.original(line);
                Row {
                    cells: vec![line.to_string(), window.clause(names, &clause)],
                    tone: clause_tone(&clause),
                    source: source(derivation, line),
                    ..Row::default()
                }
            });
        Section::new("clauses", format!("Clauses ({})", grouped(total)), table)
    }

    fn merge_table(&self, window: Window) -> Section {
        let none = Default::default();
        let list = self.merge_list.as_ref().unwrap_or(&none);
        let table = window.table(
            vec![Column::text("Resolvent"), Column::text("From")],
            list.rules.len(),
            |index| {
                let clause = self
                    .derivation
                    .order
                    .original_clause(list.clauses.clause(ClauseId::from_index(index)));
                let parents: Vec<String> =
                    list.rules[index].parents().iter().map(ToString::to_string).collect();
                let cells = vec![window.clause(&self.problem.names, &clause), parents.join(", ")];
                Row { cells, tone: clause_tone(&clause), ..Row::default() }
            },
        );
        Section::new("merge", format!("Merge list ({})", grouped(list.rules.len())), table)
    }

    fn variables(&self, window: Window) -> Section {
        let figures = |var| {
            let [positive, negative] = self.counts(var);
            [positive, negative, positive * negative, positive + negative]
        };
        let mut vars: Vec<Var> = self.candidates.iter().map(|&(_, var)| var).collect();
        match window.sort.filter(|_| !window.hidden) {
            Some(0) => vars.sort_unstable(),
            Some(column @ 1..=4) => vars.sort_by_cached_key(|&var| figures(var)[column - 1]),
            _ => {}
        }
        if window.descending {
            vars.reverse();
        }
        let numbers = ["Positive", "Negative", "Product", "Total"].map(Column::number);
        let columns =
            [Column::text("Variable")].into_iter().chain(numbers).map(Column::sortable).collect();
        // Until the merge, the counts lack the resolvents, and so suggest nothing.
        let suggested = self.suggested().filter(|_| self.merge_list.is_none());
        let table = window.table(columns, vars.len(), |index| {
            let var = vars[index];
            let name = self.problem.names.lit(self.derivation.order.original(var.positive()));
            Row {
                cells: [name].into_iter().chain(figures(var).map(grouped)).collect(),
                tone: if suggested == Some(var) { Tone::Suggested } else { Tone::Plain },
                actions: vec![Action { title: "Resolve".to_owned(), ..self.resolve_action(var) }],
                ..Row::default()
            }
        });
        Section::new("variables", format!("Variables ({})", grouped(vars.len())), table)
    }
}
