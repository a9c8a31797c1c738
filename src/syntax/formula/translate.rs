//! Any document as a formula or limboole file.

use rustc_hash::{FxHashMap, FxHashSet};

use super::conjuncts::CONJUNCT;
use super::expand::tautology;
use super::{Flavor, Helpers, Kind, Printer, Spelling, is_empty_call};
use crate::logic::formula::{Builder, Formula, Op, Sub, Symbol};
use crate::logic::words::{composed, counted};
use crate::logic::{Names, Renumbering, Var};
use crate::syntax::{Dialect, Document, Parse, Text, dimacs};

/// A header may declare billions of variables, and [`export`] writes a line for each unused one.
pub(super) const MAX_UNUSED: usize = 100_000;

/// Says why `document` cannot be written as formulas.
pub(crate) fn check_translatable(document: &Document) -> Result<(), String> {
    document.check()?;
    match document.dialect() {
        Dialect::Cnf | Dialect::Xcnf | Dialect::Formula | Dialect::Limboole => Ok(()),
        dialect => Err(format!("Formulas cannot say all that this {dialect} file says.")),
    }
}

/// Whether [`export`] keeps the variables that no clause uses, which double the number of models
/// each. Directives change what is counted, and are lost anyway.
fn exports_unused(parse: &dimacs::Parse) -> bool {
    unused_count(parse) <= MAX_UNUSED && !parse.counts_models()
}

fn unused_count(parse: &dimacs::Parse) -> usize {
    parse.variable_count() as usize - parse.statistics().used()
}

fn unused_variables(parse: &dimacs::Parse) -> Vec<Var> {
    let used: FxHashSet<Var> = parse.statistics().iter().map(|(var, _)| var).collect();
    let declared = (0..parse.variable_count() as usize).map(Var::from_index);
    declared.filter(|var| !used.contains(var)).collect()
}

/// What a file loses when it is written in another language, or as DIMACS by way of formulas.
/// `is_export` tells whether that is done by [`export`].
pub(crate) fn losses(document: &Document, is_export: bool) -> Vec<String> {
    let mut lost = Vec::new();
    match document.parse() {
        Parse::Dimacs(parse) => {
            if parse.counts_models() {
                lost.push("the directives for model counters".to_owned());
            }
            let unused = unused_count(parse);
            if unused > 0 && !(is_export && exports_unused(parse)) {
                lost.push(format!("{} that no clause uses", counted(unused, "variable")));
            }
        }
        Parse::Formula(parse) => {
            if parse.count(Kind::Order) > 0 {
                lost.push("the ordering".to_owned());
            }
            let unused = parse.variables().count() - parse.premise_vars().len();
            if unused > 0 {
                lost.push(format!("{} that no premise uses", counted(unused, "variable")));
            }
        }
    }
    lost
}

/// A line for each clause, XOR or conjunct. A file of the wanted flavour is only formatted.
pub fn translate(document: &Document, flavor: Flavor) -> Result<String, String> {
    written(document, flavor, false)
}

/// The document itself if it has formulas, and else its translation. The numbering gives the
/// document's own variable for each variable of the result.
pub(crate) fn as_formulas(document: &Document) -> Result<(super::Parse, Renumbering), String> {
    let vars = document.variables_in_use();
    if let Some(parse) = document.formulas() {
        return Ok((parse.clone(), Renumbering::new(vars)));
    }
    let flavor = Flavor::Formula;
    let parse = super::Parse::new(&Text::new(&translate(document, flavor)?), flavor);
    let names = legal_names(&vars, document.names(), flavor);
    let by_name: FxHashMap<&str, Var> = names.sorted().into_iter().map(|it| (it.1, it.0)).collect();
    let mut numbering = Renumbering::default();
    for (_, name) in parse.names().sorted() {
        numbering.insert(by_name[name].positive());
    }
    Ok((parse, numbering))
}

/// [`translate`] with the same number of models: a tautology keeps each unused variable.
pub(crate) fn export(document: &Document, flavor: Flavor) -> Result<String, String> {
    written(document, flavor, true)
}

