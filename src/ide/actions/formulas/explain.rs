//! The conversions step by step, as a read-only document.

use super::definitions;
use super::target::Targets;
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::logic::Budget;
use crate::logic::formula::{CnfEncoding, Form, Method};
use crate::logic::words::grouped;
use crate::syntax::formula::Fresh;
use crate::workbench::conversion::Conversion;
use crate::workbench::narration::narrate_conversion;

/// An explanation is cut off here, since nobody reads a longer one.
const MAX_LINES: usize = 20_000;

pub(super) const NORMAL_FORMS: Action = Action {
    id: "explain-normal-forms",
    kind: "source.explain.normalForms",
    scope: Scope::Cursor,
    offer: |context| {
        let name = convertible(context)?.name();
        let of = if name.is_empty() { "" } else { " of" };
        Ok(format!("Show the CNF{of}{name} with its steps, then DNF and NNF"))
    },
    compute: Compute::Command(|context, budget| {
        let methods = [Form::Cnf, Form::Dnf, Form::Nnf].map(Method::Equivalent);
        Ok(explain(&convertible(context)?, &methods, "normal-forms", budget))
    }),
};

pub(super) const DEFINITIONS: Action = Action {
    id: "explain-definitions",
    kind: "source.explain.definitions",
    scope: Scope::Cursor,
    offer: |context| {
        definitions::targets(context)?;
        Ok("Explain the Tseitin and polarity conversions step by step".to_owned())
    },
    compute: Compute::Command(|context, budget| {
        let methods =
            [CnfEncoding::Tseitin, CnfEncoding::PlaistedGreenbaum].map(Method::Definitions);
        Ok(explain(&definitions::targets(context)?, &methods, "definitions", budget))
    }),
};

fn convertible<'a>(context: &Context<'a>) -> Result<Targets<'a>, String> {
    let targets = Targets::to_read(context)?;
    if targets.trees().all(|tree| tree.is_in(Form::Cnf) && tree.is_in(Form::Dnf)) {
        return Err("This is in all three normal forms already.".to_owned());
    }
    Ok(targets)
}

fn explain(targets: &Targets<'_>, methods: &[Method], tag: &str, budget: &Budget) -> Outcome {
    let (parse, mut lines) = (targets.parse, Vec::new());
    let mut print = |line: &str| {
        lines.push(line.to_owned());
        if lines.len() < MAX_LINES && budget.check().is_ok() { Ok(()) } else { Err(()) }
    };
    let whole = methods.iter().try_for_each(|&method| {
        let mut fresh = Fresh::new(parse);
        targets.all.iter().zip(targets.formulas()).try_for_each(|(&(statement, node), formula)| {
            let line = grouped(parse.text().line_of(statement.outer(node).start) + 1);
            let label = statement.label_text().map(|label| format!(" ({label})"));
            print(&format!("Line {line}{}", label.unwrap_or_default()))?;
            let conversion = Conversion::new(formula, method, parse.spelling(), &mut fresh);
            narrate_conversion(conversion, budget, &mut print)?;
            print("")
        })
    });
    if whole.is_err() {
        lines
            .push("… the rest is left out; `cnfls convert --trace` prints all of it.\n".to_owned());
    }
    Outcome::text(tag, lines.join("\n"))
}
