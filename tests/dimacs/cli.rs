//! `check`, `fmt` and `stats`, and how files are read and written.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use expect_test::expect;
use serde_json::{Value, json};

use crate::support::{cnfls, run};

const SAT: &str = "p cnf 2 1\n1 -2 0\n";

fn checked(arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, Value) {
    let ran = cnfls(&[&["check", "--format", "json"], arguments].concat(), input);
    (ran.status, serde_json::from_str(&ran.stdout).unwrap_or_else(|_| panic!("{ran:?}")))
}

fn packed(program: &str, bytes: &[u8]) -> Vec<u8> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    let output = std::process::Command::new(program).arg("-c").arg(file.path()).output().unwrap();
    assert!(output.status.success());
    output.stdout
}

#[test]
fn findings_come_with_excerpts() {
    let ran = cnfls(&["check", "-"], "p cnf 2 2\n1 −2 0\n3 0\n");
    assert_eq!(ran.status, 1);
    expect![[r#"
        error[syntax]: `−2` has a typographic dash where DIMACS needs the ASCII `-`.
         --> -:2:3
          |
        2 | 1 −2 0
          |   ^^
          |
          = help: Replace by `-2` (--fix does this)

        warning[header-mismatch]: The header's first number is the highest variable index: it says 2, but 3 occurs. CaDiCaL and Kissat refuse the file.
         --> -:1:7
          |
        1 | p cnf 2 2
          |       ^
          |
         ::: -:3:1
          |
        3 | 3 0
          | - The first variable above it
          |
          = help: Set the header's count to 3 (--fix does this)

        warning[header-mismatch]: Variable 3 is above the header's 2. CaDiCaL and Kissat refuse the file.
         --> -:3:1
          |
        3 | 3 0
          | ^
          |
         ::: -:1:7
          |
        1 | p cnf 2 2
          |       - The header's highest variable
          |
          = help: Set the header's count to 3 (--fix does this)

        -: no verdict (cnf, 2 variables, 2 clauses); 1 error, 2 warnings, 0 hints
    "#]].assert_eq(&ran.stdout);
}

#[test]
fn json_has_the_documented_fields() {
    let (status, line) = checked(&["--no-solve", "-"], "c 𝔸\np cnf 2 1\n1 +2 0\n");
    let range = json!({"start": {"line": 2, "character": 2}, "end": {"line": 2, "character": 4}});
    let message = "CaDiCaL and Kissat refuse a `+` sign.";
    let diagnostics =
        json!([{"code": "portability", "severity": "warning", "message": message, "range": range}]);
    let warnings = json!([{"code": "portability", "line": 3, "message": message}]);
    let expected = json!({"file": "-", "dialect": "cnf", "variables": 2, "clauses": 1, "verdict": "none", "diagnostics": diagnostics, "warnings": warnings});
    assert_eq!((status, line), (1, expected));
}

#[test]
fn the_status_follows_findings_and_expectations() {
    assert_eq!(checked(&["-"], SAT).0, 0);
    assert_eq!(checked(&["--expect", "sat", "-"], SAT).0, 0);
    assert_eq!(checked(&["--expect", "unsat", "-"], SAT).0, 1);
    let ran = cnfls(&["check", "--format", "json", "absent.cnf", "-"], SAT);
    assert_eq!((ran.status, ran.stdout.lines().count()), (2, 2));
    assert!(ran.stderr.contains("cannot read absent.cnf"));
    assert_eq!(cnfls(&["fmt", "-"], "p cnf 1 1\n1 ? 0\n").status, 2);
}

#[test]
#[ignore = "needs peers"]
fn archives_and_utf16_are_read() {
    for program in ["gzip", "xz", "bzip2"] {
        let archive = packed(program, SAT.as_bytes());
        assert_eq!(checked(&["-"], &archive).1["verdict"], "sat");
        let cut = cnfls(&["check", "-"], &archive[..archive.len() - 6]);
        assert!(cut.status == 2 && cut.stderr.contains("damaged or cut off"), "{cut:?}");
    }
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let utf16: Vec<u8> = format!("\u{feff}{SAT}").encode_utf16().flat_map(bytes).collect();
        let (_, line) = checked(&["-"], &utf16);
        assert_eq!(line["verdict"], "sat");
        assert!(line["diagnostics"][0]["message"].as_str().unwrap().contains("UTF-16"));
        assert_eq!(cnfls(&["fmt", "-"], &utf16).stdout, SAT);
    }
}

#[test]
fn fix_keeps_latin1_permissions_and_links() {
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("a.cnf"), folder.path().join("link.cnf"));
    fs::write(&file, b"c Jos\xe9\r\np cnf 1 5\r\n+1 0\r\n%\r\n0\r\n").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    std::os::unix::fs::symlink(&file, &link).unwrap();
    assert_eq!(cnfls(&["check", "--fix", link.to_str().unwrap()], "").status, 0);
    assert_eq!(fs::read(&file).unwrap(), b"c Jos\xe9\r\np cnf 1 1\r\n1 0\r\n");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
    assert!(link.is_symlink());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn fix_leaves_archives_and_configurations_alone() {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes, status) in
        [("a.cnf.gz", packed("gzip", b"1 0\n"), 2), ("my.cnf", b"# x\n[client]\n".to_vec(), 0)]
    {
        let file = folder.path().join(name);
        fs::write(&file, &bytes).unwrap();
        assert_eq!(cnfls(&["check", "--fix", file.to_str().unwrap()], "").status, status);
        assert_eq!(fs::read(&file).unwrap(), bytes);
    }
}

#[test]
fn stats_is_a_table() {
    let text = "c 1 rain\np cnf 3 3\n1 0\n-1 2 0\n-1 2 -3 0\n";
    expect![[r#"
        c dialect: cnf
        c variables: 3
        c clauses: 3
        variable  positive  negative  total  product  +1  +2  +3  +more  -1  -2  -3  -more  kind              name
               2         2         0      2        0   0   1   1      0   0   0   0      0  pure
               3         0         1      1        0   0   0   0      0   0   0   1      0  pure
               1         1         2      3        2   1   0   0      0   0   1   1      0  unit,almost pure  rain
    "#]].assert_eq(&cnfls(&["stats", "--sort", "product", "-"], text).stdout);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let text = format!("p cnf 2 100000\n{}", "1 2 0\n".repeat(100_000));
    let ran = run("sh", &["-c", r#""$0" fmt - | head -1"#, env!("CARGO_BIN_EXE_cnfls")], text);
    assert_eq!((ran.stdout.as_str(), ran.stderr.as_str()), ("p cnf 2 100000\n", ""));
}

#[test]
fn colour_obeys_the_environment() {
    let coloured = |variables: &[&str]| {
        let arguments =
            [&["-u", "NO_COLOR"], variables, &[env!("CARGO_BIN_EXE_cnfls"), "check", "-"]].concat();
        run("env", &arguments, "? 0\n").stdout.contains('\u{1b}')
    };
    assert!(coloured(&["CLICOLOR_FORCE=1"]));
    assert!(!coloured(&["CLICOLOR_FORCE=1", "NO_COLOR=1"]));
}
