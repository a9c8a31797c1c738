//! Files in other encodings, and answers that an editor names by their path.

use std::io::Write;

use serde_json::json;

use super::{json, text};
use crate::solver::editor::unlimited_client;
use crate::support::cnfls;

#[test]
fn names_are_read_in_the_encoding_that_they_were_written_in() {
    let clauses = "p cnf 1 1\n1 0\n".as_bytes();
    let padding = "c a comment that fills the first pieces of the file\n".repeat(9000);
    for (comment, name) in [
        (&b"c 1 c\x9cur\x80\n"[..], "cœur€"),
        (b"c 1 gr\xf6\xdfe\n", "größe"),
        (b"c 1 \xe4\xee\xe6\xe4\xfc\n", "дождь"),
        ("c 1 雨\n".as_bytes(), "雨"),
    ] {
        for before in ["", &padding] {
            let file = [before.as_bytes(), b"c var", &comment[1..], clauses].concat();
            assert_eq!(json(&["solve", "-"], &file)["values"], json!({name: true}));
            assert_eq!(
                cnfls(&["backbone", "-", "--names"], &file).stdout,
                format!("b {name}\nb 0\n")
            );
        }
    }
    // A last byte that would start a longer character in UTF-8 shows that this is none.
    assert_eq!(
        json(&["solve", "-"], [clauses, b"c var 1 caf\xe9"].concat())["values"]["café"],
        true
    );
}

#[test]
fn a_negation_in_latin_1_is_never_read_as_a_letter() {
    let mut refused = 0;
    for file in
        [&b"a & \xaca\n"[..], b"\xacp | q\n\xacq\np\n", b"\xacA\n\xac\xacA\n", b"\xac(a | b)\na\n"]
    {
        let ran = cnfls(&["solve", "-", "--dialect", "formula"], file);
        assert!(ran.status == 20 || ran.stderr.contains("the operator `¬` in Latin-1"), "{ran:?}");
        refused += usize::from(ran.status == 2);
    }
    assert!((1..4).contains(&refused));
}

#[test]
fn a_file_is_not_rewritten_where_its_bytes_would_change() {
    // GBK has two codes for the euro sign, and only the short one is ever written.
    let comment = b"c \xd5\xe2\xca\xc7\xd6\xd0\xce\xc4\xb5\xc4\xd7\xa2\xca\xcd\xce\xc4\xd7\xd6 ";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.cnf");
    for (sign, count, status) in [(&b"\x80"[..], b"1", 0), (b"\xa2\xe3", b"2", 2)] {
        let file = |count: &[u8]| [&comment[..], sign, b"\np cnf 1 ", count, b"\n1 0\n"].concat();
        std::fs::write(&path, file(b"2")).unwrap();
        let ran = cnfls(&["fmt", "--write", path.to_str().unwrap()], "");
        assert_eq!((ran.status, std::fs::read(&path).unwrap()), (status, file(count)), "{ran:?}");
    }
}

#[test]
fn an_editor_reads_an_answer_as_the_command_line_does() {
    let folder = tempfile::tempdir().unwrap();
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all("cœur".as_bytes()).unwrap();
    let utf16 = "\u{feff}cœur\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut client = unlimited_client();
    let file = client.open("a.formula", "cœur\n");
    let mut ask = |mut answer: serde_json::Value| {
        answer["uri"] = json!(file.uri);
        client.request("cnfls/verify", answer).map(|_| client.message())
    };
    let verified = Ok("Verified: the assignment makes every premise true.".to_owned());
    for bytes in [packed.finish().unwrap(), utf16, b"c\x9cur\n".to_vec()] {
        let path = folder.path().join("answer");
        std::fs::write(&path, bytes).unwrap();
        assert_eq!(ask(json!({"path": path})), verified);
        assert_eq!(cnfls(&["verify", "-", path.to_str().unwrap()], "cœur\n").status, 0);
    }
    assert_eq!(ask(json!({"text": "\u{feff}cœur"})), verified);
    for (path, cause) in [(folder.path(), "it is not a file"), ("-".as_ref(), "Cannot read -")] {
        assert!(text(&ask(json!({"path": path})).unwrap_err()["message"]).contains(cause));
    }
}
