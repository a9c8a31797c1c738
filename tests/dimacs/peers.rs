//! Every claim that a finding makes about another solver, tried on that solver.

use std::collections::BTreeSet;
use std::fs;

use crate::dimacs::findings::found;
use crate::dimacs::{document, fixed};
use crate::support::run;

const PEERS: [(&str, &str); 5] = [
    ("CaDiCaL", "cadical -q"),
    ("Kissat", "kissat -q"),
    ("MiniSat", "minisat -verb=0"),
    ("CryptoMiniSat", "cryptominisat5 --verb 0"),
    ("DepQBF", "depqbf"),
];

/// Files with one fault each, and a part of the message which says who refuses them.
const REFUSED: &[(&str, &str)] = &[
    ("1 0\n", "There is no `p cnf` header"),
    ("p cnf 1 1\np cnf 1 1\n1 0\n", "The header is repeated"),
    ("1 0\np cnf 1 2\n-1 0\n", "must come before the clauses"),
    ("p cnf 1 1\n1 2 0\n", "highest variable index"),
    ("p cnf 1 1\n1 2 0\n", "is above the header's"),
    ("p cnf 2147483648 1\n1 0\n", "There can be at most"),
    ("p cnf 1 2\n1 0\n", "may have been cut off"),
    ("p cnf 2 1\n1 0\n2 0\n", "but the file has 2. "),
    ("p cnf 1 1\n+1 0\n", "a `+` sign"),
    ("p cnf 1 1\n1 -0\n", "`-0` ends the clause"),
    ("\u{feff}p cnf 1 1\n1 0\n", "a byte-order mark"),
    ("p cnf 1 1\r1 0\n", "a carriage return alone"),
    ("c a\rp cnf 1 1\n1 0\n", "a carriage return alone"),
    ("p cnf 2 2\n1 0\r2 0\n", "a carriage return alone"),
    ("p cnf 1 1 1 0\n", "on the header's line"),
    ("p cnf 1 1 c a\n1 0\n", "on the header's line"),
    ("p cnf 2 1\n1\t2 0\n", "a tab after a literal"),
    ("p cnf 2 1\n1 2\t0\n", "a tab after a literal"),
    ("p cnf 2 1\n1\n2 0\n", "a clause over several lines"),
    ("p cnf 2 1\n1 2 \n0\n", "a clause over several lines"),
    ("p cnf 2 2\n1 0 2 0\n", "several clauses on one line"),
    ("p cnf 1 1\n1 0 c a\n", "a comment after the `0`"),
    ("p cnf 2 1\n1 c a\n2 0\n", "a comment inside a clause"),
    ("p cnf 2 1\n1\nc a\n2 0\n", "a comment inside a clause"),
    ("p  cnf 1 1\n1 0\n", "more than one blank after the `p`"),
    ("p\tcnf 1 1\n1 0\n", "a tab in the header"),
    ("p cnf\t1 1\n1 0\n", "a tab in the header"),
    ("p cnf 1\t1\n1 0\n", "a tab in the header"),
    (" p cnf 1 1\n1 0\n", "blanks at the start"),
    ("\tc a\np cnf 1 1\n1 0\n", "blanks at the start"),
    ("c a\n \np cnf 1 1\n1 0\n", "blanks at the start"),
    ("p cnf 0 0", "a header without a line end"),
    ("p cnf 1073741824 1\n1073741824 0\n", "variables above 1073741823"),
    ("p cnf 1073741824 1\n1 0\n", "variables above 1073741823"),
    ("p cnf 1 1\n1\n", "The last clause has no closing"),
    ("p cnf 1 1\n1 0\n%\n0\n", "SATLIB's trailer"),
    ("p cnf 1 1\nw 1 0.25\n1 0\n", "the weights of literals"),
    ("p cnf 1 1\nvp 1 0\n1 0\n", "read as the projection"),
    ("p cnf 1 1 1\nc p show 1 0\n1 0\n", "the projection's size"),
    ("p cnf 1 1\ne 1 1 0\n1 0\n", "quantified twice"),
    ("p cnf 2 1\na 1 0\ne 1 2 0\n1 2 0\n", "quantified twice"),
];

/// `None` when the peer refuses the file, which DepQBF does by aborting.
fn answer(peer: &str, text: impl AsRef<[u8]>) -> Option<bool> {
    let (_, command) = PEERS.iter().find(|(name, _)| *name == peer).unwrap();
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, text).unwrap();
    let script = format!(r#"ulimit -c 0; {command} "$0"; exit $?"#);
    let ran = run("sh", &["-c", &script, file.path().to_str().unwrap()], "");
    assert_ne!(ran.status, 127, "{peer} is missing; tests/install installs it");
    [10, 20].contains(&ran.status).then_some(ran.status == 10)
}

