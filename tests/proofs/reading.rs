//! Telling proofs from other answers, and reading them in every form.

use super::steps::binary;
use super::{SQUARE, check, gzipped, own_proof, verify};
use crate::support::{cnf, dimacs, pigeonhole, run};

const LRAT: &str = "5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n";

#[test]
fn every_form_of_a_proof_is_read() {
    let utf16 = "\u{feff}1 0\r\n0\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let chatter = "c a solver prints much before its proof\n".repeat(5000);
    let forms: [(Vec<u8>, &str); 11] = [
        ("1 0\n0".into(), "DRAT"),
        ("c caf\u{e9}\r\n\r\n  1\t0\r\nd 1\n2 0 0\r\n".into(), "DRAT"),
        ("s UNSATISFIABLE\no proof DRUP\n1 0\n".into(), "DRAT"),
        (format!("{chatter}1 0\n{chatter}0\ns UNSATISFIABLE\n").into(), "DRAT"),
        (utf16, "DRAT"),
        (binary("1 0\n0\n"), "DRAT"),
        // These bytes are `d`, a line break and a blank.
        (binary("d 50 5 16 0\n1 0\n0\n"), "DRAT"),
        (LRAT.into(), "LRAT"),
        (format!("4 d 0\n{LRAT}").into(), "LRAT"),
        (binary(LRAT), "LRAT"),
        (binary(&format!("4 d 0\n{LRAT}")), "LRAT"),
    ];
    for (proof, name) in forms {
        for bytes in [gzipped(&proof), proof] {
            let ran = verify(SQUARE, &bytes, &[]);
            let expected = format!("s VERIFIED\nc The {name} proof refutes the file");
            assert!(ran.status == 0 && ran.stdout.starts_with(&expected), "{ran:?}");
        }
    }
}

#[test]
#[ignore = "needs peers"]
fn long_proofs_are_unpacked_from_xz_and_bzip2() {
    let file = dimacs(&pigeonhole(7));
    let proof = tempfile::NamedTempFile::new().unwrap();
    let path = proof.path().to_str().unwrap();
    for packer in ["xz", "bzip2"] {
        assert_eq!(run("sh", &["-c", &format!("{packer} > {path}")], own_proof(&file)).status, 0);
        assert_eq!(verify(&file, std::fs::read(path).unwrap(), &[]).status, 0);
    }
}

#[test]
fn answers_that_look_like_proofs_keep_their_meaning() {
    let file = "p cnf 3 2\n1 2 0\n-2 3 0\n";
    let count = 61_000;
    let long = format!("p cnf {count} 1\n-1 0\n");
    let own_model = format!("c v 1 -2 3 0\n{}", "1 2 0\n".repeat(count));
    for (file, answer) in [
        (file, "1 -2 0\n".to_owned()),
        (file, "1\n-2\n0\n".to_owned()),
        (file, "1 0 0\n".to_owned()),
        (file, "1 0 1 0\n".to_owned()),
        (file, "c v 1 -2 0\n1 2 0\n-2 3 0\n".to_owned()),
        (file, own_model),
        ("d | e\n", "d 0\n".to_owned()),
        ("h -1 0\n2 1 0\n", "0\n".to_owned()),
        (&long, "0 ".repeat(count)),
        (&format!("h -1 0\n1 {count} 0\n"), format!("0\n{}", "000\n".repeat(count / 3))),
    ] {
        let ran = verify(file, &answer, &[]);
        assert!(ran.status == 0 && !ran.stdout.contains("proof"), "{:.40}: {ran:?}", answer);
    }
}

#[test]
fn a_malformed_proof_is_told_with_its_place_and_cause() {
    let cases: [(&[u8], &str); 16] = [
        (b"3 0\n1 x2 0\n", "line 2 of the proof has `x2`, which is no literal"),
        (b"3 0\r\r\nc\n1 2", "line 4 of the proof is cut off before its closing 0"),
        (b"3 0\n1 -", "line 2 of the proof is cut off"),
        (b"3 0\n1\n2-3 0", "line 3 of the proof has `2-3`"),
        (b"3 0\n1 -0\n", "has `-0`"),
        (b"3 0\n4 0\ndelete 1 0\n", "has `delete`"),
        (b"3 0\n-2147483648 0\n", "has -2147483648, but the highest variable is 2147483647"),
        (b"3 0\n12345678901234567890 0\n", "has `12345678901234567890`, which is too large"),
        (b"3 0\n4 0\ns SATISFIABLE\n", "line 3 of the proof is `s SATISFIABLE`"),
        // The conflict is there after the first line.
        (b"1 0\n2 \xff 0\n0\n", "line 2 of the proof has `\u{fffd}`"),
        (b"5 1 0 1 2 0\n6 0 5 3", "malformed LRAT: line 2 of the proof is cut off"),
        (b"4 d 0\n-5 1 0 0\n", "gives its lemma the number -5"),
        (b"4 d -1 0\n", "deletes -1"),
        (b"a\x06\0a\x82", "line 2 of the proof (step 2 of the binary file) is cut off"),
        (b"a\x06\0a\x04\0x", "(step 3 of the binary file) starts with the byte 0x78"),
        (b"a\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01\0", "has a number that is too large"),
    ];
    for (proof, finding) in cases {
        let found = check(&cnf("1 2, 1 -2, -1 2, -1 -2"), proof);
        assert!(!found.is_verified && found.finding.contains(finding), "{finding}: {found:?}");
    }
}

#[test]
fn a_long_proof_that_is_cut_off_anywhere_says_so() {
    let file = dimacs(&pigeonhole(7));
    let proof = own_proof(&file);
    let line_end = proof[..proof.len() / 2].rfind('\n').unwrap();
    let lines = proof[..line_end].lines().count();
    let packed = gzipped(proof.as_bytes());
    for (bytes, status, cause) in [
        (&proof.as_bytes()[..line_end], 1, format!("end at line {lines} of the proof without")),
        (&proof.as_bytes()[..line_end - 1], 1, format!("line {lines} of the proof is cut off")),
        (&packed[..packed.len() * 9 / 10], 2, "to its end: the gzip archive is damaged".to_owned()),
    ] {
        let ran = verify(&file, bytes, &[]);
        assert!(ran.status == status && format!("{ran:?}").contains(&cause), "{cause}: {ran:?}");
    }
}
