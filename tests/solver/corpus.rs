//! Cores and backbones of public files, checked by python-sat.

use crate::support::{cnfls, corpus, run};

fn check(command: &str, file: &str) {
    let path = corpus(file);
    let ran = cnfls(&[command, path.to_str().unwrap()], "");
    assert_eq!(ran.status, 0, "{file}: {}", ran.stderr);
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/solver/peer.py");
    let peer = run("python3", &[script, command, path.to_str().unwrap()], ran.stdout);
    assert_eq!((peer.status, peer.stdout.as_str()), (0, "agreed\n"), "{file}: {}", peer.stderr);
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn cores_are_minimal() {
    for file in ["satlib/hole6", "satlib/dubois20", "satlib/ssa0432-003", "cadical/add16"] {
        check("core", &format!("{file}.cnf"));
    }
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn backbones_are_exact() {
    for file in
        ["uf20-01", "aim-50-1_6-yes1-1", "par8-1", "jnh1", "anomaly", "logistics.a", "bmc-ibm-2"]
    {
        check("backbone", &format!("satlib/{file}.cnf"));
    }
    for file in ["toybox-Berger2013", "berkeleydb-Hierons2020", "pc-richmond-Sprey2020"] {
        check("backbone", &format!("feature-models/{file}.dimacs"));
    }
}
