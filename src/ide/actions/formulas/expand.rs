//! Writes templates out: `for i in 1..2: x[i] -> x[i+1]` becomes `x[1] -> x[2]` and `x[2] -> x[3]`.

use super::target::{parse, statements};
use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::logic::words::counted;
use crate::syntax::formula::{Helpers, Parse, Statement};

const KIND: &str = "refactor.rewrite.expand";

pub(super) const STATEMENT: Action = Action {
    id: "expand",
    kind: KIND,
    scope: Scope::Cursor,
    offer: |context| match &selected(context)?[..] {
        only @ [_] => title("Expand", only),
        several => title(&format!("Expand {}", counted(several.len(), "statement")), several),
    },
    compute: Compute::Edit(|context, _| {
        parse(context)?.expand(&selected(context)?, Helpers::Allowed)
    }),
};

pub(super) const FILE: Action = Action {
    id: "expand-all",
    kind: KIND,
    scope: Scope::Palette,
    offer: |context| title("Expand every statement", &all(context)?),
    compute: Compute::Edit(|context, _| parse(context)?.expand(&all(context)?, Helpers::Allowed)),
};

fn selected<'a>(context: &Context<'a>) -> Result<Vec<Statement<'a>>, String> {
    templates(statements(context)?)
}

fn all<'a>(context: &Context<'a>) -> Result<Vec<Statement<'a>>, String> {
    templates(parse(context)?.templates().collect())
}

fn templates(mut statements: Vec<Statement<'_>>) -> Result<Vec<Statement<'_>>, String> {
    statements.retain(|statement| statement.is_template());
    if statements.is_empty() {
        return Err(
            "There is no `for`, `all`, `any`, count or computed index to expand here.".to_owned()
        );
    }
    Ok(statements)
}

fn title(heading: &str, templates: &[Statement<'_>]) -> Result<String, String> {
    let instances = templates.iter().filter_map(|it| it.expansion()).map(|it| it.instance_count());
    let instances = counted(instances.sum(), "instance");
    let effect = match Parse::check_expandable(templates, Helpers::Allowed) {
        Err(_) => ", past the limit",
        Ok(()) if templates.iter().any(|it| it.needs_helpers()) => {
            ", with helper variables (keeps the model count)"
        }
        Ok(()) => " (keeps meaning)",
    };
    Ok(format!("{heading} in place: {instances}{effect}"))
}
