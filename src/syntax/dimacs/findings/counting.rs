//! Directives that leave open what is to be counted.
//!
//! The verdict does not depend on them, so they are warnings, and only the count is refused. Lines
//! that contradict the file's own `c t` line are errors.

use bigdecimal::{BigDecimal, One};

use super::Checker;
use super::tokens::quoted;
use crate::logic::{CountKind, Multiplier, Var, WeightForm};
use crate::syntax::dimacs::comments::{Doubt, Flaw, Line};
use crate::syntax::dimacs::lexer::{decimal, directive_words};
use crate::syntax::dimacs::parser::Weights;
use crate::syntax::dimacs::{Header, Mark, Parse};
use crate::syntax::{Code, Edit, Finding, Findings, Severity, Span};

const IGNORE: &str = "Make this line a plain comment";

fn doubt(span: Span, message: impl Into<String>) -> Finding {
    Finding::new(Code::Directive, Severity::Warning, span, message)
}

impl Checker<'_> {
    pub(super) fn counting_doubts(&mut self) {
        let parse = self.parse;
        if parse.totals().marked(Mark::Directive) > 0 {
            let doubts = parse.notes().flaws.iter().filter(|it| matches!(it.1, Flaw::Doubt(_)));
            self.findings
                .add_counted(doubts.clone().count(), doubts.filter_map(|it| parse.flaw(it)));
            self.variables_above_header();
            self.findings.extend(parse.second_multiplier());
            self.findings.extend(parse.two_projections());
            self.findings.extend(parse.counted_existential());
            self.findings.extend(parse.weights_of_two_formats());
        }
        self.findings.extend(parse.missing_projection());
    }

    fn variables_above_header(&mut self) {
        let parse = self.parse;
        let header = parse.header().filter(|header| header.fault.is_none());
        let Some(declared) = header.and_then(|header| header.variables()) else { return };
        let (directed, count) = (&parse.notes().directed, parse.variable_count());
        let above = directed.partition_point(|(_, mention)| mention.lit.var().number() > count);
        let findings = directed[..above].iter().filter_map(|&(comment, mention)| {
            let (var, line) = (mention.lit.var(), parse.nth_comment(comment)?);
            let span = mention.span.shifted(line.start);
            let counts = parse.headers().filter_map(|header| header.variables());
            let raising = counts.map(|count| Edit::replace(count.span, var.to_string())).collect();
            let finding =
                doubt(span, format!("Variable {var} is above the header's {}.", declared.value))
                    .related(declared.span, "The header's highest variable")
                    .suggestion(format!("Set the header's count to {var}"), raising);
            Some(match parse.counting_directives().line(comment)? {
                Line::Weight(_) | Line::Other => {
                    finding.suggestion(IGNORE, parse.ignoring([comment]))
                }
                _ => finding
                    .suggestion(format!("Remove {var} here"), vec![parse.text.deletion(span)]),
            })
        });
        self.findings.add_counted(above, findings);
    }

    pub(super) fn task_clashes(&mut self) {
        let parse = self.parse;
        if parse.totals().marked(Mark::Directive) == 0 {
            return;
        }
        let directives = parse.counting_directives();
        let Some((task, first)) = directives.terms.task.zip(parse.task_line()) else { return };
        let mut lines = directives.lines.iter();
        let differs = |line: &Line| matches!(line, Line::Task(other) if *other != task);
        let other = lines.find(|(_, line)| differs(line)).and_then(|it| parse.nth_comment(it.0));
        let Some(other) = other else { return self.findings.extend(parse.task_clash(task, first)) };
        let message = format!("This type of count differs from the `c t {}` above.", task.name());
        self.findings.push(
            Finding::new(Code::Directive, Severity::Error, other, message)
                .related(first, "The first type")
                .suggestion("Remove this type", vec![parse.text.deletion(other)])
                .suggestion("Remove the first type", vec![parse.text.deletion(first)]),
        );
    }
}

