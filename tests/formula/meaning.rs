//! Reading, printing and converting, against truth tables.

use crate::formula::oracle::{
    Sample, goal_values, model_count, parse, premises_hold, read, rows, value,
};
use crate::support::{self, messy_cnf};
use cnfls::logic::formula::{CnfEncoding, Form, Formula, Method, Polarity, Symbol};
use cnfls::syntax::formula::{Flavor, Kind, Token, translate};
use cnfls::syntax::{Document, Language, Severity};

#[test]
fn every_spelling_and_layout_reads_as_it_was_meant() {
    for sample in (0..3000).map(Sample::new) {
        let parse = sample.reread(&sample.text);
        for row in rows() {
            assert_eq!(premises_hold(&parse, row), sample.holds(row), "{}", sample.text);
            let goals: Vec<bool> = sample.goals.iter().map(|goal| goal.value(row)).collect();
            assert_eq!(goal_values(&parse, row), goals, "{}", sample.text);
        }
    }
}

#[test]
fn the_solvers_clauses_have_exactly_the_documents_models() {
    let mut with_helpers = 0;
    for sample in (0..2000).map(Sample::new) {
        let parse = sample.reread(&sample.text);
        let problem = parse.problem();
        with_helpers += usize::from(!problem.internal.is_empty());
        for row in rows() {
            let found = sample.extensions(&problem, row);
            assert_eq!(found, usize::from(sample.holds(row)), "{}", sample.text);
        }
        for (id, goal) in parse.goals().into_iter().zip(&sample.goals) {
            let problem = parse.goal_problem(id);
            for row in rows() {
                let refutes = sample.holds(row) && !goal.value(row);
                assert_eq!(sample.extensions(&problem, row), usize::from(refutes));
            }
        }
    }
    assert!(with_helpers > 50, "{with_helpers}");
}

#[test]
fn each_step_keeps_the_meaning_and_the_estimate_is_exact() {
    for sample in (0..2000).map(Sample::new) {
        let parse = sample.reread(&sample.text);
        let Some(expr) = sample.premises.first() else { continue };
        let formula = parse.of_kind(Kind::Premise).next().unwrap().formula();
        for form in [Form::Nnf, Form::Cnf, Form::Dnf] {
            let estimate = formula.root().estimate(form).literals;
            if estimate > 1000.0 {
                continue;
            }
            let steps = formula.root().steps(form).unwrap();
            for (step, row) in steps.iter().flat_map(|step| rows().map(move |row| (step, row))) {
                assert_eq!(
                    value(step.result.root(), parse.names(), row),
                    expr.value(row),
                    "{}",
                    sample.text
                );
            }
            let atoms = steps[4].result.root().parts().filter(|part| part.size() == 1).count();
            assert_eq!(atoms as f64, estimate, "{form:?} of {}", sample.text);
            assert!(steps[5].result.root().is_in(form), "{form:?} of {}", sample.text);
            assert_eq!(steps[5].result, formula.root().normal_form(form).unwrap());
        }
    }
}

#[test]
fn polarity_says_how_the_whole_follows_a_part() {
    for sample in (0..400).map(Sample::new) {
        let parse = sample.reread(&sample.text);
        let formula = parse.statements().next().unwrap().formula();
        let polarities = formula.root().polarities();
        for (node, _) in formula.root().occurrences() {
            let with = |constant| {
                Formula::build(|out| {
                    for part in formula.root().parts() {
                        out.push(if part.id() == node {
                            Symbol::Const(constant)
                        } else {
                            part.symbol()
                        });
                    }
                })
            };
            let (low, high) = (with(false), with(true));
            for row in rows() {
                let [low, high] = [&low, &high].map(|f| value(f.root(), parse.names(), row));
                match polarities[node.0] {
                    Polarity::Positive => assert!(low <= high, "{}", sample.text),
                    Polarity::Negative => assert!(low >= high, "{}", sample.text),
                    Polarity::Both => {}
                }
            }
        }
    }
}

