//! `cnfls solve` on a QDIMACS file.

use std::io::{self, Write};
use std::process::ExitCode;

use serde_json::json;

use crate::analysis::quantified::{self, NEEDS_SOLVER, Truth};
use crate::analysis::verdict::SolverChoice;
use crate::cli::input::Input;
use crate::cli::progress::{during, unfinished};
use crate::cli::{CommandResult, Format};
use crate::logic::Budget;

pub fn run(input: &Input, solver: SolverChoice, format: Format, budget: &Budget) -> CommandResult {
    let SolverChoice::External(command) = solver else {
        return Err(format!("{NEEDS_SOLVER} Name it with `--solver depqbf`.").into());
    };
    let truth = during("Solving", budget, |it| quantified::decide(&input.document, &command, it));
    let mut report = json!({"file": input.name, "solver": null, "stats": {}, "goals": []});
    let (text, status) = match truth {
        Ok(Truth { is_true, by }) => {
            let (verdict, answer, status) =
                if is_true { ("sat", "SATISFIABLE", 10) } else { ("unsat", "UNSATISFIABLE", 20) };
            let solver = by.trim_matches('`');
            report["solver"] = solver.into();
            report["verdict"] = verdict.into();
            report["external"] = true.into();
            let text = format!(
                "c solver: {solver}\nc the quantified formula is {is_true}\n\
                 c unverified: this is the word of {by}; cnfls has not checked it\ns {answer}"
            );
            (text, ExitCode::from(status))
        }
        Err(reason) => {
            report["verdict"] = "unknown".into();
            report["reason"] = reason.to_string().into();
            (format!("c undecided, because {reason}\ns UNKNOWN"), unfinished(0))
        }
    };
    writeln!(io::stdout(), "{}", if format == Format::Json { report.to_string() } else { text })?;
    Ok(status)
}
