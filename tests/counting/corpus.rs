//! The counts of public files.

use std::fs;

use serde_json::Value;

use crate::support::{cnfls, corpus};

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn public_files_have_their_known_counts() {
    let answers = fs::read_to_string(corpus("ANSWERS.tsv")).unwrap();
    let rows = answers.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let known: Vec<_> = rows.filter(|row| row[1] == "count" && row[2] != "open").collect();
    assert!(!known.is_empty());
    for row in known {
        for flags in [&[][..], &["--shares"]] {
            let path = corpus(row[0]);
            let ran = cnfls(
                &[&["count", path.to_str().unwrap(), "--format", "json"], flags].concat(),
                "",
            );
            assert_eq!(ran.status, 0, "{}: {}", row[0], ran.stderr);
            let report: Value = serde_json::from_str(&ran.stdout).unwrap();
            assert_eq!(report["count"], row[2], "{}", row[0]);
            assert!(row[3].ends_with(&format!("({})", report["type"].as_str().unwrap())));
        }
    }
}
