//! What an action on formulas works on: the selected subformula, or else whole statements.

use crate::ide::actions::Context;
use crate::logic::formula::{Formula, Method, NodeId, Sub};
use crate::logic::words::{counted, shortened};
use crate::syntax::formula::{self, EXPAND_FIRST, Kind, Statement};
use crate::syntax::{Edit, Span};

/// A title counts the exact result only up to this many nodes, since menus must be instant.
pub(super) const COUNTED_UP_TO: usize = 5_000;

/// The parse of a formula file without errors.
pub(super) fn parse<'a>(context: &Context<'a>) -> Result<&'a formula::Parse, String> {
    let parse = any_parse(context)?;
    context.document.check().map(|()| parse)
}

pub(super) fn any_parse<'a>(context: &Context<'a>) -> Result<&'a formula::Parse, String> {
    context
        .document
        .formulas()
        .ok_or_else(|| "This works on formula and limboole files.".to_owned())
}

/// The selected statements, or else the one on the cursor's line. Other lines may have errors, as
/// those of a sheet that was just pasted do.
pub(super) fn statements<'a>(context: &Context<'a>) -> Result<Vec<Statement<'a>>, String> {
    let (parse, range) = (any_parse(context)?, context.range);
    let mut statements: Vec<Statement<'a>> = parse.items_selected(range).collect();
    if range.is_empty() && statements.is_empty() {
        statements.extend(parse.statement_at(range.start));
    }
    if statements.iter().any(|it| it.is_broken() || it.is_template()) {
        context.document.check()?;
    }
    Ok(statements)
}

pub(super) struct Targets<'a> {
    pub parse: &'a formula::Parse,
    /// Never empty, and only a lone target can be less than its whole statement.
    pub all: Vec<(Statement<'a>, NodeId)>,
}

impl<'a> Targets<'a> {
    /// For an edit, which only a file without errors gets.
    pub(super) fn at(context: &Context<'a>) -> Result<Targets<'a>, String> {
        parse(context)?;
        Targets::to_read(context)
    }

    pub(super) fn to_read(context: &Context<'a>) -> Result<Targets<'a>, String> {
        let (parse, range) = (any_parse(context)?, context.range);
        let mut statements = statements(context)?;
        statements.retain(|statement| statement.kind().is_formula());
        if statements.iter().any(|statement| statement.is_template()) {
            return Err(EXPAND_FIRST.to_owned());
        }
        let all = match statements[..] {
            [] => return Err("Put the cursor on a premise or a goal.".to_owned()),
            [only] if !range.is_empty() => vec![(only, selected(parse, only, range))],
            _ => statements.into_iter().map(|found| (found, found.tree().id())).collect(),
        };
        Ok(Targets { parse, all })
    }

    /// The whole premises among the targets.
    pub(super) fn premises(context: &Context<'a>) -> Result<Targets<'a>, String> {
        let mut targets = Targets::at(context)?;
        targets.all.retain(|(statement, _)| statement.kind() == Kind::Premise);
        targets.all.iter_mut().for_each(|(statement, node)| *node = statement.tree().id());
        if targets.all.is_empty() {
            return Err("Fresh variables would change the meaning of a goal.".to_owned());
        }
        Ok(targets)
    }

    /// Refuses a lone literal or constant, whose table and validity are trivial.
    pub(super) fn compound(self) -> Result<Targets<'a>, String> {
        match self.all[..] {
            [(statement, node)] if statement.node(node).size() <= 2 => {
                Err("This is a single literal.".to_owned())
            }
            _ => Ok(self),
        }
    }

    /// With each statement's own variables; see [`Statement::tree`].
    pub(super) fn trees(&self) -> impl Iterator<Item = Sub<'a>> {
        self.all.iter().map(|&(statement, node)| statement.node(node))
    }

    /// Over the document's variables.
    pub(super) fn formulas(&self) -> impl Iterator<Item = Formula> {
        self.all.iter().map(|&(statement, node)| statement.formula().at(node).to_formula())
    }

    pub(super) fn conjunction(&self) -> Formula {
        let formulas: Vec<Formula> = self.formulas().collect();
        Formula::conjunction(formulas.iter().map(Formula::root))
    }

    /// What a title calls the targets, after a blank; nothing for one whole statement.
    pub(super) fn name(&self) -> String {
        match self.all[..] {
            [(statement, node)] if node == statement.tree().id() => String::new(),
            [(statement, node)] => {
                let text = self.parse.text().slice(statement.inner(node));
                let words: Vec<&str> = text.split_whitespace().take(30).collect();
                format!(" {}", shortened(&words.join(" "), 30))
            }
            _ => format!(" {}", counted(self.all.len(), "statement")),
        }
    }

    pub(super) fn convert(&self, method: Method) -> Result<Vec<Edit>, String> {
        self.parse.convert(&self.all, method).map_err(|refusal| refusal.to_string())
    }
}

/// A selected literal, as after a double click, stands for its whole statement.
fn selected(parse: &formula::Parse, statement: Statement<'_>, range: Span) -> NodeId {
    let whole = statement.span();
    let range = Span::new(range.start.max(whole.start), range.end.min(whole.end));
    let text = parse.text().slice(range);
    let start = range.end - text.trim_start().len();
    let sub = statement.subformula(Span::new(start, start + text.trim().len()));
    if sub.is_literal() { statement.tree().id() } else { sub.id() }
}
