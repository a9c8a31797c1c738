//! The rules on imports that `docs/architecture.md` states.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use super::{page, root};

/// A path from the crate's root, such as `["sat", "Query"]`.
type ItemPath = Vec<String>;

struct Module {
    /// Without comments.
    code: String,
    /// Every path into this crate that it names, and whether that is a re-export.
    paths: Vec<(ItemPath, bool)>,
}

type Modules = BTreeMap<ItemPath, Module>;

fn read_folder(folder: &Path, at: &ItemPath, sources: &mut BTreeMap<ItemPath, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let below = [&at[..], std::slice::from_ref(&name)].concat();
        match name.as_str() {
            _ if path.is_dir() => read_folder(&path, &below, sources),
            "main" => {}
            "mod" | "lib" => _ = sources.insert(at.clone(), fs::read_to_string(path).unwrap()),
            _ => _ = sources.insert(below, fs::read_to_string(path).unwrap()),
        }
    }
}

fn parse(sources: &BTreeMap<ItemPath, String>) -> Modules {
    let module = |(at, source): (&ItemPath, &String)| {
        let lines = source.lines().map(|line| line.split("//").next().unwrap());
        let code = lines.take_while(|line| *line != "#[cfg(test)]").collect::<Vec<_>>().join("\n");
        let mut paths = Vec::new();
        for statement in code.split(';').map(str::trim) {
            let is_export = statement.starts_with("pub") && statement.contains(" use ");
            // rustfmt leaves at most one pair of braces in an import.
            let (prefix, list) = match statement.split_once("::{") {
                Some((before, list)) => (before.rsplit(' ').next().unwrap(), list),
                None => ("", statement),
            };
            for word in list.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':') {
                let segments = prefix.split("::").chain(word.split("::"));
                let segments: Vec<&str> = segments.filter(|s| !s.is_empty()).collect();
                let found = absolute(at, &segments, sources).filter(|_| !word.is_empty());
                paths.extend(found.filter(|_| segments.len() > 1).map(|path| (path, is_export)));
            }
        }
        (at.clone(), Module { code, paths })
    };
    sources.iter().map(module).collect()
}

fn absolute(
    at: &ItemPath,
    segments: &[&str],
    all: &BTreeMap<ItemPath, String>,
) -> Option<ItemPath> {
    let mut path = at.clone();
    for (index, &segment) in segments.iter().enumerate() {
        match segment {
            "crate" => path.clear(),
            "super" => _ = path.pop(),
            "self" => {}
            name => {
                path.push(name.to_owned());
                if index == 0 && !all.contains_key(&path) {
                    return None;
                }
            }
        }
    }
    Some(path)
}

/// The module that defines what `path` names, through any re-exports.
fn owner(path: &[String], modules: &Modules) -> ItemPath {
    let depth = (0..=path.len()).rev().find(|&n| modules.contains_key(&path[..n])).unwrap();
    let is_source = |other: &&ItemPath| other.last() == path.get(depth) && !path.starts_with(other);
    match modules[&path[..depth]].paths.iter().map(|(other, _)| other).find(is_source) {
        Some(source) => owner(&[source, &path[depth + 1..]].concat(), modules),
        None => path[..depth].to_vec(),
    }
}

/// The modules that import themselves by way of others.
fn in_circles(modules: &Modules) -> Vec<String> {
    let imports = |(at, module): (&ItemPath, &Module)| {
        // What a module re-exports and also names elsewhere, it imports.
        let words = Vec::from_iter(module.code.split(|c: char| !c.is_alphanumeric() && c != '_'));
        let is_named_twice = |path: &ItemPath| {
            let name = path.last().filter(|name| name.starts_with(char::is_uppercase));
            name.is_some_and(|name| words.iter().filter(|word| *word == name).count() > 1)
        };
        let used =
            module.paths.iter().filter(|(path, is_export)| !is_export || is_named_twice(path));
        let owners = used.map(|(path, _)| owner(path, modules)).filter(|owner| owner != at);
        (at.clone(), owners.collect::<BTreeSet<_>>())
    };
    let graph: BTreeMap<_, _> = modules.iter().map(imports).collect();
    let reaches_itself = |start: &&ItemPath| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![*start]);
        while let Some(at) = pending.pop() {
            pending.extend(graph[at].iter().filter(|&next| seen.insert(next)));
        }
        seen.contains(start)
    };
    graph.keys().filter(reaches_itself).map(|at| at.join("::")).collect()
}

