//! `cnfls figure`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use super::progress::{Limits, during, no_result};
use super::{CommandResult, solve};
use crate::engines::Status;
use crate::ide::trace::Traced;
use crate::logic::words::counted;
use crate::logic::{Answer, Budget, Event, EventSink, Interrupt};
use crate::view::figure::{Format, figure, is_figure};
use crate::view::{Window, Windows};
use crate::workbench::trace::{Player, Script};

/// Print a tree, graph, table or plot of an engine's run, whole
///
/// The engine runs as in the workbench: in a formula file, on the premises and the negated goal.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cnfls figure problem.cnf --engine ordered                 lists the figures
  cnfls figure problem.cnf tree --format dot | dot -Tpdf > tree.pdf
  cnfls figure problem.cnf graph --engine learning --until learn --format latex
  cnfls figure puzzle.formula tree --engine formula --line 4 --step 0 --format svg")]
pub(super) struct Args {
    /// A DIMACS or formula file, or - for standard input
    file: PathBuf,
    /// The figure's name; without one, those at that step are listed
    figure: Option<String>,
    /// An engine of `solve`, or `formula` to convert a statement
    #[arg(long, value_name = "E", default_value = "dpll")]
    engine: String,
    /// An option of the engine; repeat it for more
    #[arg(long = "option", value_name = "NAME=VALUE", value_parser = solve::option)]
    options: Vec<(String, String)>,
    /// The figure's language
    #[arg(long, value_enum, default_value_t = Format::Markdown)]
    format: Format,
    /// Stop after this many steps, as the workbench counts them [default: at the end]
    #[arg(long, value_name = "N")]
    step: Option<u64>,
    /// Stop after the first or Nth event of a kind, such as `conflict` or `learn:3`
    #[arg(long, value_name = "KIND[:N]", value_parser = nth_event, conflicts_with = "step")]
    until: Option<(String, NonZeroU64)>,
    /// The line of the goal, or of the statement to convert [default: the first]
    #[arg(long, value_name = "L")]
    line: Option<NonZeroUsize>,
    #[command(flatten)]
    limits: Limits,
}

fn nth_event(text: &str) -> Result<(String, NonZeroU64), String> {
    let (kind, number) = text.split_once(':').unwrap_or((text, "1"));
    let number = number.parse().map_err(|_| format!("`{number}` is no number from 1 on"))?;
    Ok((kind.to_owned(), number))
}

pub(super) fn run(args: Args) -> CommandResult {
    let document = args.limits.read(&args.file)?.document;
    let line = args.line.map_or(0, |line| line.get() - 1);
    if line >= document.text().line_count() {
        return Err(format!("the file has no line {}", line + 1).into());
    }
    let offset = document.text().line_start(line);
    let traced = Arc::new(Traced::new(document, &args.engine, &args.options, offset)?);
    let mut player = Player::with_history(traced.clone(), Script::default())?;
    let played = during("Solving", &args.limits.budget(), |budget| args.play(&mut player, budget));
    if let Err(reason) = played {
        return Ok(no_result(reason));
    }
    let view = |windows: &Windows| traced.view(player.engine(), windows);
    let mut out = io::stdout().lock();
    match &args.figure {
        Some(id) => write!(out, "{}", figure(view, id, Window::default(), args.format)?)?,
        None => {
            for section in view(&Windows::default()).into_iter().filter(is_figure) {
                writeln!(out, "{:12} {}", section.id, section.title)?;
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

impl Args {
    /// Plays up to the point that was asked for, or says why that is never reached.
    fn play(&self, player: &mut Player, budget: &Budget) -> Result<(), String> {
        let mut kinds = BTreeMap::<&str, u64>::new();
        let is_there = |player: &Player, kinds: &BTreeMap<&str, u64>| {
            let count = |kind: &str| kinds.get(kind).copied().unwrap_or(0);
            self.step == Some(player.step())
                || self.until.as_ref().is_some_and(|(kind, number)| count(kind) >= number.get())
        };
        while !is_there(player, &kinds) && player.can_advance() {
            budget.check().map_err(unfinished)?;
            let mut count = |event: &Event<'_>| *kinds.entry(event.kind).or_default() += 1;
            player.advance(&mut EventSink::to(&mut count), budget);
        }
        let ended = format!("the run ends after {}", counted(player.step() as usize, "step"));
        match (player.status(), &self.until) {
            _ if player.whole_steps() == player.step() && is_there(player, &kinds) => Ok(()),
            (Status::Waiting, _) => Err(unfinished(Interrupt::NeedsUser)),
            (Status::Done(Answer::Unknown(cause)), _) if player.whole_steps() < player.step() => {
                Err(unfinished(cause.clone()))
            }
            (_, Some(_)) => {
                let seen = kinds.iter().map(|(kind, count)| format!("{count} `{kind}`"));
                Err(format!("{ended}, with these events: {}", seen.collect::<Vec<_>>().join(", ")))
            }
            _ if self.step.is_some() => Err(ended),
            _ => Ok(()),
        }
    }
}

fn unfinished(cause: Interrupt) -> String {
    format!("there is no figure, because {cause}")
}