impl Parse {
    /// Says why a count would answer another question than the file asks.
    pub fn check_countable(&self) -> Result<(), String> {
        let declared = self.header().and_then(|header| header.variables());
        if declared.is_some_and(|count| count.value > self.variable_count().into()) {
            return Err("The header declares more variables than there can be.".to_owned());
        }
        let mut checker = Checker { parse: self, findings: Findings::new(1) };
        checker.counting_doubts();
        checker.findings.kept.first().map_or(Ok(()), |finding| {
            let line = self.text.line_of(finding.span.start) + 1;
            Err(format!("Line {line} cannot be read as part of a count. {}", finding.message))
        })
    }

    /// The finding about `span` in the comment with this number.
    pub(super) fn doubt(&self, comment: usize, cause: Doubt, span: Span) -> Finding {
        let shown = quoted(self, span);
        let message = match cause {
            Doubt::NotVariable => format!("{shown} is no variable."),
            Doubt::NotWeight => {
                format!("{shown} is not a real weight such as `0.25`, `1e-3` or `1/4`.")
            }
            Doubt::WeightShape => {
                "A weight reads `c p weight LITERAL WEIGHT 0`, and is one real number.".to_owned()
            }
            Doubt::WeightList => "miniC2D and PySDD read this line as the two weights of each \
                                  variable, and other counters as a comment."
                .to_owned(),
            Doubt::MultiplierShape => "A multiplier reads `c MUST MULTIPLY BY N 0`, where N is a \
                                       number such as `1024`, `2**10` or `1/4`."
                .to_owned(),
            Doubt::NoList => "This line has neither variables nor a closing `0`.".to_owned(),
            Doubt::UnknownTask => {
                format!("{shown} is not a type of count that cnfls knows: mc, pmc, wmc, pwmc.")
            }
            Doubt::UnknownDirective => format!("{shown} is not a directive that cnfls knows."),
            Doubt::Maximum => "`c max` asks d4 for the values of these variables that give the \
                               largest count, which cnfls does not find."
                .to_owned(),
        };
        let mut finding = doubt(span, message);
        if cause == Doubt::WeightList {
            let line = self.text.slice(span);
            let weights = directive_words(&line).skip(2).enumerate().map(|(index, (_, weight))| {
                format!("c p weight {} {weight} 0", Var::from_index(index / 2).lit(index % 2 == 0))
            });
            let lines = Vec::from_iter(weights).join(self.text.line_ending());
            finding =
                finding.suggestion("Write `c p weight` lines", vec![Edit::replace(span, lines)]);
        }
        finding.suggestion(IGNORE, self.ignoring([comment]))
    }

    /// The edits after which no tool takes these comments for directives.
    fn ignoring(&self, comments: impl IntoIterator<Item = usize>) -> Vec<Edit> {
        let lines = comments.into_iter().filter_map(|comment| self.nth_comment(comment));
        lines.map(|line| Edit::insert(line.start, "c ")).collect()
    }

    fn task_line(&self) -> Option<Span> {
        self.nth_comment(
            self.counting_directives().comments(|it| matches!(it, Line::Task(_))).next()?,
        )
    }

    fn retyping(&self, task: CountKind) -> (String, Vec<Edit>) {
        let line = format!("c t {}", task.name());
        let comments = self.counting_directives().comments(|it| matches!(it, Line::Task(_)));
        let edits = comments.filter_map(|it| Some(Edit::replace(self.nth_comment(it)?, &line)));
        (format!("Write `{line}`"), edits.collect())
    }

