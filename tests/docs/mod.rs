//! The manual against the program: references are complete, links lead somewhere, and every
//! `console` example prints what it shows.

mod imports;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support;
use cnfls::ide::actions;
use cnfls::syntax::Code;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn page(name: &str) -> String {
    fs::read_to_string(root().join(name)).unwrap()
}

fn pages() -> Vec<PathBuf> {
    let folders = ["docs", "docs/guides"].map(|name| fs::read_dir(root().join(name)).unwrap());
    let docs = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    let docs = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    docs.chain([root().join("README.md")]).collect()
}

#[test]
fn every_diagnostic_code_is_explained() {
    let page = page("docs/diagnostics.md");
    for code in Code::ALL {
        assert!(page.contains(&format!("`{}`", code.name())), "{code:?}");
    }
}

#[test]
fn the_actions_and_their_kinds_are_listed_exactly() {
    let page = page("docs/actions.md");
    let rows = page
        .lines()
        .filter(|line| line.starts_with("| `"))
        .map(|line| line.split('`').collect::<Vec<_>>());
    let mut listed: Vec<_> =
        rows.filter(|cells| cells.len() > 4).map(|cells| (cells[1], cells[3])).collect();
    let mut known: Vec<_> = actions::all().map(|action| (action.id, action.kind)).collect();
    listed.sort_unstable();
    known.sort_unstable();
    assert_eq!(listed, known);
}

#[test]
fn every_command_and_flag_is_in_the_reference_and_has_an_example() {
    let page = page("docs/cli.md");
    let help = support::cnfls(&["--help"], "").stdout;
    let listing = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<_> = listing
        .filter_map(|line| line.split_whitespace().next())
        .filter(|c| *c != "help")
        .collect();
    assert!(commands.contains(&"check"));
    // The flags that all questions take stand once, above their table.
    let questions = page.split("The other commands").next().unwrap();
    let (general, questions) = questions.split_once("| Command |").unwrap();
    for command in commands {
        let rows: String =
            page.lines().filter(|line| line.starts_with(&format!("| `cnfls {command} "))).collect();
        assert!(!rows.is_empty(), "{command} is missing");
        let help = support::cnfls(&[command, "--help"], "").stdout;
        assert!(help.contains("Example"), "{command} --help has no example");
        let options = help
            .lines()
            .map(str::trim)
            .filter(|line| line.starts_with('-') && !line.starts_with("- "));
        for flag in options.filter_map(|line| line.split(' ').find(|word| word.starts_with("--"))) {
            let is_general = ["--help", "--dialect"].contains(&flag) && page.contains(flag)
                || questions.contains(&format!("`cnfls {command} ")) && general.contains(flag);
            assert!(is_general || rows.contains(flag), "{command} {flag} is missing");
        }
    }
}

/// Whether a page has the heading that a link names after its `#`.
fn has_heading(path: &Path, anchor: &str) -> bool {
    let is_kept = |c: &char| c.is_alphanumeric() || *c == '-';
    fs::read_to_string(path).unwrap().lines().filter(|line| line.starts_with("##")).any(|line| {
        let title = line.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
        title.chars().filter(is_kept).eq(anchor.chars())
    })
}

#[test]
fn links_lead_somewhere_and_the_readme_lists_every_page() {
    let readme = page("README.md");
    for path in pages() {
        let text = fs::read_to_string(&path).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{path:?}: {link}");
            assert!(anchor.is_empty() || has_heading(&target, anchor), "{path:?}: {link}");
        }
        let name = path.strip_prefix(root()).unwrap().to_str().unwrap();
        assert!(
            name == "README.md" || readme.contains(&format!("({name})")),
            "{name} is not in the README"
        );
    }
}

/// A line `…` in the expected output stands for any lines.
fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected {
        [] => actual.is_empty(),
        ["…", rest @ ..] => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        [line, rest @ ..] => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}

#[test]
fn console_examples_print_what_they_show() {
    assert!(check_examples(false) > 5);
}

#[test]
#[ignore = "needs peers"]
fn console_examples_with_other_solvers_print_what_they_show() {
    assert!(check_examples(true) > 0);
}

/// Runs the blocks that name an outside solver, or else the others, and counts their commands.
fn check_examples(with_peers: bool) -> usize {
    let binaries = Path::new(env!("CARGO_BIN_EXE_cnfls")).parent().unwrap();
    let search_path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut count = 0;
    for path in pages() {
        let folder = tempfile::tempdir().unwrap();
        let examples = root().join("examples");
        assert!(
            Command::new("cp")
                .arg("-R")
                .arg(examples)
                .arg(folder.path())
                .status()
                .unwrap()
                .success()
        );
        let text = fs::read_to_string(&path).unwrap();
        let blocks =
            text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
        let blocks = blocks.filter(|block| block.contains("--solver") == with_peers);
        for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &format!("exec 2>&1; {command}")])
                .current_dir(folder.path())
                .env("PATH", &search_path);
            let output = String::from_utf8(shell.output().unwrap().stdout).unwrap();
            let lines =
                |text| str::lines(str::trim_end(text)).map(str::trim_end).collect::<Vec<_>>();
            assert!(
                matches(&lines(expected), &lines(&output)),
                "{path:?}: `{command}` printed:\n{output}"
            );
            count += 1;
        }
    }
    count
}
