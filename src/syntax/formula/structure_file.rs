//! The structure of a DIMACS file as a formula file: a template for each rule, and then the facts.

use rustc_hash::{FxHashMap, FxHashSet};

use super::translate::{MAX_UNUSED, legal_names};
use super::{Flavor, Kind, Printer, Spelling};
use crate::logic::constraints::{self, Shape};
use crate::logic::formula::{Count, CountingFormulas, Op, Relation, Sub, Symbol};
use crate::logic::structure::{Form, NamedSets, Structure, formula};
use crate::logic::words::counted;
use crate::logic::{ClauseId, Cnf, ItemId, Lit, Names, Var, normalized};
use crate::syntax::dimacs::Item;
use crate::syntax::{Document, Language};

/// A line of facts ends after this many bytes.
const LINE_WIDTH: usize = 96;

pub(crate) struct StructureFile {
    pub text: String,
    pub rules: Vec<RuleLine>,
}

pub(crate) struct RuleLine {
    /// The statement, without its comment.
    pub text: String,
    pub instances: usize,
    pub clauses: usize,
    /// The lines of its first clause and its last, counted from 0.
    pub lines: [usize; 2],
}

/// A constraint in the one form that both the clauses and the printed text can be brought into.
type Reading = (Form, Vec<Lit>);

/// `None` for what always holds. An XOR has positive literals.
fn reading(form: Form, lits: &[Lit]) -> Option<Reading> {
    let mut sorted = lits.to_vec();
    sorted.sort_unstable();
    match form {
        Form::Xor { is_odd } if lits.len() > 1 => {
            let flips = lits.iter().filter(|lit| !lit.is_positive()).count() % 2 == 1;
            Some((
                Form::Xor { is_odd: is_odd != flips },
                sorted.iter().map(|it| it.var().positive()).collect(),
            ))
        }
        Form::Xor { .. } | Form::CLAUSE => Some((Form::CLAUSE, normalized(lits)?)),
        Form::Count(Relation::AtMost, _) | Form::Count(_, 0) if lits.is_empty() => None,
        Form::Count(..) if lits.is_empty() => Some((Form::CLAUSE, sorted)),
        Form::Count(..) => Some((form, sorted)),
    }
}

fn lines_in_words([first, last]: [usize; 2]) -> String {
    if first == last {
        format!("line {}", first + 1)
    } else {
        format!("lines {} to {}", first + 1, last + 1)
    }
}

struct Writer<'a> {
    document: &'a Document,
    structure: &'a Structure,
    /// Each variable's name in the result.
    names: Names,
    /// What the statements so far are to say.
    expected: Vec<Reading>,
}

impl StructureFile {
    /// The text is read back and compared with the constraints before it is given out.
    pub(crate) fn new(
        document: &Document,
        structure: &Structure,
        pins: &[Lit],
    ) -> Result<StructureFile, String> {
        let (mut known, shown) = (document.shown_names().clone(), document.shown_names());
        structure
            .arrays
            .all
            .iter()
            .flat_map(|it| it.members())
            .for_each(|(var, name)| known.insert(var, name));
        let free = free_variables(document)?;
        let mut vars = FxHashSet::from_iter(document.variables_in_use());
        vars.extend(free.iter().copied().chain(pins.iter().map(|pin| pin.var())));
        let mut vars = Vec::from_iter(vars);
        vars.sort_unstable();
        let names = legal_names(&vars, &known, Flavor::Formula);
        let mut writer = Writer { document, structure, names, expected: Vec::new() };

        let mut sets = NamedSets::default();
        let rules = writer.rules(&mut sets);
        sets.list_symbols(&structure.arrays, rules.iter().map(|rule| &*rule.text));
        let mut lines =
            Vec::from_iter(document.dialect().subject().map(|it| format!("% This is about {it}.")));
        let layouts = document.inferred_layouts().iter();
        lines.extend(layouts.map(|it| format!("% Inferred: {}", it.naming_line())));
        let renamed =
            vars.iter().filter_map(|&var| Some((writer.names.get(var)?, shown.get(var)?)));
        lines.extend(
            renamed
                .filter(|(new, old)| new != old)
                .map(|(new, old)| format!("% {new} stands for {old}")),
        );
        lines.extend(sets.definitions());
        lines.extend(
            rules.iter().map(|rule| format!("{}  % {}", rule.text, lines_in_words(rule.lines))),
        );
        lines.extend(writer.facts());
        lines.extend(writer.conjunction("pinned", pins));
        let tautology = |&var: &Var| format!("({0} | !{0})", writer.names.var(var));
        lines.extend(wrapped("unconstrained", free.iter().map(tautology)));
        let text = String::from_iter(lines.into_iter().map(|line| line + "\n"));
        writer.check(&text)?;
        Ok(StructureFile { text, rules })
    }
}