    fn task_clash(&self, task: CountKind, span: Span) -> Option<Finding> {
        let directives = self.counting_directives();
        // A preprocessor keeps the type of its input, and shows an independent support of its output.
        let is_preprocessed = directives.terms.multiplier.is_some()
            || directives.comments(|line| *line == Line::Determined).next().is_some();
        let hides_variables = |shown: &Vec<_>| shown.len() < self.variable_count() as usize;
        let projects =
            directives.terms.projection.as_ref().is_some_and(hides_variables) && !is_preprocessed;
        let weighs = !directives.terms.weights.is_empty();
        let (lines, is_such): (_, fn(&Line) -> bool) =
            match (projects && !task.is_projected, weighs && !task.is_weighted) {
                (false, false) => return None,
                (true, false) => ("a projection", Line::projects),
                (false, true) => ("weights", Line::weighs),
                (true, true) => ("a projection and weights", |it| it.projects() || it.weighs()),
            };
        let message =
            format!("`c t {}` asks for a count without {lines}, which this file has.", task.name());
        let (title, edits) = self.retyping(CountKind {
            is_projected: task.is_projected || projects,
            is_weighted: task.is_weighted || weighs,
        });
        let finding = Finding::new(Code::Directive, Severity::Error, span, message)
            .related(self.nth_comment(directives.comments(is_such).next()?)?, "The first such line")
            .suggestion(title, edits);
        let mut edits = self.ignoring(directives.comments(is_such));
        // The header must not go on announcing what the lines no longer say.
        edits.extend(self.plain_headers(|header| {
            (self.weights == Weights::OnLiterals && !task.is_weighted)
                || (header.announces_projection() && !task.is_projected)
        }));
        Some(finding.suggestion("Make those lines plain comments", self.text.joined(edits)))
    }

    /// Writes `p cnf V C` for each header that is `wanted`.
    fn plain_headers(&self, wanted: impl Fn(&Header) -> bool) -> Vec<Edit> {
        let plain = format!("p cnf {} {}", self.variable_count(), self.totals().counted());
        self.headers().filter(wanted).map(|header| Edit::replace(header.span, &plain)).collect()
    }

    /// Ganak then counts all variables, and other counters none.
    fn missing_projection(&self) -> Option<Finding> {
        let header = self.header().filter(|header| header.is_pcnf && header.fault.is_none());
        if header.is_none() && self.totals().marked(Mark::Directive) == 0 {
            return None;
        }
        let directives =
            Some(self.counting_directives()).filter(|it| it.terms.projection.is_none())?;
        let task = directives.terms.task.filter(|task| task.is_projected);
        let span = task.and_then(|_| self.task_line()).or(header.as_ref().map(|it| it.span))?;
        let mut edits =
            task.map_or(Vec::new(), |it| self.retyping(CountKind { is_projected: false, ..it }).1);
        edits.extend(self.plain_headers(Header::announces_projection));
        let list = if header.is_some() { "vp" } else { "c p show" };
        let end = self.text.line_span(self.text.line_of(span.end)).end;
        let empty = vec![Edit::insert(end, format!("{}{list} 0", self.text.line_ending()))];
        let message =
            format!("This announces a projection, but no `{list}` line lists its variables.");
        Some(
            doubt(span, message)
                .suggestion("Count all variables", self.text.joined(edits))
                .suggestion("Add an empty projection", empty),
        )
    }

    /// Counters keep the last multiplier, where two preprocessors in a row would mean the product.
    fn second_multiplier(&self) -> Option<Finding> {
        let mut lines = self.counting_directives().lines.iter().filter_map(|line| match line {
            (comment, Line::Multiplier(multiplier)) => {
                Some((self.nth_comment(*comment)?, multiplier))
            }
            _ => None,
        });
        let ((first, earlier), (second, later)) = (lines.next()?, lines.next()?);
        let finding =
            doubt(second, "A second multiplier, which may replace the first or add to it.")
                .related(first, "The first multiplier")
                .suggestion("Remove the first multiplier", vec![self.text.deletion(first)]);
        let value = |it: &Multiplier| {
            Some(decimal(&it.factor)? * BigDecimal::from(1u128.checked_shl(it.doublings)?))
        };
        let Some((earlier, later)) = value(earlier).zip(value(later)) else { return Some(finding) };
        let product = format!("c MUST MULTIPLY BY {} 0", (earlier * later).to_plain_string());
        let edits = vec![self.text.deletion(first), Edit::replace(second, product)];
        Some(finding.suggestion("Multiply the two", edits))
    }

