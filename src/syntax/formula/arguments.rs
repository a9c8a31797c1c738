//! A file holds one argument, since all its premises count for every goal. A sheet of several would
//! let the premises of one prove the conclusion of another.

use super::parser::is_negations;
use super::{Kind, Parse, Statement};
use crate::logic::ItemId;
use crate::logic::formula::{Formula, Op, Symbol};
use crate::syntax::{Code, Edit, Finding, Severity, Span};

impl Parse {
    /// The goals after a turnstile or an inference bar.
    fn conclusions(&self) -> impl Iterator<Item = Statement<'_>> {
        let blocks = self.blocks.having(|totals| totals.turnstiles);
        blocks.flat_map(|placed| self.in_block(placed)).filter(|it| it.parsed.has_turnstile)
    }

    /// The inference bar, below which no premise may be added.
    pub(super) fn inference_bar(&self) -> Option<Span> {
        self.conclusions().next()?.bar()
    }

    /// The conclusion of a second argument, or else a premise below an inference bar.
    pub(super) fn second_argument(&self) -> Option<ItemId> {
        *self.derived.second_argument.get_or_init(|| {
            let (totals, first) = (self.blocks.totals(), self.conclusions().next()?);
            if totals.turnstiles == 1 && first.bar().is_none() {
                return None;
            }
            let later = self.statements_in(Span::new(first.span().end, self.text.len()));
            let mut premise = None;
            for statement in later.filter(|it| it.id > first.id) {
                let is_apart =
                    premise.is_some() || totals.continued > 0 || statement.bar().is_some();
                if statement.parsed.has_turnstile && is_apart {
                    return Some(statement.id);
                }
                premise = premise.or((statement.kind() == Kind::Premise).then_some(statement.id));
            }
            premise.filter(|_| first.bar().is_some())
        })
    }

    /// The error for [`Parse::second_argument`], with a fix for each reading of the whole file.
    pub(super) fn mixed_arguments(&self) -> Option<Finding> {
        let (second, first) =
            (self.statement(self.second_argument()?)?, self.conclusions().next()?);
        let sign = |conclusion: Statement<'_>| conclusion.bar().or(conclusion.keyword());
        let has_bars = self.conclusions().any(|it| it.bar().is_some());
        let code = if has_bars { Code::InferenceBar } else { Code::Syntax };
        let mut error = if second.kind() == Kind::Premise {
            let message =
                "One conclusion stands below an inference bar, but here a premise follows it.";
            Finding::new(code, Severity::Error, sign(first)?, message)
                .related(second.span(), "The premise")
        } else {
            let message = "A file holds one argument, since all its premises count for every goal. \
                           Use a file for each, or write `goal` for a further goal.";
            Finding::new(code, Severity::Error, sign(second)?, message)
                .related(sign(first)?, "The first argument")
        };
        let barred = || self.conclusions().filter(|it| it.bar().is_some());
        let readings = [
            ("Make each argument a goal by itself", self.as_separate_goals()),
            (
                "Let all premises count for every conclusion",
                (self.blocks.totals().continued == 0)
                    .then(|| self.conclusions().flat_map(Statement::with_goal_keyword).collect()),
            ),
            (
                "Make each bar a comment",
                Some(barred().map(|it| Edit::insert(it.span().start, "% ")).collect()),
            ),
            (
                "Read each bar as negation signs, or as a name",
                barred()
                    .map(Statement::with_bar_as_formula)
                    .collect::<Option<Vec<_>>>()
                    .map(|it| it.concat()),
            ),
        ];
        for (title, edits) in readings {
            if let Some(edits) = edits.filter(|edits: &Vec<Edit>| !edits.is_empty()) {
                error = error.suggestion(title, edits);
            }
        }
        Some(error)
    }

    /// The error for a first or last premise whose label calls it the conclusion, in a file without
    /// goals.
    pub(super) fn labelled_conclusion(&self) -> Option<Finding> {
        if self.count(Kind::Goal) > 0 || self.count(Kind::Premise) < 2 {
            return None;
        }
        let last = self.statement(ItemId(self.statement_count() - 1));
        let labels = last.into_iter().chain(self.of_kind(Kind::Premise).next());
        let label = labels.filter_map(Statement::label).find(|&label| {
            let word = self.text.slice(label).to_lowercase();
            matches!(&*word, "goal" | "conclusion" | "therefore" | "prove")
        })?;
        let message = format!(
            "`{}` is a label, so this is a premise. A conclusion is written after `goal`.",
            self.text.slice(label)
        );
        Some(
            Finding::new(Code::Syntax, Severity::Error, label, message)
                .suggestion("Make it the goal", vec![Edit::replace(label, "goal")])
                .suggestion("Keep it as a premise", vec![Edit::insert(label.end, "_")]),
        )
    }

    /// Writes each argument as `goal PREMISES -> CONCLUSION`, if the file has nothing else.
    fn as_separate_goals(&self) -> Option<Vec<Edit>> {
        let totals = self.blocks.totals();
        if totals.errors > 0 || self.has_templates() {
            return None;
        }
        let (mut edits, mut premises) = (Vec::new(), Vec::new());
        for statement in self.statements() {
            if statement.kind() == Kind::Premise {
                premises.push(statement);
                continue;
            }
            // Only a sequent shows that it has no premises. On lines, they may be the earlier ones.
            if !statement.parsed.has_turnstile || (premises.is_empty() && totals.continued == 0) {
                return None;
            }
            let claim = Formula::build(|out| {
                if !premises.is_empty() {
                    out.push_chain(Op::And, &premises, |out, it| {
                        out.push_copy(it.formula().root())
                    });
                }
                out.push_copy(statement.formula().root());
                if !premises.is_empty() {
                    out.push(Symbol::Binary(Op::Implies));
                }
            });
            let first = *premises.first().unwrap_or(&statement);
            // The number of an exercise is about its whole argument, and so it stays.
            let number = first.label().filter(|_| first.is_enumerated() && first.bar().is_none());
            let (start, blank) = number.map_or((first.span().start, ""), |it| (it.end + 1, " "));
            let goal = format!("{blank}goal {}", self.printer(self.names()).print(claim.root()));
            edits.push(self.overwrite(Span::new(start, statement.span().end), &goal));
            premises.clear();
        }
        premises.is_empty().then_some(edits)
    }
}

