//! Random templates against their own evaluator, row by row of the truth table.

use crate::formula::oracle::{extensions, read};
use crate::formula::templates::{Template, World, definitions, input, rows};
use crate::support::rng;
use cnfls::ide::Snapshot;
use cnfls::logic::{Cnf, Problem};
use cnfls::syntax::formula::{Helpers, Kind, Parse};
use cnfls::syntax::{Document, Language};
use rand::RngExt;

pub struct Model {
    pub text: String,
    size: i64,
    premises: Vec<Template>,
    goal: Template,
}

impl Model {
    pub fn new(seed: u64) -> Model {
        let mut rng = rng(seed);
        let size = rng.random_range(1..=2);
        let premises: Vec<Template> =
            (0..rng.random_range(1..=2)).map(|_| Template::random(&mut rng)).collect();
        let goal = Template::random(&mut rng);
        let lines =
            premises.iter().enumerate().map(|(index, it)| format!("h{index}: {}\n", it.text()));
        let text =
            format!("{}{}goal {}\n", definitions(size), lines.collect::<String>(), goal.text());
        Model { text, size, premises, goal }
    }

    /// A quarter of the truth table, which differs from model to model.
    fn worlds(&self) -> impl Iterator<Item = World> {
        rows()
            .filter(|row| (row % 5 + row / 5 + self.text.len()).is_multiple_of(4))
            .map(|row| World { size: self.size, row })
    }

    fn holds(&self, world: World) -> bool {
        self.premises.iter().all(|premise| premise.holds(world))
    }

    /// A true row extends over the helper variables in exactly one way, and a false one in none.
    #[track_caller]
    fn assert_models(&self, problem: &Problem, holds: impl Fn(World) -> bool) {
        for world in self.worlds() {
            let found = extensions(&problem.cnf, |var| input(problem.names.get(var)?, world.row));
            assert_eq!(found, usize::from(holds(world)), "row {} of\n{}", world.row, self.text);
        }
    }

    #[track_caller]
    fn assert_means(&self, parse: &Parse) {
        self.assert_models(&parse.problem(), |world| self.holds(world));
        let refutes = |world| self.holds(world) && !self.goal.holds(world);
        self.assert_models(&parse.goal_problem(parse.goals()[0]), refutes);
    }
}

#[test]
fn the_clauses_have_the_models_of_the_statements() {
    let mut with_helpers = 0;
    for model in (0..250).map(Model::new) {
        let parse = read(&model.text);
        model.assert_means(&parse);
        with_helpers += usize::from(!parse.problem().internal.is_empty());
    }
    assert!(with_helpers > 50, "{with_helpers}");
}

#[test]
fn each_instance_has_its_own_value_group_and_text() {
    for model in (300..400).map(Model::new) {
        let parse = read(&model.text);
        let problem = parse.problem();
        for (statement, template) in parse.of_kind(Kind::Premise).zip(&model.premises) {
            let meaning = statement.meaning();
            for world in model.worlds() {
                let value = |var| input(parse.variables().name(var), world.row);
                let found: Vec<_> = meaning
                    .formulas
                    .iter()
                    .map(|it| meaning.value_of(it, &value).unwrap())
                    .collect();
                assert_eq!(found, template.instances(world), "{}", model.text);
            }
            let Some(expansion) = statement.expansion() else { continue };
            for instance in (0..expansion.instance_count())
                .filter(|&it| expansion.binding(it).is_some())
                .take(3)
            {
                let holds = |world| template.instances(world)[instance];
                let is_own =
                    |&id: &_| statement.instance_of(problem.group(id).unwrap()) == Some(instance);
                let cnf: Cnf =
                    problem.cnf.ids().filter(is_own).map(|id| problem.cnf.clause(id)).collect();
                model.assert_models(&Problem { cnf, ..problem.clone() }, holds);
                model.assert_models(
                    &read(&statement.instance_text(instance, usize::MAX)).problem(),
                    holds,
                );
            }
        }
    }
}

#[test]
fn expanding_formatting_and_exporting_keep_the_models() {
    for model in (500..600).map(Model::new) {
        let parse = read(&model.text);
        match parse.expanded(Helpers::Allowed) {
            Ok(expanded) => {
                assert!(!expanded.statements().any(|it| it.is_template()), "{}", expanded.text());
                model.assert_means(&read(&expanded.text().to_string()));
            }
            Err(refusal) => assert!(refusal.contains("past the limit"), "{refusal}"),
        }
        let formatted = parse.formatted();
        model.assert_means(&read(&formatted));
        assert_eq!(read(&formatted).formatted(), formatted);
        let exported = Document::new(&parse.dimacs(None).unwrap(), Language::Dimacs);
        model.assert_models(&exported.problem().unwrap(), |world| model.holds(world));
    }
}

#[test]
fn renaming_any_word_keeps_the_clauses() {
    for model in (700..730).map(Model::new) {
        let (parse, snapshot) =
            (read(&model.text), Snapshot::new(Document::new(&model.text, Language::Formula)));
        for word in parse.statements().flat_map(|it| it.words()).step_by(3) {
            let edits = snapshot
                .rename(word.span.start, "other")
                .unwrap_or_else(|it| panic!("{it} {word:?}\n{}", model.text));
            assert!(edits.iter().any(|edit| edit.span == word.span));
            assert_eq!(read(&parse.text().edited(&edits)).problem().cnf, parse.problem().cnf);
        }
    }
}
