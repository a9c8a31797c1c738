//! A formula's syntax tree and its conversion, step by step. Unlike the other engines it works on
//! one formula and not on clauses, and it ends with a normal form and not with a verdict.

mod view;

use crate::engines::{Engine, EngineOption, Options, Section, Stats, Status};
use crate::logic::formula::{
    CnfEncoding, Definition, Definitions, Form, Formula, Method, NormalFormStep, Op, Polarity, Sub,
    TooLarge,
};
use crate::logic::words::counted;
use crate::logic::{Budget, Clause, Event, EventSink, ItemId, Names};
use crate::syntax::formula::{EXPAND_FIRST, Fresh, Kind, Parse, Printer, Spelling};
use crate::view::Windows;

pub(crate) const TITLE: &str = "Formula: syntax tree and conversion";

pub const OPTIONS: &[EngineOption] = &[
    EngineOption::choice("to", "Normal form", &["cnf", "nnf", "dnf"]),
    EngineOption::choice("method", "Method", &["equivalent", "tseitin", "polarity"]),
];

/// The most characters of a formula in a sentence or a cell.
const SHOWN: usize = 1_900;

pub fn start(parse: &Parse, item: ItemId, options: &Options) -> Result<Box<dyn Engine>, String> {
    let method = Method::named(options.get("to"), options.get("method"))?;
    let statement = parse.statement(item).filter(|statement| statement.kind().is_formula());
    let statement = statement.ok_or("Put the cursor on a premise or a goal.")?;
    if statement.is_template() {
        return Err(EXPAND_FIRST.to_owned());
    }
    if statement.kind() == Kind::Goal && matches!(method, Method::Definitions(_)) {
        return Err("Fresh variables would change the meaning of a goal.".to_owned());
    }
    let mut fresh = Fresh::new(parse);
    Ok(Box::new(Conversion::new(statement.formula(), method, parse.spelling(), &mut fresh)))
}

enum Work {
    Steps(Form, Vec<NormalFormStep>),
    Definitions(Definitions),
    Declined(TooLarge),
}

/// The whole conversion is worked out at the start, and stepping only reveals it.
pub(crate) struct Conversion {
    formula: Formula,
    method: Method,
    work: Work,
    spelling: Spelling,
    names: Names,
    done: usize,
    /// Panels number the steps themselves.
    numbered: bool,
}

impl Conversion {
    pub(crate) fn new(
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
            Method::Definitions(encoding) => {
                let definitions = Definitions::new(formula.root(), encoding, || fresh.var());
                vars.extend(definitions.table.iter().map(|definition| definition.var));
                Work::Definitions(definitions)
            }
        };
        let mut names = Names::default();
        vars.into_iter().for_each(|var| names.insert(var, fresh.names.var(var)));
        let spelling = spelling.with_brackets();
        Conversion { formula, method, work, spelling, names, done: 0, numbered: false }
    }

    /// Numbers the steps in their sentences, and gives the lines that introduce them.
    pub(super) fn introduce(&mut self) -> [String; 2] {
        self.numbered = true;
        let title = format!("Convert to {} ({}):", self.method.goal(), self.method.keeps());
        [title, format!("  {}", self.text(self.formula.root()))]
    }

    fn printer(&self) -> Printer<'_> {
        Printer { spelling: self.spelling, names: &self.names }
    }

    fn text(&self, sub: Sub<'_>) -> String {
        self.printer().short(sub, SHOWN)
    }

    fn clauses_text(&self, clauses: &[Clause]) -> String {
        self.text(Formula::cnf(clauses).root())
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
                let NormalFormStep { rule, result, changed } = &steps[self.done];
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
            (_, Polarity::Both, Method::Definitions(CnfEncoding::PlaistedGreenbaum)) => {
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
    fn step(&mut self, events: &mut EventSink<'_>, _budget: &Budget) -> Status {
        if self.done < self.total_steps() {
            if events.has_listener() {
                let (kind, text, result) = self.next_step();
                events.emit(Event::new(kind, &|_| text.clone()));
                if let Some(result) = result {
                    events.emit(Event { depth: 1, ..Event::new("formula", &|_| result.clone()) });
                }
            }
            self.done += 1;
        }
        if self.done < self.total_steps() {
            return Status::Running;
        }
        let text = self.closing();
        events.emit(Event::new("done", &|_| text.clone()));
        // A text has no panel that shows the result, and the last steps often have nothing to do.
        if let Work::Steps(_, steps) = &self.work
            && let Some(last) =
                steps.last().filter(|it| self.numbered && it.result.root().size() > 1)
        {
            let result = |_: &Names| self.text(last.result.root());
            events.emit(Event { depth: 1, ..Event::new("formula", &result) });
        }
        Status::Converted(text)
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

    fn is_in_summary(&self, section: &str) -> bool {
        section == "definitions"
    }
}