/// The main variables that no constraint has. The result must mention them to have as many solutions.
fn free_variables(document: &Document) -> Result<Vec<Var>, String> {
    let (variables, parse) =
        document.dimacs_variables().zip(document.dimacs()).expect("only DIMACS has a structure");
    let is_constraint = |item: &Item<'_>| {
        item.constraint().is_some_and(|(form, lits)| reading(form, lits).is_some())
    };
    let bound = FxHashSet::from_iter(
        parse.items().filter(is_constraint).flat_map(|it| it.lits).map(|lit| lit.var()),
    );
    let main = variables.main().map_or_else(
        || (0..variables.count.min(bound.len() + MAX_UNUSED + 1)).map(Var::from_index).collect(),
        <[Var]>::to_vec,
    );
    let free = Vec::from_iter(main.into_iter().filter(|var| !bound.contains(var)));
    match free.len() > MAX_UNUSED {
        true => Err(format!(
            "The header declares more than {} that no clause uses.",
            counted(MAX_UNUSED, "variable")
        )),
        false => Ok(free),
    }
}

/// `label: a & b & …`, over as many lines as it takes; nothing without parts.
fn wrapped(label: &str, parts: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for part in parts {
        match lines.last_mut() {
            Some(line) if line.len() + part.len() < LINE_WIDTH => *line += &format!(" & {part}"),
            Some(_) => lines.push(format!("  & {part}")),
            None => lines.push(format!("{label}: {part}")),
        }
    }
    lines
}

