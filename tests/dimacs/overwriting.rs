//! What `check --fix` and `fmt --write` keep of a file, and when they leave it alone.

use std::fs::{self, File};
use std::io::Write;
use std::os::fd::AsRawFd;
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::support::{Ran, cnfls, run};

const COMMANDS: [&[&str]; 2] = [&["check", "--fix", "--no-solve"], &["fmt", "--write"]];

fn file_with(bytes: impl AsRef<[u8]>) -> (TempDir, PathBuf) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("a.cnf");
    fs::write(&path, bytes).unwrap();
    (folder, path)
}

/// The run, and the file after it.
fn rewritten(command: &[&str], bytes: &[u8]) -> (Ran, Vec<u8>) {
    let (_folder, path) = file_with(bytes);
    let ran = cnfls(&[command, &[path.to_str().unwrap()]].concat(), "");
    (ran, fs::read(path).unwrap())
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect()
}

#[test]
fn the_owner_the_attributes_and_the_hard_links_stay() {
    for command in COMMANDS {
        let (folder, path) = file_with("1 0\n");
        let (link, file) = (folder.path().join("link"), File::open(&path).unwrap());
        fs::hard_link(&path, &link).unwrap();
        // Only root can give a file away, and not every file system has attributes.
        std::os::unix::fs::chown(&path, Some(1234), Some(5678)).ok();
        let (descriptor, name) = (file.as_raw_fd(), c"user.origin".as_ptr());
        // SAFETY: the file is open, and the value has the stated length.
        unsafe { libc::fsetxattr(descriptor, name, c"x".as_ptr().cast(), 1, 0) };
        let facts = || {
            let file = File::open(&path).unwrap();
            // SAFETY: with a size of 0 the call only gives the value's length.
            let length =
                unsafe { libc::fgetxattr(file.as_raw_fd(), name, [0u8; 0].as_mut_ptr().cast(), 0) };
            let metadata = file.metadata().unwrap();
            (metadata.ino(), metadata.uid(), metadata.gid(), metadata.nlink(), length)
        };
        let before = facts();
        assert_eq!(cnfls(&[command, &[path.to_str().unwrap()]].concat(), "").status, 0);
        assert_eq!(facts(), before);
        assert_eq!(fs::read_to_string(link).unwrap(), "p cnf 1 1\n1 0\n");
    }
}

#[test]
fn no_line_is_lost_that_is_appended_meanwhile() {
    let text = "p cnf 2 1\n".to_owned() + &"1 2 0\n".repeat(20_000);
    for command in COMMANDS {
        let (folder, path) = file_with(&text);
        let mut program = Command::new(env!("CARGO_BIN_EXE_cnfls"));
        program.args(command).arg(&path).stdout(Stdio::null()).stderr(Stdio::piped());
        let mut file = File::options().append(true).open(&path).unwrap();
        // On a busy machine, this test may get no turn between the command's reading and writing.
        for attempt in 0.. {
            assert!(attempt < 20, "the command never refused");
            fs::write(&path, &text).unwrap();
            let (mut child, mut appended) = (program.spawn().unwrap(), String::new());
            while child.try_wait().unwrap().is_none() {
                file.write_all(b"-1 0\n").unwrap();
                appended += "-1 0\n";
                std::thread::sleep(std::time::Duration::from_millis(1));
            }
            let (output, after) =
                (child.wait_with_output().unwrap(), fs::read_to_string(&path).unwrap());
            assert!(after.ends_with(&(text["p cnf 2 1".len()..].to_owned() + &appended)));
            if String::from_utf8_lossy(&output.stderr).contains("another program has changed it") {
                assert_eq!(output.status.code(), Some(2));
                assert!(after.starts_with(&text));
                break;
            }
        }
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

#[test]
fn a_file_that_cannot_grow_stays_as_it_was() {
    // `ulimit` counts blocks of 512 bytes, so the old text fits and one with a header does not.
    let text = "1 0\n".repeat(127);
    let (folder, path) = file_with(&text);
    let script = r#"ulimit -f 1; trap '' XFSZ; exec "$0" fmt --write "$1""#;
    let ran = run("sh", &["-c", script, env!("CARGO_BIN_EXE_cnfls"), path.to_str().unwrap()], "");
    assert!(ran.status == 2 && ran.stderr.contains("too large"), "{ran:?}");
    assert_eq!(fs::read_to_string(path).unwrap(), text);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn utf16_with_other_text_appended_is_refused() {
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        let (start, end) = (utf16("p cnf 2 1\n1 2 0\nc ", unit), &utf16("\n2 0\n", unit)[2..]);
        for bytes in [
            [&utf16("p cnf 2 1\n1 2 0\n", unit), &b"-1 -2 0\n"[..]].concat(),
            [&start, &b"-1 0"[..]].concat(),
            [&start, "c café!\n-2 0\n".as_bytes()].concat(),
            [&start, &b"-1 -2 0\n"[..], end].concat(),
        ] {
            for command in COMMANDS {
                let (ran, after) = rewritten(command, &bytes);
                assert_eq!((ran.status, after), (2, bytes.clone()), "{ran:?}");
            }
            assert!(rewritten(COMMANDS[0], &bytes).0.stderr.contains("another encoding"));
        }
    }
}

#[test]
fn utf16_in_other_scripts_becomes_utf8() {
    let text = "c 上海 の上\nc ਪੰਜਾਬ “a” … ∧\np cnf 1 1\n1 0\n";
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        for command in COMMANDS {
            assert_eq!(rewritten(command, &utf16(text, unit)).1, text.as_bytes());
        }
    }
}

#[test]
fn comments_in_mixed_encodings_keep_their_bytes() {
    // Read as Latin-1, the last bytes of "à" and "Å" are white space.
    let comments = [&b"c Jos\xe9\n"[..], "c voilà\nc Å\n".as_bytes()].concat();
    for command in COMMANDS {
        let (ran, after) = rewritten(command, &[&comments[..], b"p cnf 1 2\n1 0\n"].concat());
        assert_eq!(after, [&comments[..], b"p cnf 1 1\n1 0\n"].concat(), "{ran:?}");
    }
    let comments = [&b"% Jos\xe9 \x85\n"[..], "% voilà\n".as_bytes()].concat();
    let formula = [&comments[..], b"p|q\n"].concat();
    let (_, after) = rewritten(&["fmt", "--write", "--dialect", "formula"], &formula);
    assert_eq!(after, [&comments[..], b"p | q\n"].concat());
}