impl Statement<'_> {
    fn bar(self) -> Option<Span> {
        self.parsed.bar.map(|bar| bar.shifted(self.offset))
    }

    /// The edits that put `goal` for the turnstile or the bar of a conclusion.
    fn with_goal_keyword(self) -> Vec<Edit> {
        let text = &self.parse.text;
        let keyword = match self.keyword().filter(|&keyword| Some(keyword) != self.bar()) {
            Some(keyword) if text.byte(keyword.end) == Some(b' ') => Edit::replace(keyword, "goal"),
            Some(keyword) => Edit::replace(keyword, "goal "),
            None => Edit::insert(self.body().start, "goal "),
        };
        self.bar().map(|bar| text.deletion(bar)).into_iter().chain([keyword]).collect()
    }

    /// The edits that make a bar of dashes negate what is below it, and one of underscores a name.
    fn with_bar_as_formula(self) -> Option<Vec<Edit>> {
        let (text, bar) = (&self.parse.text, self.bar()?);
        let written = text.slice(bar);
        if written.starts_with('_') {
            return Some(vec![Edit::replace(bar, format!("({written})"))]);
        }
        let signs = written.replace(' ', "");
        let negation = Edit::insert(self.body().start, &*signs);
        (is_negations(&signs) && self.keyword() == Some(bar))
            .then(|| vec![text.deletion(bar), negation])
    }
}
