//! What files tell model counters: projections, and weights on literals.

use cnfls::syntax::{Document, Language};
use expect_test::expect;

use crate::dimacs::findings::check;
use crate::dimacs::{document, fixed, numbers, parse};

#[test]
fn projections_are_joined() {
    let projection = |text| {
        let projection = parse(text).counting_directives().terms.projection.clone();
        projection.map(|vars| vars.iter().map(|var| var.number()).collect::<Vec<_>>())
    };
    assert_eq!(projection("c ind 3 1 0\nc p show 2 3 0\n"), Some(vec![1, 2, 3]));
    assert_eq!(projection("c p show 0\n"), Some(vec![]));
    assert_eq!(projection("c ind 1 2\n"), Some(vec![1, 2]));
    assert_eq!(projection("c ind is short for independent\nc p optshow 1 0\nc t mc\n"), None);
}

#[test]
fn weights_keep_their_text_and_form() {
    let weights = |text| {
        let parse = parse(text);
        let weights = parse.counting_directives().terms.weights.iter();
        weights.map(|w| format!("{} {} {:?}", w.lit, w.text, w.form)).collect::<Vec<_>>()
    };
    assert_eq!(
        weights("c p weight 1 1/3 0\nc p weight -2 1e-3 0\n"),
        ["1 1/3 Literal", "-2 1e-3 Literal"]
    );
    assert_eq!(weights("w 1 0.25\nw\t2\t-1\n"), ["1 0.25 Cachet", "2 -1 Cachet"]);
    assert_eq!(weights("w 1 0.4 0\nw -1 0.7 0\n"), ["1 0.4 Literal", "-1 0.7 Literal"]);
    for text in
        ["c p weight 1 0.25.5 0\n", "c p weight 1 1/0 0\n", "c p weight 1\n", "c ind 1 x 0\n"]
    {
        assert!(parse(text).check_countable().is_err(), "{text:?}");
    }
}

#[test]
fn weight_lines_stay_out_of_the_clauses() {
    let text = "p cnf 2 2\nw 1 0.25\n-1 2 0\nw 2 1\n2 0\n";
    assert_eq!(numbers(&document(text).problem().unwrap().cnf), [vec![-1, 2], vec![2]]);
    assert_eq!((fixed(text), document(text).formatted().unwrap()), (text.into(), text.into()));
}

#[test]
fn weights_on_literals_make_a_wcnf_file_a_counting_file() {
    for text in ["p wcnf 2 1\nw 1 0.4 0\n1 2 0\n", "c p weight 1 0.4 0\n1 2 0\n"] {
        let document = Document::named(text, Language::Dimacs, "a.wcnf");
        assert_eq!(numbers(&document.problem().unwrap().cnf), [[1, 2]]);
    }
}

#[test]
fn the_headers_fourth_number_is_the_projections_size() {
    let text = "p cnf 3 1 2\nc t pmc\nc p show 1 2 0\n1 2 3 0\n";
    assert_eq!(document(text).formatted().unwrap(), text);
    check(
        &[text, "p cnf 1 1 2\nc p show 1 0\n1 0\n", "p cnf 1 1 1\nc t mc\n1 0\n"],
        expect![[r#"
        "p cnf 3 1 2\nc t pmc\nc p show 1 2 0\n1 2 3 0\n"
          hint portability "2"
        "p cnf 1 1 2\nc p show 1 0\n1 0\n"
          warning header-mismatch "2"
        "p cnf 1 1 1\nc t mc\n1 0\n"
          error syntax "1"
    "#]],
    );
}

#[test]
fn a_flawed_directive_is_a_warning() {
    check(
        &[
            "c ind 1 2\np cnf 2 1\n1 2 0\n",
            "c p show 1 0 2 0\np cnf 2 1\n1 2 0\n",
            "c p weight 1 0.25.5 0\np cnf 2 1\n1 2 0\n",
            "c p weight 1 0.5\nc p weight 0 1 0\nc p weight 1\np cnf 2 1\n1 2 0\n",
            "c ind 1 3 0\nc p weight -4 1 0\nc p optshow 5 0\np cnf 2 1\nw 6 1\n1 2 0\n",
            "p cnf 2 1\nw 1 0,25\n1 2 0\n",
        ],
        expect![[r#"
            "c ind 1 2\np cnf 2 1\n1 2 0\n"
              warning directive "2"
              => "c ind 1 2 0\np cnf 2 1\n1 2 0\n"
            "c p show 1 0 2 0\np cnf 2 1\n1 2 0\n"
              warning directive "0"
            "c p weight 1 0.25.5 0\np cnf 2 1\n1 2 0\n"
              warning directive "0.25.5"
            "c p weight 1 0.5\nc p weight 0 1 0\nc p weight 1\np cnf 2 1\n1 2 0\n"
              warning directive "0.5"
              warning directive "0"
              warning directive "c p weight 1"
              => "c p weight 1 0.5 0\nc p weight 0 1 0\nc p weight 1\np cnf 2 1\n1 2 0\n"
            "c ind 1 3 0\nc p weight -4 1 0\nc p optshow 5 0\np cnf 2 1\nw 6 1\n1 2 0\n"
              warning directive "3"
              warning directive "-4"
              warning directive "5"
              warning directive "6"
              hint portability "w 6 1"
            "p cnf 2 1\nw 1 0,25\n1 2 0\n"
              error syntax "w 1 0,25"
        "#]],
    );
}
