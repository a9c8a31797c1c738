//! Every pair of a file and what is done with it.

use crate::inputs::*;
use crate::runs::Run::{self, Cli, Hover, Rename, Status};

/// A name, the run, the file's extension, the smaller size, and the text for a size.
pub type Case = (&'static str, Run, &'static str, usize, fn(usize) -> String);

const PROBE: Run = Cli("apply probe", 0);
const AUTARKY: Run = Cli("apply autarky", 0);
const CORE: Run = Cli("core", 0);
const VALID: Run = Cli("valid", 0);
const SOLVE: Run = Cli("solve", 10);
const BACKBONE: Run = Cli("backbone", 0);
const COUNT: Run = Cli("count", 0);
const OPTIMIZE: Run = Cli("optimize", 30);

pub const CASES: &[Case] = &[
    ("probe, a chain", PROBE, "cnf", 2_000, chain),
    ("probe, a failed literal", PROBE, "cnf", 2_000, chain_and_failed_literal),
    ("autarky, an unsatisfiable chain", AUTARKY, "cnf", 2_000, unsatisfiable_chain),
    ("autarky, two gadgets", AUTARKY, "cnf", 2_000, chain_between_gadgets),
    ("core, groups in series", CORE, "gcnf", 500, groups_in_series),
    ("core, groups in parallel", CORE, "gcnf", 500, groups_in_parallel),
    ("core, a long clause", CORE, "cnf", 2_000, long_clause),
    ("core, a section for each clause", Cli("core --by section", 0), "cnf", 20_000, sections),
    ("valid, goals alone", VALID, "formula", 1_000, valid_goals),
    ("valid, goals with premises", VALID, "formula", 1_000, entailed_goals),
    ("solve, a goal for each link", SOLVE, "formula", 500, goals_along_chain),
    ("solve, goals from the chain's start", SOLVE, "formula", 500, goals_from_start),
    ("solve, goals by cases", SOLVE, "formula", 1_000, entailed_goals),
    ("solve, goals that fail", SOLVE, "formula", 1_000, failing_goals),
    ("editor, a goal for each link", Status("goals entailed"), "formula", 500, goals_along_chain),
    ("backbone, an exactly-one ladder", BACKBONE, "cnf", 500, ladder),
    ("backbone, neighbouring variables", BACKBONE, "cnf", 15_000, neighbouring),
    ("count, a wide clause", COUNT, "cnf", 1_000, wide_clause),
    ("count, not all equal", COUNT, "cnf", 1_000, not_all_equal),
    ("count, three shuffled wide clauses", COUNT, "cnf", 1_000, three_wide_clauses),
    ("count, exactly one", COUNT, "formula", 1_000, exactly_one),
    ("count, at most two", COUNT, "formula", 1_000, at_most_two),
    ("count, shares of exactly one", Cli("count --shares", 0), "formula", 1_000, exactly_one),
    ("count, a chain with exits", COUNT, "formula", 5_000, chain_with_exits),
    ("count, a shuffled chain with exits", COUNT, "formula", 5_000, shuffled_exits),
    ("optimize, alternating units", OPTIMIZE, "wcnf", 2_000, alternating_units),
    ("optimize, random units and weights", OPTIMIZE, "wcnf", 2_000, random_units),
    ("check, a let for each template", Cli("check --no-solve", 0), "formula", 10_000, lets),
    ("rename, a let for each template", Rename, "formula", 10_000, lets),
    ("hover, the end of a wide clause", Hover, "cnf", 5_000, wide_clause),
];
