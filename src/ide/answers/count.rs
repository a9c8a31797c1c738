//! How many models there are.

use std::io::{self, Write};
use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::answer::{Answer, Ending};
use super::literals::names_of;
use crate::analysis::count::{Amount, Count, Counting, Over, Share, count, count_without_shares};
use crate::ide::solution::{self, Row, Section, Viewport};
use crate::ide::verdict::capitalised;
use crate::logic::{Budget, Lit, Problem, Var};
use crate::syntax::Document;
use crate::view::Column;

/// The most digits in all shares together, which a header alone could push past any disk.
const MOST_SHARE_DIGITS: f64 = 1e9;

/// A variable, its share, and the digits of that, which can take longer to write out than to find.
type WrittenShare = (Var, Share, String);

pub(crate) struct ModelCount {
    document: Document,
    problem: Problem,
    counting: Arc<Counting>,
    count: Count,
    is_satisfiable: Option<bool>,
    /// Where they were asked for: each counted variable's share, or why they are left out.
    shares: Option<Result<Vec<WrittenShare>, String>>,
}

impl ModelCount {
    pub(crate) fn ask(
        document: &Document,
        pins: &[Lit],
        over: Over,
        wants_shares: bool,
        budget: &Budget,
    ) -> Result<ModelCount, String> {
        let problem = document.problem()?;
        let counting = Arc::new(Counting::new(&problem, over)?);
        let count = match wants_shares {
            true => count(&counting, pins, None, budget),
            false => count_without_shares(&counting, pins, budget),
        };
        let shares =
            (wants_shares && count.limit.is_none()).then(|| shares(&counting, &count, budget));
        let (document, is_satisfiable) = (document.clone(), count.is_satisfiable(pins));
        Ok(ModelCount { document, problem, counting, count, is_satisfiable, shares })
    }

    fn notes(&self) -> Vec<String> {
        let scope = self.document.dialect().subject().map(|it| format!("the count is about {it}"));
        scope.into_iter().chain(self.count.notes()).collect()
    }

    /// The answer as the `s` line has it, and as JSON has it.
    fn verdict(&self) -> (&'static str, &'static str) {
        match self.is_satisfiable {
            Some(true) => ("SATISFIABLE", "sat"),
            Some(false) => ("UNSATISFIABLE", "unsat"),
            None => ("UNKNOWN", "unknown"),
        }
    }

    fn lower_bound(&self) -> Option<String> {
        (!self.count.total.is_zero()).then(|| written(&self.count.total))
    }

    fn listed_shares(&self) -> Option<&[WrittenShare]> {
        self.shares.as_ref()?.as_deref().ok()
    }

    /// The variable as its file writes it.
    fn written_variable(&self, var: Var) -> String {
        match self.problem.variables.are_known_by_name {
            true => self.problem.names.var(var),
            false => var.to_string(),
        }
    }
}

fn shares(
    counting: &Counting,
    count: &Count,
    budget: &Budget,
) -> Result<Vec<WrittenShare>, String> {
    if counting.variable_count() as f64 * count.total.log10().max(100.0) > MOST_SHARE_DIGITS {
        return Err("they would take over a gigabyte".to_owned());
    }
    let entry = |var| {
        budget.check().map_err(|reason| reason.to_string())?;
        let share = count.share(var).ok_or("they do not fit in the memory limit")?;
        let digits = written(&share.amount);
        Ok((var, share, digits))
    };
    counting.variables().map(entry).collect()
}

fn written(amount: &Amount) -> String {
    amount.exact().unwrap_or_else(|| amount.factored())
}

impl Answer for ModelCount {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let total = &self.count.total;
        writeln!(out, "c {}", self.count.words())?;
        self.notes().iter().try_for_each(|note| writeln!(out, "c {note}"))?;
        writeln!(out, "s {}\nc s type {}", self.verdict().0, self.counting.task().name())?;
        if self.count.limit.is_some() {
            return self
                .lower_bound()
                .map_or(Ok(()), |bound| writeln!(out, "c lower bound {bound}"));
        }
        let sign = if total.is_negative() { "neg" } else { "" };
        writeln!(out, "c s {sign}log10-estimate {}", total.log10())?;
        match total.decimal() {
            None => writeln!(out, "c the count is too long to write out: {}", total.factored())?,
            Some((digits, _))
                if !(self.counting.is_weighted() || self.counting.task().is_weighted) =>
            {
                writeln!(out, "c s exact arb int {digits}")?
            }
            Some((digits, is_rounded)) => {
                writeln!(out, "c s exact arb float {digits}")?;
                if let Some((above, below)) = is_rounded.then(|| total.fraction()).flatten() {
                    writeln!(out, "c s exact arb frac {above}/{below}")?;
                }
            }
        }
        self.listed_shares().into_iter().flatten().try_for_each(|(var, _, digits)| {
            writeln!(out, "c share {} {digits}", self.written_variable(*var))
        })
    }

    fn json(&self) -> Value {
        let mut json = json!({
            "verdict": self.verdict().1,
            "type": self.counting.task().name(),
            "notes": self.notes(),
        });
        match &self.count.limit {
            None => json["count"] = written(&self.count.total).into(),
            Some(reason) => {
                json["count"] = Value::Null;
                json["lower_bound"] = self.lower_bound().into();
                json["reason"] = reason.to_string().into();
            }
        }
        if let Some(shares) = self.listed_shares() {
            let share =
                |(var, _, digits): &(Var, _, _)| (self.written_variable(*var), json!(digits));
            json["shares"] = Map::from_iter(shares.iter().map(share)).into();
            json["names"] = names_of(shares.iter().map(|it| it.0), &self.problem.names);
        }
        json
    }

    fn summary(&self) -> String {
        let counts_helpers = self.problem.variables.has_helpers() && !self.counting.is_projected();
        let advice =
            counts_helpers.then_some("Helper variables count too; --main leaves them out.");
        let sentences = [capitalised(&self.count.words()) + "."].into_iter();
        let sentences =
            sentences.chain(solution::about_count(self.count.limit.as_ref(), self.notes()));
        sentences.chain(advice.map(str::to_owned)).collect::<Vec<_>>().join(" ")
    }

    fn sections(&self, viewport: &Viewport) -> Vec<Section> {
        let Some(shares) = self.listed_shares() else { return Vec::new() };
        let main = Vec::from_iter(shares.iter().filter(|(var, ..)| self.problem.is_main(*var)));
        let columns =
            vec![Column::text("Variable"), Column::number("True in"), Column::number("Share")];
        let table = viewport.windows.get("shares").table(columns, main.len(), |index| {
            let (var, share, _) = main[index];
            let cells = vec![
                self.document.shown_names().var(*var),
                share.amount.to_string(),
                share.percent(),
            ];
            Row { cells, ..Row::default() }
        });
        vec![Section::new("shares", solution::variables_title(&self.problem, main.len()), table)]
    }

    fn ending(&self) -> Ending {
        let shortfall = match (&self.count.limit, &self.shares) {
            (Some(reason), _) => format!("the count is not finished, because {reason}"),
            (_, Some(Err(reason))) => format!("the shares are left out, because {reason}"),
            _ => return Ending::with(0),
        };
        Ending::cut_short(1).saying([shortfall])
    }

    fn without_time() -> (u8, &'static str) {
        (1, "s UNKNOWN\n")
    }
}
