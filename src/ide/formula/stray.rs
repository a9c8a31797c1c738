//! Indices that are likely slips, above all a variable outside the indices that its family has
//! everywhere else, such as `q[9,1]` on a board of 8. Only templates say what a family's indices are,
//! since a variable that is written out may well occur just once.

use rustc_hash::{FxHashMap, FxHashSet};

use super::modelling_hover::axis_words;
use crate::logic::{Budget, Interrupt, ItemId, families};
use crate::syntax::formula::{INDEX_CLOSERS, INDEX_OPENERS, Parse, Statement, WordKind};
use crate::syntax::{Code, Finding, Findings, Severity, Span};

/// The values that one statement gives to each index of one family, each with the first variable
/// that has it.
struct Use<'a> {
    statement: Statement<'a>,
    axes: Vec<FxHashMap<&'a str, &'a str>>,
}

/// By the family's pattern, such as `q[_,_]`.
type Uses<'a> = FxHashMap<String, Vec<Use<'a>>>;

/// Each use of a family is compared with the other templates, so their number is bounded.
const MAX_TEMPLATES: usize = 200;

pub(super) fn add(
    findings: &mut Findings,
    parse: &Parse,
    budget: &Budget,
) -> Result<(), Interrupt> {
    if !parse.has_templates() {
        return Ok(());
    }
    let (uses, mut hints) = (uses(parse, budget)?, Vec::new());
    let mut by_head = FxHashMap::<&str, Vec<(&str, Vec<&Use<'_>>)>>::default();
    for (pattern, uses) in &uses {
        let templates = uses.iter().filter(|it| it.statement.is_template()).take(MAX_TEMPLATES + 1);
        by_head.entry(head(pattern)).or_default().push((pattern, templates.collect()));
    }
    for shapes in by_head.values() {
        for (pattern, templates) in shapes.iter().filter(|it| it.1.len() <= MAX_TEMPLATES) {
            let all = &uses[*pattern];
            for one in all {
                budget.check()?;
                hints.extend(stray_shape(one, pattern, templates.len(), shapes));
                hints.extend(
                    (0..one.axes.len()).find_map(|axis| stray_value(one, axis, templates, all)),
                );
            }
        }
    }
    // The warning for an index that runs over the edge says it better.
    let statement = |finding: &Finding| parse.statement_at(finding.span.start).map(|it| it.id);
    let warned: FxHashSet<_> = parse.edge_warnings().iter().map(statement).collect();
    hints.retain(|hint| !warned.contains(&statement(hint)));
    hints.sort_by_key(|hint| hint.span);
    findings.extend(hints);
    Ok(())
}

fn head(name: &str) -> &str {
    name.split(INDEX_OPENERS).next().unwrap_or(name)
}

fn uses<'a>(parse: &'a Parse, budget: &Budget) -> Result<Uses<'a>, Interrupt> {
    let mut all = Uses::default();
    for statement in parse.statements().filter(|it| it.kind().is_formula()) {
        budget.check()?;
        let names: Vec<&str> = match statement.expansion() {
            Some(expansion) => expansion.names.iter().map(|name| &**name).collect(),
            None => statement.occurrences().map(|(_, local)| statement.name(local)).collect(),
        };
        for name in names.into_iter().filter(|name| name.ends_with(INDEX_CLOSERS)) {
            let (pattern, indices) = families::split(name);
            let uses = all.entry(pattern).or_default();
            if uses.last().is_none_or(|last| last.statement.id != statement.id) {
                uses.push(Use { statement, axes: vec![FxHashMap::default(); indices.len()] });
            }
            let axes = &mut uses.last_mut().expect("it was just added").axes;
            axes.iter_mut()
                .zip(indices)
                .for_each(|(axis, value)| _ = axis.entry(value).or_insert(name));
        }
    }
    Ok(all)
}

/// A variable with other brackets, or another number of indices, than all the templates give it.
fn stray_shape(
    one: &Use<'_>,
    pattern: &str,
    templates: usize,
    shapes: &[(&str, Vec<&Use<'_>>)],
) -> Option<Finding> {
    let is_alone = templates == usize::from(one.statement.is_template());
    let (usual, _) = shapes
        .iter()
        .filter(|(_, others)| is_alone && others.len() > templates)
        .min_by_key(|it| it.0)?;
    let name = one.axes.first()?.values().min().filter(|_| *usual != pattern)?;
    let message = format!(
        "`{name}` is a variable of its own: everywhere else, its family is written `{usual}`."
    );
    Some(Finding::new(Code::StrayIndex, Severity::Hint, place(one.statement, name), message))
}

fn stray_value(
    one: &Use<'_>,
    axis: usize,
    templates: &[&Use<'_>],
    all: &[Use<'_>],
) -> Option<Finding> {
    let is_other = |item: ItemId| item != one.statement.id;
    let others: Vec<_> =
        templates.iter().filter(|it| is_other(it.statement.id)).map(|it| &it.axes[axis]).collect();
    let is_known = |value: &str| others.iter().any(|values| values.contains_key(value));
    let mut strays: Vec<(&str, &str)> = one.axes[axis]
        .iter()
        .map(|(&value, &name)| (value, name))
        .filter(|it| !is_known(it.0))
        .collect();
    if one.statement.is_template() {
        // A first or last step, such as `at[0]`, is often written out once and used by one template.
        let written = || all.iter().filter(|it| !it.statement.is_template());
        strays.retain(|(value, _)| !written().any(|it| it.axes[axis].contains_key(value)));
    }
    let &(value, name) = strays.iter().min_by_key(|(value, _)| (value.len(), *value))?;
    let usual: FxHashSet<&str> = others.iter().flat_map(|values| values.keys().copied()).collect();
    // Templates that each take a part of a family do not say what the whole is.
    let agreeing = others.iter().filter(|values| values.len() == usual.len()).count();
    let is_slight = !one.statement.is_template() || 3 * strays.len() <= usual.len();
    if agreeing < if is_slight { 1 } else { 2 } {
        return None;
    }
    let mut usual = Vec::from_iter(usual);
    usual.sort_unstable();
    let usual = axis_words(&families::axis(usual.into_iter()));
    let index =
        if one.axes.len() == 1 { "the index".to_owned() } else { format!("index {}", axis + 1) };
    let made = if one.statement.is_template() { ", which this statement makes," } else { "" };
    let message = format!(
        "`{name}`{made} lies outside its family: {index} is {value} here, and {usual} everywhere else."
    );
    Some(Finding::new(Code::StrayIndex, Severity::Hint, place(one.statement, name), message))
}

/// Where the variable is written, or else the only place where its family is.
fn place(statement: Statement<'_>, name: &str) -> Span {
    if let Some((node, _)) =
        statement.occurrences().find(|&(_, local)| statement.name(local) == name)
    {
        return statement.token(node);
    }
    let mut heads = statement.words();
    heads.retain(|word| word.kind == WordKind::Family && *word.name == *head(name));
    match &heads[..] {
        [only] => statement.regions().find(|region| region.covers(only.span)).unwrap_or(only.span),
        _ => statement.body(),
    }
}