fn peers_in(text: &str) -> BTreeSet<&'static str> {
    let words: Vec<&str> = text.split(|c: char| !c.is_alphabetic()).collect();
    PEERS.iter().map(|(name, _)| *name).filter(|name| words.contains(name)).collect()
}

fn message(text: &str, part: &str) -> String {
    let mut messages = found(text).into_iter().map(|finding| finding.message);
    messages.find(|message| message.contains(part)).unwrap_or_else(|| panic!("{text:?}: {part}"))
}

#[test]
#[ignore = "needs peers"]
fn each_solver_that_a_message_names_refuses_the_file_and_reads_its_portable_form() {
    for (text, part) in REFUSED {
        let peers = peers_in(&message(text, part));
        assert!(!peers.is_empty(), "{part}");
        // Formatting leaves what only a person can settle, and what another kind of tool needs.
        let portable = document(&fixed(text)).formatted().ok().filter(|portable| {
            found(portable).iter().all(|finding| peers_in(&finding.message).is_empty())
        });
        for peer in peers {
            assert_eq!(answer(peer, text), None, "{peer} reads {text:?}");
            if let Some(portable) = &portable {
                assert!(answer(peer, portable).is_some(), "{peer} refuses {portable:?}");
            }
        }
    }
}

#[test]
#[ignore = "needs peers"]
fn solvers_misread_doubtful_zeros_as_the_messages_say() {
    let stray = "p cnf 1 1\n1 0\n0\n";
    let claim =
        "CaDiCaL and Kissat refuse the file; MiniSat and CryptoMiniSat call it unsatisfiable";
    message(stray, claim);
    let answers = ["CaDiCaL", "Kissat", "MiniSat", "CryptoMiniSat"].map(|peer| answer(peer, stray));
    assert_eq!(answers, [None, None, Some(false), Some(false)]);

    let open = "p cnf 2 3\n1\n2 0\n-1 0\n";
    message(open, "MiniSat merges it with the next clause");
    assert_eq!([open, &fixed(open)].map(|text| answer("MiniSat", text)), [Some(true), Some(false)]);
}

#[test]
#[ignore = "needs peers"]
fn files_without_a_finding_are_read_by_every_sat_solver() {
    for text in [
        "p cnf 1  1\n1 0\n",
        "p cnf  1 1 \n1 0",
        "\nc a\n\np cnf 1 1\t\n c b\n\t1 0\t\n",
        "c a\r\np cnf 2 1\r\n01  -2 0\r\n",
    ] {
        assert_eq!(found(text), []);
        for (peer, _) in &PEERS[..4] {
            assert_eq!(answer(peer, text), Some(true), "{peer}: {text:?}");
        }
    }
}

#[test]
#[ignore = "needs peers"]
fn no_solver_reads_utf16() {
    let text = "\u{feff}p cnf 1 2\n1 0\n-1 0\n".encode_utf16();
    let bytes: Vec<u8> = text.flat_map(u16::to_le_bytes).collect();
    for (peer, _) in PEERS {
        // CryptoMiniSat finds no clause in it, and the others refuse it.
        assert_ne!(answer(peer, &bytes), Some(false), "{peer}");
    }
}

/// A new claim in a finding fails here until a file above tries it.
#[test]
fn no_claim_is_left_untried() {
    let tried = REFUSED.iter().map(|(text, _)| *text);
    let tried = tried.chain(["p cnf 1 1\n1 0\n0\n", "p cnf 2 3\n1\n2 0\n-1 0\n"]);
    let messages: String = tried.flat_map(found).map(|finding| finding.message).collect();
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/src/syntax/dimacs/findings");
    let mut claims = 0;
    for entry in fs::read_dir(folder).unwrap() {
        let source = fs::read_to_string(entry.unwrap().path()).unwrap();
        let lines = source.lines().filter(|line| !line.trim_start().starts_with("//"));
        let pieces = lines.flat_map(|line| line.split(['"', '\\', '{', '}']));
        for piece in pieces.filter(|piece| !peers_in(piece).is_empty()) {
            assert!(messages.contains(piece.trim()), "no test tries: {piece}");
            claims += 1;
        }
    }
    assert!(claims > 0);
}