fn modules() -> Modules {
    let mut sources = BTreeMap::new();
    read_folder(&root().join("src"), &Vec::new(), &mut sources);
    parse(&sources)
}

#[test]
fn imports_point_down_the_architecture_table() {
    let page = page("docs/architecture.md");
    let rows = page.lines().skip_while(|line| !line.starts_with("| `src/`")).skip(2);
    let layers: Vec<&str> =
        rows.map_while(|row| row.strip_prefix("| `")?.split('/').next()).collect();
    let folders = fs::read_dir(root().join("src")).unwrap().map(|entry| entry.unwrap().path());
    assert_eq!(folders.filter(|path| path.is_dir()).count(), layers.len());
    let depth = |path: &ItemPath| layers.iter().position(|layer| path[0] == *layer).unwrap();
    for (at, module) in modules().iter().filter(|(at, _)| !at.is_empty()) {
        for (path, _) in module.paths.iter().filter(|(path, _)| !path.is_empty()) {
            assert!(depth(path) >= depth(at), "{at:?} imports {path:?}");
        }
    }
}

#[test]
fn no_files_import_each_other() {
    assert_eq!(in_circles(&modules()), [""; 0]);
}

#[test]
fn a_circle_through_a_re_export_is_found() {
    let files = [
        ("", "mod a; mod b; mod c; pub use b::{B, Other};"),
        ("a", "use super::{B, c}; pub struct A;"),
        ("b", "fn f() { crate::a::A; } pub struct B;"),
        ("c", "// crate::a::A"),
    ];
    let source = |(name, code): (&str, &str)| {
        (name.split_terminator('/').map(String::from).collect(), code.to_owned())
    };
    assert_eq!(in_circles(&parse(&files.map(source).into())), ["a", "b"]);
}

#[test]
fn the_protocol_the_solver_the_platform_and_the_reader_each_have_one_home() {
    let homes: [(&str, &[&str]); 5] = [
        ("server", &["lsp_types", "tower_lsp"]),
        ("sat::solver", &["cadical_sys"]),
        ("platform", &["libc::", "std::os::", "target_os", "unsafe "]),
        ("sat", &["Stdio", ".stdin("]),
        ("syntax::reader", &["encoding_rs", "chardetng", "from_utf16", "decode_utf16"]),
    ];
    for (at, module) in modules() {
        let name = at.join("::");
        for (home, words) in homes.iter().filter(|(home, _)| !name.starts_with(home)) {
            let found = words.iter().find(|word| module.code.contains(*word));
            assert_eq!(found, None, "{name} has what belongs in {home}");
        }
        let is_solver = |path: &ItemPath| path.first().is_some_and(|layer| layer == "sat");
        let calls_solver = module.paths.iter().any(|(path, _)| is_solver(path));
        assert!(!(name.starts_with("ide") && calls_solver), "{name} imports `sat`");
    }
}

/// A match outside `syntax/` would not be found again when a language is added.
#[test]
fn only_the_syntax_layer_tells_the_languages_apart() {
    let is_exempt = |at: &ItemPath| at.first().is_some_and(|it| it == "syntax") || at == &["ide"];
    for (at, module) in modules().iter().filter(|(at, _)| !is_exempt(at)) {
        let found = ["Parse::Dimacs", "Parse::Formula"].map(|it| module.code.contains(it));
        assert_eq!(found, [false; 2], "{at:?} should ask the `Document`");
    }
}