impl Writer<'_> {
    fn line_of(&self, clause: ClauseId) -> usize {
        self.document.item_line(ItemId(clause.index()))
    }

    fn rules(&mut self, sets: &mut NamedSets) -> Vec<RuleLine> {
        let Structure { arrays, constraints, rules, .. } = self.structure;
        let mut ends = vec![None::<[ClauseId; 2]>; rules.len()];
        for clause in (0..self.document.item_count()).map(ClauseId::from_index) {
            self.structure
                .rule_of(clause)
                .iter()
                .for_each(|&rule| ends[rule].get_or_insert([clause; 2])[1] = clause);
        }
        let (mut uses, mut lines) = (FxHashMap::<&str, usize>::default(), Vec::new());
        for (rule, ends) in rules.iter().zip(ends) {
            let label = rule.label(arrays).map(|label| {
                match *uses.entry(label).and_modify(|it| *it += 1).or_insert(1) {
                    1 => format!("{label}: "),
                    nth => format!("{label}{nth}: "),
                }
            });
            self.expected.extend(
                rule.constraints()
                    .filter_map(|id| reading(constraints[id].form, constraints.lits(id))),
            );
            let first = rule
                .constraints()
                .map(|id| constraints[id].first_clause)
                .min()
                .expect("a rule has instances");
            lines.push(RuleLine {
                text: label.unwrap_or_default() + &rule.template(arrays, &self.names, sets),
                instances: rule.constraints().len(),
                clauses: rule.constraints().map(|id| constraints[id].size as usize).sum(),
                lines: ends.unwrap_or([first; 2]).map(|clause| self.line_of(clause)),
            });
        }
        lines
    }

    fn statement(&mut self, form: Form, lits: &[Lit]) -> String {
        self.expected.extend(reading(form, lits));
        let operands = Vec::from_iter(lits.iter().map(|&lit| self.names.lit_with(lit, "!")));
        formula(form, &form.bound().unwrap_or(0).to_string(), &operands)
    }

    fn conjunction(&mut self, label: &str, units: &[Lit]) -> Vec<String> {
        wrapped(label, units.chunks(1).map(|unit| self.statement(Form::CLAUSE, unit)))
    }

    /// The unit clauses together, and then each other fact with its line.
    fn facts(&mut self) -> Vec<String> {
        let (constraints, document) = (&self.structure.constraints, self.document);
        let mut facts = Vec::from_iter(constraints.facts().map(|id| {
            (constraints[id].first_clause, constraints[id].form, constraints.lits(id).to_vec())
        }));
        for item in document.dimacs().into_iter().flat_map(|parse| parse.items()) {
            let id = ClauseId::from_index(item.id.0);
            facts.extend(
                constraints
                    .owner(id)
                    .is_none()
                    .then(|| item.constraint())
                    .flatten()
                    .and_then(|(form, lits)| reading(form, lits))
                    .map(|(form, lits)| (id, form, lits)),
            );
        }
        facts.sort_unstable();
        let units =
            facts.extract_if(.., |(_, form, lits)| *form == Form::CLAUSE && lits.len() == 1);
        let units = Vec::from_iter(units.map(|it| it.2[0]));
        let mut statements = Vec::new();
        let clauses = Vec::from_iter(facts.extract_if(.., |it| it.1 == Form::CLAUSE));
        let cnf: Cnf = clauses.iter().map(|it| &it.2).collect();
        let mut is_folded = vec![false; cnf.len()];
        for found in constraints::containing(&cnf, &Vec::from_iter(cnf.ids())) {
            let text = match &found.shape {
                Shape::Gate(gate) => {
                    let Some(formula) = gate.formula() else { continue };
                    self.expected.extend(
                        found
                            .clauses
                            .iter()
                            .filter_map(|&id| reading(Form::CLAUSE, cnf.clause(id))),
                    );
                    Printer { spelling: Spelling::plain(Flavor::Formula), names: &self.names }
                        .print(formula.root())
                }
                Shape::AtMostOne(lits) => self.statement(Form::Count(Relation::AtMost, 1), lits),
                Shape::ExactlyOne(lits) => self.statement(Form::Count(Relation::Exactly, 1), lits),
                Shape::Xor { vars, is_odd } => self.statement(
                    Form::Xor { is_odd: *is_odd },
                    &Vec::from_iter(vars.iter().map(|it| it.positive())),
                ),
            };
            found.clauses.iter().for_each(|id| is_folded[id.index()] = true);
            statements.push((clauses[found.clauses[0].index()].0, text));
        }
        facts.extend(clauses.into_iter().zip(is_folded).filter(|it| !it.1).map(|it| it.0));
        statements.extend(
            facts.iter().map(|(clause, form, lits)| (*clause, self.statement(*form, lits))),
        );
        statements.sort_unstable();
        let located = |(clause, text)| format!("{text}  % line {}", self.line_of(clause) + 1);
        let others = Vec::from_iter(statements.into_iter().map(located));
        [self.conjunction("facts", &units), others].concat()
    }

    fn check(mut self, text: &str) -> Result<(), String> {
        let document = Document::new(text, Language::Formula);
        if let Some(error) = document
            .has_errors()
            .then(|| document.findings(1).kept.into_iter().min_by_key(|it| it.severity))
            .flatten()
        {
            return Err(format!(
                "The rules cannot be written as a formula file: {}",
                error.message
            ));
        }
        let parse = document.formulas().expect("it was read as formulas");
        let by_name =
            FxHashMap::from_iter(self.names.sorted().into_iter().map(|(var, name)| (name, var)));
        let original =
            |var: Var| parse.names().get(var).and_then(|name| by_name.get(name).copied());
        let mut found = Vec::new();
        let is_read = (0..parse.variables().count())
            .all(|at| original(Var::from_index(at)).is_some())
            && parse.of_kind(Kind::Premise).all(|statement| {
                let meaning =
                    statement.meaning().map_vars(|var| original(var).expect("all are known"));
                meaning
                    .formulas
                    .iter()
                    .flat_map(|it| it.chain(Op::And))
                    .all(|part| read(part, &meaning, &mut found).is_some())
            });
        for readings in [&mut found, &mut self.expected] {
            readings.sort_unstable();
            readings.dedup();
        }
        match is_read && found == self.expected {
            true => Ok(()),
            false => {
                Err("The rules do not read back as the file's clauses, which is a fault in cnfls."
                    .to_owned())
            }
        }
    }
}

/// Adds the constraints that one conjunct of the printed text says.
fn read(part: Sub<'_>, whole: &CountingFormulas, found: &mut Vec<Reading>) -> Option<()> {
    let has = |op: Op| part.parts().any(|it| it.symbol() == Symbol::Binary(op));
    if let Symbol::Var(var) = part.symbol()
        && let Some(count) = Count::index_of(var).map(|at| &whole.counts[at])
    {
        let lits: Vec<Lit> =
            count.operands.iter().map(|it| Some(it.as_clause()?[0])).collect::<Option<_>>()?;
        found.extend(reading(Form::Count(count.relation, count.bound.try_into().ok()?), &lits));
    } else if has(Op::Xor) {
        let lits = Vec::from_iter(part.occurrences().map(|it| it.1.positive()));
        found.extend(reading(Form::Xor { is_odd: !part.evaluate(|_| false) }, &lits));
    } else {
        let clauses = part
            .as_clause()
            .map(|clause| vec![clause])
            .or_else(|| part.equivalent_clauses().ok())?;
        found.extend(clauses.iter().filter_map(|clause| reading(Form::CLAUSE, clause)));
    }
    Some(())
}