#[test]
fn printed_formulas_read_back_and_have_no_spare_bracket() {
    for sample in (0..1500).map(Sample::new) {
        let parse = sample.reread(&sample.text);
        let printer = parse.printer(parse.names());
        let printed = printer.print(parse.premises().root());
        let document = Document::new(&printed, sample.language);
        assert!(!document.has_errors(), "{printed}");
        let again = crate::formula::oracle::parse(&document);
        assert!(rows().all(|row| premises_hold(again, row) == sample.holds(row)), "{printed}");

        // Chains may regroup, so trees are compared by what they print as.
        let mut open = Vec::new();
        for (token, span) in parse.flavor().tokens(&printed) {
            if token == Token::Open {
                open.push(span.start);
            } else if token == Token::Close {
                let start = open.pop().unwrap();
                let without =
                    [&printed[..start], &printed[start + 1..span.start], &printed[span.end..]]
                        .concat();
                let other = Document::new(&without, sample.language);
                let same_tree = crate::formula::oracle::parse(&other)
                    .premises()
                    .root()
                    .reads_like(again.premises().root());
                assert!(other.has_errors() || !same_tree, "{printed} needs no more than {without}");
            }
        }
    }
}

#[test]
fn formatting_changes_only_blanks_and_only_once() {
    for sample in (0..3000).map(Sample::new) {
        let document = sample.document();
        let formatted = document.formatted().unwrap();
        let again = sample.reread(&formatted);
        assert_eq!(again.formatted(), formatted, "{}", sample.text);
        assert_eq!(again.claim(), parse(&document).claim(), "{}", sample.text);
        let squeezed = |text: &str| text.split_whitespace().collect::<String>();
        assert_eq!(squeezed(&formatted), squeezed(&sample.text));
    }
}

#[test]
fn the_flavours_translate_into_each_other() {
    for sample in (0..1500).map(Sample::new) {
        for (flavor, language) in
            [(Flavor::Formula, Language::Formula), (Flavor::Limboole, Language::Limboole)]
        {
            let original = parse(&sample.document()).clone();
            let Ok(text) = translate(&sample.document(), flavor) else {
                assert!(flavor == Flavor::Limboole && original.premise_vars().is_empty());
                assert!(sample.holds(0), "{}", sample.text);
                continue;
            };
            let document = Document::new(&text, language);
            assert!(!document.has_errors(), "{text}");
            assert!(
                rows().all(|row| premises_hold(parse(&document), row) == sample.holds(row)),
                "{text}"
            );
            assert_eq!(model_count(parse(&document)), model_count(&original), "{text}");
        }
    }
}

#[test]
fn exported_dimacs_has_the_same_models() {
    let polarity = Some(Method::Definitions(CnfEncoding::PlaistedGreenbaum));
    let methods = [
        None,
        Some(Method::Equivalent(Form::Cnf)),
        Some(Method::Definitions(CnfEncoding::Tseitin)),
        polarity,
    ];
    for (sample, method) in
        (0..2000).map(Sample::new).zip(methods.iter().flat_map(|&m| [m; 3]).cycle())
    {
        let text = parse(&sample.document()).dimacs(method).unwrap();
        let document = Document::new(&text, Language::Dimacs);
        let serious =
            document.findings(5).kept.into_iter().filter(|f| f.severity <= Severity::Warning);
        assert_eq!(serious.count(), 0, "{text}");
        let problem = document.problem().unwrap();
        for row in rows() {
            let found = sample.extensions(&problem, row);
            let found = if method == polarity { found.min(1) } else { found };
            assert_eq!(found, usize::from(sample.holds(row)), "{}\n{text}", sample.text);
        }
    }
}

#[test]
fn dimacs_becomes_formulas_with_the_same_clauses() {
    for cnf in (0..1000).map(messy_cnf) {
        let document = Document::new(&support::dimacs(&cnf), Language::Dimacs);
        let problem = read(&translate(&document, Flavor::Formula).unwrap()).problem();
        let numbered = problem.cnf.map_literals(|lit| {
            support::var(problem.names.var(lit.var())[1..].parse().unwrap()).lit(lit.is_positive())
        });
        assert_eq!(numbered, cnf);
    }
}