fn written(document: &Document, flavor: Flavor, is_export: bool) -> Result<String, String> {
    check_translatable(document)?;
    let unused = match document.parse() {
        Parse::Dimacs(parse) if is_export && exports_unused(parse) => unused_variables(parse),
        _ => Vec::new(),
    };
    let (mut vars, note, premises, expanded, old_names);
    let conjuncts: Box<dyn Iterator<Item = Formula>> = match document.parse() {
        Parse::Formula(parse) if parse.flavor() == flavor => return Ok(parse.formatted()),
        Parse::Formula(parse) => {
            expanded = parse.expanded_with_all_variables(Helpers::Forbidden)?;
            (premises, note, old_names) =
                (expanded.premises(), parse.goals_left_out(), expanded.names());
            vars = premises.root().vars();
            Box::new(premises.root().chain(Op::And).into_iter().map(Sub::to_formula))
        }
        Parse::Dimacs(parse) => {
            (vars, note) = (parse.statistics().iter().map(|(var, _)| var).collect(), None);
            old_names = parse.names();
            Box::new(parse.items().map(|item| {
                let op = if item.kind() == dimacs::Kind::Xor { Op::Xor } else { Op::Or };
                Formula::build(|out| {
                    out.push_chain(op, item.lits.iter().copied(), Builder::push_lit)
                })
            }))
        }
    };
    vars.extend(&unused);
    let names = legal_names(&vars, old_names, flavor);
    let renamed = vars.iter().filter_map(|&var| {
        let (old, new) = (old_names.get(var)?, names.get(var)?);
        (old != new).then(|| format!("{new} stands for {old}"))
    });
    let mut text: String =
        note.into_iter().chain(renamed).map(|line| format!("% {line}\n")).collect();
    let printer = Printer { spelling: Spelling::plain(flavor), names: &names };
    let mut conjuncts = conjuncts.chain(unused.into_iter().map(tautology));
    let conjuncts: Box<dyn Iterator<Item = Formula>> = match (flavor, vars.first()) {
        (Flavor::Formula, _) => Box::new(conjuncts),
        (Flavor::Limboole, Some(&var)) => {
            Box::new(conjuncts.map(move |it| without_constants(it.root(), var)))
        }
        // The variable that the printer makes up for a constant adds no model to a contradiction.
        (Flavor::Limboole, None) => {
            let is_false = |it: &Formula| !it.root().evaluate(|_| false);
            let refusal = "The premises have no variable and are true. Limboole has no constants, \
                           and a variable would change the number of models.";
            Box::new(std::iter::once(conjuncts.find(is_false).ok_or(refusal)?))
        }
    };
    for (index, conjunct) in conjuncts.enumerate() {
        let parent = CONJUNCT.filter(|_| flavor == Flavor::Limboole);
        let joint = if parent.is_some() && index > 0 { "& " } else { "" };
        text.extend([joint, &printer.operand(conjunct.root(), parent), "\n"]);
    }
    Ok(text)
}

/// With `var | !var` for true and `var & !var` for false. A new variable would double the models.
fn without_constants(sub: Sub<'_>, var: Var) -> Formula {
    Formula::build(|out| {
        for part in sub.parts() {
            match part.symbol() {
                Symbol::Const(value) => {
                    let op = if value { Op::Or } else { Op::And };
                    out.push_chain(op, [var.lit(true), var.lit(false)], Builder::push_lit);
                }
                symbol => out.push(symbol),
            }
        }
    })
}

/// A different name of `flavor` for each variable. Those that are legal as they are come first.
pub(crate) fn legal_names(vars: &[Var], old: &Names, flavor: Flavor) -> Names {
    let (mut names, mut taken) = (Names::default(), FxHashSet::default());
    for &var in vars {
        if let Some(name) = old.get(var).filter(|name| is_legal(name, flavor))
            && taken.insert(name.to_owned())
        {
            names.insert(var, name);
        }
    }
    for &var in vars {
        if names.get(var).is_some() {
            continue;
        }
        let mut name = old.get(var).map_or_else(|| format!("x{var}"), |name| legal(name, flavor));
        while !taken.insert(name.clone()) {
            name = format!("{name}_{var}");
        }
        names.insert(var, name);
    }
    names
}

/// Limboole has the name `Or`, but on standard input such a file would be taken for z3's output.
fn is_legal(name: &str, flavor: Flavor) -> bool {
    flavor.is_name(name) && !is_empty_call(name)
}

fn legal(name: &str, flavor: Flavor) -> String {
    let keep = |found: char| if flavor.continues_name(found) && found != '-' { found } else { '_' };
    let name: String = composed(name).chars().map(keep).collect();
    let candidates = [name.clone(), format!("_{name}"), format!("{name}_")];
    candidates
        .into_iter()
        .find(|name| is_legal(name, flavor))
        .unwrap_or_else(|| format!("_{name}_"))
}
