//! A formula's syntax tree and its conversion, step by step. Unlike the other engines it works on
//! one formula and not on clauses, and it ends with a normal form and not with a verdict.

mod view;

use super::view::{Section, Windows};
use super::{Answer, Engine, EngineOption, Event, Events, Options, Stats, Status};
use crate::logic::formula::{
    Definition, Definitions, Directions, Form, Formula, Method, Op, Polarity, Step, Sub, TooLarge,
};
use crate::logic::words::counted;
use crate::logic::{Budget, Clause, Interrupt, ItemId, Names, Problem};
use crate::solve::narration::narrate;
use crate::syntax::formula::{Fresh, Kind, Parse, Printer, Spelling};

pub const TITLE: &str = "Formula: syntax tree and conversion";

pub const OPTIONS: &[EngineOption] = &[
    EngineOption {
        name: "to",
        title: "Normal form",
        default: "cnf",
        choices: &["cnf", "nnf", "dnf"],
    },
    EngineOption {
        name: "method",
        title: "Method",
        default: "equivalent",
        choices: &["equivalent", "tseitin", "polarity"],
    },
];

/// The most characters of a formula in a sentence or a cell.
const SHOWN: usize = 1_900;

pub fn start(parse: &Parse, item: ItemId, options: &Options) -> Result<Box<dyn Engine>, String> {
    let method = Method::named(options.get("to"), options.get("method"))?;
    let statement = parse.statement(item).filter(|statement| statement.kind() != Kind::Order);
    let statement = statement.ok_or("Put the cursor on a premise or a goal.")?;
    if statement.kind() == Kind::Goal && matches!(method, Method::Definitions(_)) {
        return Err("Fresh variables would change the meaning of a goal.".to_owned());
    }
    let mut fresh = Fresh::new(parse);
    Ok(Box::new(Conversion::new(statement.formula(), method, parse.spelling(), &mut fresh)))
}

enum Work {
    Steps(Form, Vec<Step>),
    Definitions(Definitions),
    Declined(TooLarge),
}

/// The whole conversion is worked out at the start, and stepping only reveals it.
pub struct Conversion {
    formula: Formula,
    method: Method,
    work: Work,
    spelling: Spelling,
    names: Names,
    done: usize,
    /// Panels number the steps themselves.
    numbered: bool,
}

struct Said {
    kind: &'static str,
    text: String,
    depth: usize,
}

impl Event for Said {
    fn kind(&self) -> &'static str {
        self.kind
    }

    fn sentence(&self, _names: &Names) -> String {
        self.text.clone()
    }

    fn depth(&self) -> usize {
        self.depth
    }
}

impl Conversion {
    pub fn new(
        formula: Formula,
        method: Method,
        spelling: Spelling,
        fresh: &mut Fresh<'_>,
    ) -> Conversion {
        let mut vars = formula.root().vars();
        let work = match method {
            Method::Equivalent(form) => formula
                .root()
                .steps(form)
                .map_or_else(Work::Declined, |steps| Work::Steps(form, steps)),
            Method::Definitions(directions) => {
                let definitions = Definitions::new(formula.root(), directions, || fresh.var());
                vars.extend(definitions.table.iter().map(|definition| definition.var));
                Work::Definitions(definitions)
            }
        };
        let mut names = Names::default();
        vars.into_iter().for_each(|var| names.insert(var, fresh.names.var(var)));
        Conversion { formula, method, work, spelling, names, done: 0, numbered: false }
    }

    /// Gives `print` a line for each step, and then the table of definitions.
    pub fn explain<E>(
        mut self,
        budget: &Budget,
        mut print: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        print(&format!("Convert to {} ({}):", self.method.goal(), self.method.keeps()))?;
        print(&format!("  {}", self.text(self.formula.root())))?;
        self.numbered = true;
        narrate(&mut self, &Problem::default(), &|_| None, budget, print).map(drop)
    }

