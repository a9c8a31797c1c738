//! `cnfls diff` beside `cnfls solve` on each of the two files. It needs `CNFLS_CORPUS`, and a `python3`
//! that has PySAT, which `tests/install` puts into `.cache/python`.

#[path = "../support/mod.rs"]
mod support;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Instant;

const ENCODINGS: [&str; 4] = ["seqcounter", "totalizer", "sortnetwrk", "cardnetwrk"];
/// The default of `cnfls.solve.timeout`.
const EDITOR_SECONDS: f64 = 10.0;
const RUNS: usize = 11;

enum Target {
    TimesTheVerdicts(f64),
    WithinTheEditorsLimit,
}

struct Pair {
    files: [PathBuf; 2],
    relation: String,
    target: Target,
}

/// Wall time, with the start of the program and of its workers, and the first line that it prints.
fn run(command: &str, files: &[PathBuf]) -> (f64, String) {
    let start = Instant::now();
    let mut cnfls = Command::new(support::program());
    let ran = cnfls.args([command, "--timeout", "60"]).args(files).output().unwrap();
    let seconds = start.elapsed().as_secs_f64();
    (seconds, String::from_utf8_lossy(&ran.stdout).lines().next().unwrap_or_default().to_owned())
}

fn versions() -> Vec<Pair> {
    let corpus = std::env::var_os("CNFLS_CORPUS").expect("CNFLS_CORPUS names the corpus folder");
    let corpus = Path::new(&corpus);
    let answers = std::fs::read_to_string(corpus.join("versions/ANSWERS.tsv")).unwrap();
    let pair = |line: &str| {
        let cells = Vec::from_iter(line.split('\t'));
        let files = [cells[0], cells[1].trim_start_matches("diff ")].map(|it| corpus.join(it));
        Pair { files, relation: cells[2].to_owned(), target: Target::TimesTheVerdicts(10.0) }
    };
    answers.lines().skip(1).map(pair).collect()
}

fn generated(folder: &Path) -> Vec<Pair> {
    let script =
        Command::new("python3").args(["-c", include_str!("encodings.py")]).arg(folder).status();
    assert!(script.unwrap().success(), "the files could not be made");
    let pair = |names: [&str; 2], relation: &str, target| Pair {
        files: names.map(|name| folder.join(format!("{name}.cnf"))),
        relation: relation.to_owned(),
        target,
    };
    let mut pairs = vec![
        pair(["pairwise", "counters"], "same", Target::TimesTheVerdicts(20.0)),
        pair(["pairwise", "slip"], "fewer", Target::TimesTheVerdicts(20.0)),
    ];
    for (index, a) in ENCODINGS.into_iter().enumerate() {
        let later = ENCODINGS[index + 1..].iter();
        pairs.extend(later.map(|b| pair([a, b], "same", Target::WithinTheEditorsLimit)));
    }
    pairs
}

fn main() -> ExitCode {
    let (folder, mut holds) = (tempfile::tempdir().unwrap(), true);
    println!(
        "| Files | Answer | diff, ms | Two verdicts, ms | Ratio | Target |\n|---|---|---|---|---|---|"
    );
    for Pair { files, relation, target } in versions().into_iter().chain(generated(folder.path())) {
        let answer = run("diff", &files).1;
        let verdicts = || files.chunks(1).map(|file| run("solve", file).0).sum::<f64>();
        let (diff, verdicts) = (0..RUNS).map(|_| (run("diff", &files).0, verdicts())).unzip();
        let [diff, verdicts] = [diff, verdicts].map(support::median);
        let (is_met, target) = match target {
            Target::TimesTheVerdicts(most) => (diff <= most * verdicts, format!("{most} times")),
            Target::WithinTheEditorsLimit => {
                (diff <= EDITOR_SECONDS, format!("{EDITOR_SECONDS} s"))
            }
        };
        let is_met = is_met && answer == format!("s {}", relation.to_uppercase());
        let [a, b] = files.each_ref().map(|file| file.file_stem().unwrap().to_string_lossy());
        println!(
            "| {a}, {b} | {answer} | {:.0} | {:.0} | {:.1} | {target}: {} |",
            1e3 * diff,
            1e3 * verdicts,
            diff / verdicts,
            if is_met { "holds" } else { "MISSED" }
        );
        holds &= is_met;
    }
    ExitCode::from(u8::from(!holds))
}
