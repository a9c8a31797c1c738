//! Every input with which fuzzing found a fault, and the seeds that it starts from.

#[path = "../../fuzz/checks.rs"]
mod checks;

fn replay(target: &str, check: fn(&[u8])) {
    let folder = format!("{}/fuzz/finds/{target}", env!("CARGO_MANIFEST_DIR"));
    let paths: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        println!("{}", path.display());
        check(&std::fs::read(path).unwrap());
    }
}

#[test]
fn dimacs() {
    replay("dimacs", checks::dimacs);
}

#[test]
fn formula() {
    replay("formula", checks::formula);
}

#[test]
fn edits() {
    replay("edits", checks::edits);
}