    fn printer(&self) -> Printer<'_> {
        Printer { spelling: self.spelling, names: &self.names }
    }

    fn text(&self, sub: Sub<'_>) -> String {
        self.printer().short(sub, SHOWN)
    }

    fn clauses_text(&self, clauses: &[Clause]) -> String {
        let clauses: Vec<Formula> = clauses.iter().map(|clause| Formula::clause(clause)).collect();
        self.text(Formula::conjunction(clauses.iter().map(Formula::root)).root())
    }

    fn total_steps(&self) -> usize {
        match &self.work {
            Work::Steps(_, steps) => steps.len(),
            Work::Definitions(definitions) => 1 + definitions.table.len(),
            Work::Declined(_) => 0,
        }
    }

    /// The kind and the sentence of the next step, and what it gives.
    fn next_step(&self) -> (&'static str, String, Option<String>) {
        match &self.work {
            Work::Steps(form, steps) => {
                let Step { rule, result, changed } = &steps[self.done];
                let ending = if *changed { ":" } else { ": nothing to do." };
                let number =
                    if self.numbered { format!("{}. ", self.done + 1) } else { String::new() };
                let sentence = format!("{number}{}{ending}", rule.sentence(*form));
                ("rewrite", sentence, changed.then(|| self.text(result.root())))
            }
            Work::Definitions(definitions) if self.done == 0 => {
                let sentence =
                    "Keep each conjunct that is a clause, and put a fresh variable for each other:";
                ("assert", sentence.to_owned(), Some(self.clauses_text(&definitions.asserted)))
            }
            Work::Definitions(definitions) => {
                let definition = &definitions.table[self.done - 1];
                (
                    "define",
                    self.defining(definition),
                    Some(self.clauses_text(&definition.clauses())),
                )
            }
            Work::Declined(_) => unreachable!("a declined conversion has no steps"),
        }
    }

    fn defining(&self, definition: &Definition) -> String {
        let why = match (definition.link, definition.polarity, self.method) {
            (Op::Implies, ..) => "; its polarity is +1, so this direction is enough",
            (Op::ImpliedBy, ..) => "; its polarity is -1, so this direction is enough",
            (_, Polarity::Both, Method::Definitions(Directions::Needed)) => {
                "; its polarity is 0, so both directions are needed"
            }
            _ => "",
        };
        format!("Define {}{why}:", self.printer().definition(definition, &self.formula))
    }

    fn closing(&self) -> String {
        match &self.work {
            Work::Steps(form, steps) => {
                let result = steps[steps.len() - 1].result.root();
                let size = match result.size() {
                    1 => format!("is {}", self.text(result)),
                    _ => format!("has {}", counted(form.measure(result), form.unit())),
                };
                format!("The {} {size}.", form.name())
            }
            Work::Definitions(definitions) => format!(
                "The CNF has {} and {}.",
                counted(definitions.clauses().count(), "clause"),
                counted(definitions.table.len(), "fresh variable")
            ),
            Work::Declined(refusal) => refusal.to_string(),
        }
    }
}

impl Engine for Conversion {
    fn step(&mut self, events: &mut Events<'_>, _budget: &Budget) -> Status {
        if self.done < self.total_steps() {
            if events.is_heard() {
                let (kind, text, result) = self.next_step();
                events.emit(&Said { kind, text, depth: 0 });
                result
                    .into_iter()
                    .for_each(|text| events.emit(&Said { kind: "formula", text, depth: 1 }));
            }
            self.done += 1;
        }
        if self.done < self.total_steps() {
            return Status::Running;
        }
        let text = self.closing();
        events.emit(&Said { kind: "done", text: text.clone(), depth: 0 });
        Status::Done(Answer::Unknown(Interrupt::Other(text)))
    }

    fn stats(&self) -> Stats {
        let nodes = ("nodes", self.current().size() as u64);
        match &self.work {
            Work::Definitions(_) => vec![nodes, ("fresh variables", self.defined().len() as u64)],
            _ => vec![nodes],
        }
    }

    fn view(&self, windows: &Windows) -> Vec<Section> {
        self.sections(windows)
    }

    fn recaps(&self, section: &str) -> bool {
        section == "definitions"
    }
}
