//! Hovers on a variable, on an operator, and on a statement's label or keyword.

use super::by_itself::ByItself;
use super::navigation::word_near;
use super::{File, modelling_hover};
use crate::ide::{Hover, Markup, statistics};
use crate::logic::Names;
use crate::logic::formula::{Form, Polarity, Sub, Symbol, Witnesses};
use crate::logic::words::{counted, grouped, shortened};
use crate::syntax::Span;
use crate::syntax::formula::{Kind, Parse, Polarities, Printer, Statement};

const FORMULA_LENGTH: usize = 400;

pub(super) fn at(file: &File<'_, Parse>, offset: usize) -> Option<Hover> {
    let statement = file.parse.statement_at(offset)?;
    let mut content = Markup::default();
    let on_name = file.parse.name_at(offset).filter(|(_, span)| {
        offset < span.end || statement.node_at(offset).is_some_and(|sub| sub.size() == 1)
    });
    let span = if let Some(word) = word_near(file.parse, offset).filter(|_| on_name.is_none()) {
        modelling_hover::word(&mut content, file, statement, &word);
        word.span
    } else if let Some((name, span)) = on_name {
        variable(&mut content, file, statement, name);
        if statement.kind() != Kind::Order && !statement.is_broken() && !statement.is_template() {
            content
                .paragraph(format!("Here: {}", place(statement, statement.node_at(span.start)?)));
        }
        span
    } else if statement.kind() == Kind::Let {
        let defined = statement.words().into_iter().next()?;
        modelling_hover::word(&mut content, file, statement, &defined);
        Some(statement.span()).filter(|span| span.touches(offset))?
    } else if statement.is_template() {
        modelling_hover::template(&mut content, file, statement);
        by_itself(&mut content, file, statement);
        Some(statement.span()).filter(|span| span.touches(offset))?
    } else if let Some(head) = head(statement).filter(|head| head.touches(offset)) {
        overview(&mut content, file, statement);
        head
    } else if statement.kind() == Kind::Order {
        return None;
    } else {
        let sub = statement.node_at(offset).or_else(|| bracketed_at(statement, offset))?;
        subformula(&mut content, file, statement, sub);
        statement.inner(sub.id())
    };
    Some(Hover { span, content })
}

/// The label and the keyword, whichever there are.
fn head(statement: Statement<'_>) -> Option<Span> {
    let end =
        statement.label().into_iter().chain(statement.keyword()).map(|span| span.end).max()?;
    Some(Span::new(statement.span().start, end))
}

