//! The files to count.

use std::fs;
use std::path::{Path, PathBuf};

use cnfls::logic::Names;
use cnfls::syntax::dimacs;

use crate::feature_models::feature_model;

pub struct Input {
    pub name: String,
    pub path: PathBuf,
    /// Where it is known.
    pub count: Option<String>,
}

/// `None` without the corpus.
fn corpus_files(is_known: bool) -> Option<Vec<Input>> {
    let folder = PathBuf::from(std::env::var_os("CNFLS_CORPUS")?);
    let answers = fs::read_to_string(folder.join("ANSWERS.tsv")).expect("the corpus has answers");
    let input = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
        [name, "count", answer, ..] if (answer != "open") == is_known => {
            let count = is_known.then(|| answer.to_owned());
            Some(Input { name: name.to_owned(), path: folder.join(name), count })
        }
        _ => None,
    };
    let files: Vec<Input> = answers.lines().filter_map(input).collect();
    assert!(!files.is_empty(), "the corpus has no such counts");
    Some(files)
}

pub fn counted_files() -> Option<Vec<Input>> {
    corpus_files(true)
}

/// Those that no peer has counted.
pub fn open_files() -> Option<Vec<Input>> {
    corpus_files(false)
}

pub fn generated_files() -> Vec<Input> {
    let input = |(features, constraints)| {
        let name = format!("{features} features, {constraints} constraints");
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("features-{features}.cnf"));
        let cnf = feature_model(features, constraints, 1);
        fs::write(&path, dimacs::print(&cnf, &Names::default())).unwrap();
        Input { name, path, count: None }
    };
    [(2500, 700), (6000, 1000), (12_000, 1200)].map(input).into()
}