    /// Beside `c p show`, d4 and the competition pass over `c ind`, and Ganak refuses the file.
    fn two_projections(&self) -> Option<Finding> {
        let directives = self.counting_directives();
        let shown = self.nth_comment(directives.comments(|line| *line == Line::Show).next()?)?;
        let adds = |line: &Line| matches!(line, Line::Independent(vars) if vars.iter().any(|&var| !directives.shows(var)));
        let span = self.nth_comment(directives.lines.iter().find(|(_, line)| adds(line))?.0)?;
        let independent = || directives.comments(|line| matches!(line, Line::Independent(_)));
        let joining = independent().filter_map(|comment| {
            let line = self.nth_comment(comment)?;
            let end = line.start + self.text.slice(line).find("ind")? + "ind".len();
            Some(Edit::replace(Span::new(line.start, end), "c p show"))
        });
        Some(
            doubt(span, "`c ind` lists variables that the file's other projection leaves out.")
                .related(shown, "The other projection")
                .suggestion("Count the variables of both", joining.collect())
                .suggestion("Make the `c ind` lines plain comments", self.ignoring(independent())),
        )
    }

    fn counted_existential(&self) -> Option<Finding> {
        let directives = self.counting_directives();
        let counts = |var: &&_| {
            directives.terms.projection.as_ref().is_none_or(|it| it.binary_search(var).is_ok())
        };
        let (comment, var) = directives.lines.iter().find_map(|(comment, line)| match line {
            Line::Existential(vars) => Some((*comment, vars.iter().find(counts)?)),
            _ => None,
        })?;
        let message = format!(
            "This line calls variable {var} existential, but it counts. `c p show` lists the \
             variables that do."
        );
        Some(
            doubt(self.nth_comment(comment)?, message).suggestion(IGNORE, self.ignoring([comment])),
        )
    }

    /// The competition of 2020 has both `p wcnf` and a closing `0`, and Cachet has neither.
    fn weights_of_two_formats(&self) -> Option<Finding> {
        let directives = self.counting_directives();
        let (form, evidence) = match self.weights {
            Weights::OnLiterals => (WeightForm::Cachet, "the header `p wcnf` but no closing `0`"),
            _ => (WeightForm::Competition2020, "a closing `0` but not the header `p wcnf V C`"),
        };
        let doubtful = directives.lines.iter().filter_map(|(comment, line)| {
            let Line::Weight(Some(index)) = line else { return None };
            let weight =
                Some(&directives.terms.weights[*index]).filter(|weight| weight.form == form)?;
            Some((self.nth_comment(*comment)?, weight.lit, decimal(&weight.text)?))
        });
        let doubtful: Vec<_> = doubtful.collect();
        let &(span, lit, _) = doubtful.first()?;
        let end = if form == WeightForm::Cachet { "" } else { " 0" };
        let (mut ones, mut rests) = (Vec::new(), Vec::new());
        for (line, lit, weight) in doubtful {
            let negation =
                |weight: &str| format!("{}w {} {weight}{end}", self.text.line_ending(), !lit);
            ones.push(Edit::insert(line.end, negation("1")));
            rests.push(match weight == -BigDecimal::one() {
                true => Edit::replace(line, format!("w {lit} 1{end}{}", negation("1"))),
                false => Edit::insert(
                    line.end,
                    negation(&(BigDecimal::one() - weight).to_plain_string()),
                ),
            });
        }
        let message = format!(
            "The literal {} has no weight. It gets 1 in the competition format of 2020, and the \
             rest of 1 in Cachet's; this line has {evidence}.",
            !lit
        );
        Some(
            doubt(span, message)
                .suggestion("Give each such literal the weight 1", ones)
                .suggestion("Give each such literal the rest of 1", rests),
        )
    }
}