/// The subformula whose outermost bracket is at `offset`.
fn bracketed_at(statement: Statement<'_>, offset: usize) -> Option<Sub<'_>> {
    let sub = statement.covering(Span::new(offset, offset + 1)).last()?;
    let outer = statement.outer(sub.id());
    (offset == outer.start || offset + 1 == outer.end).then_some(sub)
}

fn by_itself(markup: &mut Markup, file: &File<'_, Parse>, statement: Statement<'_>) {
    let mut steps = Witnesses::SPARE_STEPS;
    let found =
        (!file.snapshot.hides_verdict).then(|| ByItself::of(file.parse, statement, &mut steps));
    if let Some(sentences) = found.flatten().and_then(|it| it.sentences()) {
        markup.lines(sentences.lines().map(str::to_owned));
    }
}

fn variable(markup: &mut Markup, file: &File<'_, Parse>, statement: Statement<'_>, name: &str) {
    let (parse, verdict) = (file.parse, &file.snapshot.verdict);
    markup.heading(shortened(name, 200));
    // Numbering the variables reads the whole document, which a verdict has done already.
    let numbered = || parse.variables().find(name);
    let is_described = verdict.has_model() || !verdict.pins.is_empty();
    if let Some(sentence) =
        is_described.then(numbered).flatten().and_then(|var| verdict.describe(var))
    {
        markup.paragraph(sentence);
    }
    if let Some(label) = statement.label_text().filter(|_| !statement.is_enumerated()) {
        markup.paragraph(format!("Here it is in the rule “{}”.", shortened(&label, 80)));
    }
    if !statement.is_template() {
        by_itself(markup, file, statement);
    }
    let Some((used, polarities)) = parse.usage().get(name) else { return };
    let (statistics, var) = match parse.has_templates().then(numbered).flatten() {
        Some(var) => (parse.statistics(), var),
        None => (&parse.usage().statistics, used),
    };
    let counts = statistics.get(var);
    if counts.total() > 0 {
        let mut names = Names::default();
        names.insert(var, name);
        statistics::describe(markup, statistics, var, &names);
    }
    // A variable that also stands outside the clauses cannot be resolved on, so its ranks say nothing.
    match counts.elsewhere() {
        0 => statistics::rank(markup, statistics, var),
        _ => _ = markup.paragraph(by_polarity(polarities)),
    }
}

fn by_polarity(counts: Polarities) -> String {
    let sentence = |(kind, place): (Kind, &str)| {
        let counts = counts[kind as usize].into_iter().zip(["positive", "negative", "both ways"]);
        let parts =
            counts.filter(|it| it.0 > 0).map(|(n, word)| format!("{} {word}", grouped(n as usize)));
        let parts = Vec::from_iter(parts).join(", ");
        (!parts.is_empty()).then(|| format!("Its occurrences in {place}, by polarity: {parts}."))
    };
    let kinds = [(Kind::Premise, "premises"), (Kind::Goal, "goals")];
    Vec::from_iter(kinds.into_iter().filter_map(sentence)).join(" ")
}

fn place(statement: Statement<'_>, sub: Sub<'_>) -> String {
    let root = statement.tree();
    let position = shortened(&root.position_of(sub.id()).to_string(), 80);
    let polarity = root.polarities()[sub.id().0];
    let word = match polarity {
        Polarity::Positive => "positive",
        Polarity::Negative => "negative",
        Polarity::Both => "both ways",
    };
    format!("position {position}, polarity {polarity} ({word}).")
}

fn subformula(markup: &mut Markup, file: &File<'_, Parse>, statement: Statement<'_>, sub: Sub<'_>) {
    markup.heading(match sub.symbol() {
        Symbol::Const(value) => format!("The constant {value}"),
        Symbol::Var(_) => "Variable".to_owned(),
        Symbol::Not => "Negation".to_owned(),
        Symbol::Binary(op) => op.title().to_owned(),
    });
    if statement.is_broken() {
        let written = file.parse.text().slice(statement.inner(sub.id()));
        markup.code(shortened(&written, FORMULA_LENGTH));
        markup.paragraph(format!("As far as it can be read: {}", place(statement, sub)));
        return;
    }
    markup.code(file.parse.printer(&statement.local_names(sub)).short(sub, FORMULA_LENGTH));
    let verdict = &file.snapshot.verdict;
    let value = || sub.partial_value(|local| verdict.value(statement.var(local)));
    if let Some(value) = verdict.has_model().then(value).flatten() {
        markup.paragraph(format!("It is {value} in the model."));
    }
    by_itself(markup, file, statement);
    markup.paragraph(format!("At {}", place(statement, sub)));
}

fn overview(markup: &mut Markup, file: &File<'_, Parse>, statement: Statement<'_>) {
    let (root, kind) = (statement.tree(), statement.kind());
    let variables = counted(root.vars().len(), "variable");
    if kind == Kind::Order {
        markup.heading(format!("Ordering of {variables}, the largest first"));
        markup.paragraph("Ordered resolution resolves on the largest atom of a clause.");
        return;
    }
    markup.heading(format!(
        "{} over {variables}",
        if kind == Kind::Goal { "Goal" } else { "Premise" }
    ));
    if statement.is_broken() {
        return;
    }
    markup.code(Printer::symbols(&statement.local_names(root)).short(root, FORMULA_LENGTH));
    by_itself(markup, file, statement);
    let forms = [Form::Nnf, Form::Cnf, Form::Dnf].into_iter().filter(|&form| root.is_in(form));
    let forms: Vec<&str> = forms.map(Form::name).collect();
    if !forms.is_empty() {
        markup.paragraph(format!("It is in {}.", forms.join(", ")));
    }
    if file.snapshot.verdict.in_core(statement.id) {
        markup.paragraph("It is in the unsatisfiable core.");
    }
}
