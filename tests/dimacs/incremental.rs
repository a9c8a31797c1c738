//! Any sequence of edits parses like a fresh open.

use crate::support::rng;
use cnfls::syntax::dimacs::Parse;
use cnfls::syntax::{Edit, Extension, Span, Text};
use rand::RngExt;
use rand::seq::IndexedRandom;

const PIECES: &[&str] = &[
    "1 ",
    "-2 ",
    "3 ",
    "17 ",
    "0 ",
    "0\n",
    "0\n",
    "1 -3 0\n",
    "2 4 -5 0\n",
    "-1 2 0\r\n",
    "\n",
    "\r",
    " ",
    "\t",
    "c",
    "c 1 one\n",
    "c 2 twö\n",
    "c ind 1 2 0\n",
    "p cnf 5 3\n",
    "p cnf 5 3 ",
    "p wcnf 5 3 4\n",
    "p gcnf 5 3 2\n",
    "p inccnf\n",
    "p ",
    "h ",
    "x",
    "x1 ",
    "a ",
    "e ",
    "k ",
    "<= ",
    ">= 1",
    "0.5 ",
    "w 1 0.5\n",
    "w ",
    "vp 1 2 0\n",
    "vp ",
    "p pcnf 5 3 2\n",
    "c t mc\n",
    "c MUST MULTIPLY BY 2",
    "0",
    "<",
    "c p weight 1 0.5 0\n",
    "p wcnf 5 3\n",
    "p cnf+ 5 3 1",
    "c 17 doors\n",
    "e 1 3 0\n",
    "c var 2 a[1..3]\n",
    "{1} ",
    "%\n",
    "%",
    "#",
    "some words",
    "−",
    ",",
    "+",
    "-",
    "\u{feff}",
    "𝔸",
    "2000000000 ",
    "9999999999 ",
];

/// Everything that a feature can learn from a parse.
fn observed(parse: &Parse) -> String {
    let items: Vec<_> =
        parse.items().map(|i| (i.id, i.span, i.kind(), i.lits, i.group, i.parts())).collect();
    let statistics = parse.statistics();
    let counts: Vec<_> = statistics
        .iter()
        .map(|(v, counts)| (v, counts, statistics.resolve_rank(v), statistics.split_rank(v)))
        .collect();
    let mentions: Vec<_> = parse.mentions().collect();
    let rest = (
        parse.dialect(),
        parse.header(),
        parse.has_errors(),
        statistics.used(),
        parse.names().sorted(),
        parse.counting_directives(),
        parse.totals().soft_weight,
    );
    format!("{items:?}\n{counts:?}\n{mentions:?}\n{rest:?}\n{:#?}", parse.findings(1000).kept)
}

#[test]
fn edits_parse_like_a_fresh_open() {
    for seed in 0..400 {
        let mut rng = rng(seed);
        // Most runs keep to ordinary clauses, where blocks are reused most.
        let pieces = if seed % 2 == 0 { PIECES } else { &PIECES[..19] };
        let mut random_text = |most| -> String {
            (0..rng.random_range(0..=most)).map(|_| *pieces.choose(&mut rng).unwrap()).collect()
        };
        let insertions: Vec<String> = (0..25).map(|_| random_text(3)).collect();
        let mut text = Text::new(&random_text(120));
        let extension =
            [Extension::Wcnf, Extension::Other, Extension::Cnf][(seed as usize % 7).min(2)];
        let mut parse = Parse::new(&text, extension, rng.random_range(1..40));
        for insertion in insertions {
            let start = text.floor_boundary(rng.random_range(0..=text.len()));
            let end = text.floor_boundary(start + [0, 1, 3, 40][rng.random_range(0..4)]);
            let edit = Edit::replace(Span::new(start, end), insertion);
            text.apply(&edit);
            parse.edit(&text, edit.span);
            let fresh = Parse::new(&text, extension, usize::MAX / 8);
            assert_eq!(observed(&parse), observed(&fresh), "seed {seed}: {:?}", text.to_string());
        }
    }
}
